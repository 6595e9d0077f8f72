/** Rank, echelon forms and linear equations. With symbols each result is generic and notes the minor it needs. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { assumeNonzero } from '../algebra/assumptions'
import { ONE, ZERO } from '../algebra/rational'
import { RationalFunction } from '../algebra/rational-function'
import { beside } from './blocks'
import { cramersRule } from './cramer'
import { integerRows, suitsModularKernels } from './dispatch'
import { withClearedRows } from './domain'
import { onEnclosures } from './enclosures'
import { eliminate } from './fraction-free'
import { Matrix, requireSquare } from './matrix'
import { modularEchelon, modularRank, modularSolve } from './modular'

export interface Echelon {
  /** A basis of the row space whose columns at `pivots` form the identity. */
  readonly reduced: Matrix
  /** In ascending order. */
  readonly pivots: number[]
}

/** The nonzero rows of the reduced row echelon form. */
export function echelon(matrix: Matrix): Echelon {
  return reduceRows(matrix, false)
}

/** Like `echelon`, and the same for numbers; but symbols are passed over as pivots where a simpler entry will do. */
export function simplestEchelon(matrix: Matrix): Echelon {
  return reduceRows(matrix, true)
}

function reduceRows(matrix: Matrix, anyColumn: boolean): Echelon {
  if (!suitsModularKernels(matrix)) return fractionFreeEchelon(matrix, anyColumn)
  const { pivots, numerators, denominator } = modularEchelon(integerRows(matrix).integers)
  return { reduced: Matrix.ofIntegers(numerators, denominator), pivots }
}

/** Pivots come from the first `width` columns; `rest` holds the rows that have none, each up to a factor. */
export function fractionFreeEchelon(
  matrix: Matrix,
  anyColumn = false,
  width = matrix.columns,
): Echelon & { rest: Matrix } {
  return withClearedRows(matrix, (domain, rows) => {
    const { pivots, minor } = eliminate(domain, rows, { width, anyColumn, reduce: true })
    assumeNonzero(domain.quotient(minor, domain.one))
    const order = range(pivots.length).sort((i, j) => pivots[i] - pivots[j])
    const reduced = Matrix.build(pivots.length, matrix.columns, (i, j) => {
      if (pivots.includes(j)) return pivots[order[i]] === j ? ONE : ZERO
      return domain.quotient(rows[order[i]][j], minor)
    })
    const rest = rows.slice(pivots.length).map((row) => row.map((entry) => domain.quotient(entry, domain.one)))
    return { reduced, pivots: order.map((i) => pivots[i]), rest: Matrix.fromRows(rest, matrix.columns) }
  })
}

export function rank(matrix: Matrix): number {
  if (suitsModularKernels(matrix)) return modularRank(integerRows(matrix).integers)
  const proved = onEnclosures([matrix], rank)
  if (proved !== undefined) return proved
  return withClearedRows(matrix, (domain, rows) => {
    const { pivots, minor } = eliminate(domain, rows, { width: matrix.columns, anyColumn: true, reduce: false })
    assumeNonzero(domain.quotient(minor, domain.one))
    return pivots.length
  })
}

/** A solution of A X = B whose free unknowns are zero, or undefined if there is none. */
export function trySolve(A: Matrix, B: Matrix): Matrix | undefined {
  if (A.rows !== B.rows) fail('shape', `the matrix is ${A.shapeText()}, but the right side is ${B.shapeText()}`)
  const unique = A.isSquare() && suitsModularKernels(A) && B.integers ? solveNonsingular(A, B) : solveByMinors(A, B)
  if (unique) return unique
  const solved = solvedRows(beside(A, B), A.columns)
  if (!solved) return undefined
  const values = solved.reduced.sliceColumns(A.columns)
  if (solved.pivots.length === A.columns) return values
  return Matrix.identity(A.columns).selectColumns(solved.pivots).multiply(values)
}

function solvedRows(augmented: Matrix, unknowns: number): Echelon | undefined {
  if (suitsModularKernels(augmented)) {
    const solved = echelon(augmented)
    return solved.pivots.every((column) => column < unknowns) ? solved : undefined
  }
  const solved = fractionFreeEchelon(augmented, true, unknowns)
  return rank(solved.rest) === 0 ? solved : undefined
}

/** The solution of A X = B for a square A, or undefined if A is singular. */
export function solveNonsingular(A: Matrix, B: Matrix): Matrix | undefined {
  if (!suitsModularKernels(A) || !B.integers) {
    const expanded = solveByMinors(A, B)
    if (expanded) return expanded
    const { reduced, pivots } = fractionFreeEchelon(beside(A, B), true, A.columns)
    return pivots.length === A.rows ? reduced.sliceColumns(A.columns) : undefined
  }
  const { integers, factors } = integerRows(A)
  const entries = B.integers.entries.map((entry, k) => entry * factors[Math.floor(k / B.columns)])
  const solution = modularSolve(integers, { ...B.integers, entries })
  return solution && Matrix.ofIntegers(solution.numerators, solution.denominator * B.integers.denominator)
}

/** Undefined if A is singular, or if elimination suits it better. */
function solveByMinors(A: Matrix, B: Matrix): Matrix | undefined {
  const rule = cramersRule(A, B)
  if (!rule || rule.determinant === 0n) return undefined
  assumeNonzero(RationalFunction.of(rule.determinant))
  return Matrix.build(A.rows, B.columns, (i, j) => RationalFunction.of(rule.numerator(i, j), rule.determinant))
}

/** A solution of A X = B whose free unknowns are zero. */
export function solve(A: Matrix, B: Matrix): Matrix {
  return trySolve(A, B) ?? fail('undefined', 'the linear equations have no solution')
}

export function tryInverse(matrix: Matrix): Matrix | undefined {
  requireSquare(matrix, 'an inverse')
  return solveNonsingular(matrix, Matrix.identity(matrix.rows))
}

export function inverse(matrix: Matrix): Matrix {
  return tryInverse(matrix) ?? fail('undefined', 'the matrix is singular, so it has no inverse')
}
