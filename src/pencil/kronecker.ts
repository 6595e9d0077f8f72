import { assumeDefined, assumeNonzero, withoutAssumptions } from '../algebra/assumptions'
import { monic, type Univariate } from '../algebra/univariate'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside, blockDiagonal, stack } from '../linalg/blocks'
import { characteristicPolynomial, determinant, pencilDeterminant } from '../linalg/determinant'
import { inverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { type Pencil, transposePencil } from './pencil'
import { splitOffRightBlocks } from './right-blocks'
import { weierstrassForm } from './weierstrass'

/** P (sE - A) Q is block diagonal: the right blocks s [I 0] - [0 I], then sI - J, sN - I, and the left blocks, which are transposed right ones. */
export interface KroneckerForm {
  /** Invertible; it combines the equations. */
  readonly P: Matrix
  /** Invertible; the old state is Q times the new one. */
  readonly Q: Matrix
  /** Its eigenvalues are the finite eigenvalues of the pencil. */
  readonly J: Matrix
  /** Nilpotent, in Jordan form. */
  readonly N: Matrix
  /** The rank of sE - A for almost every s. */
  readonly normalRank: number
  /** A right block with the index k is k by k + 1, and a left one k + 1 by k. */
  readonly rightIndices: number[]
  /** The indices of the left blocks, ascending. */
  readonly leftIndices: number[]
  /** The sizes of the blocks of N, ascending. */
  readonly infiniteBlocks: number[]
}

/**
 * The Kronecker form of any pencil (F. R. Gantmacher, The Theory of Matrices, vol. 2, 1959, chapter XII). The right
 * blocks are split off, then the left ones from the transpose, and the regular rest takes its Weierstrass form.
 */
export function kroneckerForm(pencil: Pencil, recorder?: Recorder): KroneckerForm {
  const form = withoutAssumptions(() => decompose(pencil, recorder))
  const { P, Q, J, N, rightIndices, leftIndices } = form
  const right = (k: number, first: boolean): Matrix =>
    Matrix.identity(k + 1).sliceRows(first ? 0 : 1, first ? k : k + 1)
  const expected = (first: boolean, ...regular: Matrix[]): Matrix =>
    blockDiagonal(
      ...rightIndices.map((k) => right(k, first)),
      ...regular,
      ...leftIndices.map((k) => right(k, first).transpose()),
    )
  certify(P.multiply(pencil.E, Q).equals(expected(true, Matrix.identity(J.rows), N)), 'P E Q is in Kronecker form')
  certify(P.multiply(pencil.A, Q).equals(expected(false, J, Matrix.identity(N.rows))), 'P A Q is in Kronecker form')
  for (const matrix of [P, Q]) {
    const volume = determinant(matrix)
    certify(!volume.isZero(), 'P and Q are invertible')
    assumeNonzero(volume)
    if (!matrix.integers) assumeDefined(matrix.entries)
  }
  recorder?.note('Check: $P$ and $Q$ are invertible, and $P (s E - A) Q$ is block diagonal with these blocks.', {
    P,
    Q,
  })
  return form
}

function decompose(pencil: Pencil, recorder?: Recorder): KroneckerForm {
  const right = splitOffRightBlocks(pencil, recorder)
  recorder?.note(
    `The right minimal indices are $\\{${right.indices.join(', ')}\\}$. Repeat with the transpose of the rest.`,
  )
  const left = splitOffRightBlocks(transposePencil(right.rest), recorder)
  recorder?.note(`The left minimal indices are $\\{${left.indices.join(', ')}\\}$. What remains is regular.`)
  const regular = weierstrassForm(transposePencil(left.rest), recorder)

  const leftColumns = inverse(beside(left.otherImages, left.images)).transpose()
  const leftRows = stack(left.otherColumns.transpose(), left.columns.transpose())
  const innerP = blockDiagonal(regular.P, Matrix.identity(left.columns.columns)).multiply(leftRows)
  const innerQ = leftColumns.multiply(blockDiagonal(regular.Q, Matrix.identity(left.images.columns)))
  return {
    P: blockDiagonal(Matrix.identity(right.images.columns), innerP).multiply(
      inverse(beside(right.images, right.otherImages)),
    ),
    Q: beside(right.columns, right.otherColumns.multiply(innerQ)),
    J: regular.J,
    N: regular.N,
    normalRank: pencil.A.columns - right.indices.length,
    rightIndices: right.indices,
    leftIndices: left.indices,
    infiniteBlocks: regular.infiniteBlocks,
  }
}

/** The monic polynomial of the points at which a pencil of any shape drops below its normal rank. */
export function rankDropPolynomial(pencil: Pencil, recorder?: Recorder): Univariate {
  const whole = pencil.A.isSquare() ? pencilDeterminant(pencil.E, pencil.A) : []
  return whole.length > 0 ? monic(whole) : characteristicPolynomial(kroneckerForm(pencil, recorder).J)
}
