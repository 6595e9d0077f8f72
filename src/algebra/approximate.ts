import { fail } from '../core/errors'
import type { Sign, Truth } from '../core/truth'
import { type Tagged, tagged } from '../core/tagged'
import { decimalExponent, decimalText, roundedUp, roundToPlace } from './decimal-text'
import { type Expression, negationOf, productOf, sumOf } from './expression'
import { Ball } from './intervals/ball'
import { Box } from './intervals/box'
import { parseDecimal, type Rational, rational, rationalOfDouble, ZERO } from './rational'
import { Scalar } from './scalar'

/** The decimals that are shown, and a bound on their distance from the true value. */
interface Shown {
  readonly re: string
  readonly im: string
  readonly error: string
}

const DOUBLE_BITS = 80
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`

/** A number known only to lie in an interval. It is never proved zero or equal to anything. */
export class Approximate extends Scalar {
  readonly kind = 'approximate'

  private constructor(
    readonly box: Box,
    private shown?: Shown,
  ) {
    super()
  }

  /** With `digits`, so many significant digits are shown; otherwise those that the error leaves. */
  static of(box: Box, digits?: number): Approximate {
    return new Approximate(box, digits === undefined ? undefined : showBox(box, digits))
  }

  /** A number within `error` of the given one, and known to be real if `im` is left out. */
  static ofDoubles(re: number, im: number | undefined, error: number): Approximate {
    const bound = rationalOfDouble(Math.min(error, Number.MAX_VALUE))
    const parts = [re, ...(im === undefined ? [] : [im])].map(rationalOfDouble)
    return new Approximate(boxAround(parts, bound, DOUBLE_BITS))
  }

  /** Reads what `valueText` and `errorText` wrote. */
  static parse(value: string, error: string): Approximate {
    const parts = new RegExp(`^(-?${NUMBER}(?=$|[ +-]))?(?: ?([+-]?) ?(${NUMBER})i)?$`).exec(value)
    if (!value || !parts || !new RegExp(`^${NUMBER}$`).test(error)) {
      fail('argument', `"${value}" with the error "${error}" is not an approximate number`)
    }
    const [, re = '0', sign, size] = parts
    const im = size ? sign.replace('+', '') + size : undefined
    const numbers = [re, ...(im ? [im] : [])].map(parseDecimal)
    const box = boxAround(numbers, parseDecimal(error), DOUBLE_BITS + 4 * value.length)
    return new Approximate(box, { re, im: im ?? '', error })
  }

  private boxOf(other: Scalar): Box {
    if (other.symbols().length === 0) return other.enclose(this.box.precision)
    return fail('unsupported', `an approximate value cannot be combined with symbols, as in ${other.toString()}`)
  }

  protected plus(other: Scalar): Scalar {
    return other.kind === 'rational' && other.isZero() ? this : new Approximate(this.box.add(this.boxOf(other)))
  }

  protected times(other: Scalar): Scalar {
    return other.kind === 'rational' && other.isZero() ? ZERO : new Approximate(this.box.multiply(this.boxOf(other)))
  }

  negate(): Scalar {
    return new Approximate(this.box.negate())
  }

  reciprocal(): Scalar {
    return this.power(-1)
  }

  power(exponent: number): Scalar {
    return exponent === 1 ? this : new Approximate(this.box.power(exponent))
  }

  conjugate(): Scalar {
    return this.box.isReal() ? this : new Approximate(this.box.conjugate())
  }

  override heldParts(): readonly [Scalar, Scalar] {
    const { re, im } = this.box
    return this.box.isReal() ? [this, ZERO] : [new Approximate(new Box(re)), new Approximate(new Box(im))]
  }

  override isReal(): Truth {
    return this.box.isReal() || (this.box.im.sign() ? false : null)
  }

  zeroTest(): Truth {
    return this.box.excludesZero() ? false : null
  }

  sign(): Sign | null {
    return (this.box.isReal() && this.box.re.sign()) || null
  }

  enclose(): Box {
    return this.box
  }

  symbols(): readonly string[] {
    return []
  }

  substitute(): Scalar {
    return this
  }

  derivative(): Scalar {
    return ZERO
  }

  coefficientsIn(): Scalar[] {
    return [this]
  }

  asQuotient(): readonly [Scalar, Scalar] {
    return [this, rational(1)]
  }

  complexity(): number {
    return 0
  }

  /** `1.5 - 0.2i`. */
  valueText(): string {
    const { re, im } = (this.shown ??= showBox(this.box))
    if (!im) return re
    return re === '0' ? `${im}i` : `${re} ${im.startsWith('-') ? '-' : '+'} ${im.replace(/^-/, '')}i`
  }

  /** The decimals that are shown of one part, as an exact number. */
  shownPart(part: 're' | 'im'): Rational {
    return parseDecimal((this.shown ??= showBox(this.box))[part] || '0')
  }

  /** A bound on the distance of `valueText` from the true value. */
  errorText(): string {
    return (this.shown ??= showBox(this.box)).error
  }

  toExpression(): Expression {
    const { re, im } = (this.shown ??= showBox(this.box))
    const number = (digits: string): Expression =>
      digits.startsWith('-') ? negationOf(number(digits.slice(1))) : { kind: 'number', digits }
    return im ? sumOf([number(re), productOf([number(im), { kind: 'name', name: 'i' }])]) : number(re)
  }

  override toString(): string {
    return `≈${this.valueText()}`
  }

  override toJSON(): Tagged {
    return tagged('approx', { value: this.valueText(), error: this.errorText() })
  }

  override toNumber(): number {
    return this.box.isReal() ? this.box.re.centre().toNumber() : super.toNumber()
  }
}

function boxAround(parts: readonly Rational[], error: Rational, precision: number): Box {
  const [re, im] = parts.map((part) => Ball.rational(part, precision).widen(Ball.rational(error, precision)))
  return new Box(re, im)
}

function showBox(box: Box, digits?: number): Shown {
  const parts = box.isReal() ? [box.re] : [box.re, box.im]
  const centres = parts.map((part) => part.centre())
  const spread = parts.map((part) => part.halfWidth()).reduce((a, b) => a.add(b))
  const size = Math.max(...centres.map(decimalExponent))
  const justified = Math.max(decimalExponent(spread) + 1, size - Math.floor((box.precision - 24) * Math.log10(2)))
  const carried = (last: number): number =>
    Math.max(...centres.map((centre) => decimalExponent(roundToPlace(centre, last))))
  const place =
    digits === undefined || size === -Infinity ? Math.min(justified, size) : carried(size + 1 - digits) + 1 - digits
  const rounded = centres.map((centre) => (place === -Infinity ? centre : roundToPlace(centre, place)))
  const error = rounded.reduce((total, value, k) => total.add(value.subtract(centres[k]).abs()), spread)
  const [re, im = ''] = rounded.map((value) => decimalText(value, place))
  return { re, im, error: roundedUp(error) }
}

/** A function of an approximate number, from its version on intervals. */
export function approximately(onBoxes: (box: Box) => Box, x: Scalar): Approximate {
  return Approximate.of(onBoxes(x.enclose(DOUBLE_BITS)))
}
