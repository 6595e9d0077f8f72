import fc from 'fast-check'
import { expect, it } from 'vitest'
import { sqrt } from '../../src/algebra/algebraic'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import * as U from '../../src/algebra/univariate'
import { range } from '../../src/core/arrays'
import { Disk, HalfPlane } from '../../src/spectrum/region'
import { countRoots } from '../../src/spectrum/root-count'
import { forAll } from '../support/for-all'
import { complex, halves, integers, pair, points, productOf, realPolynomials, TINY } from './planted-roots'

const [LEFT, UNIT] = [new HalfPlane(ZERO), new Disk(ZERO, ONE)]
const counts = (inside, boundary, outside) => ({ inside, boundary, outside })
const tally = (signs) => counts(...[-1, 0, 1].map((sign) => signs.filter((other) => other === sign).length))
const radii = fc.integer({ min: 1, max: 5 }).map((k) => rational(k, 2))
const diskSide =
  ([x, y], radius) =>
  ([re, im]) =>
    re.subtract(x).power(2).add(im.subtract(y).power(2)).compare(radius.power(2))

it('counts planted roots of real polynomials', () => {
  forAll(
    [realPolynomials(7), halves, radii],
    ({ p, roots }, x, radius) => {
      expect(countRoots(p, new HalfPlane(x))).toEqual(tally(roots.map(([re]) => re.compare(x))))
      expect(countRoots(p, new Disk(x, radius))).toEqual(tally(roots.map(diskSide([x, ZERO], radius))))
    },
    300,
  )
})

it('counts planted roots with complex coefficients and centres', () => {
  forAll([fc.array(points, { maxLength: 5 }), points, radii], (roots, centre, radius) => {
    const p = U.fromRoots(roots.map((root) => complex(...root)))
    expect(countRoots(p, new HalfPlane(centre[0]))).toEqual(tally(roots.map(([re]) => re.compare(centre[0]))))
    expect(countRoots(p, new Disk(complex(...centre), radius))).toEqual(tally(roots.map(diskSide(centre, radius))))
  })
})

it('counts the roots of s^n + 1 and s^n - 2, whose tables are singular throughout', () => {
  for (const n of range(1, 14)) {
    const binomial = (constant) => integers(constant, ...range(n - 1).map(() => 0), 1)
    const side = (turns) => Math.sign(Math.round(1e6 * Math.cos((Math.PI * turns) / n)))
    expect(countRoots(binomial(1), LEFT)).toEqual(tally(range(n).map((k) => side(2 * k + 1))))
    expect(countRoots(binomial(-2), LEFT)).toEqual(tally(range(n).map((k) => side(2 * k))))
    expect(countRoots(binomial(1), UNIT)).toEqual(counts(0, n, 0))
  }
})

it("places the roots of Wilkinson's polynomial", () => {
  const p = U.fromRoots(range(1, 21).map((k) => rational(k)))
  expect(countRoots(p, new HalfPlane(rational(15)))).toEqual(counts(14, 1, 5))
  expect(countRoots(p, new Disk(rational(10), rational(3)))).toEqual(counts(5, 2, 13))
  expect(countRoots(p, new HalfPlane(rational(15).add(TINY)))).toEqual(counts(15, 0, 5))
})

it('tells roots 1e-30 from the edge from those on it', () => {
  const near = [TINY.negate(), ZERO, TINY]
  const stable = U.fromRoots(range(2, 30).map((k) => rational(-1, k)))
  expect(countRoots(productOf([stable, ...near.map((re) => pair(re, ONE))]), LEFT)).toEqual(counts(30, 2, 2))
  const nearCircle = near.map((offset) => pair(rational(3, 5).add(offset), rational(4, 5)))
  expect(countRoots(productOf([stable, ...nearCircle]), UNIT)).toEqual(counts(30, 2, 2))
})

it('places the roots of a Swinnerton-Dyer polynomial against an algebraic edge', () => {
  const [two, three, five] = integers(2, 3, 5).map((x) => sqrt(x))
  const p = integers(576, 0, -960, 0, 352, 0, -40, 0, 1)
  expect(countRoots(p, new HalfPlane(two.add(three).add(five)))).toEqual(counts(7, 1, 0))
  expect(countRoots(p, new Disk(five, two.add(three)))).toEqual(counts(3, 2, 3))
})

it('refuses the zero polynomial, symbols and impossible regions', () => {
  expect(() => countRoots([], LEFT)).toThrow('zero polynomial')
  expect(() => countRoots([symbol('k'), ONE], LEFT)).toThrow('depends on k')
  expect(() => new Disk(ZERO, ZERO)).toThrow('must be positive')
  expect(() => new HalfPlane(complex(ONE, ONE))).toThrow('must be real')
  expect(() => new HalfPlane(symbol('s'))).toThrow('reserved')
})
