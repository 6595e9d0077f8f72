import * as P from './polynomial'
import type { Polynomial } from './polynomial'

/**
 * The determinant of the Sylvester matrix of a and b in one variable: lead(a)^deg(b) times the product of b over the
 * roots of a. It is 0 if either is zero, and 1 for two nonzero polynomials free of the variable.
 *
 * Computed by the subresultant sequence (G. E. Collins, Subresultants and reduced polynomial remainder sequences, 1967).
 */
export function resultant(a: Polynomial, b: Polynomial, variable: string): Polynomial {
  let [lead, minor]: Polynomial[] = [1n, 1n]
  let sign = 1n
  while (a !== 0n && b !== 0n) {
    const [m, n] = [P.degreeIn(a, variable), P.degreeIn(b, variable)]
    if (m % 2 === 1 && n % 2 === 1) sign = -sign
    if (m < n) [a, b] = [b, a]
    else if (n === 0) return P.multiply(nextMinor(minor, b, m), sign)
    else {
      ;[a, b] = [b, P.divideExactly(P.pseudoRemainder(a, b, variable), P.multiply(lead, P.power(minor, m - n)))]
      lead = P.coefficientsIn(a, variable)[n]
      minor = nextMinor(minor, lead, m - n)
    }
  }
  return 0n
}

/** The principal subresultant coefficient after the degree has fallen by `drop`. */
function nextMinor(minor: Polynomial, lead: Polynomial, drop: number): Polynomial {
  return drop === 0 ? minor : P.divideExactly(P.power(lead, drop), P.power(minor, drop - 1))
}

/** lead^(2n - 2) times the product of the squared differences of the roots; 0 if p is free of the variable. */
export function discriminant(p: Polynomial, variable: string): Polynomial {
  const degree = P.degreeIn(p, variable)
  if (degree === 0) return 0n
  const value = P.divideExactly(
    resultant(p, P.derivative(p, variable), variable),
    P.coefficientsIn(p, variable)[degree],
  )
  return degree % 4 < 2 ? value : P.negate(value)
}
