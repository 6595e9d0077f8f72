/** Short rationals near a number. */
import { decimalExponent, roundToPlace } from './decimal-text'
import { Rational, rational } from './rational'

/** The first convergent of the continued fraction that lies within the tolerance. */
export function simplestNear(value: Rational, tolerance: Rational): Rational {
  let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n]
  for (let rest = value; ; rest = rest.subtract(Rational.of(rest.floor())).reciprocal()) {
    ;[p, q, previousP, previousQ] = [rest.floor() * p + previousP, rest.floor() * q + previousQ, p, q]
    if (Rational.of(p, q).subtract(value).abs().compare(tolerance) <= 0) return Rational.of(p, q)
  }
}

/** About one number in so many lies as near to so small a fraction by chance. */
const COINCIDENCE = 10_000n

/**
 * A rational within 10^place / 2 of the value: a small fraction such as 1/3 where one stands out, and otherwise the
 * decimal that ends at that place, so that the entries of a matrix share their denominator.
 */
export function shortRational(value: Rational, place: number): Rational {
  const tolerance = rational(10).power(place).multiply(rational(1, 2))
  const simplest = simplestNear(value, tolerance)
  const standsOut = tolerance.multiply(Rational.of(COINCIDENCE * simplest.denominator ** 2n)).floor() === 0n
  return standsOut ? simplest : roundToPlace(value, place)
}

/** `shortRational` at so many significant digits, but at no place below `lowestPlace`. */
export function toSignificant(value: Rational, digits: number, lowestPlace = -Infinity): Rational {
  return value.isZero() ? value : shortRational(value, Math.max(decimalExponent(value) + 1 - digits, lowestPlace))
}
