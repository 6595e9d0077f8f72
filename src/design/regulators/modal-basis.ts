/** Eigenvector bases A = M L M^-1, for designs that weight each mode by itself. */
import {
  imaginaryPart,
  realPart,
  rootsWithMultiplicities,
  squaredModulus,
  IMAGINARY_UNIT,
} from '../../algebra/algebraic'
import { decimal } from '../../algebra/decimal'
import { ONE, sum } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { cheapest, complement, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { beside, fromBlocks } from '../../linalg/blocks'
import { characteristicPolynomial } from '../../linalg/determinant'
import { tryInverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel } from '../../linalg/subspaces'
import { floatEigenvectors } from '../../numeric/eigenvalues'
import { toFloatMatrix } from '../../spectrum/eigenvalues'
import { distinctFactors } from '../../spectrum/factorwise'
import { fromFloatMatrix, rationalized, toBits } from '../../spectrum/rounding'
import { checkGain } from '../../systems/closed-loop'

/** M = vectors * diag(squaredLengths)^(-1/2), which keeps square roots out of the weights. */
export interface ModalBasis {
  readonly values: readonly Scalar[]
  readonly vectors: Matrix
  readonly inverse: Matrix
  readonly squaredLengths: readonly Scalar[]
  /** False if the vectors are rationals near eigenvectors. */
  readonly isExact: boolean
}

const BITS = 100

/** A given M may be printed with four decimals, so it need diagonalise A only this well. */
const MOST_OFF_DIAGONAL = 2e-3

/** Beyond this the basis is too near to singular for eigenvectors in doubles. */
const MOST_INVERSE_ENTRY = 1e6

export function sizeOf(value: Scalar): number {
  const near = value.kind === 'rational' ? value : decimal(value, 17)
  return Math.hypot(realPart(near).toNumber(), imaginaryPart(near).toNumber())
}

function largestSize(entries: readonly Scalar[]): number {
  return entries.reduce((most, entry) => Math.max(most, sizeOf(entry)), 0)
}

/** The basis whose columns are those of M. */
export function givenBasis(A: Matrix, M: Matrix): ModalBasis {
  checkGain('M', M, A.rows, A.rows)
  const isSimple = M.entries.every((entry) => entry.kind === 'rational' || entry.kind === 'algebraic')
  const vectors = isSimple ? M : nearby(M)
  const inverse = tryInverse(vectors) ?? fail('argument', 'M must be invertible')
  const L = inverse.multiply(A, vectors)
  const values = range(A.rows).map((i) => L.get(i, i))
  const rest = L.subtract(Matrix.diagonal(values))
  if (largestSize(rest.entries) > MOST_OFF_DIAGONAL * largestSize(values))
    fail('argument', 'the columns of M must be eigenvectors of A, but inv(M)*A*M is not diagonal')
  return {
    values,
    vectors,
    inverse,
    squaredLengths: values.map(() => ONE),
    isExact: isSimple && rest.zeroTest() === true,
  }
}

function nearby(M: Matrix): Matrix {
  return complexOf(...([realPart, imaginaryPart].map((part) => rationalized(M.map(part), BITS)) as [Matrix, Matrix]))
}

function complexOf(re: Matrix, im: Matrix): Matrix {
  return re.add(im.scale(IMAGINARY_UNIT))
}

/** Eigenvectors of length 1; undefined if A has too few. They are exact while they need only a few square roots. */
export function unitBasis(A: Matrix): ModalBasis | undefined {
  const factors = A.integers && distinctFactors(characteristicPolynomial(A)).filter((factor) => factor.length > 2)
  const isEasy = factors && factors.length <= 2 && factors.every((factor) => factor.length === 3)
  const basis = isEasy ? exactBasis(A) : floatBasis(A)
  if (!basis) return undefined
  const columns = basis.vectors.transpose().toArray()
  return { ...basis, squaredLengths: columns.map((column) => sum(column.map(squaredModulus))) }
}

function exactBasis(A: Matrix): Omit<ModalBasis, 'squaredLengths'> | undefined {
  const spaces = rootsWithMultiplicities(characteristicPolynomial(A)).map(({ root }) => ({
    root,
    basis: kernel(Matrix.identity(A.rows).scale(root).subtract(A)),
  }))
  const vectors = beside(Matrix.zeros(A.rows, 0), ...spaces.map(({ basis }) => basis))
  const inverse = vectors.isSquare() ? tryInverse(vectors) : undefined
  const values = spaces.flatMap(({ root, basis }) => range(basis.columns).map(() => root))
  return inverse && { values, vectors, inverse, isExact: true }
}

function floatBasis(A: Matrix): Omit<ModalBasis, 'squaredLengths'> | undefined {
  const n = A.rows
  const found = floatEigenvectors(toFloatMatrix(A))
  const [re, im] = [found.re, found.im].map(fromFloatMatrix)
  const embedded = tryInverse(
    fromBlocks([
      [re, im.negate()],
      [im, re],
    ]),
  )
  if (!embedded || largestSize(embedded.entries) > MOST_INVERSE_ENTRY) return undefined
  const left = toBits(embedded.sliceColumns(0, n), BITS)
  const part = (name: 're' | 'im'): Matrix =>
    fromFloatMatrix({ rows: n, columns: 1, data: Float64Array.from(found.values, (value) => value[name]) })
  const values = complexOf(part('re'), part('im')).entries
  return {
    values,
    vectors: complexOf(re, im),
    inverse: complexOf(left.sliceRows(0, n), left.sliceRows(n)),
    isExact: false,
  }
}

/** The same basis with its eigenvalues in the order of the values nearest to them. */
export function inOrder(basis: ModalBasis, wanted: readonly Scalar[]): ModalBasis {
  const { values, vectors, inverse, squaredLengths } = basis
  if (wanted.length !== values.length) fail('argument', `order must list all ${values.length} eigenvalues of A`)
  const order: number[] = []
  for (const value of wanted) {
    const distance = (k: number): number => sizeOf(values[k].subtract(value))
    const nearest = cheapest(complement(order, values.length), distance)!
    if (distance(nearest) > 0.05 * largestSize(values))
      fail('argument', `${value.toString()} in order is not one of the remaining eigenvalues of A`)
    order.push(nearest)
  }
  return {
    ...basis,
    values: order.map((k) => values[k]),
    vectors: vectors.selectColumns(order),
    inverse: inverse.selectRows(order),
    squaredLengths: order.map((k) => squaredLengths[k]),
  }
}
