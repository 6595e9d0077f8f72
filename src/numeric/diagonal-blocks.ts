import type { Complex } from './complex'
import { entryOfT, startsPair, type Reduction } from './reduction'
import { clearingFirst, clearingSecond, rotateColumns, rotateRows, type Rotation } from './rotations'

/** The root of x^2 - 2 p x - b c of larger modulus if the roots are real, else the one in the upper half-plane. */
export function dominantRoot(p: number, b: number, c: number): Complex {
  const mean = Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c))
  if (mean === 0) return { re: 2 * p, im: 0 }
  const scale = 2 ** Math.round(Math.log2(Math.max(Math.abs(p), mean)))
  const discriminant = (p / scale) ** 2 + (b / scale) * (c / scale)
  const root = scale * Math.sqrt(Math.abs(discriminant))
  return discriminant < 0 ? { re: p, im: root } : { re: p < 0 ? p - root : p + root, im: 0 }
}

/** An eigenvalue of the 2x2 block at row k, where T is diagonal, as its distance from S[k][k] / T[k][k]. */
function pairOffset(form: Reduction, k: number): Complex {
  const { size: n, S } = form
  const at = k * n + k
  const [t1, t2] = [entryOfT(form, k, k), entryOfT(form, k + 1, k + 1)]
  return dominantRoot((S[at + n + 1] / t2 - S[at] / t1) / 2, S[at + 1] / t1, S[at + n] / t2)
}

/** The eigenvalue at each diagonal place of a Schur form. A pair has im > 0 first; an infinite one has re = Infinity. */
export function diagonalEigenvalues(form: Reduction): Complex[] {
  const values: Complex[] = []
  for (let k = 0; k < form.size; k = values.length) {
    const t = entryOfT(form, k, k)
    const ratio = t === 0 ? Infinity : form.S[k * form.size + k] / t
    if (startsPair(form, k)) {
      const { re, im } = pairOffset(form, k)
      values.push({ re: ratio + re, im }, { re: ratio + re, im: -im })
    } else values.push({ re: ratio, im: 0 })
  }
  return values
}

/**
 * Brings the isolated 2x2 block at row k to its final form: triangular if its eigenvalues are real or infinite, else
 * with T diagonal. Entries of T up to `negligibleT` count as zero.
 */
export function standardizePair(form: Reduction, k: number, negligibleT: number): void {
  const { size: n, S, T } = form
  const below = (k + 1) * n + k
  if (T) diagonalizeT(form, T, k)
  if (T && Math.abs(T[below + 1]) <= negligibleT) {
    T[below + 1] = 0
    rotateColumns(form, k, clearingFirst(S[below], S[below + 1]), k + 2, k + 1)
    S[below] = 0
  }
  if (S[below] === 0) return
  const offset = pairOffset(form, k)
  if (offset.im === 0) splitRealPair(form, k, offset.re)
}

/** The singular value decomposition of a 2x2 block of T, up to signs, with the larger value first. */
function diagonalizeT(form: Reduction, T: Float64Array, k: number): void {
  const n = form.size
  const at = k * n + k
  const [a, b, c, d] = [T[at], T[at + 1], T[at + n], T[at + n + 1]]
  if (b === 0 && c === 0 && Math.abs(a) >= Math.abs(d)) return
  const [reflected, turned] = [Math.atan2(c + b, a - d), Math.atan2(c - b, a + d)]
  const byAngle = (angle: number): Rotation => ({ c: Math.cos(angle), s: Math.sin(angle) })
  rotateRows(form, k, byAngle((reflected + turned) / 2), k, k)
  rotateColumns(form, k, byAngle((reflected - turned) / 2), k + 2, k + 2)
  T[at + 1] = T[at + n] = 0
}

/** Turns an eigenvector into the first column. Its images under S and T are parallel; the safer one turns the rows. */
function splitRealPair(form: Reduction, k: number, offset: number): void {
  const { size: n, S, T } = form
  const at = k * n + k
  const [t1, t2] = [entryOfT(form, k, k), entryOfT(form, k + 1, k + 1)]
  const ratio = S[at] / t1
  const upper = [-offset * t1, S[at + 1]]
  const lower = [S[at + n], S[at + n + 1] - ratio * t2 - offset * t2]
  const [x, y] = Math.hypot(...upper) > Math.hypot(...lower) ? upper : lower
  const isLarge = Math.abs((ratio + offset) * t1) > Math.hypot(S[at], S[at + 1], S[at + n], S[at + n + 1])
  const right = clearingFirst(x, y)
  rotateColumns(form, k, right, k + 2, k + 2)
  const guide = T && (isLarge ? S : T)
  rotateRows(form, k, guide ? clearingSecond(guide[at], guide[at + n]) : right, k, k)
  S[at + n] = 0
  if (T) T[at + n] = 0
}
