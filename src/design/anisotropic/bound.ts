/** Bounds on the anisotropic norm that come with a certificate in rational matrices. */
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { Ball } from '../../algebra/intervals/ball'
import { boundsOf } from '../../algebra/intervals/bounds'
import { Box } from '../../algebra/intervals/box'
import { ballLog, boxExp } from '../../algebra/intervals/elementary'
import { rational, rationalOfDouble } from '../../algebra/rational'
import { toSignificant } from '../../algebra/rounding'
import type { Scalar } from '../../algebra/scalar'
import { anisotropicNorm, type Level, requireLevel } from '../../analysis/norms/anisotropy'
import { admissibility, stability } from '../../analysis/stability'
import { beside, blockDiagonal } from '../../linalg/blocks'
import { isPositiveDefinite } from '../../linalg/definiteness'
import { determinant } from '../../linalg/determinant'
import { solveLyapunov } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { weierstrassForm } from '../../pencil/weierstrass'
import { Disk } from '../../spectrum/region'
import { fromFloatMatrix, roundedMatrix } from '../../spectrum/rounding'
import type { System } from '../../systems/system'
import { descriptorBound } from './descriptor-inequalities'
import { rationalWeight } from './determinant-condition'
import type { Goal } from './feedback'
import { isProvedBelow, levelAboveRoot, requirePositiveLevel } from './levels'
import { type DisturbedPlant, disturbedPlant, inFloats, reducePlant } from './plant'
import { leastBound } from './synthesis'

export const BOUND_METHODS = ['reduced', 'descriptor'] as const

interface Certificate {
  /** With method "descriptor", the left block of the multiplier [Q R] of the dynamic equations. */
  readonly Q: Matrix | null
  /** With method "descriptor", its right block. */
  readonly R: Matrix | null
  /** With method "descriptor", the multiplier of the algebraic equations. */
  readonly S: Matrix | null
  /** The positive definite matrix of the inequalities. */
  readonly L: Matrix
  /** Infinity for a = 0, where the certificate is that of the H2 norm. */
  readonly eta: Scalar | number
  /** The system in the coordinates that the matrices refer to. */
  readonly system: System
}

type SquaredBound = Certificate & { readonly square: Scalar }

export type AnisotropicBound = Design<
  Certificate & {
    /** The proved bound, which is above the anisotropic norm. */
    readonly gamma: Scalar
    /** The anisotropic norm, computed apart from the certificate. */
    readonly norm: Scalar
    /** For a disk with a real centre, the certificate that it holds the poles. */
    readonly X: Matrix | null
  },
  {
    /** The anisotropic norm, computed apart from the certificate. */
    readonly norm: Scalar | null
  }
>

/** A proof that a system is admissible, has its poles in the region, and has an anisotropic norm below gamma. */
export function anisotropicBound(
  system: System,
  { a, region, gamma }: Goal,
  method: (typeof BOUND_METHODS)[number],
  recorder?: Recorder,
): AnisotropicBound {
  requireLevel(a)
  requirePositiveLevel(gamma)
  const unforced = system.with({ B: system.B.selectColumns([]), D: system.D.selectColumns([]) })
  const plant = disturbedPlant(unforced, system.B, system.D, region)
  for (const verdict of [admissibility(system, undefined, recorder), ...(region ? [stability(system, region)] : [])]) {
    if (!verdict.holds) {
      const { reason } = verdict
      return verdict.holds === false ? { status: 'impossible', reason, norm: null } : { status: 'not found', reason }
    }
  }
  const found: SquaredBound | undefined = method === 'reduced' ? reducedBound(plant, a) : descriptorBound(system, a)
  const norm = anisotropicNorm(system, a)
  recorder?.note('Enclose the norm itself.', { '\\|G\\|_a': norm })
  if (gamma && (norm.subtract(gamma).sign() ?? -1) >= 0) {
    return { status: 'impossible', reason: `the norm is ${norm.toString()}, which is not below gamma`, norm }
  }
  if (!found) return { status: 'not found', reason: 'no solution of the matrix inequalities was found' }
  const { square, ...certificate } = found
  const least = levelAboveRoot(square)
  certify(!isProvedBelow(least, norm), 'the bound is not below the norm')
  if (gamma && !isProvedBelow(square, gamma.power(2))) {
    return { status: 'not found', reason: `the least bound found is ${least.toString()}, which is not below gamma` }
  }
  recorder?.note('Solve the matrix inequalities in floating point, round, and prove each of them exactly.', {
    L: found.L,
    '\\eta': found.eta,
    '\\gamma': gamma ?? least,
  })
  const X = region instanceof Disk && region.centre.isReal() ? diskCertificate(system, region) : null
  const reason = 'the matrix inequalities hold exactly, so the norm is below gamma'
  return { status: 'solved', reason, gamma: gamma ?? least, norm, ...certificate, X }
}

