/**
 * The two conversions of R. K. H. Galvão, K. H. Kienitz and S. Hadjiloucas, Conversion of descriptor representations to
 * state-space form: an extension of the shuffle algorithm, 2018. Exact bases of the orthogonal subspaces stand for
 * singular vectors, which changes each model by a similarity only.
 */
import { complement } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { beside, stack } from '../../linalg/blocks'
import { simplestEchelon, solve, solveNonsingular } from '../../linalg/echelon'
import { adjoint } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { kernelOfEchelon, leftKernel } from '../../linalg/subspaces'
import type { System } from '../system'
import { type Dynamics, inBasis } from './dynamics'

/** Bases V1 of im M' and V2 of ker M, and the rows S with S V1 = I and S V2 = 0. */
function orthogonalSplit(M: Matrix): { V1: Matrix; V2: Matrix; S: Matrix } {
  const form = simplestEchelon(M)
  const V1 = adjoint(form.reduced)
  return { V1, V2: kernelOfEchelon(form), S: solve(form.reduced.multiply(V1), form.reduced) }
}

/** In coordinates where E = diag(Sigma, 0), eliminates the algebraic part. Undefined unless the index is at most 1. */
export function byDecomposition({ E, A, B }: System, recorder?: Recorder): Dynamics | undefined {
  const { V1, V2, S } = orthogonalSplit(E)
  const rows = simplestEchelon(adjoint(E))
  const [first, second] = [rows.reduced, adjoint(kernelOfEchelon(rows))]
  const Sigma = first.multiply(E, V1)
  const [A12, A22] = [first, second].map((U) => U.multiply(A, V2))
  const [upper, lower] = [first, second].map((U) => U.multiply(beside(A.multiply(V1), B)))
  recorder?.note('Put $x = V_1 z + V_2 w$ with $V_2 = \\ker E$, and split the equations by $U_2 = \\ker E^T$.', {
    '[U_1 \\; U_2]': adjoint(stack(first, second)),
    '[V_1 \\; V_2]': beside(V1, V2),
    '\\Sigma = U_1^T E V_1': Sigma,
    '[A_{11} \\; B_1]': upper,
    'A_{12}': A12,
    '[A_{21} \\; B_2]': lower,
    'A_{22}': A22,
  })
  const algebraic = solveNonsingular(A22, lower.negate())
  if (!algebraic) {
    recorder?.note('The block $A_{22}$ is singular.')
    return undefined
  }
  recorder?.note('Solve the second block row for $w = W [z; u]$, and put that into the first.', { W: algebraic })
  return assemble(solve(Sigma, upper.add(A12.multiply(algebraic))), algebraic, { V1, V2, S })
}

/** From z' = rates [z; u] and w = algebraic [z; u]. */
function assemble(rates: Matrix, algebraic: Matrix, { V1, V2, S }: ReturnType<typeof orthogonalSplit>): Dynamics {
  const order = V1.columns
  const part = V2.multiply(algebraic)
  const [F, G] = [rates.sliceColumns(0, order), rates.sliceColumns(order)]
  return { F, G, V: V1.add(part.sliceColumns(0, order)), X: [part.sliceColumns(order)], S }
}

export interface ExtendedShuffle {
  /** A basis of the left kernel of [E B], as q columns. */
  readonly Omega: Matrix
  /** The system with the q equations Omega' A x' = 0 appended. */
  readonly augmented: System
  /** The paper's model. Its q further eigenvalues at 0 belong to motions that the system does not have. */
  readonly unreduced: Dynamics
  /** Its state stands for one of the system exactly when constraint * z = 0. */
  readonly constraint: Matrix
  readonly reduced: Dynamics
}

/**
 * Appends the derivative of the constraints that hold no input, eliminates by least squares, and restricts the result to
 * those constraints. Undefined unless the index is at most 2 and (sE - A)^-1 B is proper.
 */
export function byExtendedShuffle(system: System, recorder?: Recorder): ExtendedShuffle | undefined {
  const relations = leftKernel(beside(system.E, system.B))
  const hidden = relations.multiply(system.A)
  const padded = (M: Matrix): Matrix => stack(M, Matrix.zeros(hidden.rows, M.columns))
  const augmented = system.with({ E: stack(system.E, hidden), A: padded(system.A), B: padded(system.B) })
  const { E, A, B } = augmented
  const Omega = relations.transpose()
  recorder?.note('The left kernel of $[E \\; B]$ gives $\\Omega^T A x = 0$. Append the derivative of that.', {
    '\\Omega': Omega,
    '\\bar{E}': E,
    '\\bar{A}': A,
    '\\bar{B}': B,
  })

  const split = orthogonalSplit(E)
  const { V1, V2 } = split
  const Z = beside(E.multiply(V1), A.multiply(V2).negate())
  recorder?.note(
    'Put $x = V_1 z + V_2 w$ with $V_2 = \\ker \\bar{E}$, so that $Z [\\dot{z}; w] = \\bar{A} V_1 z + \\bar{B} u$.',
    {
      V_1: V1,
      V_2: V2,
      Z,
    },
  )
  const normal = adjoint(Z)
  const solution = solveNonsingular(normal.multiply(Z), normal.multiply(beside(A.multiply(V1), B)))
  if (!solution) {
    recorder?.note('The columns of $Z$ are dependent.')
    return undefined
  }
  const unreduced = assemble(solution.sliceRows(0, V1.columns), solution.sliceRows(V1.columns), split)
  recorder?.note('The columns of $Z$ are independent; solve by least squares.', {
    '\\bar{F}': unreduced.F,
    '\\bar{G}': unreduced.G,
  })

  const constraint = hidden.multiply(V1)
  const form = simplestEchelon(constraint)
  const T = kernelOfEchelon(form)
  recorder?.note('Only states with $K z = 0$ belong to the system. Restrict the model to a basis $T$ of those.', {
    'K = \\Omega^T A V_1': constraint,
    T,
  })
  const reduced = inBasis(unreduced, T, Matrix.identity(T.rows).selectRows(complement(form.pivots, T.rows)))
  return { Omega, augmented, unreduced, constraint, reduced }
}
