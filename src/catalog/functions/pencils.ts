import { regularity as regularityOf } from '../../pencil/regularity'
import { spectralSplit as splitOf } from '../../pencil/spectral-split'
import { weierstrassForm as weierstrassFormOf, withJordanBlocks } from '../../pencil/weierstrass'
import { pencilIndex as indexOf } from '../../pencil/wong'
import { toScalar } from '../../algebra/univariate'
import { fail } from '../../core/errors'
import { characteristicPolynomial } from '../../linalg/determinant'
import { kroneckerForm as kroneckerFormOf } from '../../pencil/kronecker'
import type { DelaySystem } from '../../systems/delay-system'
import { semiExplicitForm as semiExplicitFormOf } from '../../systems/semi-explicit'
import { regularity2D, shuffle2D, type StandardForm2D } from '../../systems/shuffle-2d'
import type { System } from '../../systems/system'
import { System2D } from '../../systems/system-2d'
import type { MatrixInput } from '../loose-input'
import { type StandardForm, standardForm } from '../../systems/standard-form'
import { type Declared, optional, type Result } from '../declaration'
import { define } from '../invoke'
import { PENCIL, PENCIL_OR_2D, pencilFrom, systemFrom } from '../pencil-arguments'
import { twin } from '../twin'
import { columns, count, flag, operations } from '../types'

export const regularity = define({
  name: 'regularity',
  summary:
    'The verdict on whether the pencil is square with det(s*E - A) not identically zero. The witness W of a singular one has ' +
    'rank([E*W A*W]) below its number of columns.',
  example: 'symbols k\ncheck regularity([1 0; 0 0], [1 0; 0 k]).when == (k != 0)',
  parameters: PENCIL_OR_2D,
  run: ([E, A], _, { recorder }) =>
    E instanceof System2D ? regularity2D(E, recorder) : regularityOf(pencilFrom([E, A]), recorder),
})

export const isRegular = twin(regularity, 'isRegular', 'check not isRegular([1 0; 0 0], [0 1; 0 0])')

export const pencilIndex = define({
  name: 'pencilIndex',
  summary: 'The size of the largest infinite Jordan block of a regular pencil; 0 for an invertible E.',
  example: 'check pencilIndex([0 1; 0 0], eye(2)) == 2',
  parameters: PENCIL,
  run: (args, _, { recorder }) => indexOf(pencilFrom(args), recorder),
})

export const weierstrassForm = define({
  name: 'weierstrassForm',
  summary:
    '{P, Q, J, N, index, infiniteBlocks} with P*E*Q == blockDiag(I, N) and P*A*Q == blockDiag(J, I). N is in Jordan form, with ' +
    'its blocks ascending. No roots are needed, unless `jordan = true` puts J in Jordan form too.',
  example:
    'E = [1 -2; -2 4]; A = [1 0; 2 -2]\nw = weierstrassForm(E, A)\ncheck w.P*E*w.Q == [1 0; 0 0]\ncheck w.J == -1/3',
  parameters: PENCIL,
  options: { jordan: flag },
  run(args, { jordan }, { recorder }) {
    const pencil = pencilFrom(args)
    const form = weierstrassFormOf(pencil, recorder)
    return jordan ? withJordanBlocks(pencil, form, recorder) : form
  },
})

export const spectralSplit = define({
  name: 'spectralSplit',
  summary:
    "{Pr, Pl, F0, Af, Bf, K, N, index}: the spectral projectors of the finite eigenvalues, the dynamic part (Pr x)' = Af Pr x + Bf u, " +
    "and the algebraic part (I - Pr) x = K[1] u + K[2] u' + ..., with one K for each unit of the index.",
  example: 'r = spectralSplit(system(E = [0 1; 0 0], A = eye(2), B = [0; -1]))\ncheck r.K == {[0; 1], [1; 0]}',
  parameters: [...PENCIL, optional('B', columns)],
  run(args, _, { recorder }) {
    const system = systemFrom(args, args[2])
    return splitOf(system, system.B, recorder)
  },
})

export const shuffle = define({
  name: 'shuffle',
  summary:
    "{index, A, B, lagged, constraints}: the standard form x' = A x + B[1] u + B[2] u' + ..., with forward shifts in discrete time. " +
    'With a fractional difference A is the matrix of lag 0, and `lagged` lists those of lags 1 to `lags` (by default the memory, or 2). ' +
    "The form is equivalent to the system once the start obeys constraints.state*x + constraints.input[1]*u + constraints.input[2]*u' + ... == 0. " +
    'A 2D system gives {H, C, L, constraints, operations, stateTerms, inputTerms, mayBeExplicit}: the standard form H x = C u with ' +
    'L*[G B] == [H C]; `operations =` replays a given list.',
  example:
    'r = shuffle(system(E = [1 0; 0 0], A = [-1 0; 1 -1], B = [0; 1]))\ncheck r.A == [-1 0; -1 0]\ncheck r.B[2] == [0; 1]',
  parameters: [...PENCIL_OR_2D, optional('B', columns)],
  options: { lags: count, operations },
  run([E, A, B], options, { recorder }) {
    if (E instanceof System2D) return shuffle2D(E, options.operations, recorder)
    if (options.operations)
      fail('argument', 'operations are replayed for a 2D system only; elementary applies them to any matrix')
    return standardForm(systemFrom([E, A], B), options.lags, recorder)
  },
}) as unknown as Declared & {
  (sys: System2D, options?: { operations?: string; assume?: string }): Result<StandardForm2D>
  (sys: System | DelaySystem, options?: { lags?: number; assume?: string }): Result<StandardForm>
  (E: MatrixInput, A: MatrixInput, B?: MatrixInput, options?: { assume?: string }): Result<StandardForm>
}

export const kroneckerForm = define({
  name: 'kroneckerForm',
  summary:
    '{P, Q, normalRank, rightIndices, leftIndices, infiniteBlocks, finitePolynomial, J, N} for a pencil of any shape. P*(s*E - A)*Q is ' +
    'block diagonal: the right blocks s*[I 0] - [0 I] (k by k + 1), s*I - J, s*N - I, and the left blocks, their transposes. Lists ascend.',
  example:
    'k = kroneckerForm([1 0 0; 0 0 1], [0 1 0; 0 0 2])\ncheck k.rightIndices == {1} and k.finitePolynomial == s - 2',
  parameters: PENCIL,
  run(args, _, { recorder }) {
    const form = kroneckerFormOf(pencilFrom(args), recorder)
    return {
      ...form,
      /** The characteristic polynomial of J. */
      finitePolynomial: toScalar(characteristicPolynomial(form.J), systemFrom(args).variable),
    }
  },
})

export const semiExplicitForm = define({
  name: 'semiExplicitForm',
  summary:
    '{P, Q, rank, A11, A12, A21, A22, B1, B2, C1, C2, system, keepsOrthant} with P*E*Q == blockDiag(I, 0), and the blocks of P*A*Q, P*B and ' +
    'C*Q. If the nonzero columns of E are independent, Q is a permutation, and `keepsOrthant` is true.',
  example: 'check semiExplicitForm([0 2; 0 4], eye(2)).Q == [0 1; 1 0]',
  parameters: [...PENCIL, optional('B', columns)],
  run: (args, _, { recorder }) => semiExplicitFormOf(systemFrom(args, args[2]), recorder),
})
