import { cheapest, range } from '../core/arrays'
import { backSubstitute, schurEigenvector, type Point } from './back-substitution'
import { modulus, product, type Complex } from './complex'
import {
  entryOf,
  rowTimesVector,
  scaleVector,
  setEntry,
  vectorNorm,
  zeroVector,
  type ComplexVector,
} from './complex-vector'
import type { FloatMatrix } from './float-matrix'
import { EXPONENT_OF_ZERO, exponentOf, scaledEntries, timesPowerOfTwo, type Normalized } from './powers-of-two'
import type { Reduction } from './reduction'
import { reduceToSchur } from './schur-iteration'
import type { SolvedBlock } from './solved-block'

/** A pencil with its diagonal blocks, top first, solved with their orthogonal factors. */
export interface SolvedPencil {
  A: Normalized
  E: Normalized | undefined
  blocks: SolvedBlock[]
  /** The Schur form of the whole pencil without balancing, once it has been needed. */
  unbalanced?: Reduction
}

/** An eigenvector with a larger relative residual is computed again without balancing. */
const LARGEST_RESIDUAL = 1e-13

/** The vector 2^exponent * vector. */
interface ScaledVector {
  vector: ComplexVector
  exponent: number
}

/** The number 2^exponent * value. */
interface ScaledValue {
  value: Complex
  exponent: number
}

/**
 * The right eigenvector for `value`, an eigenvalue of the Schur form of `own` whose diagonal block starts at row k. It
 * has length 1, and its largest entry is real and positive. The blocks above are solved for one after another.
 */
export function eigenvector(pencil: SolvedPencil, own: SolvedBlock, k: number, value: Complex): ComplexVector {
  const eigenvalue = { value, exponent: own.exponentS - own.exponentT }
  const x = zeroVector(pencil.A.matrix.rows)
  place(x, own, leaveSchurBasis(own, schurEigenvector(own.form, k, value)).vector, 0)
  for (const block of pencil.blocks.slice(0, pencil.blocks.indexOf(own)).reverse()) extend(pencil, block, eigenvalue, x)
  const { point } = pointOf(eigenvalue, pencil.A.exponent, pencil.E?.exponent ?? 0)
  const residual = relativeResidual(pencil, point, x)
  if (residual <= LARGEST_RESIDUAL) return withUnitLength(x)
  const other = inverseIteration(pencil, point, k)
  return withUnitLength(residual <= relativeResidual(pencil, point, other) ? x : other)
}

/** The given rows of (zE - weight A) x. */
function defect({ A, E }: SolvedPencil, point: Point, x: ComplexVector, rows: number[]): ComplexVector {
  const n = A.matrix.rows
  const result = zeroVector(rows.length)
  rows.forEach((row, i) => {
    const byA = rowTimesVector(A.matrix.data, row * n, x, 0, n)
    const byE = product(point, E ? rowTimesVector(E.matrix.data, row * n, x, 0, n) : entryOf(x, row))
    setEntry(result, i, { re: byE.re - point.weight * byA.re, im: byE.im - point.weight * byA.im })
  })
  return result
}

function relativeResidual(pencil: SolvedPencil, point: Point, x: ComplexVector): number {
  const n = x.re.length
  return vectorNorm(defect(pencil, point, x, range(n))) / (Math.sqrt(n) * vectorNorm(x))
}

/** Undoing a balancing can magnify rounding errors; one step of inverse iteration on the pencil as given cannot. */
function inverseIteration(pencil: SolvedPencil, point: Point, seed: number): ComplexVector {
  const copy = ({ matrix }: Normalized): FloatMatrix => ({ ...matrix, data: matrix.data.slice() })
  const form = (pencil.unbalanced ??= reduceToSchur(copy(pencil.A), pencil.E && copy(pencil.E), true).form)
  const y = zeroVector(form.size)
  y.re = y.re.map((_, i) => Math.cos((seed + 1) * i * i))
  backSubstitute(form, point, y, form.size)
  return timesZ(form, y)
}

