import type { FloatMatrix } from './float-matrix'
import { EXPONENT_OF_ZERO, exponentOf, timesPowerOfTwo, type Normalized } from './powers-of-two'

// Scalings are found from the binary logarithms of the entries, so that 1e300 and 1e-300 may stand side by side.

/** Row i is to be multiplied by 2^rows[i], and column j by 2^columns[j]. */
export interface Scaling {
  rows: Float64Array
  columns: Float64Array
}

const MOST_SWEEPS = 200

/** A pencil's scaling is settled when a sweep changes no logarithm by more than this. */
const SETTLED = 0.02

/**
 * A diagonal similarity that gives each row of an irreducible matrix about the norm of its column. The norms include
 * the diagonal, which stops the scaling before it harms the eigenvectors.
 * Parlett and Reinsch, Balancing a matrix for calculation of eigenvalues and eigenvectors, 1969; James, Langou and
 * Lowery, On matrix balancing and eigenvector computation, 2014.
 */
export function balanceMatrix(A: FloatMatrix): Scaling {
  const n = A.rows
  const logs = logarithms(A)
  const [rows, columns] = [new Float64Array(n), new Float64Array(n)]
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
 * Row and column scalings that give every row and column of an irreducible pair (wE, A) about the same norm. Norms,
 * unlike means of logarithms, are not led astray by tiny entries. The weight w starts by making the largest entries
 * equal, and moves only as far as is needed for each matrix to keep a say.
 * Lemonnier and Van Dooren, Balancing regular matrix pencils, 2006.
 */
export function balancePencil(E: FloatMatrix, A: FloatMatrix): Scaling {
  const n = A.rows
  const [rows, columns] = [new Float64Array(n), new Float64Array(n)]
  const [logsE, logsA] = [logarithms(E), logarithms(A)]
  let weight = finiteOrZero(largest(logsA) - largest(logsE))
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
export function applyScaling(M: FloatMatrix, { rows, columns }: Scaling): Normalized {
  const n = M.rows
  const shift = (at: number): number => rows[Math.floor(at / n)] + columns[at % n]
  const exponent = M.data.reduce(
    (most, x, at) => (x ? Math.max(most, exponentOf(x) + shift(at)) : most),
    EXPONENT_OF_ZERO,
  )
  return { matrix: { ...M, data: M.data.map((x, at) => timesPowerOfTwo(x, shift(at) - exponent)) }, exponent }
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

function largest(logs: Float64Array): number {
  return logs.reduce((most, x) => Math.max(most, x), -Infinity)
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
