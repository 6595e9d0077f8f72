/** Turns what JavaScript callers have (text, numbers, arrays, the values of other libraries) into our values. */
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { IMAGINARY_UNIT } from '../algebra/algebraic'
import { Rational } from '../algebra/rational'
import { Scalar } from '../algebra/scalar'
import { Matrix } from '../linalg/matrix'
import { describe, isInAnyOrder, isRecord, isOwnValue, mapFields, type Value } from '../formats/value'
import { type Doubles, readDecimal, readDouble } from './doubles'
import { concatenate } from './operators/arithmetic'
import { readText } from './text-input'

/** A fraction.js `Fraction`. */
export interface FractionLike {
  readonly s: bigint | number
  readonly n: bigint | number
  readonly d: bigint | number
}

/** A mathjs value, of which only the marker is named here so that mathjs need not be installed. */
export type HostValue = { readonly re: number; readonly im: number } | { toDecimalPlaces(): unknown } | { isNode: true }

export type ScalarInput = Scalar | string | number | bigint | FractionLike | HostValue

export type MatrixInput =
  | Matrix
  | ScalarInput
  | readonly (ScalarInput | Matrix)[]
  | readonly (readonly (ScalarInput | Matrix)[])[]
  | { toArray(): unknown[] }

export { isOwnValue }

/**
 * Text is an expression whose names are symbols. An array of arrays of scalars is a matrix, and a flat array of numbers or
 * text a row; any other array is a list. In a record, counts and text stay as they are.
 */
export function readLoose(raw: unknown, doubles?: Doubles, depth = 0): Value {
  enforceLimit('nesting', depth)
  if (isOwnValue(raw) || raw === null || typeof raw === 'boolean') return raw
  if (typeof raw === 'string') return readText(raw)
  if (typeof raw === 'bigint') return Rational.of(raw)
  if (typeof raw === 'number') return Math.abs(raw) === Infinity && depth === 0 ? raw : readDouble(raw, doubles)
  if (Array.isArray(raw)) return readArray(raw, doubles, depth)
  if (ArrayBuffer.isView(raw)) return readArray(Array.from(raw as Float64Array), doubles, depth)
  if (isRecord(raw)) return mapFields(raw, (field) => (isTyped(field) ? field : readLoose(field, doubles, depth + 1)))
  return readForeign(raw, doubles, depth)
}

function isTyped(field: unknown): field is Value {
  if (Array.isArray(field)) return field.every(isTyped)
  return typeof field === 'string' || Number.isInteger(field) || field === Infinity
}

function readArray(raw: readonly unknown[], doubles: Doubles | undefined, depth: number): Value {
  const read = (item: unknown): Value => readLoose(item, doubles, depth + 1)
  if (raw.length > 0 && raw.every((row) => Array.isArray(row) && !isInAnyOrder(row as Value))) {
    return concatenate((raw as unknown[][]).map((row) => Array.from(row, read)))
  }
  if (raw.every(isOwnValue)) return raw
  const items = Array.from(raw, read)
  return items.every((item) => item instanceof Scalar) ? Matrix.of(1, items.length, items) : items
}

interface Foreign extends Partial<FractionLike> {
  readonly isMatrix?: boolean
  readonly isComplex?: boolean
  readonly isNode?: boolean
  readonly isUnit?: boolean
  readonly re?: number
  readonly im?: number
  readonly constructor: { readonly precision?: number }
  toArray(): unknown[]
  toString(options?: object): string
}

function readForeign(raw: unknown, doubles: Doubles | undefined, depth: number): Value {
  const foreign = (typeof raw === 'object' ? raw : {}) as Foreign
  const { s, n, d } = foreign
  if (s !== undefined && n !== undefined && d !== undefined) return Rational.of(BigInt(s) * BigInt(n), BigInt(d))
  if (foreign.isMatrix) return readArray(foreign.toArray(), doubles, depth)
  if (foreign.isComplex)
    return readDouble(foreign.re!, doubles).add(readDouble(foreign.im!, doubles).multiply(IMAGINARY_UNIT))
  if (foreign.isNode) return readText(foreign.toString({ implicit: 'show' }))
  if (foreign.isUnit) fail('argument', `${foreign.toString()} is a unit in mathjs; put symbols between quotes`)
  const precision = foreign.constructor?.precision
  return precision
    ? readDecimal(foreign.toString(), precision - 1, doubles)
    : fail('argument', `${describe(raw)} is not a value`)
}
