import { applyScaling, balancings } from './balance'
import { difference, modulus, type Complex } from './complex'
import { diagonalEigenvalues } from './diagonal-blocks'
import { eigenvalueErrors } from './eigenvalue-errors'
import { euclideanNorm, floatSubmatrix, type FloatMatrix } from './float-matrix'
import type { BlockPlaces } from './irreducible-blocks'
import type { Scaling } from './log-least-squares'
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

/** An eigenvalue with a finite error, in the units of the original pencil. */
interface Known {
  value: Complex
  error: number
  digits: number
}

/** Digits beyond these are not worth a second balancing, and may be traded for those of other eigenvalues. */
const AMPLY_KNOWN = 10
/** Short of that, an error may grow by this factor in such a trade. */
const TOLERABLE_LOSS = 1000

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
  let best: SolvedBlock | undefined
  for (const scaling of balancings(A, E)) {
    const block = { ...places, ...solveScaled(A, E, scaling, withFactors) }
    if (!best || isSharper(block, best)) best = block
    if (knownEigenvalues(best).filter(({ digits }) => digits >= AMPLY_KNOWN).length === A.rows) break
  }
  return best!
}

function solveScaled(
  A: FloatMatrix,
  E: FloatMatrix | undefined,
  scaling: Scaling,
  withFactors: boolean,
): Omit<SolvedBlock, keyof BlockPlaces> {
  const [S, T] = [applyScaling(A, scaling), E && applyScaling(E, scaling)]
  const subnormalErrors = [subnormalError(A, S), E && T ? subnormalError(E, T) : 0]
  const { form, steps } = reduceToSchur(S.matrix, T?.matrix, withFactors)
  const relative = relativeBackwardError(form.size, steps)
  const errorS = relative * euclideanNorm(form.S) + subnormalErrors[0]
  const errorT = form.T ? relative * euclideanNorm(form.T) + subnormalErrors[1] : 0
  const region = new Pseudospectrum(form, errorS, errorT)
  const isSingular = E !== undefined && region.isEverywhere()
  const values = diagonalEigenvalues(form)
  const errors = isSingular ? values.map(() => Infinity) : eigenvalueErrors(region, values)
  return { scaling, form, exponentS: S.exponent, exponentT: T?.exponent ?? 0, values, errors, isSingular }
}

/** Whether one solution of a block has more correct digits than another, and spoils nothing that the other knew well. */
function isSharper(challenger: SolvedBlock, holder: SolvedBlock): boolean {
  if (holder.isSingular) return !challenger.isSingular
  const [offered, held] = [knownEigenvalues(challenger), knownEigenvalues(holder)]
  const total = (known: Known[]): number => known.reduce((sum, { digits }) => sum + digits, 0)
  const survives = (old: Known): boolean =>
    offered.some(
      ({ value, error, digits }) =>
        (digits >= AMPLY_KNOWN || error <= TOLERABLE_LOSS * old.error) &&
        modulus(difference(value, old.value)) <= error + old.error,
    )
  return total(offered) >= total(held) && held.every(survives)
}

function knownEigenvalues(block: SolvedBlock): Known[] {
  return block.values.flatMap((value, k) => {
    const error = block.errors[k]
    if (error === Infinity) return []
    const digits = error < modulus(value) ? Math.log10(modulus(value) / error) : 0
    const [re, im] = [inOriginalUnits(block, value.re), inOriginalUnits(block, value.im)]
    // Being known to be finite is worth a digit.
    return [{ value: { re, im }, error: inOriginalUnits(block, error), digits: digits + 1 }]
  })
}

/**
 * The relative norm of the perturbation for which a Schur form is exact: half an ulp of each entry, and the rounding
 * errors of the reduction and of its steps. These add up like a random walk; the tests check the constants.
 */
export function relativeBackwardError(size: number, steps: number): number {
  return (size === 1 ? 1 : 12 + 3 * Math.sqrt(size + steps)) * Number.EPSILON
}

/** Half an ulp of a subnormal entry is more than eps / 2 of it. This is their sum, in the units of the scaled matrix. */
function subnormalError(original: FloatMatrix, { matrix }: Normalized): number {
  let error = 0
  original.data.forEach((x, at) => {
    if (x !== 0 && Math.abs(x) < SMALLEST_NORMAL) error += Math.abs(matrix.data[at] * (Number.MIN_VALUE / x)) / 2
  })
  return error
}

/** An eigenvalue or an error of the block's Schur form, in the units of the original pencil. */
export function inOriginalUnits({ exponentS, exponentT }: SolvedBlock, x: number): number {
  return timesPowerOfTwo(x, exponentS - exponentT)
}
