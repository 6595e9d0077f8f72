import { fail } from '../../core/errors'
import { poleSystem } from '../../analysis/characteristic'
import { selectedPart } from '../../design/placement/assignment'
import { companionForm as companionFormOf } from '../../design/placement/companion-form'
import * as gains from '../../design/placement/companion-gains'
import { liftedSystem as lifted } from '../../systems/lifting'
import { targetPolynomial } from '../../design/placement/target'
import { ASSIGNMENT, assignmentFrom, MOVE } from '../assignment-arguments'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { periodicModel, systemOrDelays } from '../model-types'
import { count, flag, matrix, scalars } from '../types'

const SYSTEM = required('sys', systemOrDelays)

export const companionForm = define({
  name: 'companionForm',
  summary:
    'The vector companion form {T, invariants, regular, A, B, G0, B0, system, fixedModes, operations}: A is inv(T)*sys.A*T, with the ' +
    'first rows G0 and a single 1 in each other controllable row, and B is inv(T)*sys.B == [B0; 0]. The Kronecker invariants are in ' +
    'input order, 0 for a dependent input. `operations` holds the similarity operations, for elementary.',
  example:
    'sys = ss([0 1 0; 0 0 1; 1 2 3], [1 0; 0 0; 0 1])\nr = companionForm(sys)\ncheck r.invariants == {1, 2}\n' +
    'check elementary(sys.A, r.operations).result == [0 0 1; 1 3 2; 0 1 0]',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => companionFormOf(poleSystem(sys), recorder),
})

export const deadbeatGain = define({
  name: 'deadbeatGain',
  summary:
    'The design {K, closedLoop, steps} of the feedback u = -K x that clears the first rows of the companion form. The dynamic part ' +
    'of every state is zero after `steps` steps; for a controllable system no gain takes fewer.',
  example: 'check deadbeatGain(system(A = [1 1; 0 1], B = [0; 1], time = "discrete")).K == [1 2]',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => gains.deadbeatGain(poleSystem(sys), recorder),
})

export const companionGain = define({
  name: 'companionGain',
  summary:
    'The design {K, closedLoop, added} of a feedback u = -K x with the eigenvalues of a block diagonal D, which is added to the ' +
    'deadbeat companion form. Where that sum has other eigenvalues, `added` is false and the gain is that of place.',
  example: 'check companionGain(ss(zeros(2), eye(2)), [-1 2; -2 -1]).K == [1 -2; 2 1]',
  parameters: [SYSTEM, required('D', matrix)],
  run: ([sys, D], _, { recorder }) => gains.companionGain(poleSystem(sys), D, recorder),
})

export const parametricGain = define({
  name: 'parametricGain',
  summary:
    'The design {K, parameters, closedLoop} of a family of gains with the given poles, in free symbols g1, g2, ... for subs. A ' +
    'controllable pair has n*(m - 1) of them, and K is rational in them. With linear = true there are fewer, and K is affine.',
  example:
    'r = parametricGain(ss(zeros(2), eye(2)), {-1, -2})\ncheck length(r.parameters) == 2\n' +
    'check charpoly(subs(r.closedLoop, g1 = 5, g2 = 7)) == (s + 1)*(s + 2)',
  parameters: [SYSTEM, required('poles', scalars)],
  options: { linear: flag },
  run: ([sys, poles], { linear = false }, { recorder }) =>
    gains.parametricGain(poleSystem(sys), targetPolynomial(poles), linear, recorder),
})

export const movingPart = define({
  name: 'movingPart',
  summary:
    '{system, coordinates, approximate}: the equation of coordinates*x, which vanishes on the modes that `move` or `keep` leaves ' +
    'alone. Its eigenvalues are those that move, and a gain for it times `coordinates` is a partial assignment.',
  example:
    'r = movingPart(ss([1 1; 0 -2], [0; 1]), keep = halfPlane(0))\ncheck poles(r.system) == {1} and r.coordinates*[1; -3] == 0',
  parameters: [SYSTEM, MOVE],
  options: { keep: ASSIGNMENT.keep, method: ASSIGNMENT.method, digits: ASSIGNMENT.digits },
  run([sys, move], options, { recorder }) {
    const { selection = fail('argument', 'give move or keep'), digits } = assignmentFrom({ move, ...options })
    return selectedPart(poleSystem(sys), selection, digits, recorder)
  },
})

export const liftedSystem = define({
  name: 'liftedSystem',
  summary:
    'One period of a periodic system, from the step `at`, as one step of a time-invariant one: A is the monodromy matrix, and the ' +
    "input stacks u(at), u(at + 1), .... B*B' is the reachability Gramian of the period.",
  example: 'check liftedSystem(periodicSystem(A = {2, 3}, B = {1, 5})).B == [3 5]',
  parameters: [required('sys', periodicModel), optional('at', count)],
  run: ([sys, at = 0]) => lifted(sys, at % sys.period),
})
