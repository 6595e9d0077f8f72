import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { ONE, type Rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fromBlocks } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { floatAdd, floatFromBlocks, floatMultiply, floatScale } from '../numeric/dense'
import { type FloatMatrix, floatSubmatrix, floatTranspose, floatZeros } from '../numeric/float-matrix'
import { toFloatMatrix } from '../spectrum/eigenvalues'
import { fromFloatMatrix } from '../spectrum/rounding'
import type { AffineFloatMatrix } from './semidefinite'

/** Data of an inequality. Doubles stand for their exact binary values. */
export type Constant = Matrix | FloatMatrix

export type Operand = Affine | Constant

const floats = (M: Constant): FloatMatrix => (M instanceof Matrix ? toFloatMatrix(M) : M)
const exactly = (M: Constant): Matrix => (M instanceof Matrix ? M : fromFloatMatrix(M))

/** A matrix that is affine in some unknowns, held twice: as doubles for the solver, and as an exact function of a point. */
export class Affine implements AffineFloatMatrix {
  constructor(
    readonly constant: FloatMatrix,
    readonly terms: ReadonlyMap<number, FloatMatrix>,
    readonly at: (point: readonly Rational[]) => Matrix,
  ) {}

  static of(M: Operand): Affine {
    return M instanceof Affine ? M : new Affine(floats(M), new Map(), () => exactly(M))
  }

  /** Rows of blocks. */
  static blocks(rows: readonly (readonly Operand[])[]): Affine {
    const parts = rows.map((row) => row.map((block) => Affine.of(block)))
    const misfit = parts.some((row) => row.some((M, j) => M.rows !== row[0].rows || M.columns !== parts[0][j].columns))
    if (misfit) fail('shape', 'the blocks of a matrix inequality do not fit together')
    const joined = (pick: (block: Affine) => FloatMatrix | undefined): FloatMatrix =>
      floatFromBlocks(parts.map((row) => row.map((block) => pick(block) ?? floatZeros(block.rows, block.columns))))
    const unknowns = new Set(parts.flat().flatMap((block) => [...block.terms.keys()]))
    return new Affine(
      joined((block) => block.constant),
      new Map([...unknowns].map((k) => [k, joined((block) => block.terms.get(k))])),
      (point) => fromBlocks(parts.map((row) => row.map((block) => block.at(point)))),
    )
  }

  /** A symmetric matrix from the blocks on and below its diagonal, where 0 is a zero block. */
  static symmetric(lower: readonly (readonly (Operand | 0)[])[]): Affine {
    const sizes = lower.map((row, i) => (row[i] as Operand).rows)
    const block = (i: number, j: number): Affine => Affine.of(lower[i][j] || floatZeros(sizes[i], sizes[j]))
    return Affine.blocks(sizes.map((_, i) => sizes.map((_, j) => (j <= i ? block(i, j) : block(j, i).transpose()))))
  }

  static diagonal(...blocks: readonly Operand[]): Affine {
    return Affine.blocks(blocks.map((M, i) => blocks.map((N, j) => (i === j ? M : floatZeros(M.rows, N.columns)))))
  }

  get rows(): number {
    return this.constant.rows
  }

  get columns(): number {
    return this.constant.columns
  }

  private linear(onFloats: (M: FloatMatrix) => FloatMatrix, onExact: (M: Matrix) => Matrix): Affine {
    const terms = new Map([...this.terms].map(([k, term]) => [k, onFloats(term)]))
    return new Affine(onFloats(this.constant), terms, (point) => onExact(this.at(point)))
  }

  add(operand: Operand): Affine {
    const other = Affine.of(operand)
    if (other.rows !== this.rows || other.columns !== this.columns)
      fail('shape', 'terms of unequal size cannot be added')
    const terms = new Map(this.terms)
    for (const [k, term] of other.terms) terms.set(k, terms.has(k) ? floatAdd(terms.get(k)!, term) : term)
    return new Affine(floatAdd(this.constant, other.constant), terms, (point) => this.at(point).add(other.at(point)))
  }

  subtract(other: Operand): Affine {
    return this.add(Affine.of(other).negate())
  }

  negate(): Affine {
    return this.scale(ONE.negate())
  }

  scale(factor: Scalar): Affine {
    const size = factor.toNumber()
    return this.linear(
      (M) => floatScale(M, size),
      (M) => M.scale(factor),
    )
  }

  transpose(): Affine {
    return this.linear(floatTranspose, (M) => M.transpose())
  }

  /** this + this'. */
  plusTranspose(): Affine {
    return this.add(this.transpose())
  }

  /** this * right. */
  times(right: Constant): Affine {
    if (right.rows !== this.columns) fail('shape', 'the factors of a term do not fit together')
    const factor = floats(right)
    return this.linear(
      (M) => floatMultiply(M, factor),
      (M) => M.multiply(exactly(right)),
    )
  }

  /** left * this. */
  after(left: Constant): Affine {
    if (left.columns !== this.rows) fail('shape', 'the factors of a term do not fit together')
    const factor = floats(left)
    return this.linear(
      (M) => floatMultiply(factor, M),
      (M) => exactly(left).multiply(M),
    )
  }

  select(rows: readonly number[], columns: readonly number[]): Affine {
    return this.linear(
      (M) => floatSubmatrix(M, rows, columns),
      (M) => M.select(rows, columns),
    )
  }

  diagonalEntries(): Affine[] {
    return range(this.rows).map((k) => this.select([k], [k]))
  }

  trace(): Affine {
    return this.diagonalEntries().reduce((sum, entry) => sum.add(entry), Affine.of(floatZeros(1, 1)))
  }

  /** A 1 by 1 matrix times the identity. */
  timesIdentity(size: number): Affine {
    return size === 0 ? this.select([], []) : Affine.diagonal(...range(size).map(() => this))
  }
}
