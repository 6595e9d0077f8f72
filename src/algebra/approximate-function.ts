import { fail } from '../core/errors'
import type { Sign, Truth } from '../core/truth'
import { type Tagged, tagged } from '../core/tagged'
import { type Expression, expressionText, negationOf, productOf, sumOf } from './expression'
import type { Box } from './intervals/box'
import { ONE, rational, ZERO } from './rational'
import { Scalar, type Substitution } from './scalar'

const TIME: Expression = { kind: 'name', name: 't' }

/** A real function of t that has no closed form. It is shown by its name, and gives a number for each value of t. */
export class ApproximateFunction extends Scalar {
  readonly kind = 'approximate'

  private constructor(
    private readonly shown: Expression,
    private readonly valueAt: (time: Scalar) => Scalar,
  ) {
    super()
  }

  static named(name: string, valueAt: (time: Scalar) => Scalar): ApproximateFunction {
    return new ApproximateFunction({ kind: 'call', name, args: [TIME] }, valueAt)
  }

  /** One that was stored as text, which keeps its name and none of its values. */
  static stored(text: string): ApproximateFunction {
    const name = /^(\w+)\(t\)$/.exec(text)?.[1]
    const refuse = (): never =>
      fail('unsupported', `${text} has no closed form, so JSON holds only its name; store its values, from subs`)
    return name
      ? ApproximateFunction.named(name, refuse)
      : new ApproximateFunction({ kind: 'name', name: text }, refuse)
  }

  private combined(other: Scalar, shown: typeof sumOf, operation: 'add' | 'multiply'): Scalar {
    return new ApproximateFunction(shown([this.shown, other.toExpression()]), (time) =>
      this.valueAt(time)[operation](other.substitute(new Map([['t', time]]))),
    )
  }

  private refuse(): never {
    return fail('unsupported', `${this.toString()} has no closed form; give t a value with subs`)
  }

  protected plus(other: Scalar): Scalar {
    return other.zeroTest() ? this : this.combined(other, sumOf, 'add')
  }

  protected times(other: Scalar): Scalar {
    return other.zeroTest() ? ZERO : this.combined(other, productOf, 'multiply')
  }

  negate(): Scalar {
    return new ApproximateFunction(negationOf(this.shown), (time) => this.valueAt(time).negate())
  }

  reciprocal(): Scalar {
    return this.power(-1)
  }

  power(exponent: number): Scalar {
    const shown: Expression = { kind: 'power', base: this.shown, exponent: rational(exponent).toExpression() }
    return new ApproximateFunction(shown, (time) => this.valueAt(time).power(exponent))
  }

  conjugate(): Scalar {
    return new ApproximateFunction(this.shown, (time) => this.valueAt(time).conjugate())
  }

  zeroTest(): Truth {
    return null
  }

  sign(): Sign | null {
    return null
  }

  enclose(): Box {
    return this.refuse()
  }

  symbols(): readonly string[] {
    return ['t']
  }

  substitute(values: Substitution): Scalar {
    const time = values.get('t')
    if (!time) return this
    return time.symbols().length > 0 ? this.refuse() : this.valueAt(time)
  }

  derivative(): Scalar {
    return this.refuse()
  }

  coefficientsIn(): undefined {
    return undefined
  }

  asQuotient(): readonly [Scalar, Scalar] {
    return [this, ONE]
  }

  complexity(): number {
    return 0
  }

  toExpression(): Expression {
    return this.shown
  }

  override toString(): string {
    return `≈${expressionText(this.shown)}`
  }

  override toJSON(): Tagged {
    return tagged('approx', { value: this.toString().slice(1), error: 'unknown' })
  }
}
