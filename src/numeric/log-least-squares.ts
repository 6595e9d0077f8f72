import { largestMagnitude } from './float-matrix'

/** Row i is to be multiplied by 2^rows[i], and column j by 2^columns[j]. */
export interface Scaling {
  rows: Float64Array
  columns: Float64Array
}

/** Entry e has the scaled logarithm logs[e] + u[rows[e]] + sign * u[columns[e]] + u[levels[e]] for unknowns u. */
interface Entries {
  logs: number[]
  rows: number[]
  columns: number[]
  levels: number[]
  sign: number
}

/** Along a chain of n entries what is left over adds up n^2 times, so little may be left. */
const TOLERANCE = 1e-7

/**
 * The scaling that brings the logarithms of the nonzero entries of each n x n matrix nearest to a level of its own, in
 * the sense of least squares. For one matrix it is a similarity, for two the rows and columns are free. The scaled
 * matrices do not depend on any earlier scaling. Ward, Balancing the generalized eigenvalue problem, 1981.
 */
export function levelLogarithms(matrices: Float64Array[], n: number): Scaling {
  const isSimilarity = matrices.length === 1
  const entries: Entries = { logs: [], rows: [], columns: [], levels: [], sign: isSimilarity ? -1 : 1 }
  matrices.forEach((logs, matrix) => {
    logs.forEach((log, at) => {
      const [i, j] = [Math.floor(at / n), at % n]
      if (log === -Infinity || (isSimilarity && i === j)) return
      entries.logs.push(log)
      entries.rows.push(i)
      entries.columns.push(isSimilarity ? j : n + j)
      entries.levels.push(2 * n + matrix)
    })
  })
  const unknowns = conjugateGradients(entries, 2 * n + 2)
  const rows = unknowns.slice(0, n)
  return { rows, columns: isSimilarity ? rows.map((x) => -x) : unknowns.slice(n, 2 * n) }
}

/** Solves the normal equations, preconditioned by their diagonal. */
function conjugateGradients(entries: Entries, count: number): Float64Array {
  const uses = gather({ ...entries, sign: 1 }, count, () => 1)
  const unknowns = new Float64Array(count)
  const residual = gather(entries, count, (e) => -entries.logs[e])
  const direction = new Float64Array(count)
  for (let step = 0, previous = Infinity; step < 2 * count; step++) {
    const means = residual.map((x, k) => x / (uses[k] || 1))
    if (largestMagnitude(means) <= TOLERANCE) break
    const progress = dot(means, residual)
    means.forEach((mean, k) => (direction[k] = mean + (progress / previous) * direction[k]))
    previous = progress
    const { rows, columns, levels, sign } = entries
    const image = gather(
      entries,
      count,
      (e) => direction[rows[e]] + sign * direction[columns[e]] + direction[levels[e]],
    )
    const length = progress / dot(direction, image)
    for (let k = 0; k < count; k++) {
      unknowns[k] += length * direction[k]
      residual[k] -= length * image[k]
    }
  }
  return unknowns
}

/** For each unknown, the signed sum of the values of the entries that it scales. */
function gather(
  { rows, columns, levels, sign }: Entries,
  count: number,
  valueOf: (entry: number) => number,
): Float64Array {
  const sums = new Float64Array(count)
  for (let e = 0; e < rows.length; e++) {
    const value = valueOf(e)
    sums[rows[e]] += value
    sums[columns[e]] += sign * value
    sums[levels[e]] += value
  }
  return sums
}

function dot(x: Float64Array, y: Float64Array): number {
  return x.reduce((sum, entry, k) => sum + entry * y[k], 0)
}
