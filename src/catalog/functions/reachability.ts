import { fail } from '../../core/errors'
import { reachableCone as coneOf } from '../../analysis/reachability/cone'
import { continuousGramian, infiniteGramian, mapGramian } from '../../analysis/reachability/gramian'
import { reachabilityMaps } from '../../analysis/reachability/map'
import { stateCount } from '../../analysis/response/past'
import { nullControllability as nullVerdict } from '../../analysis/reachability/null-controllability'
import { discreteReachability, noteMap } from '../../analysis/reachability/verdict'
import { constantVector } from '../../analysis/response/signals'
import { positiveHorizon } from '../../design/energy/continuous-problem'
import { continuousReachability } from '../../design/energy/continuous-reachability'
import { pastOf } from '../../analysis/response/past'
import { weightOf } from '../../design/energy/problem'
import { asSteps, METHOD, PAST, START } from '../control-arguments'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { anyLinearModel } from '../model-types'
import { twin } from '../twin'
import { columns, count, either, flag, matrix, positiveCount, scalar, type Type } from '../types'

const MODEL = required('sys', anyLinearModel)

const forEver: Type<number, 'inf'> = { description: 'inf', read: (raw) => (raw === Infinity ? 'inf' : undefined) }

export const reachability = define({
  name: 'reachability',
  summary:
    'The verdict on whether every state, or the target, can be reached from rest; with positive = true, every nonnegative state by ' +
    'nonnegative inputs. Without a horizon, `horizon` is the least one, or there is proved to be none. A target gives an input `u`. ' +
    'The witness {target, separator} is a state that is not reached. start is as for minimumEnergy.',
  example:
    'sys = system(A = [1 0; 1 1], B = [1; 0], time = "discrete")\ncheck reachability(sys).horizon == 2\ncheck not reachability(sys, positive = true)',
  parameters: [
    MODEL,
    optional('horizon', scalar),
    optional('positive', flag),
    optional('target', columns),
    optional('start', START),
  ],
  run([sys, horizon, positive = false, target, start = 'state'], _, { recorder }) {
    const goal = { positive, target: target && constantVector('target', target, stateCount(sys)) }
    return sys.time === 'continuous'
      ? continuousReachability(sys, { ...goal, horizon: horizon && positiveHorizon(horizon) }, recorder)
      : discreteReachability(sys, { ...goal, horizon: horizon && asSteps(horizon), start }, recorder)
  },
})

export const isReachable = twin(
  reachability,
  'isReachable',
  'check isReachable(ss(diag([-1 2]), eye(2)), positive = true)',
)

export const nullControllability = define({
  name: 'nullControllability',
  summary:
    'The verdict on whether every start can be brought to x = 0; with positive = true, every nonnegative one by nonnegative inputs. ' +
    'In discrete time `horizon` is the least number of steps. The witness is a start that fails, stacked above its history.',
  example:
    'check nullControllability(system(A = [0 1; 0 0], B = [1; 0], time = "discrete"), positive = true).horizon == 2',
  parameters: [MODEL, optional('horizon', scalar)],
  options: { positive: flag },
  run([sys, horizon], { positive = false }, { recorder }) {
    if (horizon && sys.time === 'continuous') positiveHorizon(horizon)
    return nullVerdict(sys, horizon && sys.time === 'discrete' ? asSteps(horizon) : undefined, positive, recorder)
  },
})

export const isNullControllable = twin(
  nullControllability,
  'isNullControllable',
  'check not isNullControllable(ss(-1, 1), positive = true)',
)

export const reachabilityMatrix = define({
  name: 'reachabilityMatrix',
  summary:
    'The R with x(N) = R*[u(0); u(1); ...] from rest, for any model in discrete time. A descriptor system has horizon + index ' +
    'blocks, and its first inputs set the algebraic part of x(0), so from x(0) = 0 they must satisfy the constraints of shuffle.',
  example: 'check reachabilityMatrix(system(A = [1 0; 1 1], B = [1; 0], time = "discrete"), 3) == [1 1 1; 2 1 0]',
  parameters: [MODEL, required('horizon', count)],
  options: { start: START },
  run([sys, horizon], { start }, { recorder }) {
    const map = reachabilityMaps(sys, start)(horizon)
    noteMap(map, recorder)
    return map.R
  },
})

export const reachableCone = define({
  name: 'reachableCone',
  summary:
    '{apex, generators, solid, final, contains}: the states apex + generators*w, w >= 0, that nonnegative inputs reach in so many ' +
    'steps. No generator is redundant. `final` says whether the cone has stopped growing, and `contains` whether the target belongs.',
  example:
    'cone = reachableCone(system(A = [1 0; 1 1], B = [1; 0], time = "discrete"), 3, target = [1; 3])\ncheck cone.generators == [1 1; 2 0] and not cone.contains',
  parameters: [MODEL, required('horizon', count)],
  options: { ...PAST, target: columns, start: START },
  run([sys, horizon], { target, start = 'state', ...past }, { recorder }) {
    const goal = target && constantVector('target', target, stateCount(sys))
    return coneOf(sys, horizon, { start, past: pastOf(sys, past), target: goal }, recorder)
  },
})

export const gramian = define({
  name: 'gramian',
  summary:
    "The sum or integral of Phi*B*inv(weight)*B'*Phi' up to the horizon, which is infinite by default; x'*inv(W)*x is the least " +
    'energy that reaches x. One that diverges is an error. A descriptor system starts from E*x(0) = 0 unless start says otherwise, ' +
    'and in continuous time only its dynamic part counts. Caputo orders give approximate values.',
  example: 'check gramian(ss(-1, 1), horizon = 1, weight = 2) == (1 - exp(-2))/4\ncheck gramian(ss(-1, 1)) == 1/2',
  parameters: [MODEL, optional('horizon', either(forEver, scalar)), optional('weight', matrix)],
  options: { start: START, method: METHOD, digits: positiveCount },
  run([sys, horizon = 'inf', weight], { start = 'dynamic', ...accuracy }, { recorder }) {
    const Q = weightOf(sys, weight)
    if (horizon === 'inf')
      return infiniteGramian(sys, Q ?? fail('argument', 'a periodic system needs a horizon'), recorder)
    return sys.time === 'continuous'
      ? continuousGramian(sys, positiveHorizon(horizon), Q!, accuracy, recorder)
      : mapGramian(reachabilityMaps(sys, start)(asSteps(horizon)), Q, recorder)
  },
})
