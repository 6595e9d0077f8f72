import { fail } from '../core/errors'
import type { Expression } from './expression'
import * as P from './polynomial'
import type { Polynomial } from './polynomial'
import { fractionExpression } from './polynomial-expression'
import { polynomialGcd } from './polynomial-gcd'
import { Rational } from './rational'
import { Scalar, type Substitution } from './scalar'

/** What rationals and rational functions share: coprime polynomials, the denominator with a positive first term. */
export interface PolynomialQuotient {
  readonly numerator: Polynomial
  readonly denominator: Polynomial
}

/** A quotient of polynomials in at least one symbol. The form is canonical, so the zero test is a decision. */
export class RationalFunction extends Scalar implements PolynomialQuotient {
  readonly kind = 'rationalFunction'

  private constructor(
    readonly numerator: Polynomial,
    readonly denominator: Polynomial,
  ) {
    super()
  }

  /** numerator / denominator in lowest terms; a `Rational` if no symbol is left. */
  static of(numerator: Polynomial, denominator: Polynomial = 1n): Rational | RationalFunction {
    if (denominator === 0n) fail('undefined', 'division by zero')
    return RationalFunction.ofCoprime(...cancel(numerator, denominator))
  }

  private static ofCoprime(numerator: Polynomial, denominator: Polynomial): Rational | RationalFunction {
    if (numerator === 0n) return Rational.of(0n)
    if (typeof numerator === 'bigint' && typeof denominator === 'bigint') return Rational.of(numerator, denominator)
    if (P.leadingInteger(denominator) > 0n) return new RationalFunction(numerator, denominator)
    return new RationalFunction(P.negate(numerator), P.negate(denominator))
  }

  protected plus(other: Rational | RationalFunction): Scalar {
    // Only a factor of both denominators can cancel in a sum.
    const shared = polynomialGcd(this.denominator, other.denominator)
    const [mine, theirs] = [P.divideExactly(this.denominator, shared), P.divideExactly(other.denominator, shared)]
    const [top, rest] = cancel(P.add(P.multiply(this.numerator, theirs), P.multiply(other.numerator, mine)), shared)
    return RationalFunction.ofCoprime(top, P.multiply(P.multiply(mine, theirs), rest))
  }

  protected times(other: Rational | RationalFunction): Scalar {
    const [a, d] = cancel(this.numerator, other.denominator)
    const [c, b] = cancel(other.numerator, this.denominator)
    return RationalFunction.ofCoprime(P.multiply(a, c), P.multiply(b, d))
  }

  negate(): Scalar {
    return new RationalFunction(P.negate(this.numerator), this.denominator)
  }

  reciprocal(): Scalar {
    return RationalFunction.ofCoprime(this.denominator, this.numerator)
  }

  power(exponent: number): Scalar {
    if (exponent < 0) return this.reciprocal().power(-exponent)
    return RationalFunction.ofCoprime(P.power(this.numerator, exponent), P.power(this.denominator, exponent))
  }

  conjugate(): Scalar {
    return this
  }

  zeroTest(): boolean {
    return false
  }

  sign(): null {
    return null
  }

  enclose(): never {
    return fail('argument', `${this.toString()} is not a number`)
  }

  symbols(): readonly string[] {
    return [...new Set([...P.variablesOf(this.numerator), ...P.variablesOf(this.denominator)])]
  }

  substitute(values: Substitution): Scalar {
    const valueOf = (name: string): Scalar => values.get(name) ?? symbol(name)
    const denominator = evaluatePolynomial(this.denominator, valueOf)
    if (denominator.isZero()) fail('undefined', `the denominator of ${this.toString()} is zero at these values`)
    return evaluatePolynomial(this.numerator, valueOf).divide(denominator)
  }

  derivative(name: string): Scalar {
    const [top, bottom] = [this.numerator, this.denominator]
    const rate = P.subtract(P.multiply(P.derivative(top, name), bottom), P.multiply(top, P.derivative(bottom, name)))
    return RationalFunction.of(rate, P.multiply(bottom, bottom))
  }

  coefficientsIn(name: string): Scalar[] | undefined {
    if (P.degreeIn(this.denominator, name) > 0) return undefined
    return P.coefficientsIn(this.numerator, name).map((c) => RationalFunction.of(c, this.denominator))
  }

  asQuotient(): readonly [Scalar, Scalar] {
    return [RationalFunction.of(this.numerator), RationalFunction.of(this.denominator)]
  }

  complexity(): number {
    return P.termCount(this.numerator) + P.termCount(this.denominator)
  }

  toExpression(): Expression {
    return fractionExpression(this.numerator, this.denominator)
  }
}

function cancel(a: Polynomial, b: Polynomial): [Polynomial, Polynomial] {
  if (b === 1n) return [a, b]
  const common = polynomialGcd(a, b)
  return [P.divideExactly(a, common), P.divideExactly(b, common)]
}

export function symbol(name: string): Scalar {
  return RationalFunction.of(P.variable(name))
}

export function isPolynomialQuotient(value: Scalar): value is Rational | RationalFunction {
  return value instanceof Rational || value instanceof RationalFunction
}

/** The value of p when each variable is given a scalar. */
export function evaluatePolynomial(p: Polynomial, valueOf: (variable: string) => Scalar): Scalar {
  return P.evaluate<Scalar>(p, {
    integer: (value) => Rational.of(value),
    variable: valueOf,
    add: (a, b) => a.add(b),
    multiply: (a, b) => a.multiply(b),
  })
}
