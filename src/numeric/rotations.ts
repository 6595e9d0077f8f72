import { checkpoint } from '../core/time-budget'
import type { Reduction } from './reduction'

/** The map (x, y) -> (c x + s y, c y - s x). */
export interface Rotation {
  c: number
  s: number
}

/** The rotation that clears y in (x, y). */
export function clearingSecond(x: number, y: number): Rotation {
  if (y === 0) return { c: 1, s: 0 }
  const scale = Math.abs(x) + Math.abs(y)
  const c = x / scale
  const s = y / scale
  const length = Math.sqrt(c * c + s * s)
  return { c: c / length, s: s / length }
}

/** The rotation that clears x in (x, y). */
export function clearingFirst(x: number, y: number): Rotation {
  return clearingSecond(y, -x)
}

/** Rotates `count` pairs, `gap` apart within a pair and `stride` apart from one pair to the next. */
export function rotatePairs(
  data: Float64Array,
  start: number,
  gap: number,
  stride: number,
  count: number,
  { c, s }: Rotation,
): void {
  const end = (start + stride * count) | 0
  for (let at = start | 0; at < end; at = (at + stride) | 0) {
    const other = (at + gap) | 0
    const x = data[at]
    const y = data[other]
    data[at] = c * x + s * y
    data[other] = c * y - s * x
  }
}

/** Like `rotatePairs` for runs of five: the first rotation turns the last pair of each, the next the pair before it. */
export function rotateFourBackwards(
  data: Float64Array,
  start: number,
  gap: number,
  stride: number,
  count: number,
  rotations: Rotation[],
): void {
  const { c: c3, s: s3 } = rotations[0]
  const { c: c2, s: s2 } = rotations[1]
  const { c: c1, s: s1 } = rotations[2]
  const { c: c0, s: s0 } = rotations[3]
  const end = (start + stride * count) | 0
  for (let i0 = start | 0; i0 < end; i0 = (i0 + stride) | 0) {
    const i1 = (i0 + gap) | 0
    const i2 = (i1 + gap) | 0
    const i3 = (i2 + gap) | 0
    const i4 = (i3 + gap) | 0
    const x4 = data[i4]
    const x3 = data[i3]
    const x2 = data[i2]
    const x1 = data[i1]
    const x0 = data[i0]
    const y3 = c3 * x3 + s3 * x4
    const y2 = c2 * x2 + s2 * y3
    const y1 = c1 * x1 + s1 * y2
    data[i4] = c3 * x4 - s3 * x3
    data[i3] = c2 * y3 - s2 * x2
    data[i2] = c1 * y2 - s1 * x1
    data[i1] = c0 * y1 - s0 * x0
    data[i0] = c0 * x0 + s0 * y1
  }
}

/** Rotates rows k and k + 1: in S from column `startS` on, and in T from column `startT` on. */
export function rotateRows(
  { size: n, S, T, Qt }: Reduction,
  k: number,
  rotation: Rotation,
  startS: number,
  startT: number,
): void {
  if (rotation.s === 0 && rotation.c === 1) return
  rotatePairs(S, k * n + startS, n, 1, n - startS, rotation)
  if (T) rotatePairs(T, k * n + startT, n, 1, n - startT, rotation)
  if (Qt) rotatePairs(Qt, k * n, n, 1, n, rotation)
}

/** Rotates columns k and k + 1: in the first `rowsS` rows of S, and in the first `rowsT` rows of T. */
export function rotateColumns(
  { size: n, S, T, Zt }: Reduction,
  k: number,
  rotation: Rotation,
  rowsS: number,
  rowsT: number,
): void {
  if (rotation.s === 0 && rotation.c === 1) return
  rotatePairs(S, k, 1, n, rowsS, rotation)
  if (T) rotatePairs(T, k, 1, n, rowsT, rotation)
  if (Zt) rotatePairs(Zt, k * n, n, 1, n, rotation)
}

/** Clears S[k + 1][column] against the entry above it; then rotates columns to restore T or complete the similarity. */
export function clearBelow(form: Reduction, k: number, column: number, rowsS: number): void {
  checkpoint()
  const { size: n, S, T } = form
  const rotation = clearingSecond(S[k * n + column], S[(k + 1) * n + column])
  rotateRows(form, k, rotation, column, k)
  S[(k + 1) * n + column] = 0
  const fill = (k + 1) * n + k
  rotateColumns(form, k, T ? clearingFirst(T[fill], T[fill + 1]) : rotation, rowsS, k + 2)
  if (T) T[fill] = 0
}
