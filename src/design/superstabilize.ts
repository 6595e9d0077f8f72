/** Feedback that gives the free motion the least norm, by exact linear programming. */
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import type { DesignStatus } from '../core/verdict'
import { briefText } from '../algebra/decimal'
import { bitLength } from '../algebra/integers'
import { rationalOfDouble, sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { degree, toScalar } from '../algebra/univariate'
import { contractionBound, freeMotion, leastNorm, requireDiscrete } from '../analysis/superstability'
import { rank, solve, trySolve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { onesVector } from '../linalg/matrix-classes'
import { leftKernel } from '../linalg/subspaces'
import { MatrixProgram, type Named } from '../optimize/matrix-program'
import { signOfNumber } from '../optimize/simplex'
import { uncontrollablePart } from '../pencil/staircase'
import { pencilDeterminant } from '../linalg/determinant'
import { spectralSplit } from '../pencil/spectral-split'
import { Disk } from '../spectrum/region'
import { allRootsInside } from '../spectrum/root-location'
import { closedLoop } from '../systems/closed-loop'
import type { System } from '../systems/system'
import { normalizingGain } from './normalizing-gain'
import { regularize } from './regularize'

/** The gains and their norm are there whatever the status, unless no loop of the kind asked for exists. */
export interface Superstabilization extends DesignStatus<'solved' | 'impossible' | 'not found'> {
  /** The state gain, with the sign of u = -K x. */
  readonly K: Matrix | null
  /** The derivative gain, with the sign of u = -Kd Dx. */
  readonly Kd: Matrix | null
  /** The norm of the closed loop, as `superstability` finds it. */
  readonly norm: Scalar | null
  /** 1 less the memory weights; the norm must stay below it. */
  readonly bound: Scalar
  /** The system under the feedback. */
  readonly closedLoop: System | null
  /** For "impossible": the dual solution, the fixed modes, or rows that no gain reaches. */
  readonly witness: Matrix | Scalar | null
}

interface Candidate {
  readonly K: Matrix
  readonly Kd: Matrix
  /** Where no other gain does better, the optimum of the programme and its dual solution. */
  readonly proof?: Optimum
}

/** The programmes have about 2 n^2 unknowns, and their time grows with about the sixth power of n. */
const MOST_STATES = 20

/** The gains of u = -K x, or of u = -K x - Kd Dx with E + B Kd invertible, for the least norm of the closed loop. */
export function superstabilize(system: System, dynamic: boolean, recorder?: Recorder): Superstabilization {
  requireDiscrete(system)
  const [parameter] = system.with({ C: undefined, D: undefined, sampleTime: null }).symbols()
  if (parameter) fail('unsupported', `this design needs numbers, so give ${parameter} a value with subs`)
  if (system.A.rows > MOST_STATES)
    fail('limit', `the exact programmes are solved for at most ${MOST_STATES} states, but there are ${system.A.rows}`)
  const bound = contractionBound(system)
  const first = dynamic ? normalizingGain(system.E, system.B) : regularize(system)
  if (first.status !== 'solved') {
    const witness = 'witness' in first ? first.witness : null
    recorder?.note('No gain acts on these rows of the equation.', { w: witness })
    return {
      status: first.status,
      reason: first.reason,
      K: null,
      Kd: null,
      norm: null,
      bound,
      closedLoop: null,
      witness,
    }
  }
  const { K, Kd, proof } =
    'Kd' in first ? dynamicGains(system, first.Kd, recorder) : staticGains(system, first.K, recorder)
  const loop = closedLoop(system, { K, Kd })
  const norm = loopNorm(system, K, Kd)
  certify(!proof || proof.norm.equals(norm), 'the closed loop has the norm that the programme found')
  recorder?.note('Check: the closed loop has this norm, and needs one below the bound.', {
    K,
    ...(dynamic && { K_d: Kd }),
    f: norm,
    '1 - \\sum_j |c_j|': bound,
  })
  const found = { K, Kd, norm, bound, closedLoop: loop, witness: null }
  const [value, limit] = [norm, bound].map(briefText)
  if (signOfNumber(norm.subtract(bound)) < 0)
    return { status: 'solved', reason: `the norm ${value} is below ${limit}`, ...found }
  if (proof) {
    const among = dynamic ? 'all loops with E + B*Kd invertible' : 'all gains'
    const reason = `the least norm over ${among} is ${value}, which is not below ${limit}`
    return { status: 'impossible', reason, ...found, witness: proof.dual }
  }
  const fixed = uncontrollablePart(system, system.B).polynomial
  if (degree(fixed) > 0 && allRootsInside(fixed, new Disk((system.alpha ?? ZERO).negate(), bound)).truth() === false) {
    const reason = `a mode that no gain moves keeps every norm at ${limit} or above; the least found is ${value}`
    return { status: 'impossible', reason, ...found, witness: toScalar(fixed, system.variable) }
  }
  const reason = `the least norm found is ${value}, not below ${limit}; a gain that gives other consistent states may do better`
  return { status: 'not found', reason, ...found }
}

function loopNorm({ E, A, B, alpha }: System, K: Matrix, Kd: Matrix): Scalar {
  return leastNorm(freeMotion({ E: E.add(B.multiply(Kd)), A: A.subtract(B.multiply(K)), alpha })).norm
}

interface Optimum {
  readonly F: Matrix
  readonly U: Matrix
  readonly norm: Scalar
  readonly dual: Matrix
}

/** Minimises the largest absolute row sum of F under affine equations in F and U, and then the sum of all entries. */
function minimizeNorm(n: number, shape: readonly number[], equations: (F: Matrix, U: Matrix) => Named): Optimum {
  const solution = new MatrixProgram(
    {
      F: { rows: n, columns: n, split: true },
      U: { rows: shape[0], columns: shape[1] },
      norm: { rows: 1, columns: 1, lower: ZERO },
    },
    ({ F, U, norm }, magnitudes) => ({
      costs: [norm.get(0, 0), sum(magnitudes.F.entries)],
      zero: equations(F, U),
      nonnegative: {
        room: onesVector(n)
          .multiply(norm)
          .subtract(magnitudes.F.multiply(onesVector(n))),
      },
    }),
  ).solve()
  certify(solution.feasible, 'some gain meets the equations')
  const { F, U, norm } = solution.values
  return { F, U, norm: norm.get(0, 0), dual: solution.weights.motion }
}

/** Whatever Kd is, the loops x(k+1) = F x(k) + ... that K can give are those with Z E F = Z (A + alpha E), where Z B = 0. */
function dynamicGains({ E, A, B, alpha }: System, normalizing: Matrix, recorder?: Recorder): Candidate {
  const I = Matrix.identity(A.rows)
  const Kd = trySolve(B, I.subtract(E)) ?? normalizing
  recorder?.note('The derivative gain makes $E + B K_d$ invertible, and the identity if it can.', { K_d: Kd })
  const Z = leftKernel(B)
  const shift = I.scale(alpha ?? ZERO)
  const [left, right] = [Z.multiply(E), Z.multiply(A.add(E.multiply(shift)))]
  const proof = minimizeNorm(A.rows, [0, 0], (F) => ({ motion: left.multiply(F).subtract(right) }))
  recorder?.note('With $Z B = 0$, minimise $\\|F\\|_\\infty$ subject to $Z E F = Z (A + \\alpha E)$.', {
    Z,
    F: proof.F,
  })
  return { K: solve(B, A.subtract(E.add(B.multiply(Kd)).multiply(proof.F.subtract(shift)))), Kd, proof }
}

/** A gain is improved a second time only while its bits times n^2 stay below this, as each round multiplies them. */
const MOST_IMPROVED = 2000

/** A longer gain for the dynamic part alone is rounded, which is safe because its loop is judged anew. */
const MOST_BITS = 256

const denominatorBits = (M: Matrix): number => bitLength(M.integers?.denominator ?? 1n)

/**
 * Gains that see the dynamic part only. Those with K_0 K = 0 keep the consistent states, and the programme gives their
 * norm. The others tilt the consistent states, so the best for the dynamic part is judged anew and improved on its own states.
 */
function staticGains(system: System, regularizing: Matrix, recorder?: Recorder): Candidate {
  const { E, A, B } = system
  const Kd = Matrix.zeros(B.columns, A.rows)
  const isRegular = pencilDeterminant(E, A).length > 0
  const start = isRegular ? Kd : regularizing
  if (!isRegular) recorder?.note('A first gain makes the pencil regular.', { K: start })
  const kept = improvedGain(system, start, true)
  recorder?.note('Minimise the norm over the gains that keep the consistent states.', { K: kept.K, F: kept.optimum.F })
  if (!kept.canTilt) return { K: kept.K, Kd, proof: kept.optimum }
  let tilted = improvedGain(system, start, false).K
  recorder?.note('Minimise the norm of the dynamic part alone.', { K: tilted })
  if (denominatorBits(tilted) * A.rows ** 2 <= MOST_IMPROVED) {
    tilted = improvedGain(system, tilted, true).K
    recorder?.note('Minimise the true norm on the consistent states that this gain leaves.', { K: tilted })
  }
  return { K: signOfNumber(loopNorm(system, tilted, Kd).subtract(kept.optimum.norm)) < 0 ? tilted : kept.K, Kd }
}

function improvedGain(
  system: System,
  K: Matrix,
  keepsStates: boolean,
): { K: Matrix; optimum: Optimum; canTilt: boolean } {
  const { E, B, alpha } = system
  const loop = { E, A: system.A.subtract(B.multiply(K)), alpha }
  const { V, L, image } = freeMotion(loop)
  const { Bf, K: algebraic } = spectralSplit(loop, B)
  const tilt = algebraic[0] ?? Matrix.zeros(0, B.columns)
  const optimum = minimizeNorm(V.rows, [B.columns, V.columns], (F, U) => ({
    motion: F.multiply(V).add(Bf.multiply(U)).subtract(image),
    ...(keepsStates && { tilt: tilt.multiply(U) }),
  }))
  const isLong = !keepsStates && denominatorBits(optimum.U) > MOST_BITS
  const U = isLong ? optimum.U.map((entry) => rationalOfDouble(entry.toNumber())) : optimum.U
  return { K: K.add(U.multiply(L)), optimum, canTilt: rank(tilt) > 0 }
}
