import type { Recorder } from '../core/steps'
import { squaredModulus } from '../algebra/algebraic'
import { raise, rootOfSquare } from '../algebra/functions'
import { extremum, magnitude } from '../algebra/order'
import { rational, sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'
import { characteristicPolynomial } from '../linalg/determinant'
import { adjoint } from '../linalg/generalized-inverse'
import type { Matrix } from '../linalg/matrix'
import { allRoots } from './any-roots'

/** The p-norm of a vector; for a matrix the induced norm, whose square for p = 2 is the largest eigenvalue of M' M. */
export function matrixNorm(M: Matrix, p: number | 'inf' | 'fro', recorder?: Recorder): Scalar {
  if (M.entries.length === 0) return ZERO
  const isVector = Math.min(M.rows, M.columns) === 1
  const tall = M.rows < M.columns ? adjoint(M) : M
  if (p === 'fro' || (isVector && p === 2)) {
    const squares = M.entries.map(squaredModulus)
    recorder?.note('Take the root of the sum of the squared moduli.', { '': squares })
    return rootOfSquare(sum(squares))
  }
  if (p === 'inf' || p === 1) {
    const oriented = isVector ? tall : M
    const lines = (p === 1 ? oriented.transpose() : oriented).toArray()
    const sums = lines.map((line) => sum(line.map(magnitude)))
    recorder?.note(`Take the largest absolute sum of a ${p === 1 ? 'column' : 'row'}.`, { '': sums })
    return extremum(sums, 1)
  }
  if (isVector) return raise(sum(M.entries.map((entry) => magnitude(entry).power(p))), rational(1, p))
  if (p !== 2) fail('argument', 'a matrix has norms for p = 1, 2, inf and "fro"')
  const squares = allRoots(characteristicPolynomial(adjoint(tall).multiply(tall)))
  recorder?.note('The norm is the root of the largest eigenvalue of $M^T M$.', { '\\lambda': squares })
  return rootOfSquare(M.symbols().length === 0 ? squares.at(-1)! : extremum(squares, 1))
}
