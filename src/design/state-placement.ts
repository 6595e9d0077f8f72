/** Eigenvalue assignment for a pair (A, B). */
import { range } from '../core/arrays'
import type { Recorder } from '../core/steps'
import { withoutAssumptions } from '../algebra/assumptions'
import { divide, type Univariate } from '../algebra/univariate'
import { beside } from '../linalg/blocks'
import { characteristicPolynomial, polynomialAt } from '../linalg/determinant'
import { inverse, rank } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { completeBasis } from '../linalg/subspaces'

/**
 * A basis x_1, x_2, ... of the controllable subspace with x_1 = B u_0 and x_(k+1) = A x_k + B u_k, where each u_k is zero or a
 * unit vector (M. L. J. Hautus, A simple proof of Heymann's lemma, 1977).
 */
function controllableChain(A: Matrix, B: Matrix): { states: Matrix; inputs: Matrix } {
  const choices = beside(Matrix.zeros(B.columns, 1), Matrix.identity(B.columns))
  let [states, inputs] = [Matrix.zeros(A.rows, 0), Matrix.zeros(B.columns, 0)]
  let drift = Matrix.zeros(A.rows, 1)
  while (states.columns < A.rows) {
    const candidates = range(choices.columns).map((j) => choices.selectColumns([j]))
    const input = candidates.find((u) => rank(beside(states, drift.add(B.multiply(u)))) > states.columns)
    if (!input) break
    const state = drift.add(B.multiply(input))
    ;[states, inputs, drift] = [beside(states, state), beside(inputs, input), A.multiply(state)]
  }
  return { states, inputs }
}

/**
 * A gain with det(sI - A + B K) = target, or undefined if the fixed modes do not divide the target. A first feedback
 * makes one input control all that can be controlled, and Ackermann's formula does the rest. The gain vanishes on the unit
 * vectors that complete the controllable subspace. Nothing is assumed here: the caller's certificate justifies the gain.
 */
export function assignPolynomial(A: Matrix, B: Matrix, target: Univariate, recorder?: Recorder): Matrix | undefined {
  return withoutAssumptions(() => {
    const { states, inputs } = controllableChain(A, B)
    const order = states.columns
    const basis = completeBasis(states)
    const dual = inverse(basis)
    const fixed = characteristicPolynomial(dual.sliceRows(order).multiply(A, basis.sliceColumns(order)))
    const { quotient: movable, remainder } = divide(target, fixed)
    if (remainder.length > 0) return undefined
    if (order === 0) return Matrix.zeros(B.columns, A.rows)

    const coordinates = dual.sliceRows(0, order)
    const first = inputs.sliceColumns(1).multiply(coordinates.sliceRows(0, order - 1))
    const cyclic = A.add(B.multiply(first))
    recorder?.note('Build a basis of the controllable subspace with $x_1 = B u_0$ and $x_{k+1} = A x_k + B u_k$.', {
      X: states,
    })
    if (!first.isZero())
      recorder?.note('The feedback $G x_k = u_k$ lets the input $u_0$ reach all of it.', {
        u_0: inputs.sliceColumns(0, 1),
        G: first,
      })

    const row = polynomialAt(movable, cyclic, coordinates.sliceRows(order - 1))
    const restricted = order === A.rows ? row : row.multiply(states, coordinates)
    const K = inputs.sliceColumns(0, 1).multiply(restricted).subtract(first)
    const formula = first.isZero() ? 'K = u_0 \\, r \\, p(A)' : 'K = u_0 \\, r \\, p(A + B G) - G'
    recorder?.note(`Apply Ackermann's formula $${formula}$ to the movable factor $p$.`, {
      'r = e_n^T X^{-1}': coordinates.sliceRows(order - 1),
      K,
    })
    return K
  })
}
