import { inverseModulo } from '../../algebra/primes'
import { complement, range } from '../../core/arrays'
import { checkpoint } from '../../core/time-budget'
import { reduce } from './residues'
import { Rows, RowSum } from './rows'

/**
 * Gaussian elimination modulo p, one row at a time. Each kept row begins with a 1, its pivot, and is zero at the
 * pivots of the rows kept before it. Only the first `pivotWidth` columns take pivots; the others are carried along.
 */
export class Elimination {
  /** The pivot column of each kept row. */
  readonly pivots: number[] = []
  readonly kept: Rows
  /** The row to insert next. A dependent row is left here, reduced by the kept rows. */
  readonly candidate: Float64Array
  private readonly sum: RowSum
  private pivotProduct = 1

  constructor(
    readonly p: number,
    height: number,
    width: number,
    private readonly pivotWidth = width,
  ) {
    this.kept = new Rows(height, width)
    this.sum = new RowSum(this.kept, p)
    this.candidate = this.sum.values
  }

  get rank(): number {
    return this.pivots.length
  }

  /** Makes row i of a matrix of the same width the candidate. */
  load(residues: Float64Array, i: number): void {
    const { candidate } = this
    for (let j = 0; j < candidate.length; j++) candidate[j] = residues[i * candidate.length + j]
  }

  /** Keeps the candidate if it is independent of the kept rows, and says whether it was. */
  insert(): boolean {
    const { p, pivots, sum, candidate, rank } = this
    for (let k = 0; k < rank; k++) {
      const entry = sum.at(pivots[k])
      if (entry !== 0) sum.add(k, -reduce(entry, p))
    }
    sum.settle()
    let pivot = 0
    while (pivot < this.pivotWidth && candidate[pivot] === 0) pivot++
    if (pivot === this.pivotWidth) return false
    const { data, width } = this.kept
    const scale = reduce(inverseModulo(candidate[pivot], p), p)
    for (let j = pivot; j < width; j++) data[rank * width + j] = reduce(candidate[j] * scale, p)
    this.kept.measure(rank)
    this.pivotProduct = reduce(this.pivotProduct * candidate[pivot], p)
    pivots.push(pivot)
    return true
  }

  /** The minor of the independent rows, as they were given, on the pivot columns. */
  minor(): number {
    const { pivots } = this
    let inversions = 0
    for (let i = 0; i < pivots.length; i++) for (let j = 0; j < i; j++) if (pivots[j] > pivots[i]) inversions++
    return inversions % 2 === 0 ? this.pivotProduct : -this.pivotProduct
  }

  /** The columns without a pivot in the reduced row echelon form, by back substitution. */
  freeColumns(): Rows {
    const { pivots, rank } = this
    const { data, width } = this.kept
    const free = complement(pivots, width)
    const places = new Int32Array(rank)
    range(rank)
      .sort((a, b) => pivots[a] - pivots[b])
      .forEach((k, place) => (places[k] = place))
    const solved = new Rows(rank, free.length)
    const sum = new RowSum(solved, this.p)
    for (let k = rank - 1; k >= 0; k--) {
      for (let j = 0; j < free.length; j++) sum.values[j] = data[k * width + free[j]]
      for (let later = k + 1; later < rank; later++) sum.add(places[later], -data[k * width + pivots[later]])
      solved.data.set(sum.settle(), places[k] * free.length)
      solved.measure(places[k])
    }
    return solved
  }
}

/** Eliminates a whole matrix of residues, and lists the rows that are independent of those above them. */
export function eliminate(
  { rows, columns }: { rows: number; columns: number },
  residues: Float64Array,
  p: number,
): { elimination: Elimination; independentRows: number[] } {
  checkpoint()
  const elimination = new Elimination(p, Math.min(rows, columns), columns)
  const independentRows: number[] = []
  for (let i = 0; i < rows && elimination.rank < columns; i++) {
    elimination.load(residues, i)
    if (elimination.insert()) independentRows.push(i)
  }
  return { elimination, independentRows }
}
