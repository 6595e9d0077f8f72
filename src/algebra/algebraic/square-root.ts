/** Principal square roots: the real part is positive, or it is zero and the imaginary part is not negative. */
import { fail } from '../../core/errors'
import { squareFreeFactors } from '../factor'
import { approximately } from '../approximate'
import { boxSqrt } from '../intervals/elementary'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { Rational, rational, ZERO } from '../rational'
import { isPolynomialQuotient, RationalFunction } from '../rational-function'
import type { Scalar } from '../scalar'
import { isComplexSymbol } from '../symbols'
import { Algebraic, partsOf } from './algebraic'
import { squareRootExpression } from './display'
import { encloseSquareRoot, integralScale, remembering, sizeBits } from './enclosure'
import { type Generator, numbersOf } from './generator'
import { IMAGINARY_UNIT, rationalSquareRoot } from './integer-radical'
import { compareNumbers } from './numbers'

/** The principal square root of a rational, algebraic or rational function. With symbols, sqrt(a^2) stays as it is. */
export function sqrt(x: Scalar): Scalar {
  if (x instanceof Rational) return rationalSquareRoot(x)
  const { numerator, denominator } = partsOf(x)
  const isNumber = x.symbols().length === 0
  const isNegative = isNumber ? x.sign() === -1 : evidentSign(x) === -1 && !x.symbols().some(isComplexSymbol)
  if (isNegative) return IMAGINARY_UNIT.multiply(sqrt(x.negate()))
  const content = Rational.of(P.integerContent(numerator), P.integerContent(denominator))
  const primitive = x.divide(content)
  if (!isNumber) return rationalSquareRoot(content).multiply(symbolicRadical(primitive))
  return denested(x as Algebraic) ?? rationalSquareRoot(content).multiply(nestedRadical(primitive as Algebraic))
}

/** One of the two square roots, with square factors taken out: a for a^2. */
export function eitherSquareRoot(x: Scalar): Scalar {
  if (x.symbols().length === 0) return sqrt(x)
  const { numerator, denominator, tower } = partsOf(x)
  const { content, factors } = squareFreeFactors(P.multiply(numerator, denominator))
  const gather = (exponent: (multiplicity: number) => number): Polynomial =>
    factors.map(({ factor, multiplicity }) => P.power(factor, exponent(multiplicity))).reduce(P.multiply, 1n)
  const outside = Algebraic.of({ numerator: gather((m) => Math.floor(m / 2)), denominator }, tower)
  const inside = P.multiply(
    gather((m) => m % 2),
    content,
  )
  return outside.multiply(sqrt(Algebraic.of({ numerator: inside, denominator: 1n }, tower)))
}

/** What the square roots of all irrational radicands share. */
function radicalOf(radicand: Scalar): Pick<Generator, 'name' | 'relation' | 'below' | 'toExpression'> {
  const { numerator, denominator, tower } = partsOf(radicand)
  const spelled = (p: Polynomial): string =>
    typeof p === 'bigint' ? String(p) : `${p.variable}[${p.coefficients.map(spelled).join()}]`
  const name = `~sqrt(${spelled(numerator)}/${spelled(denominator)})`
  return {
    name,
    relation: P.fromCoefficients(name, [P.negate(numerator), 0n, denominator]),
    below: tower,
    toExpression: () => squareRootExpression(radicand.toExpression()),
  }
}

/** For a number without a denominator that is not negative. */
function nestedRadical(radicand: Algebraic): Scalar {
  const numbers = numbersOf(radicand.tower)
  const isReal = radicand.sign() === 1
  const value: Scalar = Algebraic.generator({
    ...radicalOf(radicand),
    isNumber: true,
    isReal,
    scale: integralScale(radicand.numerator, numbers),
    sizeBits: sizeBits(radicand.numerator, numbers) / 2,
    enclose: remembering((bits) => encloseSquareRoot(radicand.numerator, numbers, bits)),
    conjugate: () => (isReal ? value : sqrt(radicand.conjugate())),
  })
  return value
}

/** sqrt(a + b) = +-sqrt((a + e)/2) +- sqrt((a - e)/2), where a, b^2 and e = sqrt(a^2 - b^2) are rational. */
function denested(x: Algebraic): Scalar | undefined {
  const terms = P.termsOf(x.numerator)
  const constant = terms.find((term) => term.powers.length === 0)?.coefficient ?? 0n
  if (terms.length > (constant === 0n ? 1 : 2) || numbersOf(x.tower).some((g) => g.square === undefined))
    return undefined
  const a = Rational.of(constant, x.denominator as bigint)
  const e = sqrt(a.power(2).subtract(x.subtract(a).power(2)))
  if (!(e instanceof Rational)) return undefined
  const [u, v] = [a.add(e), a.subtract(e)].map((twice) => sqrt(twice.divide(rational(2))))
  const root = u.add(v).power(2).equals(x) ? u.add(v) : u.subtract(v)
  return compareNumbers(root, ZERO) > 0 ? root : root.negate()
}

function symbolicRadical(radicand: Scalar): Scalar {
  const value: Scalar = Algebraic.generator({
    ...radicalOf(radicand),
    isNumber: false,
    radicand,
    substitute: (values) => squareRootOfAnyKind(radicand.substitute(values)),
    conjugate() {
      const sign = evidentSign(radicand)
      if (sign !== undefined) return sign > 0 ? value : value.negate()
      // Both formulas hold on the negative axis too, where the conjugate of the root is not the root of the conjugate.
      if (isPolynomialQuotient(radicand)) return sqrt(radicand.power(2)).divide(value)
      return sqrt(radicand.conjugate().reciprocal()).reciprocal()
    },
  })
  return value
}

function squareRootOfAnyKind(x: Scalar): Scalar {
  if (x instanceof Algebraic || isPolynomialQuotient(x)) return sqrt(x)
  if (x.kind === 'approximate') return approximately(boxSqrt, x)
  return fail('unsupported', `cannot put ${x.toString()} under an algebraic square root`)
}

/** 1 or -1 if a rational function is visibly never below, or never above, zero for real symbols. */
function evidentSign(x: Scalar): 1 | -1 | undefined {
  if (!(x instanceof RationalFunction)) return undefined
  const { content, factors } = squareFreeFactors(P.multiply(x.numerator, x.denominator))
  const isSquare = ({ coefficient, powers }: P.Term): boolean =>
    coefficient > 0n && powers.every(([, k]) => k % 2 === 0)
  const keepsSign = factors.every(
    ({ factor, multiplicity }) => multiplicity % 2 === 0 || P.termsOf(factor).every(isSquare),
  )
  return keepsSign ? (content > 0n ? 1 : -1) : undefined
}
