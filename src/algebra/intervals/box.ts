import type { Rational } from '../rational'
import { Ball } from './ball'

/** A rectangle of complex numbers. One whose imaginary part is exactly zero stays so under real operations. */
export class Box {
  constructor(
    readonly re: Ball,
    readonly im: Ball = Ball.integer(0, re.precision),
  ) {}

  static integer(value: number | bigint, precision: number): Box {
    return new Box(Ball.integer(value, precision))
  }

  static rational(value: Rational, precision: number): Box {
    return new Box(Ball.rational(value, precision))
  }

  get precision(): number {
    return this.re.precision
  }

  private map(change: (part: Ball) => Ball): Box {
    return new Box(change(this.re), change(this.im))
  }

  withPrecision(precision: number): Box {
    return this.map((part) => part.withPrecision(precision))
  }

  isReal(): boolean {
    return this.im.isExactZero()
  }

  excludesZero(): boolean {
    return Boolean(this.re.sign() || this.im.sign())
  }

  /** Both parts are below 2^magnitude. */
  magnitude(): number {
    return Math.max(this.re.magnitude(), this.im.magnitude())
  }

  /** About how many leading bits are known. */
  accuracy(): number {
    const uncertainty = Math.max(this.re.uncertainty(), this.im.uncertainty())
    return uncertainty === -Infinity ? Infinity : this.magnitude() - uncertainty
  }

  negate(): Box {
    return this.map((part) => part.negate())
  }

  conjugate(): Box {
    return new Box(this.re, this.im.negate())
  }

  timesPowerOfTwo(power: number): Box {
    return this.map((part) => part.timesPowerOfTwo(power))
  }

  /** With room for an error below 2^magnitude in each part; a real box stays real. */
  widen(magnitude: number): Box {
    if (magnitude === -Infinity) return this
    const error = Ball.of(1n, 0n, magnitude, this.precision)
    return new Box(this.re.widen(error), this.isReal() ? this.im : this.im.widen(error))
  }

  add(other: Box): Box {
    return new Box(this.re.add(other.re), this.im.add(other.im))
  }

  subtract(other: Box): Box {
    return this.add(other.negate())
  }

  multiply(other: Box): Box {
    if (other.isReal()) return this.map((part) => part.multiply(other.re))
    const re = this.re.multiply(other.re).subtract(this.im.multiply(other.im))
    return new Box(re, this.re.multiply(other.im).add(this.im.multiply(other.re)))
  }

  divide(other: Box): Box {
    if (other.isReal()) return this.map((part) => part.divide(other.re))
    return this.multiply(other.conjugate()).divide(new Box(other.squaredModulus()))
  }

  power(exponent: number): Box {
    const one = Box.integer(1, this.precision)
    if (exponent <= 0) return exponent === 0 ? one : one.divide(this.power(-exponent))
    const half = this.power(Math.floor(exponent / 2))
    return half.multiply(half).multiply(exponent % 2 === 0 ? one : this)
  }

  squaredModulus(): Ball {
    return this.re.multiply(this.re).add(this.im.multiply(this.im))
  }

  modulus(): Ball {
    return this.isReal() ? this.re.abs() : this.squaredModulus().sqrt()
  }
}
