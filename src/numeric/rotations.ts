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

/** Clears S[k + 1][column] against the entry above it, and keeps the triangular T triangular, or the similarity one. */
export function clearBelow(form: Reduction, k: number, column: number, rowsS: number): void {
  const { size: n, S } = form
  const rotation = clearingSecond(S[k * n + column], S[(k + 1) * n + column])
  rotateRows(form, k, rotation, column, k)
  S[(k + 1) * n + column] = 0
  answerRowRotation(form, k, rotation, rowsS)
}

/** Follows a rotation of rows k and k + 1 by the rotation of columns that restores T. */
function answerRowRotation(form: Reduction, k: number, rotation: Rotation, rowsS: number): void {
  const { size: n, T } = form
  const fill = (k + 1) * n + k
  rotateColumns(form, k, T ? clearingFirst(T[fill], T[fill + 1]) : rotation, rowsS, k + 2)
  if (T) T[fill] = 0
}
