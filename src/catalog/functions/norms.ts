import { anisotropicNorm as anisotropic } from '../../analysis/norms/anisotropy'
import { h2Norm as h2 } from '../../analysis/norms/h2'
import { hinfNorm as hinf } from '../../analysis/norms/hinf'
import { meanAnisotropy as anisotropyOfFilter } from '../../analysis/norms/mean-anisotropy'
import { anisotropyLevel } from '../anisotropy-arguments'
import { required } from '../declaration'
import { define } from '../invoke'
import { delayFreeSystem } from '../model-types'
import { positiveCount } from '../types'

const SYSTEM = [required('sys', delayFreeSystem)] as const

export const h2Norm = define({
  name: 'h2Norm',
  summary:
    'The exact H2 norm of the transfer function: the root of the energy of its impulse response. It is inf with an unstable ' +
    'pole, and in continuous time unless the transfer function is strictly proper.',
  example: 'check h2Norm(ss([0 1; -1 -1], [0; 1], [1 0])) == sqrt(1/2)',
  parameters: SYSTEM,
  run: ([sys], _, { recorder }) => h2(sys, recorder),
})

export const hinfNorm = define({
  name: 'hinfNorm',
  summary:
    'The H-infinity norm of the transfer function: its largest singular value over all frequencies. Exact where that is cheap, ' +
    'and otherwise a proved enclosure to `digits` (15). It is inf with an unstable pole, or if improper in continuous time.',
  example: 'check hinfNorm(ss([0 1; -1 -1], [0; 1], [1 0])) == 2/sqrt(3)',
  parameters: SYSTEM,
  options: { digits: positiveCount },
  run: ([sys], { digits }, { recorder }) => hinf(sys, digits, recorder),
})

export const meanAnisotropy = define({
  name: 'meanAnisotropy',
  summary:
    'The mean anisotropy -1/2 mean ln det(m S / mean trace S) of white noise shaped by a stable discrete filter G with m ' +
    'outputs, where S = G G*. It is 0 for white noise and inf for a singular S. A closed form, or a proved enclosure to `digits` (12).',
  example: 'check meanAnisotropy(ss(1/2, 1, 1, 0, 1)) == log(4/3)/2',
  parameters: SYSTEM,
  options: { digits: positiveCount },
  run: ([sys], { digits }, { recorder }) => anisotropyOfFilter(sys, digits, recorder),
})

export const anisotropicNorm = define({
  name: 'anisotropicNorm',
  summary:
    'The largest ratio of root mean squares, output to input, of a stable causal discrete system over inputs of mean anisotropy ' +
    'at most a: from h2Norm/sqrt(m) at a = 0 to hinfNorm at a = inf. Between them it is a proved enclosure to `digits` (12).',
  example:
    'sys = ss(1/2, 1, 1, 0, 1)\ncheck anisotropicNorm(sys, 0) == h2Norm(sys)\ncheck h2Norm(sys) < anisotropicNorm(sys, 1/5) < hinfNorm(sys)',
  parameters: [...SYSTEM, required('a', anisotropyLevel)],
  options: { digits: positiveCount },
  run: ([sys, a], { digits }, { recorder }) => anisotropic(sys, a, digits, recorder),
})
