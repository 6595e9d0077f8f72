/** The least horizon in continuous time, which is the time of the fastest transfer. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { Approximate } from '../../algebra/approximate'
import { isProvedNonnegative } from '../../algebra/order'
import { asInteger, ONE, rational, rationalOfDouble, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { hasNoNegativeEntry } from '../../analysis/reachability/supports'
import { characteristicPolynomial } from '../../linalg/determinant'
import { rank, tryInverse } from '../../linalg/echelon'
import { solveLyapunov } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { krylovMatrix, splitRows } from '../../linalg/subspaces'
import { solveQuadraticProgram } from '../../optimize/quadratic-program'
import { matrixNorm } from '../../spectrum/norm'
import { HalfPlane } from '../../spectrum/region'
import { allRootsInside } from '../../spectrum/root-location'
import { channelHorizon, formulaHorizon, type HorizonDesign, isDecoupled } from './channels'
import { type ContinuousTransfer, isPositivePair } from './continuous-problem'
import type { HorizonRule } from './discrete'
import { DualProblem, norm } from './dual'
import { Kernel } from './kernel'
import { freeMotion, lawOf } from './saturated'
import { dotProduct, type Vector } from './saturation'

/** Without a stated limit, the search ends after so many times the shortest time constant. */
const MOST_TIME_CONSTANTS = 128

/** Not a round number, so that the answer is unlikely to lie at the very end of a kernel. */
const FIRST_HORIZON = 1.0905

export function continuousMinimumHorizon(
  transfer: ContinuousTransfer,
  rule: HorizonRule,
  most?: Scalar,
  recorder?: Recorder,
): HorizonDesign {
  if (transfer.target.equals(transfer.x0)) return { status: 'solved', reason: 'the start is the target', horizon: ZERO }
  const isUpToOne = isProvedNonnegative(ONE.subtract(transfer.alpha))
  if (rule === 'unconstrained' && !isUpToOne) fail('unsupported', 'this rule needs an order up to 1')
  if (rule === 'unconstrained') return formulaHorizon(transfer, recorder)
  if (isUpToOne && isDecoupled(transfer)) return channelHorizon(transfer, recorder)

  const isFree = [...transfer.limits.lower, ...transfer.limits.upper].every((bound) => !bound)
  const atOnce = { status: 'solved', reason: 'every short horizon will do', horizon: ZERO } as const
  if (isFree && rank(krylovMatrix(transfer.A, transfer.B)) === transfer.A.rows) return atOnce
  const fromRest = shiftedToRest(transfer)
  const { A, B, alpha, target, limits } = fromRest
  const { independent, relations } = splitRows(krylovMatrix(A, B))
  const why = relations.multiply(target).isZero()
    ? beyondSteadyState(fromRest)
    : 'it lies outside the reachable subspace'
  if (why) return { status: 'impossible', reason: `no horizon reaches the target: ${why}` }
  const bounds = [...limits.lower, ...limits.upper]
  if (isFree) return atOnce
  if (!bounds.every((bound) => bound !== null) || symbolsOf([A, B, alpha, target, ...bounds]).length > 0)
    fail('unsupported', 'for coupled states the least horizon needs numbers, and both bounds on every input')
  return fastestTransfer(fromRest, independent, most?.toNumber(), recorder)
}

/** A start that can be held lets the system wait, so that feasibility only grows. At order 1 a target will do, with time reversed. */
function shiftedToRest(transfer: ContinuousTransfer): ContinuousTransfer {
  const { A, B, alpha, x0, target, limits, weight } = transfer
  for (const isReversed of asInteger(alpha) === 1 ? [false, true] : [false]) {
    const [rest, other] = isReversed ? [target, x0] : [x0, target]
    const holding = solveQuadraticProgram({ weights: [weight], K: B, b: A.multiply(rest).negate(), ...limits })
    if (holding.status !== 'optimal') continue
    const [lower, upper] = [limits.lower, limits.upper].map((bounds) =>
      bounds.map((bound, j) => bound && bound.subtract(holding.point.get(j, 0))),
    )
    const pair = isReversed ? { A: A.negate(), B: B.negate() } : { A, B }
    return { ...transfer, ...pair, x0: rest.scale(ZERO), target: other.subtract(rest), limits: { lower, upper } }
  }
  return fail(
    'unsupported',
    'for coupled states the least horizon needs a start, or at order 1 a target, that a constant input can hold',
  )
}

/** A positive system stays between its responses to the two bounds, which never quite attain their steady states. */
function beyondSteadyState(transfer: ContinuousTransfer): string | undefined {
  const { A, B, target, limits } = transfer
  if (!isPositivePair(transfer)) return undefined
  const gain = tryInverse(A.negate())
  for (const [sign, bounds] of [[-1, limits.lower] as const, [1, limits.upper] as const]) {
    if (!bounds.every((bound) => bound !== null)) continue
    const push = B.multiply(Matrix.vector(bounds))
    const steady = push.isZero() ? push : gain && hasNoNegativeEntry(gain) ? gain.multiply(push) : undefined
    const state = range(steady ? A.rows : 0).find(
      (i) => target.get(i, 0).sign() === sign && [0, sign].includes(target.subtract(steady!).get(i, 0).sign() ?? NaN),
    )
    if (state !== undefined)
      return `state ${state + 1} gets no further than ${steady!.get(state, 0).toString()} from the start`
  }
  return undefined
}

