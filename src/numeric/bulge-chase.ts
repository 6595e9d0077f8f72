import { checkpoint } from '../core/time-budget'
import type { Reduction } from './reduction'
import { clearBelow, clearingFirst, rotatePairs } from './rotations'

export type Triple = readonly [number, number, number]

/** The reflection I - tau v v' with v = (1, v1, v2). */
interface SmallReflector {
  v1: number
  v2: number
  tau: number
}

/** The rows and columns that a group of reflections touches. */
interface Window {
  start: number
  end: number
}

/** Reflections are found this many at a time near the diagonal, and then applied to the rest in a single pass. */
const GROUP = 3

/**
 * One implicit double-shift step on rows and columns `low` to `high` of a Hessenberg form, at least three of them.
 * `firstColumn` is that of the shift polynomial in S T^-1. Without T this is the step of Francis (The QR
 * transformation, part 2, 1962); with T that of Moler and Stewart (An algorithm for generalized matrix eigenvalue
 * problems, 1973), here with a single reflection on the right, which leaves a 2x2 bulge in T until the end.
 */
export function chaseBulge(form: Reduction, low: number, high: number, firstColumn: Triple): void {
  checkpoint()
  for (let k = low; k < high - 1; k += GROUP) {
    const count = Math.min(GROUP, high - 1 - k)
    const window = { start: k, end: k + count + 2 }
    const lefts: SmallReflector[] = []
    const rights: SmallReflector[] = []
    for (let row = k; row < k + count; row++) {
      const left = clearBulge(form, row, window, row === low ? firstColumn : undefined)
      lefts.push(left)
      rights.push(answerReflection(form, row, window, left, high))
    }
    reflectOutside(form, window, lefts, rights)
  }
  clearBelow(form, high - 1, high - 2, high + 1)
}

/** Reflects rows k to k + 2 within the window, to start the bulge or else to move it out of column k - 1. */
function clearBulge(
  { size: n, S, T }: Reduction,
  k: number,
  { end }: Window,
  firstColumn: Triple | undefined,
): SmallReflector {
  const bulge = k * n + k - 1
  const left = firstColumn ? reflectorOf(...firstColumn) : reflectorOf(S[bulge], S[bulge + n], S[bulge + 2 * n])
  const start = firstColumn ? k : k - 1
  reflectTriples(S, k * n + start, n, 1, end - start, left)
  if (!firstColumn) S[bulge + n] = S[bulge + 2 * n] = 0
  if (T) reflectTriples(T, k * n + k, n, 1, end - k, left)
  return left
}

/** Reflects columns k to k + 2 within the window, to restore column k of T or to complete the similarity. */
function answerReflection(
  { size: n, S, T }: Reduction,
  k: number,
  { start }: Window,
  left: SmallReflector,
  high: number,
): SmallReflector {
  const right = T ? restoringReflector(T, n, k) : left
  reflectTriples(S, start * n + k, 1, n, Math.min(k + 3, high) + 1 - start, right)
  if (T) {
    reflectTriples(T, start * n + k, 1, n, k + 3 - start, right)
    T[(k + 1) * n + k] = T[(k + 2) * n + k] = 0
  }
  return right
}

/** Brings the entries to the right of the window and above it, and the factors, up to date. */
function reflectOutside(
  { size: n, S, T, Qt, Zt }: Reduction,
  { start, end }: Window,
  lefts: SmallReflector[],
  rights: SmallReflector[],
): void {
  for (const data of T ? [S, T] : [S]) {
    reflectInTurn(data, start * n + end, n, 1, n - end, lefts)
    reflectInTurn(data, start, 1, n, start, rights)
  }
  if (Qt) reflectInTurn(Qt, start * n, n, 1, n, lefts)
  if (Zt) reflectInTurn(Zt, start * n, n, 1, n, rights)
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

/** Applies each reflector one place further on than the last. A full group is fused, as memory access sets the pace. */
function reflectInTurn(
  data: Float64Array,
  start: number,
  gap: number,
  stride: number,
  count: number,
  group: SmallReflector[],
): void {
  if (group.length < GROUP) {
    for (let i = 0; i < group.length; i++) reflectTriples(data, start + i * gap, gap, stride, count, group[i])
    return
  }
  const { v1: a1, v2: a2, tau: tauA } = group[0]
  const { v1: b1, v2: b2, tau: tauB } = group[1]
  const { v1: c1, v2: c2, tau: tauC } = group[2]
  const end = (start + stride * count) | 0
  for (let i0 = start | 0; i0 < end; i0 = (i0 + stride) | 0) {
    const i1 = (i0 + gap) | 0
    const i2 = (i1 + gap) | 0
    const i3 = (i2 + gap) | 0
    const i4 = (i3 + gap) | 0
    const x0 = data[i0]
    let x1 = data[i1]
    let x2 = data[i2]
    let x3 = data[i3]
    const x4 = data[i4]
    const a = tauA * (x0 + a1 * x1 + a2 * x2)
    x1 -= a * a1
    x2 -= a * a2
    const b = tauB * (x1 + b2 * x3 + b1 * x2)
    x2 -= b * b1
    x3 -= b * b2
    const c = tauC * (x2 + c2 * x4 + c1 * x3)
    data[i0] = x0 - a
    data[i1] = x1 - b
    data[i2] = x2 - c
    data[i3] = x3 - c * c1
    data[i4] = x4 - c * c2
  }
}
