/** Exact elimination on integer rows that hold their nonzero entries only. */
import { absolute, integerGcd } from '../algebra/integers'
import { cheapest } from '../core/arrays'
import type { IntegerMatrix } from './modular'

/** The nonzero entries by column. */
export type SparseRow = Map<number, bigint>

export function sparseRows({ rows, columns, entries }: IntegerMatrix): SparseRow[] {
  return Array.from({ length: rows }, (_, i) => {
    const row: SparseRow = new Map()
    for (let j = 0; j < columns; j++) if (entries[i * columns + j] !== 0n) row.set(j, entries[i * columns + j])
    return row
  })
}

/** The first columns of the rows as a dense matrix. */
export function denseRows(rows: readonly SparseRow[], columns: number): IntegerMatrix {
  const entries = new Array<bigint>(rows.length * columns).fill(0n)
  rows.forEach((row, i) => row.forEach((entry, j) => j < columns && (entries[i * columns + j] = entry)))
  return { rows: rows.length, columns, entries }
}

/** The columns of a row that are tried as its pivot. */
const CANDIDATES = 6

/** Longer entries mean that the modular kernels are the faster way. */
const LARGEST_ENTRY = 1n << 512n

/**
 * Fraction-free elimination. Only the first `width` columns take pivots. It gives up once it has
 * changed `budget` entries or meets a very long one, so that fill-in costs no more than the dense way would.
 */
export class SparseElimination {
  /** Each is zero at the pivots of those before it. */
  readonly kept: SparseRow[] = []
  private readonly pivots: number[] = []

  constructor(
    private readonly width: number,
    private budget: number,
  ) {}

  /** Reduces the rows in place, and returns those whose first `width` entries vanish; undefined if it gives up. */
  insert(rows: readonly SparseRow[]): SparseRow[] | undefined {
    const open = new Set(rows)
    const holders = (column: number): SparseRow[] => [...open].filter((row) => row.has(column))
    const clear = (source: SparseRow, column: number): boolean =>
      holders(column).every((row) => this.cancel(row, source, column))
    if (!this.kept.every((row, k) => clear(row, this.pivots[k]))) return undefined

    const dependent: SparseRow[] = []
    while (open.size > 0) {
      // The shortest row and its rarest column make for little fill-in.
      const row = cheapest(open, ({ size }) => size)!
      open.delete(row)
      const columns = [...row.keys()].filter((column) => column < this.width)
      const pivot = cheapest(columns.slice(0, CANDIDATES), (column) => holders(column).length)
      if (pivot === undefined) {
        dependent.push(row)
        continue
      }
      this.kept.push(row)
      this.pivots.push(pivot)
      if (!clear(row, pivot)) return undefined
    }
    return dependent
  }

  private cancel(row: SparseRow, other: SparseRow, column: number): boolean {
    const common = integerGcd(row.get(column)!, other.get(column)!)
    const [own, factor] = [other.get(column)! / common, row.get(column)! / common]
    if (own !== 1n) for (const [j, entry] of row) row.set(j, entry * own)
    for (const [j, entry] of other) {
      const difference = (row.get(j) ?? 0n) - factor * entry
      if (difference === 0n) row.delete(j)
      else row.set(j, difference)
    }
    let content = 0n
    for (const entry of row.values()) if ((content = integerGcd(content, entry)) === 1n) break
    if (content > 1n) for (const [j, entry] of row) row.set(j, entry / content)
    this.budget -= row.size + other.size
    return this.budget >= 0 && absolute(own) < LARGEST_ENTRY && absolute(factor) < LARGEST_ENTRY
  }
}
