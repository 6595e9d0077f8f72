/** Patterns in the roots of an integer polynomial that can be read off its coefficients. */
import { Rational } from '../rational'
import { type IntegerPolynomial, reflected, taylorShift } from './integer-polynomial'

/** The c with p(c + s) = +-p(c - s), if there is one. */
export function centreOfSymmetry(p: IntegerPolynomial): Rational | undefined {
  const n = p.length - 1
  if (n < 1) return undefined
  const centre = Rational.of(-p[n - 1], BigInt(n) * p[n])
  const scaled = p.map((c, k) => c * centre.denominator ** BigInt(n - k))
  const centred = taylorShift(scaled, centre.numerator)
  return reflected(centred).every((c, k) => c === (n % 2 === 0 ? centred[k] : -centred[k])) ? centre : undefined
}

/** The least m for which p divides s^m - 1, sought up to 8 deg p, which covers every cyclotomic polynomial in reach. */
export function orderOfRoots(p: IntegerPolynomial): number | undefined {
  const n = p.length - 1
  if (p[n] !== 1n || p.some((c, k) => c !== p[n - k])) return undefined
  let power: bigint[] = p.slice(1).map((_, k) => (k === 0 ? 1n : 0n))
  for (let m = 1; m <= 8 * n; m++) {
    const overflow = power[n - 1]
    power = [0n, ...power.slice(0, -1)].map((c, k) => c - overflow * p[k])
    if (power.every((c, k) => c === (k === 0 ? 1n : 0n))) return m
  }
  return undefined
}
