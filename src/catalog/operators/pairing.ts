/** Lines two values up, part by part, for a comparison. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { describe, fieldsOf, isInAnyOrder, isList, isVerdict, type Value } from '../../formats/value'
import { tryItems, tryScalar } from './convert'

/** Two parts that stand in the same place. The place is empty for whole values, else like `entry (2, 1)`. */
export interface Pair<Part = Value> {
  readonly place: string
  readonly left: Part
  readonly right: Part
}

/** Whether two scalars may be matched with each other when the order is free. */
export type Fits = (left: Scalar, right: Scalar) => boolean

/**
 * The pairs of smallest parts. Matrices must have one shape, though 0 stands for any zero matrix; lists of unequal length
 * and records with unlike fields stay whole, and so compare as different.
 */
export function pairUp(left: Value, right: Value, fits: Fits, place = ''): Pair[] {
  const within = (part: string): string => (place ? `${place}, ${part}` : part)
  if (isList(left) || isList(right)) {
    const [first, second] = [tryItems(left), tryItems(right)]
    if (!first || !second) return refuse(left, right)
    if (first.length !== second.length) return [{ place, left, right }]
    const order = isInAnyOrder(left) || isInAnyOrder(right) ? bestMatching(first, second, fits) : range(first.length)
    return first.flatMap((item, k) => pairUp(item, second[order[k]], fits, within(`item ${k + 1}`)))
  }
  const [a, b] = [tryScalar(left), tryScalar(right)]
  if (a && b) return [{ place, left: a, right: b }]
  if (left instanceof Matrix || right instanceof Matrix) {
    const [A, B] = [matrixLike(left, right), matrixLike(right, left)]
    if (!A || !B?.hasShapeOf(A)) return refuse(left, right)
    const entry = (k: number): string => within(`entry (${Math.floor(k / A.columns) + 1}, ${(k % A.columns) + 1})`)
    return A.entries.map((value, k) => ({ place: entry(k), left: value, right: B.entries[k] }))
  }
  const [mine, theirs] = [left, right].map((value) => (isVerdict(value) ? undefined : fieldsOf(value)))
  if (!mine || !theirs || namesOf(mine).join() !== namesOf(theirs).join()) return [{ place, left, right }]
  return namesOf(mine).flatMap((name) =>
    mine[name] === null || theirs[name] === null
      ? {
          place: within(name),
          left: mine[name] === null ? 'none' : 'some',
          right: theirs[name] === null ? 'none' : 'some',
        }
      : pairUp(mine[name], theirs[name], fits, within(name)),
  )
}

function namesOf(fields: object): string[] {
  return Object.keys(fields)
    .filter((name) => name !== 'assumptions')
    .sort()
}

function matrixLike(value: Value, other: Value): Matrix | undefined {
  if (value instanceof Matrix) {
    const isNothing = value.rows + value.columns === 0 && other instanceof Matrix && other.rows * other.columns === 0
    return isNothing ? other : value
  }
  const { rows, columns } = other as Matrix
  return tryScalar(value)?.zeroTest() === true ? Matrix.zeros(rows, columns) : undefined
}

function refuse(left: Value, right: Value): never {
  const areTransposed = left instanceof Matrix && right instanceof Matrix && left.hasShapeOf(right.transpose())
  return fail(
    'shape',
    `${describe(left)} cannot be compared with ${describe(right)}${areTransposed ? '; is one of them transposed?' : ''}`,
  )
}

/** For each left item a right one, with as many fitting pairs as possible, by augmenting paths. */
function bestMatching(left: readonly Value[], right: readonly Value[], fits: Fits): number[] {
  const known = new Map<number, boolean>()
  const isEdge = (i: number, j: number): boolean => {
    const key = i * right.length + j
    const [a, b] = [tryScalar(left[i]), tryScalar(right[j])]
    if (!known.has(key)) known.set(key, a !== undefined && b !== undefined && fits(a, b))
    return known.get(key)!
  }
  const owner: (number | undefined)[] = []
  const seat = (i: number, tried: Set<number>): boolean =>
    range(right.length)
      .map((offset) => (i + offset) % right.length)
      .some((j) => {
        if (tried.has(j) || !isEdge(i, j)) return false
        tried.add(j)
        if (owner[j] !== undefined && !seat(owner[j], tried)) return false
        owner[j] = i
        return true
      })
  for (const i of range(left.length)) seat(i, new Set())
  const free = range(right.length).filter((j) => owner[j] === undefined)
  return left.map((_, i) => (owner.includes(i) ? owner.indexOf(i) : free.shift()!))
}
