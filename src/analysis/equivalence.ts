import { assumeDefined, assumeNonzero } from '../algebra/assumptions'
import { rational } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside, kroneckerProduct, stack } from '../linalg/blocks'
import { determinant, pencilDeterminant } from '../linalg/determinant'
import { rank, trySolve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernel } from '../linalg/subspaces'
import { kroneckerForm } from '../pencil/kronecker'
import { areSimilar } from '../spectrum/jordan'
import type { System } from '../systems/system'
import { rationalTransfer } from '../systems/transfer'
import { minimalRealization } from './realization'

/** Up to this many free parameters, a determinant is expanded to prove that it vanishes for all of them. */
const MOST_PARAMETERS = 16
const TRIALS = 8

/**
 * Restricted system equivalence: whether X E1 = E2 Y, X A1 = A2 Y, X B1 = B2, C1 = C2 Y and D1 = D2 for some invertible X
 * and Y (H. H. Rosenbrock, Structural properties of linear dynamical systems, 1974).
 */
export function areEquivalent(first: System, second: System, recorder?: Recorder): boolean {
  const differ = (what: string): false => {
    recorder?.note(`The systems differ in ${what}.`)
    return false
  }
  if (!first.hasOperatorOf(second)) return differ('their kind of time')
  if (!first.A.hasShapeOf(second.A) || !first.D.hasShapeOf(second.D)) return differ('size')
  if (rank(first.D.subtract(second.D)) > 0) return differ('$D$')
  if ([first, second].every(({ E, A }) => A.isSquare() && pencilDeterminant(E, A).length > 0)) {
    if (rank(rationalTransfer(first).subtract(rationalTransfer(second))) > 0) return differ('their transfer matrices')
    if (minimalRealization(first, true) === first) {
      recorder?.note('Controllable and observable systems with the same $D$ and transfer matrix are equivalent.')
      return true
    }
  }
  const [mine, theirs] = [first, second].map((system) => kroneckerForm(system))
  const blocks = [mine, theirs].map((form) =>
    JSON.stringify([form.rightIndices, form.leftIndices, form.infiniteBlocks]),
  )
  if (blocks[0] !== blocks[1] || !areSimilar(mine.J, theirs.J)) return differ('the Kronecker forms of their pencils')
  return (
    hasInvertibleMap(first, second, recorder) ||
    differ('that every solution $X$, $Y$ of the linear equations is singular')
  )
}

/** The equations are linear in X and Y; each solution is a column that lists both row by row. */
function mapsBetween(first: System, second: System): { particular: Matrix | undefined; free: Matrix } {
  const [m, n] = [first.A.rows, first.A.columns]
  const after = (M: Matrix): Matrix => kroneckerProduct(Matrix.identity(m), M.transpose())
  const before = (M: Matrix): Matrix => kroneckerProduct(M, Matrix.identity(n))
  const equations = stack(
    ...(['E', 'A'] as const).map((name) => beside(after(first[name]), before(second[name]).negate())),
    beside(after(first.B), Matrix.zeros(first.B.entries.length, n * n)),
    beside(Matrix.zeros(first.C.entries.length, m * m), before(second.C)),
  )
  const right = stack(Matrix.zeros(2 * m * n, 1), Matrix.vector(second.B.entries), Matrix.vector(first.C.entries))
  return { particular: trySolve(equations, right), free: kernel(equations) }
}

function hasInvertibleMap(first: System, second: System, recorder?: Recorder): boolean {
  const [m, n] = [first.A.rows, first.A.columns]
  const { particular, free } = mapsBetween(first, second)
  if (!particular) return false
  const mapAt = (weight: (k: number) => Scalar): Matrix[] => {
    const { entries } = particular.add(free.multiply(Matrix.vector(range(free.columns).map(weight))))
    return [Matrix.of(m, m, entries.slice(0, m * m)), Matrix.of(n, n, entries.slice(m * m))]
  }
  for (const trial of range(TRIALS)) {
    const [X, Y] = mapAt((k) => rational(((k + 2) ** 3 * (trial + 3) ** 2) % (7 + 250 * trial)))
    const volume = determinant(X).multiply(determinant(Y))
    if (volume.isZero()) continue
    assumeNonzero(volume)
    assumeDefined([...X.entries, ...Y.entries])
    recorder?.note(
      'These invertible matrices give $X (s E_1 - A_1) = (s E_2 - A_2) Y$, $X B_1 = B_2$ and $C_1 = C_2 Y$.',
      { X, Y },
    )
    return true
  }
  const unlike = [mapsBetween(first, first), mapsBetween(second, second), mapsBetween(second, first)].some(
    (maps) => !maps.particular || maps.free.columns !== free.columns,
  )
  if (unlike) return false
  if (free.columns > MOST_PARAMETERS)
    fail('undecided', 'no equivalence was found, and there are too many candidates to rule all out')
  return mapAt((k) => symbol(`#${k}`)).every((matrix) => !determinant(matrix).isZero())
}
