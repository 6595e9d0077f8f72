import { rational, ZERO } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { range } from '../../core/arrays'
import { characteristicPolynomial } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'

/** Find a real K with det(sI - A + B K C) = target. */
export interface StaticProblem {
  readonly A: Matrix
  readonly B: Matrix
  readonly C: Matrix
  readonly target: Univariate
}

/** What one method found out. */
export interface Finding {
  readonly gains: readonly Matrix[]
  /**
   * "all": there is no other real gain, so an empty list is a proof. "generic": the gains form an affine family, and whatever
   * product of two affine functions vanishes on these vanishes on all. "some": nothing more is known.
   */
  readonly extent: 'all' | 'generic' | 'some'
  /** How the gains were found, or why there are none. */
  readonly reason: string
  /** If the gains are only near true ones, their accuracy. */
  readonly bits?: number
  readonly fixedModes?: Univariate
  readonly witness?: Matrix
}

export function transposed({ A, B, C, target }: StaticProblem): StaticProblem {
  return { A: A.transpose(), B: C.transpose(), C: B.transpose(), target }
}

export function loopPolynomial({ A, B, C }: StaticProblem, K: Matrix): Univariate {
  return characteristicPolynomial(A.subtract(B.multiply(K, C)))
}

/** The first `count` coefficients of each polynomial, as columns. */
export function coefficientColumns(polynomials: readonly Univariate[], count: number): Matrix {
  return Matrix.build(count, polynomials.length, (k, j) => polynomials[j][k] ?? ZERO)
}

/** The changes of the loop's polynomial when each direction is added to K. It is affine along a direction of rank one. */
export function changesAlong(problem: StaticProblem, K: Matrix, directions: readonly Matrix[]): Univariate[] {
  const start = loopPolynomial(problem, K)
  return directions.map((direction) => U.subtract(loopPolynomial(problem, K.add(direction)), start))
}

export function unitRows(size: number): Matrix[] {
  return range(size).map((k) => Matrix.identity(size).selectRows([k]))
}

/** Whole entries from -spread to spread. */
export function drawnMatrix(rows: number, columns: number, spread: number, draw: (bound: number) => number): Matrix {
  return Matrix.build(rows, columns, () => rational(draw(2 * spread + 1) - spread))
}

/** The number of times that a factor divides p. */
export function multiplicityIn(p: Univariate, factor: Univariate): number {
  const { quotient, remainder } = U.divide(p, factor)
  return remainder.length === 0 ? 1 + multiplicityIn(quotient, factor) : 0
}
