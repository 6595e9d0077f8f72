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

const BATCH = 8

/**
 * A vector to which multiples of rows are added: the inner loop of every kernel. Zero multiples are skipped, rows
 * are added eight in one pass, and nothing is reduced until it has to be. Without a prime nothing is reduced at all.
 */
export class RowSum {
  /** Up to date only after `settle`. */
  readonly values: Float64Array
  /** The rows that wait to be added: where each begins, its factor, and the columns that they span together. */
  private readonly offsets = new Int32Array(BATCH)
  private readonly factors = new Float64Array(BATCH)
  private start = 0
  private end = 0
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
    const { width, starts, ends } = this.rows
    if (this.queued === 0 || starts[row] < this.start) this.start = starts[row]
    if (this.queued === 0 || ends[row] > this.end) this.end = ends[row]
    this.offsets[this.queued] = row * width
    this.factors[this.queued++] = factor
    if (this.queued < BATCH) return
    this.addQueued()
    this.unreducedTerms += BATCH
    if (this.unreducedTerms + BATCH > EXACT_TERMS) this.settle()
  }

  /** The current entry in a column, unreduced. */
  at(column: number): number {
    const { offsets, factors, queued } = this
    const { data } = this.rows
    let value = this.values[column]
    for (let k = 0; k < queued; k++) value += factors[k] * data[offsets[k] + column]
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
    const { offsets, factors, queued } = this
    for (let k = queued; k < BATCH; k++) factors[k] = 0
    this.queued = 0
    if (queued > BATCH / 2) addEightRows(this.values, this.rows.data, offsets, factors, this.start, this.end)
    else addFourRows(this.values, this.rows.data, offsets, factors, this.start, this.end)
  }
}

type RowAdder = (
  sum: Float64Array,
  data: Float64Array,
  offsets: Int32Array,
  factors: Float64Array,
  start: number,
  end: number,
) => void

// In these two, `| 0` spares the overflow check of each index, and plain constants stay in registers.
const addFourRows: RowAdder = (sum, data, offsets, factors, start, end) => {
  const { 0: a, 1: b, 2: c, 3: d } = offsets
  const { 0: fa, 1: fb, 2: fc, 3: fd } = factors
  for (let j = start; j < end; j++) {
    sum[j] += fa * data[(a + j) | 0] + fb * data[(b + j) | 0] + (fc * data[(c + j) | 0] + fd * data[(d + j) | 0])
  }
}

const addEightRows: RowAdder = (sum, data, offsets, factors, start, end) => {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f, 6: g, 7: h } = offsets
  const { 0: fa, 1: fb, 2: fc, 3: fd, 4: fe, 5: ff, 6: fg, 7: fh } = factors
  for (let j = start; j < end; j++) {
    const low = fa * data[(a + j) | 0] + fb * data[(b + j) | 0] + (fc * data[(c + j) | 0] + fd * data[(d + j) | 0])
    const high = fe * data[(e + j) | 0] + ff * data[(f + j) | 0] + (fg * data[(g + j) | 0] + fh * data[(h + j) | 0])
    sum[j] += low + high
  }
}
