import { anisotropicBound as bound, BOUND_METHODS } from '../../design/anisotropic/bound'
import { anisotropicFeedback as feedback, FEEDBACK_METHODS } from '../../design/anisotropic/feedback'
import { disturbedPlant } from '../../design/anisotropic/plant'
import { anisotropyLevel } from '../anisotropy-arguments'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { choice, columns, linearSystem, matrix, region, scalar } from '../types'

const SYSTEM_AND_LEVEL = [required('sys', linearSystem), required('a', anisotropyLevel)] as const

export const anisotropicBound = define({
  name: 'anisotropicBound',
  summary:
    'The design {gamma, norm, L, eta, system, X} of an exact certificate that sys is admissible, has its poles in `region`, and has ' +
    'an anisotropic norm below gamma, which is minimised unless given. Method "reduced" (the default) works on the dynamic ' +
    'part; "descriptor" adds Q, R and S, and needs rank [E B] == rank E.',
  example: 'sys = ss(1/2, 1, 1, 0, 1)\nb = anisotropicBound(sys, 1/5)\ncheck b.norm < b.gamma < 1.001*b.norm',
  parameters: SYSTEM_AND_LEVEL,
  options: { gamma: scalar, region, method: choice(...BOUND_METHODS) },
  run: ([sys, a], { method = 'reduced', ...goal }, { recorder }) => bound(sys, { a, ...goal }, method, recorder),
})

export const anisotropicFeedback = define({
  name: 'anisotropicFeedback',
  summary:
    'The design {K, gamma, norm, closedLoop} of a feedback u = -K x for E x(k+1) = A x + B u + Bw w, z = C x + D u + Dw w. The ' +
    'loop from w to z is proved admissible, with its poles in `region` and an anisotropic `norm` below gamma, which is ' +
    'minimised unless given. Method "reduced" (the default) takes any plant; "dual" and "tight" use descriptor inequalities.',
  example:
    'd = anisotropicFeedback(ss([1 1; 0 2], [0; 1], [1 0], 0, 1), 1/5, Bw = eye(2), region = disk(0, 1/2))\n' +
    'check isAdmissible(d.closedLoop, region = disk(0, 1/2)) and d.norm < d.gamma',
  parameters: [
    ...SYSTEM_AND_LEVEL,
    optional('Bw', columns),
    optional('Dw', matrix),
    optional('region', region),
    optional('gamma', scalar),
  ],
  options: { method: choice(...FEEDBACK_METHODS) },
  run: ([sys, a, Bw, Dw, region, gamma], { method = 'reduced' }, { recorder }) =>
    feedback(disturbedPlant(sys, Bw, Dw, region), { a, region, gamma }, method, recorder),
})
