import { auditLoop as audited } from '../../analysis/loop-audit'
import {
  decouplability as judged,
  decouple as decoupled,
  decouplingIndices as indicesOf,
} from '../../design/decoupling'
import { DECOUPLING_METHODS, withPositiveStep } from '../../design/decoupling/request'
import { bilinearTransform as transformed } from '../../design/decoupling/stand-in'
import { requirePlaceable } from '../../design/placement/target'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput } from '../loose-input'
import { twin } from '../twin'
import { choice, linearSystem, listOf, matrix, scalar, scalars } from '../types'

const PLANT = required('sys', linearSystem)

const METHOD = choice(...DECOUPLING_METHODS)

const nested = listOf(scalars, 'a list of poles for each output')

/** A vector stands for the list of its entries. */
const poleLists: typeof nested = {
  ...nested,
  read: (raw, context) =>
    Array.isArray(raw) ? nested.read(raw, context) : scalars.read(raw as MatrixInput, context)?.map((pole) => [pole]),
}

const COUPLED =
  'sys = system(E = [1 0 0; 0 1 0; 0 0 0], A = [0 1 0; 0 0 0; 0 1 1], B = [1 0; 0 1; 0 0], C = [1 0 0; 0 0 1])\n'

export const decouple = define({
  name: 'decouple',
  summary:
    "The design {K, Kd, G, step, indices, Bstar, transfer, closedLoop, hiddenModes, stability, impulseFree, warning} of u = -K x - Kd x' + G v " +
    'under which each v moves one output only. "pd", the default, has Kd = -(step/2)*K; "static" has Kd = 0; "steady" stabilizes and makes ' +
    'only the static gain diagonal. Output i takes indices[i] + 1 `poles`, by default -2/step, and the static `gain` 1; further poles let it ' +
    'keep its zeros. `target` prescribes the whole diagonal instead. Zeros that are cancelled become the roots of `hiddenModes`.',
  example: `${COUPLED}check decouple(sys, poles = {{-1}, {-3}}).transfer == [1/(s + 1) 0; 0 3/(s + 3)]`,
  parameters: [PLANT, optional('poles', poleLists), optional('step', scalar), optional('method', METHOD)],
  options: { gain: scalars, target: matrix },
  run: ([sys, poles, step, method = 'pd'], request, { recorder }) =>
    decoupled(sys, method, { poles, step, ...request }, recorder),
})

export const decouplability = define({
  name: 'decouplability',
  summary:
    'The verdict on whether a square system can be decoupled by the method. For "pd", the default, that is so if its transfer matrix is ' +
    'nonsingular, and every step outside `exceptionalSteps` then works with all indices 0.',
  example: 'check decouplability(ss(-1, 1, -2, 1)).exceptionalSteps == {2}',
  parameters: [PLANT],
  options: { method: METHOD },
  run: ([sys], { method = 'pd' }, { recorder }) => judged(sys, method, recorder),
})

export const isDecouplable = twin(decouplability, 'isDecouplable', 'check not isDecouplable(ss(-1, [1 1], [1; 2]))')

export const decouplingIndices = define({
  name: 'decouplingIndices',
  summary:
    '{indices, Bstar}: for each output the least d with C[i, :]*A^d*B not zero, and those rows. With `step` they are those of the ' +
    'bilinear transform, where d is the order to which the row of the transfer matrix vanishes at 2/step.',
  example: `${COUPLED}check decouplingIndices(sys, step = 2).Bstar == [2 2; 0 -2]`,
  parameters: [PLANT, optional('step', scalar)],
  run: ([sys, step], _, { recorder }) => indicesOf(sys, step, recorder),
})

export const bilinearTransform = define({
  name: 'bilinearTransform',
  summary:
    'The pair {A, B} = {M*(E + step/2*A), step*M*B} with M = inv(E - step/2*A), for any index; infinite eigenvalues go to -1. With the same C ' +
    'it has the transfer matrix (1 - step*s/2)*C*inv(s*E - A)*B at z = (1 + step*s/2)/(1 - step*s/2).',
  example: `${COUPLED}check bilinearTransform(sys, 2).A == [1 2 0; 0 1 0; 0 -2 -1]`,
  parameters: [PLANT, required('step', scalar)],
  run([sys, step], _, { recorder }) {
    requirePlaceable(sys)
    const { A, B } = withPositiveStep(step, () => transformed(sys, step, recorder))
    return {
      /** (E - step/2 A)^-1 (E + step/2 A). */
      A,
      /** step (E - step/2 A)^-1 B. */
      B,
    }
  },
})

export const auditLoop = define({
  name: 'auditLoop',
  summary:
    "{closedLoop, polynomial, hiddenModes, stability, impulseFree} for u = -K x - Kd x' + G v. `polynomial` has all finite eigenvalues of " +
    'the loop, and its factor `hiddenModes` those that are not poles of the transfer matrix from v to y.',
  example: 'check auditLoop(ss([0 1; 0 0], [0; 1], [-1 1]), K = [-2 1]).hiddenModes == s - 1',
  parameters: [PLANT],
  options: { K: matrix, Kd: matrix, G: matrix },
  run([sys], gains, { recorder }) {
    requirePlaceable(sys)
    return audited(sys, gains, undefined, recorder)
  },
})
