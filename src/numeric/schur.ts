import { swapBlocks, type Noise } from './block-swap'
import type { Complex } from './complex'
import { diagonalEigenvalues } from './diagonal-blocks'
import { floatTranspose, requireFiniteSquare, type FloatMatrix } from './float-matrix'
import { denormalize, normalize, timesPowerOfTwo } from './powers-of-two'
import { startsPair, type Reduction } from './reduction'
import { noiseLevel, reduceToSchur } from './schur-iteration'

/** A = Z S Z' with Z orthogonal. S is upper triangular but for a 2x2 diagonal block for each complex pair. */
export interface RealSchur {
  S: FloatMatrix
  Z: FloatMatrix
  /** The eigenvalues in the order of the diagonal. An infinite one has re = Infinity. */
  values: Complex[]
  /** How many leading eigenvalues were selected. As many leading columns of Z span their subspace. */
  selected: number
}

/** A = Q S Z' and E = Q T Z' with Q and Z orthogonal, S as for one matrix, and T upper triangular. */
export interface GeneralizedSchur extends RealSchur {
  T: FloatMatrix
  Q: FloatMatrix
}

/** Picks the eigenvalues that are to come first. Of a complex pair it sees the one with im > 0, and decides for both. */
export type Selection = (value: Complex) => boolean

/**
 * The real Schur form A = Z S Z', by Hessenberg reduction and double-shift QR steps, without balancing.
 * Francis, The QR transformation, 1961 and 1962.
 */
export function realSchur(A: FloatMatrix, select?: Selection): RealSchur {
  requireFiniteSquare(A)
  const { matrix, exponent } = normalize(A)
  const { form } = reduceToSchur(matrix, undefined, true)
  const selected = select ? moveForward(form, scaledEigenvalues(form, exponent), select) : 0
  const values = scaledEigenvalues(form, exponent)
  return { S: denormalize({ matrix, exponent }), Z: factorOf(form.size, form.Zt!), values, selected }
}

/**
 * The generalized real Schur form of sE - A, by Hessenberg-triangular reduction and double-shift QZ steps, without
 * balancing. It exists for a singular pencil too, but then `values` means nothing.
 * Moler and Stewart, An algorithm for generalized matrix eigenvalue problems, 1973.
 */
export function generalizedSchur(E: FloatMatrix, A: FloatMatrix, select?: Selection): GeneralizedSchur {
  requireFiniteSquare(A, E)
  const [S, T] = [normalize(A), normalize(E)]
  const { form } = reduceToSchur(S.matrix, T.matrix, true)
  const exponent = S.exponent - T.exponent
  const selected = select ? moveForward(form, scaledEigenvalues(form, exponent), select) : 0
  const [Q, Z] = [factorOf(form.size, form.Qt!), factorOf(form.size, form.Zt!)]
  return { S: denormalize(S), T: denormalize(T), Q, Z, values: scaledEigenvalues(form, exponent), selected }
}

function factorOf(size: number, transposed: Float64Array): FloatMatrix {
  return floatTranspose({ rows: size, columns: size, data: transposed })
}

function scaledEigenvalues(form: Reduction, exponent: number): Complex[] {
  return diagonalEigenvalues(form).map(({ re, im }) => ({
    re: timesPowerOfTwo(re, exponent),
    im: timesPowerOfTwo(im, exponent),
  }))
}

/** Moves the selected blocks to the top, and returns the number of their rows. */
function moveForward(form: Reduction, values: Complex[], select: Selection): number {
  const noise: Noise = [noiseLevel(form.S), noiseLevel(form.T)]
  let placed = 0
  for (let k = 0; k < form.size;) {
    const q = startsPair(form, k) ? 2 : 1
    if (select(values[k])) {
      // Rounding may split a travelling pair into two real eigenvalues; they still move as one block.
      for (let at = k; at > placed;) {
        const p = startsPair(form, at - 2) ? 2 : 1
        at -= p
        swapBlocks(form, { start: at, p, q }, noise)
      }
      placed += q
    }
    k += q
  }
  return placed
}
