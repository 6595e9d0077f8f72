import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  compareNumbers,
  imaginaryPart,
  minimalPolynomial,
  nthRoot,
  realPart,
  realRootsOfPolynomial,
  rootOf,
  rootsOfPolynomial,
  rootsWithMultiplicities,
  sqrt,
} from '../../../src/algebra/algebraic'
import { collectAssumptions } from '../../../src/algebra/assumptions'
import { ONE, parseDecimal, rational, ZERO } from '../../../src/algebra/rational'
import * as U from '../../../src/algebra/univariate'
import { range } from '../../../src/core/arrays'
import { forAll } from '../../support/for-all'
import { a, b, c, combinations, i, plus, polynomial, root, rootNumber, tiny } from './values'

function expectSame(found, expected) {
  expect(found.map((x, k) => x.equals(expected[k]))).toEqual(expected.map(() => true))
}

/** The digits are those of PARI/GP. */
function expectDigits(x, re, im) {
  for (const [part, digits] of [
    [realPart(x), re],
    [imaginaryPart(x), im],
  ]) {
    const error = part.subtract(parseDecimal(digits))
    expect(['-1e-39', '1e-39'].map((bound) => compareNumbers(error, parseDecimal(bound)))).toEqual([1, -1])
  }
}

describe('numeric roots', () => {
  it('agree with PARI/GP to 39 places', () => {
    expectDigits(
      rootNumber(2, 1, 0, -1, -1),
      '-0.6623589786223730129804544272390486703672',
      '0.5622795120623012438991821449093730614978',
    )
    expectDigits(rootNumber(1, 1, 0, 0, 0, -1, 1), '-1.1673039782614186842560458998548421807206', '0')
    expectDigits(
      rootNumber(3, 3, 0, 0, -2, 0, 0, 5, -11),
      '-0.2556789014559720829738501824427778983187',
      '-1.2448670717663281534812464175376798090665',
    )
    expectDigits(
      root(plus(1, root(-4))),
      '1.2720196495140689642524224617374914917156',
      '0.7861513777574232860695585858429589295231',
    )
    expectDigits(
      nthRoot(rational(-2), 3),
      '0.6299605249474365823836053036391141752851',
      '1.0911236359717214035600726141898088813259',
    )
    expectDigits(
      nthRoot(plus(1, i), 5),
      '1.0585781527063764065995674240825283611608',
      '0.1676623082561809420066234217670524366830',
    )
  })

  it('recover planted algebraic roots in order, with multiplicity', () => {
    forAll(
      [fc.array(combinations([root(2), root(3), i]), { minLength: 1, maxLength: 3 })],
      (planted) => {
        const roots = [...planted, planted[0]].sort(compareNumbers)
        expectSame(rootsOfPolynomial(U.fromRoots(roots)), roots)
        const real = roots.filter((x, k) => x.sign() !== null && !(k > 0 && x.equals(roots[k - 1])))
        expectSame(realRootsOfPolynomial(U.fromRoots(roots)), real)
      },
      25,
    )
  })

  it('multiply back to a random polynomial', () => {
    forAll([fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 6 })], (coefficients) => {
      const p = polynomial(3, ...coefficients)
      expect(U.equal(U.fromRoots(rootsOfPolynomial(p)), U.monic(p))).toBe(true)
    })
  })

  it('are picked from the roots of the norm', () => {
    const p = polynomial(1, 0, root(2), 1)
    expect(U.equal(U.fromRoots(rootsOfPolynomial(p)), p)).toBe(true)
    const pair = [1, 3].map((k) => rootNumber(k, 1, 0, -1, -1))
    expectSame(rootsOfPolynomial(U.fromRoots(pair)), pair)
  })

  it("are exact for Wilkinson's polynomial, and ten turn complex when it is perturbed by 2^-23", () => {
    const integers = range(1, 21).map((k) => rational(k))
    const p = U.fromRoots(integers)
    expect(rootsOfPolynomial(p)).toEqual(integers)
    const perturbed = p.with(19, p[19].subtract(rational(2).power(-23)))
    expect(realRootsOfPolynomial(perturbed)).toHaveLength(10)
    expect(rootOf(perturbed, 20).toNumber()).toBeCloseTo(20.8469, 4)
  })

  it('are the signed sums of square roots for a Swinnerton-Dyer polynomial', () => {
    const sums = [2, 3, 5, 7].reduce((list, n) => list.flatMap((x) => [x.add(root(n)), x.subtract(root(n))]), [ZERO])
    const p = U.fromRoots(sums)
    expect(minimalPolynomial(sums[0])).toEqual(p.map((x) => x.numerator))
    expectSame(rootsOfPolynomial(p), sums.sort(compareNumbers))
  })

  it.each([7, 8, 9, 12, 15])('of s^%i - 1 are the powers of one', (m) => {
    const roots = rootsOfPolynomial([rational(-1), ...range(m - 1).map(() => ZERO), ONE])
    const powers = [ONE]
    while (powers.length < m) powers.push(powers.at(-1).multiply(roots[m - 2]))
    expectSame(roots, powers.sort(compareNumbers))
    roots.forEach((x, k) => {
      const y = roots[(3 * k + 2) % m]
      const [p, q, r, t] = [x, y].flatMap((w) => [realPart(w).toNumber(), imaginaryPart(w).toNumber()])
      expect(imaginaryPart(x.multiply(y)).toNumber()).toBeCloseTo(p * t + q * r, 12)
    })
  })

  it('of different factors interleave on one vertical line', () => {
    const roots = rootsOfPolynomial(U.multiply(polynomial(1, 0, 3, 0, 1), polynomial(1, 0, 1, 0)))
    const golden = plus(1, root(5)).divide(rational(2))
    const upper = [golden.reciprocal(), ONE, golden]
    const heights = [...upper.map((x) => x.negate()).reverse(), ZERO, ...upper]
    expectSame(
      roots,
      heights.map((x) => x.multiply(i)),
    )
  })

  it('lie on the side of the imaginary axis to which they were moved by 1e-30', () => {
    for (const sign of [-1, 0, 1]) {
      const shift = tiny.multiply(rational(sign))
      const p = U.composeQuotient(polynomial(1, 0, 6, 0, 9, 0, 1), [shift.negate(), ONE], [ONE])
      expect(rootsOfPolynomial(p).map(realPart)).toEqual(range(6).map(() => shift))
    }
  })

  it('are principal', () => {
    expect(
      [
        [-8, 3],
        [4, 4],
        [27, 3],
        [0, 5],
      ].map(([x, n]) => String(nthRoot(rational(x), n))),
    ).toEqual(['1 + sqrt(3)*i', 'sqrt(2)', '3', '0'])
    forAll([combinations([root(2), root(3), i])], (x) => {
      expect(sqrt(x).power(2).equals(x)).toBe(true)
      expect(compareNumbers(sqrt(x), ZERO)).toBe(x.isZero() ? 0 : 1)
    })
  })

  it('refuse what has no answer', () => {
    expect(() => rootsOfPolynomial([])).toThrow(/zero polynomial/)
    expect(() => rootNumber(3, 1, 0, 1)).toThrow(/from 1 to 2/)
    expect(() => rootNumber(1, 1, a, 1)).toThrow(/depends on a/)
    expect(() => nthRoot(ONE, 0)).toThrow(/positive integer/)
    expect(() => minimalPolynomial(a)).toThrow(/not an algebraic number/)
  })
})

