import { diagonalLyapunov as diagonalOf } from '../../analysis/lyapunov/diagonal'
import { marginalStability as marginalOf } from '../../analysis/lyapunov/marginal'
import { projectedLyapunov } from '../../analysis/lyapunov/projected'
import { commonLyapunov as commonOf } from '../../analysis/lyapunov/switched'
import { fail } from '../../core/errors'
import { Matrix } from '../../linalg/matrix'
import { SwitchedSystem } from '../../systems/switched-system'
import { System } from '../../systems/system'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { delayFreeSystem, switchedModel } from '../model-types'
import { twin } from '../twin'
import { either, linearSystem, listOf, matrix, scalars } from '../types'

const SYSTEM_OR_MATRIX = either(delayFreeSystem, matrix)

const asSystem = (sys: System | Matrix): System => (sys instanceof Matrix ? new System({ A: sys }) : sys)

export const lyapunov = define({
  name: 'lyapunov',
  summary:
    "The X with E'*X*A + A'*X*E == -Pr'*G*Pr, or in discrete time A'*X*A - E'*X*E == -Pr'*G*Pr, and X == Pl'*X*Pl. G defaults to " +
    'the identity, and a matrix stands for the A of a continuous system. It is unique unless two poles have the sum 0, or the ' +
    'product 1; stability is not needed. matrixClass(X).doublyNonnegative tells whether X is semidefinite and nonnegative.',
  example:
    'X = lyapunov(system(E = [1 0; 0 0], A = [-1 1; 0 -1]), eye(2))\ncheck X == [1 1; 1 1]/2\ncheck matrixClass(X).doublyNonnegative',
  parameters: [required('sys', SYSTEM_OR_MATRIX), optional('G', matrix)],
  run: ([sys, G], _, { recorder }) => projectedLyapunov(asSystem(sys), G, recorder),
})

export const switchedSystem = define({
  name: 'switchedSystem',
  summary:
    'A model that may switch between the given systems at any moment. A switch into a descriptor mode replaces x by Pr*x. ' +
    'stability, positivity, commonLyapunov and diagonalLyapunov take it.',
  example: 'check isStable(switchedSystem({ss([-2 1; 0 -2]), ss([-2 0; 1 -2])}))',
  parameters: [required('modes', listOf(linearSystem, 'a list of systems'))],
  run: ([modes]) => new SwitchedSystem(modes),
})

export const commonLyapunov = define({
  name: 'commonLyapunov',
  summary:
    "The design {Y, v, w, shifts, jumpTest} of a diagonal Y for which x'*Y*x falls in every mode of a switched system. It proves " +
    "stability only together with jumpTest, the verdict on whether no switch raises x'*Y*x. `shift` is as for diagonalLyapunov, " +
    'one or one per mode.',
  example:
    'first = system(E = diag([1 0]), A = [-1 0; 2 -1]); second = system(E = diag([0 1]), A = [-1 2; 0 -1])\n' +
    'r = commonLyapunov(switchedSystem({first, second}))\ncheck r.Y == eye(2) and not r.jumpTest',
  parameters: [required('sys', switchedModel)],
  options: { shift: scalars },
  run: ([sys], { shift }, { recorder }) => commonOf(sys, shift, recorder),
})

export const diagonalLyapunov = define({
  name: 'diagonalLyapunov',
  summary:
    "A positive diagonal Y for which x'*Y*x falls along every solution of a stable positive system with Pr >= 0: F'*Y + Y*F is " +
    "negative definite for F = Af - shift*(I - Pr), or in discrete time Af'*Y*Af - Y is. For a switched system it is the Y of " +
    'commonLyapunov, which says nothing of the jumps.',
  example: "A = [-2 1; 3 -4]\nY = diagonalLyapunov(ss(A))\ncheck matrixClass(A'*Y + Y*A).negativeDefinite",
  parameters: [required('sys', either(switchedModel, SYSTEM_OR_MATRIX))],
  options: { shift: scalars },
  run([sys], { shift }, { recorder }) {
    if (sys instanceof SwitchedSystem) {
      const design = commonOf(sys, shift, recorder)
      if (design.status === 'solved') return design.Y
      return fail(design.status === 'impossible' ? 'undefined' : 'undecided', `${design.status}: ${design.reason}`)
    }
    if (shift && shift.length !== 1) fail('argument', 'a single system takes a single shift')
    return diagonalOf(asSystem(sys), shift?.[0], recorder)
  },
})

export const marginalStability = define({
  name: 'marginalStability',
  summary:
    "The verdict on stability in Lyapunov's sense: every free motion is bounded. Poles may lie on the imaginary axis, or the unit " +
    'circle, if they have no Jordan chain.',
  example: 'check marginalStability(ss([0 1; -1 0])) and not marginalStability(ss([0 1; 0 0]))',
  parameters: [required('sys', SYSTEM_OR_MATRIX)],
  run: ([sys], _, { recorder }) => marginalOf(asSystem(sys), recorder),
})

export const isMarginallyStable = twin(
  marginalStability,
  'isMarginallyStable',
  'check isMarginallyStable(ss([-1 1; 1 -1]))',
)
