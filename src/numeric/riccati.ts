/** Algebraic Riccati equations in double precision. */
import { range } from '../core/arrays'
import { attempt } from '../core/errors'
import { modulus } from './complex'
import { floatAdd, floatFromBlocks, floatMultiply, floatScale, floatSolve, floatSymmetricPart } from './dense'
import {
  floatIdentity,
  floatSubmatrix,
  floatTranspose,
  floatZeros,
  largestMagnitude,
  type FloatMatrix,
} from './float-matrix'
import { generalizedSchur, realSchur, type RealSchur } from './schur'

/**
 * The plant (A, B) with the cost x'Qx + 2 x'Su + u'Ru, where Q and R are symmetric and may be indefinite. Its equation is
 *   continuous:  A'P + PA + Q - (PB + S) K = 0,       K = R^-1 (B'P + S');
 *   discrete:    A'PA - P + Q - (A'PB + S) K = 0,     K = (R + B'PB)^-1 (B'PA + S').
 * The stabilising solution is the one for which A - B K is stable. Without inputs it is Lyapunov's or Stein's equation.
 */
export interface RiccatiEquation<M> {
  readonly A: M
  readonly B: M
  readonly Q: M
  readonly R: M
  readonly S?: M
  readonly time: 'continuous' | 'discrete'
}

/**
 * The stabilising solution P and its gain K, from the stable subspace of the Hamiltonian matrix (A. J. Laub, A Schur method
 * for solving algebraic Riccati equations, 1979) or of the extended symplectic pencil, which lets A and R be singular
 * (P. Van Dooren, A generalized eigenvalue approach for solving Riccati equations, 1981). Undefined if that subspace has
 * the wrong size or is no graph. Eigenvalues on the stability boundary may be put on either side, so check the result.
 */
export function floatRiccati(equation: RiccatiEquation<FloatMatrix>): { P: FloatMatrix; K: FloatMatrix } | undefined {
  const { A, B, Q, R, S = floatZeros(B.rows, B.columns), time } = equation
  const n = A.rows
  const size = sizeOfSolution(equation)
  const [q, r, s] = [Q, R, S].map((weight) => floatScale(weight, 1 / size))
  const ordered = time === 'continuous' ? orderedHamiltonian : orderedPencil
  const schur = attempt(['argument', 'limit', 'undecided'], () => ordered(A, B, q, r, s))
  if (schur?.selected !== n) return undefined
  const [top, bottom] = [range(n), range(n, 2 * n)].map((rows) =>
    floatTranspose(floatSubmatrix(schur.Z, rows, range(n))),
  )
  const graph = floatSolve(top, bottom)
  if (!graph) return undefined
  const P = floatScale(floatSymmetricPart(graph), size)
  const BtP = floatMultiply(floatTranspose(B), P)
  const K =
    time === 'continuous'
      ? floatSolve(R, floatAdd(BtP, floatTranspose(S)))
      : floatSolve(floatAdd(R, floatMultiply(BtP, B)), floatAdd(floatMultiply(BtP, A), floatTranspose(S)))
  return K && { P, K }
}

/** A power of two near the solution of the scalar equation with the sizes of these matrices. */
function sizeOfSolution({ A, B, Q, R, time }: RiccatiEquation<FloatMatrix>): number {
  const [a, b, q, r] = [A, B, Q, R].map(({ data }) => largestMagnitude(data))
  const byInput = q > 0 ? Math.sqrt(q * r) / b : (a * r) / b ** 2
  const guesses = time === 'continuous' ? [byInput, q / a] : [Math.max(byInput, q), q]
  const guess = guesses.find((size) => size > 0 && Number.isFinite(size)) ?? 1
  return 2 ** Math.round(Math.log2(guess))
}

type Ordering = (...matrices: FloatMatrix[]) => RealSchur | undefined

const orderedHamiltonian: Ordering = (A, B, Q, R, S) => {
  const [byInput, byCross] = [B, S].map((M) => floatSolve(R, floatTranspose(M)))
  if (!byInput || !byCross) return undefined
  const F = floatAdd(A, floatMultiply(B, byCross), -1)
  const H = floatFromBlocks([
    [F, floatScale(floatMultiply(B, byInput), -1)],
    [floatAdd(floatMultiply(S, byCross), Q, -1), floatScale(floatTranspose(F), -1)],
  ])
  return realSchur(H, ({ re }) => re < 0)
}

const orderedPencil: Ordering = (A, B, Q, R, S) => {
  const [n, m] = [B.rows, B.columns]
  const [I, O] = [floatIdentity(n), floatZeros]
  const next = floatFromBlocks([
    [I, O(n, n + m)],
    [O(n, n), floatTranspose(A), O(n, m)],
    [O(m, n), floatScale(floatTranspose(B), -1), O(m, m)],
  ])
  const present = floatFromBlocks([
    [A, O(n, n), B],
    [floatScale(Q, -1), I, floatScale(S, -1)],
    [floatTranspose(S), O(m, n), R],
  ])
  return generalizedSchur(next, present, (value) => modulus(value) < 1)
}

/** The solution of A'X + XA + Q = 0, or of A'XA - X + Q = 0 in discrete time, for a stable A and a symmetric Q. */
export function floatLyapunov(
  A: FloatMatrix,
  Q: FloatMatrix,
  time: RiccatiEquation<FloatMatrix>['time'],
): FloatMatrix | undefined {
  return floatRiccati({ A, B: floatZeros(A.rows, 0), Q, R: floatZeros(0, 0), time })?.P
}
