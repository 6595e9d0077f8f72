import { product } from '../algebra/rational'
import { RationalFunction } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { clearDenominators } from '../algebra/univariate'
import { beside } from './blocks'
import type { Matrix } from './matrix'
import { type CramerSolution, expandByMinors } from './minor-expansion'

/** Below this order an elimination has nothing to divide by. */
const LEAST_ORDER = 3

/**
 * Cramer's rule for a square A with symbols, where an expansion by minors pays. Each row of [A B] is first cleared of
 * its denominators, whose product is `scale()`.
 */
export function cramersRule(A: Matrix, B?: Matrix): (CramerSolution & { scale: () => Scalar }) | undefined {
  if (A.integers || !A.isSquare() || A.rows < LEAST_ORDER) return undefined
  const cleared = (B ? beside(A, B) : A).toArray().flatMap((row) => clearDenominators(row) ?? [])
  const solution = cleared.length === A.rows ? expandByMinors(cleared.map((row) => row.numerators)) : undefined
  return solution && { ...solution, scale: () => product(cleared.map((row) => RationalFunction.of(row.denominator))) }
}
