import { regularity as regularityOf } from '../../pencil/regularity'
import { spectralSplit as splitOf } from '../../pencil/spectral-split'
import { weierstrassForm as weierstrassFormOf, withJordanBlocks } from '../../pencil/weierstrass'
import { pencilIndex as indexOf } from '../../pencil/wong'
import { standardForm } from '../../systems/standard-form'
import { optional } from '../declaration'
import { define } from '../invoke'
import { PENCIL, pencilFrom, systemFrom } from '../pencil-arguments'
import { twin } from '../twin'
import { columns, count, flag } from '../types'

export const regularity = define({
  name: 'regularity',
  summary:
    'The verdict on whether the pencil is square with det(s*E - A) not identically zero. The witness W of a singular one has ' +
    'rank([E*W A*W]) below its number of columns.',
  example: 'symbols k\ncheck regularity([1 0; 0 0], [1 0; 0 k]).when == (k != 0)',
  parameters: PENCIL,
  run: (args, _, { recorder }) => regularityOf(pencilFrom(args), recorder),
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
    "The form is equivalent to the system once the start obeys constraints.state*x + constraints.input[1]*u + constraints.input[2]*u' + ... == 0.",
  example:
    'r = shuffle(system(E = [1 0; 0 0], A = [-1 0; 1 -1], B = [0; 1]))\ncheck r.A == [-1 0; -1 0]\ncheck r.B[2] == [0; 1]',
  parameters: [...PENCIL, optional('B', columns)],
  options: { lags: count },
  run: (args, { lags }, { recorder }) => standardForm(systemFrom(args, args[2]), lags, recorder),
})
