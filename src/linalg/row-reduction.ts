/** The eliminations that a reader may ask to see. With a recorder they run by elementary operations on an array. */
import { withoutAssumptions } from '../algebra/assumptions'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { stack } from './blocks'
import { determinant } from './determinant'
import { echelon, inverse, rank, simplestEchelon, solve } from './echelon'
import { Matrix } from './matrix'
import { kernelOfEchelon } from './subspaces'
import { Tableau } from './tableau'

function start(title: string, blocks: Matrix[], recorder: Recorder): Tableau {
  return Tableau.of(...blocks).show(`Reduce ${title} by row operations.`, recorder)
}

/** The reduced row echelon form, with its zero rows. */
export function reducedEchelonForm(M: Matrix, recorder?: Recorder): Matrix {
  const { reduced, pivots } = echelon(M)
  if (recorder) return start('the matrix', [M], recorder).reduce(pivots, recorder).matrix
  return stack(reduced, Matrix.zeros(M.rows - reduced.rows, M.columns))
}

export function rankWithSteps(M: Matrix, recorder?: Recorder): number {
  if (!recorder) return rank(M)
  const { pivots } = simplestEchelon(M)
  start('the matrix', [M], recorder).triangularize(pivots, recorder)
  recorder.note(`The rank is the number of rows that are not zero: ${pivots.length}.`)
  return pivots.length
}

export function determinantWithSteps(M: Matrix, recorder?: Recorder): Scalar {
  const result = determinant(M)
  if (recorder) {
    const { pivots } = withoutAssumptions(() => echelon(M))
    start('the matrix', [M], recorder).triangularize(pivots, recorder)
    recorder.note('The determinant is the product of the diagonal, with a change of sign for each exchange of rows.')
  }
  return result
}

export function kernelWithSteps(M: Matrix, recorder?: Recorder): Matrix {
  const form = simplestEchelon(M)
  if (recorder) start('the matrix', [M], recorder).reduce(form.pivots, recorder)
  recorder?.note('Set one unknown without a pivot to 1 at a time, and the others to 0.')
  return kernelOfEchelon(form)
}

export function inverseWithSteps(M: Matrix, recorder?: Recorder): Matrix {
  const result = inverse(M)
  if (recorder) {
    const { matrix } = start('the array $[M \\mid I]$', [M, Matrix.identity(M.rows)], recorder).reduce(
      range(M.rows),
      recorder,
    )
    certify(matrix.sliceColumns(M.rows).subtract(result).zeroTest() !== false, 'the array ends in the inverse')
    recorder.note('The right block is the inverse.')
  }
  return result
}

export function solveWithSteps(A: Matrix, B: Matrix, recorder?: Recorder): Matrix {
  const result = solve(A, B)
  if (recorder)
    start('the array $[A \\mid B]$', [A, B], recorder).reduce(
      withoutAssumptions(() => simplestEchelon(A)).pivots,
      recorder,
    )
  recorder?.note('Read off the unknowns with a pivot; the others are set to 0.')
  return result
}
