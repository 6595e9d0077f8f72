/** Polynomials modulo a prime below 2^20, where thousands of products add up exactly in a double. */
import { range } from '../../core/arrays'
import { checkpoint } from '../../core/time-budget'
import { inverseModulo } from '../primes'

/** Coefficients in 0..p-1, the constant term first and the last one nonzero. */
export type Residues = readonly number[]

function reduced(coefficients: readonly number[], p: number): Residues {
  checkpoint()
  const residues = coefficients.map((c) => c - p * Math.floor(c / p))
  while (residues.at(-1) === 0) residues.pop()
  return residues
}

export function residuesOf(f: readonly bigint[], p: number): Residues {
  const modulus = BigInt(p)
  return reduced(
    f.map((c) => Number(c % modulus)),
    p,
  )
}

export function subtract(a: Residues, b: Residues, p: number): Residues {
  return reduced(
    range(Math.max(a.length, b.length)).map((k) => (a[k] ?? 0) - (b[k] ?? 0)),
    p,
  )
}

export function multiply(a: Residues, b: Residues, p: number): Residues {
  const products = new Array<number>(a.length + b.length).fill(0)
  for (let j = 0; j < a.length; j++) for (let k = 0; k < b.length; k++) products[j + k] += a[j] * b[k]
  return reduced(products, p)
}

export function monic(a: Residues, p: number): Residues {
  return multiply(a, [inverseModulo(a.at(-1)!, p)], p)
}

export function divide(a: Residues, b: Residues, p: number): { quotient: Residues; remainder: Residues } {
  const degree = b.length - 1
  const inverse = inverseModulo(b[degree], p)
  const rest = a.slice()
  const digits: number[] = []
  while (rest.length > degree) {
    const digit = ((rest.pop()! % p) * inverse) % p
    const shift = rest.length - degree
    for (let k = 0; k < degree; k++) rest[shift + k] -= digit * b[k]
    digits.push(digit)
  }
  return { quotient: reduced(digits.reverse(), p), remainder: reduced(rest, p) }
}

/** The monic gcd of polynomials that are not both zero. */
export function gcd(a: Residues, b: Residues, p: number): Residues {
  while (b.length > 0) [a, b] = [b, divide(a, b, p).remainder]
  return monic(a, p)
}

/** The inverse of a modulo f, for coprime a and f. */
export function inverse(a: Residues, f: Residues, p: number): Residues {
  let [previous, current]: Residues[] = [f, a]
  let [previousCofactor, cofactor]: Residues[] = [[], [1]]
  while (current.length > 1) {
    const { quotient, remainder } = divide(previous, current, p)
    ;[previous, current] = [current, remainder]
    ;[previousCofactor, cofactor] = [cofactor, subtract(previousCofactor, multiply(quotient, cofactor, p), p)]
  }
  return divide(cofactor, current, p).quotient
}

export function isSquareFree(f: Residues, p: number): boolean {
  const derivative = f.slice(1).map((c, k) => c * (k + 1))
  return gcd(f, reduced(derivative, p), p).length === 1
}

export function multiplyModulo(a: Residues, b: Residues, f: Residues, p: number): Residues {
  return divide(multiply(a, b, p), f, p).remainder
}

export function powerModulo(base: Residues, exponent: bigint, f: Residues, p: number): Residues {
  let result: Residues = [1]
  for (const bit of exponent.toString(2)) {
    result = multiplyModulo(result, result, f, p)
    if (bit === '1') result = multiplyModulo(result, base, f, p)
  }
  return result
}

/** The linear map a -> a^p modulo f. */
export function frobenius(f: Residues, p: number): (a: Residues) => Residues {
  const image = powerModulo([0, 1], BigInt(p), f, p)
  const rows: Residues[] = [[1]]
  while (rows.length < f.length - 1) rows.push(multiplyModulo(rows.at(-1)!, image, f, p))
  return (a) => {
    const sums = new Array<number>(f.length).fill(0)
    for (let j = 0; j < a.length; j++) for (let k = 0; k < rows[j].length; k++) sums[k] += a[j] * rows[j][k]
    return reduced(sums, p)
  }
}
