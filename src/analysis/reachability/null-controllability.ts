/** Whether every start can be brought to zero. */
import { range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { Condition } from '../../algebra/conditions'
import { stack } from '../../linalg/blocks'
import { trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import { memoryReach } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { controllabilityMatrix } from '../controllability'
import { spectralSplit } from '../../pencil/spectral-split'
import { signTest, offDiagonal } from '../../linalg/signs'
import { inputCount, type Past, stateCount } from '../response/past'
import { rankHorizon, type ReachabilityMap, reachabilityMaps } from './map'
import { NONNEGATIVE, steer } from './steering'
import { allSupports, hasNoNegativeEntry } from './supports'
import { decideReachability, forAllSigns, type ReachabilityFinding, stepsText } from './verdict'
import type { Verdict } from '../../algebra/verdict'

export interface LeastHorizon {
  /** In discrete time, the least number of steps. */
  readonly horizon: number | null
}

/**
 * Whether x(N) = 0 can be reached from every E x(0) and every history; with `positive`, from every nonnegative one by
 * nonnegative inputs. The witness is a start that fails, stacked as [x(0); x(-1); ...; u(-1); ...].
 */
export function nullControllability(
  model: LinearModel,
  horizon: number | undefined,
  positive: boolean,
  recorder?: Recorder,
): Verdict<Matrix> & LeastHorizon {
  const judge = (special: LinearModel, _: unknown, steps?: Recorder): ReachabilityFinding =>
    special.time === 'continuous'
      ? inContinuousTime(special, positive, steps)
      : inSteps(special, horizon, positive, steps)
  const { holds, when, reason, witness, horizon: least } = decideReachability(model, undefined, judge, recorder)
  return { holds, when, reason, witness: witness?.target ?? null, horizon: least }
}

/** Every start at once: one column for each unit vector of the stacked past. */
function unitPasts(model: LinearModel): Past {
  const [n, m] = [stateCount(model), inputCount(model)]
  const [delays, inputDelays] = model instanceof DelaySystem ? [model.A.length - 1, model.B.length - 1] : [0, 0]
  const states = n * (delays + 1)
  const units = Matrix.identity(states + m * inputDelays)
  return {
    x0: units.sliceRows(0, n),
    history: range(1, delays + 1).map((j) => units.sliceRows(j * n, (j + 1) * n)),
    inputHistory: range(inputDelays).map((j) => units.sliceRows(states + j * m, states + (j + 1) * m)),
  }
}

function failingStart(map: ReachabilityMap, positive: boolean): number | undefined {
  const { R, C, free, c } = map
  return range(free.columns).find((j) => {
    const one = { ...map, free: free.selectColumns([j]), c: c.selectColumns([j]) }
    if (!positive) return !trySolve(stack(R, C), stack(one.free.negate(), one.c))
    return forAllSigns(() => steer(one, Matrix.zeros(R.rows, 1), NONNEGATIVE)).status === 'infeasible'
  })
}

function inSteps(
  model: LinearModel,
  asked: number | undefined,
  positive: boolean,
  recorder?: Recorder,
): ReachabilityFinding {
  const past = unitPasts(model)
  const mapAt = reachabilityMaps(model, 'dynamic', past)
  const last = asked ?? Math.max(rankHorizon(model), past.x0.columns)
  let failing: number | undefined
  for (const horizon of range(asked ?? 0, last + 1)) {
    const map = mapAt(horizon)
    failing = failingStart(map, positive)
    recorder?.note(
      `In ${stepsText(horizon)} the inputs ${failing === undefined ? 'cancel' : 'do not cancel'} the free motion.`,
      {
        '\\Phi': map.free,
        R: map.R,
      },
    )
    if (failing === undefined)
      return { when: true, yes: `every start is brought to zero in ${stepsText(horizon)}`, horizon }
  }
  // Without a memory, zero is a state of rest, and the subspaces or zero patterns are final by now.
  const isMemoryless = model instanceof PeriodicSystem || (past.x0.isSquare() && memoryReach(model) < 1)
  const isFinal = isMemoryless && (!positive || (mapAt(0).widths.length === 0 && allSupports(model, 'dynamic')))
  if (asked === undefined && !isFinal)
    return { when: Condition.undecided(`no horizon up to ${last} does, and longer ones were not ruled out`) }
  const within = asked === undefined ? 'at any horizon' : `in ${stepsText(asked)}`
  const target = Matrix.identity(past.x0.columns).selectColumns([failing!])
  return {
    when: false,
    no: `unit start ${failing! + 1} is not brought to zero ${within}`,
    witness: { target, separator: null },
  }
}

function inContinuousTime(system: System, positive: boolean, recorder?: Recorder): ReachabilityFinding {
  const { Pr, Af, Bf, index } = spectralSplit(system, system.B)
  const span = controllabilityMatrix(system)
  recorder?.note('The dynamic part $P_r x$ of every start must lie in the image of the Kalman matrix $R$.', {
    P_r: Pr,
    R: span,
  })
  const units = Matrix.identity(Pr.rows)
  const stuck = range(Pr.rows).find((j) => !trySolve(span, Pr.selectColumns([j])))
  const refusal = (state: number, no: string): ReachabilityFinding => ({
    when: false,
    no,
    witness: { target: units.selectColumns([state]), separator: null },
  })
  if (system.isFractional() && (stuck !== undefined || positive))
    return { when: Condition.undecided('a fractional motion may pass through zero') }
  if (stuck !== undefined) return refusal(stuck, 'a mode that no input moves never comes to zero')
  if (!positive) return { when: true, yes: 'the inputs move every mode' }
  if (index === 0 && hasNoNegativeEntry(Bf) && signTest(Af, '>=', offDiagonal).when.truth())
    return refusal(0, 'a positive state of a positive system never comes to zero')
  return { when: Condition.undecided('with nonnegative inputs this is decided for positive systems only') }
}
