import type { Recorder } from '../../core/steps'
import { anyLinearModel } from '../model-types'
import { fail } from '../../core/errors'
import type { Scalar } from '../../algebra/scalar'
import { toScalar } from '../../algebra/univariate'
import { finitePolynomial, type LinearModel, poleSystem, systemPolynomial } from '../../analysis/characteristic'
import { finiteEigenvalues, finiteEigenvectors, type Method } from '../../analysis/poles'
import { Matrix, requireSquare } from '../../linalg/matrix'
import { type Pencil, pencilOf } from '../../pencil/pencil'
import { largestModulus } from '../../spectrum/eigenvalues'
import { matrixExponential } from '../../spectrum/matrix-exponential'
import { gershgorinDisks } from '../../spectrum/gershgorin'
import { areSimilar, jordanForm as jordanFormOf } from '../../spectrum/jordan'
import { Model } from '../../systems/model'
import { inAnyOrder } from '../../formats/value'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { choice, either, floatingMatrix, matrix } from '../types'

const METHOD = { method: choice('exact', 'float') }

const MATRIX_OR_PENCIL = [required('M', either(anyLinearModel, floatingMatrix)), optional('A', floatingMatrix)] as const

/** The pencil of a matrix M, of a pair E, A, or of a system. */
function pencilWithEigenvalues(first: LinearModel | Matrix, second?: Matrix): Pencil {
  if (first instanceof Model)
    return second ? fail('argument', 'give either a system, a matrix, or E and A') : poleSystem(first)
  requireSquare(first, 'an eigenvalue problem')
  return second ? pencilOf(first, second) : pencilOf(Matrix.identity(first.rows), first)
}

function listed(pencil: Pencil, method?: Method, recorder?: Recorder): Scalar[] {
  return inAnyOrder(finiteEigenvalues(pencil, method, recorder))
}

export const charpoly = define({
  name: 'charpoly',
  summary:
    'The monic characteristic polynomial of a matrix, of a pair E, A, or of a system: det(s*E - A) over its leading coefficient, ' +
    'in z for discrete time. With delays or a cut memory it is that of augment(sys), and for a periodic system that of monodromy(sys).',
  example: 'check charpoly([0 1; -2 -3]) == s^2 + 3*s + 2',
  parameters: [required('M', either(anyLinearModel, matrix)), optional('A', matrix)],
  run([first, second], _, { recorder }) {
    if (first instanceof Model && !second)
      return toScalar(systemPolynomial(first, recorder), poleSystem(first).variable)
    return toScalar(finitePolynomial(pencilWithEigenvalues(first, second), 's', recorder), 's')
  },
})

export const eigenvalues = define({
  name: 'eigenvalues',
  summary:
    'The finite eigenvalues of a matrix, or of the pencil s*E - A given as (E, A), with multiplicity, by real and then imaginary part. ' +
    'They are exact up to 50 states, and approximate with an error estimate above that; `method` overrides.',
  example:
    'check eigenvalues([1 1; 1 0]) == {(1 + sqrt(5))/2, (1 - sqrt(5))/2}\ncheck eigenvalues([1 -2; -2 4], [1 0; 2 -2]) == {-1/3}',
  parameters: MATRIX_OR_PENCIL,
  options: METHOD,
  run: ([first, second], { method }, { recorder }) => listed(pencilWithEigenvalues(first, second), method, recorder),
})

export const poles = define({
  name: 'poles',
  summary: 'The roots of charpoly(sys), listed as by eigenvalues.',
  example: 'check poles(ss([0 1; -5 -2])) == {-1 + 2i, -1 - 2i}',
  parameters: [required('sys', anyLinearModel)],
  options: METHOD,
  run: ([sys], { method }, { recorder }) => listed(poleSystem(sys), method, recorder),
})

export const eigenvectors = define({
  name: 'eigenvectors',
  summary:
    '{values, vectors} with A*vectors == E*vectors*diag(values). The exact method gives a basis of each eigenspace, so fewer ' +
    'columns for a defective matrix; the float method gives a unit column for each eigenvalue.',
  example: 'M = [2 1; 1 2]\nr = eigenvectors(M)\ncheck M*r.vectors == r.vectors*diag(r.values)',
  parameters: MATRIX_OR_PENCIL,
  options: METHOD,
  run: ([first, second], { method }, { recorder }) =>
    finiteEigenvectors(pencilWithEigenvalues(first, second), method, recorder),
})

export const spectralRadius = define({
  name: 'spectralRadius',
  summary: 'The largest modulus of a finite eigenvalue; 0 if there is none.',
  example: 'check spectralRadius([1 -1; 1 1]) == sqrt(2)',
  parameters: MATRIX_OR_PENCIL,
  options: METHOD,
  run: ([first, second], { method }, { recorder }) =>
    largestModulus(finiteEigenvalues(pencilWithEigenvalues(first, second), method, recorder), recorder),
})

export const jordanForm = define({
  name: 'jordanForm',
  summary:
    '{T, J} with M*T == T*J. J has ones above the diagonal, its eigenvalues in the order of eigenvalues, and larger blocks first.',
  example: 'check jordanForm([3 1; -1 1]).J == [2 1; 0 2]',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => jordanFormOf(M, recorder),
})

export const isSimilar = define({
  name: 'isSimilar',
  summary: 'Whether M2 == inv(T)*M1*T for some T.',
  example: 'check isSimilar([1 1; 0 2], diag([2 1]))\ncheck not isSimilar([1 1; 0 1], eye(2))',
  parameters: [required('M1', matrix), required('M2', matrix)],
  run: ([first, second], _, { recorder }) => areSimilar(first, second, recorder),
})

export const expm = define({
  name: 'expm',
  summary:
    'The matrix exponential in closed form, also of A*t. Complex eigenvalues of a real matrix give real sines and cosines. ' +
    'For numbers whose eigenvalues have no short closed form it is approximate.',
  example: 'check expm([0 1; -1 0]*t) == [cos(t) sin(t); -sin(t) cos(t)]',
  parameters: [required('M', matrix)],
  run: ([M], _, { recorder }) => matrixExponential(M, recorder),
})

export const gershgorin = define({
  name: 'gershgorin',
  summary:
    '{centres, radii, groups}: the closed Gershgorin disks of the rows (the default) or the columns. Each group lists connected ' +
    '`disks`, which together hold `count` eigenvalues; groups is null if symbols leave that open.',
  example: 'g = gershgorin([5 1 0; 1 6 0; 0 1 -4])\ncheck g.radii == {1, 1, 1}\ncheck g.groups[1].count == 2',
  parameters: [required('M', matrix), optional('by', choice('rows', 'columns'))],
  run: ([M, by], _, { recorder }) => gershgorinDisks(by === 'columns' ? M.transpose() : M, recorder),
})

export { eigenvalues as eig, poles as pole }
