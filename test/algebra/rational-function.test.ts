import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import * as P from '../../src/algebra/polynomial'
import { polynomialGcd } from '../../src/algebra/polynomial-gcd'
import { ONE, rational } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import * as U from '../../src/algebra/univariate'
import { nonzeroPolynomials, polynomials, rationalFunctions, rationals } from '../support/arbitraries'
import { itIsAField } from '../support/field-axioms'
import { forAll } from '../support/for-all'

describe('the polynomial gcd', () => {
  // u and u*v + 1 are coprime, so the gcd of their multiples by g is g.
  const recoversPlantedFactor = (variables, options) =>
    forAll(
      [nonzeroPolynomials(variables, options), polynomials(variables, options), polynomials(variables, options)],
      (g, u, v) => {
        const gcd = polynomialGcd(P.multiply(g, u), P.multiply(g, P.add(P.multiply(u, v), 1n)))
        expect(gcd).toEqual(P.withPositiveLead(g))
      },
    )

  it('finds a planted factor in one variable', () =>
    recoversPlantedFactor(['s'], { terms: 12, degree: 15, size: 10n ** 40n }))
  it('finds a planted factor in three variables', () => recoversPlantedFactor(['a', 'b', 's'], { terms: 6, degree: 3 }))
  it('finds a planted factor in twelve variables', () =>
    recoversPlantedFactor([...'abcdefghjklm'], { terms: 3, degree: 1 }))
})

describe('rational functions', () => {
  const [a, b, s] = ['a', 'b', 's'].map(symbol)

  itIsAField(rationalFunctions)

  it('has one form for each value', () => {
    forAll([rationalFunctions, rationalFunctions], (x, y) => expect(x.add(y).subtract(y)).toEqual(x))
  })

  it('obeys the product rule', () => {
    forAll([rationalFunctions, rationalFunctions], (x, y) => {
      expect(x.multiply(y).derivative('b')).toEqual(
        x
          .derivative('b')
          .multiply(y)
          .add(x.multiply(y.derivative('b'))),
      )
    })
  })

  it('substitutes all values at once, and refuses a pole', () => {
    expect(
      String(
        a.divide(b).substitute(
          new Map([
            ['a', b],
            ['b', a],
          ]),
        ),
      ),
    ).toBe('b/a')
    expect(() => a.divide(b).substitute(new Map([['b', rational(0)]]))).toThrow(/denominator of a\/b is zero/)
  })

  it('prints as people write', () => {
    expect(String(a.add(ONE).divide(rational(3)))).toBe('(a + 1)/3')
    expect(String(ONE.subtract(a))).toBe('1 - a')
    expect(String(s.power(2).subtract(s.add(rational(2)).divide(rational(3))))).toBe('s^2 - s/3 - 2/3')
    expect(String(s.subtract(a).multiply(s.subtract(b)))).toBe('s^2 - (a + b)*s + a*b')
    expect(String(a.negate().divide(b.multiply(rational(2))))).toBe('-a/(2*b)')
  })
})

describe('polynomials in one variable', () => {
  const roots = fc.array(rationals, { maxLength: 4 })

  it('divides with remainder', () => {
    forAll([roots, roots], (first, second) => {
      const [p, q] = [U.fromRoots(first), U.fromRoots(second)]
      const { quotient, remainder } = U.divide(p, q)
      expect(U.degree(remainder)).toBeLessThan(U.degree(q))
      expect(U.add(U.multiply(quotient, q), remainder)).toEqual(p)
    })
  })

  it('finds common roots', () => {
    forAll([roots], (shared) => {
      const [p, q] = [100, 101].map((root) => U.fromRoots([...shared, rational(root)]))
      expect(U.gcd(p, q)).toEqual(U.fromRoots(shared))
    })
  })
})
