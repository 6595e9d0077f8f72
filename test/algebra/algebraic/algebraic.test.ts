import { describe, expect, it } from 'vitest'
import { imaginaryPart, nthRoot, realPart, rootsOfPolynomial, sqrt } from '../../../src/algebra/algebraic'
import { ONE, product, rational, sum, ZERO } from '../../../src/algebra/rational'
import * as U from '../../../src/algebra/univariate'
import { range } from '../../../src/core/arrays'
import { rationals } from '../../support/arbitraries'
import { itIsAField } from '../../support/field-axioms'
import { forAll } from '../../support/for-all'
import { a, at, b, c, combinations, i, plus, polynomial, root, rootNumber, s, tiny } from './values'

const cubicRoots = rootsOfPolynomial(polynomial(2, 0, -1, -3))
const FIELDS = {
  'square roots': [root(2), root(6), root(15), i],
  'the roots of a cubic': [...cubicRoots, i],
  'roots of unity': [...rootsOfPolynomial(polynomial(1, 1, 1, 1, 1)), root(5)],
  'roots in mirror pairs': rootsOfPolynomial(polynomial(1, 4, 9, 10, 5)),
  'hidden relations': [root(2), root(3), rootNumber(4, 1, 0, -10, 0, 1)],
  'nested square roots': [root(plus(2, root(2))), root(plus(2, root(2).negate())), root(plus(1, i))],
  'numbers and symbols': [root(2), i, a, plus(s, root(2)).reciprocal()],
  'hidden relations and symbols': [root(2), rootNumber(4, 1, 0, 0, 0, -2), plus(s, 1).reciprocal()],
  'square roots of symbols': [root(2), a, root(plus(a, 1)), root(b.reciprocal())],
}

describe.each(Object.entries(FIELDS))('with %s', (_, values) => {
  const scalars = combinations(values)
  itIsAField(scalars)

  it('conjugates sums and products', () => {
    const point = at({ a: -3, b: -5, s: 7 })
    forAll(
      [scalars, scalars],
      (x, y) => {
        const [first, second] = [x, y].map((value) => value.substitute(point).conjugate())
        expect(x.multiply(y).add(x).conjugate().substitute(point).equals(first.multiply(second).add(first))).toBe(true)
      },
      15,
    )
  })
})

describe('zero test and sign', () => {
  const theta = rootNumber(4, 1, 0, -10, 0, 1)

  it('finds hidden zeros, and makes them rational', () => {
    const both = plus(root(2), root(3))
    for (const same of [theta, root(plus(5, root(24)))]) expect(same.subtract(both)).toEqual(ZERO)
    expect(
      root(plus(2, root(2)))
        .multiply(root(plus(2, root(2).negate())))
        .divide(root(2)),
    ).toEqual(ONE)
    expect(nthRoot(plus(2, root(5)), 3).subtract(nthRoot(plus(-2, root(5)), 3))).toEqual(ONE)
  })

  it('relates square roots with large prime factors', () => {
    const [p, q] = [1000003n, 998244353n]
    expect(
      root(p * q)
        .divide(root(p))
        .divide(root(q)),
    ).toEqual(ONE)
    expect(root(p * p * q).divide(root(q))).toEqual(rational(p))
  })

  it('tells near-zeros from zero', () => {
    for (const sign of [-1, 1]) {
      const shift = tiny.multiply(rational(sign))
      expect(
        plus(root(2), root(plus(3, shift)))
          .subtract(theta)
          .sign(),
      ).toBe(sign)
      expect(
        root(plus(5, root(24), shift.power(5)))
          .subtract(theta)
          .sign(),
      ).toBe(sign)
      expect(plus(theta, i.multiply(shift)).sign()).toBe(null)
    }
  })

  it('keeps the digits of a tiny difference', () => {
    expect(root(plus(1, tiny)).subtract(ONE).toNumber()).toBe(5e-31)
  })

  it('gives a sign to a real number made of complex ones', () => {
    const [x, y] = cubicRoots
    expect([x.multiply(y).sign(), x.subtract(y).power(2).sign(), x.sign()]).toEqual([1, -1, null])
    expect(() => x.toNumber()).toThrow(/not a real number/)
  })

  it('cancels a symbol that only a hidden relation removes', () => {
    const value = plus(theta.multiply(s), root(2), root(3)).divide(plus(s, 1))
    expect(value.symbols()).toEqual([])
    expect(value.equals(theta)).toBe(true)
  })

  it('refuses a field that is too large', () => {
    const roots = rootsOfPolynomial(polynomial(1, ...range(22).map(() => 0), -1, -1))
    expect(() => product(roots)).toThrow(expect.objectContaining({ code: 'limit' }))
    expect(() => plus(1, root(2)).power(1e9)).toThrow(expect.objectContaining({ code: 'limit' }))
  })
})

