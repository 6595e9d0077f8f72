import { applyScaling, balanceMatrix, balancePencil, type Scaling } from './balance'
import type { Complex } from './complex'
import { diagonalEigenvalues } from './diagonal-blocks'
import { eigenvalueErrors } from './eigenvalue-errors'
import { euclideanNorm, floatSubmatrix, type FloatMatrix } from './float-matrix'
import type { BlockPlaces } from './irreducible-blocks'
import { timesPowerOfTwo, type Normalized } from './powers-of-two'
import { Pseudospectrum } from './pseudospectrum'
import type { Reduction } from './reduction'
import { reduceToSchur } from './schur-iteration'

/** An irreducible block that, once scaled, is the pencil Q (s 2^exponentT T - 2^exponentS S) Z'. */
export interface SolvedBlock extends BlockPlaces {
  scaling: Scaling
  form: Reduction
  exponentS: number
  exponentT: number
  /** The eigenvalues of sT - S in the order of the diagonal, and their errors. */
  values: Complex[]
  errors: number[]
  /** Whether a singular pencil is within the backward error. */
  isSingular: boolean
}

const SMALLEST_NORMAL = 2.2250738585072014e-308

/** Balances one diagonal block, reduces it, and estimates its errors. Rounding keeps zeros, so no other block matters. */
export function solveBlock(
  wholeA: FloatMatrix,
  wholeE: FloatMatrix | undefined,
  places: BlockPlaces,
  withFactors: boolean,
): SolvedBlock {
  const A = floatSubmatrix(wholeA, places.rows, places.columns)
  const E = wholeE && floatSubmatrix(wholeE, places.rows, places.columns)
  const scaling = E ? balancePencil(E, A) : balanceMatrix(A)
  const [S, T] = [applyScaling(A, scaling), E && applyScaling(E, scaling)]
  const [errorS, errorT] = [backwardError(A, S), E && T ? backwardError(E, T) : 0]
  const form = reduceToSchur(S.matrix, T?.matrix, withFactors)
  const region = new Pseudospectrum(form, errorS, errorT)
  const isSingular = E !== undefined && region.isEverywhere()
  const values = diagonalEigenvalues(form)
  const errors = isSingular ? values.map(() => Infinity) : eigenvalueErrors(region, values)
  return { ...places, scaling, form, exponentS: S.exponent, exponentT: T?.exponent ?? 0, values, errors, isSingular }
}

/**
 * The norm of the perturbation for which the Schur form is exact: half an ulp of each entry, and the rounding errors of
 * the reduction. These add up like a random walk, so they grow as the root of the size; the tests check the constant.
 */
function backwardError(original: FloatMatrix, { matrix }: Normalized): number {
  const n = matrix.rows
  let error = (n === 1 ? 1 : 8 + 4 * Math.sqrt(n)) * Number.EPSILON * euclideanNorm(matrix.data)
  original.data.forEach((x, at) => {
    if (x !== 0 && Math.abs(x) < SMALLEST_NORMAL) error += Math.abs(matrix.data[at] * (Number.MIN_VALUE / x)) / 2
  })
  return error
}

/** An eigenvalue or an error of the block's Schur form, in the units of the original pencil. */
export function inOriginalUnits({ exponentS, exponentT }: SolvedBlock, x: number): number {
  return timesPowerOfTwo(x, exponentS - exponentT)
}
