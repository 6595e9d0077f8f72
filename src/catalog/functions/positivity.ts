import { nonlinearPositivity } from '../../analysis/nonlinear/positivity'
import * as orthant from '../../analysis/positivity'
import { matrixClasses } from '../../linalg/matrix-classes'
import { NonlinearSystem } from '../../systems/nonlinear-system'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { anyLinearModel } from '../model-types'
import { nonlinearModel } from '../nonlinear-arguments'
import { twin } from '../twin'
import { either, flag, matrix } from '../types'

export const matrixClass = define({
  name: 'matrixClass',
  summary:
    'A verdict each for nonnegative, positive, metzler, monomial (one positive entry in each row and column), diagonal, ' +
    'irreducible, zMatrix, mMatrix (nonsingular), singularMMatrix, stieltjes, nilpotent, projector, symmetric, positiveDefinite, ' +
    "positiveSemidefinite, negativeDefinite, negativeSemidefinite (these four need M == M') and doublyNonnegative.",
  example:
    'symbols a\ncheck matrixClass([2 -1; -1 2]).mMatrix\ncheck matrixClass([1 a; a 4]).positiveDefinite.when == (-2 < a < 2)',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => matrixClasses(M, recorder),
})

export const positivity = define({
  name: 'positivity',
  summary:
    'The verdict on whether x and y stay nonnegative from every consistent nonnegative start, under every nonnegative input. ' +
    'The derivatives of a continuous input count as nonnegative too, unless derivatives = false. The witness has the `entry` ' +
    'of the wrong sign, or `x0` and `u` for which a `component` of the `signal` is negative at a `step` or `time`. The ' +
    '`certificate` writes the motion with nonnegative coefficients. weak = true tests only the signs of E, A, B, C and D.',
  example:
    'symbols a, b\ncheck positivity(system(E = diag([1 0]), A = [-1 a; 1 -1], B = [0; b])).when == (b == 0 or (b > 0 and a >= 0))',
  parameters: [required('sys', either(anyLinearModel, nonlinearModel)), optional('derivatives', flag)],
  options: { weak: flag },
  run: ([sys, derivatives], { weak }, { recorder }) =>
    sys instanceof NonlinearSystem
      ? nonlinearPositivity(sys, recorder)
      : orthant.positivity(sys, { derivatives, weak }, recorder),
})

export const isPositive = twin(positivity, 'isPositive', 'check isPositive(system(E = [1 1; 0 0], A = -eye(2)))')
