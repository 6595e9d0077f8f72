import { rootsOfPolynomial, squaredModulus } from '../algebra/algebraic'
import { raise, squareRoot } from '../algebra/functions'
import { extremum, magnitude } from '../algebra/order'
import { rational, sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'
import { characteristicPolynomial } from '../linalg/determinant'
import { adjoint } from '../linalg/generalized-inverse'
import type { Matrix } from '../linalg/matrix'

/** The p-norm of a vector; for a matrix the induced norm, whose square for p = 2 is the largest eigenvalue of M' M. */
export function matrixNorm(M: Matrix, p: number | 'inf' | 'fro'): Scalar {
  if (M.entries.length === 0) return ZERO
  const isVector = Math.min(M.rows, M.columns) === 1
  const tall = M.rows < M.columns ? adjoint(M) : M
  if (p === 'fro' || (isVector && p === 2)) return squareRoot(sum(M.entries.map(squaredModulus)))
  if (p === 'inf' || p === 1) {
    const oriented = isVector ? tall : M
    const lines = (p === 1 ? oriented.transpose() : oriented).toArray()
    return extremum(
      lines.map((line) => sum(line.map(magnitude))),
      1,
    )
  }
  if (isVector) return raise(sum(M.entries.map((entry) => magnitude(entry).power(p))), rational(1, p))
  if (p !== 2) fail('argument', 'a matrix has norms for p = 1, 2, inf and "fro"')
  const squares = rootsOfPolynomial(characteristicPolynomial(adjoint(tall).multiply(tall)))
  return squareRoot(M.symbols().length === 0 ? squares.at(-1)! : extremum(squares, 1))
}
