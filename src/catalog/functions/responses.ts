import { fail } from '../../core/errors'
import { asInteger, ONE } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Condition } from '../../algebra/conditions'
import type { Verdict } from '../../algebra/verdict'
import {
  nonlinearCompletions,
  nonlinearConsistency,
  type NonlinearResponse,
  nonlinearResponse,
  type NonlinearViolation,
} from '../../analysis/nonlinear/trajectories'
import type { SearchOptions } from '../../analysis/nonlinear/unrolling'
import type { Response } from '../../analysis/response/signals'
import {
  consistency as consistencyOf,
  consistentState as stateOf,
  type Violation,
} from '../../analysis/response/consistency'
import { simulate as responseOf } from '../../analysis/response/simulate'
import { continuousTransitions, discreteTransitions } from '../../analysis/response/transition'
import type { Matrix } from '../../linalg/matrix'
import { mittagLeffler as mittagLefflerOf } from '../../spectrum/mittag-leffler'
import { NonlinearSystem } from '../../systems/nonlinear-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import { System } from '../../systems/system'
import type { LinearModel } from '../../analysis/characteristic'
import { type Declared, optional, required, type Result } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput, ScalarInput } from '../loose-input'
import { anyLinearModel, matrixList } from '../model-types'
import { nonlinearModel } from '../nonlinear-arguments'
import { twin } from '../twin'
import { choice, count, either, matrix, positiveCount, readArgument, scalar, scalars, type Type } from '../types'
import type { Scalar } from '../../algebra/scalar'
import { joinedPieces, type Piece } from '../../analysis/response/pieces'
import { isRecord } from '../../formats/value'

const anyModel = either(anyLinearModel, nonlinearModel)

const BRANCHES = { branch: choice('all', 'nonnegative'), guess: matrix }

function refuseBranches({ branch, guess }: SearchOptions): void {
  if (branch ?? guess) fail('argument', 'only a nonlinearSystem takes branch and guess')
}

const START = [required('sys', anyModel), required('x0', matrix), optional('u', matrix)] as const

/** A model without E constrains its start no more than its first step does. */
function descriptorOf(model: LinearModel): System {
  if (model instanceof System) return model
  const widest = model.B.reduce((a, b) => (b.columns > a.columns ? b : a))
  return new System({ A: model.A[0], B: widest, time: 'discrete' })
}

export const consistency = define({
  name: 'consistency',
  summary:
    'The verdict on whether a trajectory with the input u starts at x0. The witness {constraint, required, actual, consistentState} ' +
    'is a row with constraint*x(0) == required on every trajectory; that of a nonlinear model is {step, constraint, residual, ' +
    'consistentStates}. u is as for simulate.',
  example:
    'sys = system(E = [1 0; 0 0], A = [-1 0; 1 -1], B = [0; 1])\ncheck consistency(sys, [1; 3], u = 2)\ncheck not consistency(sys, [1; 3])',
  parameters: START,
  run: ([sys, x0, u], _, { recorder }): Verdict<Violation | NonlinearViolation> =>
    sys instanceof NonlinearSystem
      ? nonlinearConsistency(sys, x0, u, recorder)
      : consistencyOf(descriptorOf(sys), x0, u, recorder),
})

export const isConsistent = twin(
  consistency,
  'isConsistent',
  'check isConsistent(system(E = [0 1; 0 0], A = eye(2), B = [0; -1]), [1; 0], u = sin(t))',
)

export const consistentState = define({
  name: 'consistentState',
  summary:
    'The consistent start that has the dynamic part Pr*x0 of spectralSplit, for the input u. If a nonlinear model has several, the ' +
    'result is their list; `branch` and `guess` are as for simulate.',
  example:
    'sys = system(E = [1 0; 0 0], A = [-1 0; 1 -1], B = [0; 1])\ncheck consistentState(sys, [1; 0], u = 2) == [1; 3]',
  parameters: START,
  options: BRANCHES,
  run([sys, x0, u], options, { recorder }) {
    if (!(sys instanceof NonlinearSystem)) {
      refuseBranches(options)
      return stateOf(descriptorOf(sys), x0, u, recorder)
    }
    const states = nonlinearCompletions(sys, x0, u, options, recorder)
    if (states.length === 0)
      fail(
        'undefined',
        `no ${options.branch === 'nonnegative' ? 'nonnegative' : 'real'} consistent state has this dynamic part`,
      )
    return states.length === 1 ? states[0] : states
  },
}) as unknown as Declared & {
  (sys: LinearModel, x0: MatrixInput, u?: MatrixInput | ({ u?: MatrixInput } & Pick<Simulation, 'assume'>)): Matrix
  (
    sys: NonlinearSystem,
    x0: MatrixInput,
    u?: MatrixInput | ({ u?: MatrixInput } & Pick<Simulation, 'assume' | 'branch' | 'guess'>),
  ): Matrix | Matrix[]
}

interface PieceInput {
  readonly from: ScalarInput
  readonly to: ScalarInput
  readonly u: MatrixInput
}

type Simulation = Partial<
  Record<'x0' | 'times' | 'guess', MatrixInput> &
    Record<'history' | 'inputHistory', readonly MatrixInput[]> & {
      u: MatrixInput | readonly PieceInput[]
      steps: number
      digits: number
      branch: SearchOptions['branch']
      assume: string | Condition
    }
>

type SimulationArguments =
  | [Simulation?]
  | [x0: MatrixInput, Simulation?]
  | [x0: MatrixInput, u: MatrixInput, Simulation?]
  | [x0: MatrixInput, u: MatrixInput, steps: number, Simulation?]

