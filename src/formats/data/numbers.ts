/** What the readers of data files share. */
import { IMAGINARY_UNIT } from '../../algebra/algebraic'
import { ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { fail, PencilworkError } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { Matrix } from '../../linalg/matrix'
import type { Value } from '../value'

/** How a file's floating-point numbers become exact ones. */
export interface NumberReading {
  /** Decimal text, with its sign. */
  text(digits: string): Scalar
  double(value: number): Scalar
  single(value: number): Scalar
}

/** The variables of a file. Each is read only when it is asked for, so that one of an unknown kind hides no other. */
export type StoredVariables = Map<string, () => Value>

export const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?`

const DECIMAL = /* @__PURE__ */ new RegExp(`^[+-]?${UNSIGNED}$`)

export function quoted(text: string): string {
  return `"${text.length > 30 ? `${text.slice(0, 27)}...` : text}"`
}

/** Fortran's exponent letter D is accepted. */
export function decimalOf(text: string, numbers: NumberReading): Scalar {
  if (!DECIMAL.test(text)) fail('file', `${quoted(text)} is not a finite number`)
  return numbers.text(text.replace(/[dD]/, 'e').replace(/^\+/, ''))
}

export function complexOf(re: Scalar, im: Scalar): Scalar {
  return re.add(im.multiply(IMAGINARY_UNIT))
}

export function countOf(text: string | undefined, what: string): number {
  return /^\d{1,15}$/.test(text ?? '') ? Number(text) : fail('file', `${what} is missing, or is not a whole number`)
}

/** Says where in a file a failure lies. */
export function at<T>(place: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof PencilworkError ? new PencilworkError(error.code, `${place}: ${error.message}`) : error
  }
}

export function requireSize(rows: number, columns: number): void {
  enforceLimit('dimension', Math.max(rows, columns))
}

/** From entries listed column by column. */
export function matrixByColumns(rows: number, columns: number, entry: (place: number) => Scalar): Matrix {
  return Matrix.build(rows, columns, (i, j) => entry(j * rows + i))
}

/** Collects the nonzero entries of a matrix. Rows and columns count from 0. */
export class SparseEntries {
  private readonly entries = new Map<number, Scalar>()

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    requireSize(rows, columns)
  }

  set(row: number, column: number, value: Scalar): void {
    const entry = `entry (${row + 1}, ${column + 1})`
    if (!(row >= 0 && row < this.rows && column >= 0 && column < this.columns))
      fail('file', `${entry} lies outside the ${this.rows} by ${this.columns} matrix`)
    if (this.entries.has(row * this.columns + column)) fail('file', `${entry} is given twice`)
    this.entries.set(row * this.columns + column, value)
  }

  toMatrix(): Matrix {
    const { rows, columns } = this
    const { integers } = Matrix.vector([...this.entries.values()])
    if (!integers) return Matrix.build(rows, columns, (i, j) => this.entries.get(i * columns + j) ?? ZERO)
    // All the zeros share one bigint.
    const entries = new Array<bigint>(rows * columns).fill(0n)
    for (const [k, place] of [...this.entries.keys()].entries()) entries[place] = integers.entries[k]
    return Matrix.ofIntegers({ rows, columns, entries }, integers.denominator)
  }
}

export function requireFieldName(name: string): string {
  if (!/^[A-Za-z]\w*$/.test(name)) fail('file', `${quoted(name)} cannot be the name of a field`)
  return name === 'type' || name === 'assumptions' ? `${name}_` : name
}

export function unreadableKind(kind: string): never {
  const advice = /object|class/.test(kind) ? '; for a model, save the matrices that dssdata gives' : ''
  return fail('unsupported', `${kind} cannot be read${advice}`)
}
