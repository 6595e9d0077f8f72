import { fail } from '../../core/errors'
import { ONE } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { checkGain, type Gains } from '../../systems/closed-loop'
import { DelaySystem } from '../../systems/delay-system'
import { loopWithMemory, periodicLoop } from '../../systems/model-loops'
import { PeriodicSystem } from '../../systems/periodic-system'
import { augment as augmented } from '../../systems/memory'
import { sampledLoop, type Sampling } from '../../systems/sampled-loop'
import { System, type SystemArguments } from '../../systems/system'
import { type Declared, optional, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput, ScalarInput } from '../loose-input'
import { anyLinearModel, inputMatrixList, matrixList, periodicModel, systemOrDelays } from '../model-types'
import { SAMPLING, samplingFrom } from '../sampling-arguments'
import { asGiven, choice, columns, count, either, matrix, readArgument, scalar, type Type } from '../types'

/** As in MATLAB, `[]` stands for a matrix left out, and 0 for a zero D of any size. */
function build({ A, ...rest }: Partial<SystemArguments>): System {
  const given = (M?: Matrix): Matrix | undefined => (M && M.rows + M.columns > 0 ? M : undefined)
  const D = given(unlessPlainZero(rest.D))
  return new System({
    ...rest,
    A: A ?? fail('argument', 'A is missing'),
    E: given(rest.E),
    B: given(rest.B),
    C: given(rest.C),
    D,
  })
}

function unlessPlainZero(D?: Matrix): Matrix | undefined {
  return D?.entries.length === 1 && D.zeroTest() === true ? undefined : D
}

/** MATLAB's Ts: 0 for continuous time, and -1 for discrete time with no stated step. */
function timeOf(Ts?: Scalar): Pick<SystemArguments, 'time' | 'sampleTime'> {
  if (!Ts || Ts.isZero()) return {}
  return Ts.add(ONE).isZero() ? { time: 'discrete' } : { sampleTime: Ts }
}

const fullMemory: Type<number, null> = { description: 'inf', read: (raw) => (raw === Infinity ? null : undefined) }

const MEMORY = either(count, fullMemory)

export const system = define({
  name: 'system',
  summary:
    "E x' = A x + B u, y = C x + D u; in discrete time x(k+1) stands for x'. By default E and C are the identity, D is zero and there " +
    'is no input. With `alpha` the derivative is that of Caputo, or the difference E Δ^alpha x(k+1), whose sum `memory = L` cuts ' +
    'L steps before x(k). The arguments are its fields.',
  example: 'sys = system(E = [1 0; 0 0], A = [-1 1; 1 -2], B = [1; 0])\ncheck sys.C == eye(2)',
  parameters: [],
  options: {
    E: matrix,
    A: matrix,
    B: columns,
    C: matrix,
    D: matrix,
    time: choice('continuous', 'discrete'),
    alpha: scalar,
    memory: MEMORY,
    sampleTime: scalar,
  },
  run: (_, options) => build(options),
})

const STATE_SPACE = [
  required('A', matrix),
  optional('B', columns),
  optional('C', matrix),
  optional('D', matrix),
] as const

export const ss = define({
  name: 'ss',
  summary:
    "A system with E = I, in MATLAB's order. Ts is the sample time: 0 for continuous time, -1 for an unstated one.",
  example: 'check ss([0 1; 0 0], [0; 1], [1 0], 0, 0.1).time == "discrete"',
  parameters: [...STATE_SPACE, optional('Ts', scalar)],
  run: ([A, B, C, D, Ts]) => build({ A, B, C, D, ...timeOf(Ts) }),
})

export const dss = define({
  name: 'dss',
  summary: "A descriptor system in MATLAB's order. Ts is as for ss.",
  example: 'check pencilIndex(dss(eye(2), [0; 1], [1 0], 0, [0 1; 0 0])) == 2',
  parameters: [...STATE_SPACE, optional('E', matrix), optional('Ts', scalar)],
  run: ([A, B, C, D, E, Ts]) => build({ A, B, C, D, E, ...timeOf(Ts) }),
})

