/** Square roots of rationals, as products of i and the square roots of integers. */
import { integerExpression } from '../expression'
import { absolute, bitLength, integerRoot, smallPrimeFactors } from '../integers'
import * as P from '../polynomial'
import { ONE, product, Rational, ZERO } from '../rational'
import type { Disk } from '../roots/root-disk'
import type { Scalar } from '../scalar'
import { Algebraic } from './algebraic'
import { squareRootExpression } from './display'
import { encloseSquareRoot, remembering } from './enclosure'

export const IMAGINARY_UNIT: Scalar = /* @__PURE__ */ integerRadical(-1n)

/** Each small prime is a generator of its own, so that products of square roots simplify. */
export function rationalSquareRoot({ numerator, denominator }: Rational): Scalar {
  if (numerator === 0n) return ZERO
  const [top, bottom] = [absolute(numerator), denominator].map(integerSquareRoot)
  return product([top, bottom, Rational.of(1n, denominator), numerator < 0n ? IMAGINARY_UNIT : ONE])
}

function integerSquareRoot(n: bigint): Scalar {
  const exactRoot = (m: bigint): Scalar | undefined =>
    integerRoot(m, 2) ** 2n === m ? Rational.of(integerRoot(m, 2)) : undefined
  const rootOfPower = ([factor, exponent]: [bigint, bigint]): Scalar =>
    Rational.of(factor ** (exponent / 2n)).multiply(
      exponent % 2n === 0n ? ONE : (exactRoot(factor) ?? integerRadical(factor)),
    )
  return exactRoot(n) ?? product(smallPrimeFactors(n).map(rootOfPower))
}

function imaginaryUnitDisk(precision: number): Disk {
  return { re: 0n, im: 1n << BigInt(precision), radius: 0n, precision }
}

function integerRadical(square: bigint): Scalar {
  const name = `~${square}`
  const value: Scalar = Algebraic.generator({
    name,
    relation: P.fromCoefficients(name, [-square, 0n, 1n]),
    below: [],
    isNumber: true,
    isReal: square > 0n,
    scale: 1n,
    sizeBits: bitLength(square) / 2,
    square,
    enclose: square < 0n ? imaginaryUnitDisk : remembering((bits) => encloseSquareRoot(square, [], bits)),
    conjugate: () => (square < 0n ? value.negate() : value),
    toExpression: () => (square < 0n ? { kind: 'name', name: 'i' } : squareRootExpression(integerExpression(square))),
  })
  return value
}