const pieces: Type<readonly PieceInput[], Piece[]> = {
  description: 'a list of pieces {from, to, u}',
  read(raw, context) {
    if (!Array.isArray(raw) || raw.length === 0 || !raw.every(isRecord)) return undefined
    return raw.map(({ from, to, u }) => ({
      from: readArgument('from', scalar, from, context),
      to: readArgument('to', scalar, to, context),
      u: readArgument('u', matrix, u, context),
    }))
  },
}

function inputOfPieces(model: LinearModel | NonlinearSystem, given: Piece[], times?: readonly Scalar[]): Matrix {
  if (model.time !== 'continuous') return fail('argument', 'only a continuous system takes pieces as its input')
  return joinedPieces(given, model.B.columns, times)
}

export const simulate = define({
  name: 'simulate',
  summary:
    '{x, y, u}: the response from x0, by default the consistent start at rest. In discrete time they have a row for each of the steps ' +
    '0 to `steps`; u has one row per step, and missing rows are zero. A delaySystem takes history = {x(-1), x(-2), ...} and inputHistory. ' +
    'In continuous time u holds expressions in t, and the results are columns in t, or rows at `times`; then u may also have one row ' +
    'per time, held until the next, or be any function of t, or the `pieces` of minimumEnergy. In Caputo time the values are approximate. An inconsistent start is refused. A nonlinear model adds ' +
    '`branches`, the list of all real trajectories {x, y}, or of the nonnegative ones with branch = "nonnegative"; x and y are null unless ' +
    'there is just one. Its equations that are not polynomial may need a state as `guess`.',
  example:
    'check simulate(ss(-1, 1), x0 = 0, u = 1).x == 1 - exp(-t)\n' +
    'check simulate(system(A = 0, time = "discrete", alpha = 1/2), x0 = 1, steps = 2).x == [1; 1/2; 3/8]',
  parameters: [
    required('sys', anyModel),
    optional('x0', matrix),
    optional('u', either(pieces, matrix)),
    optional('steps', count),
  ],
  options: {
    times: scalars,
    history: matrixList,
    inputHistory: matrixList,
    digits: positiveCount,
    ...BRANCHES,
  },
  run([sys, x0, input, steps], options, { recorder }) {
    const u = Array.isArray(input) ? inputOfPieces(sys, input, options.times) : input
    const request = { x0, u, steps, ...options }
    if (!(sys instanceof NonlinearSystem)) {
      refuseBranches(options)
      return responseOf(sys, request, recorder)
    }
    if (options.times ?? options.history ?? options.inputHistory)
      fail('argument', 'a nonlinearSystem takes no times and no history')
    return nonlinearResponse(sys, request, recorder)
  },
}) as unknown as Declared & {
  (sys: LinearModel, ...rest: SimulationArguments): Result<Response>
  (sys: NonlinearSystem, ...rest: SimulationArguments): Result<NonlinearResponse>
}

export const transitionMatrices = define({
  name: 'transitionMatrices',
  summary:
    'In discrete time the list {I, Phi_1, ...} up to `horizon` (or `steps`), with x(k) = Phi_k x(0) for no input and a consistent start; ' +
    'a periodic system begins at `start`. A descriptor system runs the form of shuffle, or with method = "drazin" that of spectralSplit. ' +
    'In continuous time {Phi0, Phi, S} at the time `horizon`, by default t: the dynamic part is Phi0(t) x(0) plus the integral of ' +
    'Phi(t - r) B u(r), and S is the integral of Phi.',
  example:
    'check transitionMatrices(delaySystem(A = {1, 1}), 4) == {1, 1, 2, 3, 5}\ncheck transitionMatrices(ss(-1)).S == 1 - exp(-t)',
  parameters: [required('sys', anyLinearModel), optional('horizon', scalar)],
  options: { steps: count, start: count, method: choice('shuffle', 'drazin'), digits: positiveCount },
  run([sys, horizon], { steps, digits, ...options }, { recorder }) {
    if (options.start !== undefined && !(sys instanceof PeriodicSystem))
      fail('argument', 'only a periodic system takes a start')
    if (sys.time === 'continuous') {
      if (steps !== undefined) fail('argument', 'a continuous system takes a time, not steps')
      return continuousTransitions(sys, horizon ?? symbol('t'), digits, recorder)
    }
    if (horizon && steps !== undefined) fail('argument', 'give either horizon or steps')
    const last = steps ?? (horizon && asInteger(horizon)) ?? -1
    if (last < 0) fail('argument', 'give the horizon as a whole number of steps, 0 or more')
    return discreteTransitions(sys, last, options, recorder)
  },
})

export const mittagLeffler = define({
  name: 'mittagLeffler',
  summary:
    'The sum of M^k / gamma(alpha*k + beta) for a number or a square matrix, with beta = 1 by default. It is approximate, with a ' +
    'proved error bound and 15 digits unless `digits` asks for others. With symbols M must be nilpotent, and the sum is exact.',
  example: 'check mittagLeffler(-1, 1/2) ~~ 0.4275835762\ncheck mittagLeffler(-4, 2, 1) ~~ cos(2) within 1e-14',
  parameters: [required('M', matrix), required('alpha', scalar), optional('beta', scalar)],
  options: { digits: positiveCount },
  run([M, alpha, beta = ONE], { digits }, { recorder }) {
    const value: Matrix = mittagLefflerOf(M, alpha, beta, digits, recorder)
    return value.entries.length === 1 ? value.get(0, 0) : value
  },
})