/** Fills in the entries of x that belong to a block, from the block's rows of (A - zE) x = 0. */
function extend(pencil: SolvedPencil, block: SolvedBlock, eigenvalue: ScaledValue, x: ComplexVector): void {
  const whole = pointOf(eigenvalue, pencil.A.exponent, pencil.E?.exponent ?? 0)
  const side = defect(pencil, whole.point, x, block.rows)
  if (vectorNorm(side) === 0) return
  const { size, Qt, Zt } = block.form
  const scaled = rescaled(side, block.scaling.rows)
  const y = zeroVector(size)
  for (let i = 0; i < size; i++) setEntry(y, i, rowTimesVector((Qt ?? Zt)!, i * size, scaled.vector, 0, size))
  const local = pointOf(eigenvalue, block.exponentS, block.exponentT)
  const factor = backSubstitute(block.form, local.point, y, size)
  const part = leaveSchurBasis(block, y)
  if (factor < 1) scaleVector(x, factor)
  place(x, block, part.vector, whole.exponent + scaled.exponent - local.exponent + part.exponent)
}

/** Writes 2^exponentS S - z 2^exponentT T as 2^exponent times the matrix of a point of size about 1. */
function pointOf(z: ScaledValue, exponentS: number, exponentT: number): { point: Point; exponent: number } {
  const shift = z.exponent + exponentT
  const size = modulus(z.value)
  const exponent = size === 0 ? exponentS : Math.max(exponentS, shift + exponentOf(size))
  const [re, im] = [z.value.re, z.value.im].map((part) => timesPowerOfTwo(part, shift - exponent))
  return { point: { re, im, weight: timesPowerOfTwo(1, exponentS - exponent) }, exponent }
}

function timesZ({ size, Zt }: Reduction, y: ComplexVector): ComplexVector {
  const x = zeroVector(size)
  for (let i = 0; i < y.re.length; i++) {
    const { re, im } = entryOf(y, i)
    for (let j = 0; j < size; j++) {
      x.re[j] += re * Zt![i * size + j]
      x.im[j] += im * Zt![i * size + j]
    }
  }
  return x
}

/** Z y with the scaling of the columns undone. */
function leaveSchurBasis({ form, scaling }: SolvedBlock, y: ComplexVector): ScaledVector {
  return rescaled(timesZ(form, y), scaling.columns)
}

/** The vector with entries x[i] * 2^shifts[i], normalized. */
function rescaled(x: ComplexVector, shifts: Float64Array): ScaledVector {
  const exponent = shifts.reduce(
    (most, shift, i) => Math.max(most, shift + exponentOf(modulus(entryOf(x, i)))),
    EXPONENT_OF_ZERO,
  )
  const [re, im] = [x.re, x.im].map((parts) => parts.map((part, i) => timesPowerOfTwo(part, shifts[i] - exponent)))
  return { vector: { re, im }, exponent }
}

/** Sets the block's entries of x to 2^exponent * part, scaling all of x down if they would be large. */
function place(x: ComplexVector, { columns }: SolvedBlock, part: ComplexVector, exponent: number): void {
  for (const name of ['re', 'im'] as const) {
    if (exponent > 0) x[name] = scaledEntries(x[name], -exponent)
    columns.forEach((column, i) => (x[name][column] = timesPowerOfTwo(part[name][i], Math.min(0, exponent))))
  }
}

function withUnitLength(x: ComplexVector): ComplexVector {
  const places = range(x.re.length)
  scaleVector(x, 1 / vectorNorm(x))
  const largest = cheapest(places, (i) => -modulus(entryOf(x, i)))!
  const size = modulus(entryOf(x, largest))
  const phase = { re: x.re[largest] / size, im: -x.im[largest] / size }
  for (const i of places) setEntry(x, i, product(phase, entryOf(x, i)))
  x.im[largest] = 0
  return x
}
