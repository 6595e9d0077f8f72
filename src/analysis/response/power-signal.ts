/** Sums of real powers of t, on which the Caputo derivative and the fractional integral act term by term. */
import { attempt, fail } from '../../core/errors'
import { ClosedForm, splitExponent } from '../../algebra/closed-form/closed-form'
import { partsOfTerm, type Term } from '../../algebra/closed-form/terms'
import { provedSign } from '../../algebra/conditions/given'
import { gamma, raise, squareRoot } from '../../algebra/functions'
import { asInteger, ONE, rational, sum, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'

const MOST_HALF_POWERS = 40

/** The column weight * t^power. */
export interface PowerTerm {
  readonly weight: Matrix
  readonly power: Scalar
}

/** A column of expressions in t as powers, none negative. */
export function powerTerms(column: Matrix): PowerTerm[] {
  const terms = column.entries.flatMap((entry, row) =>
    powersOf(entry).map(([coefficient, power]) => ({
      weight: Matrix.build(column.rows, 1, (i) => (i === row ? coefficient : ZERO)),
      power,
    })),
  )
  const powers = collected(terms)
  if (powers.some(({ power }) => signOf(power) < 0)) fail('undefined', 'the input is unbounded at t = 0')
  return powers
}

function powersOf(value: Scalar): (readonly [coefficient: Scalar, power: Scalar])[] {
  const refuse = (): never =>
    fail(
      'unsupported',
      `in Caputo time an input must be a sum of powers of t, or rows held between times, and ${value.toString()} is not`,
    )
  const polynomial = (part: Scalar, shift: Scalar): ReturnType<typeof powersOf> | undefined =>
    part.coefficientsIn('t')?.map((coefficient, k) => [coefficient, shift.add(rational(k))] as const)
  const withRoot = (part: Scalar, shift: Scalar): ReturnType<typeof powersOf> => {
    if (part.kind === 'closedForm' && ClosedForm.termsOf(part)?.some(holdsTimeInside)) refuse()
    const found: ReturnType<typeof powersOf> = []
    let rest = part
    for (let k = 0; !rest.isZero(); k++) {
      if (k > MOST_HALF_POWERS) refuse()
      const coefficient = attempt(['undefined'], () => rest.substitute(new Map([['t', ZERO]]))) ?? refuse()
      found.push([coefficient, shift.add(rational(k, 2))])
      rest = rest.subtract(coefficient).divide(squareRoot(symbol('t')))
    }
    return found
  }
  if (!value.symbols().includes('t')) return [[value, ZERO]]
  return (ClosedForm.termsOf(value) ?? refuse()).flatMap((term) => {
    const logarithms = splitExponent(term.exponent).logarithms.filter(({ base }) => base.toString() === 't')
    const shift = sum(logarithms.map(({ power }) => power))
    const exponent = logarithms.reduce(
      (rest, { atom, power }) => rest.subtract(ClosedForm.atom(atom).multiply(power)),
      term.exponent,
    )
    const part = ClosedForm.of([{ ...term, exponent }])
    if (shift.symbols().includes('t')) refuse()
    return polynomial(part, shift) ?? withRoot(part, shift)
  })
}

function holdsTimeInside(term: Term): boolean {
  return symbolsOf(partsOfTerm(term).slice(1)).includes('t')
}

function collected(terms: readonly PowerTerm[]): PowerTerm[] {
  const byPower = new Map<string, PowerTerm>()
  for (const { weight, power } of terms) {
    const earlier = byPower.get(power.toString())?.weight
    byPower.set(power.toString(), { weight: earlier ? earlier.add(weight) : weight, power })
  }
  return [...byPower.values()].filter(({ weight }) => weight.zeroTest() !== true)
}

export function timesPowerTerms(M: Matrix, terms: readonly PowerTerm[]): PowerTerm[] {
  return collected(terms.map(({ weight, power }) => ({ weight: M.multiply(weight), power })))
}

function signOf(value: Scalar): number {
  return provedSign(value) ?? fail('undecided', `the response depends on the sign of ${value.toString()}`)
}

/** D^alpha t^p = Γ(p + 1) / Γ(p + 1 - alpha) t^(p - alpha), but zero for a whole p below alpha. */
export function caputoDerivative(terms: readonly PowerTerm[], alpha: Scalar): PowerTerm[] {
  return terms.flatMap(({ weight, power }) => {
    const lower = power.subtract(alpha)
    if (!power.isZero() && signOf(lower) >= 0)
      return { weight: weight.scale(gamma(power.add(ONE)).divide(gamma(lower.add(ONE)))), power: lower }
    if (asInteger(power) !== undefined) return []
    return fail('undefined', 'the state follows a fractional derivative of the input that is unbounded at t = 0')
  })
}

export function valueOfPowerTerms(terms: readonly PowerTerm[], time: Scalar, rows: number): Matrix {
  const parts = terms.map(({ weight, power }) => (power.isZero() ? weight : weight.scale(raise(time, power))))
  return sumOfMatrices(parts, rows, 1)
}
