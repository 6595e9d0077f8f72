/** The elementary functions of exact and approximate scalars. Logarithms and roots take their principal values. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { IMAGINARY_UNIT, nthRoot, sqrt, squaredModulus } from './algebraic'
import { approximately } from './approximate'
import { assumeCondition } from './assumptions'
import { ClosedForm } from './closed-form/closed-form'
import { constantTerm } from './closed-form/reduction'
import type { Atom } from './closed-form/terms'
import { signCondition } from './conditions'
import { provedSign } from './conditions/given'
import { isAlgebraic } from './conditions/numbers'
import { integerGcd, integerLcm, smallPrimeFactors } from './integers'
import { Box } from './intervals/box'
import { ballAtan, ballPi, boxExp, boxGamma, boxLog, boxSqrt } from './intervals/elementary'
import { asInteger, ONE, product, Rational, rational, sum, ZERO } from './rational'
import type { Scalar } from './scalar'
import { isReservedSymbol } from './symbols'

const HALF = /* @__PURE__ */ rational(1, 2)

export const PI: Scalar = /* @__PURE__ */ ClosedForm.atom({
  key: 'pi',
  name: 'pi',
  at: () => PI,
  conjugate: () => PI,
  slope: () => ZERO,
  enclose: (precision) => new Box(ballPi(precision)),
})

/** The function left unevaluated at x. */
function unevaluated(
  name: string,
  x: Scalar,
  at: Atom['at'],
  onBoxes: (box: Box) => Box,
  slope: Atom['slope'],
): Scalar {
  if (x.kind === 'approximate') return approximately(onBoxes, x)
  const value: Scalar = ClosedForm.atom({
    key: `${name}(${x.toString()})`,
    name,
    argument: x,
    at,
    conjugate: () => (name === 'abs' || x.isReal() ? value : at(x.conjugate())),
    slope,
    enclose(precision) {
      const box = x.enclose(precision)
      return onBoxes(!box.isReal() && x.isReal() ? new Box(box.re) : box)
    },
  })
  return value
}

export function exp(x: Scalar): Scalar {
  return x.kind === 'approximate' ? approximately(boxExp, x) : ClosedForm.exponential(x)
}

/** A real argument with parameters is assumed positive. */
export function log(x: Scalar): Scalar {
  if (x.zeroTest()) fail('undefined', 'the logarithm of zero does not exist')
  const plain = (y: Scalar): Scalar => unevaluated('log', y, log, boxLog, () => y.reciprocal())
  if (x.kind === 'approximate') return plain(x)
  const isNumber = x.symbols().length === 0
  const hasOnlyParameters = !x.symbols().some(isReservedSymbol)
  if (hasOnlyParameters && x.isReal() && provedSign(x) === -1) return log(x.negate()).add(PI.multiply(IMAGINARY_UNIT))
  if (x instanceof Rational) {
    const logOfInteger = (n: bigint): Scalar =>
      sum(smallPrimeFactors(n).map(([prime, power]) => plain(Rational.of(prime)).multiply(Rational.of(power))))
    return logOfInteger(x.numerator).subtract(logOfInteger(x.denominator))
  }
  if (isNumber && x.kind === 'algebraic' && x.sign() === 1 && x.power(2).kind === 'rational')
    return log(x.power(2)).multiply(HALF)
  const [term, another] = ClosedForm.termsOf(x) ?? []
  if (term && !another && term.exponent.zeroTest() === false && term.exponent.isReal())
    return log(ClosedForm.of([{ ...term, exponent: ZERO }])).add(term.exponent)
  const [atom, power] = term && !another && isNumber ? (term.powers.find(([, own]) => own !== 1) ?? []) : []
  const base = atom && ClosedForm.atom(atom)
  if (base?.sign() === 1) return log(x.divide(base.power(power!))).add(log(base).multiply(rational(power!)))
  if (!isNumber && hasOnlyParameters && x.isReal()) assumeCondition(signCondition(x, '>'))
  return plain(x)
}

/** (exp(turn x) + sign exp(-turn x)) / 2. */
function meanOfExponentials(x: Scalar, turn: Scalar, sign: 1 | -1): Scalar {
  const exponent = x.multiply(turn)
  return exp(exponent)
    .add(exp(exponent.negate()).multiply(rational(sign)))
    .multiply(HALF)
}

/** Rounding gives a real function of a real approximate number an imaginary part, which is dropped. */
function keepingReal(x: Scalar, value: Scalar): Scalar {
  return x.kind === 'approximate' && x.isReal() ? value.heldParts()![0] : value
}

export function cos(x: Scalar): Scalar {
  return keepingReal(x, meanOfExponentials(x, IMAGINARY_UNIT, 1))
}

export function sin(x: Scalar): Scalar {
  return keepingReal(x, meanOfExponentials(x, IMAGINARY_UNIT, -1).multiply(IMAGINARY_UNIT.negate()))
}

