/** Polynomials modulo a power of a prime, and the lifting of a factorization to them. */
import { range } from '../../core/arrays'
import { bitLength } from '../integers'
import { inverseModulo } from '../primes'
import * as F from './prime-field'
import type { Residues } from './prime-field'

/** Integer coefficients, the constant term first. */
export type Coefficients = readonly bigint[]

/** f = lead(f) * product of the monic factors, modulo the modulus. */
export interface LiftedFactors {
  readonly factors: readonly Coefficients[]
  readonly modulus: bigint
}

/** The residue of least absolute value. */
export function balanced(value: bigint, modulus: bigint): bigint {
  const residue = value % modulus
  return 2n * residue > modulus ? residue - modulus : -2n * residue > modulus ? residue + modulus : residue
}

export function multiplyModulo(a: Coefficients, b: Coefficients, modulus: bigint): Coefficients {
  const products = new Array<bigint>(Math.max(0, a.length + b.length - 1)).fill(0n)
  for (let j = 0; j < a.length; j++) for (let k = 0; k < b.length; k++) products[j + k] += a[j] * b[k]
  return products.map((c) => balanced(c, modulus))
}

/** Division by a monic b. */
export function divideModulo(
  a: Coefficients,
  b: Coefficients,
  modulus: bigint,
): { quotient: Coefficients; remainder: Coefficients } {
  const degree = b.length - 1
  const rest = a.slice()
  const digits: bigint[] = []
  while (rest.length > degree) {
    const digit = rest.pop()! % modulus
    const shift = rest.length - degree
    for (let k = 0; k < degree; k++) rest[shift + k] -= digit * b[k]
    digits.push(digit)
  }
  return { quotient: digits.reverse(), remainder: rest.map((c) => c % modulus) }
}

function addMultiple(a: Coefficients, multiple: bigint, b: Coefficients): Coefficients {
  return range(Math.max(a.length, b.length)).map((k) => (a[k] ?? 0n) + multiple * (b[k] ?? 0n))
}

/**
 * Lifts the coprime monic factors of f modulo p to a modulus above 2^bits, by halves and with a precision that doubles
 * at each step (H. Zassenhaus, On Hensel factorization I, 1969).
 */
export function liftFactors(f: Coefficients, factors: readonly Residues[], p: number, bits: number): LiftedFactors {
  const moduli: bigint[] = []
  for (let k = Math.ceil((bits + 1) / Math.log2(p)); k > 1; k = Math.ceil(k / 2)) moduli.unshift(BigInt(p) ** BigInt(k))
  const modulus = moduli.at(-1) ?? BigInt(p)
  const lift = (product: Coefficients, parts: readonly Residues[]): Coefficients[] => {
    if (parts.length === 1) return [product]
    const halves = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)]
    const [g, h] = halves.map((half) => half.reduce((a, b) => F.multiply(a, b, p)))
    const lifted = liftDivisor(product, g, F.inverse(h, g, p), moduli)
    return [...lift(lifted, halves[0]), ...lift(divideModulo(product, lifted, modulus).quotient, halves[1])]
  }
  return { factors: lift(multiplyModulo(f, [liftInverse(f.at(-1)!, p, modulus)], modulus), factors), modulus }
}

function liftInverse(value: bigint, p: number, modulus: bigint): bigint {
  let inverse = BigInt(inverseModulo(Number(value % BigInt(p)), p))
  for (let digits = 1; digits < bitLength(modulus); digits *= 2) inverse = (inverse * (2n - value * inverse)) % modulus
  return inverse
}

/** Newton's method on a monic divisor g of f, together with the inverse of f / g modulo g. */
function liftDivisor(
  f: Coefficients,
  divisor: Residues,
  cofactorInverse: Residues,
  moduli: readonly bigint[],
): Coefficients {
  let [g, inverse]: Coefficients[] = [divisor.map(BigInt), cofactorInverse.map(BigInt)]
  moduli.forEach((modulus, step) => {
    const times = (a: Coefficients, b: Coefficients, m: bigint): Coefficients =>
      divideModulo(multiplyModulo(a, b, m), g, m).remainder
    const { quotient, remainder } = divideModulo(f, g, modulus)
    if (step > 0) {
      const known = moduli[step - 1]
      inverse = times(inverse, addMultiple([2n], -1n, times(inverse, quotient, known)), known)
    }
    g = addMultiple(g, 1n, times(inverse, remainder, modulus))
  })
  return g
}
