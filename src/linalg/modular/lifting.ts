import { checkpoint } from '../../core/time-budget'
import { bitLength } from '../../algebra/integers'
import { Elimination } from './elimination'
import { beside, type IntegerMatrix, longestBits, minorBits, tabulate, transpose } from './integer-matrix'
import { shortFraction } from './reconstruction'
import { PRIME_BITS, primeSequence, reduce, toDoubles } from './residues'
import { Rows, RowSum } from './rows'

/** Below this order the primes that lifting saves cost less than it does. */
const LEAST_ORDER = 32

/**
 * A positive divisor of det M, usually most of it: by Cramer's rule, the denominator of the sum of the entries of x,
 * where x M = b (J. Abbott, M. Bronstein and T. Mulders, Fast deterministic computation of determinants of dense
 * matrices, 1999). It is 1 where lifting does not pay, does not fit in doubles, or meets a singular image.
 */
export function determinantDivisor(M: IntegerMatrix): bigint {
  const n = M.rows
  if (n < LEAST_ORDER) return 1n
  const orderBits = bitLength(BigInt(n))
  if (longestBits(M.entries) + PRIME_BITS + orderBits > 53) return 1n
  // Any b gives a divisor; one without a pattern tends to give a large one.
  const b = tabulate(n, 1, (i) => BigInt(((i * i * i + 7) % 101) - 50))
  const minors = Math.ceil(minorBits(beside(transpose(M), b), n))
  const [topBound, bottomBound] = [1n << BigInt(minors + orderBits), 1n << BigInt(minors)]
  // Modulo more than twice the product of its bounds a fraction is unique, and is found in lowest terms.
  const lifted = liftSum(M, toDoubles(b.entries), 2n * topBound * bottomBound)
  return (lifted && shortFraction(lifted.sum, lifted.modulus, topBound, bottomBound)?.[1]) ?? 1n
}

/**
 * The sum of the entries of x, where x M = b, modulo a power of p above `least`, one digit at a time (J. D. Dixon,
 * Exact solution of linear equations using p-adic expansions, 1982). Undefined if M is singular modulo p.
 */
function liftSum(M: IntegerMatrix, b: Float64Array, least: bigint): { sum: bigint; modulus: bigint } | undefined {
  const n = M.rows
  const p = primeSequence().next().value
  const entries = toDoubles(M.entries)
  const elimination = new Elimination(p, n, 2 * n, n)
  for (let i = 0; i < n; i++) {
    const row = elimination.candidate.fill(0)
    for (let j = 0; j < n; j++) row[j] = reduce(entries[i * n + j], p)
    row[n + i] = 1
    if (!elimination.insert()) return undefined
  }
  const divide = new RowSum(elimination.freeColumns(), p)
  const multiply = new RowSum(Rows.of(n, n, entries))
  const [residual, reduced] = [b.slice(), new Float64Array(n)]
  let [sum, modulus] = [0n, 1n]
  for (; modulus <= least; modulus *= BigInt(p)) {
    checkpoint()
    for (let j = 0; j < n; j++) reduced[j] = reduce(residual[j], p)
    const digits = divide.combine(reduced, 0)
    const explained = multiply.combine(digits, 0)
    let total = 0
    for (let j = 0; j < n; j++) {
      residual[j] = (residual[j] - explained[j]) / p
      total += digits[j]
    }
    sum += modulus * BigInt(total)
  }
  return { sum: sum % modulus, modulus }
}
