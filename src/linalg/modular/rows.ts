import { EXACT_TERMS, reduce } from './residues'

/** Rows of small integers in one array. Row i is zero outside the columns from starts[i] up to ends[i]. */
export class Rows {
  readonly starts: Int32Array
  readonly ends: Int32Array

  constructor(
    readonly count: number,
    readonly width: number,
    readonly data: Float64Array = new Float64Array(count * width),
  ) {
    this.starts = new Int32Array(count)
    this.ends = new Int32Array(count)
  }

  static of(count: number, width: number, data: Float64Array): Rows {
    const rows = new Rows(count, width, data)
    for (let i = 0; i < count; i++) rows.measure(i)
    return rows
  }

  /** Finds the extent of row i after it has been written. */
  measure(i: number): void {
    const { data, width } = this
    let start = 0
    let end = width
    while (end > 0 && data[i * width + end - 1] === 0) end--
    while (start < end && data[i * width + start] === 0) start++
    this.starts[i] = start
    this.ends[i] = end
  }
}

const BATCH = 4

/**
 * A vector to which multiples of rows are added: the inner loop of every kernel. Zero multiples are skipped, rows
 * are added four in one pass, and nothing is reduced until it has to be. Without a prime nothing is reduced at all.
 */
export class RowSum {
  /** Up to date only after `settle`. */
  readonly values: Float64Array
  private readonly queuedRows = new Int32Array(BATCH)
  private readonly queuedFactors = new Float64Array(BATCH)
  private queued = 0
  private unreducedTerms = 0

  constructor(
    private readonly rows: Rows,
    private readonly p?: number,
  ) {
    this.values = new Float64Array(rows.width)
  }

  add(row: number, factor: number): void {
    if (factor === 0) return
    this.queuedRows[this.queued] = row
    this.queuedFactors[this.queued++] = factor
    if (this.queued < BATCH) return
    this.addQueued()
    this.unreducedTerms += BATCH
    if (this.unreducedTerms + BATCH > EXACT_TERMS) this.settle()
  }

  /** The current entry in a column, unreduced. */
  at(column: number): number {
    const { data, width } = this.rows
    let value = this.values[column]
    for (let k = 0; k < this.queued; k++) value += this.queuedFactors[k] * data[this.queuedRows[k] * width + column]
    return value
  }

  /** The finished, reduced vector. */
  settle(): Float64Array {
    const { values, p } = this
    if (this.queued > 0) this.addQueued()
    if (p !== undefined) for (let j = 0; j < values.length; j++) values[j] = reduce(values[j], p)
    this.unreducedTerms = 0
    return values
  }

  /** Starts afresh with the product of the rows and the row vector that begins at factors[offset]. */
  combine(factors: Float64Array, offset: number): Float64Array {
    this.values.fill(0)
    for (let k = 0; k < this.rows.count; k++) this.add(k, factors[offset + k])
    return this.settle()
  }

  private addQueued(): void {
    const { values, queuedRows: rows, queuedFactors: factors } = this
    const { data, width, starts, ends } = this.rows
    for (let k = this.queued; k < BATCH; k++) {
      rows[k] = rows[0]
      factors[k] = 0
    }
    this.queued = 0
    const start = Math.min(starts[rows[0]], starts[rows[1]], starts[rows[2]], starts[rows[3]])
    const end = Math.max(ends[rows[0]], ends[rows[1]], ends[rows[2]], ends[rows[3]])
    const a = (rows[0] * width) | 0
    const b = (rows[1] * width) | 0
    const c = (rows[2] * width) | 0
    const d = (rows[3] * width) | 0
    const fa = factors[0]
    const fb = factors[1]
    const fc = factors[2]
    const fd = factors[3]
    for (let j = start; j < end; j++) {
      values[j] += fa * data[(a + j) | 0] + fb * data[(b + j) | 0] + (fc * data[(c + j) | 0] + fd * data[(d + j) | 0])
    }
  }
}
