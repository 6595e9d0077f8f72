/** From the sign of a scalar to a formula. */
import { fail } from '../../core/errors'
import { Algebraic, imaginaryPart, realPart } from '../algebraic'
import { withoutAssumptions } from '../assumptions'
import type { ClosedForm } from '../closed-form/closed-form'
import { leadingInteger, type Polynomial } from '../polynomial'
import { isPolynomialQuotient, type PolynomialQuotient } from '../rational-function'
import type { Scalar } from '../scalar'
import { symbolsOf } from '../symbols'
import { type Factor, factorsOf } from './factors'
import { and, chartTest, constant, FALSE, type Formula, not, opaqueTest, or, signTest, unknown } from './formula'
import { ifComputable, isAlgebraic } from './numbers'
import { signChart, signsAround } from './partition'
import { radicalFormula } from './radicals'
import { isInequality, NEGATIVE, NONZERO, NULL, only, opposite, POSITIVE, productSigns, type Signs } from './signs'

/** x is defined and has one of the signs, which are neither none nor all. */
export function signFormula(x: Scalar, signs: Signs): Formula {
  if (x.symbols().length === 0) return numberFormula(x, signs)
  if (isPolynomialQuotient(x)) return productFormula([x], signs)
  return withoutAssumptions(() => quotientFormula(x, signs))
}

/** The product of the quotients is defined and has one of the signs. */
export function productFormula(quotients: readonly PolynomialQuotient[], signs: Signs): Formula {
  const powers = new Map<string, { factor: Factor; multiplicity: number }>()
  let wanted = signs
  const include = (p: Polynomial): Factor[] => {
    if (leadingInteger(p) < 0n) wanted = opposite(wanted)
    return factorsOf(p).map(({ factor, multiplicity }) => {
      powers.set(factor.key, { factor, multiplicity: multiplicity + (powers.get(factor.key)?.multiplicity ?? 0) })
      return factor
    })
  }
  const defined = and(
    ...quotients.flatMap(({ denominator }) => include(denominator)).map((f) => signTest([f], NONZERO)),
  )
  if (quotients.some(({ numerator }) => numerator === 0n)) return signs & NULL ? defined : FALSE
  for (const { numerator } of quotients) include(numerator)
  const ofParity = (parity: number): Factor[] =>
    [...powers.values()].filter((power) => power.multiplicity % 2 === parity).map((power) => power.factor)
  return and(defined, withSquares(ofParity(1), ofParity(0), wanted))
}

/** The product of `factors` and of the squares of `squared` has one of the signs. */
export function withSquares(factors: readonly Factor[], squared: readonly Factor[], signs: Signs): Formula {
  const test = signTest(factors, signs)
  if (squared.length === 0) return test
  return signs & NULL ? or(test, signTest(squared, NULL)) : and(test, signTest(squared, NONZERO))
}

function numberFormula(x: Scalar, signs: Signs): Formula {
  if (!isInequality(signs)) {
    const isZero = x.zeroTest()
    return isZero === null
      ? unknown(`cannot decide whether ${x.toString()} is zero`)
      : constant(isZero === (signs === NULL))
  }
  const sign = x.sign()
  if (sign !== null) return constant((only(sign) & signs) !== 0)
  if (isReal(x) === false) refuseInequality(x)
  return unknown(`cannot decide the sign of ${x.toString()}`)
}

function isReal(x: Scalar): boolean | null {
  return ifComputable(() => x.isReal()) ?? null
}

function refuseInequality(x: Scalar): never {
  return fail('argument', `${x.toString()} is not real, so it cannot be compared by <, <=, > or >=`)
}

function quotientFormula(x: Scalar, signs: Signs): Formula {
  if (x instanceof Algebraic && x.tower[0].isNumber && isInequality(signs) && isReal(x) === false) refuseInequality(x)
  const [numerator, denominator] = x.asQuotient()
  if (denominator.symbols().length === 0) return integralFormula(x, signs)
  const top = (wanted: Signs): Formula => signFormula(numerator, wanted)
  if (!isInequality(signs)) return and(signFormula(denominator, NONZERO), top(signs))
  if (!isReal(denominator)) return and(signFormula(denominator, NONZERO), opaqueTest(x, signs))
  return or(
    and(signFormula(denominator, POSITIVE), top(signs)),
    and(signFormula(denominator, NEGATIVE), top(opposite(signs))),
  )
}

/** For an algebraic value or a closed form with no symbol in a denominator. */
function integralFormula(x: Scalar, signs: Signs): Formula {
  if (x instanceof Algebraic && !x.tower[0].isNumber) return radicalFormula(x, signs, signFormula)
  if (x instanceof Algebraic && isReal(x) === false) {
    const vanishes = and(signFormula(realPart(x), NULL), signFormula(imaginaryPart(x), NULL))
    return signs === NULL ? vanishes : not(vanishes)
  }
  const gap = exponentGap(x)
  if (gap) return signFormula(gap, signs)
  const lead = x.kind === 'approximate' ? undefined : leadingNumber(x)
  const sign = lead?.sign()
  if (!sign) return opaqueTest(x, signs)
  const [monic, wanted] = [x.divide(lead!), productSigns(only(sign), signs)]
  if (isPolynomialQuotient(monic)) return productFormula([monic], wanted)
  return univariateFormula(monic, wanted) ?? opaqueTest(monic, wanted)
}

/** For c (exp(a) - exp(b)) with real a and b, the value c (a - b), which has the same sign. */
function exponentGap(x: Scalar): Scalar | undefined {
  if (x.kind !== 'closedForm') return undefined
  const { numerator: terms, denominator } = x as ClosedForm
  const isPlain = terms.every(
    ({ coefficient, powers, exponent }) =>
      powers.length === 0 && [coefficient, exponent].every((part) => isPolynomialQuotient(part) && part.isReal()),
  )
  if (denominator.length > 1 || terms.length !== 2 || !isPlain) return undefined
  const [a, b] = terms
  const isDefinedAlike = terms.some(({ exponent }) => exponent.asQuotient()[1].symbols().length === 0)
  return isDefinedAlike && a.coefficient.add(b.coefficient).isZero()
    ? a.coefficient.multiply(a.exponent.subtract(b.exponent))
    : undefined
}

/** The coefficient of the first term, if x is a polynomial in its symbols. */
function leadingNumber(x: Scalar): Scalar | undefined {
  const [name] = symbolsOf([x])
  if (name === undefined) return x
  const lead = x.coefficientsIn(name)?.at(-1)
  return lead && leadingNumber(lead)
}

/** A monic polynomial in one symbol is solved if it has algebraic coefficients, or is linear with a real root. */
function univariateFormula(monic: Scalar, signs: Signs): Formula | undefined {
  const [name, ...others] = monic.symbols()
  const p = others.length === 0 ? monic.coefficientsIn(name) : undefined
  if (p?.every(isAlgebraic)) return ifComputable(() => chartTest(name, signChart(p), signs))
  return p?.length === 2 && p[0].sign() !== null ? chartTest(name, signsAround(p[0].negate()), signs) : undefined
}
