/** The level gamma that a bound or a design is asked for, or reports. */
import { fail } from '../../core/errors'
import { decimalExponent } from '../../algebra/decimal-text'
import { boundsOf } from '../../algebra/intervals/bounds'
import { Rational, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'

const LEVEL_DIGITS = 6

export function requirePositiveLevel(gamma?: Scalar): void {
  if (gamma && gamma.sign() !== 1) fail('argument', `gamma must be a positive number, but it is ${gamma.toString()}`)
}

export function isProvedBelow(value: Scalar, level: Scalar): boolean {
  return level.subtract(value).sign() === 1
}

/** A short decimal strictly above a number that is not negative. */
export function levelAbove(value: Scalar): Rational {
  const { high } = boundsOf(value.enclose(96).re)
  const unit = rational(10).power((high.isZero() ? 0 : decimalExponent(high)) + 1 - LEVEL_DIGITS)
  return Rational.of(high.divide(unit).floor() + 1n).multiply(unit)
}

/** A short decimal whose square is strictly above a number. */
export function levelAboveRoot(square: Scalar): Rational {
  return levelAbove(boundsOf(square.enclose(96).re.sqrt()).high)
}
