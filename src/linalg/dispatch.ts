/** The choice between the fraction-free and the multi-modular algorithms. */
import { integerGcd } from '../algebra/integers'
import type { Matrix } from './matrix'
import type { IntegerMatrix } from './modular'

/** Below this many rows or columns, reducing and reconstructing costs more than working with the integers. */
const LEAST_MODULAR_SIZE = 12

export function suitsModularKernels(matrix: Matrix): boolean {
  return matrix.integers !== undefined && Math.min(matrix.rows, matrix.columns) >= LEAST_MODULAR_SIZE
}

/**
 * A rational matrix with each row multiplied by its own least denominator, and those factors. The bounds of the
 * kernels then do not pay in every row for a denominator that only one row has.
 */
export function integerRows(matrix: Matrix): { integers: IntegerMatrix; factors: bigint[] } {
  const { rows, columns, entries, denominator } = matrix.integers!
  if (denominator === 1n) return { integers: matrix.integers!, factors: new Array<bigint>(rows).fill(1n) }
  const scaled = entries.slice()
  const factors: bigint[] = []
  for (let start = 0; factors.length < rows; start += columns) {
    let common = denominator
    for (let k = start; k < start + columns && common !== 1n; k++) common = integerGcd(common, entries[k] % common)
    for (let k = start; k < start + columns && common !== 1n; k++) scaled[k] /= common
    factors.push(denominator / common)
  }
  return { integers: { rows, columns, entries: scaled }, factors }
}
