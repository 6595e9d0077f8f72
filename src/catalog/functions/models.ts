import { fail } from '../../core/errors'
import { ONE } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { checkGain, closedLoop as loopOf } from '../../systems/closed-loop'
import { augment as augmented } from '../../systems/memory'
import { sampledLoop } from '../../systems/sampled-loop'
import { System, type SystemArguments } from '../../systems/system'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { SAMPLING, samplingFrom } from '../sampling-arguments'
import { choice, columns, count, either, linearSystem, matrix, scalar, type Type } from '../types'

/** As in MATLAB, `[]` stands for a matrix left out, and 0 for a zero D of any size. */
function build({ A, ...rest }: Partial<SystemArguments>): System {
  const given = (M?: Matrix): Matrix | undefined => (M && M.rows + M.columns > 0 ? M : undefined)
  const D = rest.D?.entries.length === 1 && rest.D.zeroTest() === true ? undefined : given(rest.D)
  return new System({
    ...rest,
    A: A ?? fail('argument', 'A is missing'),
    E: given(rest.E),
    B: given(rest.B),
    C: given(rest.C),
    D,
  })
}

/** MATLAB's Ts: 0 for continuous time, and -1 for discrete time with no stated step. */
function timeOf(Ts?: Scalar): Pick<SystemArguments, 'time' | 'sampleTime'> {
  if (!Ts || Ts.isZero()) return {}
  return Ts.add(ONE).isZero() ? { time: 'discrete' } : { sampleTime: Ts }
}

const fullMemory: Type<number, null> = { description: 'inf', read: (raw) => (raw === Infinity ? null : undefined) }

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
    memory: either(count, fullMemory),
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

export const augment = define({
  name: 'augment',
  summary:
    'The integer-order system of a fractional one with a cut memory L; its state is [x(k); x(k-1); ...; x(k-L)].',
  example: 'check augment(system(A = 0, time = "discrete", alpha = 1/2, memory = 1)).A == [1/2 1/8; 1 0]',
  parameters: [required('sys', linearSystem)],
  run: ([sys]) => augmented(sys),
})

export const closedLoop = define({
  name: 'closedLoop',
  summary:
    "The system from v to y under u = -K x - Kd Dx - Ky y - Kf y(k+1) + G v, where D is the system's own derivative, shift or " +
    'difference. Kf needs a finite memory and gives the augmented model. With `step`, a continuous loop with K and Kd is ' +
    'discretised by the `method` of placePD.',
  example:
    'sys = system(E = [1 -2; -2 4], A = [1 0; 2 -2], B = [1; -1])\ncheck charpoly(closedLoop(sys, K = [7 2], Kd = [1 1])) == s^2 + 5*s + 6',
  parameters: [required('sys', linearSystem), optional('K', matrix)],
  options: { Kd: matrix, Ky: matrix, Kf: matrix, G: matrix, ...SAMPLING },
  run([sys, K], { step, method, ...gains }) {
    const sampling = samplingFrom({ step, method })
    if (!sampling) return loopOf(sys, { K, ...gains })
    if (gains.Ky ?? gains.Kf ?? gains.G) fail('argument', 'with step, only K and Kd can be given')
    const [m, n] = [sys.B.columns, sys.A.columns]
    const gain = (name: string, given = Matrix.zeros(m, n)): Matrix => checkGain(name, given, m, n)
    return sampledLoop(sys, gain('K', K), gain('Kd', gains.Kd), sampling)
  },
})
