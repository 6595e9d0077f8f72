import { cheapest } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { larger } from '../../algebra/intervals/bounds'
import { type Rational, rationalOfDouble } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { requireExactEntries } from '../../analysis/exact-entries'
import { anisotropicNorm, type Level, requireLevel } from '../../analysis/norms/anisotropy'
import { admissibility, stability, stabilizability } from '../../analysis/stability'
import type { Matrix } from '../../linalg/matrix'
import { floatScale } from '../../numeric/dense'
import type { Region } from '../../spectrum/region'
import { fromFloatMatrix, roundedMatrix } from '../../spectrum/rounding'
import type { System } from '../../systems/system'
import { impulseRemovingGain } from '../dynamic-part'
import { dualDesign } from './descriptor-inequalities'
import { isProvedBelow, levelAbove, levelAboveRoot, requirePositiveLevel } from './levels'
import { type DisturbedPlant, disturbanceLoop, inFloats, reducePlant } from './plant'
import { missesStablePoles } from './pole-region'
import { leastBound, type Proposal, proposalsFrom } from './synthesis'
import type { RegionObstacle, StateFeedback } from '../state-feedback'

export const FEEDBACK_METHODS = ['reduced', 'dual', 'tight'] as const

export interface Goal {
  readonly a: Level
  readonly region?: Region
  readonly gamma?: Scalar
}

interface Achieved extends StateFeedback {
  /** From the disturbance to the output. */
  readonly closedLoop: System
  /** The anisotropic norm of the loop, computed apart from the design. */
  readonly norm: Scalar
}

export type AnisotropicDesign = Design<
  Achieved & {
    /** The proved bound, which is above the anisotropic norm. */
    readonly gamma: Scalar
  },
  RegionObstacle
>

/** A proposed gain, and the norm that it should reach. */
interface Candidate {
  readonly K: Matrix
  readonly promised: number
}

/** Gains to be tried, the most promising first, and the least bound of the convex problem. */
interface Candidates {
  readonly gains: Iterable<Candidate>
  readonly bound: Rational
}

/**
 * A feedback u = -K x whose loop is admissible, has its poles in the region and has an anisotropic norm below gamma. Matrix
 * inequalities only propose the gain: all three properties are then proved from the rounded gain alone.
 */
export function anisotropicFeedback(
  plant: DisturbedPlant,
  goal: Goal,
  method: (typeof FEEDBACK_METHODS)[number],
  recorder?: Recorder,
): AnisotropicDesign {
  requireExactEntries(plant.system)
  requireLevel(goal.a)
  requirePositiveLevel(goal.gamma)
  const first = impulseRemovingGain(plant.system)
  if (!first) return { status: 'impossible', reason: 'no feedback makes the loop regular and causal', fixedModes: null }
  for (const where of [undefined, ...(goal.region ? [goal.region] : [])]) {
    const { holds, reason, witness } = stabilizability(plant.system, where)
    if (holds === false) return { status: 'impossible', reason, fixedModes: witness?.polynomial ?? null }
  }
  if (goal.region && !plant.system.E.isZero() && missesStablePoles(goal.region)) {
    const reason = 'the region holds no real point and no conjugate pair inside the unit circle'
    return { status: 'impossible', reason, fixedModes: null }
  }
  recorder?.note('The loop can be made causal, and every fixed mode lies where the poles may.')

  const candidates =
    method === 'reduced' ? byReduction(plant, first, goal, recorder) : byDuality(plant, goal, method === 'tight')
  if (!candidates) return { status: 'not found', reason: 'no solution of the matrix inequalities was found' }
  recorder?.note('The matrix inequalities are solved in floating point, down to this bound.', {
    '\\gamma': candidates.bound,
  })
  const best = shortestProved(plant, goal, candidates.gains)
  if (!best) return { status: 'not found', reason: 'no rounding of the proposed gain was proved admissible' }
  recorder?.note(
    'Round the gain, and prove by exact root counting that its loop is admissible with the poles asked for.',
    { K: best.K },
  )
  recorder?.note('Enclose the norm of that loop, without the matrix inequalities.', { '\\|G\\|_a': best.norm })
  const gamma = goal.gamma ?? larger(candidates.bound, levelAbove(best.norm))
  if (!isProvedBelow(best.norm, gamma)) {
    return { status: 'not found', reason: `the least norm found is ${best.norm.toString()}, which is not below gamma` }
  }
  const reason = `the loop is admissible${goal.region ? ' with its poles in the region' : ''}, and its norm is below gamma`
  return { status: 'solved', reason, K: best.K, gamma, norm: best.norm, closedLoop: best.closedLoop }
}

/** A feedforward that needs an infinite gain is approached to within this share. */
const SHORT_OF_INFINITE = 1 - 2 ** -20

function byReduction(
  plant: DisturbedPlant,
  first: Matrix,
  { a, region }: Goal,
  recorder?: Recorder,
): Candidates | undefined {
  const { standard, gainFor } = reducePlant(plant, first)
  const { A, Bu, Bw, C, Du, Dw } = standard
  if (!first.isZero()) recorder?.note('A first feedback makes the loop causal.', { K_0: first })
  recorder?.note('Eliminate the algebraic variables.', { A, B_u: Bu, B_w: Bw, C, D_u: Du, D_w: Dw })
  const floats = inFloats(standard)
  const common = leastBound(floats, a, region)
  if (!common) return undefined
  const gainOf = ({ F, N }: Proposal, share: number): Matrix | undefined =>
    gainFor(fromFloatMatrix(F), fromFloatMatrix(floatScale(N, share)))
  function* gains(start: Proposal): Generator<Candidate> {
    for (const proposal of proposalsFrom(start, floats, a, region)) {
      const K = gainOf(proposal, 1) ?? gainOf(proposal, SHORT_OF_INFINITE)
      if (K) yield { K, promised: proposal.gamma }
    }
  }
  return { gains: gains(common), bound: levelAbove(rationalOfDouble(common.gamma)) }
}

function byDuality(plant: DisturbedPlant, { a, region }: Goal, isTight: boolean): Candidates | undefined {
  const design = dualDesign(plant, a, region, isTight)
  if (!design) return undefined
  const bound = levelAboveRoot(design.square)
  return { gains: [{ K: design.K, promised: bound.toNumber() }], bound }
}

const GAIN_DIGITS = [5, 6, 8, 11, 15, 24]

/** The share of the norm that a shorter gain may cost. */
const ROUNDING_LOSS = 2e-5

/** The first and shortest rounding of a gain that is admissible and keeps its promise; otherwise the best admissible one. */
function shortestProved(plant: DisturbedPlant, goal: Goal, gains: Iterable<Candidate>): Achieved | undefined {
  const admissible: Achieved[] = []
  const best = (): Achieved | undefined => cheapest(admissible, ({ norm }) => norm.toNumber())
  for (const { K: gain, promised } of gains) {
    for (const digits of GAIN_DIGITS) {
      const K = roundedMatrix(gain, digits, digits + 1)
      const closedLoop = disturbanceLoop(plant, K)
      if (!admissibility(closedLoop).holds || (goal.region && !stability(closedLoop, goal.region).holds)) continue
      const norm = anisotropicNorm(closedLoop, goal.a)
      admissible.push({ K, closedLoop, norm })
      const isEnough = !goal.gamma || goal.gamma.toNumber() < promised || isProvedBelow(norm, goal.gamma)
      if (isEnough && norm.toNumber() <= promised * (1 + ROUNDING_LOSS)) return best()
    }
  }
  return best()
}
