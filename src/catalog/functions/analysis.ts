import { anyLinearModel, delayFreeSystem, steeredSystem, switchedModel } from '../model-types'
import { toScalar } from '../../algebra/univariate'
import { fixedModes as fixedModesOf, poleSystem } from '../../analysis/characteristic'
import * as ranks from '../../analysis/controllability'
import { switchedStability } from '../../analysis/lyapunov/switched'
import * as location from '../../analysis/stability'
import { Disk, HalfPlane } from '../../spectrum/region'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { twin } from '../twin'
import { choice, columns, either, matrix, region, scalar } from '../types'
import { Matrix } from '../../linalg/matrix'
import { SwitchedSystem } from '../../systems/switched-system'
import { System } from '../../systems/system'
import { fail } from '../../core/errors'

const SYSTEM = required('sys', delayFreeSystem)
const BY_KIND = [SYSTEM, optional('kind', choice(...ranks.KINDS))] as const
const ANY_IN_REGION = [required('sys', anyLinearModel), optional('region', region)] as const
const IN_REGION = [SYSTEM, optional('region', region)] as const

export const controllability = define({
  name: 'controllability',
  summary:
    'The verdict on a rank condition. "finite": [s*E - A, B] has full rank for every s; "infinite": [E B] has; "impulse": ' +
    '[E, A*null(E), B] has. "complete" (the default) is finite and infinite, "strong" finite and impulse. The witness holds the ' +
    'combinations of equations that no input reaches, and the modes. A periodic system is judged by its lifted systems of all steps.',
  example: 'symbols a, b\ncheck controllability(ss(diag([a b]), [1; 1])).when == (a != b)',
  parameters: [required('sys', steeredSystem), BY_KIND[1]],
  run: ([sys, kind = 'complete'], _, { recorder }) => ranks.controllability(sys, kind, recorder),
})

export const isControllable = twin(controllability, 'isControllable', 'check isControllable(ss([0 1; 0 0], [0; 1]))')

export const observability = define({
  name: 'observability',
  summary:
    "The verdict of controllability, of the same kinds, for (E', A', C'). The witness holds states that no output sees.",
  example: 'check observability(system(A = diag([1 2]), C = [1 0])).witness.modes == s - 2',
  parameters: BY_KIND,
  run: ([sys, kind = 'complete'], _, { recorder }) => ranks.observability(sys, kind, recorder),
})

export const isObservable = twin(observability, 'isObservable', 'check isObservable(system(A = [0 1; 0 0], C = [1 0]))')

function pairOrSystem(first: System | Matrix, name: 'B' | 'C', second?: Matrix): System {
  if (first instanceof Matrix === (second === undefined)) fail('argument', `give either a system, or A and ${name}`)
  return first instanceof Matrix ? new System({ A: first, [name]: second }) : first
}

export const ctrb = define({
  name: 'ctrb',
  summary:
    'The Kalman matrix [B, A*B, ..., A^(n-1)*B] of a pair, or of a system multiplied by inv(E). For a singular E it is that of ' +
    '(Af, Bf), followed by the K of spectralSplit.',
  example: 'check ctrb([0 1; 0 0], [0; 1]) == [0 1; 1 0]',
  parameters: [required('sys', either(delayFreeSystem, matrix)), optional('B', columns)],
  run: ([first, B], _, { recorder }) => ranks.controllabilityMatrix(pairOrSystem(first, 'B', B), recorder),
})

export const obsv = define({
  name: 'obsv',
  summary:
    'The Kalman matrix [C; C*A; ...; C*A^(n-1)] of a pair, or of a system multiplied by inv(E). For a singular E it is that of ' +
    '(Af, C*Pr) above that of (N, C - C*Pr), from spectralSplit.',
  example: 'check obsv([0 1; 0 0], [1 0]) == eye(2)',
  parameters: [required('sys', either(delayFreeSystem, matrix)), optional('C', matrix)],
  run: ([first, C], _, { recorder }) => ranks.observabilityMatrix(pairOrSystem(first, 'C', C), recorder),
})

