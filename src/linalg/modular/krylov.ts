import { inverseModulo } from '../../algebra/primes'
import { Elimination } from './elimination'
import type { IntegerMatrix } from './integer-matrix'
import { primeSequence, reduce, residuesModulo } from './residues'
import { Rows, RowSum } from './rows'

/** The rank of [B, AB, A^2 B, ...] modulo one prime, which is never above the true rank. */
export function modularKrylovLowerBound(A: IntegerMatrix, B: IntegerMatrix): number {
  const n = A.rows
  const p = primeSequence().next().value
  const map = new RowSum(Rows.of(n, n, transposedResidues(A, p)), p)
  const inputs = transposedResidues(B, p)
  const span = new Elimination(p, n, n)
  for (let j = 0; j < B.columns && span.rank < n; j++) {
    span.load(inputs, j)
    while (span.insert()) span.candidate.set(map.combine(span.kept.data, (span.rank - 1) * n))
  }
  return span.rank
}

function transposedResidues({ rows, columns, entries }: IntegerMatrix, p: number): Float64Array {
  const [residues, transposed] = [residuesModulo(entries, p), new Float64Array(entries.length)]
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) transposed[j * rows + i] = residues[i * columns + j]
  return transposed
}

/**
 * factor det(sI - M) modulo p, constant term first, by Krylov's method in about n^3 products. A row [v f(M), f]
 * carries the coefficients of f along, so when v, vM, vM^2, ... become dependent, f is the characteristic polynomial
 * on their span. The next chain works modulo that span and starts from f in place of 1, which multiplies them up.
 */
export function characteristicImage(M: Rows, factor: number, p: number): Float64Array {
  const n = M.count
  const map = new RowSum(M, p)
  const span = new Elimination(p, n, 2 * n + 1, n)
  const { candidate, pivots } = span
  const { data, width } = span.kept
  candidate[n] = 1
  for (let column = 0; column < n; column++) {
    if (pivots.includes(column)) continue
    const chainStart = span.rank
    candidate[column] = 1
    while (span.insert()) {
      const last = (span.rank - 1) * width
      candidate.set(map.combine(data, last))
      candidate[n] = 0
      for (let power = 0; power < span.rank; power++) candidate[n + 1 + power] = data[last + n + power]
    }
    for (let k = chainStart; k < span.rank; k++) {
      data.fill(0, k * width + n, (k + 1) * width)
      span.kept.measure(k)
    }
  }
  const scale = reduce(factor * inverseModulo(candidate[2 * n], p), p)
  return candidate.slice(n).map((coefficient) => reduce(coefficient * scale, p))
}
