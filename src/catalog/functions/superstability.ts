import { monotoneDecay as decayOfNorm } from '../../analysis/monotone-decay'
import * as contraction from '../../analysis/superstability'
import { superstabilize as leastNormFeedback } from '../../design/superstabilize'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { twin } from '../twin'
import { columns, count, flag, linearSystem } from '../types'

const SYSTEM = required('sys', linearSystem)

const SCALAR_EXAMPLE = 'sys = system(A = -0.3, time = "discrete", alpha = 0.4, memory = 2)\n'

export const superstability = define({
  name: 'superstability',
  summary:
    'The verdict on the contraction test `norm` < `bound` in discrete time. `norm` is the largest absolute row sum of ' +
    'F = Af + alpha*Pr + G*(I - Pr), least over all G, and `bound` is 1 less the memory weights. A yes proves stability; a no proves ' +
    'nothing about it, and its witness is a consistent state that attains the norm.',
  example: 'check superstability(system(E = [1 0; 0 0], A = [0 1; 1 -2], time = "discrete")).norm == 1/2',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => contraction.superstability(sys, recorder),
})

export const isSuperstable = twin(
  superstability,
  'isSuperstable',
  'check not isSuperstable(system(A = [0 2; 0 0], time = "discrete"))',
)

export const contractionEnvelope = define({
  name: 'contractionEnvelope',
  summary: 'The column e(0), ..., e(steps) with |x(k)| <= e(k)*|x(0)| in the largest entry, for every free motion.',
  example: `${SCALAR_EXAMPLE}check contractionEnvelope(sys, 2) == [1; 0.1; 0.13]`,
  parameters: [SYSTEM, required('steps', count)],
  run: ([sys, steps], _, { recorder }) => contraction.contractionEnvelope(sys, steps, recorder),
})

export const superstableMemory = define({
  name: 'superstableMemory',
  summary:
    'The longest memory with which a fractional system is superstable: inf if it is with every cut, null if with none.',
  example: 'check superstableMemory(system(A = 0.45, time = "discrete", alpha = 0.4)) == 1',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => contraction.longestContractiveMemory(sys, recorder),
})

export const superstabilityInterval = define({
  name: 'superstabilityInterval',
  summary:
    "{lower, upper, inside}: Borawski's open interval for the norm of superstability, between the roots of f^2 - d*f + c_L, and " +
    'whether the norm lies in it. With no memory or all of it, `lower` is null. It is narrower than the contraction test.',
  example: `${SCALAR_EXAMPLE}check superstabilityInterval(sys).upper == 0.8`,
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => contraction.normInterval(sys, recorder),
})

export const monotoneDecay = define({
  name: 'monotoneDecay',
  summary:
    'The verdict that the largest entry of the free motion from x0 falls at each of the steps until it is zero, with the `norms`.',
  example: `${SCALAR_EXAMPLE}check monotoneDecay(sys, 1, 5).witness.step == 2`,
  parameters: [SYSTEM, required('x0', columns), required('steps', count)],
  run: ([sys, x0, steps], _, { recorder }) => decayOfNorm(sys, x0, steps, recorder),
})

export const superstabilize = define({
  name: 'superstabilize',
  summary:
    'The design {K, Kd, norm, closedLoop} of the feedback u = -K x with the least norm of superstability; with dynamic = true, of ' +
    'u = -K x - Kd Dx with E + B*Kd invertible. The gains and their norm are given also when it is too large.',
  example: 'check superstabilize(system(A = [2 1; 1/4 1/4], B = [1; 0], time = "discrete")).norm == 1/2',
  parameters: [SYSTEM, optional('dynamic', flag)],
  run: ([sys, dynamic = false], _, { recorder }) => leastNormFeedback(sys, dynamic, recorder),
})
