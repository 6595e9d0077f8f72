import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside, blockDiagonal } from '../linalg/blocks'
import { echelon, simplestEchelon } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernelOfEchelon } from '../linalg/subspaces'
import { Tableau } from '../linalg/tableau'
import type { System } from './system'

/** P E Q = blockDiag(I, 0), so that with x = Q [x1; x2] the system reads x1' = A11 x1 + A12 x2 + B1 u, 0 = A21 x1 + A22 x2 + B2 u. */
export interface SemiExplicitForm {
  /** Invertible; it combines the equations. */
  readonly P: Matrix
  /** x = Q [x1; x2]. */
  readonly Q: Matrix
  /** From x1 to the dynamic equations. */
  readonly A11: Matrix
  /** From x2 to the dynamic equations. */
  readonly A12: Matrix
  /** From x1 to the algebraic equations. */
  readonly A21: Matrix
  /** From x2 to the algebraic equations. */
  readonly A22: Matrix
  /** From u to the dynamic equations. */
  readonly B1: Matrix
  /** From u to the algebraic equations. */
  readonly B2: Matrix
  /** From x1 to y. */
  readonly C1: Matrix
  /** From x2 to y. */
  readonly C2: Matrix
  /** The rank of E, and the size of x1. */
  readonly rank: number
  /** Whether Q is a permutation, and so maps the nonnegative orthant onto itself. */
  readonly keepsOrthant: boolean
  /** The system in the variables [x1; x2]. */
  readonly system: System
}

/** Q puts independent columns E1 of E first and its kernel last; P is the right block of the reduced array [E1, I]. */
export function semiExplicitForm(original: System, recorder?: Recorder): SemiExplicitForm {
  const { E, A, B, C } = original
  const form = simplestEchelon(E)
  const rank = form.pivots.length
  const Q = beside(Matrix.identity(E.columns).selectColumns(form.pivots), kernelOfEchelon(form))
  recorder?.note('Put independent columns $E_1$ of $E$ first, and a basis of its kernel last.', { Q })
  const blocks = [E.selectColumns(form.pivots), Matrix.identity(E.rows)]
  const { reduced, pivots } = withoutAssumptions(() => echelon(beside(...blocks)))
  if (recorder)
    Tableau.of(...blocks)
      .show('Reduce the array $[E_1 \\mid I]$; its right block becomes $P$.', recorder)
      .reduce(pivots, recorder)
  const P = reduced.sliceColumns(rank)
  const system = original.with({ E: P.multiply(E, Q), A: P.multiply(A, Q), B: P.multiply(B), C: C.multiply(Q) })
  certify(
    system.E.equals(blockDiagonal(Matrix.identity(rank), Matrix.zeros(E.rows - rank, E.columns - rank))),
    'P E Q = blockDiag(I, 0)',
  )
  assumeDefined(P.entries)
  const [top, bottom, right] = [range(rank), range(rank, E.rows), range(rank, E.columns)]
  return {
    P,
    Q,
    rank,
    keepsOrthant: form.reduced.selectColumns(range(E.columns).filter((j) => !form.pivots.includes(j))).isZero(),
    A11: system.A.select(top, top),
    A12: system.A.select(top, right),
    A21: system.A.select(bottom, top),
    A22: system.A.select(bottom, right),
    B1: system.B.selectRows(top),
    B2: system.B.selectRows(bottom),
    C1: system.C.selectColumns(top),
    C2: system.C.selectColumns(right),
    system,
  }
}
