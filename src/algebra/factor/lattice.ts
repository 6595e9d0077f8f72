import { checkpoint } from '../../core/time-budget'
import { absolute, floorDivide } from '../integers'

/**
 * A reduced basis of a sublattice that holds every vector of squared length at most `bound` in the lattice with the
 * given independent rows. The reduction (Lenstra, Lenstra and Lovász, Factoring polynomials with rational
 * coefficients, 1982) runs on integers alone, so leaving out a last row with a long orthogonal part is a proof.
 */
export function shortSublattice(basis: readonly (readonly bigint[])[], bound: bigint): bigint[][] {
  const rows = basis.map((row) => row.slice())
  const { gram, weights } = orthogonalize(rows)

  const shorten = (k: number, j: number): void => {
    if (2n * absolute(weights[k][j]) <= gram[j + 1]) return
    const multiple = floorDivide(2n * weights[k][j] + gram[j + 1], 2n * gram[j + 1])
    for (let i = 0; i < rows[k].length; i++) rows[k][i] -= multiple * rows[j][i]
    for (let i = 0; i < j; i++) weights[k][i] -= multiple * weights[j][i]
    weights[k][j] -= multiple * gram[j + 1]
  }
  const exchange = (k: number, newGram: bigint): void => {
    const weight = weights[k].pop()!
    weights[k - 1].push(weight)
    ;[rows[k - 1], rows[k], weights[k - 1], weights[k]] = [rows[k], rows[k - 1], weights[k], weights[k - 1]]
    for (let i = k + 1; i < rows.length; i++) {
      const old = weights[i][k]
      weights[i][k] = (gram[k + 1] * weights[i][k - 1] - weight * old) / gram[k]
      weights[i][k - 1] = (newGram * old + weight * weights[i][k]) / gram[k + 1]
    }
    gram[k] = newGram
  }

  for (let k = 1; k < rows.length;) {
    shorten(k, k - 1)
    const exchanged = (gram[k - 1] * gram[k + 1] + weights[k][k - 1] ** 2n) / gram[k]
    if (4n * exchanged < 3n * gram[k]) {
      exchange(k, exchanged)
      k = Math.max(1, k - 1)
    } else {
      for (let j = k - 2; j >= 0; j--) shorten(k, j)
      k++
    }
  }
  while (rows.length > 0 && gram[rows.length] > bound * gram[rows.length - 1]) rows.pop()
  return rows
}

export function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  checkpoint()
  return a.reduce((total, entry, k) => total + entry * b[k], 0n)
}

/** gram[k] is the Gram determinant of the first k rows; weights[k][j] / gram[j + 1] is a Gram-Schmidt coefficient. */
function orthogonalize(rows: readonly (readonly bigint[])[]): { gram: bigint[]; weights: bigint[][] } {
  const gram = [1n]
  const weights: bigint[][] = rows.map(() => [])
  rows.forEach((row, k) => {
    for (let j = 0; j <= k; j++) {
      let value = dot(row, rows[j])
      for (let i = 0; i < j; i++) value = (gram[i + 1] * value - weights[k][i] * weights[j][i]) / gram[i]
      ;(j < k ? weights[k] : gram).push(value)
    }
  })
  return { gram, weights }
}
