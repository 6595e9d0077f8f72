/** The values that worksheets hold and functions exchange. */
import { Condition } from '../algebra/conditions'
import { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import type { Verdict } from '../algebra/verdict'
import { Matrix } from '../linalg/matrix'
import { Region } from '../spectrum/region'
import { Model } from '../systems/model'

/** A JavaScript number is a count, or infinity. */
export type Value = Symbolic | boolean | number | string | null | List | Fields

export type Symbolic = Scalar | Matrix | Condition | Region | Model

export type List = readonly Value[]

export interface Fields {
  readonly [name: string]: Value
}

export function isOwnValue(value: unknown): value is Symbolic {
  return [Scalar, Matrix, Condition, Region, Model].some((kind) => value instanceof kind)
}

export function isList(value: unknown): value is List {
  return Array.isArray(value)
}

export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

export function isVerdict(value: unknown): value is Fields & Verdict {
  return isRecord(value) && 'holds' in value && 'when' in value
}

/** The named parts of a record or a model. */
export function fieldsOf(value: Value): Fields | undefined {
  return value instanceof Model ? value.toArguments() : isRecord(value) ? value : undefined
}

export function mapFields<T, U>(
  record: Readonly<Record<string, T>>,
  change: (value: T, name: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]))
}

const unordered = /* @__PURE__ */ new WeakSet<List>()

/** Marks a list, such as that of eigenvalues, whose order means nothing in a comparison. */
export function inAnyOrder<T extends List>(list: T): T {
  unordered.add(list)
  return list
}

export function isInAnyOrder(value: Value): boolean {
  return isList(value) && unordered.has(value)
}

/** Rebuilds lists and records around changed leaves. */
export function mapLeaves(value: Value, change: (leaf: Exclude<Value, List | Fields>) => Value): Value {
  if (isRecord(value)) return mapFields(value, (field) => mapLeaves(field, change))
  if (!isList(value)) return change(value)
  const items = value.map((item) => mapLeaves(item, change))
  return isInAnyOrder(value) ? inAnyOrder(items) : items
}

/** Changes every scalar, inside matrices, lists, records and models too. */
export function mapScalars(value: Value, change: (entry: Scalar) => Scalar): Value {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Scalar) return change(leaf)
    return leaf instanceof Matrix || leaf instanceof Model ? leaf.map((entry) => change(entry)) : leaf
  })
}

export function symbolsIn(value: Value): string[] {
  const leaves: Symbolic[] = []
  mapLeaves(value, (leaf) => (typeof leaf === 'object' && leaf !== null ? leaves.push(leaf) : 0))
  return symbolsOf(leaves)
}

/** What kind of thing a value is, for messages. */
export function describe(value: unknown): string {
  if (value instanceof Scalar)
    return value.symbols().length > 0 ? `the expression ${brief(value)}` : `the number ${brief(value)}`
  if (value instanceof Matrix) return `a ${value.shapeText()} matrix`
  if (value instanceof Condition) return 'a condition'
  if (value instanceof Region) return 'a region'
  if (value instanceof Model) return `a ${value.type}`
  if (isList(value)) return `a list of ${value.length}`
  if (isRecord(value)) return isVerdict(value) ? 'a verdict' : `a record (${Object.keys(value).join(', ')})`
  if (typeof value === 'string') return `the text "${brief(value)}"`
  if (typeof value === 'number' || typeof value === 'bigint') return `the number ${value}`
  return value === null || value === undefined || typeof value === 'boolean'
    ? String(value)
    : `a foreign ${typeof value}`
}

function brief(value: Scalar | string): string {
  const text = value.toString()
  return text.length > 40 ? `${text.slice(0, 37)}...` : text
}
