import { transferSplit as splitOf } from '../../analysis/transfer-split'
import { reducePositive as reduce } from '../../design/reduction/positive-reduction'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { delayFreeSystem } from '../model-types'
import { choice, count, indices, scalar } from '../types'

export const reducePositive = define({
  name: 'reducePositive',
  summary:
    'The design {system, errorBound, kept, removed, sigma, P, Q, T} of a smaller stable positive system. Give the `order` of its ' +
    'dynamic part, the original states to `remove`, or a `tolerance` for the bound. "truncate" (the default) is exact at infinity, ' +
    '"perturb" in the steady state. The diagonal Gramians P and Q prove that errorBound is at least the H-infinity norm of the ' +
    'error. A descriptor system needs Pr >= 0, and keeps its polynomial part.',
  example:
    'r = reducePositive(ss([-2 1; 1 -2], [1; 0], [0 1]), remove = {2}, method = "perturb")\ncheck r.system.A == -3/2 and r.system.C == 1/2',
  parameters: [required('sys', delayFreeSystem), optional('order', count)],
  options: { remove: indices, tolerance: scalar, method: choice('truncate', 'perturb') },
  run: ([sys, order], options, { recorder }) => reduce(sys, { order, ...options }, recorder),
})

export const transferSplit = define({
  name: 'transferSplit',
  summary:
    '{strictlyProper, polynomial, coefficients}: the transfer matrix as a sum of two parts, and the coefficients of the polynomial ' +
    'one, constant term first. reducePositive approximates the first and keeps the second.',
  example: 'r = transferSplit(realize(s^2/(s + 1)))\ncheck r.strictlyProper == 1/(s + 1) and r.polynomial == s - 1',
  parameters: [required('sys', delayFreeSystem)],
  run: ([sys], _, { recorder }) => splitOf(sys, recorder),
})
