import { fail } from '../core/errors'
import { chaseBulge, type Triple } from './bulge-chase'
import type { Complex } from './complex'
import { dominantRoot, standardizePair } from './diagonal-blocks'
import { euclideanNorm, floatIdentity, type FloatMatrix } from './float-matrix'
import { reduceToHessenberg } from './hessenberg'
import { entryOfT, type Reduction } from './reduction'
import { clearingFirst, clearingSecond, rotateColumns, rotateRows } from './rotations'

/** After each run of this many steps without a deflation comes an exceptional shift. */
const PATIENCE = 10
const MOST_STEPS_PER_DEFLATION = 1000

/** Subdiagonal entries below this are dropped whatever their neighbours, so that their products cannot underflow. */
const VANISHING = 1e-100

/** Rounding blurs a larger shift on its way through T. Smaller ones drive such an eigenvalue out at the top instead. */
const NEARLY_INFINITE = 1e4

/** The real Schur form of A by the QR algorithm, or of (E, A) by QZ. Both must be normalized, and are overwritten. */
export function reduceToSchur(
  A: FloatMatrix,
  E: FloatMatrix | undefined,
  withFactors: boolean,
): { form: Reduction; steps: number } {
  const size = A.rows
  const factor = (): Float64Array | undefined => (withFactors ? floatIdentity(size).data : undefined)
  const form = { size, S: A.data, T: E?.data, Qt: E && factor(), Zt: factor() }
  reduceToHessenberg(form)
  return { form, steps: iterate(form) }
}

/** The size up to which an entry is rounding noise against the whole matrix. */
export function noiseLevel(data: Float64Array | undefined): number {
  return data ? Number.EPSILON * euclideanNorm(data) : 0
}

/** Returns the number of steps taken. */
function iterate(form: Reduction): number {
  const [noiseS, noiseT] = [noiseLevel(form.S), noiseLevel(form.T)]
  let [steps, allSteps] = [0, 0]
  for (let high = form.size - 1; high >= 0;) {
    const low = splitAbove(form, high, steps < 2 * PATIENCE ? VANISHING : noiseS)
    if (deflateInfinite(form, low, high, noiseT)) continue
    if (high - low < 2) {
      if (low < high) standardizePair(form, low, noiseT)
      high = low - 1
      steps = 0
      continue
    }
    if (++steps > MOST_STEPS_PER_DEFLATION) fail('limit', `the ${form.T ? 'QZ' : 'QR'} iteration did not converge`)
    const shift = steps % PATIENCE === 0 ? exceptionalShift(form, high, steps) : trailingShift(form, high)
    chaseBulge(form, low, high, shiftedColumn(form, low, shift))
    allSteps++
  }
  return allSteps
}

/** Clears the last negligible subdiagonal entry up to row `high`, and returns its row; 0 if there is none. */
function splitAbove({ size: n, S }: Reduction, high: number, floor: number): number {
  for (let k = high; k > 0; k--) {
    const at = k * n + k - 1
    const neighbours = Math.abs(S[at - n]) + Math.abs(S[at + 1])
    if (Math.abs(S[at]) <= Math.max(floor, (Number.EPSILON / 2) * neighbours)) {
      S[at] = 0
      return k
    }
  }
  return 0
}

/** Moves a negligible diagonal entry of T up to row `low` and splits it off. Returns whether the block was split. */
function deflateInfinite(form: Reduction, low: number, high: number, negligible: number): boolean {
  const { size: n, S, T } = form
  if (!T) return false
  let zero = low
  while (zero <= high && Math.abs(T[zero * n + zero]) > negligible) zero++
  if (zero > high) return false
  T[zero * n + zero] = 0
  if (low === high) return false
  const clearSubdiagonal = (k: number, column: number): void => {
    rotateRows(form, k, clearingSecond(S[k * n + column], S[(k + 1) * n + column]), column, k + 1)
    S[(k + 1) * n + column] = 0
  }
  for (let k = zero; k > low; k--) {
    const above = (k - 1) * n + k - 1
    rotateColumns(form, k - 1, clearingFirst(T[above], T[above + 1]), Math.min(k + 1, high) + 1, k)
    T[above] = 0
    if (k < high) clearSubdiagonal(k, k - 1)
  }
  clearSubdiagonal(low, low)
  return true
}

/** The 2x2 block of S at row k times the inverse of that of T, row by row. */
function blockQuotient(form: Reduction, k: number): [number, number, number, number] {
  const { size: n, S } = form
  const at = k * n + k
  const [t11, t12, t22] = [entryOfT(form, k, k), entryOfT(form, k, k + 1), entryOfT(form, k + 1, k + 1)]
  const [a, c] = [S[at] / t11, S[at + n] / t11]
  return [a, (S[at + 1] - a * t12) / t22, c, (S[at + n + 1] - c * t12) / t22]
}

/** An eigenvalue of the last 2x2 block: of two real ones the nearer to the corner, unless it is nearly infinite. */
function trailingShift(form: Reduction, high: number): Complex {
  const [a, b, c, d] = blockQuotient(form, high - 1)
  const { re, im } = dominantRoot((a - d) / 2, b, c)
  if (im !== 0 || re === 0) return { re: d + re, im }
  const [nearer, farther] = [d - (b / re) * c, d + re]
  const isBlurred = Math.abs(nearer) > NEARLY_INFINITE * Math.max(1, Math.abs(farther))
  return { re: isBlurred ? farther : nearer, im: 0 }
}

/** A shift that breaks a symmetry of the spectrum, such as that of a cyclic permutation. It differs each time. */
function exceptionalShift(form: Reduction, high: number, steps: number): Complex {
  const [, , last, corner] = blockQuotient(form, high - 1)
  const [, , previous] = blockQuotient(form, high - 2)
  const radius = Math.abs(last) + Math.abs(previous)
  const isBlurred = Math.abs(corner) + radius > NEARLY_INFINITE && steps % (2 * PATIENCE) !== 0
  if (isBlurred) return { re: Math.cos(steps), im: Math.sin(steps) }
  return { re: corner + radius * Math.cos(steps), im: radius * Math.sin(steps) }
}

/** The first column of (M - shift)(M - conjugate shift), where M is S T^-1 from row `low` on. */
function shiftedColumn(form: Reduction, low: number, { re, im }: Complex): Triple {
  const [a, b, c, d] = blockQuotient(form, low)
  const [, , next] = blockQuotient(form, low + 1)
  return [(a - re) ** 2 + im * im + b * c, c * (a - re + (d - re)), c * next]
}
