/** The statement and the answer of a minimum energy problem in continuous time. */
import { fail } from '../../core/errors'
import type { Design } from '../../core/verdict'
import { signCondition } from '../../algebra/conditions'
import { isProvedNonnegative } from '../../algebra/order'
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import type { InputLimits } from '../../analysis/reachability/steering'
import { columnSupports, hasNoNegativeEntry } from '../../analysis/reachability/supports'
import { caputoOrder } from '../../analysis/response/consistency'
import type { Matrix } from '../../linalg/matrix'
import { spectralSplit } from '../../pencil/spectral-split'
import type { System } from '../../systems/system'
import type { Feedback, Optimum, Separation } from './discrete'
import { type EnergyProblem, requireRealConstants, requireThat } from './problem'
import type { Piece } from '../../analysis/response/pieces'

/** D^alpha x = A x + B u, from x0 to the target. */
export interface ContinuousTransfer {
  readonly A: Matrix
  readonly B: Matrix
  readonly alpha: Scalar
  readonly x0: Matrix
  readonly target: Matrix
  readonly limits: InputLimits
  readonly weight: Matrix
  readonly penalty?: Scalar
}

export interface ContinuousProblem extends ContinuousTransfer {
  readonly horizon: Scalar
}

/** `u` and `x` are columns of functions of t. */
export interface ContinuousOptimum extends Optimum, Feedback<Matrix> {
  /** The input between one switching time and the next. */
  readonly pieces: Piece[]
}

export type ContinuousDesign = Design<ContinuousOptimum, Separation>

/** The dynamic part of the system, which must be all that the input moves. */
export function continuousTransfer(system: System, problem: EnergyProblem): ContinuousTransfer {
  const { Pr, Af, Bf, K } = spectralSplit(system, system.B)
  const { past, start, target, limits, weight, penalty } = problem
  if (start === 'reduced') fail('argument', 'start = "reduced" is for discrete time')
  if (!K.every((term) => term.isZero())) {
    const cause = 'the input acts on the algebraic part at once, and its values at the two ends cost no energy'
    fail('unsupported', `${cause}, so a least energy need not be attained; steer the pair (Af, Bf) of spectralSplit`)
  }
  const x0 = Pr.multiply(past.x0)
  if (start === 'state' && x0.subtract(past.x0).zeroTest() === false)
    fail('argument', 'x0 is not consistent; start = "dynamic" fixes only E*x(0)')
  return { A: Af, B: Bf, alpha: caputoOrder(system) ?? ONE, x0, target, limits, weight: weight!, penalty }
}

export function positiveHorizon(horizon: Scalar): Scalar {
  requireRealConstants([horizon])
  requireThat(signCondition(horizon, '>'), `the horizon must be positive, but it is ${horizon.toString()}`)
  return horizon
}

/** Whether a nonnegative input is proved to keep its share of the state nonnegative. */
export function isPositivePair({ A, B, alpha }: Pick<ContinuousTransfer, 'A' | 'B' | 'alpha'>): boolean {
  const offDiagonal = A.map((entry, i, j) => (i === j ? rational(0) : entry))
  return isProvedNonnegative(ONE.subtract(alpha)) && hasNoNegativeEntry(offDiagonal) && hasNoNegativeEntry(B)
}

export function keepsNonnegative(transfer: ContinuousTransfer): boolean {
  return transfer.limits.lower.every((bound) => bound && isProvedNonnegative(bound)) && isPositivePair(transfer)
}

/** In a positive system an input raises every state downstream of it, so those that would raise a zero of d are of no use. */
export function fitsZeroPattern({ A, B }: Pick<ContinuousTransfer, 'A' | 'B'>, d: Matrix): boolean {
  const spread = A.map((entry, i, j) => (i === j ? ONE : entry)).power(A.rows)
  const [wanted] = columnSupports(d)
  const usable = columnSupports(spread.multiply(B)).filter((support) => (support | wanted) === wanted)
  return usable.reduce((bits, support) => bits | support, 0n) === wanted
}

export const ZERO_PATTERN = 'every input that raises some needed state also raises one that must not rise'
