/** Rationals as decimal text. A place is the power of ten of the last digit. */
import { bitLength } from './integers'
import { Rational, rational } from './rational'

function powerOfTen(exponent: number): Rational {
  return rational(10).power(exponent)
}

/** floor(log10 |x|); -Infinity for zero. */
export function decimalExponent(x: Rational): number {
  if (x.numerator === 0n) return -Infinity
  let exponent = Math.floor((bitLength(x.numerator) - bitLength(x.denominator) + 1) * Math.log10(2))
  while (x.abs().compare(powerOfTen(exponent)) < 0) exponent--
  return exponent
}

/** The nearest multiple of 10^place; a tie goes away from zero. */
export function roundToPlace(x: Rational, place: number): Rational {
  const units = x.abs().multiply(powerOfTen(-place)).add(rational(1, 2)).floor()
  return Rational.of(x.numerator < 0n ? -units : units).multiply(powerOfTen(place))
}

/** A multiple of 10^place, with all digits down to that place. */
export function decimalText(x: Rational, place: number): string {
  if (x.numerator === 0n) return '0'
  const digits = x.abs().multiply(powerOfTen(-place)).numerator.toString()
  const exponent = digits.length - 1 + place
  const pointed = (text: string, decimals: number): string =>
    decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`
  const isPlain = place <= 0 && exponent >= -5
  const size = isPlain
    ? pointed(digits.padStart(1 - place, '0'), -place)
    : `${pointed(digits, digits.length - 1)}e${exponent}`
  return x.numerator < 0n ? `-${size}` : size
}

/** A bound with two digits at most, not below x >= 0: `1.3e-16`. */
export function roundedUp(x: Rational): string {
  if (x.numerator === 0n) return '0'
  const place = decimalExponent(x) - 1
  const digits = (-x.negate().multiply(powerOfTen(-place)).floor()).toString()
  return `${digits[0]}${digits[1] === '0' ? '' : `.${digits[1]}`}e${place + digits.length - 1}`
}

/** All digits of a rational whose decimal expansion ends within 100 places; otherwise undefined. */
export function terminatingText(x: Rational): string | undefined {
  let places = 0
  for (let unit = 1n; unit % x.denominator !== 0n; unit *= 10n) if (++places > 100) return undefined
  return decimalText(x, -places)
}
