import { absolute, bitLength } from '../../algebra/integers'
import { range } from '../../core/arrays'

export interface IntegerMatrix {
  readonly rows: number
  readonly columns: number
  /** Row after row. */
  readonly entries: readonly bigint[]
}

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => bigint): IntegerMatrix {
  const entries: bigint[] = []
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) entries.push(entry(i, j))
  return { rows, columns, entries }
}

export function identity(n: number): IntegerMatrix {
  return tabulate(n, n, (i, j) => (i === j ? 1n : 0n))
}

export function transpose(M: IntegerMatrix): IntegerMatrix {
  return tabulate(M.columns, M.rows, (i, j) => M.entries[j * M.columns + i])
}

/** [A B]. */
export function beside(A: IntegerMatrix, B: IntegerMatrix): IntegerMatrix {
  return tabulate(A.rows, A.columns + B.columns, (i, j) =>
    j < A.columns ? A.entries[i * A.columns + j] : B.entries[i * B.columns + j - A.columns],
  )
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
  const byRows = longestTogether(range(M.rows).map((i) => lengthBits(M, i * M.columns, 1, M.columns)))
  const byColumns = longestTogether(range(M.columns).map((j) => lengthBits(M, j, M.columns, M.rows)))
  // The extra bit covers all rounding in the logarithms.
  return Math.min(byRows, byColumns) + 1
}

/** log2 of the Euclidean length of a row or column, taken as at least 1, and overestimated if it overflows. */
function lengthBits({ entries }: IntegerMatrix, first: number, stride: number, count: number): number {
  let squares = 0
  for (let k = 0; k < count; k++) {
    const entry = entries[first + k * stride]
    if (entry !== 0n) squares += Number(entry) ** 2
  }
  if (squares < Infinity) return Math.log2(Math.max(1, squares)) / 2
  return longestBits(range(count).map((k) => entries[first + k * stride])) + Math.log2(count) / 2
}
