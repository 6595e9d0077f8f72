/** Algorithms that stay inside an integral domain. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { IntegralDomain } from './domain'

export interface EliminationPlan {
  /** Pivots are taken from this many leading columns only. */
  readonly width: number
  /** Take the simplest pivot of any column, and not that of the leftmost column that has one. */
  readonly anyColumn: boolean
  /** Clear the entries above each pivot too. */
  readonly reduce: boolean
}

export interface Eliminated<T> {
  /** The pivot column of each leading row. */
  readonly pivots: number[]
  /** The last pivot: the minor on all pivot rows and columns. After reduction every pivot entry equals it. */
  readonly minor: T
  /** Whether the pivot rows and columns stand in an odd permutation. */
  readonly odd: boolean
}

/**
 * Eliminates in place, so that every entry is a minor of the input and every division is exact
 * (E. H. Bareiss, Sylvester's identity and multistep integer-preserving Gaussian elimination, 1968).
 */
export function eliminate<T>(domain: IntegralDomain<T>, rows: T[][], plan: EliminationPlan): Eliminated<T> {
  const pivots: number[] = []
  let candidates = range(plan.width)
  let minor = domain.one
  let odd = false
  for (;;) {
    const top = pivots.length
    const found = findPivot(domain, rows, top, candidates, plan.anyColumn)
    if (!found) return { pivots, minor, odd }
    const [row, column] = found
    ;[rows[top], rows[row]] = [rows[row], rows[top]]
    if ((row !== top) !== (pivots.filter((earlier) => earlier > column).length % 2 === 1)) odd = !odd
    const divide = domain.dividerBy(minor)
    minor = rows[top][column]
    for (let i = plan.reduce ? 0 : top + 1; i < rows.length; i++) {
      if (i !== top) rows[i] = crossMultiply(domain, rows[i], rows[top], column, divide)
    }
    pivots.push(column)
    candidates = candidates.filter((other) => (plan.anyColumn ? other !== column : other > column))
  }
}

function crossMultiply<T>(
  domain: IntegralDomain<T>,
  row: T[],
  pivotRow: T[],
  column: number,
  divide: (x: T) => T,
): T[] {
  const opposite = domain.negate(row[column])
  return row.map((entry, j) => {
    if (j === column) return domain.zero
    return divide(domain.add(domain.multiply(entry, pivotRow[column]), domain.multiply(opposite, pivotRow[j])))
  })
}

/** An entry that is not proved nonzero is never a pivot, and one that is not proved zero is never passed over. */
function findPivot<T>(
  domain: IntegralDomain<T>,
  rows: T[][],
  top: number,
  columns: readonly number[],
  anyColumn: boolean,
): [row: number, column: number] | undefined {
  let best: [number, number] | undefined
  let least = Infinity
  let doubtful: T | undefined
  for (const column of columns) {
    for (let row = top; row < rows.length; row++) {
      const isZero = domain.zeroTest(rows[row][column])
      if (isZero === null) doubtful = rows[row][column]
      if (isZero !== false) continue
      const cost = domain.pivotCost(rows[row][column])
      if (cost === 0) return [row, column]
      if (cost < least) [best, least] = [[row, column], cost]
    }
    if (!anyColumn && (best || doubtful !== undefined)) break
  }
  if (best || doubtful === undefined) return best
  return fail(
    'undecided',
    `cannot decide whether the pivot ${domain.quotient(doubtful, domain.one).toString()} is zero`,
  )
}

/**
 * The coefficients of det(sI - M), highest power first, with no division at all
 * (S. J. Berkowitz, On computing the determinant in small parallel time using a small number of processors, 1984).
 */
export function divisionFreeCharacteristic<T>(domain: IntegralDomain<T>, rows: readonly (readonly T[])[]): T[] {
  const dot = (a: readonly T[], b: readonly T[]): T =>
    b.reduce((total, entry, k) => domain.add(total, domain.multiply(a[k], entry)), domain.zero)
  let coefficients = [domain.one]
  for (let size = 0; size < rows.length; size++) {
    const leading = rows.slice(0, size)
    const moments = [domain.one, domain.negate(rows[size][size])]
    let vector = leading.map((row) => row[size])
    for (let k = 0; k < size; k++) {
      moments.push(domain.negate(dot(rows[size], vector)))
      if (k + 1 < size) vector = leading.map((row) => dot(row, vector))
    }
    const previous = coefficients
    coefficients = moments.map((_, k) => dot(moments.slice(0, k + 1).reverse(), previous.slice(0, k + 1)))
  }
  return coefficients
}