export const fixedModes = define({
  name: 'fixedModes',
  summary:
    'The monic factor of the characteristic polynomial that no state feedback moves: the gcd of the largest minors of [s*E - A, B]. ' +
    'For a periodic system, the least common multiple of those of liftedSystem at every step.',
  example: 'check fixedModes(system(E = diag([1 0]), A = diag([-1 1]), B = [0; 1])) == s + 1',
  parameters: [required('sys', anyLinearModel)],
  run: ([sys], _, { recorder }) => toScalar(fixedModesOf(sys, recorder), poleSystem(sys).variable),
})

export const disk = define({
  name: 'disk',
  summary: 'The open disk |s - centre| < radius, as a region. The centre may be complex.',
  example: 'check isStable(ss(diag([-5 -7])), region = disk(-6, 2))',
  parameters: [required('centre', scalar), required('radius', scalar)],
  run: ([centre, radius]) => new Disk(centre, radius),
})

export const halfPlane = define({
  name: 'halfPlane',
  summary: 'The open half-plane Re s < x, as a region.',
  example: 'check not isStable(ss(-1), region = halfPlane(-1))',
  parameters: [required('x', scalar)],
  run: ([bound]) => new HalfPlane(bound),
})

export const stability = define({
  name: 'stability',
  summary:
    'The verdict on asymptotic stability, by exact root counting: every pole has Re s < 0, or |z| < 1, or in Caputo time ' +
    '|arg s| > alpha*pi/2; a fractional difference is judged with its cut or full memory. With a region, every pole must lie ' +
    'in it. The witness holds a factor of the characteristic polynomial that fails, and one such pole. A switched system must be stable under every switching.',
  example: 'symbols k\ncheck stability(system(E = [1 0; 0 0], A = [-k 1; 1 -2])).when == (k > 1/2)',
  parameters: [required('sys', either(anyLinearModel, switchedModel)), optional('region', region)],
  run([sys, where], _, { recorder }) {
    if (!(sys instanceof SwitchedSystem)) return location.stability(sys, where, recorder)
    return where ? fail('argument', 'a switched system has no poles for a region') : switchedStability(sys, recorder)
  },
})

export const isStable = twin(stability, 'isStable', 'check not isStable(ss([0 1; -1 0]))')

export const admissibility = define({
  name: 'admissibility',
  summary:
    'The verdict on whether the pencil is regular, of index at most 1, and stable (or has its poles in the region).',
  example: 'check not admissibility(system(E = [0 1; 0 0], A = eye(2))).holds',
  parameters: IN_REGION,
  run: ([sys, where], _, { recorder }) => location.admissibility(sys, where, recorder),
})

export const isAdmissible = twin(
  admissibility,
  'isAdmissible',
  'check isAdmissible(system(E = diag([1 0]), A = -eye(2)))',
)

export const stabilizability = define({
  name: 'stabilizability',
  summary: 'The verdict on whether every fixed mode is stable, or lies in the region.',
  example: 'symbols a\ncheck stabilizability(ss(diag([a 1]), [0; 1])).when == (a < 0)',
  parameters: [required('sys', steeredSystem), IN_REGION[1]],
  run: ([sys, where], _, { recorder }) => location.stabilizability(sys, where, recorder),
})

export const isStabilizable = twin(stabilizability, 'isStabilizable', 'check isStabilizable(ss(diag([-1 1]), [0; 1]))')

export const detectability = define({
  name: 'detectability',
  summary: 'The verdict on whether every mode that no output sees is stable, or lies in the region.',
  example: 'check detectability(system(A = diag([2 1]), C = [0 1])).witness.pole == 2',
  parameters: IN_REGION,
  run: ([sys, where], _, { recorder }) => location.detectability(sys, where, recorder),
})

export const isDetectable = twin(
  detectability,
  'isDetectable',
  'check isDetectable(system(A = diag([-2 1]), C = [0 1]))',
)

export const countPoles = define({
  name: 'countPoles',
  summary:
    '{inside, boundary, outside}: how many finite poles lie in a region, on its edge and beyond it, with multiplicity. The region ' +
    'defaults to the left half-plane, or in discrete time the unit disk.',
  example: 'r = countPoles(ss(diag([-1 0 0 2])), halfPlane(0))\ncheck r.inside == 1 and r.boundary == 2',
  parameters: ANY_IN_REGION,
  run: ([sys, where], _, { recorder }) => location.countPoles(poleSystem(sys), where, recorder),
})
