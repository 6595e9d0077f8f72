/** Diagonal Gramians of a stable positive system: floats propose them, and exact arithmetic proves their inequalities. */
import { integerRoot } from '../../algebra/integers'
import { decimalExponent } from '../../algebra/decimal-text'
import { ONE, parseDecimal, Rational, rational, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { comparisonMatrix } from '../../analysis/lyapunov/diagonal'
import { certify, fail } from '../../core/errors'
import { solve } from '../../linalg/echelon'
import { lyapunovOperator } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { mMatrixWhen, onesVector } from '../../linalg/matrix-classes'
import { centralPath } from '../../numeric/diagonal-gramian'
import { toFloatMatrix } from '../../spectrum/eigenvalues'
import type { System } from '../../systems/system'

/** A p > 0 for which -(A P + P A' + B B'), or P - A P A' - B B', is positive definite, with costs' p near its least value. */
export function diagonalGramian(system: System, costs: readonly number[]): Rational[] {
  const { A, B, time } = system
  const load = B.multiply(B.transpose())
  const decrease = (p: readonly Scalar[]): Matrix => lyapunovOperator(A.transpose(), Matrix.diagonal(p), time).negate()
  // For a positive system the slack has no positive entry off its diagonal, so it is definite if it is an M-matrix.
  const isFeasible = (p: readonly Scalar[]): boolean =>
    p.every((entry) => entry.sign() === 1) && mMatrixWhen(decrease(p).subtract(load)).truth() === true

  const M = comparisonMatrix(A, time)
  const [v, w] = [M, M.transpose()].map((side) => solve(side, onesVector(A.rows)).entries)
  const exact = v.map((entry, i) => entry.divide(w[i]))
  const short = exact.map((entry) => rounded(entry.toNumber(), 15))
  const shape = mMatrixWhen(decrease(short)).truth() ? short : exact
  const need = B.transpose()
    .multiply(solve(decrease(shape), B))
    .trace()
  const size = need.isZero() ? ONE : rounded(2 * need.toNumber(), 3)
  const start = shape.map((entry) => entry.multiply(size))

  const inequality = { A: toFloatMatrix(A), load: toFloatMatrix(load), isDiscrete: time === 'discrete' }
  const doubles = start.map((entry) => entry.toNumber())
  for (const point of centralPath(inequality, costs, doubles).toReversed()) {
    const found = [9, 17].map((digits) => point.map((entry) => rounded(entry, digits))).find(isFeasible)
    if (found) return found
  }
  if (!start.every((entry) => entry instanceof Rational) || size.isZero())
    fail('limit', 'the entries are too far apart in size for the search in floating point')
  certify(isFeasible(start), 'the Lyapunov inequality')
  return start
}

/** Zero for a value that has left the range of doubles. */
export function rounded(value: number, digits: number): Rational {
  return Number.isFinite(value) ? parseDecimal(value.toExponential(digits - 1)) : ZERO
}

const BOUND_DIGITS = 6

/** A short decimal that is at least twice the sum of the square roots of some positive rationals. */
export function twiceSumOfRoots(squares: readonly Rational[]): Scalar {
  if (squares.length === 0) return ZERO
  const place = Math.floor(Math.max(...squares.map(decimalExponent)) / 2) + 1 - BOUND_DIGITS
  const unit = rational(10).power(place)
  const roots = squares.map((square) => integerRoot(square.divide(unit.power(2)).floor(), 2) + 1n)
  return sum(roots.map((root) => rational(2n * root))).multiply(unit)
}
