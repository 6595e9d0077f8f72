/** Parts, order, enclosures and minimal polynomials of algebraic numbers. */
import { certify, fail } from '../../core/errors'
import type { Sign } from '../../core/truth'
import { factorPolynomial } from '../factor'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { Rational, rational } from '../rational'
import { symbol } from '../rational-function'
import { squareFreePart } from '../roots/integer-polynomial'
import { compareDisks, type Disk } from '../roots/root-disk'
import type { Scalar } from '../scalar'
import { Algebraic, partsOf } from './algebraic'
import { encloseQuotient, mayVanishOn } from './enclosure'
import { isIndependent, numbersOf } from './generator'
import { IMAGINARY_UNIT } from './integer-radical'

/** A variable that no symbol can be named. */
export const UNKNOWN = '#x'

/** (x + conjugate) / 2, with every symbol taken as real. */
export function realPart(x: Scalar): Scalar {
  if (x.kind === 'approximate') return x.heldParts()![0]
  const conjugate = x.conjugate()
  return conjugate === x ? x : x.add(conjugate).divide(rational(2))
}

/** (x - conjugate) / 2i, with every symbol taken as real. */
export function imaginaryPart(x: Scalar): Scalar {
  return x.heldParts()?.[1] ?? x.conjugate().subtract(x).multiply(IMAGINARY_UNIT).divide(rational(2))
}

/** x times its conjugate. */
export function squaredModulus(x: Scalar): Scalar {
  const [re, im] = x.heldParts() ?? []
  return re && im ? re.power(2).add(im.power(2)) : x.multiply(x.conjugate())
}

/** A disk of radius at most 2^-bits around a rational or algebraic number. */
export function diskAround(x: Scalar, bits: number): Disk {
  const { numerator, denominator, tower } = partsOf(asNumber(x))
  return encloseQuotient(numerator, denominator as bigint, numbersOf(tower), bits)
}

/** The exact order of two rational or algebraic numbers, by real then imaginary part. */
export function compareNumbers(a: Scalar, b: Scalar): Sign {
  if (a instanceof Rational && b instanceof Rational) return a.compare(b)
  const compareAt = (part: 're' | 'im', bits: number): Sign =>
    compareDisks(diskAround(a, bits), diskAround(b, bits), part)
  const compareExactly = (part: (x: Scalar) => Scalar): Sign => part(a).subtract(part(b)).sign()!
  return (
    compareAt('re', 32) ||
    compareAt('re', 256) ||
    compareExactly(realPart) ||
    compareAt('im', 256) ||
    compareExactly(imaginaryPart)
  )
}

/** The numerator of the product of all conjugates of a value: a multiple of it that holds no generators. */
export function normPolynomial(value: Scalar): Polynomial {
  return value instanceof Algebraic ? normPolynomial(value.relativeNorm()) : partsOf(value).numerator
}

/** The irreducible integer polynomial with the root x: primitive, with a positive lead, constant term first. */
export function minimalPolynomial(x: Scalar): bigint[] {
  const coefficients = (p: Polynomial): bigint[] => P.coefficientsIn(p, UNKNOWN).slice() as bigint[]
  const norm = normPolynomial(symbol(UNKNOWN).subtract(asNumber(x)))
  if (isIndependent(partsOf(x).tower)) return squareFreePart(coefficients(norm)).slice()
  let candidates = factorPolynomial(norm).factors.map(({ factor }) => coefficients(factor))
  for (let bits = 64; candidates.length > 1; bits *= 2) {
    const disk = diskAround(x, bits)
    candidates = candidates.filter((p) => mayVanishOn(p, disk))
  }
  certify(candidates.length === 1, 'a factor of the norm vanishes at the number')
  return candidates[0]
}

function asNumber(x: Scalar): Scalar {
  const isNumber = x instanceof Rational || (x instanceof Algebraic && x.symbols().length === 0)
  return isNumber ? x : fail('argument', `${x.toString()} is not an algebraic number`)
}