export function tan(x: Scalar): Scalar {
  return sin(x).divide(cos(x))
}

export function cosh(x: Scalar): Scalar {
  return meanOfExponentials(x, ONE, 1)
}

export function sinh(x: Scalar): Scalar {
  return meanOfExponentials(x, ONE, -1)
}

export function atan(x: Scalar): Scalar {
  if (!x.isReal()) fail('argument', `the argument must be real, and ${x.toString()} is not`)
  if (x.kind !== 'approximate' && x.symbols().length === 0) {
    if (x.sign() === -1) return atan(x.negate()).negate()
    const twelfths = Math.round((12 * Math.atan(x.toNumber())) / Math.PI)
    const angle = PI.multiply(rational(twelfths, 12))
    if (twelfths < 6 && tan(angle).subtract(x).zeroTest()) return angle
  }
  return unevaluated(
    'atan',
    x,
    atan,
    (box) => new Box(ballAtan(box.re)),
    () => x.power(2).add(ONE).reciprocal(),
  )
}

/** Γ(x + 1) = x Γ(x) brings the constant term of the argument between 0 and 1. */
export function gamma(x: Scalar): Scalar {
  const integer = asInteger(x)
  if (integer !== undefined && integer < 1) fail('undefined', `gamma has a pole at ${integer}`)
  const shift = integer === undefined ? Number(constantTerm(x).floor()) : integer - 1
  enforceLimit('horizon', Math.abs(shift))
  const base = x.subtract(rational(shift))
  const rising = (from: Scalar, count: number): Scalar => product(range(count).map((k) => from.add(rational(k))))
  const noSlope = (): never => fail('unsupported', 'the derivative of gamma has no closed form here')
  const value =
    integer !== undefined
      ? ONE
      : base.subtract(HALF).zeroTest()
        ? squareRoot(PI)
        : unevaluated('gamma', base, gamma, boxGamma, noSlope)
  return shift >= 0 ? value.multiply(rising(base, shift)) : value.divide(rising(x, -shift))
}

export function abs(x: Scalar): Scalar {
  const sign = x.sign()
  if (sign !== null) return sign < 0 ? x.negate() : x
  if (x.kind !== 'approximate' && !x.symbols().some(isReservedSymbol) && x.isReal() === false)
    return squareRoot(squaredModulus(x))
  const leadsWithMinus = x.kind !== 'approximate' && x.negate().toString().length < x.toString().length
  const y = leadsWithMinus ? x.negate() : x
  const slope = (): Scalar =>
    y.isReal() ? abs(y).divide(y) : fail('unsupported', 'the modulus of a complex value has no derivative')
  return unevaluated('abs', y, abs, (box) => new Box(box.modulus()), slope)
}

export function squareRoot(x: Scalar): Scalar {
  if (x.kind === 'approximate') return approximately(boxSqrt, x)
  return x.kind === 'closedForm' ? raise(x, HALF) : sqrt(x)
}

/** Roots of algebraic numbers up to this order are algebraic numbers here; others are held as exp(log(x)/n). */
const MOST_ALGEBRAIC_ROOT = 100n

/** The positive factor that leaves a sum of transcendental numbers with coprime integer coefficients; otherwise 1. */
function rationalContent(x: Scalar): Rational {
  const coefficients = x.symbols().length === 0 ? (ClosedForm.termsOf(x) ?? []).map((term) => term.coefficient) : []
  if (coefficients.length < 2 || !coefficients.every((c) => c instanceof Rational)) return ONE
  return Rational.of(
    coefficients.reduce((common, c) => integerGcd(common, c.abs().numerator), 0n),
    coefficients.reduce((common, c) => integerLcm(common, c.denominator), 1n),
  )
}

/** base^power = exp(power log(base)). */
export function raise(base: Scalar, power: Scalar): Scalar {
  if (power instanceof Rational) {
    const { numerator, denominator } = power
    if (!Number.isSafeInteger(Number(numerator))) fail('limit', `the exponent ${power.toString()} is too large`)
    if (denominator === 1n) return base.power(Number(numerator))
    const mostOrder = base.symbols().length > 0 ? 2n : MOST_ALGEBRAIC_ROOT
    if (isAlgebraic(base) && denominator <= mostOrder)
      return nthRoot(base, Number(denominator)).power(Number(numerator))
    const content = rationalContent(base)
    if (!content.equals(ONE)) return raise(content, power).multiply(raise(base.divide(content), power))
  }
  if (!base.zeroTest()) return exp(power.multiply(log(base)))
  return provedSign(power) === 1 ? ZERO : fail('undefined', `0 to the power ${power.toString()} does not exist`)
}

/** The same for a value that cannot be negative or complex, though its interval may reach that far. */
export function rootOfSquare(x: Scalar): Scalar {
  return x.kind === 'approximate' ? approximately(({ re }) => new Box(re.sqrt()), x) : squareRoot(x)
}
