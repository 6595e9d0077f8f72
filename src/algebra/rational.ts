import { Fraction } from 'fraction.js'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import type { Sign } from '../core/truth'
import { type Expression, integerExpression, quotientOf } from './expression'
import { absolute, bitLength, floorDivide, integerGcd, signOfInteger } from './integers'
import { Box } from './intervals/box'
import { power } from './polynomial'
import { Scalar } from './scalar'

/** A fraction in lowest terms, with a positive denominator. */
export class Rational extends Scalar {
  readonly kind = 'rational'

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super()
  }

  static of(numerator: bigint, denominator = 1n): Rational {
    if (denominator === 1n) return new Rational(numerator, 1n)
    if (denominator === 0n) fail('undefined', 'division by zero')
    const gcd = integerGcd(numerator, denominator)
    const common = denominator < 0n ? -gcd : gcd
    return common === 1n ? new Rational(numerator, denominator) : new Rational(numerator / common, denominator / common)
  }

  protected plus(other: Rational): Rational {
    const [a, b, c, d] = [this.numerator, this.denominator, other.numerator, other.denominator]
    if (b === d) return Rational.of(a + c, b)
    const shared = integerGcd(b, d)
    const top = a * (d / shared) + c * (b / shared)
    const common = shared === 1n ? 1n : integerGcd(top, shared)
    return new Rational(top / common, (b / shared) * (d / common))
  }

  protected times(other: Rational): Rational {
    const [a, b, c, d] = [this.numerator, this.denominator, other.numerator, other.denominator]
    const first = d === 1n ? 1n : integerGcd(a, d)
    const second = b === 1n ? 1n : integerGcd(c, b)
    return new Rational((a / first) * (c / second), (b / second) * (d / first))
  }

  override add(other: Rational): Rational
  override add(other: Scalar): Scalar
  override add(other: Scalar): Scalar {
    return super.add(other)
  }

  override subtract(other: Rational): Rational
  override subtract(other: Scalar): Scalar
  override subtract(other: Scalar): Scalar {
    return super.subtract(other)
  }

  override multiply(other: Rational): Rational
  override multiply(other: Scalar): Scalar
  override multiply(other: Scalar): Scalar {
    return super.multiply(other)
  }

  override divide(other: Rational): Rational
  override divide(other: Scalar): Scalar
  override divide(other: Scalar): Scalar {
    return super.divide(other)
  }

  negate(): Rational {
    return new Rational(-this.numerator, this.denominator)
  }

  abs(): Rational {
    return this.numerator < 0n ? this.negate() : this
  }

  reciprocal(): Rational {
    if (this.numerator === 0n) fail('undefined', 'division by zero')
    return new Rational(this.numerator < 0n ? -this.denominator : this.denominator, absolute(this.numerator))
  }

  power(exponent: number): Rational {
    if (exponent < 0) return this.reciprocal().power(-exponent)
    return new Rational(power(this.numerator, exponent) as bigint, power(this.denominator, exponent) as bigint)
  }

  /** The sign of this - other. */
  compare(other: Rational): Sign {
    return signOfInteger(this.numerator * other.denominator - other.numerator * this.denominator)
  }

  floor(): bigint {
    return floorDivide(this.numerator, this.denominator)
  }

  conjugate(): Rational {
    return this
  }

  zeroTest(): boolean {
    return this.numerator === 0n
  }

  sign(): Sign {
    return signOfInteger(this.numerator)
  }

  enclose(precision: number): Box {
    return Box.rational(this, precision)
  }

  symbols(): readonly string[] {
    return []
  }

  substitute(): Rational {
    return this
  }

  derivative(): Rational {
    return ZERO
  }

  coefficientsIn(): Scalar[] {
    return this.numerator === 0n ? [] : [this]
  }

  asQuotient(): readonly [Rational, Rational] {
    return [Rational.of(this.numerator), Rational.of(this.denominator)]
  }

  complexity(): number {
    return 0
  }

  toExpression(): Expression {
    return quotientOf(integerExpression(this.numerator), integerExpression(this.denominator))
  }

  override toNumber(): number {
    return quotientToNumber(this.numerator, this.denominator)
  }

  override toFraction(): Fraction {
    return new Fraction(this.numerator, this.denominator)
  }
}

export const ZERO = /* @__PURE__ */ Rational.of(0n)
export const ONE = /* @__PURE__ */ Rational.of(1n)

/** numerator / denominator, from integers of either JavaScript type. */
export function rational(numerator: number | bigint, denominator: number | bigint = 1n): Rational {
  return Rational.of(BigInt(numerator), BigInt(denominator))
}

/** The exact value of decimal text such as `-1.25e-3`. */
export function parseDecimal(text: string): Rational {
  const [mantissa] = text.split(/[eE]/)
  enforceLimit('digits', mantissa.length)
  return Rational.of(BigInt(mantissa.replace('.', ''))).multiply(lastPlace(text))
}

/** The value of one unit in the last digit of decimal text: 1/100 for `1.20`. */
export function lastPlace(text: string): Rational {
  const [mantissa, exponent = '0'] = text.split(/[eE]/)
  return rational(10).power(Number(exponent) - (mantissa.split('.')[1] ?? '').length)
}

/** The exact binary value of a finite double. */
export function rationalOfDouble(value: number): Rational {
  let [scaled, shift] = [value, 0n]
  for (; !Number.isInteger(scaled); shift += 32n) scaled *= 2 ** 32
  return Rational.of(BigInt(scaled), 1n << shift)
}

/** The double nearest to numerator / denominator, for a positive denominator; neither need fit in a double. */
export function quotientToNumber(numerator: bigint, denominator: bigint): number {
  const [top, bottom] = [Number(numerator), Number(denominator)]
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom
  const shift = 66 - bitLength(numerator) + bitLength(denominator)
  const dividend = absolute(numerator) << BigInt(Math.max(shift, 0))
  const divisor = denominator << BigInt(Math.max(-shift, 0))
  const sticky = dividend % divisor === 0n ? 0n : 1n
  const half = Math.trunc(shift / 2)
  return Math.sign(top) * Number((dividend / divisor) | sticky) * 2 ** -half * 2 ** (half - shift)
}

/** The value as a JavaScript integer, if it is one. */
export function asInteger(value: Scalar): number | undefined {
  if (!(value instanceof Rational) || value.denominator !== 1n) return undefined
  const integer = Number(value.numerator)
  return Number.isSafeInteger(integer) ? integer : undefined
}

export function sum(terms: readonly Scalar[]): Scalar {
  return terms.reduce((total, term) => total.add(term), ZERO)
}

export function product(factors: readonly Scalar[]): Scalar {
  return factors.reduce((total, factor) => total.multiply(factor), ONE)
}
