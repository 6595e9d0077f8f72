/** Newton's identities between the coefficients of a polynomial and the power sums of its roots. */
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import type { IntegerPolynomial } from './integer-polynomial'

/** For k < count, the sum of (lead * root)^k over all roots, where lead is the last of the coefficients. */
export function scaledPowerSums(coefficients: readonly Polynomial[], count: number): Polynomial[] {
  const n = coefficients.length - 1
  const monic = coefficients.toReversed().map((c, k) => (k === 0 ? 1n : P.multiply(c, P.power(coefficients[n], k - 1))))
  const sums: Polynomial[] = [BigInt(n)]
  for (let k = 1; k < count; k++) {
    let total = k <= n ? P.multiply(monic[k], BigInt(k)) : 0n
    for (let j = 1; j < k && j <= n; j++) total = P.add(total, P.multiply(monic[j], sums[k - j]))
    sums.push(P.negate(total))
  }
  return sums
}

/** The monic polynomial whose roots are lead * (x_j + x_k) for j <= k, where x runs over the roots of p. */
export function pairSumPolynomial(p: IntegerPolynomial): bigint[] {
  const degree = (p.length * (p.length - 1)) / 2
  const single = scaledPowerSums(p, degree + 1) as bigint[]
  const paired = single.map((sum, k) => {
    let [total, binomial] = [sum << BigInt(k), 1n]
    for (let j = 0; j <= k; j++) {
      total += binomial * single[j] * single[k - j]
      binomial = (binomial * BigInt(k - j)) / BigInt(j + 1)
    }
    return total / 2n
  })
  const descending = [1n]
  for (let k = 1; k <= degree; k++) {
    descending.push(-descending.reduce((total, c, j) => total + c * paired[k - j], 0n) / BigInt(k))
  }
  return descending.reverse()
}
