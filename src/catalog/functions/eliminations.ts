import type { Matrix } from '../../linalg/matrix'
import { withMultipliers } from '../../linalg/elementary'
import { drazinInverse, pseudoInverse, stablePower } from '../../linalg/generalized-inverse'
import { rankDropCondition } from '../../linalg/rank-condition'
import {
  determinantWithSteps,
  inverseWithSteps,
  kernelWithSteps,
  rankWithSteps,
  reducedEchelonForm,
  solveWithSteps,
} from '../../linalg/row-reduction'
import { smithForm as smithNormalForm } from '../../linalg/smith'
import { Tableau } from '../../linalg/tableau'
import { inverseSystem } from '../../systems/interconnection'
import { System } from '../../systems/system'
import { type Declared, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput } from '../loose-input'
import { delayFreeSystem } from '../model-types'
import { columns, either, matrix, operations } from '../types'

export const det = define({
  name: 'det',
  summary: 'The determinant.',
  example: 'check det(s*eye(2) - [0 1; -2 -3]) == s^2 + 3*s + 2',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => determinantWithSteps(M, recorder),
})

export const inv = define({
  name: 'inv',
  summary:
    'The inverse of a square matrix, or the system whose transfer matrix is the inverse. A singular one is an error.',
  example: 'check inv([2 1; 1 1]) == [1 -1; -1 2]',
  parameters: [required('M', either(delayFreeSystem, matrix))],
  run: ([M], _, { recorder }) => (M instanceof System ? inverseSystem(M, recorder) : inverseWithSteps(M, recorder)),
}) as unknown as Declared & {
  (M: MatrixInput, options?: { assume?: string }): Matrix
  (sys: System, options?: { assume?: string }): System
}

export const rank = define({
  name: 'rank',
  summary: 'The rank, with no tolerance. With symbols it is the generic one; rankDrop says where it is lower.',
  example: 'check rank([1/3 1; 1 3]) == 1\ncheck rank([sqrt(2) 2; 1 sqrt(2)]) == 1',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => rankWithSteps(M, recorder),
})

export const rankDrop = define({
  name: 'rankDrop',
  summary: 'The condition on the symbols under which the rank is below the generic one.',
  example: 'symbols k\ncheck rankDrop([k 1; 4 k]) == (k == 2 or k == -2)',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => rankDropCondition(M, recorder),
})

export const rref = define({
  name: 'rref',
  summary: 'The reduced row echelon form.',
  example: 'check rref([1 2 3; 2 4 7]) == [1 2 0; 0 0 1]',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => reducedEchelonForm(M, recorder),
})

export const nullspace = define({
  name: 'nullspace',
  summary: 'A basis of the solutions of M*x == 0, as columns; each has a 1 at its own free unknown.',
  example: 'check nullspace([1 2; 2 4]) == [-2; 1]',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => kernelWithSteps(M, recorder),
})

export const linsolve = define({
  name: 'linsolve',
  summary: 'A solution of A*X == B, with its free unknowns set to zero. It is an error if there is none.',
  example: 'check linsolve([2 1; 1 3], [3; 4]) == [1; 1]',
  parameters: [required('A', matrix), required('B', columns)],
  run: ([A, B], _, { recorder }) => solveWithSteps(A, B, recorder),
})

export const pinv = define({
  name: 'pinv',
  summary: 'The Moore-Penrose inverse X: M*X*M == M, X*M*X == X, and M*X and X*M are Hermitian.',
  example: 'check pinv([1 2]) == [1; 2]/5',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => pseudoInverse(M, recorder),
})

export const drazin = define({
  name: 'drazin',
  summary: 'The Drazin inverse X: M*X == X*M, X*M*X == X and M^(q+1)*X == M^q, where q is the Drazin index.',
  example: 'check drazin([2 0 0; 0 0 1; 0 0 0]) == diag([1/2 0 0])',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => drazinInverse(M, recorder),
})

export const drazinIndex = define({
  name: 'drazinIndex',
  summary: 'The least q with rank(M^q) == rank(M^(q+1)).',
  example: 'check drazinIndex([2 0 0; 0 0 1; 0 0 0]) == 2',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => stablePower(M, recorder).index,
})

export const elementary = define({
  name: 'elementary',
  summary:
    '{result, left, right} with left*M*right == result, after operations on rows (L) and columns (R): L[i*c] multiplies row i by c, ' +
    'L[i+j*c] adds c times row j to row i, and L[i,j] exchanges them. A factor may hold s, z and symbols.',
  example: 'r = elementary([1 2; 2 5], "L[2+1*(-2)], R[1,2]")\ncheck r.result == [2 1; 1 0]',
  parameters: [required('M', matrix), required('operations', operations)],
  run([M, steps], _, { recorder }) {
    const result = withMultipliers(M, steps)
    if (recorder) Tableau.of(M).show('Start from the matrix.', recorder).applyEach(steps, recorder)
    return result
  },
})

export const smithForm = define({
  name: 'smithForm',
  summary:
    '{U, S, V} with U*M*V == S diagonal, each entry dividing the next, and U and V unimodular: over the polynomials in s or z ' +
    '(or in the only symbol), with monic entries; or over the integers for an integer matrix.',
  example: 'check smithForm([s 1; 0 s]).S == [1 0; 0 s^2]',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => smithNormalForm(M, recorder),
})

export { nullspace as null }
