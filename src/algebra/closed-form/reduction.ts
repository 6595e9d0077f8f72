/** The rules that take algebraic factors out of a term: exp(i pi/3), exp(2 log x) and abs(x)^2. */
import { IMAGINARY_UNIT, nthRoot, sqrt } from '../algebraic'
import * as P from '../polynomial'
import { ONE, Rational, rational, ZERO } from '../rational'
import { isPolynomialQuotient } from '../rational-function'
import type { Scalar } from '../scalar'
import { isComplexSymbol } from '../symbols'
import { ClosedForm, splitExponent } from './closed-form'
import { type Term, termProduct, UNIT } from './terms'

/** Roots of a higher order stay exponentials, since arithmetic in their fields is slow. */
const MOST_ROOT_ORDER = 12n

/** The constant term of a polynomial in symbols; zero for other values. */
export function constantTerm(value: Scalar): Rational {
  if (!isPolynomialQuotient(value) || typeof value.denominator !== 'bigint') return ZERO
  const constant = P.termsOf(value.numerator).find(({ powers }) => powers.length === 0)
  return Rational.of(constant?.coefficient ?? 0n, value.denominator)
}

/** The same value with one rule applied, or undefined if none applies. */
export function reduceTerm(term: Term): Scalar | undefined {
  const without = (removed: Partial<Term>, factor: Scalar): Scalar =>
    ClosedForm.of([termProduct(term, { ...UNIT, ...removed })]).multiply(factor)
  for (const [atom, power] of term.powers) {
    const pairs = atom.name === 'abs' && !atom.argument!.symbols().some(isComplexSymbol) ? Math.trunc(power / 2) : 0
    if (pairs !== 0)
      return without({ powers: [[atom, -2 * pairs]] }, atom.argument!.multiply(atom.argument!.conjugate()).power(pairs))
  }
  if (term.exponent.kind !== 'closedForm') return undefined
  const { logarithms, rest } = splitExponent(term.exponent)
  for (const { atom, base, power } of logarithms) {
    const part = algebraicPart(base, power)
    if (!part.isZero())
      return without({ exponent: ClosedForm.atom(atom).multiply(part.negate()) }, rationalPower(base, part))
  }
  for (const part of ClosedForm.termsOf(rest) ?? []) {
    const isMultipleOfPi =
      part.powers.length === 1 && part.powers[0][0].name === 'pi' && part.powers[0][1] === 1 && part.exponent.zeroTest()
    const halfTurns = isMultipleOfPi ? constantTerm(part.coefficient.divide(IMAGINARY_UNIT)) : ZERO
    if (halfTurns.isZero() || halfTurns.denominator > MOST_ROOT_ORDER) continue
    const removed = ClosedForm.of([{ ...part, coefficient: halfTurns.negate().multiply(IMAGINARY_UNIT) }])
    return without({ exponent: removed }, rootOfUnity(halfTurns))
  }
  return undefined
}

/** The part of a power that can be taken of the base without a logarithm. */
function algebraicPart(base: Scalar, power: Scalar): Rational {
  const constant = constantTerm(power)
  const mostOrder =
    base.kind === 'closedForm' || power.kind !== 'rational' ? 1n : base.symbols().length > 0 ? 2n : MOST_ROOT_ORDER
  return constant.denominator <= mostOrder ? constant : Rational.of(constant.floor())
}

function rationalPower(base: Scalar, { numerator, denominator }: Rational): Scalar {
  return (denominator === 1n ? base : nthRoot(base, Number(denominator))).power(Number(numerator))
}

/** exp(i pi halfTurns), in square roots where the order divides 24. */
function rootOfUnity({ numerator, denominator }: Rational): Scalar {
  const turns = Number(((numerator % (2n * denominator)) + 2n * denominator) % (2n * denominator))
  if (12n % denominator !== 0n) return nthRoot(ONE.negate(), Number(denominator)).power(turns)
  const [six, two] = [sqrt(rational(6)), sqrt(rational(2))]
  const twelfth = six.add(two).add(six.subtract(two).multiply(IMAGINARY_UNIT)).divide(rational(4))
  return twelfth.power(turns * Number(12n / denominator))
}
