import { suitsModularKernels } from '../linalg/dispatch'
import { rankLowerBound } from '../linalg/modular'
import { denseRows, SparseElimination, type SparseRow, sparseRows } from '../linalg/sparse'
import { type Pencil, refuseSingularPencil } from './pencil'

/** A pencil is sparse if at most one entry in so many is nonzero. */
const SPARSITY = 10

/**
 * The index of a square, sparse, rational pencil, as the number of shuffles in one sparse elimination of [E | A].
 * Undefined for other pencils, and where the rows fill in.
 */
export function sparseIndex({ E, A }: Pencil): number | undefined {
  if (!suitsModularKernels(E) || !A.integers) return undefined
  const n = E.rows
  // E and A may each be scaled by its own denominator, which changes no Jordan block.
  const [left, right] = [E.integers!, A.integers].map(sparseRows)
  if ([...left, ...right].reduce((count, row) => count + row.size, 0) * SPARSITY > 2 * n * n) return undefined

  const elimination = new SparseElimination(n, n * n)
  let pending = left.map((row, i): SparseRow => new Map([...row, ...shifted(right[i], n)]))
  for (let index = 0, shuffled = 0; ; index++) {
    // The last elimination, which fills in most, is not needed: full rank modulo a prime is full rank.
    if (rankLowerBound(denseRows([...elimination.kept, ...pending], n)) === n) return index
    const dependent = elimination.insert(pending)
    if (!dependent) return undefined
    if (dependent.length === 0) return index
    // Each shuffled row raises the degree of the determinant by one.
    shuffled += dependent.length
    if (shuffled > n || dependent.some((row) => row.size === 0)) refuseSingularPencil()
    pending = dependent.map((row) => shifted(row, -n))
  }
}

function shifted(row: SparseRow, offset: number): SparseRow {
  return new Map([...row].map(([column, entry]) => [column + offset, entry]))
}
