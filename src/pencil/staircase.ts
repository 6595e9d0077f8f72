import type { Recorder } from '../core/steps'
import { monic, type Univariate } from '../algebra/univariate'
import { ONE } from '../algebra/rational'
import { pencilDeterminant } from '../linalg/determinant'
import { simplestEchelon } from '../linalg/echelon'
import { holdsTranscendentals, onEnclosures } from '../linalg/enclosures'
import { Matrix } from '../linalg/matrix'
import { kernelOfEchelon, leftKernel, plainlySpansAll } from '../linalg/subspaces'
import type { Pencil } from './pencil'

export interface UncontrollablePart {
  /** The monic gcd of the largest minors of [sE - A, B]; zero if they all vanish. */
  readonly polynomial: Univariate
  /** The combinations of equations that no input reaches: rows * B = 0, and rows * (sE - A) has that gcd as well. */
  readonly rows: Matrix
  /** Those equations, in the unknowns that they still hold. */
  readonly pencil: Pencil
}

/**
 * Deflates [sE - A, B] to the part that no input reaches. Equations that an input can satisfy are dropped; unknowns that
 * then have no derivative act as the next inputs (P. Van Dooren, The generalized eigenstructure problem in linear system
 * theory, 1981, here with exact bases). The pencil may be singular.
 */
export function uncontrollablePart(pencil: Pencil, inputs: Matrix, recorder?: Recorder): UncontrollablePart {
  let { E, A } = pencil
  const isPlain = holdsTranscendentals(E, A, inputs)
    ? onEnclosures([E, A, inputs], (E, A, B) => uncontrollablePart({ E, A }, B).rows.rows) === 0
    : !recorder && E.isIdentity() && plainlySpansAll(A, inputs)
  if (isPlain) {
    recorder?.note('Deflate with intervals about the entries. Every pivot is proved nonzero, and no equation is left.')
    return { polynomial: [ONE], rows: Matrix.zeros(0, A.rows), pencil: { E: Matrix.zeros(0), A: Matrix.zeros(0) } }
  }
  let rows = Matrix.identity(A.rows)
  let B = inputs
  do {
    const Z = leftKernel(B)
    ;[E, A, rows] = [Z.multiply(E), Z.multiply(A), Z.multiply(rows)]
    const form = simplestEchelon(E)
    B = A.multiply(kernelOfEchelon(form))
    ;[E, A] = [E.selectColumns(form.pivots), A.selectColumns(form.pivots)]
    if (rows.rows === 0) recorder?.note('Every remaining equation holds an input, so no mode is fixed.')
    else
      recorder?.note('Drop the equations that hold an input; unknowns without a derivative are the next inputs.', {
        E,
        A,
        B,
      })
  } while (rows.rows > 0 && !B.isZero())
  return { polynomial: E.isSquare() ? monic(pencilDeterminant(E, A)) : [], rows, pencil: { E, A } }
}
