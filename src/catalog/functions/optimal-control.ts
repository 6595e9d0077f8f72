import { fail } from '../../core/errors'
import { continuousMinimumEnergy } from '../../design/energy/continuous'
import { continuousMinimumHorizon } from '../../design/energy/continuous-horizon'
import { continuousTransfer, positiveHorizon } from '../../design/energy/continuous-problem'
import { discreteMinimumHorizon } from '../../design/energy/discrete'
import { energyProblem } from '../../design/energy/problem'
import { discreteOptimum } from '../../design/energy/rounded'
import { linearCostControl as cheapestControl } from '../../design/linear-cost'
import { asSteps, BOUNDS, METHOD, PAST, START } from '../control-arguments'
import { required } from '../declaration'
import { define } from '../invoke'
import { anyLinearModel } from '../model-types'
import { STAGES, stagedProblem } from '../stage-arguments'
import { choice, columns, flag, matrix, scalar } from '../types'

const TRANSFER = [required('sys', anyLinearModel), required('target', columns)] as const

export const minimumEnergy = define({
  name: 'minimumEnergy',
  summary:
    "The design {u, x, energy, cost, miss, closedFormula, multipliers} of the input with the least sum or integral of u'*weight*u " +
    'that takes x0 to the target within the bounds. Discrete time is exact for rational data, with horizon + index rows of u. In continuous time u and ' +
    'x are functions of t, and `pieces` lists {from, to, u} between the switching times. start = "dynamic" fixes only E*x(0). ' +
    'penalty frees the end and adds penalty*|miss|^2 to `cost`. feedback = true adds the gains of u = G*target - K*x.',
  example:
    'sys = system(A = [1 0; 1 1], B = [1; 0], time = "discrete")\nr = minimumEnergy(sys, [4; 1], horizon = 3, lower = 0)\ncheck r.u == [0; 1; 3] and r.energy == 10',
  parameters: [...TRANSFER, required('horizon', scalar)],
  options: { ...PAST, weight: matrix, ...BOUNDS, start: START, penalty: scalar, feedback: flag, method: METHOD },
  run([sys, target, horizon], options, { recorder }) {
    const problem = energyProblem(sys, target, options)
    if (sys.time === 'continuous')
      return continuousMinimumEnergy(
        { ...continuousTransfer(sys, problem), horizon: positiveHorizon(horizon) },
        options,
        recorder,
      )
    return discreteOptimum(problem, asSteps(horizon), options, recorder)
  },
})

export const minimumHorizon = define({
  name: 'minimumHorizon',
  summary:
    'The design {horizon} of the least horizon at which an input within the bounds reaches the target; in discrete time with the ' +
    'fields of minimumEnergy there. rule = "unconstrained" asks instead that the Gramian formula keep the bounds. "impossible" is ' +
    'proved for all horizons, and "not found" means none up to limit.',
  example: 'check minimumHorizon(ss(-1, 1), 3/4, lower = 0, upper = 1).horizon == log(4)',
  parameters: TRANSFER,
  options: {
    ...PAST,
    weight: matrix,
    ...BOUNDS,
    start: START,
    rule: choice('feasible', 'unconstrained'),
    limit: scalar,
  },
  run([sys, target], { rule = 'feasible', limit, ...options }, { recorder }) {
    const problem = energyProblem(sys, target, options)
    if (problem.start === 'reduced') fail('argument', 'start = "reduced" needs a fixed horizon')
    return sys.time === 'continuous'
      ? continuousMinimumHorizon(continuousTransfer(sys, problem), rule, limit && positiveHorizon(limit), recorder)
      : discreteMinimumHorizon(problem, rule, limit && asSteps(limit, 'limit'), recorder)
  },
})

export const linearCostControl = define({
  name: 'linearCostControl',
  summary:
    "The design {u, x, cost, switching, unique} with the least sum of stateCost'*x(k) + inputCost'*u(k) over k < N, plus " +
    "finalCost'*x(N), for x(k+1) = A[k]*x(k) + B[k]*u(k) and bounded inputs. Matrices, costs and bounds are given once, or as a list " +
    'with one for each step. finalLower and finalUpper bound x(N), and C*x(k) <= cap holds from step 1 on.',
  example:
    'r = linearCostControl(A = {1, 1}, B = {1, 1}, x0 = 0, stateCost = -3, inputCost = 1, lower = 0, upper = 2)\ncheck r.u == [2; 0] and r.cost == -4',
  parameters: [],
  options: STAGES,
  run: (_, options, { recorder }) => cheapestControl(stagedProblem(options), recorder),
})
