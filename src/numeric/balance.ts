import { largestMagnitude, type FloatMatrix } from './float-matrix'
import { levelLogarithms, type Scaling } from './log-least-squares'
import { EXPONENT_OF_ZERO, timesPowerOfTwo, type Normalized } from './powers-of-two'

// Scalings are found from the binary logarithms of the entries, so that 1e300 and 1e-300 may stand side by side.

const MOST_SWEEPS = 200

/** A pencil's scaling is settled when a sweep changes no logarithm by more than this. */
const SETTLED = 0.02

/** Scalings whose exponents are this close give the same accuracy. */
const MUCH_THE_SAME = 6

/**
 * Scalings worth trying on an irreducible matrix or pencil. Balancing by norms is safe but can stall far from its goal,
 * as on a long unsymmetric tridiagonal matrix. So it runs from the given units, and again from a start that ignores
 * them but is misled by entries that are mere noise. The second result is offered only if it differs.
 */
export function* balancings(A: FloatMatrix, E: FloatMatrix | undefined): Generator<Scaling> {
  const [logsA, logsE] = [logarithms(A), E && logarithms(E)]
  const balance = (start: Scaling): Scaling =>
    logsE ? balancePencil(logsE, logsA, start) : balanceMatrix(logsA, start)
  const first = balance(noScaling(A.rows))
  yield first
  const second = balance(levelLogarithms(logsE ? [logsE, logsA] : [logsA], A.rows))
  const spread = (side: keyof Scaling): number => largestMagnitude(first[side].map((x, i) => x - second[side][i]))
  if (spread('rows') + spread('columns') > MUCH_THE_SAME) yield second
}

/**
 * A diagonal similarity that gives each row of an irreducible matrix about the norm of its column. The norms include
 * the diagonal, which stops the scaling before it harms the eigenvectors.
 * Parlett and Reinsch, Balancing a matrix for calculation of eigenvalues and eigenvectors, 1969; James, Langou and
 * Lowery, On matrix balancing and eigenvector computation, 2014.
 */
function balanceMatrix(logs: Float64Array, start: Scaling): Scaling {
  const columns = roundedFromFirst(start.columns)
  const rows = columns.map((exponent) => -exponent)
  const n = rows.length
  for (let sweep = 0, isSettled = n < 2; !isSettled && sweep < MOST_SWEEPS; sweep++) {
    isSettled = true
    for (let i = 0; i < n; i++) {
      const excess = rows[i] + logNorm(logs, i * n, 1, columns) - columns[i] - logNorm(logs, i, n, rows)
      if (Math.abs(excess) < 1.1) continue
      columns[i] += Math.round(excess / 2)
      rows[i] = -columns[i]
      isSettled = false
    }
  }
  return { rows, columns }
}

/**
 * Improves a scaling until every row and column of (2^weight E, A) has about the same norm. The weight starts by making
 * the largest entries equal, and moves only as far as is needed for each matrix to keep a say.
 * Lemonnier and Van Dooren, Balancing regular matrix pencils, 2006.
 */
function balancePencil(logsE: Float64Array, logsA: Float64Array, start: Scaling): Scaling {
  const { rows, columns } = start
  const n = rows.length
  let weight = finiteOrZero(largest(logsA, start) - largest(logsE, start))
  for (let sweep = 0, change = Infinity; change > SETTLED && sweep < MOST_SWEEPS; sweep++) {
    for (let i = 0; i < n; i++) {
      rows[i] = -logHypot(weight + logNorm(logsE, i * n, 1, columns), logNorm(logsA, i * n, 1, columns))
    }
    let [shareE, shareA] = [-Infinity, -Infinity]
    change = 0
    for (let j = 0; j < n; j++) {
      const [normE, normA] = [weight + logNorm(logsE, j, n, rows), logNorm(logsA, j, n, rows)]
      const scale = -logHypot(normE, normA)
      change = Math.max(change, Math.abs(scale - columns[j]))
      columns[j] = scale
      shareE = logHypot(shareE, normE + scale)
      shareA = logHypot(shareA, normA + scale)
    }
    const correction = finiteOrZero(shortfall(shareE) - shortfall(shareA))
    weight += correction
    change = Math.max(change, Math.abs(correction))
  }
  return { rows: roundedFromFirst(rows), columns: roundedFromFirst(columns) }
}

/** The scaled matrix, normalized. It is exact but for entries that underflow against the largest. */
export function applyScaling(M: FloatMatrix, scaling: Scaling): Normalized {
  const { rows, columns } = scaling
  const n = M.rows
  const exponent = Math.max(EXPONENT_OF_ZERO, Math.floor(largest(logarithms(M), scaling)))
  const data = M.data.map((x, at) => timesPowerOfTwo(x, rows[Math.floor(at / n)] + columns[at % n] - exponent))
  return { matrix: { ...M, data }, exponent }
}

/** How far a matrix's norm is below 1/2, which either matrix of an irreducible pair can reach if columns have norm 1. */
function shortfall(logOfNorm: number): number {
  return Math.max(0, -1 - logOfNorm)
}

/** Rounds differences from the first exponent, so that nearly equal exponents stay equal. */
function roundedFromFirst(exponents: Float64Array): Float64Array {
  return exponents.map((exponent) => Math.round(exponent - exponents[0]))
}

function logarithms({ data }: FloatMatrix): Float64Array {
  return data.map((x) => Math.log2(Math.abs(x)))
}

function noScaling(n: number): Scaling {
  return { rows: new Float64Array(n), columns: new Float64Array(n) }
}

/** The largest logarithm of the scaled matrix. */
function largest(logs: Float64Array, { rows, columns }: Scaling): number {
  const n = rows.length
  let most = -Infinity
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) most = Math.max(most, logs[i * n + j] + rows[i] + columns[j])
  return most
}

function finiteOrZero(x: number): number {
  return Number.isFinite(x) ? x : 0
}

function logHypot(x: number, y: number): number {
  const most = Math.max(x, y)
  return most === -Infinity ? most : most + Math.log2(1 + 4 ** -Math.abs(x - y)) / 2
}

/** The logarithm of the norm of a row or column whose entries are scaled by 2^shifts. */
function logNorm(logs: Float64Array, start: number, stride: number, shifts: Float64Array): number {
  let most = -Infinity
  for (let k = 0; k < shifts.length; k++) most = Math.max(most, logs[start + k * stride] + shifts[k])
  let sum = 0
  for (let k = 0; k < shifts.length; k++) {
    const relative = logs[start + k * stride] + shifts[k] - most
    if (relative > -30) sum += Math.exp(2 * Math.LN2 * relative)
  }
  return most + Math.log2(sum) / 2
}
