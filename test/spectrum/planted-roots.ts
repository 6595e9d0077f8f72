import fc from 'fast-check'
import { IMAGINARY_UNIT } from '../../src/algebra/algebraic'
import { ONE, rational } from '../../src/algebra/rational'
import * as U from '../../src/algebra/univariate'

export const complex = (re, im) => re.add(im.multiply(IMAGINARY_UNIT))
export const integers = (...coefficients) => coefficients.map((c) => rational(c))
export const TINY = rational(1n, 10n ** 30n)

/** The real polynomial with the roots re +- i im. */
export const pair = (re, im) => [re.power(2).add(im.power(2)), re.multiply(rational(-2)), ONE]
export const productOf = (factors) => factors.reduce(U.multiply, [ONE])

/** Halves from a range so small that repeated, mirrored and boundary roots are common. */
export const halves = fc.integer({ min: -4, max: 4 }).map((k) => rational(k, 2))
export const points = fc.tuple(halves, halves)

/** A real polynomial and its roots, as pairs of a real and an imaginary part. */
export const realPolynomials = (maxLength) =>
  fc.array(points, { maxLength }).map((list) => ({
    p: productOf(list.map(([re, im]) => (im.isZero() ? [re.negate(), ONE] : pair(re, im)))),
    roots: list.flatMap(([re, im]) => (im.isZero() ? [im] : [im, im.negate()]).map((part) => [re, part])),
  }))
