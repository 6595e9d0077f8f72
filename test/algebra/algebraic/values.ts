import fc from 'fast-check'
import { IMAGINARY_UNIT, rootOf, sqrt } from '../../../src/algebra/algebraic'
import { ONE, parseDecimal, rational, sum } from '../../../src/algebra/rational'
import { symbol } from '../../../src/algebra/rational-function'
import { rationals } from '../../support/arbitraries'

export const i = IMAGINARY_UNIT
export const [a, b, c, s] = ['a', 'b', 'c', 's'].map(symbol)
export const tiny = parseDecimal('1e-30')

export const scalar = (x) => (typeof x === 'object' ? x : rational(x))
export const root = (x) => sqrt(scalar(x))
export const plus = (...terms) => sum(terms.map(scalar))
export const at = (values) => new Map(Object.entries(values).map(([name, x]) => [name, scalar(x)]))

/** From the highest power down, as one writes it. */
export const polynomial = (...coefficients) => coefficients.map(scalar).reverse()
export const rootNumber = (k, ...coefficients) => rootOf(polynomial(...coefficients), k)

/** Short sums of rational multiples of products of two of the given values. */
export function combinations(values) {
  const factor = fc.constantFrom(ONE, ...values)
  const term = fc.tuple(rationals, factor, factor).map(([q, x, y]) => q.multiply(x).multiply(y))
  return fc.array(term, { minLength: 1, maxLength: 3 }).map(sum)
}
