/** The rings in which fraction-free algorithms run, and the way into and out of them. */
import type { Truth } from '../core/truth'
import * as P from '../algebra/polynomial'
import type { Polynomial } from '../algebra/polynomial'
import { ONE, product, ZERO } from '../algebra/rational'
import { RationalFunction } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { clearDenominators } from '../algebra/univariate'
import type { Matrix } from './matrix'

export interface IntegralDomain<T> {
  readonly zero: T
  readonly one: T
  add(a: T, b: T): T
  negate(a: T): T
  multiply(a: T, b: T): T
  /** Division by `divisor`, for its multiples only. */
  dividerBy(divisor: T): (multiple: T) => T
  zeroTest(a: T): Truth
  /** 0 for a constant; simpler pivots make for fewer assumptions. */
  pivotCost(a: T): number
  quotient(numerator: T, denominator: T): Scalar
}

/** Polynomials with integer coefficients, and so the integers too. */
export const POLYNOMIALS: IntegralDomain<Polynomial> = {
  zero: 0n,
  one: 1n,
  add: (a, b) => P.add(a, b),
  negate: (a) => P.negate(a),
  multiply: (a, b) => P.multiply(a, b),
  dividerBy: (divisor) => (multiple) => P.divideExactly(multiple, divisor),
  zeroTest: (a) => a === 0n,
  pivotCost: (a) => (typeof a === 'bigint' ? 0 : P.termCount(a) + P.variablesOf(a).length),
  quotient: (numerator, denominator) => RationalFunction.of(numerator, denominator),
}

/** All scalars: the home of algebraic numbers, closed forms and approximate values. */
export const SCALARS: IntegralDomain<Scalar> = {
  zero: ZERO,
  one: ONE,
  add: (a, b) => a.add(b),
  negate: (a) => a.negate(),
  multiply: (a, b) => a.multiply(b),
  dividerBy: (divisor) => {
    let reciprocal: Scalar | undefined
    return (multiple) => multiple.multiply((reciprocal ??= divisor.reciprocal()))
  },
  zeroTest: (a) => a.zeroTest(),
  pivotCost: (a) => (a.symbols().length === 0 ? 0 : a.complexity()),
  quotient: (numerator, denominator) => numerator.divide(denominator),
}

/** The rows of a matrix in some domain, each multiplied by a factor; `scale()` is the product of those factors. */
export type RowsInDomain<R> = <T>(domain: IntegralDomain<T>, rows: T[][], scale: () => Scalar) => R

/** Runs `work` on the rows of a matrix, in the narrowest domain that holds them once their denominators are cleared. */
export function withClearedRows<R>(matrix: Matrix, work: RowsInDomain<R>): R {
  const rows = matrix.toArray()
  const cleared = rows.flatMap((row) => clearDenominators(row) ?? [])
  if (cleared.length < rows.length) return work(SCALARS, rows, () => ONE)
  const numerators = cleared.map((row) => row.numerators)
  return work(POLYNOMIALS, numerators, () => product(cleared.map((row) => RationalFunction.of(row.denominator))))
}
