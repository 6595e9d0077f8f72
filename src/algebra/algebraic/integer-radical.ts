/** Square roots of rationals, as products of i and the square roots of integers. */
import { integerExpression } from '../expression'
import { absolute, bitLength, integerRoot } from '../integers'
import * as P from '../polynomial'
import { ONE, product, Rational, ZERO } from '../rational'
import type { Disk } from '../roots/root-disk'
import type { Scalar } from '../scalar'
import { Algebraic } from './algebraic'
import { squareRootExpression } from './display'
import { encloseSquareRoot, remembering } from './enclosure'

export const IMAGINARY_UNIT: Scalar = /* @__PURE__ */ integerRadical(-1n)

const LARGEST_TRIAL_DIVISOR = 1n << 16n

/** Each small prime is a generator of its own, so that products of square roots simplify. */
export function rationalSquareRoot({ numerator, denominator }: Rational): Scalar {
  if (numerator === 0n) return ZERO
  const [top, bottom] = [absolute(numerator), denominator].map(integerSquareRoot)
  return product([top, bottom, Rational.of(1n, denominator), numerator < 0n ? IMAGINARY_UNIT : ONE])
}

function integerSquareRoot(n: bigint): Scalar {
  const factors: Scalar[] = []
  let rest = n
  const isSquare = (): boolean => integerRoot(rest, 2) ** 2n === rest
  const last = isSquare() ? 0n : LARGEST_TRIAL_DIVISOR
  for (let divisor = 2n; divisor <= last && divisor * divisor <= rest; divisor += divisor === 2n ? 1n : 2n) {
    if (rest % divisor !== 0n) continue
    const [exponent, cofactor] = dividedOut(rest, divisor)
    factors.push(Rational.of(divisor ** (exponent / 2n)), exponent % 2n === 0n ? ONE : integerRadical(divisor))
    rest = cofactor
  }
  return product([...factors, isSquare() ? Rational.of(integerRoot(rest, 2)) : integerRadical(rest)])
}

/** The e and m with n = divisor^e * m and m not a multiple of the divisor. */
function dividedOut(n: bigint, divisor: bigint): [bigint, bigint] {
  if (n % divisor !== 0n) return [0n, n]
  const [pairs, rest] = dividedOut(n, divisor * divisor)
  return rest % divisor === 0n ? [2n * pairs + 1n, rest / divisor] : [2n * pairs, rest]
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
