import type { Fraction } from 'fraction.js'
import { fail } from '../core/errors'
import type { Sign, Truth } from '../core/truth'
import { type Tagged, tagged } from '../core/tagged'
import { type Expression, expressionText } from './expression'
import type { Box } from './intervals/box'

/** Each kind of scalar can absorb the kinds before it. */
const LEVEL = { rational: 0, rationalFunction: 1, algebraic: 2, closedForm: 3, approximate: 4 } as const

export type ScalarKind = keyof typeof LEVEL

/** Values for symbols, all put in at once. */
export type Substitution = ReadonlyMap<string, Scalar>

/**
 * An immutable number or expression, and the field interface that every algorithm is written against.
 *
 * A value always has the lowest kind that can hold it, so `a/a` and `sqrt(2)^2` are rational. In a mixed operation the
 * operand of the higher kind does the work, so a kind needs to know only the kinds before it.
 */
export abstract class Scalar {
  abstract readonly kind: ScalarKind

  /** this + other, where other is of this kind or a lower one. */
  protected abstract plus(other: Scalar): Scalar

  /** this * other, where other is of this kind or a lower one. */
  protected abstract times(other: Scalar): Scalar

  abstract negate(): Scalar

  /** 1 / this. Fails unless the value is proved not to be identically zero. */
  abstract reciprocal(): Scalar

  /** this^exponent, for any integer exponent. */
  abstract power(exponent: number): Scalar

  /** The complex conjugate, with every symbol taken as real. */
  abstract conjugate(): Scalar

  /** True if identically zero, false if proved not to be, null if neither could be proved. */
  abstract zeroTest(): Truth

  /** The sign of a real number; null if the value has symbols, is not real, or its sign could not be proved. */
  abstract sign(): Sign | null

  /** An interval around a number, computed with so many bits. Fails for a value with symbols. */
  abstract enclose(precision: number): Box

  /** The symbols that occur. */
  abstract symbols(): readonly string[]

  /** Fails where a denominator vanishes. */
  abstract substitute(values: Substitution): Scalar

  abstract derivative(symbol: string): Scalar

  /** The coefficients as a polynomial in one symbol, constant term first (none for zero); undefined if it is not one. */
  abstract coefficientsIn(symbol: string): Scalar[] | undefined

  /** A numerator and a denominator, neither of which has a denominator of its own. */
  abstract asQuotient(): readonly [numerator: Scalar, denominator: Scalar]

  /** A rough measure of size, by which eliminations choose simple pivots. */
  abstract complexity(): number

  abstract toExpression(): Expression

  add(other: Scalar): Scalar {
    return LEVEL[this.kind] >= LEVEL[other.kind] ? this.plus(other) : other.plus(this)
  }

  subtract(other: Scalar): Scalar {
    return this.add(other.negate())
  }

  multiply(other: Scalar): Scalar {
    return LEVEL[this.kind] >= LEVEL[other.kind] ? this.times(other) : other.times(this)
  }

  divide(other: Scalar): Scalar {
    return this.multiply(other.reciprocal())
  }

  /** Whether the value is real for real values of its symbols. */
  isReal(): Truth {
    const conjugate = this.conjugate()
    return conjugate === this || this.subtract(conjugate).zeroTest()
  }

  /** The real and the imaginary part, for a kind that holds them apart. */
  heldParts(): readonly [re: Scalar, im: Scalar] | undefined {
    return undefined
  }

  /** Whether the value is identically zero. Fails rather than guess. */
  isZero(): boolean {
    return this.zeroTest() ?? fail('undecided', `cannot decide whether ${this.toString()} is zero`)
  }

  /** Whether the two are identically equal. Fails rather than guess. */
  equals(other: Scalar): boolean {
    return this.subtract(other).isZero()
  }

  /** Worksheet syntax that reads back to the same value. */
  toString(): string {
    return expressionText(this.toExpression())
  }

  toJSON(): Tagged {
    return tagged('exact', { text: this.toString() })
  }

  /** The value itself, since it is immutable. mathjs asks this of the entries of its matrices. */
  clone(): this {
    return this
  }

  /** The nearest double to a real number. */
  toNumber(): number {
    return fail('argument', `${this.toString()} is not a real number`)
  }

  /** A rational as a fraction.js `Fraction`. */
  toFraction(): Fraction {
    return fail('argument', `${this.toString()} is not a rational number`)
  }

  /** Refuses `x + 1` and `x < y`, which would silently leave exact arithmetic. */
  valueOf(): never {
    return fail('argument', 'an exact value does not turn into a JavaScript number by itself; use toNumber()')
  }
}

/** An equal value with an identity of its own. */
export function copyOfScalar(value: Scalar): Scalar {
  return Object.assign(Object.create(Object.getPrototypeOf(value) as object) as Scalar, value)
}
