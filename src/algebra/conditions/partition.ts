/** The real line cut at finitely many points, with a label on each piece. */
import { realRootsOfPolynomial } from '../algebraic'
import { rational, ZERO } from '../rational'
import type { Scalar } from '../scalar'
import { evaluate, type Univariate } from '../univariate'
import { compare, isAlgebraic, simplestBetween } from './numbers'
import { NULL, only, type Signs } from './signs'

/** Cell 2k + 1 is the point ends[k], and cell 2k is the open interval before it. The ends increase. */
export interface Partition<T> {
  readonly ends: readonly Scalar[]
  readonly cells: readonly T[]
}

/** A union of intervals and points. */
export type RealSet = Partition<boolean>

export function uniform<T>(label: T): Partition<T> {
  return { ends: [], cells: [label] }
}

export function isPoint(cell: number): boolean {
  return cell % 2 === 1
}

export function relabel<T, U>({ ends, cells }: Partition<T>, change: (label: T, cell: number) => U): Partition<U> {
  return { ends, cells: cells.map(change) }
}

/** The common refinement; undefined if two ends could not be ordered. */
export function overlay<A, B, C>(a: Partition<A>, b: Partition<B>, join: (a: A, b: B) => C): Partition<C> | undefined {
  const ends: Scalar[] = []
  const cells = [join(a.cells[0], b.cells[0])]
  for (let j = 0, k = 0; j < a.ends.length || k < b.ends.length;) {
    const order = j === a.ends.length ? 1 : k === b.ends.length ? -1 : compare(a.ends[j], b.ends[k])
    if (order === null) return undefined
    const [inA, inB] = [Number(order <= 0), Number(order >= 0)]
    ends.push(inA ? a.ends[j] : b.ends[k])
    cells.push(join(a.cells[2 * j + inA], b.cells[2 * k + inB]))
    j += inA
    k += inB
    cells.push(join(a.cells[2 * j], b.cells[2 * k]))
  }
  return { ends, cells }
}

/** Without the ends at which the label does not change. */
export function coarsest<T>({ ends, cells }: Partition<T>): Partition<T> {
  const kept = [...ends.keys()].filter((k) => cells[2 * k] !== cells[2 * k + 1] || cells[2 * k] !== cells[2 * k + 2])
  return {
    ends: kept.map((k) => ends[k]),
    cells: [cells[0], ...kept.flatMap((k) => cells.slice(2 * k + 1, 2 * k + 3))],
  }
}

/** The label at a real number; undefined if it could not be placed. */
export function labelAt<T>({ ends, cells }: Partition<T>, x: Scalar): T | undefined {
  for (const [k, end] of ends.entries()) {
    const order = compare(x, end)
    if (order !== 1) return order === null ? undefined : cells[2 * k + 1 + order]
  }
  return cells.at(-1)
}

/** The point itself, or the simplest rational in the interval. */
export function sampleOf(ends: readonly Scalar[], cell: number): Scalar {
  return isPoint(cell) ? ends[(cell - 1) / 2] : simplestBetween(ends[cell / 2 - 1], ends[cell / 2])
}

/** A member of a set that is not empty, rational if the set has one. */
export function memberOf({ ends, cells }: RealSet): Scalar {
  const inside = [...cells.keys()].filter((cell) => cells[cell])
  const rational = inside.findLast((cell) => !isPoint(cell) || sampleOf(ends, cell).kind === 'rational')
  return sampleOf(ends, rational ?? inside[0])
}

/** A slightly larger set, in which rational ends stand in for those that are not algebraic. */
export function widened(set: RealSet): RealSet {
  const margin = rational(1, 10 ** 9)
  const covering = (wider: RealSet, end: Scalar): RealSet => {
    const ends = [simplestBetween(end.subtract(margin), end), simplestBetween(end, end.add(margin))]
    return overlay(wider, { ends, cells: [false, false, true, false, false] }, (a, b) => a || b) ?? uniform(true)
  }
  return set.ends.filter((end) => !isAlgebraic(end)).reduce(covering, set)
}

/** The sign of x - end. */
export function signsAround(end: Scalar): Partition<Signs> {
  return { ends: [end], cells: [only(-1), NULL, only(1)] }
}

export const SIGNS_OF_SYMBOL = /* @__PURE__ */ signsAround(ZERO)

/** The sign of a nonzero polynomial with real algebraic coefficients. */
export function signChart(p: Univariate): Partition<Signs> {
  const ends = distinctRealRoots(p)
  const signOn = (cell: number): Signs => (isPoint(cell) ? NULL : only(evaluate(p, sampleOf(ends, cell)).sign()!))
  return { ends, cells: Array.from({ length: 2 * ends.length + 1 }, (_, cell) => signOn(cell)) }
}

/** In increasing order. */
export function distinctRealRoots(p: Univariate): Scalar[] {
  if (p.length <= 2) return p.length === 2 ? [p[0].negate().divide(p[1])] : []
  return realRootsOfPolynomial(p)
}

/**
 * A set with few ends that agrees with `set` on the cells that matter: each run of the others takes the label of its
 * neighbours. Given k > 0, this turns -1 < k < 1 into k < 1.
 */
export function fillGaps(set: RealSet, matters: (cell: number) => boolean): RealSet {
  const labels = set.cells.map((inside, cell) => (matters(cell) ? inside : undefined))
  // An isolated point is not stretched into a ray, so that k == 0 does not become k <= 0.
  const spreads = (cell: number): boolean =>
    labels[cell] === true && (!isPoint(cell) || !!labels[cell - 1] || !!labels[cell + 1])
  const filled = relabel(set, (inside, cell) => {
    if (labels[cell] !== undefined) return inside
    const before = labels.findLastIndex((label, k) => k < cell && label !== undefined)
    const after = labels.findIndex((label, k) => k > cell && label !== undefined)
    if (before < 0 || after < 0) return spreads(Math.max(before, after))
    if (labels[before] === labels[after]) return spreads(before) && spreads(after)
    return isPoint(cell) && after - before === 2 && inside
  })
  return labels.includes(true) && !labels.includes(false) ? uniform(true) : coarsest(filled)
}
