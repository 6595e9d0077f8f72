/** A set of reals as comparisons with its ends. */
import type { Scalar } from '../scalar'
import { coarsest, isPoint, type RealSet, relabel } from './partition'

interface Bound {
  readonly end: Scalar
  readonly closed: boolean
}

/** A missing bound is infinite. A point has the same end twice. */
export interface Interval {
  readonly low?: Bound
  readonly high?: Bound
}

/** The set as a union of intervals, in order, less some isolated points. */
export function intervalsOf(set: RealSet): { intervals: Interval[]; holes: Scalar[] } {
  const isHole = (cell: number): boolean =>
    isPoint(cell) && !set.cells[cell] && set.cells[cell - 1] && set.cells[cell + 1]
  const { ends, cells } = coarsest(relabel(set, (inside, cell) => inside || isHole(cell)))
  const bound = (k: number, cell: number): Bound | undefined => ends[k] && { end: ends[k], closed: isPoint(cell) }
  const intervals: Interval[] = []
  let first = 0
  cells.forEach((inside, cell) => {
    if (!inside) first = cell + 1
    else if (!cells[cell + 1]) intervals.push({ low: bound((first - 1) >> 1, first), high: bound(cell >> 1, cell) })
  })
  return { intervals, holes: set.ends.filter((_, k) => isHole(2 * k + 1)) }
}
