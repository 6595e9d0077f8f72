/** Linear equations to a given number of bits, where the exact solution would be far longer than is needed. */
import { absolute } from '../algebra/integers'
import { range } from '../core/arrays'
import { beside } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'

/**
 * The X with A X = B, for rationals, by elimination with row pivoting on multiples of 2^-bits times the largest entry of A.
 * Surplus equations are taken to follow from the others. Undefined if a pivot vanishes at that precision.
 */
export function solveToBits(A: Matrix, B: Matrix, bits: number): Matrix | undefined {
  const { entries, columns: width } = beside(A, B).integers!
  const [n, shift] = [A.columns, BigInt(bits)]
  const largest = range(A.rows)
    .flatMap((i) => entries.slice(i * width, i * width + n))
    .reduce((most, x) => (absolute(x) > most ? absolute(x) : most), 1n)
  const rows = range(A.rows).map((i) => entries.slice(i * width, (i + 1) * width).map((x) => (x << shift) / largest))
  for (let k = 0; k < n; k++) {
    let pivot = k
    for (let i = k + 1; i < rows.length; i++) if (absolute(rows[i][k]) > absolute(rows[pivot][k])) pivot = i
    const lead = rows[pivot][k]
    if (lead === 0n) return undefined
    const row = rows[pivot].map((x) => (x << shift) / lead)
    ;[rows[pivot], rows[k]] = [rows[k], row]
    for (const other of rows) {
      const factor = other[k]
      if (other !== row && factor !== 0n) for (let j = k + 1; j < width; j++) other[j] -= (factor * row[j]) >> shift
    }
  }
  const solution = rows.slice(0, n).flatMap((row) => row.slice(n))
  return Matrix.ofIntegers({ rows: n, columns: B.columns, entries: solution }, 1n << shift)
}
