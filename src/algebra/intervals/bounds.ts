/** Intervals given by their two rational ends. */
import { absolute, bitLength } from '../integers'
import { Rational, rational } from '../rational'
import { Ball } from './ball'

export interface Bounds {
  readonly low: Rational
  readonly high: Rational
}

export function boundsOf(ball: Ball): Bounds {
  const [centre, width] = [ball.centre(), ball.halfWidth()]
  return { low: centre.subtract(width), high: centre.add(width) }
}

export function ballOf({ low, high }: Bounds, precision: number): Ball {
  const [centre, width] = [high.add(low), high.subtract(low)].map((x) =>
    Ball.rational(x, precision).timesPowerOfTwo(-1),
  )
  return centre.widen(width)
}

export function larger(a: Rational, b: Rational): Rational {
  return a.compare(b) < 0 ? b : a
}

export function smaller(a: Rational, b: Rational): Rational {
  return a.compare(b) < 0 ? a : b
}

/** log2 |x| to within 1; -Infinity for zero. */
export function binarySize({ numerator, denominator }: Rational): number {
  return numerator === 0n ? -Infinity : bitLength(absolute(numerator)) - bitLength(denominator)
}

/** A dyadic number that agrees with x to so many bits, and is not above it. */
export function roundedToBits(x: Rational, bits: number): Rational {
  if (x.isZero()) return x
  const unit = rational(2).power(binarySize(x) - bits - 1)
  return Rational.of(x.divide(unit).floor()).multiply(unit)
}

/** A point between 0 <= low < high: their mean, or about their geometric mean if they differ in scale. */
export function midpointOf(low: Rational, high: Rational): Rational {
  const isWide = !low.isZero() && binarySize(high) - binarySize(low) > 4
  return isWide ? rational(2).power((binarySize(low) + binarySize(high)) >> 1) : low.add(high).divide(rational(2))
}
