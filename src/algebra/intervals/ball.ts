/** Real intervals in binary floating point. Every operation gives an interval that holds the true result. */
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Sign } from '../../core/truth'
import { checkpoint } from '../../core/time-budget'
import { absolute, bitLength, integerRoot, signOfInteger } from '../integers'
import { Rational } from '../rational'

/** The numbers (middle ± radius) * 2^exponent. Results keep `precision` leading bits. */
export class Ball {
  private constructor(
    readonly middle: bigint,
    readonly radius: bigint,
    readonly exponent: number,
    readonly precision: number,
  ) {}

  static of(middle: bigint, radius: bigint, exponent: number, precision: number): Ball {
    const excess = bitLength(absolute(middle) | radius) - precision
    if (excess <= 0) return new Ball(middle, radius, exponent, precision)
    const shift = BigInt(excess)
    const kept = middle >> shift
    const lost = radius + middle - (kept << shift)
    return new Ball(kept, -(-lost >> shift), exponent + excess, precision)
  }

  static integer(value: number | bigint, precision: number): Ball {
    return Ball.of(BigInt(value), 0n, 0, precision)
  }

  static rational({ numerator, denominator }: Rational, precision: number): Ball {
    return Ball.integer(numerator, precision).divide(Ball.integer(denominator, precision))
  }

  withPrecision(precision: number): Ball {
    return Ball.of(this.middle, this.radius, this.exponent, precision)
  }

  isExactZero(): boolean {
    return this.middle === 0n && this.radius === 0n
  }

  /** Every point is below 2^magnitude in absolute value. */
  magnitude(): number {
    return this.isExactZero() ? -Infinity : bitLength(absolute(this.middle) + this.radius) + this.exponent
  }

  /** The radius is below 2^uncertainty. */
  uncertainty(): number {
    return this.radius === 0n ? -Infinity : bitLength(this.radius) + this.exponent
  }

  /** The sign of all points, if they share one. */
  sign(): Sign | null {
    return absolute(this.middle) > this.radius || this.radius === 0n ? signOfInteger(this.middle) : null
  }

  negate(): Ball {
    return new Ball(-this.middle, this.radius, this.exponent, this.precision)
  }

  abs(): Ball {
    return this.middle < 0n ? this.negate() : this
  }

  timesPowerOfTwo(power: number): Ball {
    return new Ball(this.middle, this.radius, this.exponent + power, this.precision)
  }

  /** The same interval with room for an error as large as any point of `error`. */
  widen(error: Ball): Ball {
    return this.add(new Ball(0n, absolute(error.middle) + error.radius, error.exponent, this.precision))
  }

  add(other: Ball): Ball {
    const precision = Math.max(this.precision, other.precision)
    if (this.isExactZero() || other.isExactZero()) return (this.isExactZero() ? other : this).withPrecision(precision)
    const lowestKept = Math.max(this.magnitude(), other.magnitude()) - precision - 4
    const exponent = Math.max(Math.min(this.exponent, other.exponent), lowestKept)
    const [a, b] = [this.inUnitsOf(exponent), other.inUnitsOf(exponent)]
    return Ball.of(a.middle + b.middle, a.radius + b.radius, exponent, precision)
  }

  private inUnitsOf(exponent: number): { middle: bigint; radius: bigint } {
    const shift = BigInt(this.exponent - exponent)
    return { middle: this.middle << shift, radius: (this.radius << shift) + (shift < 0n ? 2n : 0n) }
  }

  subtract(other: Ball): Ball {
    return this.add(other.negate())
  }

  multiply(other: Ball): Ball {
    checkpoint()
    const radius = absolute(this.middle) * other.radius + this.radius * (absolute(other.middle) + other.radius)
    const precision = Math.max(this.precision, other.precision)
    return Ball.of(this.middle * other.middle, radius, this.exponent + other.exponent, precision)
  }

  divide(other: Ball): Ball {
    if (!other.sign()) fail('undecided', 'a divisor cannot be told from zero')
    if (this.isExactZero()) return this
    const precision = Math.max(this.precision, other.precision)
    const shift = Math.max(0, precision + 2 + bitLength(other.middle) - bitLength(absolute(this.middle) | this.radius))
    const dividend = this.middle << BigInt(shift)
    const middle = dividend / other.middle
    const spread = (this.radius << BigInt(shift)) + (absolute(middle) + 1n) * other.radius
    const isExact = spread === 0n && middle * other.middle === dividend
    const radius = isExact ? 0n : spread / (absolute(other.middle) - other.radius) + 2n
    return Ball.of(middle, radius, this.exponent - other.exponent - shift, precision)
  }

  /** The square roots of the points that are not negative. */
  sqrt(): Ball {
    if (this.isExactZero()) return this
    const exponent = 2 * Math.floor(Math.min(this.exponent, this.magnitude() - 2 * this.precision) / 2)
    const { middle, radius } = this.inUnitsOf(exponent)
    const [low, high] = [middle - radius, middle + radius].map((end) => (end > 0n ? integerRoot(end, 2) : 0n))
    return Ball.of(low + high + 1n, high + 1n - low, exponent / 2 - 1, this.precision)
  }

  centre(): Rational {
    return this.unit().multiply(Rational.of(this.middle))
  }

  halfWidth(): Rational {
    return this.unit().multiply(Rational.of(this.radius))
  }

  private unit(): Rational {
    enforceLimit('digits', Math.abs(this.exponent) * Math.log10(2))
    const power = 1n << BigInt(Math.abs(this.exponent))
    return this.exponent < 0 ? Rational.of(1n, power) : Rational.of(power)
  }
}
