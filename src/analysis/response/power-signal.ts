/** Sums of real powers of t times exponentials, on which fractional integrals act term by term. */
import { attempt, fail } from '../../core/errors'
import { ClosedForm, splitExponent } from '../../algebra/closed-form/closed-form'
import type { Term } from '../../algebra/closed-form/terms'
import { provedSign } from '../../algebra/conditions/given'
import { exp, gamma, raise, squareRoot } from '../../algebra/functions'
import { asInteger, ONE, rational, sum, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'

const MOST_HALF_POWERS = 40

/** The column weight * t^power * exp(rate * t). */
export interface PowerTerm {
  readonly weight: Matrix
  readonly power: Scalar
  readonly rate: Scalar
}

/** A column of expressions in t as such terms, with no negative power. */
export function powerTerms(column: Matrix): PowerTerm[] {
  const terms = column.entries.flatMap((entry, row) => {
    const unit = Matrix.identity(column.rows).selectColumns([row])
    if (!entry.symbols().includes('t')) return { weight: unit.scale(entry), power: ZERO, rate: ZERO }
    const refuse = (): never =>
      fail(
        'unsupported',
        `the input ${entry.toString()} is not a sum of powers of t times exp, sin or cos; give one row of u per time`,
      )
    return (ClosedForm.termsOf(entry) ?? refuse()).flatMap((term) => powersOf(term, unit) ?? refuse())
  })
  const powers = collected(terms)
  if (powers.some(({ power }) => signOf(power) < 0)) fail('undefined', 'the input is unbounded at t = 0')
  return powers
}

/** A closed form holds t^p as exp(p log t), and whole and half powers in its coefficient. */
function powersOf(term: Term, unit: Matrix): PowerTerm[] | undefined {
  const logarithms = splitExponent(term.exponent).logarithms.filter(({ base }) => base.toString() === 't')
  const shift = sum(logarithms.map(({ power }) => power))
  const linear = term.exponent.subtract(sum(logarithms.map(({ atom, power }) => ClosedForm.atom(atom).multiply(power))))
  const [constant = ZERO, rate = ZERO, ...higher] = linear.coefficientsIn('t') ?? [ZERO, ZERO, ZERO]
  const factor = ClosedForm.of([{ coefficient: ONE, powers: term.powers, exponent: constant }])
  if (higher.length > 0 || [shift, factor].some((part) => part.symbols().includes('t'))) return undefined
  const whole = term.coefficient.coefficientsIn('t')
  return (whole ?? coefficientsInRoot(term.coefficient))?.map((coefficient, k) => ({
    weight: unit.scale(coefficient.multiply(factor)),
    power: shift.add(rational(k, whole ? 1 : 2)),
    rate,
  }))
}

/** The coefficients as a polynomial in sqrt(t); undefined if it is not one. */
function coefficientsInRoot(value: Scalar): Scalar[] | undefined {
  const coefficients: Scalar[] = []
  for (let rest = value; !rest.isZero();) {
    const lowest = attempt(['undefined'], () => rest.substitute(new Map([['t', ZERO]])))
    if (!lowest || coefficients.push(lowest) > MOST_HALF_POWERS) return undefined
    rest = rest.subtract(lowest).divide(squareRoot(symbol('t')))
  }
  return coefficients
}

function collected(terms: readonly PowerTerm[]): PowerTerm[] {
  const alike = new Map<string, PowerTerm>()
  for (const term of terms) {
    const key = [term.power, term.rate].join()
    alike.set(key, { ...term, weight: alike.get(key)?.weight.add(term.weight) ?? term.weight })
  }
  return [...alike.values()].filter(({ weight }) => weight.zeroTest() !== true)
}

export function timesPowerTerms(M: Matrix, terms: readonly PowerTerm[]): PowerTerm[] {
  return collected(terms.map((term) => ({ ...term, weight: M.multiply(term.weight) })))
}

function signOf(value: Scalar): number {
  return provedSign(value) ?? fail('undecided', `the response depends on the sign of ${value.toString()}`)
}

/** D^alpha t^p = Γ(p + 1) / Γ(p + 1 - alpha) t^(p - alpha), but zero for a whole p below alpha. */
export function caputoDerivative(terms: readonly PowerTerm[], alpha: Scalar): PowerTerm[] {
  return terms.flatMap(({ weight, power, rate }) => {
    if (!rate.isZero())
      fail(
        'unsupported',
        'the state follows a fractional derivative of the input, so that must be a sum of powers of t',
      )
    const lower = power.subtract(alpha)
    if (!power.isZero() && signOf(lower) >= 0)
      return { weight: weight.scale(gamma(power.add(ONE)).divide(gamma(lower.add(ONE)))), power: lower, rate }
    if (asInteger(power) !== undefined) return []
    return fail('undefined', 'the state follows a fractional derivative of the input that is unbounded at t = 0')
  })
}

export function valueOfPowerTerms(terms: readonly PowerTerm[], time: Scalar, rows: number): Matrix {
  const parts = terms.map(({ weight, power, rate }) =>
    weight.scale(exp(rate.multiply(time)).multiply(power.isZero() ? ONE : raise(time, power))),
  )
  return sumOfMatrices(parts, rows, 1)
}