export const delaySystem = define({
  name: 'delaySystem',
  summary:
    'x(k+1) = A[1] x(k) + A[2] x(k-1) + ... + B[1] u(k) + B[2] u(k-1) + ..., y = C[1] x(k) + C[2] x(k-1) + ... + D u(k). With ' +
    '`alpha` the left side is the difference Δ^alpha x(k+1), and `memory` cuts it as in system.',
  example: 'check charpoly(delaySystem(A = {1/2, 1/4}, B = {1})) == z^2 - z/2 - 1/4',
  parameters: [
    required('A', matrixList),
    optional('B', inputMatrixList),
    optional('C', matrixList),
    optional('D', matrix),
  ],
  options: { alpha: scalar, memory: MEMORY },
  run: ([A, B, C, D], options) => new DelaySystem({ A, B, C, D: unlessPlainZero(D), ...options }),
})

export const periodicSystem = define({
  name: 'periodicSystem',
  summary: 'x(k+1) = A(k) x(k) + B(k) u(k), where the lists hold the matrices of one period, from k = 0.',
  example: 'check poles(periodicSystem(A = {2, 1/3})) == {2/3}',
  parameters: [required('A', matrixList), optional('B', inputMatrixList)],
  run: ([A, B]) => new PeriodicSystem(A, B),
})

export const monodromy = define({
  name: 'monodromy',
  summary:
    'The product A(at + N - 1) ... A(at) over one period N. Its eigenvalues, the multipliers, are the same for every `at`.',
  example: 'check monodromy(periodicSystem(A = {[1 1; 0 1], [2 0; 0 1]})) == [2 2; 0 1]',
  parameters: [required('sys', periodicModel), optional('at', count)],
  run: ([sys, at = 0], _, { recorder }) => sys.monodromy(at % sys.period, recorder),
})

export const augment = define({
  name: 'augment',
  summary:
    'The integer-order system without delays of one with delays or a cut memory. Its state is [x(k); x(k-1); ...; u(k-1); ...].',
  example: 'check augment(system(A = 0, time = "discrete", alpha = 1/2, memory = 1)).A == [1/2 1/8; 1 0]',
  parameters: [required('sys', systemOrDelays)],
  run: ([sys], _, { recorder }) => augmented(sys, recorder),
})

export const closedLoop = define({
  name: 'closedLoop',
  summary:
    "The system from v to y under u = -K x - Kd Dx - Ky y - Kf y(k+1) + G v, where D is the system's own derivative, shift or " +
    'difference. Kf needs a finite memory and gives the augmented model; so do delays, and a K or Ky that acts on stored states or ' +
    'outputs. A periodic system takes a list K. With `step`, a continuous loop with K and Kd is discretised by the `method` of placePD.',
  example:
    'sys = system(E = [1 -2; -2 4], A = [1 0; 2 -2], B = [1; -1])\ncheck charpoly(closedLoop(sys, K = [7 2], Kd = [1 1])) == s^2 + 5*s + 6',
  parameters: [required('sys', anyLinearModel), optional('K', asGiven)],
  options: { Kd: matrix, Ky: matrix, Kf: matrix, G: matrix, ...SAMPLING },
  run([sys, given], options, { recorder }) {
    if (sys instanceof PeriodicSystem) {
      if (Object.keys(options).length > 0) fail('argument', 'a periodic system takes only the gains K')
      return periodicLoop(sys, given ? readArgument('K', matrixList, given.raw, {}) : [])
    }
    const { step, method, ...gains } = options
    const K = given && readArgument('K', matrix, given.value, {})
    const sampling = samplingFrom({ step, method })
    if (!sampling) return loopWithMemory(sys, { K, ...gains }, recorder)
    if (!(sys instanceof System) || (gains.Ky ?? gains.Kf ?? gains.G))
      return fail('argument', 'step takes a continuous system, and only K and Kd')
    const [m, n] = [sys.B.columns, sys.A.columns]
    const gain = (name: string, given = Matrix.zeros(m, n)): Matrix => checkGain(name, given, m, n)
    return sampledLoop(sys, gain('K', K), gain('Kd', gains.Kd), sampling)
  },
}) as unknown as Declared & {
  (sys: System | DelaySystem, gains?: LoopGains): System
  (sys: System | DelaySystem, K: MatrixInput, gains?: LoopGains): System
  (sys: PeriodicSystem, K: readonly MatrixInput[] | { readonly K: readonly MatrixInput[] }): PeriodicSystem
}

type LoopGains = Partial<
  Record<keyof Gains, MatrixInput> & { step: ScalarInput; method: Sampling['method']; assume: string }
>
