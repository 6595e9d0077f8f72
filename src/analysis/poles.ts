/** The finite eigenvalues of a pencil: exact for small ones, in floating point for large ones. */
import type { Recorder } from '../core/steps'
import { Approximate } from '../algebra/approximate'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { beside } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { kernel } from '../linalg/subspaces'
import {
  type FloatEigenvalue,
  floatEigenvalues,
  floatEigenvectors,
  floatPencilEigenvalues,
} from '../numeric/eigenvalues'
import { type Pencil, requireSquarePencil } from '../pencil/pencil'
import { infiniteSubspace } from '../pencil/wong'
import { exactRoots } from '../spectrum/any-roots'
import { System } from '../systems/system'
import { listedRoots, approximateSpectrum, isRealNumbers, toFloatMatrix } from '../spectrum/eigenvalues'
import { isApproximate } from '../linalg/enclosures'
import { finitePolynomial } from './characteristic'

export type Method = 'exact' | 'float'

/** Up to this many states, eigenvalues are exact unless the caller says otherwise. */
const MOST_EXACT_STATES = 50

function chooseMethod({ E, A }: Pencil, method?: Method): Method {
  requireSquarePencil({ E, A })
  if (isApproximate(E) || isApproximate(A)) {
    return method === 'exact'
      ? fail('argument', 'exact eigenvalues need exact entries, but some are approximate')
      : 'float'
  }
  return method ?? (A.rows > MOST_EXACT_STATES && isRealNumbers(E) && isRealNumbers(A) ? 'float' : 'exact')
}

/** For exact data, the number of finite eigenvalues from exact ranks. */
function finiteCount(pencil: Pencil): number | undefined {
  return isApproximate(pencil.E) || isApproximate(pencil.A)
    ? undefined
    : pencil.A.rows - infiniteSubspace(pencil).basis.columns
}

export function floatingEigenvalues(pencil: Pencil): FloatEigenvalue[] {
  const A = toFloatMatrix(pencil.A)
  const values = pencil.E.isIdentity()
    ? floatEigenvalues(A)
    : floatPencilEigenvalues(toFloatMatrix(pencil.E), A, finiteCount(pencil))
  return values.map(withErrorOfEntries(pencil))
}

/** The kernels allow for half an ulp in each entry. To first order, a larger error in the data scales their estimates. */
function withErrorOfEntries({ E, A }: Pencil): (value: FloatEigenvalue) => FloatEigenvalue {
  const [ofE, ofA] = [E, A].map((M) => {
    const radius = isApproximate(M)
      ? M.entries.reduce((most, entry) => Math.max(most, 2 ** entry.enclose(64).re.uncertainty()), 0)
      : 0
    const size = radius && toFloatMatrix(M).data.reduce((most, entry) => Math.max(most, Math.abs(entry)), radius)
    return { radius, ulps: radius && radius / (size * Number.EPSILON) }
  })
  return (value) => ({ ...value, error: value.error * Math.max(1, 2 * A.rows * (ofE.ulps + ofA.ulps)) + ofA.radius })
}

function variableOf(pencil: Pencil): string {
  return pencil instanceof System ? pencil.variable : 's'
}

/** With multiplicity, by real and then imaginary part. */
export function finiteEigenvalues(pencil: Pencil, method?: Method, recorder?: Recorder): Scalar[] {
  if (chooseMethod(pencil, method) === 'exact')
    return listedRoots(finitePolynomial(pencil, variableOf(pencil), recorder), variableOf(pencil), recorder)
  recorder?.note(
    `The ${pencil.E.isIdentity() ? 'QR' : 'QZ'} algorithm finds the eigenvalues in floating point, with error estimates.`,
  )
  return approximateSpectrum(floatingEigenvalues(pencil))
}

export interface Eigenvectors {
  /** The finite eigenvalues. */
  values: Scalar[]
  /** The eigenvector of each value, as a column. */
  vectors: Matrix
}

/** A vectors = E vectors diag(values). */
export function finiteEigenvectors(pencil: Pencil, method?: Method, recorder?: Recorder): Eigenvectors {
  const { E, A } = pencil
  if (chooseMethod(pencil, method) === 'exact') {
    const spaces = exactRoots(finitePolynomial(pencil, 's', recorder)).map(({ root }) => ({
      root,
      basis: kernel(E.scale(root).subtract(A)),
    }))
    for (const { root, basis } of spaces)
      recorder?.note('Solve $(\\lambda E - A) V = 0$ at a root.', { '\\lambda': root, V: basis })
    const values = spaces.flatMap(({ root, basis }) => range(basis.columns).map(() => root))
    return { values, vectors: beside(Matrix.zeros(A.rows, 0), ...spaces.map(({ basis }) => basis)) }
  }
  const { values, re, im } = E.isIdentity()
    ? floatEigenvectors(toFloatMatrix(A))
    : floatEigenvectors(toFloatMatrix(A), toFloatMatrix(E), finiteCount(pencil))
  const widened = values.map(withErrorOfEntries(pencil))
  const errors = widened.map((_, k) => vectorError(widened, k))
  const entry = (i: number, j: number): Scalar =>
    Approximate.ofDoubles(re.data[i * re.columns + j], im.data[i * re.columns + j], errors[j])
  return { values: approximateSpectrum(widened), vectors: Matrix.build(A.rows, values.length, entry) }
}

/** To first order, each other eigenvalue turns a unit eigenvector by its own error over its distance. */
function vectorError(values: readonly FloatEigenvalue[], index: number): number {
  const { re, im, error } = values[index]
  const turns = values.map((other, k) =>
    k === index ? 0 : (error + other.error) / Math.hypot(other.re - re, other.im - im) || 0,
  )
  return Math.min(2, Math.hypot(...turns) + values.length * Number.EPSILON)
}
