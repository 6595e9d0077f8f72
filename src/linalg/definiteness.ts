/** Definiteness of a Hermitian matrix, decided without eigenvalues. */
import { withoutAssumptions } from '../algebra/assumptions'
import { Condition } from '../algebra/conditions'
import { ONE, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import { characteristicPolynomial, determinant } from './determinant'
import { solve } from './echelon'
import { adjoint } from './generalized-inverse'
import { Matrix } from './matrix'
import { hasSign } from './signs'

export type Definiteness = 'definite' | 'semidefinite'

/**
 * The condition under which a Hermitian matrix is positive definite or semidefinite. Numbers go through a fraction-free
 * L D L' elimination. With symbols the leading minors must be positive, or the coefficients of det(sI + M) nonnegative.
 */
export function definiteWhen(M: Matrix, kind: Definiteness): Condition {
  const outcome = M.symbols().length === 0 ? eliminate(M, kind) : 'unknown'
  if (outcome !== 'unknown') return Condition.of(outcome === 'holds')
  const realPart = (x: Scalar): Scalar => (x.isReal() ? x : x.add(x.conjugate()))
  return withoutAssumptions(() =>
    kind === 'definite'
      ? Condition.all(leadingMinors(M).map((minor) => hasSign(realPart(minor), '>')))
      : Condition.all(characteristicPolynomial(M.negate()).map((coefficient) => hasSign(realPart(coefficient), '>='))),
  )
}

/** Whether a Hermitian matrix is proved positive definite. */
export function isPositiveDefinite(M: Matrix): boolean {
  return definiteWhen(M, 'definite').truth() === true
}

/** Whether a Hermitian matrix is proved positive semidefinite. */
export function isPositiveSemidefinite(M: Matrix): boolean {
  return definiteWhen(M, 'semidefinite').truth() === true
}

export function leadingMinors(M: Matrix): Scalar[] {
  return range(1, M.rows + 1).map((size) => determinant(M.select(range(size), range(size))))
}

/** For a Hermitian matrix of numbers, a vector with v' M v < 0, or against definiteness v != 0 with v' M v <= 0. */
export function indefiniteDirection(M: Matrix, kind: Definiteness): Matrix | undefined {
  const outcome = M.symbols().length === 0 ? eliminate(M, kind) : 'unknown'
  if (typeof outcome === 'string') return undefined
  const { pivots, places, weights } = outcome
  const rest = Matrix.identity(M.rows).selectColumns(places).multiply(Matrix.vector(weights))
  const correction = solve(M.select(pivots, pivots), M.selectRows(pivots).multiply(rest))
  const v = rest.subtract(Matrix.identity(M.rows).selectColumns(pivots).multiply(correction))
  const form = adjoint(v).multiply(M, v).get(0, 0)
  certify(hasSign(form, kind === 'definite' ? '>' : '>=').truth() !== true, "the sign of v' M v")
  return v
}

/** The Schur complement of the pivots fails on the vector that has these weights at these places. */
interface Breakdown {
  readonly pivots: readonly number[]
  readonly places: readonly number[]
  readonly weights: readonly Scalar[]
}

function eliminate(M: Matrix, kind: Definiteness): Breakdown | 'holds' | 'unknown' {
  const n = M.rows
  const S = (M.integers ? Matrix.ofIntegers(M.integers) : M).toArray()
  const pivots: number[] = []
  let scale: Scalar = ONE
  for (let k = 0; k < n; k++) {
    const sign = S[k][k].sign()
    if (sign === null) return 'unknown'
    if (sign < 0 || (sign === 0 && kind === 'definite')) return { pivots, places: [k], weights: [ONE] }
    if (sign === 0) {
      const j = range(k + 1, n).find((column) => S[k][column].zeroTest() !== true)
      if (j === undefined) continue
      if (S[k][j].zeroTest() === null) return 'unknown'
      const excess = S[j][j].sign() === -1 ? ZERO : S[j][j].add(ONE)
      return { pivots, places: [k, j], weights: [excess.divide(S[k][j].conjugate().multiply(rational(-2))), ONE] }
    }
    for (let i = k + 1; i < n; i++) {
      const below = S[k][i].conjugate()
      for (let j = i; j < n; j++) S[i][j] = S[k][k].multiply(S[i][j]).subtract(below.multiply(S[k][j])).multiply(scale)
    }
    scale = S[k][k].reciprocal()
    pivots.push(k)
  }
  return 'holds'
}
