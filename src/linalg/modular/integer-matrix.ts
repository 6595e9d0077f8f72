import { absolute, bitLength } from '../../algebra/integers'
import { range } from '../../core/arrays'
import { toDoubles } from './residues'

export interface IntegerMatrix {
  readonly rows: number
  readonly columns: number
  /** Row after row. */
  readonly entries: readonly bigint[]
}

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => bigint): IntegerMatrix {
  const result = zeros(rows, columns)
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result.entries[i * columns + j] = entry(i, j)
  return result
}

export function zeros(rows: number, columns: number): IntegerMatrix & { readonly entries: bigint[] } {
  return { rows, columns, entries: new Array<bigint>(rows * columns).fill(0n) }
}

export function identity(rows: number, columns = rows): IntegerMatrix {
  const result = zeros(rows, columns)
  for (let i = 0; i < Math.min(rows, columns); i++) result.entries[i * columns + i] = 1n
  return result
}

export function transpose({ rows, columns, entries }: IntegerMatrix): IntegerMatrix {
  const result = zeros(columns, rows)
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) result.entries[j * rows + i] = entries[i * columns + j]
  return result
}

/** [A B ...], for one or more blocks. */
export function beside(...blocks: IntegerMatrix[]): IntegerMatrix {
  const width = blocks.reduce((count, { columns }) => count + columns, 0)
  const result = zeros(blocks[0].rows, width)
  let left = 0
  for (const { rows, columns, entries } of blocks) {
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) result.entries[i * width + left + j] = entries[i * columns + j]
    left += columns
  }
  return result
}

export function selectColumns(M: IntegerMatrix, columns: readonly number[]): IntegerMatrix {
  return tabulate(M.rows, columns.length, (i, j) => M.entries[i * M.columns + columns[j]])
}

/** The bit length of the entry of greatest magnitude. */
export function longestBits(entries: readonly bigint[]): number {
  let [least, most] = [0n, 0n]
  for (const entry of entries) {
    if (entry > most) most = entry
    else if (entry < least) least = entry
  }
  return bitLength(absolute(least) | most)
}

/**
 * A number b such that every minor of M of at most the given order is below 2^b in magnitude. By Hadamard's
 * inequality a minor is at most the product of the lengths of its rows, and likewise of its columns.
 */
export function minorBits(M: IntegerMatrix, order: number): number {
  const count = Math.min(order, M.rows, M.columns)
  const longestTogether = (lengths: number[]): number =>
    lengths
      .sort((a, b) => b - a)
      .slice(0, count)
      .reduce((sum, bits) => sum + bits, 0)
  const [ofRows, ofColumns] = squaredLengths(M)
  const byRows = ofRows.map((squares, i) => lengthBits(squares, M, i * M.columns, 1, M.columns))
  const byColumns = ofColumns.map((squares, j) => lengthBits(squares, M, j, M.columns, M.rows))
  // The extra bit covers all rounding in the logarithms.
  return Math.min(longestTogether(byRows), longestTogether(byColumns)) + 1
}

function squaredLengths({ rows, columns, entries }: IntegerMatrix): [ofRows: number[], ofColumns: number[]] {
  const doubles = toDoubles(entries)
  const [ofRows, ofColumns] = [new Float64Array(rows), new Float64Array(columns)]
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const entry = doubles[i * columns + j]
      ofRows[i] += entry * entry
      ofColumns[j] += entry * entry
    }
  }
  return [[...ofRows], [...ofColumns]]
}

/** log2 of the Euclidean length of a row or column, taken as at least 1, and overestimated if its square overflows. */
function lengthBits(squares: number, { entries }: IntegerMatrix, first: number, stride: number, count: number): number {
  if (squares < Infinity) return Math.log2(Math.max(1, squares)) / 2
  return longestBits(range(count).map((k) => entries[first + k * stride])) + Math.log2(count) / 2
}
