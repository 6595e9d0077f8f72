/** Trial division; meant for word-sized n. */
export function isPrime(n: number): boolean {
  if (n < 4) return n > 1
  if (n % 2 === 0) return false
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) if (n % divisor === 0) return false
  return true
}

/** The inverse of a modulo the prime p, in 1..p-1. a is any integer that p does not divide. */
export function inverseModulo(a: number, p: number): number {
  let [remainder, next] = [p, ((a % p) + p) % p]
  let [cofactor, nextCofactor] = [0, 1]
  while (next !== 0) {
    const quotient = Math.floor(remainder / next)
    const rest = remainder - quotient * next
    const restCofactor = cofactor - quotient * nextCofactor
    remainder = next
    next = rest
    cofactor = nextCofactor
    nextCofactor = restCofactor
  }
  return cofactor < 0 ? cofactor + p : cofactor
}
