/** Reachability in continuous time. One target with nonnegative inputs is a bounded steering problem. */
import { range } from '../../core/arrays'
import { attempt } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { withoutAssumptions } from '../../algebra/assumptions'
import { Condition } from '../../algebra/conditions'
import { ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { controllabilityMatrix } from '../../analysis/controllability'
import { columnSupports, hasNoNegativeEntry } from '../../analysis/reachability/supports'
import {
  decideReachability,
  fullRankFinding,
  type ReachabilityFinding,
  type ReachabilityVerdict,
} from '../../analysis/reachability/verdict'
import { caputoOrder } from '../../analysis/response/consistency'
import { trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { leftKernel } from '../../linalg/subspaces'
import { normalized } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import { continuousMinimumEnergy } from './continuous'
import { fitsZeroPattern, isPositivePair, ZERO_PATTERN } from './continuous-problem'

export function continuousReachability(
  system: System,
  { horizon, positive, target }: { horizon?: Scalar; positive: boolean; target?: Matrix },
  recorder?: Recorder,
): ReachabilityVerdict {
  const judge = (special: System, goal: Matrix | undefined, steps?: Recorder): ReachabilityFinding => {
    const span = controllabilityMatrix(special)
    steps?.note('At every horizon the inputs reach the image of the Kalman matrix.', { '': span })
    const signed = goal ? spanned(span, goal) : fullRankFinding(span, 'at any horizon', steps)
    const isRefuted = typeof signed.when === 'boolean' ? !signed.when : signed.when.truth() === false
    return !positive || isRefuted ? signed : withNonnegativeInputs(special, goal, horizon, steps)
  }
  return decideReachability(system, target, judge, recorder)
}

function spanned(span: Matrix, target: Matrix): ReachabilityFinding {
  if (trySolve(span, target)) return { when: true, yes: 'the target lies in the reachable subspace' }
  const unmoved = withoutAssumptions(() => leftKernel(span)).transpose()
  const separator = unmoved.multiply(unmoved.transpose(), target)
  return { when: false, no: 'the target lies outside the reachable subspace', witness: { target, separator } }
}

/** In a positive system a state can be raised alone only by an input of its own, and only if it feeds no other state. */
function withNonnegativeInputs(
  system: System,
  target?: Matrix,
  horizon?: Scalar,
  recorder?: Recorder,
): ReachabilityFinding {
  const standard = normalized(system)
  if (!standard) return { when: Condition.undecided('nonnegative inputs in continuous time need an invertible E') }
  const pair = { A: standard.A, B: standard.B, alpha: caputoOrder(system) ?? ONE }
  const { A, B } = pair
  if (isPositivePair(pair)) {
    const [inputs, feeds] = [B, A.map((entry, i, j) => (i === j ? ONE : entry))].map(columnSupports)
    const isAlone = (i: number): boolean => feeds[i] === 1n << BigInt(i) && inputs.includes(feeds[i])
    const coupled = range(A.rows).filter((i) => !isAlone(i))
    recorder?.note('These states have no input of their own, or feed another state.', { '': coupled.map((i) => i + 1) })
    if (!target && coupled.length === 0)
      return { when: true, yes: 'A is diagonal, and each state has an input of its own' }
    if (!target) {
      const witness = { target: Matrix.identity(A.rows).selectColumns([coupled[0]]), separator: null }
      return { when: false, no: `state ${coupled[0] + 1} has no input of its own, or feeds another state`, witness }
    }
    if (target.entries.some((entry) => entry.sign() === -1))
      return { when: false, no: 'nonnegative inputs keep the state nonnegative', witness: { target, separator: null } }
    if (!fitsZeroPattern(pair, target)) return { when: false, no: ZERO_PATTERN, witness: { target, separator: null } }
    if (hasNoNegativeEntry(target) && coupled.every((i) => target.get(i, 0).isZero()))
      return { when: true, yes: 'each state that the target needs can be raised alone' }
  }
  if (system.symbols().length > 0)
    return { when: Condition.undecided('it needs numbers, or assumptions that make the system positive') }
  if (!target) return { when: Condition.undecided('the whole orthant is decided for positive systems only') }
  const limits = { lower: range(B.columns).map(() => ZERO), upper: range(B.columns).map(() => null) }
  const problem = {
    ...pair,
    x0: target.scale(ZERO),
    target,
    limits,
    weight: Matrix.identity(B.columns),
    horizon: horizon ?? ONE,
  }
  const design = attempt(['unsupported', 'limit'], () => continuousMinimumEnergy(problem, {}, recorder))
  if (design?.status === 'solved')
    return {
      when: true,
      yes: `a nonnegative input reaches the target at t = ${problem.horizon.toString()}`,
      u: design.u,
    }
  if (design?.status === 'impossible' && horizon)
    return { when: false, no: design.reason, witness: { target, separator: design.separator } }
  return {
    when: Condition.undecided(
      horizon ? 'neither an input nor a separating vector was found' : 'the answer may depend on the horizon; give one',
    ),
  }
}
