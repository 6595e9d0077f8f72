import type { Reduction } from './reduction'
import { clearBelow, clearingFirst, rotatePairs } from './rotations'

export type Triple = readonly [number, number, number]

/** The reflection I - tau v v' with v = (1, v1, v2). */
interface SmallReflector {
  v1: number
  v2: number
  tau: number
}

/**
 * One implicit double-shift step on rows and columns `low` to `high` of a Hessenberg form, at least three of them.
 * `firstColumn` is that of the shift polynomial in S T^-1. Without T this is the step of Francis (The QR
 * transformation, part 2, 1962); with T that of Moler and Stewart (An algorithm for generalized matrix eigenvalue
 * problems, 1973), here with a single reflection on the right, which leaves a 2x2 bulge in T until the end.
 */
export function chaseBulge(form: Reduction, low: number, high: number, firstColumn: Triple): void {
  const { size: n, S, T } = form
  for (let k = low; k < high - 1; k++) {
    const bulge = k * n + k - 1
    const left = k === low ? reflectorOf(...firstColumn) : reflectorOf(S[bulge], S[bulge + n], S[bulge + 2 * n])
    reflectRows(form, k, left, Math.max(low, k - 1))
    if (k > low) S[bulge + n] = S[bulge + 2 * n] = 0
    reflectColumns(form, k, T ? restoringReflector(T, n, k) : left, Math.min(k + 3, high) + 1)
    if (T) T[(k + 1) * n + k] = T[(k + 2) * n + k] = 0
  }
  clearBelow(form, high - 1, high - 2, high + 1)
}

/** The reflector that takes (x, y, z) to a multiple of (1, 0, 0). */
function reflectorOf(x: number, y: number, z: number): SmallReflector {
  if (y === 0 && z === 0) return { v1: 0, v2: 0, tau: 0 }
  const scale = Math.abs(x) + Math.abs(y) + Math.abs(z)
  const [a, b, c] = [x / scale, y / scale, z / scale]
  const length = (a < 0 ? -1 : 1) * Math.sqrt(a * a + b * b + c * c)
  return { v1: b / (a + length), v2: c / (a + length), tau: (a + length) / length }
}

/**
 * The reflector of columns k to k + 2 that clears T below T[k][k]: its first column is a null vector of the two rows
 * beneath. Rotations find that vector, so T may be singular.
 */
function restoringReflector(T: Float64Array, n: number, k: number): SmallReflector {
  const upper = (k + 1) * n + k
  const lower = upper + n
  const rows = Float64Array.of(T[upper], T[upper + 1], T[upper + 2], T[lower], T[lower + 1], T[lower + 2])
  const first = clearingFirst(rows[3], rows[4])
  rotatePairs(rows, 0, 1, 3, 2, first)
  const second = clearingFirst(rows[4], rows[5])
  rotatePairs(rows, 1, 1, 3, 2, second)
  const { c, s } = clearingFirst(rows[0], rows[1])
  const middle = second.c * s
  return reflectorOf(first.c * c - first.s * middle, first.s * c + first.c * middle, second.s * s)
}

function reflectRows({ size: n, S, T, Qt }: Reduction, k: number, reflector: SmallReflector, startS: number): void {
  reflectTriples(S, k * n + startS, n, 1, n - startS, reflector)
  if (T) reflectTriples(T, k * n + k, n, 1, n - k, reflector)
  if (Qt) reflectTriples(Qt, k * n, n, 1, n, reflector)
}

function reflectColumns({ size: n, S, T, Zt }: Reduction, k: number, reflector: SmallReflector, rowsS: number): void {
  reflectTriples(S, k, 1, n, rowsS, reflector)
  if (T) reflectTriples(T, k, 1, n, k + 3, reflector)
  if (Zt) reflectTriples(Zt, k * n, n, 1, n, reflector)
}

/** Reflects `count` triples, `gap` apart within a triple and `stride` apart from one triple to the next. */
function reflectTriples(
  data: Float64Array,
  start: number,
  gap: number,
  stride: number,
  count: number,
  { v1, v2, tau }: SmallReflector,
): void {
  const end = (start + stride * count) | 0
  for (let at = start | 0; at < end; at = (at + stride) | 0) {
    const second = (at + gap) | 0
    const third = (second + gap) | 0
    const x = data[at]
    const y = data[second]
    const z = data[third]
    const sum = tau * (x + v1 * y + v2 * z)
    data[at] = x - sum
    data[second] = y - sum * v1
    data[third] = z - sum * v2
  }
}
