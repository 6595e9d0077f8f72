/** The signs of a matrix's entries. */
import { Condition, type Relation, signCondition } from '../algebra/conditions'
import { Rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import type { Matrix } from './matrix'

/** An entry, with its place counted from 1. */
export interface Entry {
  /** Counted from 1. */
  readonly row: number
  /** Counted from 1. */
  readonly column: number
  /** What stands there. */
  readonly value: Scalar
}

export interface NamedEntry extends Entry {
  /** The name of the matrix that holds the entry. */
  readonly matrix: string
}

export interface SignTest {
  readonly when: Condition
  /** The first entry that fails whatever the symbols are. */
  readonly entry?: Entry
}

const ALLOWED_SIGNS: Readonly<Record<Relation, readonly number[]>> = {
  '<': [-1],
  '<=': [-1, 0],
  '==': [0],
  '!=': [-1, 1],
  '>=': [0, 1],
  '>': [1],
}

/** `value relation 0`, where a value that is not real has no sign. */
export function hasSign(value: Scalar, relation: Relation): Condition {
  if (value instanceof Rational) return Condition.of(ALLOWED_SIGNS[relation].includes(value.sign()))
  if (relation === '==' || relation === '!=' || value.isReal() !== false) return signCondition(value, relation)
  const real = value.add(value.conjugate())
  return signCondition(value.subtract(value.conjugate()), '==').and(signCondition(real, relation))
}

export const offDiagonal = (row: number, column: number): boolean => row !== column

/** Whether `entry relation 0` holds at every place, or at those that `counts` picks. */
export function signTest(M: Matrix, relation: Relation, counts?: (row: number, column: number) => boolean): SignTest {
  const open: Condition[] = []
  for (const [place, value] of M.entries.entries()) {
    const [row, column] = [Math.floor(place / M.columns), place % M.columns]
    if (counts?.(row, column) === false) continue
    const when = hasSign(value, relation)
    if (when.truth() === false) return { when, entry: { row: row + 1, column: column + 1, value } }
    if (when.truth() === null) open.push(when)
  }
  return { when: Condition.all(open) }
}

/** Whether every entry is proved nonnegative without any assumption. */
export function isNonnegative(M: Matrix): boolean {
  return signTest(M, '>=').when.truth() === true
}

export function entryText(name: string, { row, column, value }: Entry): string {
  return `${name}[${row}, ${column}] is ${value.toString()}`
}
