/** Intervals in place of transcendental numbers, whose exact sums and quotients swell. What intervals decide is proved. */
import { attempt } from '../core/errors'
import { Approximate } from '../algebra/approximate'
import { Box } from '../algebra/intervals/box'
import { Rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import type { Matrix } from './matrix'

export const ENCLOSURE_BITS = 256

export function isApproximate(M: Matrix): boolean {
  return !M.integers && M.entries.some((entry) => entry.kind === 'approximate')
}

/** The written size of the closed forms among some exact numbers; 0 if any value has a symbol or is approximate. */
export function closedFormSize(values: readonly Scalar[]): number {
  const closedForms = values.filter((value) => value.kind === 'closedForm')
  if (closedForms.length === 0 || values.some((value) => value.kind === 'approximate' || value.symbols().length > 0))
    return 0
  return closedForms.reduce((size, value) => size + value.complexity(), 0)
}

export function holdsTranscendentals(...matrices: Matrix[]): boolean {
  return closedFormSize(matrices.flatMap((M) => (M.integers ? [] : M.entries))) > 0
}

export function enclosure(value: Scalar, bits = ENCLOSURE_BITS): Scalar {
  if (value instanceof Rational || value instanceof Approximate) return value
  const box = value.enclose(bits)
  return Approximate.of(!box.isReal() && !box.im.sign() && value.isReal() ? new Box(box.re) : box)
}

export function enclosed(M: Matrix, bits = ENCLOSURE_BITS): Matrix {
  return M.integers ? M : M.map((entry) => enclosure(entry, bits))
}

/** The outcome of some work on enclosures of transcendental matrices; undefined for others, or if it meets a zero. */
export function onEnclosures<T>(matrices: readonly Matrix[], work: (...near: Matrix[]) => T): T | undefined {
  if (!holdsTranscendentals(...matrices)) return undefined
  return attempt(['undecided'], () => work(...matrices.map((M) => enclosed(M))))
}

/** Equality for a certificate. Approximate entries are never proved equal, so of them it asks that their intervals meet. */
export function isConsistentWith(left: Matrix, right: Matrix): boolean {
  return isApproximate(left) || isApproximate(right) ? left.subtract(right).zeroTest() !== false : left.equals(right)
}
