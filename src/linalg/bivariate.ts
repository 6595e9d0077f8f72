/** Matrices of polynomials in s and z. */
import { ZERO } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { fromScalar } from '../algebra/univariate'
import { distinctBy } from '../core/arrays'
import type { Matrix } from './matrix'

/** The exponents of s and of z. */
export type Powers = readonly [derivative: number, shift: number]

export function monomial([derivative, shift]: Powers): Scalar {
  return symbol('s').power(derivative).multiply(symbol('z').power(shift))
}

function expansion(value: Scalar): (readonly Scalar[])[] {
  return fromScalar(value, 's').map((coefficient) => fromScalar(coefficient, 'z'))
}

export function isBivariatePolynomial(value: Scalar): boolean {
  return value.coefficientsIn('s')?.every((coefficient) => coefficient.coefficientsIn('z')) ?? false
}

/** The monomials that occur, ascending. */
export function supportOf(values: readonly Scalar[]): Powers[] {
  const all = values.flatMap((value) =>
    expansion(value).flatMap((row, k) => row.flatMap((c, j): Powers[] => (c.isZero() ? [] : [[k, j]]))),
  )
  return distinctBy(all, String).sort((a, b) => a[0] - b[0] || a[1] - b[1])
}

export function coefficientOf(M: Matrix, [derivative, shift]: Powers): Matrix {
  return M.map((entry) => expansion(entry)[derivative]?.[shift] ?? ZERO)
}

/** The highest exponent of each variable. */
export function degreesOf(support: readonly Powers[]): Powers {
  return [Math.max(0, ...support.map(([k]) => k)), Math.max(0, ...support.map(([, j]) => j))]
}

/** Whether the value is a constant times s^a z^b, and not zero. */
export function isMonomial(value: Scalar): boolean {
  return isBivariatePolynomial(value) && supportOf([value]).length === 1
}
