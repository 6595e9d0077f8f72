import type { Sign } from '../core/truth'
import { checkpoint } from '../core/time-budget'

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n
}

export function signOfInteger(n: bigint): Sign {
  return n < 0n ? -1 : n > 0n ? 1 : 0
}

/** The number of binary digits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  const magnitude = absolute(n)
  if (magnitude <= 0xffffffffn) return 32 - Math.clz32(Number(magnitude))
  const nearest = Number(magnitude)
  if (nearest < Infinity) {
    const dropped = Math.floor(Math.log2(nearest)) - 16
    return dropped + 32 - Math.clz32(Number(magnitude >> BigInt(dropped)))
  }
  const hex = magnitude.toString(16)
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16))
}

const LEADING_BITS = 50
/** Below this, the floor of a quotient of doubles is exact. */
const WORD = 1n << 52n

/**
 * The nonnegative greatest common divisor. Large operands take many Euclidean steps at once on their leading
 * bits (D. H. Lehmer, Euclid's algorithm for large numbers, 1938).
 */
export function integerGcd(first: bigint, second: bigint): bigint {
  checkpoint()
  if (first === 1n || second === 1n) return 1n
  let a = absolute(first)
  let b = absolute(second)
  if (a < b) [a, b] = [b, a]
  let bits = b >= WORD ? bitLength(a) : 0
  while (b >= WORD) {
    // a only shrinks, so its length is found from the previous one without reading all of it.
    let top = 0
    while (top === 0) {
      bits = Math.max(0, bits - LEADING_BITS)
      top = Number(a >> BigInt(bits))
    }
    bits += top >= 2 ** 32 ? 64 - Math.clz32(top / 2 ** 32) : 32 - Math.clz32(top)
    const shift = BigInt(bits - LEADING_BITS)
    const [p, q, r, s] = leadingCofactors(Number(a >> shift), Number(b >> shift))
    if (q === 0) [a, b] = [b, a % b]
    else [a, b] = [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b]
  }
  if (b === 0n) return a
  const gcd = wordGcd(Number(b), Number(a < WORD ? a : a % b))
  return gcd === 1 ? 1n : BigInt(gcd)
}

/** The operator % is slow on doubles. */
function wordGcd(x: number, y: number): number {
  while (y !== 0) {
    const rest = x - y * Math.floor(x / y)
    x = y
    y = rest
  }
  return x
}

/** The matrix [p q; r s] of the Euclidean steps that the leading bits x and y determine. */
function leadingCofactors(x: number, y: number): [number, number, number, number] {
  let [p, q, r, s] = [1, 0, 0, 1]
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r))
    if (quotient !== Math.floor((x + q) / (y + s))) break
    const nextR = p - quotient * r
    const nextS = q - quotient * s
    const nextY = x - quotient * y
    p = r
    q = s
    x = y
    r = nextR
    s = nextS
    y = nextY
  }
  return [p, q, r, s]
}

export function integerLcm(a: bigint, b: bigint): bigint {
  return a === b ? absolute(a) : absolute((a / integerGcd(a, b)) * b)
}

/** The largest integer not above a / b, for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b
  return a < 0n && quotient * b !== a ? quotient - 1n : quotient
}

/** The largest r with r^degree <= n, for n >= 0, by Newton's method from above. */
export function integerRoot(n: bigint, degree: number): bigint {
  if (n < 2n) return n
  const k = BigInt(degree)
  const half = BigInt(Math.floor(bitLength(n) / (2 * degree)))
  let root = half < 16n ? 1n << (2n * half + 2n) : (integerRoot(n >> (k * half), degree) + 1n) << half
  for (;;) {
    const next = ((k - 1n) * root + n / root ** (k - 1n)) / k
    if (next >= root) return root
    root = next
  }
}

const LARGEST_TRIAL_DIVISOR = 1n << 16n

/** The primes up to 2^16 in n > 0 with their exponents, and then what is left of n, unless that is 1. */
export function smallPrimeFactors(n: bigint): [factor: bigint, exponent: bigint][] {
  const factors: [bigint, bigint][] = []
  let rest = n
  for (
    let divisor = 2n;
    divisor <= LARGEST_TRIAL_DIVISOR && divisor * divisor <= rest;
    divisor += divisor === 2n ? 1n : 2n
  ) {
    const [exponent, cofactor] = dividedOut(rest, divisor)
    if (exponent > 0n) factors.push([divisor, exponent])
    rest = cofactor
  }
  return rest === 1n ? factors : [...factors, [rest, 1n]]
}

/** The e and m with n = divisor^e * m and m not a multiple of the divisor. */
function dividedOut(n: bigint, divisor: bigint): [bigint, bigint] {
  if (n % divisor !== 0n) return [0n, n]
  const [pairs, rest] = dividedOut(n, divisor * divisor)
  return rest % divisor === 0n ? [2n * pairs + 1n, rest / divisor] : [2n * pairs, rest]
}
