/** Dense polynomials in one variable with integer coefficients, constant term first. */
import { fail } from '../../core/errors'
import { checkpoint } from '../../core/time-budget'
import { bitLength } from '../integers'
import * as P from '../polynomial'
import { polynomialGcd } from '../polynomial-gcd'

export type IntegerPolynomial = readonly bigint[]

/** The primitive polynomial with the same roots as p, each once. */
export function squareFreePart(p: IntegerPolynomial): IntegerPolynomial {
  const whole = P.fromCoefficients('s', p)
  if (whole === 0n) fail('undefined', 'every number is a root of the zero polynomial')
  const part = P.divideExactly(whole, polynomialGcd(whole, P.derivative(whole, 's')))
  return P.coefficientsIn(P.primitivePart(part), 's') as IntegerPolynomial
}

/** denominator^(deg p) * p(numerator / denominator). */
export function scaledValue(p: IntegerPolynomial, numerator: bigint, denominator: bigint): bigint {
  checkpoint()
  let [value, weight] = [0n, 1n]
  for (let k = p.length - 1; k >= 0; k--) {
    value = value * numerator + p[k] * weight
    weight *= denominator
  }
  return value
}

/** p(s + shift). */
export function taylorShift(p: IntegerPolynomial, shift: bigint): bigint[] {
  checkpoint()
  const q = p.slice()
  for (let done = 0; done < q.length - 1; done++) {
    for (let k = q.length - 2; k >= done; k--) q[k] += shift === 1n ? q[k + 1] : shift * q[k + 1]
  }
  return q
}

/** p(-s). */
export function reflected(p: IntegerPolynomial): bigint[] {
  return p.map((c, k) => (k % 2 === 0 ? c : -c))
}

/** An e >= 0 with |root| < 2^e for every root of p, from |root| < 2 max |p[n - k] / p[n]|^(1/k). */
export function rootBoundBits(p: IntegerPolynomial): number {
  const n = p.length - 1
  const lead = bitLength(p[n]) - 1
  return p.slice(0, n).reduce((most, c, k) => Math.max(most, 1 + Math.ceil((bitLength(c) - lead) / (n - k))), 0)
}
