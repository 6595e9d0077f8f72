/** Minimum energy control in discrete time, as one exact quadratic programme. */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { withoutAssumptions } from '../../algebra/assumptions'
import { isProvedNonnegative } from '../../algebra/order'
import { rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { mapGramian } from '../../analysis/reachability/gramian'
import { DEFAULT_MOST_STEPS, leastHorizon } from '../../analysis/reachability/least-horizon'
import { explicitRecurrence } from '../../analysis/response/explicit-recurrence'
import { inputCount } from '../../analysis/response/past'
import { type ReachabilityMap, reachabilityMaps } from '../../analysis/reachability/map'
import { asSignal, stackedLimits, steer, UNBOUNDED } from '../../analysis/reachability/steering'
import { stepsText } from '../../analysis/reachability/verdict'
import { simulate } from '../../analysis/response/simulate'
import { stack } from '../../linalg/blocks'
import { inverse } from '../../linalg/echelon'
import { pseudoInverse } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { System } from '../../systems/system'
import { dataOf, type EnergyProblem } from './problem'

export interface Optimum {
  /** The optimal input. */
  readonly u: Matrix
  /** The state that it drives. */
  readonly x: Matrix
  /** The sum or integral of u' Q u. */
  readonly energy: Scalar
  /** The energy and the penalty together. */
  readonly cost: Scalar
  /** target - x(N), which only a penalty leaves. */
  readonly miss: Matrix
  /** Whether no bound is active, so that the input is the one of the Gramian formula. */
  readonly closedFormula: boolean
  /** The y for which each input minimises u' Q u - 2 y' (its effect on x(N)) within the bounds. */
  readonly multipliers: Matrix
}

/** u(k) = G[k] target - K[k] x(k); in continuous time, one matrix in t each. */
export interface Feedback<Gains> {
  /** The gains of the state, if feedback was asked for. */
  readonly K: Gains | null
  /** The gains of the target. */
  readonly G: Gains | null
}

export interface DiscreteOptimum extends Optimum, Feedback<Matrix[]> {
  /** The multipliers of the bounds, laid out like u: positive at a lower bound and negative at an upper one. */
  readonly forces: Matrix
}

/** separator' target exceeds separator' x(N) for all admissible inputs. */
export interface Separation {
  /** The normal of a plane between the target and the states that can be reached. */
  readonly separator: Matrix | null
}

export type DiscreteDesign = Design<DiscreteOptimum, Separation>

const REDUCED_WARNING =
  '; start = "reduced" ignores the algebraic equations at step 0, so this need not be a trajectory'

export function discreteMinimumEnergy(
  problem: EnergyProblem,
  horizon: number,
  wantsFeedback: boolean,
  recorder?: Recorder,
): DiscreteDesign {
  const { model, start, past, target, limits, weight, penalty } = problem
  const map = reachabilityMaps(model, start, past)(horizon)
  const n = target.rows
  if (recorder) {
    withoutAssumptions(() => mapGramian(map, weight, recorder))
    recorder.note('Subtract the free motion from the target.', { d: target.subtract(map.free) })
  }
  const outcome = steer(map, target, limits, { weight, penalty })
  if (outcome.status === 'infeasible') {
    const separator = outcome.separator.sliceRows(0, n)
    recorder?.note('No admissible input makes $y^T x(N)$ as large as the target does.', { y: separator })
    const inputs = outcome.despiteBounds ? 'no input' : 'no input within the bounds'
    const reason = separator.isZero()
      ? `${inputs} is consistent with x0; start = "dynamic" fixes only E*x(0)`
      : `${inputs} reaches the target in ${stepsText(horizon)}`
    return { status: 'impossible', reason, separator }
  }

  const columns = map.widths.length > 0 ? undefined : inputCount(model)
  const [u, forces] = [outcome.point, outcome.forces].map((stacked) => asSignal(stacked, map.widths, columns))
  const miss = penalty ? outcome.point.sliceRows(map.R.columns) : Matrix.zeros(n, 1)
  const energy = outcome.value.subtract(penalty ? miss.transpose().multiply(miss).get(0, 0).multiply(penalty) : ZERO)
  const multipliers = outcome.multipliers.sliceRows(0, n)
  const closedFormula = forces.isZero()
  if (closedFormula) {
    const equation = penalty ? '(W + I/\\rho) y = d' : 'W y = d'
    const text =
      map.C.rows > 0
        ? 'The multipliers $y$ of the target, with those of $C$, give'
        : `Solve $${equation}$; then $u(k) = Q^{-1} R_k^T y$ is`
    recorder?.note(`${text} the optimum, and no bound is active.`, { y: multipliers, u })
  } else {
    recorder?.note(
      'The Gramian formula breaks a bound. Hold inputs at their bounds until every force $\\mu$ points inwards.',
      {
        y: multipliers,
        '\\mu': forces,
        u,
      },
    )
  }
  const x = withoutAssumptions(() => trajectory(problem, map, u, outcome.point.sliceRows(0, map.R.columns)))
  certify(x.sliceRows(horizon).transpose().add(miss).equals(target), 'the input reaches the target')
  recorder?.note('Check: the optimality conditions hold, and the model takes this input to $x(N)$.', { x, J: energy })

  const reason = closedFormula
    ? 'no bound is active, so the Gramian formula is optimal'
    : 'the optimum holds inputs at their bounds'
  const gains = wantsFeedback ? feedbackGains(problem, horizon) : undefined
  return {
    status: 'solved',
    reason: reason + (start === 'reduced' ? REDUCED_WARNING : ''),
    ...{ u, x, energy, cost: outcome.value, miss, closedFormula, multipliers, forces },
    ...(gains && closedFormula ? gains : { K: null, G: null }),
  }
}

/** The states from the model's own equations, which do not pass through the reachability map. */
function trajectory({ model, start, past }: EnergyProblem, map: ReachabilityMap, u: Matrix, stacked: Matrix): Matrix {
  const steps = map.horizon
  if (start === 'state' || !(model instanceof System)) {
    // The model is linear, and whole inputs spare every step a gcd of long numbers.
    const scale = rational(u.integers?.denominator ?? 1n)
    const [[x0], history, inputHistory] = [[past.x0], past.history, past.inputHistory].map((list) =>
      list.map((value) => value.scale(scale)),
    )
    return simulate(model, { x0, history, inputHistory, u: u.scale(scale), steps }).x.scale(scale.reciprocal())
  }
  const mapAt = reachabilityMaps(model, start, past)
  const stateAt = (k: number): Matrix => {
    const { R, free } = mapAt(k)
    return free.add(R.multiply(stacked.sliceRows(0, R.columns)))
  }
  if (start === 'reduced') return stack(...range(steps + 1).map((k) => stateAt(k).transpose()))
  const x0 = stateAt(0)
  certify(model.E.multiply(x0.subtract(past.x0)).isZero(), 'E x(0) = E x0')
  return simulate(model, { x0, u, steps }).x
}

/** With s steps to go, u = Q^-1 (A^(s-1) B)' W_s^+ (target - A^s x). The pseudoinverse serves where W_s is singular. */
function feedbackGains({ model, weight, penalty }: EnergyProblem, horizon: number): Feedback<Matrix[]> {
  const explicit = model instanceof System ? explicitRecurrence(model) : undefined
  if (!explicit || explicit.depth > 1 || explicit.index > 0)
    fail('unsupported', 'the feedback form needs a system without memory and with an invertible E')
  const [A, [B], compliance] = [explicit.lag(0), explicit.B, inverse(weight!)]
  const [K, G]: Matrix[][] = [[], []]
  let power = Matrix.identity(A.rows)
  let W = power.scale(penalty?.reciprocal() ?? ZERO)
  while (G.length < horizon) {
    const pull = compliance.multiply(power.multiply(B).transpose())
    W = W.add(power.multiply(B, pull))
    power = power.multiply(A)
    G.unshift(pull.multiply(pseudoInverse(W)))
    K.unshift(G[0].multiply(power))
  }
  return { K, G }
}

/** "feasible" asks that some input keep the bounds, and "unconstrained" that the Gramian formula do so. */
export type HorizonRule = 'feasible' | 'unconstrained'

export interface LeastSteps {
  /** The least number of steps. */
  readonly horizon: number
}

export function discreteMinimumHorizon(
  problem: EnergyProblem,
  rule: HorizonRule,
  most?: number,
  recorder?: Recorder,
): Design<DiscreteOptimum & LeastSteps> {
  const { model, start, past, target, limits, weight } = problem
  const inexact = dataOf(problem).find(({ kind }) => kind === 'approximate')
  if (inexact) fail('argument', `a least number of steps needs exact data, but ${inexact.toString()} is approximate`)
  const search = leastHorizon(problem, most, recorder)
  if (search.status !== 'solved') return search
  const mapAt = reachabilityMaps(model, start, past)
  const last = most ?? Math.max(search.horizon, DEFAULT_MOST_STEPS)
  const fits = (horizon: number): boolean => {
    const map = mapAt(horizon)
    const free = steer(map, target, UNBOUNDED, { weight })
    const { lower, upper } = stackedLimits(limits, map.widths)
    const gaps =
      free.status === 'optimal' &&
      free.point.entries.flatMap((u, i) => [lower[i] && u.subtract(lower[i]), upper[i]?.subtract(u)])
    if (gaps && gaps.some((gap) => gap?.symbols().length))
      fail('unsupported', 'this rule needs numbers; put values in with subs')
    const isWithin = gaps && gaps.every((gap) => !gap || isProvedNonnegative(gap))
    recorder?.note(`With $N = ${horizon}$ the Gramian formula ${isWithin ? 'keeps' : 'breaks'} the bounds.`)
    return isWithin
  }
  const horizon = rule === 'feasible' ? search.horizon : range(search.horizon, last + 1).find(fits)
  if (horizon === undefined) {
    const reason = `the Gramian formula breaks a bound at every horizon up to ${last}, though ${stepsText(search.horizon)} would do`
    return { status: 'not found', reason }
  }
  const design = discreteMinimumEnergy(problem, horizon, false, recorder)
  certify(design.status === 'solved', 'the least horizon is feasible')
  const claim = rule === 'feasible' ? 'reach the target' : 'let the Gramian formula keep the bounds'
  return { ...design, reason: `it takes ${stepsText(horizon)} to ${claim}`, horizon }
}
