import { fail } from '../core/errors'
import { modulus, type Complex } from './complex'
import type { ComplexVector } from './complex-vector'
import { eigenvector } from './eigenvectors'
import { floatZeros, requireFiniteSquare, type FloatMatrix } from './float-matrix'
import { irreducibleBlocks } from './irreducible-blocks'
import { normalize, requireInRange } from './powers-of-two'
import { entryOfT } from './reduction'
import { noiseLevel } from './schur-iteration'
import { inOriginalUnits, solveBlock, type SolvedBlock } from './solved-block'

export interface FloatEigenvalue {
  re: number
  im: number
  /**
   * An estimate, meant to err on the large side, of the distance to a true eigenvalue. It allows for half an ulp in
   * each entry of the input. Infinity means that the value says nothing.
   */
  error: number
}

/** A real eigenvalue, or a complex pair by its member with im > 0, in the units of its block's Schur form. */
interface Root {
  block: SolvedBlock
  row: number
  value: Complex
  error: number
}

/**
 * The roots of det(sI - A), by real and then imaginary part. The matrix is permuted to block triangular form, and each
 * diagonal block is balanced and reduced by the QR algorithm (Francis, The QR transformation, 1961 and 1962).
 */
export function floatEigenvalues(A: FloatMatrix): FloatEigenvalue[] {
  return sortedEigenvalues(rootsOf(solveBlocks(A, undefined, undefined, false)))
}

/**
 * The finite roots of det(sE - A), by real and then imaginary part, from the QZ algorithm (Moler and Stewart, An
 * algorithm for generalized matrix eigenvalue problems, 1973).
 *
 * Given `finiteCount`, the degree of the determinant, exactly that many are returned, with an infinite error where they
 * cannot be told from the infinite ones. Otherwise a root is infinite if its diagonal entry of T is within n eps |E| of
 * zero, and a numerically singular pencil is refused. Infinite roots of index 2 or more can pass that threshold; they
 * are then returned with an infinite error.
 */
export function floatPencilEigenvalues(E: FloatMatrix, A: FloatMatrix, finiteCount?: number): FloatEigenvalue[] {
  return sortedEigenvalues(finiteRoots(solveBlocks(A, E, finiteCount, false), finiteCount))
}

/**
 * The finite eigenvalues as above, and for each a column x = re + i im of length 1 with A x = value E x. Its largest
 * entry is real and positive. The columns of a defective eigenvalue are parallel or nearly so.
 */
export function floatEigenvectors(
  A: FloatMatrix,
  E?: FloatMatrix,
  finiteCount?: number,
): { values: FloatEigenvalue[]; re: FloatMatrix; im: FloatMatrix } {
  const blocks = solveBlocks(A, E, finiteCount, true)
  const pencil = { A: normalize(A), E: E && normalize(E), blocks }
  const pairs = (E ? finiteRoots(blocks, finiteCount) : rootsOf(blocks)).flatMap((root) => {
    const x = eigenvector(pencil, root.block, root.row, root.value)
    const vectors: ComplexVector[] = [x, { re: x.re, im: x.im.map((part) => -part) }]
    return eigenvaluesOf(root).map((value, i) => ({ value, vector: vectors[i] }))
  })
  pairs.sort((a, b) => byRealThenImaginary(a.value, b.value))
  const [re, im] = [floatZeros(A.rows, pairs.length), floatZeros(A.rows, pairs.length)]
  pairs.forEach(({ vector }, j) => {
    for (let i = 0; i < A.rows; i++) {
      re.data[i * pairs.length + j] = withoutNegativeZero(vector.re[i])
      im.data[i * pairs.length + j] = withoutNegativeZero(vector.im[i])
    }
  })
  return { values: pairs.map(({ value }) => value), re, im }
}

function solveBlocks(
  A: FloatMatrix,
  E: FloatMatrix | undefined,
  finiteCount: number | undefined,
  withFactors: boolean,
): SolvedBlock[] {
  requireFiniteSquare(A, E)
  const [least, most] = [E ? 0 : A.rows, A.rows]
  if (finiteCount !== undefined && !(Number.isInteger(finiteCount) && least <= finiteCount && finiteCount <= most)) {
    fail('argument', `this ${most}x${most} ${E ? 'pencil' : 'matrix'} cannot have ${finiteCount} finite eigenvalues`)
  }
  return irreducibleBlocks(A, E).map((places) => solveBlock(A, E, places, withFactors))
}

function rootsOf(blocks: SolvedBlock[]): Root[] {
  return blocks.flatMap((block) =>
    block.values.flatMap((value, row) => (value.im < 0 ? [] : [{ block, row, value, error: block.errors[row] }])),
  )
}

function finiteRoots(blocks: SolvedBlock[], finiteCount: number | undefined): Root[] {
  if (finiteCount !== undefined) return likeliestFinite(rootsOf(blocks), finiteCount)
  if (blocks.some(({ isSingular }) => isSingular)) {
    fail('undefined', 'the pencil is numerically singular: det(sE - A) is zero for every s, up to rounding')
  }
  return blocks.flatMap((block) => {
    const threshold = block.form.size * noiseLevel(block.form.T)
    return rootsOf([block]).filter(({ row }) => Math.abs(entryOfT(block.form, row, row)) > threshold)
  })
}

/** The roots with a finite error are finite for certain. The rest of the count is made up from the smallest others. */
function likeliestFinite(roots: Root[], count: number): Root[] {
  const isCertain = ({ error }: Root): boolean => error < Infinity
  const contradictsCount = roots.filter(isCertain).reduce((sum, root) => sum + multiplicity(root), 0) > count
  const chosen: Root[] = []
  let missing = count
  for (const root of roots.sort((a, b) => +isCertain(b) - +isCertain(a) || modulus(a.value) - modulus(b.value))) {
    if (missing === 0) break
    const fits = Number.isFinite(root.value.re) && multiplicity(root) <= missing
    const taken = fits ? root : realStandIn(root)
    chosen.push(contradictsCount ? { ...taken, error: Infinity } : taken)
    missing -= multiplicity(taken)
  }
  return chosen
}

/** A real number for half of a pair, or for a root that is too large to be told from infinity. */
function realStandIn(root: Root): Root {
  const re = Number.isFinite(root.value.re) ? root.value.re : 1 / Number.EPSILON
  return { ...root, value: { re: Number.isFinite(inOriginalUnits(root.block, re)) ? re : 0, im: 0 }, error: Infinity }
}

function multiplicity({ value }: Root): number {
  return value.im === 0 ? 1 : 2
}

function eigenvaluesOf(root: Root): FloatEigenvalue[] {
  const { block, value } = root
  const [re, im] = [value.re, value.im].map((part) => withoutNegativeZero(inOriginalUnits(block, part)))
  requireInRange(Math.max(Math.abs(re), im))
  const underflow = root.error === 0 ? 0 : Number.MIN_VALUE
  const error = inOriginalUnits(block, root.error) + underflow
  return [im, withoutNegativeZero(-im)].slice(0, multiplicity(root)).map((part) => ({ re, im: part, error }))
}

function sortedEigenvalues(roots: Root[]): FloatEigenvalue[] {
  return roots.flatMap(eigenvaluesOf).sort(byRealThenImaginary)
}

function byRealThenImaginary(a: Complex, b: Complex): number {
  return a.re - b.re || a.im - b.im
}

function withoutNegativeZero(x: number): number {
  return x === 0 ? 0 : x
}
