import { fail } from '../../core/errors'
import type { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import type { System } from '../../systems/system'
import { poleSystem } from '../../analysis/characteristic'
import { type Placement, place as placeState, placeObserver as observerGain } from '../../design/placement/place'
import { placeDerivative as derivativeDesign } from '../../design/placement/place-derivative'
import { type PeriodicPlacement, placePeriodic } from '../../design/placement/place-periodic'
import { derivativeGain, placePD as placeWithDerivative } from '../../design/placement/place-pd'
import { targetPolynomial } from '../../design/placement/target'
import {
  ASSIGNMENT,
  assignmentFrom,
  type AssignmentInput,
  gainsOrNulls,
  MOVE,
  POLES,
  type PolesInput,
  wantedFrom,
} from '../assignment-arguments'
import { type Declared, optional, required, type Result } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput } from '../loose-input'
import { anyLinearModel, systemOrDelays } from '../model-types'
import { SAMPLING, samplingFrom } from '../sampling-arguments'
import { linearSystem, matrix, scalars } from '../types'

export const place = define({
  name: 'place',
  summary:
    'The design {K, closedLoop} of a feedback u = -K x with exactly the given finite poles: a list, a vector or a polynomial. Any ' +
    'number of inputs, and repeated, complex or symbolic poles; a descriptor system takes any number that it can have. For a region ' +
    'or a list of discs (with `counts`, so many in each) the loop is free of impulses and has its poles inside. `move` or `keep` ' +
    'selects eigenvalues by a list, a factor or a region, and K vanishes on the kept modes. If that splits an irreducible factor ' +
    'above degree 2, K is rounded (`approximate`, `drift`, `digits`) unless method = "exact". Delays are stacked as by augment. A ' +
    'periodic system gets a list K, some of which `gains` may prescribe (null for the others). "impossible" gives `fixedModes`.',
  example:
    'check place(ss([0 1; 0 0], [0; 1]), {-1 + i, -1 - i}).K == [2 2]\ncheck place(ss(diag([1 -2]), [1; 1]), {-1}, move = {1}).K == [2 0]',
  parameters: [required('sys', anyLinearModel), POLES, MOVE],
  options: { ...ASSIGNMENT, gains: gainsOrNulls },
  run([sys, poles, move], { gains, ...options }, { recorder }) {
    const [wanted, settings] = [wantedFrom(poles, options), assignmentFrom({ move, ...options })]
    if (sys instanceof PeriodicSystem) return placePeriodic(sys, wanted, { ...settings, gains }, recorder)
    if (gains) fail('argument', 'gains applies to a periodic system')
    return placeState(poleSystem(sys), wanted, settings, recorder)
  },
}) as unknown as Declared & {
  (sys: System | DelaySystem, poles: PolesInput, options?: AssignmentInput): Result<Placement>
  (
    sys: PeriodicSystem,
    poles: PolesInput,
    options?: AssignmentInput & { readonly gains?: readonly (MatrixInput | null)[] },
  ): Result<PeriodicPlacement>
}

export const placeObserver = define({
  name: 'placeObserver',
  summary:
    "The design {L, closedLoop} of an observer whose error obeys E e' = (A - L C) e, with poles and options as for place. " +
    '`closedLoop` has the matrices A - L*C and B - L*D. "impossible" gives the unobservable modes as `fixedModes`.',
  example: 'check placeObserver(system(A = [0 1; 0 0], C = [1 0]), {-1, -2}).L == [3; 2]',
  parameters: [required('sys', systemOrDelays), POLES, MOVE],
  options: ASSIGNMENT,
  run: ([sys, poles, move], options, { recorder }) =>
    observerGain(poleSystem(sys), wantedFrom(poles, options), assignmentFrom({ move, ...options }), recorder),
})

export const placeDerivative = define({
  name: 'placeDerivative',
  summary:
    "The design {Kd, closedLoop, stability} of a feedback u = -Kd x' (or -Kd x(k+1)) with E + B*Kd invertible. Poles and options " +
    'are as for place, and infinite eigenvalues always move. With fewer than n poles and neither `move` nor `keep`, the stable ' +
    'eigenvalues stay. A pole at 0 is possible exactly when A is singular, and then unavoidable.',
  example:
    'check placeDerivative(system(E = [0 1; 0 0], A = eye(2), B = [0; 1], time = "discrete"), {1/2, 1/3}).Kd == [-6 5]',
  parameters: [required('sys', linearSystem), POLES, MOVE],
  options: ASSIGNMENT,
  run: ([sys, poles, move], options, { recorder }) =>
    derivativeDesign(sys, wantedFrom(poles, options), assignmentFrom({ move, ...options }), recorder),
})

export const placePD = define({
  name: 'placePD',
  summary:
    "The design {K, Kd, closedLoop, stability} of a feedback u = -K x - Kd x' with n given poles, for any square pencil. Kd is chosen " +
    'unless given. With `step` the poles are in z, for the loop discretised by "euler" (the default), "tustin", or "hybrid", which ' +
    'averages A x over the step but not K x.',
  example:
    'sys = system(E = [1 -2; -2 4], A = [1 0; 2 -2], B = [1; -1])\ncheck placePD(sys, {-2, -3}, Kd = [1 1]).K == [7 2]',
  parameters: [
    required('sys', linearSystem),
    required('poles', scalars),
    optional('Kd', matrix),
    optional('step', SAMPLING.step),
    optional('method', SAMPLING.method),
  ],
  run: ([sys, poles, Kd, step, method], _, { recorder }) =>
    placeWithDerivative(sys, targetPolynomial(poles), Kd, samplingFrom({ step, method }), recorder),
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