describe('several roots of one polynomial', () => {
  const CASES = [
    [2, 0, -1, -3],
    [1, 0, 0, -1, -1],
    [1, 0, -10, 0, 1],
    [1, 0, -3, 1],
    [1, 1, 1, 1, 1, 1, 1],
  ]

  it.each(CASES.map((p) => [p]))('inverts the Vandermonde matrix of %j by elimination', (coefficients) => {
    const roots = rootsOfPolynomial(polynomial(...coefficients))
    const n = roots.length
    // Rows of [T, M T] for the companion matrix M; elimination leaves [I, inv(T) M T].
    let rows = range(n).map((k) => [...roots.map((x) => x.power(k)), ...roots.map((x) => x.power(k + 1))])
    for (const k of range(n)) {
      const scale = rows[k][k].reciprocal()
      const pivot = rows[k].map((x) => x.multiply(scale))
      rows = rows.map((row, j) => (j === k ? pivot : row.map((x, l) => x.subtract(row[k].multiply(pivot[l])))))
    }
    rows.forEach((row, j) => range(n).forEach((k) => expect(row[n + k].equals(j === k ? roots[k] : ZERO)).toBe(true)))
  })

  it('sums the residues of s^11 / p at degree 12 to one over the leading coefficient', () => {
    const p = polynomial(3, 1, 0, 0, 0, 2, 0, 0, 0, 0, 0, -1, 5)
    const residues = rootsOfPolynomial(p).map((x) => x.power(11).divide(U.evaluate(U.derivative(p), x)))
    expect(sum(residues)).toEqual(rational(1, 3))
  })

  it('multiplies all 16 primitive 17th roots of unity', () => {
    expect(product(rootsOfPolynomial(range(17).map(() => ONE)).map((x) => ONE.subtract(x)))).toEqual(rational(17))
  })
})

describe('with symbols', () => {
  it('cancels over the field of the coefficients', () => {
    const pole = s.subtract(root(2))
    expect(String(plus(s.power(2), -2).divide(pole))).toBe('s + sqrt(2)')
    expect(pole.reciprocal().asQuotient().map(String)).toEqual(['1', 's - sqrt(2)'])
    expect(String(pole.reciprocal().substitute(at({ s: root(2).negate() })))).toBe('-sqrt(2)/4')
    expect(() => pole.reciprocal().substitute(at({ s: root(2) }))).toThrow(
      /denominator of 1\/\(s - sqrt\(2\)\) is zero/,
    )
    expect(() => a.divide(plus(a, b.multiply(i))).substitute(at({ a: 0, b: 0 }))).toThrow(/denominator/)
    expect(
      plus(1, root(a))
        .reciprocal()
        .substitute(at({ a: 1 })),
    ).toEqual(rational(1, 2))
  })

  it('does not take sqrt(a^2) for a, nor their difference for a pivot', () => {
    const modulus = root(a.power(2))
    expect(modulus.substitute(at({ a: -3 }))).toEqual(rational(3))
    expect([modulus.zeroTest(), modulus.subtract(a).zeroTest()]).toEqual([false, null])
    expect(() => modulus.subtract(a).reciprocal()).toThrow(expect.objectContaining({ code: 'undecided' }))
    expect(
      root(a)
        .multiply(root(b))
        .subtract(root(a.multiply(b)))
        .zeroTest(),
    ).toBe(null)
  })

  it('takes square roots that commute with substitution', () => {
    forAll([combinations([a, b.reciprocal(), i, root(a)]), rationals, rationals], (x, p, q) => {
      if (p.isZero() || q.isZero()) return
      const point = at({ a: p, b: q })
      expect(
        sqrt(x)
          .substitute(point)
          .equals(sqrt(x.substitute(point))),
      ).toBe(true)
    })
  })

  it('differentiates by the product and chain rules', () => {
    const scalars = combinations(FIELDS['square roots of symbols'])
    forAll([scalars, scalars], (x, y) => {
      const rate = x
        .derivative('a')
        .multiply(y)
        .add(x.multiply(y.derivative('a')))
      expect(x.multiply(y).derivative('a').equals(rate)).toBe(true)
    })
    expect(
      root(plus(1, root(a)))
        .derivative('a')
        .substitute(at({ a: 9 })),
    ).toEqual(rational(1, 24))
  })

  it('gives coefficients only of polynomials', () => {
    expect(plus(s, root(a)).power(2).coefficientsIn('s').map(String)).toEqual(['a', '2*sqrt(a)', '1'])
    expect([root(a).coefficientsIn('a'), i.divide(s).coefficientsIn('s')]).toEqual([undefined, undefined])
    expect(root(b).divide(a).symbols()).toEqual(['a', 'b'])
  })

  it('splits real and imaginary parts', () => {
    const value = plus(a, b.multiply(i)).power(2)
    expect([realPart(value), imaginaryPart(value)].map(String)).toEqual(['a^2 - b^2', '2*a*b'])
    expect([4, -4].map((x) => String(realPart(root(a)).substitute(at({ a: x }))))).toEqual(['2', '0'])
  })
})

it.each([
  [root(8), '2*sqrt(2)'],
  [root(-3), 'sqrt(3)*i'],
  [root(2).multiply(root(3)), 'sqrt(6)'],
  [root(rational(9, 8)), '3*sqrt(2)/4'],
  [plus(root(-4), -1), '-1 + 2*i'],
  [plus(root(5), 1).divide(rational(2)), '(1 + sqrt(5))/2'],
  [plus(i, root(10), root(3), 1), '1 + sqrt(3) + sqrt(10) + i'],
  [root(plus(3, root(-16))), '2 + i'],
  [root(plus(3, root(8).negate())), '-1 + sqrt(2)'],
  [root(plus(1, root(2))), 'sqrt(1 + sqrt(2))'],
  [rootNumber(2, 1, 0, -1, -1), 'root(s^3 - s - 1, 2)'],
  [root(b.power(2).subtract(c.multiply(rational(4)))), 'sqrt(b^2 - 4*c)'],
])('prints case %# as expected', (value, text) => expect(String(value)).toBe(text))
