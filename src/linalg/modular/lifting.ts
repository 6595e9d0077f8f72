import { checkpoint } from '../../core/time-budget'
import { bitLength } from '../../algebra/integers'
import { eliminate } from './elimination'
import { beside, identity, type IntegerMatrix, longestBits, minorBits, tabulate, transpose } from './integer-matrix'
import { shortFraction } from './reconstruction'
import { PRIME_BITS, primeSequence, reduce, reducer, toDoubles } from './residues'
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
  const augmented = beside(M, identity(n))
  const { elimination } = eliminate(augmented, reducer(augmented.entries)(p), p)
  if (elimination.pivots.some((pivot) => pivot >= n)) return undefined
  const divide = new RowSum(elimination.freeColumns(), p)
  const multiply = new RowSum(Rows.of(n, n, toDoubles(M.entries)))
  let residual = b
  let [sum, modulus] = [0n, 1n]
  for (; modulus <= least; modulus *= BigInt(p)) {
    checkpoint()
    const digits = divide.combine(
      residual.map((entry) => reduce(entry, p)),
      0,
    )
    const explained = multiply.combine(digits, 0)
    residual = residual.map((entry, j) => (entry - explained[j]) / p)
    sum += modulus * BigInt(digits.reduce((total, digit) => total + digit, 0))
  }
  return { sum: sum % modulus, modulus }
}
