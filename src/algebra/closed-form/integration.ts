/** Exact integrals of sums of polynomials times exponentials, which include sines and cosines. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { assumeNonzero } from '../assumptions'
import { exp } from '../functions'
import { rational, sum, ZERO } from '../rational'
import { symbol } from '../rational-function'
import type { Scalar } from '../scalar'
import { ClosedForm } from './closed-form'

/** coefficient * t^power * exp(rate * t), where the coefficient and the rate are free of t. */
export interface ExponentialTerm {
  readonly coefficient: Scalar
  readonly power: number
  readonly rate: Scalar
}

/** The value as a sum of such terms in the variable; undefined if it is not one. */
export function exponentialTerms(value: Scalar, variable: string): ExponentialTerm[] | undefined {
  const polynomialTimes = (factor: Scalar, rate: Scalar): ExponentialTerm[] | undefined =>
    factor
      .coefficientsIn(variable)
      ?.map((coefficient, power) => ({ coefficient, power, rate }))
      .filter(({ coefficient }) => coefficient.zeroTest() !== true)
  if (!(value instanceof ClosedForm) || !value.symbols().includes(variable)) return polynomialTimes(value, ZERO)
  const parts = value.numerator.map((term) => {
    const [constant = ZERO, rate = ZERO, ...higher] = term.exponent.coefficientsIn(variable) ?? [ZERO, ZERO, ZERO]
    if (higher.length > 0) return undefined
    return polynomialTimes(ClosedForm.of([{ ...term, exponent: constant }], value.denominator), rate)
  })
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined
}

export function sumOfExponentialTerms(terms: readonly ExponentialTerm[], at: Scalar): Scalar {
  return sum(
    terms.map(({ coefficient, power, rate }) => coefficient.multiply(at.power(power)).multiply(exp(rate.multiply(at)))),
  )
}

function requireTerms(value: Scalar, variable: string): ExponentialTerm[] {
  return (
    exponentialTerms(value, variable) ??
    fail(
      'unsupported',
      `${value.toString()} is not a sum of polynomials times exp, sin or cos of a multiple of ${variable}`,
    )
  )
}

/** By parts, until the power is used up. A rate with symbols is assumed nonzero. */
function primitiveOfTerm({ coefficient, power, rate }: ExponentialTerm): ExponentialTerm[] {
  if (rate.isZero()) return [{ coefficient: coefficient.multiply(rational(1, power + 1)), power: power + 1, rate }]
  assumeNonzero(rate)
  const inverse = rate.reciprocal()
  const terms = [{ coefficient: coefficient.multiply(inverse), power, rate }]
  for (let k = power; k > 0; k--)
    terms.push({ coefficient: terms.at(-1)!.coefficient.multiply(inverse).multiply(rational(-k)), power: k - 1, rate })
  return terms
}

/** A function whose derivative is the value. */
export function antiderivative(value: Scalar, variable: string): Scalar {
  return sumOfExponentialTerms(requireTerms(value, variable).flatMap(primitiveOfTerm), symbol(variable))
}

/** The integral of the value over the variable. The ends may hold symbols, the variable too. */
export function integrate(value: Scalar, variable: string, from: Scalar, to: Scalar): Scalar {
  const primitive = requireTerms(value, variable).flatMap(primitiveOfTerm)
  return sumOfExponentialTerms(primitive, to).subtract(sumOfExponentialTerms(primitive, from))
}

/** The integral of f(t - r) g(r) over r from 0 to t. Rates of f and g that differ by symbols are assumed distinct. */
export function convolve(f: Scalar, g: Scalar, variable: string): Scalar {
  const seconds = requireTerms(g, variable)
  const terms = requireTerms(f, variable).flatMap((first) => seconds.flatMap((second) => convolveTerms(first, second)))
  return sumOfExponentialTerms(terms, symbol(variable))
}

/** Expands (t - r)^j by the binomial theorem, and integrates each power of r. */
function convolveTerms(first: ExponentialTerm, second: ExponentialTerm): ExponentialTerm[] {
  const rate = second.rate.subtract(first.rate)
  let weight = first.coefficient.multiply(second.coefficient)
  return range(first.power + 1).flatMap((k) => {
    if (k > 0) weight = weight.multiply(rational(k - 1 - first.power, k))
    const outer = first.power - k
    return primitiveOfTerm({ coefficient: weight, power: second.power + k, rate }).flatMap(({ coefficient, power }) => [
      { coefficient, power: power + outer, rate: second.rate },
      ...(power === 0 ? [{ coefficient: coefficient.negate(), power: outer, rate: first.rate }] : []),
    ])
  })
}