/**
 * Doubles the horizon until it is feasible, then closes in. Any multipliers give a lower bound, the horizon at which they stop
 * separating (L. W. Neustadt, Synthesizing time optimal control systems, 1960), and those of a near miss give a close one.
 */
function fastestTransfer(
  transfer: ContinuousTransfer,
  rows: readonly number[],
  most: number | undefined,
  recorder?: Recorder,
): HorizonDesign {
  const alpha = transfer.alpha.toNumber()
  const unit = (matrixNorm(transfer.A, 'inf').toNumber() || 1) ** (-1 / alpha)
  const last = most ?? unit * (transfer.A.power(transfer.A.rows).isZero() ? 1e6 : MOST_TIME_CONSTANTS)
  const law = lawOf(transfer)
  for (let horizon = Math.min(FIRST_HORIZON * unit, last); ; horizon = Math.min(2 * horizon, last)) {
    const kernel = new Kernel({ ...transfer, horizon: rationalOfDouble(horizon) }, rows)
    const target = kernel.whiten(transfer.target.entries)
    const whole = new DualProblem(kernel, law, target)
    const outcome = whole.solve()
    if (outcome.status === 'impossible') {
      const margin = dotProduct(outcome.separator, target) - whole.support(outcome.separator)(1)
      if (margin > 1.01 * laterGain(transfer, kernel.multipliers(outcome.separator), horizon)) {
        recorder?.note('The system is stable, and earlier inputs add less than the margin of a separating vector.')
        return {
          status: 'impossible',
          reason: 'no horizon reaches the target: it lies beyond the bounded set that this stable system reaches',
        }
      }
    }
    if (outcome.status !== 'solved') {
      if (horizon < last) continue
      return {
        status: 'not found',
        reason: `no horizon up to ${last.toPrecision(4)} was found to reach the target, and longer ones were not ruled out`,
      }
    }
    const noise = (y: Vector): number => Math.max(1e-13, 10 * kernel.error) * norm(y) * norm(target)
    let [low, high, y] = [0, 1, outcome.point.y]
    for (let share = 1 / 16, left = 60; left > 0; left--) {
      low = lastSeparated(whole.support(y), dotProduct(y, target) - noise(y), low, high)
      if (high - low < 1e-11 * high) break
      const end = low + share * (high - low)
      const trial = new DualProblem(kernel, law, target, end).solve(y)
      if (trial.status === 'solved' && norm(trial.point.residual) <= 1e-12 * norm(target))
        [high, y, share] = [end, trial.point.y, 1 / 16]
      else if (trial.status === 'impossible') [low, y, share] = [end, trial.separator, 1 / 2]
      else if (share < 1 / 2) share = 1 / 2
      else break
    }
    // Where the edge of the reachable set pauses at the target, a miss within the tolerance hides a longer stretch of time.
    const support = whole.support(y)
    const pause = lastSeparated(support, support(high) + 10 * noise(y), high, 1)
    const [short, long] = [lastSeparated(support, support(low) - noise(y), 0, low), pause].map(
      (s) => horizon * s ** (1 / alpha),
    )
    const least = Approximate.ofDoubles((short + long) / 2, undefined, (long - short) / 2 + 1e-11 * long)
    recorder?.note('Bracket the horizon between one that a vector separates from the target and one that reaches it.', {
      T: least,
    })
    return { status: 'solved', reason: 'a separating vector rules out every shorter horizon', horizon: least }
  }
}

/** The last end at which a rising support is still below the wanted value. */
function lastSeparated(support: (end: number) => number, wanted: number, from: number, to: number): number {
  let [low, high] = [from, to]
  while (high - low > 1e-13 * high && high > 1e-100) {
    const middle = (low + high) / 2
    if (support(middle) < wanted) low = middle
    else high = middle
  }
  return low
}

/**
 * A bound on what inputs more than `horizon` before the end add to y' x, for a stable system of order 1. If A + r I is stable
 * too, with the Gramian W, then by Cauchy-Schwarz it is |u| sqrt(w' W w / (2 r)) for w = exp(A' horizon) y.
 */
function laterGain({ A, B, alpha, limits }: ContinuousTransfer, y: Vector, horizon: number): number {
  const shifted = (rate: Scalar): Matrix => A.add(Matrix.identity(A.rows).scale(rate))
  const isStable = (rate: Scalar): boolean =>
    allRootsInside(characteristicPolynomial(shifted(rate)), new HalfPlane(ZERO)).truth() === true
  const rate = rational(2).power(-Math.ceil(Math.log2(horizon)))
  if (asInteger(alpha) !== 1 || !isStable(rate)) return Infinity
  const W = solveLyapunov(shifted(rate).transpose(), B.multiply(B.transpose()), 'continuous')
  const w = freeMotion(
    { A: A.transpose(), alpha, x0: Matrix.vector(y.map(rationalOfDouble)) },
    rationalOfDouble(horizon),
  )
  const sizes = limits.lower.map((low, j) => Math.max(-low!.toNumber(), limits.upper[j]!.toNumber()))
  return norm(sizes) * Math.sqrt(w.transpose().multiply(W, w).get(0, 0).toNumber() / (2 * rate.toNumber()))
}
