import { bitLength, floorDivide, integerGcd } from './integers'
import * as P from './polynomial'
import type { Polynomial } from './polynomial'
import { inverseModulo } from './primes'

/**
 * The greatest common divisor over the integers, with a positive first term.
 *
 * Images modulo a prime first remove every variable that the gcd cannot contain. What is left goes to evaluation at a
 * large integer (Char, Geddes and Gonnet, GCDHEU: Heuristic polynomial GCD algorithm based on integer GCD computation,
 * 1989), whose answer is proved by division, and failing that to a primitive remainder sequence.
 */
export function polynomialGcd(a: Polynomial, b: Polynomial): Polynomial {
  if (a === 0n || b === 0n) return P.withPositiveLead(a === 0n ? b : a)
  if (typeof a === 'bigint') return P.integerContent(b, a < 0n ? -a : a)
  if (typeof b === 'bigint') return polynomialGcd(b, a)
  if (P.equal(a, b)) return P.withPositiveLead(a)

  const [inA, inB] = [P.variablesOf(a), P.variablesOf(b)]
  const absent =
    inA.find((name) => !inB.includes(name)) ??
    inB.find((name) => !inA.includes(name)) ??
    inA.find((name) => imagesAreCoprime(a, b, name))
  if (absent !== undefined) return gcdOfAll([...P.coefficientsIn(a, absent), ...P.coefficientsIn(b, absent)])

  const content = integerGcd(P.integerContent(a), P.integerContent(b))
  return P.multiply(primitiveGcd(P.primitivePart(a), P.primitivePart(b), inA), content)
}

/** The gcd of any number of polynomials; 0 for none. */
export function gcdOfAll(polynomials: readonly Polynomial[]): Polynomial {
  const bySize = polynomials.map((p) => ({ p, size: P.termCount(p) })).sort((x, y) => x.size - y.size)
  let gcd: Polynomial = 0n
  for (const { p } of bySize) {
    if (gcd === 1n) break
    gcd = polynomialGcd(gcd, p)
  }
  return gcd
}

export function polynomialLcm(a: Polynomial, b: Polynomial): Polynomial {
  return P.multiply(P.divideExactly(a, polynomialGcd(a, b)), b)
}

function primitiveGcd(a: Polynomial, b: Polynomial, variables: readonly string[]): Polynomial {
  if (P.quotient(a, b) !== undefined) return b
  if (P.quotient(b, a) !== undefined) return a
  return gcdByEvaluation(a, b, variables) ?? gcdByRemainders(a, b, variables)
}

/** Below 2^26, so that a product of residues is an exact double. */
const PRIME = 67108859

/** True proves that the gcd is free of the variable: its image would divide both images and keep its degree. */
function imagesAreCoprime(a: Polynomial, b: Polynomial, name: string): boolean {
  const residues: P.Interpretation<number> = {
    integer: (value) => (Number(value % BigInt(PRIME)) + PRIME) % PRIME,
    variable: scatteredResidue,
    add: (x, y) => (x + y) % PRIME,
    multiply: (x, y) => (x * y) % PRIME,
  }
  let [f, g] = [a, b].map((p) => P.coefficientsIn(p, name).map((c) => P.evaluate(c, residues)))
  if (f.at(-1) === 0 || g.at(-1) === 0) return false
  while (g.length > 0) {
    const scale = PRIME - inverseModulo(g.at(-1)!, PRIME)
    while (f.length >= g.length) {
      const factor = (f.pop()! * scale) % PRIME
      const shift = f.length - g.length + 1
      for (let k = 0; k < g.length - 1; k++) f[shift + k] = (f[shift + k] + factor * g[k]) % PRIME
    }
    while (f.at(-1) === 0) f.pop()
    ;[f, g] = [g, f]
  }
  return f.length === 1
}

function scatteredResidue(name: string): number {
  let value = 1234567
  for (let k = 0; k < name.length; k++) value = (value + 7919 * name.charCodeAt(k)) % PRIME
  for (let k = 0; k < name.length + 2; k++) value = (value * value + name.charCodeAt(k % name.length)) % PRIME
  return value
}

const MOST_EVALUATION_BITS = 400_000

function gcdByEvaluation(a: Polynomial, b: Polynomial, variables: readonly string[]): Polynomial | undefined {
  const [heightA, heightB] = [P.height(a), P.height(b)]
  const slots = variables.reduce((count, v) => count * (1 + Math.max(P.degreeIn(a, v), P.degreeIn(b, v))), 1)
  const [name] = variables
  let point = 2n * (heightA < heightB ? heightA : heightB) + 29n
  for (let tries = 0; tries < 6; tries++, point = 37n * point + 11n) {
    if (variables.length > 1 && slots * bitLength(point) > MOST_EVALUATION_BITS) break
    const image = polynomialGcd(P.substitute(a, name, point), P.substitute(b, name, point))
    const candidate = P.primitivePart(P.fromCoefficients(name, balancedDigits(image, point)))
    if (P.quotient(a, candidate) !== undefined && P.quotient(b, candidate) !== undefined) return candidate
  }
  return undefined
}

/** The digits of every coefficient of p in the given base, each of absolute value at most base / 2. */
function balancedDigits(p: Polynomial, base: bigint): Polynomial[] {
  const digits: Polynomial[] = []
  for (let rest = p; rest !== 0n;) {
    const carried = P.mapIntegers(rest, (c) => floorDivide(c + base / 2n, base))
    digits.push(P.subtract(rest, P.multiply(carried, base)))
    rest = carried
  }
  return digits
}

function gcdByRemainders(a: Polynomial, b: Polynomial, variables: readonly string[]): Polynomial {
  const degree = (name: string): number => Math.min(P.degreeIn(a, name), P.degreeIn(b, name))
  const name = variables.reduce((best, next) => (degree(next) < degree(best) ? next : best))
  const content = (p: Polynomial): Polynomial => gcdOfAll(P.coefficientsIn(p, name))
  const [contentA, contentB] = [content(a), content(b)]
  let [f, g] = [P.divideExactly(a, contentA), P.divideExactly(b, contentB)]
  while (g !== 0n) {
    const remainder = P.pseudoRemainder(f, g, name)
    ;[f, g] = [g, remainder === 0n ? 0n : P.divideExactly(remainder, content(remainder))]
  }
  return P.withPositiveLead(P.multiply(f, polynomialGcd(contentA, contentB)))
}
