/** The subspace iteration of K.-T. Wong, The eigenvalue problem λTx + Sx, 1974. */
import type { Recorder } from '../core/steps'
import { rank } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernel, leftKernel, primitiveColumns } from '../linalg/subspaces'
import { type Pencil, refuseSingularPencil, requireSquarePencil } from './pencil'
import { suitsModularKernels } from '../linalg/dispatch'
import { rankLowerBound } from '../linalg/modular'
import { sparseIndex } from './sparse-index'

export interface WongLimit {
  /** A basis of the limit of W_0 = 0, W_(k+1) = {x : E x in A W_k}. */
  readonly basis: Matrix
  /** The dimensions of W_1, W_2, ..., for as long as they grow. */
  readonly dimensions: number[]
}

export function wongLimit({ E, A }: Pencil, recorder?: Recorder): WongLimit {
  const dimensions: number[] = []
  let basis = Matrix.zeros(E.columns, 0)
  for (;;) {
    const equations = leftKernel(A.multiply(basis)).multiply(E)
    // The subspaces are nested, so a rank that is high enough modulo one prime proves that the limit is reached.
    if (suitsModularKernels(equations) && rankLowerBound(equations.integers!) >= E.columns - basis.columns)
      return { basis, dimensions }
    const next = kernel(equations)
    if (next.columns === basis.columns) return { basis, dimensions }
    basis = primitiveColumns(next)
    const step = dimensions.push(basis.columns)
    const rule = step === 1 ? '$W_1 = \\ker E$' : `$W_{${step}} = \\{x : E x \\in A W_{${step - 1}}\\}$`
    recorder?.note(`Find a basis of ${rule}.`, { [`W_{${step}}`]: basis })
  }
}

/** The deflating subspace of the infinite eigenvalues. Fails unless the pencil is regular. */
export function infiniteSubspace(pencil: Pencil, recorder?: Recorder): WongLimit {
  requireSquarePencil(pencil)
  const limit = wongLimit(pencil, recorder)
  // A singular block lies in the limit, and has one more column than rows.
  if (rank(pencil.A.multiply(limit.basis)) < limit.basis.columns) refuseSingularPencil()
  return limit
}

/** The size of the largest infinite Jordan block of a regular pencil: the number of steps for which W_k grows. */
export function pencilIndex(pencil: Pencil, recorder?: Recorder): number {
  requireSquarePencil(pencil)
  const index = (recorder ? undefined : sparseIndex(pencil)) ?? infiniteSubspace(pencil, recorder).dimensions.length
  recorder?.note(
    index === 0 ? '$E$ is invertible, so the index is 0.' : `The next subspace is no larger, so the index is ${index}.`,
  )
  return index
}
