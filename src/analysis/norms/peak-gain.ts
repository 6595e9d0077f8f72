/** The largest squared singular value over all frequencies, from a gain polynomial. */
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { minimalPolynomial, realRootsOfPolynomial } from '../../algebra/algebraic'
import { factorPolynomial, squareFreeFactors } from '../../algebra/factor'
import { bitLength } from '../../algebra/integers'
import * as P from '../../algebra/polynomial'
import type { Polynomial } from '../../algebra/polynomial'
import { gcdOfAll } from '../../algebra/polynomial-gcd'
import { ONE, Rational, rational, ZERO } from '../../algebra/rational'
import { discriminant, resultant } from '../../algebra/resultant'
import { type IntegerPolynomial, squareFreePart } from '../../algebra/roots/integer-polynomial'
import { isolateRealRoots, refineRealRoot, type RootInterval } from '../../algebra/roots/real-roots'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import { binarySize, type Bounds, larger, midpointOf, roundedToBits } from '../../algebra/intervals/bounds'
import { FREQUENCY, integerCoefficients, leadingSlice, LEVEL, sliceAt } from './gain-polynomial'

/**
 * Bounds on the peak that agree to so many bits. The lower one is attained at a rational frequency, and no singular value
 * reaches the upper one: the level-set iteration of Bruinsma and Steinbuch (A fast algorithm to compute the H∞-norm of a
 * transfer function matrix, 1990), with the crossings isolated exactly.
 */
export function enclosePeak(gains: Polynomial, bits: number, recorder?: Recorder): Bounds {
  if (P.coefficientsIn(gains, LEVEL).filter((c) => c !== 0n).length === 1) return { low: ZERO, high: ZERO }
  const gainAt = (x: Rational): Rational => largestRoot(sliceAt(gains, FREQUENCY, x), bits + 4)
  let low = larger(gainAt(ZERO), largestRoot(leadingSlice(gains, FREQUENCY), bits + 4))
  for (let x = 1; low.isZero(); x++) low = gainAt(rational(x))
  for (;;) {
    const level = roundedToBits(low.multiply(ONE.add(rational(2).power(-bits))), bits + 4)
    const crossings = positiveRoots(sliceAt(gains, LEVEL, level), bits)
    recorder?.note(
      crossings.length === 0
        ? `No singular value reaches $h \\approx ${level.toNumber().toPrecision(12)}$, since $\\Phi$ has no root $x \\ge 0$ there.`
        : `At $h \\approx ${level.toNumber().toPrecision(12)}$ there are ${crossings.length} crossings; take the largest gain between them.`,
    )
    if (crossings.length === 0) return { low, high: level }
    const between = crossings.slice(1).flatMap(({ low: to }, k) => {
      const from = crossings[k].high
      const [scaled, plain] = [midpointOf(from, to), from.add(to).divide(rational(2))]
      return scaled.equals(plain) ? [plain] : [scaled, plain]
    })
    low = between.map(gainAt).reduce(larger, level)
  }
}

function positiveRoots(p: IntegerPolynomial, bits: number): RootInterval[] {
  const simple = squareFreePart(p)
  return isolateRealRoots(simple)
    .filter(({ high }) => high.sign() > 0)
    .map((root) => narrowed(simple, root, bits))
}

/** A lower bound, good to so many bits, on the largest root of a polynomial whose roots are real and not negative. */
function largestRoot(p: IntegerPolynomial, bits: number): Rational {
  const simple = squareFreePart(p)
  return narrowed(simple, isolateRealRoots(simple).at(-1)!, bits).low
}

function narrowed(p: IntegerPolynomial, interval: RootInterval, bits: number): RootInterval {
  let root = interval
  while (binarySize(root.high.subtract(root.low)) > binarySize(root.low) - bits - 2) {
    root = refineRealRoot(p, root, Math.max(1, bits + 8 - binarySize(root.high)))
  }
  return root
}

/** Up to this product of its two degrees, and these bits in a coefficient, a peak between the ends is sought exactly. */
const MOST_EXACT_SIZE = 12
const MOST_EXACT_BITS = 400

/** A squared peak of a higher degree than this is given in decimals instead. */
const MOST_EXACT_DEGREE = 4

/** The peak as an algebraic number, if it lies at an end of the frequency axis or has a low degree. */
export function exactPeak(gains: Polynomial, bounds: Bounds, recorder?: Recorder): Scalar | undefined {
  if (bounds.high.isZero()) return ZERO
  const moving = P.divideExactly(gains, gcdOfAll(P.coefficientsIn(gains, FREQUENCY)))
  const ends = [sliceAt(gains, FREQUENCY, ZERO), leadingSlice(gains, FREQUENCY)]
  const atEnd = ends
    .flatMap((end) => rootsWithin(end, bounds).slice(-1))
    .find((level) => isNeverExceeded(moving, level))
  if (atEnd) {
    recorder?.note('The gain at an end of the frequency axis is nowhere exceeded.', { h: atEnd })
    return atEnd
  }
  const branches = P.divideExactly(moving, gcdOfAll(P.coefficientsIn(moving, LEVEL)))
  const size = P.degreeIn(branches, FREQUENCY) * P.degreeIn(branches, LEVEL)
  if (size > MOST_EXACT_SIZE || bitLength(P.height(branches)) > MOST_EXACT_BITS) return undefined
  const simple = squareFreeFactors(branches).factors.reduce<Polynomial>((p, { factor }) => P.multiply(p, factor), 1n)
  const factors = factorPolynomial(discriminant(simple, FREQUENCY)).factors.map(({ factor }) =>
    integerCoefficients(factor),
  )
  const candidates = factors.flatMap((factor) => rootsWithin(factor, bounds).map((level) => ({ factor, level })))
  certify(candidates.length > 0, 'a peak between the ends is a root of the discriminant')
  const [{ factor, level }] = candidates
  if (candidates.length > 1 || factor.length - 1 > MOST_EXACT_DEGREE) return undefined
  recorder?.note('At the peak two crossings meet. One root of the discriminant of $\\Phi$ lies between the bounds.', {
    h: level,
  })
  return level
}

function rootsWithin(p: IntegerPolynomial, { low, high }: Bounds): Scalar[] {
  const roots = realRootsOfPolynomial(p.map((c) => Rational.of(c)))
  return roots.filter((root) => root.subtract(low).sign() !== -1 && root.subtract(high).sign() !== 1)
}

/**
 * Whether no root h lies above the level for any x > 0. That can change only where the level is a root, so one point of each
 * stretch between such places decides; there the roots are real, and all lie below if no Taylor coefficient is negative.
 */
function isNeverExceeded(moving: Polynomial, level: Scalar): boolean {
  const meetings = resultant(moving, P.fromCoefficients(LEVEL, minimalPolynomial(level)), LEVEL)
  const places = positiveRoots(integerCoefficients(meetings), 4)
  const samples = [ZERO, ...places.map(({ high }) => high)].map((start, k) =>
    k < places.length ? midpointOf(start, places[k].low) : start.add(ONE),
  )
  return samples.every((x) => {
    const slice = U.monic(sliceAt(moving, FREQUENCY, x).map((c) => Rational.of(c)))
    return U.composeQuotient(slice, [level, ONE], [ONE]).every((c) => c.sign() !== -1)
  })
}
