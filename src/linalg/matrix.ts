import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { allTrue, type Truth } from '../core/truth'
import { checkpoint } from '../core/time-budget'
import { type Tagged, tagged } from '../core/tagged'
import { integerGcd, integerLcm } from '../algebra/integers'
import { ONE, Rational, sum, ZERO } from '../algebra/rational'
import type { Scalar, Substitution } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import { type IntegerMatrix, modularProduct } from './modular'
import * as Integers from './modular/integer-matrix'

/** Integer numerators over one positive denominator, in lowest terms as a whole. */
export interface RationalStorage extends IntegerMatrix {
  readonly denominator: bigint
}

/** An immutable matrix of scalars. Indices count from 0, and either dimension may be 0. */
export class Matrix {
  #entries: readonly Scalar[] | undefined

  private constructor(
    readonly rows: number,
    readonly columns: number,
    /** Row by row. A matrix of rationals is always held as integers. */
    private readonly storage: RationalStorage | readonly Scalar[],
  ) {}

  /** From entries listed row by row. */
  static of(rows: number, columns: number, entries: readonly Scalar[]): Matrix {
    if (!entries.every((entry) => entry instanceof Rational)) return new Matrix(rows, columns, entries)
    let denominator = 1n
    for (const entry of entries) {
      if (denominator % entry.denominator !== 0n) denominator = integerLcm(denominator, entry.denominator)
    }
    const numerators = entries.map((entry) =>
      entry.denominator === denominator ? entry.numerator : entry.numerator * (denominator / entry.denominator),
    )
    const matrix = new Matrix(rows, columns, { rows, columns, entries: numerators, denominator })
    matrix.#entries = entries
    return matrix
  }

  /** An integer matrix divided by any nonzero integer. */
  static ofIntegers({ rows, columns, entries }: IntegerMatrix, denominator = 1n): Matrix {
    let common = denominator < 0n ? -denominator : denominator
    for (let k = 0; k < entries.length && common !== 1n; k++) common = integerGcd(common, entries[k] % common)
    if (denominator < 0n) common = -common
    const reduced = common === 1n ? entries : entries.map((entry) => entry / common)
    return new Matrix(rows, columns, { rows, columns, entries: reduced, denominator: denominator / common })
  }

  static fromRows(rows: readonly (readonly Scalar[])[], columns = rows[0]?.length ?? 0): Matrix {
    return Matrix.of(rows.length, columns, rows.flat())
  }

  static build(rows: number, columns: number, entry: (row: number, column: number) => Scalar): Matrix {
    return Matrix.of(rows, columns, tabulate(rows, columns, entry))
  }

  static zeros(rows: number, columns = rows): Matrix {
    enforceLimit('dimension', Math.max(rows, columns))
    return Matrix.ofIntegers(Integers.zeros(rows, columns))
  }

  static identity(rows: number, columns = rows): Matrix {
    enforceLimit('dimension', Math.max(rows, columns))
    return Matrix.ofIntegers(Integers.identity(rows, columns))
  }

  static diagonal(entries: readonly Scalar[]): Matrix {
    return Matrix.build(entries.length, entries.length, (i, j) => (i === j ? entries[i] : ZERO))
  }

  /** A column vector. */
  static vector(entries: readonly Scalar[]): Matrix {
    return Matrix.of(entries.length, 1, entries)
  }

  /** The integer form, if every entry is rational. */
  get integers(): RationalStorage | undefined {
    return 'denominator' in this.storage ? this.storage : undefined
  }

