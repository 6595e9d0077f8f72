/** What every conversion to state-space form produces, and its certificate. */
import { assumeDefined, assumeNonzero } from '../../algebra/assumptions'
import { degree } from '../../algebra/univariate'
import { certify } from '../../core/errors'
import { pencilDeterminant } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import type { System } from '../system'

/** z' = F z + G u and x = V z + X[0] u + X[1] u' + ..., with S V = I. */
export interface Dynamics {
  readonly F: Matrix
  readonly G: Matrix
  readonly V: Matrix
  readonly X: readonly Matrix[]
  readonly S: Matrix
}

/** The same motion in the state w with z = T w, where `inverse` T = I. */
export function inBasis({ F, G, V, X, S }: Dynamics, T: Matrix, inverse: Matrix): Dynamics {
  return { F: inverse.multiply(F, T), G: inverse.multiply(G), V: V.multiply(T), X, S: inverse.multiply(S) }
}

/** The system z' = F z + G u, y = C V z + (D + C X[0]) u, in the time and the order of the original. */
export function standardSystem(original: System, { F, G, V, X }: Dynamics): System {
  const { C, D } = original
  return original.with({ E: Matrix.identity(F.rows), A: F, B: G, C: C.multiply(V), D: D.add(C.multiply(X[0])) })
}

/** Proves that the map carries every solution of the model to one of the system, and notes what that needs of the symbols. */
export function certifyDynamics({ E, A, B }: System, { F, G, V, X, S }: Dynamics): void {
  const EV = E.multiply(V)
  const next = [...X.slice(1), Matrix.zeros(B.rows, B.columns)]
  certify(S.multiply(V).equals(Matrix.identity(F.rows)), 'S V = I')
  certify(EV.multiply(F).equals(A.multiply(V)), 'E V F = A V')
  certify(EV.multiply(G).equals(A.multiply(X[0]).add(B)), 'E V G = A X_0 + B')
  certify(
    X.every((term, j) => E.multiply(term).equals(A.multiply(next[j]))),
    'E X_j = A X_(j+1)',
  )
  for (const matrix of [F, G, V, S, ...X]) if (!matrix.integers) assumeDefined(matrix.entries)
  if (E.symbols().length + A.symbols().length === 0) return
  // The equations above may hold where the pencil turns singular, and then the system has further solutions.
  const polynomial = pencilDeterminant(E, A)
  certify(degree(polynomial) === F.rows, 'the order is the degree of det(s E - A)')
  assumeNonzero(polynomial.at(-1)!)
}
