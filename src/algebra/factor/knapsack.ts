/** Which modular factors belong together (M. van Hoeij, Factoring polynomials and the knapsack problem, 2002). */
import { range } from '../../core/arrays'
import { floorDivide } from '../integers'
import { type Coefficients, divideModulo, type LiftedFactors, multiplyModulo } from './hensel'
import { dot, shortSublattice } from './lattice'

/**
 * Partitions of the modular factors, in each of which every true factor of f is a union of parts.
 *
 * The map g -> f g' / g turns products into sums, and a true factor into a polynomial with small coefficients. So the
 * 0-1 vector of a true factor makes the leading `bits` binary digits of each coefficient cancel, and is short in a
 * lattice that takes in one coefficient after another. The modulus must exceed 2^bits times those small coefficients.
 */
export function* candidatePartitions(
  f: Coefficients,
  { factors, modulus }: LiftedFactors,
  bits: number,
): Generator<number[][]> {
  const count = factors.length
  const scale = 1n << BigInt(bits)
  const images = factors.map((g) => {
    const derivative = g.slice(1).map((c, k) => c * BigInt(k + 1))
    return multiplyModulo(divideModulo(f, g, modulus).quotient, derivative, modulus)
  })
  // The weight is at least the error that rounding leaves in one coefficient of a true factor.
  const weight = BigInt(Math.ceil(count / 2) + 1)
  let rows = range(count).map((i) => range(count).map((j) => (i === j ? weight : 0n)))
  for (const place of outsideIn(f.length - 2)) {
    const digits = images.map((image) => floorDivide(2n * scale * image[place] + modulus, 2n * modulus))
    const extended = rows.map((row) => [...row, (dot(digits, row) / weight) % scale])
    const wrap = [...rows[0].map(() => 0n), scale]
    rows = shortSublattice([wrap, ...extended], BigInt(wrap.length) * weight ** 2n)
    const parts = equalColumns(rows, count)
    if (parts.length <= rows.length) yield parts
  }
}

function outsideIn(count: number): number[] {
  return range(count).map((k) => (k % 2 === 0 ? count - 1 - k / 2 : (k - 1) / 2))
}

function equalColumns(rows: readonly (readonly bigint[])[], count: number): number[][] {
  const parts = new Map<string, number[]>()
  for (const column of range(count)) {
    const key = rows.map((row) => row[column]).join()
    parts.set(key, [...(parts.get(key) ?? []), column])
  }
  return [...parts.values()]
}
