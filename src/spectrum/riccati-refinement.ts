/** Many-digit solutions of a Riccati equation with rational data. */
import { rational } from '../algebra/rational'
import { attempt } from '../core/errors'
import { checkpointNow } from '../core/time-budget'
import { solveNonsingular } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { floatLyapunov, floatRiccati, type RiccatiEquation } from '../numeric/riccati'
import { toFloatMatrix } from './eigenvalues'
import { solveToBits } from './fixed-point'
import { binaryExponent, fromFloatMatrix, toBits } from './rounding'

export type Riccati = RiccatiEquation<Matrix>

/** A rational P that is estimated to be right to so many bits of its largest entry. */
export interface NearSolution {
  readonly P: Matrix
  readonly bits: number
}

const GUARD_BITS = 32

/** The gain that belongs to P; undefined if the matrix to invert is singular. */
export function riccatiGain({ A, B, R, S, time }: Riccati, P: Matrix): Matrix | undefined {
  const BtP = B.transpose().multiply(P)
  const [weight, coupling] = time === 'continuous' ? [R, BtP] : [R.add(BtP.multiply(B)), BtP.multiply(A)]
  return solveNonsingular(weight, S ? coupling.add(S.transpose()) : coupling)
}

/** The left side of the equation, written with the loop A - B K so that an error in K enters only by its square. */
export function riccatiResidual({ A, B, Q, R, S, time }: Riccati, P: Matrix, K: Matrix): Matrix {
  const loop = A.subtract(B.multiply(K))
  const withTranspose = (M: Matrix): Matrix => M.add(M.transpose())
  const cost = Q.add(K.transpose().multiply(R, K))
  const change =
    time === 'continuous' ? withTranspose(P.multiply(loop)) : loop.transpose().multiply(P, loop).subtract(P)
  return change.add(S ? cost.subtract(withTranspose(S.multiply(K))) : cost)
}

/**
 * Starts from the Schur solution and takes Newton steps (D. L. Kleinman, On an iterative technique for Riccati equation
 * computations, 1968), each with an exact residual and a correction in doubles. Undefined unless they shrink fast.
 */
export function byNewtonSteps(equation: Riccati, bits: number): NearSolution | undefined {
  return attempt(['limit'], () => {
    const { A, B, Q, R, S, time } = equation
    const [a, b, q, r] = [A, B, Q, R].map(toFloatMatrix)
    const start = floatRiccati({ A: a, B: b, Q: q, R: r, S: S && toFloatMatrix(S), time })
    if (!start) return undefined
    let P = fromFloatMatrix(start.P)
    for (let previous = Infinity; ;) {
      const gain = riccatiGain(equation, P)
      if (!gain) return undefined
      const K = toBits(gain, bits + 2 * GUARD_BITS)
      const residual = riccatiResidual(equation, P, K)
      if (residual.isZero()) return { P, bits }
      const unit = rational(2).power(binaryExponent(residual))
      const scaled = toFloatMatrix(toBits(residual.scale(unit.reciprocal()), 200))
      const solved = floatLyapunov(toFloatMatrix(toBits(A.subtract(B.multiply(K)), 200)), scaled, time)
      if (!solved) return undefined
      const step = fromFloatMatrix(solved).scale(unit)
      const size = binaryExponent(step)
      if (size > previous - 4) return undefined
      P = toBits(P.add(step), bits + 2 * GUARD_BITS)
      if (size < binaryExponent(P) - bits - GUARD_BITS / 2) return { P, bits }
      previous = size
    }
  })
}

const PRECISION_DOUBLINGS = 4

/**
 * For equations too ill-conditioned for doubles: the stable subspace of H is the kernel of sign(H) + I (J. D. Roberts,
 * Linear model reduction and solution of the algebraic Riccati equation by use of the sign function, 1980). The working
 * precision is doubled until two results begin to agree. That shows how many bits the method loses, whatever it starts with.
 */
export function bySignIteration(equation: Riccati, H: Matrix, bits: number): NearSolution | undefined {
  const n = equation.A.rows
  let previous: readonly Matrix[] | undefined
  for (let doublings = 0; doublings <= PRECISION_DOUBLINGS; doublings++) {
    const precision = (bits + 2 * GUARD_BITS) << doublings
    const W = matrixSign(H, precision)?.add(Matrix.identity(H.rows))
    const graph = W && solveToBits(W.sliceColumns(n), W.sliceColumns(0, n).negate(), 2 * precision)?.sliceRows(0, n)
    const P = graph && toBits(graph.add(graph.transpose()).scale(rational(1, 2)), precision)
    const K = P && riccatiGain(equation, P)
    if (K && previous?.every((before, k) => agreeTo(GUARD_BITS, before, [P, K][k]))) return { P, bits: precision / 2 }
    previous = K && [P, K]
  }
  return undefined
}

function agreeTo(bits: number, a: Matrix, b: Matrix): boolean {
  return binaryExponent(a.subtract(b)) <= binaryExponent(b) - bits
}

const MOST_SIGN_STEPS = 200

/** The limit of Z -> (c Z + (c Z)^-1) / 2, where the power of two c evens out the two terms while they are far apart. */
function matrixSign(H: Matrix, bits: number): Matrix | undefined {
  let Z = toBits(H, bits)
  for (let step = 0; step < MOST_SIGN_STEPS; step++) {
    checkpointNow()
    const inverse = solveToBits(Z, Matrix.identity(Z.rows), bits + GUARD_BITS + Math.max(0, binaryExponent(Z)))
    if (!inverse) return undefined
    const c = rational(2).power(Math.trunc((binaryExponent(inverse) - binaryExponent(Z)) / 3))
    const next = toBits(Z.scale(c).add(inverse.scale(c.reciprocal())).scale(rational(1, 2)), bits)
    if (binaryExponent(next.subtract(Z)) < Math.min(0, binaryExponent(Z) - bits / 2)) return next
    Z = next
  }
  return undefined
}
