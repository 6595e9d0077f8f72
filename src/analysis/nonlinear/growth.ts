/** Iteration makes values grow fast: in digits, in nesting and in size. This is where they stop being exact. */
import { fail } from '../../core/errors'
import { Approximate } from '../../algebra/approximate'
import { ClosedForm } from '../../algebra/closed-form/closed-form'
import { partsOfTerm } from '../../algebra/closed-form/terms'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import type { Scalar } from '../../algebra/scalar'

/** The longest text of an exact value, by its kind; and of one that stays exact when digits are asked for. */
const MOST_TEXT = { rational: 20_000, irrational: 400, rounded: 30, symbolic: 20_000 }
const MOST_NESTING = { number: 3, symbolic: 5 }

/** About 10^10000. */
const MOST_MAGNITUDE = 33_220

function nesting(value: Scalar): number {
  if (!(value instanceof ClosedForm)) return 0
  return 1 + Math.max(...[...value.numerator, ...value.denominator].flatMap(partsOfTerm).map(nesting))
}

/** Whether a symbol stands under a square root. */
export function holdsRadical(value: Scalar): boolean {
  if (value instanceof ClosedForm)
    return [...value.numerator, ...value.denominator].flatMap(partsOfTerm).some(holdsRadical)
  return value.kind === 'algebraic' && value.symbols().length > 0
}

export function hasOutgrownExactness(value: Scalar, wantsDigits: boolean): boolean {
  if (value.kind === 'approximate') return false
  const most = wantsDigits ? MOST_TEXT.rounded : value.kind === 'rational' ? MOST_TEXT.rational : MOST_TEXT.irrational
  return nesting(value) > MOST_NESTING.number || value.toString().length > most
}

/** Refuses an expression or an interval that is too large. A tiny interval becomes one around zero. */
export function withinLimits(value: Scalar, step: number): Scalar {
  if (value instanceof Approximate) {
    const magnitude = value.box.magnitude()
    if (magnitude > MOST_MAGNITUDE) fail('limit', `the state or its error passes 10^10000 at step ${step}`)
    const tiny = Ball.of(0n, 1n, -MOST_MAGNITUDE, value.box.precision)
    return magnitude < -MOST_MAGNITUDE ? Approximate.of(new Box(tiny)) : value
  }
  if (
    value.symbols().length > 0 &&
    (nesting(value) > MOST_NESTING.symbolic || value.toString().length > MOST_TEXT.symbolic)
  )
    fail('limit', `the expressions grow too long at step ${step}; give the symbols values`)
  return value
}
