import { nonlinearPositivity } from '../../analysis/nonlinear/positivity'
import { perronFrobenius as perronFrobeniusOf } from '../../analysis/perron-frobenius'
import * as orthant from '../../analysis/positivity'
import { coreOf } from '../../analysis/positivity/core'
import { Matrix } from '../../linalg/matrix'
import { matrixClasses } from '../../linalg/matrix-classes'
import { nonnegativeProjectorForm as formOf } from '../../linalg/nonnegative-projector'
import { schurComplement as complementOf } from '../../linalg/schur-complement'
import { projectorChain as chainOf } from '../../pencil/projector-chain'
import { NonlinearSystem } from '../../systems/nonlinear-system'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { anyLinearModel, matrixList, switchedModel } from '../model-types'
import { nonlinearModel } from '../nonlinear-arguments'
import { PENCIL, pencilFrom, systemFrom } from '../pencil-arguments'
import { twin } from '../twin'
import { choice, either, flag, indices, matrix } from '../types'

export const matrixClass = define({
  name: 'matrixClass',
  summary:
    'A verdict each for nonnegative, positive, metzler, monomial (one positive entry in each row and column; it adds D and P with M == D*P), diagonal, ' +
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
  parameters: [
    required('sys', either(either(anyLinearModel, switchedModel), nonlinearModel)),
    optional('derivatives', flag),
  ],
  options: { weak: flag },
  run: ([sys, derivatives], { weak }, { recorder }) =>
    sys instanceof NonlinearSystem
      ? nonlinearPositivity(sys, recorder)
      : orthant.positivity(sys, { derivatives, weak }, recorder),
})

export const isPositive = twin(positivity, 'isPositive', 'check isPositive(system(E = [1 1; 0 0], A = -eye(2)))')

export const schurComplement = define({
  name: 'schurComplement',
  summary:
    'M[a, a] - M[a, b]*pinv(M[b, b])*M[b, a], where b lists the indices to `remove` and a the others. With shifted = true it is ' +
    'M[a, a] + M[a, b]*inv(I - M[b, b])*M[b, a].',
  example:
    'check schurComplement([1 2; 3 4], {2}) == -1/2\ncheck schurComplement([1 2; 3 4], {2}, shifted = true) == -1',
  parameters: [required('M', matrix), required('remove', indices)],
  options: { shifted: flag },
  run: ([M, remove], { shifted }, { recorder }) =>
    complementOf(
      M,
      remove.map((index) => index - 1),
      shifted,
      recorder,
    ),
})

export const projectorChain = define({
  name: 'projectorChain',
  summary:
    '{E, A, Q, P, index, admissible, canonical, Pr, Af}: the lists of the chain E[k+1] = E[k] - A[k]*Q[k], A[k+1] = A[k]*P[k], where ' +
    'Q[k] = I - P[k] projects onto the kernel of E[k]. By default it is "canonical": the product of the P[k] is Pr, and ' +
    'E[end] \\ A[end] is Af. "admissible" asks only Q[j]*Q[k] == 0 for j > k. Given `projectors` begin the chain, and stay as ' +
    'they are unless kind = "canonical".',
  example: 'c = projectorChain([2 2; 0 0], eye(2))\ncheck c.Q == {[0 -1; 0 1]} and c.E[2] == [2 3; 0 -1]',
  parameters: PENCIL,
  options: { kind: choice('canonical', 'admissible'), projectors: matrixList },
  run: (args, { kind, projectors }, { recorder }) =>
    chainOf(pencilFrom(args), kind ? kind === 'canonical' : !projectors, projectors, recorder),
})

export const perronFrobenius = define({
  name: 'perronFrobenius',
  summary:
    '{condition, radius, vector, multiplicity, dominant, irreducible, resolventCondition, Af} of a regular pencil or of one matrix. ' +
    'The condition Af >= 0 makes the finite spectral radius an eigenvalue. Whether or not it holds, `vector` is a nonnegative ' +
    'eigenvector for the radius if there is one, and `dominant` the real eigenvalue with none to its right.',
  example: 'r = perronFrobenius([2 2; 0 0], eye(2))\ncheck r.condition and r.radius == 1/2 and r.vector == [1; 0]',
  parameters: PENCIL,
  run([first, second], _, { recorder }) {
    const args =
      first instanceof Matrix && !second
        ? ([Matrix.identity(first.rows, first.columns), first] as const)
        : ([first, second] as const)
    return perronFrobeniusOf(pencilFrom(args), recorder)
  },
})

export const nonnegativeProjectorForm = define({
  name: 'nonnegativeProjectorForm',
  summary:
    "{form, permutation, order, classes, rank, U, V} of a projector P >= 0, or of the Pr of a pencil: form == permutation*P*permutation' " +
    'begins with one positive block of rank one per class, and U, V >= 0 have U*V == P and V*U == I. A pencil or a system adds ' +
    '`core`, the standard system of z = V*x.',
  example: 'r = nonnegativeProjectorForm([0 0; 3 1])\ncheck r.form == [1 3; 0 0] and r.U == [0; 1] and r.V == [3 1]',
  parameters: PENCIL,
  run: (args, _, { recorder }) =>
    args[0] instanceof Matrix && !args[1]
      ? {
          ...formOf(args[0], 'P', recorder),
          /** Null for a bare projector. */
          core: null,
          /** Null for a bare projector. */
          K: null,
        }
      : coreOf(systemFrom(args), recorder),
})
