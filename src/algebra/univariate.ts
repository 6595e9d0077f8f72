/** Polynomials in one variable over the scalars. */
import { fail } from '../core/errors'
import { assumeNonzero } from './assumptions'
import * as P from './polynomial'
import { polynomialGcd, polynomialLcm } from './polynomial-gcd'
import { ONE, rational, ZERO } from './rational'
import { isPolynomialQuotient, RationalFunction, symbol } from './rational-function'
import type { Scalar } from './scalar'

/** Coefficients with the constant term first and the last one nonzero; zero is the empty list. */
export type Univariate = readonly Scalar[]

export function trimmed(coefficients: readonly Scalar[]): Univariate {
  return coefficients.slice(0, coefficients.findLastIndex((c) => !c.isZero()) + 1)
}

/** -1 for zero. */
export function degree(p: Univariate): number {
  return p.length - 1
}

export function fromScalar(value: Scalar, variable: string): Univariate {
  return value.coefficientsIn(variable) ?? fail('argument', `${value.toString()} is not a polynomial in ${variable}`)
}

/** p as an expression in a symbol. */
export function toScalar(p: Univariate, variable: string): Scalar {
  const cleared = clearDenominators(p)
  if (!cleared) return evaluate(p, symbol(variable))
  return RationalFunction.of(P.fromCoefficients(variable, cleared.numerators), cleared.denominator)
}

/** Rationals and rational functions as polynomials over their least common denominator; undefined for other kinds. */
export function clearDenominators(
  values: readonly Scalar[],
): { numerators: P.Polynomial[]; denominator: P.Polynomial } | undefined {
  if (!values.every(isPolynomialQuotient)) return undefined
  let denominator: P.Polynomial = 1n
  for (const value of values) {
    if (P.quotient(denominator, value.denominator) === undefined)
      denominator = polynomialLcm(denominator, value.denominator)
  }
  const numerators = values.map((value) => P.multiply(value.numerator, P.divideExactly(denominator, value.denominator)))
  return { numerators, denominator }
}

/** The monic polynomial with these roots. */
export function fromRoots(roots: readonly Scalar[]): Univariate {
  return roots.reduce<Univariate>((p, root) => multiply(p, [root.negate(), ONE]), [ONE])
}

export function evaluate(p: Univariate, point: Scalar): Scalar {
  return p.reduceRight((total, c) => total.multiply(point).add(c), ZERO)
}

export function add(a: Univariate, b: Univariate): Univariate {
  return a.length < b.length ? add(b, a) : trimmed(a.map((c, k) => (k < b.length ? c.add(b[k]) : c)))
}

export function subtract(a: Univariate, b: Univariate): Univariate {
  return add(a, scale(b, ONE.negate()))
}

export function scale(p: Univariate, factor: Scalar): Univariate {
  return trimmed(p.map((c) => c.multiply(factor)))
}

export function multiply(a: Univariate, b: Univariate): Univariate {
  if (a.length === 0 || b.length === 0) return []
  const products = new Array<Scalar>(a.length + b.length - 1).fill(ZERO)
  a.forEach((left, j) => b.forEach((right, k) => (products[j + k] = products[j + k].add(left.multiply(right)))))
  return products
}

export function equal(a: Univariate, b: Univariate): boolean {
  return a.length === b.length && a.every((c, k) => c.equals(b[k]))
}

export function derivative(p: Univariate): Univariate {
  return p.slice(1).map((c, k) => c.multiply(rational(k + 1)))
}

/** p over its leading coefficient, which is assumed nonzero. Zero stays zero. */
export function monic(p: Univariate): Univariate {
  if (p.length === 0) return p
  assumeNonzero(p.at(-1)!)
  return scale(p, p.at(-1)!.reciprocal())
}

/** a = quotient * b + remainder. The leading coefficient of b is assumed nonzero. */
export function divide(a: Univariate, b: Univariate): { quotient: Univariate; remainder: Univariate } {
  const lead = b.at(-1) ?? fail('undefined', 'division by the zero polynomial')
  assumeNonzero(lead)
  const inverse = lead.reciprocal()
  const rest = a.slice()
  const digits: Scalar[] = []
  while (rest.length >= b.length) {
    const digit = rest.pop()!.multiply(inverse)
    const shift = rest.length - degree(b)
    for (let k = 0; k < degree(b); k++) rest[shift + k] = rest[shift + k].subtract(digit.multiply(b[k]))
    digits.push(digit)
  }
  return { quotient: digits.reverse(), remainder: trimmed(rest) }
}

/** The monic gcd. With symbols it is the generic one, and nothing is noted about values where it grows. */
export function gcd(a: Univariate, b: Univariate): Univariate {
  const cleared = [clearDenominators(a), clearDenominators(b)]
  if (!cleared[0] || !cleared[1]) return b.length === 0 ? monic(a) : gcd(b, divide(a, b).remainder)
  const [first, second] = cleared.map((p) => P.fromCoefficients(DUMMY, p!.numerators))
  const common = P.coefficientsIn(polynomialGcd(first, second), DUMMY)
  return common.map((c) => RationalFunction.of(c, common.at(-1)))
}

/** A variable that no symbol can be named. */
const DUMMY = '#'

/** denominator^n * p(numerator / denominator), for any n >= deg p: a change of variable that stays polynomial. */
export function composeQuotient(
  p: Univariate,
  numerator: Univariate,
  denominator: Univariate,
  n = degree(p),
): Univariate {
  let total: Univariate = []
  let weight: Univariate = [ONE]
  for (let k = n; k >= 0; k--) {
    total = add(multiply(total, numerator), scale(weight, p[k] ?? ZERO))
    weight = multiply(weight, denominator)
  }
  return total
}