describe('roots with symbols', () => {
  it.each([
    [polynomial(a, b, c)],
    [polynomial(1, 0, b, 0, c)],
    [polynomial(1, i.multiply(a), root(b))],
    [U.multiply(polynomial(1, a, 1), polynomial(1, 0, -1, -1))],
    [U.fromRoots([a, a, root(2).multiply(b), root(c)])],
  ])('multiply back in case %#', (p) => expect(U.equal(U.fromRoots(rootsOfPolynomial(p)), U.monic(p))).toBe(true))

  it('take squares out of the discriminant, and come after the numbers', () => {
    const p = U.multiply(polynomial(1, 0, a.power(2)), polynomial(1, 2, 1))
    const found = rootsWithMultiplicities(p).map((entry) => [String(entry.root), entry.multiplicity])
    expect(found).toEqual([
      ['-1', 2],
      ['-i*a', 1],
      ['i*a', 1],
    ])
  })

  it('assume only that the degree holds', () => {
    expect(collectAssumptions(() => rootsOfPolynomial(polynomial(a, b, c))).nonzero.map(String)).toEqual(['a'])
  })

  it('name a factor that cannot be solved', () => {
    expect(() => rootsOfPolynomial(polynomial(1, 0, b, c, 0))).toThrow(/not s\^3 \+ b\*s \+ c$/)
  })
})

it('finds the minimal polynomials that PARI/GP finds', () => {
  const x = rootNumber(2, 1, 0, 0, 0, -1, 1)
  expect(minimalPolynomial(x.power(2).add(x.divide(rational(2))))).toEqual([-47n, 50n, 48n, -64n, 0n, 32n])
  expect(minimalPolynomial(root(2).add(nthRoot(rational(2), 3)))).toEqual([-4n, -24n, 12n, -4n, -6n, 0n, 1n])
})

it('finds a minimal polynomial behind a hidden relation', () => {
  expect(minimalPolynomial(rootNumber(4, 1, 0, -10, 0, 1).subtract(root(2)))).toEqual([-3n, 0n, 1n])
  expect(minimalPolynomial(rational(-2, 3))).toEqual([2n, 3n])
})
