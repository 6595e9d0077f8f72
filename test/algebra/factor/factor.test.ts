import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { factorPolynomial, squareFreeFactors } from '../../../src/algebra/factor'
import * as P from '../../../src/algebra/polynomial'
import { resultant } from '../../../src/algebra/resultant'
import { range } from '../../../src/core/arrays'
import { nonzeroPolynomials } from '../../support/arbitraries'
import { forAll } from '../../support/for-all'

const [s, a, b] = ['s', 'a', 'b'].map(P.variable)
const inS = (...coefficients) => P.fromCoefficients('s', coefficients.map(BigInt))
const product = (factors) => factors.reduce(P.multiply, 1n)
const sum = (...terms) => terms.reduce(P.add, 0n)
const expand = ({ content, factors }) => product([content, ...factors.map((f) => P.power(f.factor, f.multiplicity))])
const degrees = (p) => factorPolynomial(p).factors.map(({ factor }) => P.degreeIn(factor, 's'))

function expectFactors(planted) {
  const found = factorPolynomial(product(planted)).factors.flatMap((f) => range(f.multiplicity).map(() => f.factor))
  expect(found).toHaveLength(planted.length)
  for (const factor of planted) expect(found).toContainEqual(P.primitivePart(factor))
}

/** The minimal polynomial of the sum of the square roots of some primes. */
function swinnertonDyer(primes) {
  const adjoin = (p, prime) => resultant(P.substitute(p, 's', P.add(s, a)), P.add(P.power(a, 2), BigInt(-prime)), 'a')
  return primes.reduce(adjoin, s)
}

/** Irreducible by Eisenstein's criterion at 2. */
const eisenstein = (maxLength, size) =>
  fc
    .tuple(fc.bigInt(-size, size), fc.array(fc.bigInt(-size, size), { maxLength, size: 'max' }), fc.bigInt(0n, size))
    .map(([last, middle, lead]) => inS(4n * last + 2n, ...middle.map((c) => 2n * c), 2n * lead + 1n))

describe('factoring in one variable', () => {
  it('keeps integers, signs and powers of the variable apart', () => {
    expect(factorPolynomial(0n)).toEqual({ content: 0n, factors: [] })
    expect(factorPolynomial(-6n)).toEqual({ content: -6n, factors: [] })
    expect(factorPolynomial(inS(0, 0, 6, 0, -6))).toEqual({
      content: -6n,
      factors: [
        { factor: s, multiplicity: 2 },
        { factor: inS(1, 1), multiplicity: 1 },
        { factor: inS(-1, 1), multiplicity: 1 },
      ],
    })
  })

  it('recovers planted irreducible factors', () => {
    forAll([fc.array(eisenstein(7, 50n), { maxLength: 5 })], expectFactors)
    forAll([fc.array(eisenstein(30, 10n ** 40n), { minLength: 2, maxLength: 3 })], expectFactors, 4)
  })

  it("splits Wilkinson's polynomial", () => expectFactors(range(1, 41).map((k) => inS(-k, 1))))

  it('splits s^105 - 1 into cyclotomic polynomials', () => {
    expect(degrees(P.add(P.power(s, 105), -1n))).toEqual([1, 2, 4, 6, 8, 12, 24, 48])
  })

  it('recombines Swinnerton-Dyer polynomials, which split modulo every prime', () => {
    expect(degrees(swinnertonDyer([2, 3, 5, 7, 11, 13]))).toEqual([64])
    expectFactors([swinnertonDyer([2, 3, 5, 7]), swinnertonDyer([2, 3, 11]), swinnertonDyer([3, 5, 7, 13]), inS(3, 7)])
  })

  it('refuses a hopeless degree', () => {
    expect(() => factorPolynomial(P.add(P.power(s, 5000), 3n))).toThrow(expect.objectContaining({ code: 'limit' }))
  })
})

describe('factoring in several variables', () => {
  it('recovers planted factors', () => {
    // u s^n + a (1 + a v) with u free of a is irreducible by Eisenstein's criterion at a; u divides v to keep it primitive.
    const irreducible = fc
      .tuple(
        nonzeroPolynomials(['b', 'c'], { terms: 2 }),
        nonzeroPolynomials(['a', 'b', 'c'], { terms: 2, degree: 1 }),
        fc.integer({ min: 1, max: 3 }),
      )
      .map(([u, v, n]) => sum(P.multiply(u, P.power(s, n)), a, product([a, a, u, v])))
    forAll([fc.array(irreducible, { minLength: 2, maxLength: 3 })], expectFactors, 25)
  })

  it('multiplies back, and finds the factors of both operands in a product', () => {
    const count = (p) => factorPolynomial(p).factors.reduce((total, f) => total + f.multiplicity, 0)
    forAll([nonzeroPolynomials(), nonzeroPolynomials()], (p, q) => {
      expect(expand(factorPolynomial(P.multiply(p, q)))).toEqual(P.multiply(p, q))
      expect(count(P.multiply(p, q))).toBe(count(p) + count(q))
    })
  })

  it('splits a^12 - s^12', () =>
    expect(degrees(P.subtract(P.power(a, 12), P.power(s, 12)))).toEqual([1, 1, 2, 2, 2, 4]))

  it('handles 25 symbols', () => {
    const x = range(25).map((k) => P.variable(`x${k}`))
    const cycle = (step) => sum(...x.map((name, k) => product([name, x[(k + step) % 25], BigInt(k + step)])))
    expectFactors([cycle(1), cycle(2), sum(...x)])
    expectFactors([sum(...x.map((name) => P.power(name, 3)))])
  })
})

it('groups square-free factors by multiplicity', () => {
  const [once, twice] = [product([b, P.add(s, 1n)]), product([P.add(s, a), P.add(a, b), P.add(s, 2n)])]
  expect(squareFreeFactors(product([-4n, once, twice, twice]))).toEqual({
    content: -4n,
    factors: [
      { factor: once, multiplicity: 1 },
      { factor: twice, multiplicity: 2 },
    ],
  })
})
