import { matrixClasses } from '../../linalg/matrix-classes'
import { required } from '../declaration'
import { define } from '../invoke'
import { matrix } from '../types'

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