  /** All entries, row by row. */
  get entries(): readonly Scalar[] {
    const { storage } = this
    if (!('denominator' in storage)) return storage
    return (this.#entries ??= storage.entries.map((entry) => Rational.of(entry, storage.denominator)))
  }

  get(row: number, column: number): Scalar {
    const { integers } = this
    const place = row * this.columns + column
    return integers && !this.#entries ? Rational.of(integers.entries[place], integers.denominator) : this.entries[place]
  }

  toArray(): Scalar[][] {
    return range(this.rows).map((i) => this.entries.slice(i * this.columns, (i + 1) * this.columns))
  }

  isSquare(): boolean {
    return this.rows === this.columns
  }

  hasShapeOf(other: Matrix): boolean {
    return this.rows === other.rows && this.columns === other.columns
  }

  /** The size in words, for messages: `2 by 3`. */
  shapeText(): string {
    return `${this.rows} by ${this.columns}`
  }

  map(change: (entry: Scalar, row: number, column: number) => Scalar): Matrix {
    return Matrix.build(this.rows, this.columns, (i, j) => change(this.get(i, j), i, j))
  }

  /** A matrix of this one's entries; `place` gives the row-by-row position that each comes from. */
  private gather(rows: number, columns: number, place: (row: number, column: number) => number): Matrix {
    const { integers } = this
    if (!integers) return Matrix.build(rows, columns, (i, j) => this.entries[place(i, j)])
    const entries = tabulate(rows, columns, (i, j) => integers.entries[place(i, j)])
    return Matrix.ofIntegers({ rows, columns, entries }, integers.denominator)
  }

  transpose(): Matrix {
    const { rows, columns, integers } = this
    if (!integers) return this.gather(columns, rows, (i, j) => j * columns + i)
    return new Matrix(columns, rows, { ...Integers.transpose(integers), denominator: integers.denominator })
  }

  /** The given rows and columns, in the given order. */
  select(rows: readonly number[], columns: readonly number[]): Matrix {
    return this.gather(rows.length, columns.length, (i, j) => rows[i] * this.columns + columns[j])
  }

  selectRows(rows: readonly number[]): Matrix {
    return this.select(rows, range(this.columns))
  }

  selectColumns(columns: readonly number[]): Matrix {
    return this.select(range(this.rows), columns)
  }

  /** The rows from `start` up to, but not including, `end`. */
  sliceRows(start: number, end = this.rows): Matrix {
    return this.selectRows(range(start, end))
  }

  sliceColumns(start: number, end = this.columns): Matrix {
    return this.selectColumns(range(start, end))
  }

  add(other: Matrix): Matrix {
    if (!this.hasShapeOf(other)) {
      fail('shape', `a ${this.shapeText()} and a ${other.shapeText()} matrix cannot be added or subtracted`)
    }
    const [a, b] = [this.integers, other.integers]
    if (!a || !b) return this.map((entry, i, j) => entry.add(other.get(i, j)))
    const denominator = integerLcm(a.denominator, b.denominator)
    const [left, right] = [denominator / a.denominator, denominator / b.denominator]
    const entries = a.entries.map((entry, k) =>
      left === right ? entry + b.entries[k] : entry * left + b.entries[k] * right,
    )
    return Matrix.ofIntegers({ ...a, entries }, denominator)
  }

  subtract(other: Matrix): Matrix {
    return this.add(other.negate())
  }

  negate(): Matrix {
    const { rows, columns, integers } = this
    if (!integers) return this.scale(ONE.negate())
    return new Matrix(rows, columns, { ...integers, entries: integers.entries.map((entry) => -entry) })
  }

  scale(factor: Scalar): Matrix {
    const { integers } = this
    if (!integers || !(factor instanceof Rational)) return this.map((entry) => entry.multiply(factor))
    const entries = integers.entries.map((entry) => entry * factor.numerator)
    return Matrix.ofIntegers({ ...integers, entries }, integers.denominator * factor.denominator)
  }

  /** The product with one or more further factors. */
  multiply(other: Matrix, ...more: Matrix[]): Matrix {
    if (more.length > 0) return more.reduce((left, right) => left.multiply(right), this.multiply(other))
    if (this.columns !== other.rows) {
      fail('shape', `a ${this.shapeText()} matrix cannot be multiplied by a ${other.shapeText()} matrix`)
    }
    const [a, b] = [this.integers, other.integers]
    if (a && b) return Matrix.ofIntegers(modularProduct(a, b), a.denominator * b.denominator)
    const [rows, columns] = [this.toArray(), other.transpose().toArray()]
    return Matrix.build(this.rows, other.columns, (i, j) => dotProduct(rows[i], columns[j]))
  }

  /** A power with a nonnegative exponent. */
  power(exponent: number): Matrix {
    requireSquare(this, 'a matrix power')
    if (exponent < 2) return exponent === 0 ? Matrix.identity(this.rows) : this
    const half = this.power(Math.floor(exponent / 2))
    // Squaring the entries meets the limits on size before the whole product is attempted.
    if (exponent > 64) for (const entry of half.entries) entry.power(2)
    return exponent % 2 === 0 ? half.multiply(half) : half.multiply(half, this)
  }

  trace(): Scalar {
    requireSquare(this, 'the trace')
    return sum(range(this.rows).map((i) => this.get(i, i)))
  }

  zeroTest(): Truth {
    return this.integers?.entries.every((entry) => entry === 0n) ?? allTrue(this.entries.map((x) => x.zeroTest()))
  }

  /** Whether every entry is identically zero. Fails rather than guess. */
  isZero(): boolean {
    return this.zeroTest() ?? fail('undecided', 'cannot decide whether a matrix is zero')
  }

  equals(other: Matrix): boolean {
    if (!this.hasShapeOf(other)) return false
    const [a, b] = [this.integers, other.integers]
    if (!a || !b) return this.subtract(other).isZero()
    return a.denominator === b.denominator && a.entries.every((entry, k) => entry === b.entries[k])
  }

  isIdentity(): boolean {
    const { rows, integers } = this
    if (!this.isSquare() || integers?.denominator !== 1n) return false
    return integers.entries.every((entry, place) => entry === (place % (rows + 1) === 0 ? 1n : 0n))
  }

  symbols(): readonly string[] {
    return this.integers ? [] : symbolsOf(this.entries)
  }

  substitute(values: Substitution): Matrix {
    return this.integers ? this : this.map((entry) => entry.substitute(values))
  }

  /** Worksheet syntax that reads back to the same matrix. */
  toString(): string {
    if (this.rows * this.columns === 0) return `zeros(${this.rows}, ${this.columns})`
    const rows = this.toArray().map((row) => row.map(String).join(', '))
    return `[${rows.join('; ')}]`
  }

  toJSON(): Tagged {
    const rows = this.toArray().map((row) =>
      row.map((entry) => (entry.kind === 'approximate' ? entry : entry.toString())),
    )
    return tagged('matrix', { size: [this.rows, this.columns], rows })
  }
}

export function requireSquare(matrix: Matrix, purpose: string): void {
  if (!matrix.isSquare()) fail('shape', `${purpose} needs a square matrix, but this one is ${matrix.shapeText()}`)
}

function tabulate<T>(rows: number, columns: number, entry: (row: number, column: number) => T): T[] {
  checkpoint()
  enforceLimit('dimension', Math.max(rows, columns))
  const entries = new Array<T>(rows * columns)
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) entries[i * columns + j] = entry(i, j)
  return entries
}

function dotProduct(row: readonly Scalar[], column: readonly Scalar[]): Scalar {
  const isPlainZero = (entry: Scalar): boolean => entry instanceof Rational && entry.numerator === 0n
  return sum(row.flatMap((entry, k) => (isPlainZero(entry) || isPlainZero(column[k]) ? [] : entry.multiply(column[k]))))
}