const CERTIFICATE_DIGITS = [6, 8, 10, 13, 16, 24, 32]

/** The share of the squared bound that a shorter certificate may cost. */
const ROUNDING_LOSS = 1e-5

function reducedBound(plant: DisturbedPlant, a: Level): SquaredBound | undefined {
  const { standard } = reducePlant(plant, Matrix.zeros(0, plant.Bw.rows))
  const proposal = leastBound(inFloats(standard), a)
  if (!proposal) return undefined
  const { A, Bw: B, C, Dw: D } = standard
  const system = plant.system.with({ E: Matrix.identity(A.rows), A, B, C, D })
  const R = fromFloatMatrix(proposal.R)
  for (const digits of CERTIFICATE_DIGITS) {
    const L = roundedMatrix(R.transpose().multiply(R), digits, 2 * digits)
    const eta = proposal.eta === Infinity ? Infinity : toSignificant(rationalOfDouble(proposal.eta), digits)
    const square = provedSquare(system, a, L, eta)
    if (square && square.toNumber() <= proposal.gamma ** 2 * (1 + ROUNDING_LOSS)) {
      return { L, eta, Q: null, R: null, S: null, system, square }
    }
  }
  return undefined
}

/**
 * The anisotropic bounded real lemma (Tchaikovsky, Kurdyukov and Timin, Strict anisotropic norm bounded real lemma in terms
 * of inequalities, 2011): if L > 0 and diag(L, eta I) > [A B]' L [A B] +
 * [C D]' [C D], the squared norm is below eta - (exp(-2a) det(eta I - B' L B - D' D))^(1/m).
 */
function provedSquare({ A, B, C, D }: System, a: Level, L: Matrix, eta: Scalar | number): Scalar | undefined {
  const m = B.columns
  const energy = (state: Matrix, output: Matrix): Matrix =>
    state.transpose().multiply(L, state).add(output.transpose().multiply(output))
  if (!isPositiveDefinite(L)) return undefined
  if (typeof eta === 'number') {
    return isPositiveDefinite(L.subtract(energy(A, C))) ? energy(B, D).trace().divide(rational(m)) : undefined
  }
  const level = Matrix.identity(m).scale(eta)
  if (!isPositiveDefinite(blockDiagonal(L, level).subtract(energy(beside(A, B), beside(C, D))))) return undefined
  const logarithm = ballLog(determinant(level.subtract(energy(B, D))).enclose(128).re)
  const root = boundsOf(boxExp(new Box(logarithm.divide(Ball.integer(m, 128)))).re).low
  return eta.subtract(rationalWeight(a, m).multiply(root))
}

/** X with (A - centre E) X (A - centre E)' < radius^2 E X E', and a positive eigenvalue for each finite pole. */
function diskCertificate(system: System, { centre, radius }: Disk): Matrix {
  const shifted = { E: system.E.scale(radius), A: system.A.subtract(system.E.scale(centre)) }
  const { Q, J, N } = weierstrassForm(shifted)
  const finite = solveLyapunov(J.transpose(), Matrix.identity(J.rows), 'discrete')
  const X = Q.multiply(blockDiagonal(finite, Matrix.identity(N.rows).negate()), Q.transpose())
  const [before, after] = [shifted.E, shifted.A].map((M) => M.multiply(X, M.transpose()))
  certify(isPositiveDefinite(finite) && isPositiveDefinite(before.subtract(after)), "A X A' < radius^2 E X E'")
  return X
}
