import fc from 'fast-check'
import * as P from '../../src/algebra/polynomial'
import { rational } from '../../src/algebra/rational'
import { RationalFunction } from '../../src/algebra/rational-function'

export const rationals = fc
  .tuple(fc.integer({ min: -20, max: 20 }), fc.integer({ min: 1, max: 9 }))
  .map(([numerator, denominator]) => rational(numerator, denominator))

export function polynomials(variables = ['a', 'b', 's'], { terms = 4, degree = 2, size = 9n } = {}) {
  const term = fc.tuple(fc.bigInt(-size, size), ...variables.map(() => fc.nat(degree)))
  return fc
    .array(term, { maxLength: terms })
    .map((list) =>
      list
        .map(([c, ...exponents]) =>
          exponents.reduce((p, e, k) => P.multiply(p, P.power(P.variable(variables[k]), e)), c),
        )
        .reduce(P.add, 0n),
    )
}

export const nonzeroPolynomials = (...args) => polynomials(...args).filter((p) => p !== 0n)

export const rationalFunctions = fc
  .tuple(polynomials(), nonzeroPolynomials(undefined, { terms: 2 }))
  .map(([numerator, denominator]) => RationalFunction.of(numerator, denominator))
