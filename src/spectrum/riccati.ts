/** The stabilising solution of an algebraic Riccati equation: exact where it is rational, and else to any accuracy. */
import { ONE } from '../algebra/rational'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import type { Design } from '../core/verdict'
import { beside, fromBlocks } from '../linalg/blocks'
import { characteristicPolynomial, pencilDeterminant, polynomialAt } from '../linalg/determinant'
import { solveNonsingular, trySolve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernel } from '../linalg/subspaces'
import { distinctFactors } from './factorwise'
import { type Region, stabilityRegion } from './region'
import { byNewtonSteps, bySignIteration, type Riccati, riccatiGain, riccatiResidual } from './riccati-refinement'
import { countRoots } from './root-count'
import { rationalized } from './rounding'

export type { Riccati }

export interface RiccatiSolution {
  readonly P: Matrix
  /** The gain of this P. The loop A - B K is proved stable. */
  readonly K: Matrix
  /** Infinity if P is exact. Otherwise P is rational, and is estimated to be right to so many bits of its largest entry. */
  readonly bits: number
}

/** Whether every eigenvalue of a matrix of numbers lies in the open region. */
function hasSpectrumIn(M: Matrix, region: Region): boolean {
  return countRoots(characteristicPolynomial(M), region).inside === M.rows
}

/**
 * A matrix whose invariant subspace for Re s < 0 is spanned by [I; P]: the Hamiltonian matrix, or in discrete time the
 * Cayley transform of the extended symplectic pencil, whose last rows carry -K. Undefined if that pencil is singular at -1.
 */
export function hamiltonianOf(equation: Riccati): Matrix | undefined {
  const { A, B, Q, R, S = Matrix.zeros(B.rows, B.columns), time } = equation
  const n = A.rows
  if (time === 'continuous') {
    const solved = solveNonsingular(R, beside(B.transpose(), S.transpose())) ?? fail('argument', 'R must be invertible')
    const [byInput, byCross] = [solved.sliceColumns(0, n), solved.sliceColumns(n)]
    const F = A.subtract(B.multiply(byCross))
    return fromBlocks([
      [F, B.multiply(byInput).negate()],
      [S.multiply(byCross).subtract(Q), F.transpose().negate()],
    ])
  }
  const { next, present } = symplecticPencil(equation)
  return solveNonsingular(present.add(next), present.subtract(next))
}

function symplecticPencil({
  A,
  B,
  Q,
  R,
  S = Matrix.zeros(B.rows, B.columns),
}: Riccati): Record<'next' | 'present', Matrix> {
  const [n, m] = [B.rows, B.columns]
  const next = fromBlocks([
    [Matrix.identity(n, 2 * n + m)],
    [Matrix.zeros(n), A.transpose(), Matrix.zeros(n, m)],
    [Matrix.zeros(m, n), B.transpose().negate(), Matrix.zeros(m)],
  ])
  const present = fromBlocks([
    [A, Matrix.zeros(n), B],
    [Q.negate(), Matrix.identity(n), S.negate()],
    [S.transpose(), Matrix.zeros(m, n), R],
  ])
  return { next, present }
}

/** Then no gain is the only optimal one, though many may be optimal. */
function isSingularProblem(equation: Riccati): boolean {
  const { next, present } = symplecticPencil(equation)
  return pencilDeterminant(next, present).length === 0
}

/**
 * The stabilising solution for real numbers, to at least so many bits. With rational data, eigenvalues on the stability
 * boundary are found exactly, and P is exact whenever it is rational. Irrational data are rounded first, so for them
 * nothing is "impossible".
 */
export function stabilizingSolution(given: Riccati, bits: number, recorder?: Recorder): Design<RiccatiSolution> {
  const { A, B, Q, R, S, time } = given
  const isRational = [A, B, Q, R, S].every((M) => !M || M.integers)
  const round = (M: Matrix): Matrix => rationalized(M, 2 * bits)
  const equation = { A: round(A), B: round(B), Q: round(Q), R: round(R), S: S && round(S), time }
  const none = (reason: string): Design<RiccatiSolution> => ({
    status: isRational ? 'impossible' : 'not found',
    reason,
  })

  const H = hamiltonianOf(equation)
  const polynomial = H && characteristicPolynomial(H)
  if (polynomial && isRational) {
    const name = time === 'continuous' ? 'Hamiltonian matrix' : 'Cayley transform of the symplectic pencil'
    recorder?.note(`Form the ${name}.`, { H, '\\det(s I - H)': U.toScalar(polynomial, 's') })
  }
  if (!polynomial && isSingularProblem(equation))
    return { status: 'not found', reason: 'some input sequence costs nothing, so the problem is singular' }
  if (!polynomial || countRoots(polynomial, LEFT).inside !== A.rows) {
    return none(
      time === 'continuous'
        ? 'the Hamiltonian matrix has an eigenvalue on the imaginary axis'
        : 'the symplectic pencil has an eigenvalue on the unit circle',
    )
  }
  const stable = isRational && rationalStableFactor(polynomial)
  if (stable) {
    const exact = solutionForFactor(equation, H, stable, recorder)
    if (!exact) return none('the stable invariant subspace has no basis of the form [I; P]')
    return { status: 'solved', reason: 'the solution is rational', ...exact, bits: Infinity }
  }
  for (const method of [() => byNewtonSteps(equation, bits), () => bySignIteration(equation, H, bits)]) {
    const near = method()
    const K = near && riccatiGain(equation, near.P)
    if (K && hasSpectrumIn(equation.A.subtract(equation.B.multiply(K)), stabilityRegion(time)))
      return {
        status: 'solved',
        reason: 'the iteration has converged to a stabilising solution',
        P: near.P,
        K,
        bits: isRational ? near.bits : bits,
      }
  }
  return { status: 'not found', reason: 'the iteration did not converge to a stabilising solution' }
}

const LEFT = stabilityRegion('continuous')

/** The factor of p that holds its roots with Re s < 0, if it is rational. */
function rationalStableFactor(p: Univariate): Univariate | undefined {
  const counted = distinctFactors(p).map((factor) => ({ factor, ...countRoots(factor, LEFT) }))
  if (counted.some(({ inside, outside }) => inside > 0 && outside > 0)) return undefined
  let stable: Univariate = [ONE]
  for (const { factor } of counted.filter(({ inside }) => inside > 0))
    for (let rest = U.divide(p, factor); rest.remainder.length === 0; rest = U.divide(rest.quotient, factor))
      stable = U.multiply(stable, factor)
  return U.monic(stable)
}

/** The solution with [I; P] in the kernel of stable(H), if there is one. */
export function solutionForFactor(
  equation: Riccati,
  H: Matrix,
  stable: Univariate,
  recorder?: Recorder,
): { P: Matrix; K: Matrix } | undefined {
  const n = equation.A.rows
  const basis = kernel(polynomialAt(stable, H))
  recorder?.note('The stable factor $p$ is exact, and $\\ker p(H)$ is the stable invariant subspace.', {
    'p(s)': U.toScalar(stable, 's'),
    X: basis,
  })
  const coordinates = trySolve(basis.sliceRows(0, n), Matrix.identity(n))
  const P = coordinates && basis.sliceRows(n, 2 * n).multiply(coordinates)
  const K = P && riccatiGain(equation, P)
  if (!K) return undefined
  certify(P.equals(P.transpose()) && riccatiResidual(equation, P, K).isZero(), 'P solves the Riccati equation')
  recorder?.note('With the blocks of $X$, $P = X_2 X_1^{-1}$. Check: it solves the Riccati equation exactly.', { P, K })
  return { P, K }
}
