/** The Lyapunov and Stein equations, solved exactly with O(n) matrix products and no eigenvalues. */
import { certify, fail } from '../core/errors'
import { characteristicPolynomial, polynomialAt } from './determinant'
import { solveNonsingular } from './echelon'
import { Matrix, requireSquare } from './matrix'

type Time = 'continuous' | 'discrete'

/** A' X + X A, or in discrete time A' X A - X. */
export function lyapunovOperator(A: Matrix, X: Matrix, time: Time): Matrix {
  const left = A.transpose().multiply(X)
  return time === 'continuous' ? left.add(X.multiply(A)) : left.multiply(A).subtract(X)
}

/**
 * The X with A' X + X A = -Q, or in discrete time A' X A - X = -Q. Undefined unless it is unique, which it is when no two
 * eigenvalues of A have the sum 0, or the product 1. The Cayley-Hamilton theorem leaves one linear system of size n.
 */
export function tryLyapunov(A: Matrix, Q: Matrix, time: Time): Matrix | undefined {
  requireSquare(A, 'the Lyapunov equation')
  if (!Q.hasShapeOf(A)) fail('shape', `the right side is ${Q.shapeText()}, but A is ${A.shapeText()}`)
  if (A.rows === 0) return Q
  const X = time === 'continuous' ? continuousSolution(A, Q) : discreteSolution(A, Q)
  if (X) certify(lyapunovOperator(A, X, time).add(Q).zeroTest() !== false, 'the Lyapunov equation')
  return X
}

/** As `tryLyapunov`, but it fails where the solution is not unique. */
export function solveLyapunov(A: Matrix, Q: Matrix, time: Time): Matrix {
  const clash = time === 'continuous' ? 'sum 0' : 'product 1'
  return (
    tryLyapunov(A, Q, time) ??
    fail(
      'undefined',
      `the Lyapunov equation has no unique solution: two eigenvalues, maybe the same, have the ${clash}`,
    )
  )
}

/** With F = -A and p its characteristic polynomial, p(A') X is the sum of p_k (A'^k X - X F^k), and Q gives each term. */
function continuousSolution(A: Matrix, Q: Matrix): Matrix | undefined {
  const [M, F] = [A.transpose(), A.negate()]
  const p = characteristicPolynomial(F)
  let [term, forcing] = [Q.negate(), Q.negate()]
  let right = term.scale(p[1])
  for (const coefficient of p.slice(2)) {
    forcing = forcing.multiply(F)
    term = M.multiply(term).add(forcing)
    right = right.add(term.scale(coefficient))
  }
  return solveNonsingular(polynomialAt(p, M), right)
}

/** With p the characteristic polynomial of A, its reversal at A' times X is the sum of p_k A'^(n-k) (X - A'^k X A^k). */
function discreteSolution(A: Matrix, Q: Matrix): Matrix | undefined {
  const M = A.transpose()
  const p = characteristicPolynomial(A)
  let term = Q
  let right = term.scale(p[1])
  for (const coefficient of p.slice(2)) {
    term = Q.add(M.multiply(term, A))
    right = M.multiply(right).add(term.scale(coefficient))
  }
  return solveNonsingular(polynomialAt(p.toReversed(), M), right)
}
