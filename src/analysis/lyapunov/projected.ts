import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { solveLyapunov } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { classVerdict } from '../../linalg/matrix-classes'
import { weierstrassForm } from '../../pencil/weierstrass'
import type { System } from '../../systems/system'

export function requireIntegerOrder(system: System): void {
  if (system.isFractional())
    fail('unsupported', 'this is for systems of integer order; augment turns a cut memory into one')
}

/**
 * The X = Pl' X Pl with E' X A + A' X E = -Pr' G Pr, or in discrete time A' X A - E' X E = -Pr' G Pr. On the finite part
 * of the Weierstrass form it is a standard equation (E. Virnik, Analysis of positive descriptor systems, 2008, Chapter 5).
 */
export function projectedLyapunov(system: System, G = Matrix.identity(system.A.rows), recorder?: Recorder): Matrix {
  requireIntegerOrder(system)
  const { E, A, time } = system
  if (!G.hasShapeOf(A)) fail('shape', `G is ${G.shapeText()}, but A is ${A.shapeText()}`)
  const { P, Q, J } = E.isIdentity() ? { P: E, Q: E, J: A } : weierstrassForm(system)
  const [V, rows] = [Q.sliceColumns(0, J.rows), P.sliceRows(0, J.rows)]
  const weight = V.transpose().multiply(G, V)
  recorder?.note('With the finite columns $V$ and rows $P_1$ of the Weierstrass form, put $X = P_1^T Z P_1$.', {
    V,
    P_1: rows,
    J,
  })
  const Z = solveLyapunov(J, weight, time)
  recorder?.note(`Solve $${time === 'discrete' ? 'J^T Z J - Z' : 'J^T Z + Z J'} = -V^T G V$.`, { 'V^T G V': weight, Z })
  const X = rows.transpose().multiply(Z, rows)

  const form = (left: Matrix, middle: Matrix, right = left): Matrix => left.transpose().multiply(middle, right)
  const side = time === 'discrete' ? form(A, X).subtract(form(E, X)) : form(E, X, A).add(form(A, X, E))
  const Pr = V.multiply(rows, E)
  certify(side.add(form(Pr, G)).zeroTest() !== false, 'the projected Lyapunov equation')
  recorder?.note('Check: $X$ satisfies the projected equation.', { X })
  recorder?.note('It is doubly nonnegative if it is positive semidefinite and has no negative entry.', {
    '': classVerdict(X, 'doublyNonnegative'),
  })
  return X
}
