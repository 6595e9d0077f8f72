import { place as placeState } from '../../design/place'
import { derivativeGain, placePD as placeWithDerivative } from '../../design/place-pd'
import { targetPolynomial } from '../../design/target'
import { required } from '../declaration'
import { define } from '../invoke'
import { SAMPLING, samplingFrom } from '../sampling-arguments'
import { linearSystem, matrix, scalars } from '../types'

const PLANT_AND_POLES = [required('sys', linearSystem), required('poles', scalars)] as const

export const place = define({
  name: 'place',
  summary:
    'The design {K, closedLoop} of a feedback u = -K x with exactly the given finite poles: a list, a vector or a polynomial. Any ' +
    'number of inputs, and repeated, complex or symbolic poles. A descriptor system takes rank(E) poles, or as many as it has. ' +
    '"impossible" gives `fixedModes`.',
  example: 'check place(ss([0 1; 0 0], [0; 1]), {-1 + i, -1 - i}).K == [2 2]',
  parameters: PLANT_AND_POLES,
  run: ([sys, poles], _, { recorder }) => placeState(sys, targetPolynomial(poles), recorder),
})

export const placePD = define({
  name: 'placePD',
  summary:
    "The design {K, Kd, closedLoop, stability} of a feedback u = -K x - Kd x' with n given poles, for any square pencil. Kd is chosen " +
    'unless given. With `step` the poles are in z, for the loop discretised by "euler" (the default), "tustin", or "hybrid", which ' +
    'averages A x over the step but not K x.',
  example:
    'sys = system(E = [1 -2; -2 4], A = [1 0; 2 -2], B = [1; -1])\ncheck placePD(sys, {-2, -3}, Kd = [1 1]).K == [7 2]',
  parameters: PLANT_AND_POLES,
  options: { Kd: matrix, ...SAMPLING },
  run: ([sys, poles], options, { recorder }) =>
    placeWithDerivative(sys, targetPolynomial(poles), options.Kd, samplingFrom(options), recorder),
})

export const normalizingGain = define({
  name: 'normalizingGain',
  summary:
    'The design {Kd} of a gain of zeros and ones with E + B*Kd invertible (for "hybrid", E - step/2*A + B*Kd). "impossible" gives ' +
    'a `witness` w with w*[E B] == 0.',
  example: 'check normalizingGain(system(E = [1 -2; -2 4], A = eye(2), B = [1; -1])).Kd == [0 1]',
  parameters: [required('sys', linearSystem)],
  options: SAMPLING,
  run: ([sys], options, { recorder }) => derivativeGain(sys, samplingFrom(options), recorder),
})
