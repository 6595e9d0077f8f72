/** Order among the real numbers that bound intervals. */
import { attempt, fail } from '../../core/errors'
import type { Sign } from '../../core/truth'
import { compareNumbers } from '../algebraic'
import { Rational, ZERO } from '../rational'
import type { Scalar } from '../scalar'

export function isAlgebraic(x: Scalar): boolean {
  return x.kind !== 'closedForm' && x.kind !== 'approximate'
}

/** The sign of a - b for real numbers; null only where a closed form is too close to call. */
export function compare(a: Scalar, b: Scalar): Sign | null {
  if (a === b) return 0
  if (a instanceof Rational && b instanceof Rational) return a.compare(b)
  return isAlgebraic(a) && isAlgebraic(b) ? compareNumbers(a, b) : a.subtract(b).sign()
}

const MOST_CLOSE_CALLS = 16

/** The rational with least numerator and denominator strictly between low < high, where a missing end is infinite. */
export function simplestBetween(low: Scalar | undefined, high: Scalar | undefined): Rational {
  let closeCalls = 0
  const order = (x: Rational, end: Scalar): Sign | null => {
    const sign = compare(x, end)
    if (sign === null && ++closeCalls > MOST_CLOSE_CALLS)
      fail('undecided', `cannot find a number beside ${end.toString()}`)
    return sign
  }
  const isTooLow = (x: Rational): boolean => low !== undefined && order(x, low) !== 1
  const isTooHigh = (x: Rational): boolean => high !== undefined && order(x, high) !== -1
  if (isTooLow(ZERO)) return descend(isTooLow, isTooHigh)
  if (!isTooHigh(ZERO)) return ZERO
  return descend(
    (x) => isTooHigh(x.negate()),
    (x) => isTooLow(x.negate()),
  ).negate()
}

type Fraction = readonly [bigint, bigint]

/** Walks down the Stern-Brocot tree of positive rationals, doubling the stride along each straight run. */
function descend(isTooLow: (x: Rational) => boolean, isTooHigh: (x: Rational) => boolean): Rational {
  let left: Fraction = [0n, 1n]
  let right: Fraction = [1n, 0n]
  for (;;) {
    const mediant = Rational.of(left[0] + right[0], left[1] + right[1])
    if (isTooLow(mediant)) left = advance(left, right, isTooLow)
    else if (isTooHigh(mediant)) right = advance(right, left, isTooHigh)
    else return mediant
  }
}

function advance(from: Fraction, toward: Fraction, isOutside: (x: Rational) => boolean): Fraction {
  const after = (steps: bigint): Fraction => [from[0] + steps * toward[0], from[1] + steps * toward[1]]
  let steps = 1n
  while (isOutside(Rational.of(...after(2n * steps)))) steps *= 2n
  return after(steps)
}

/** The value of `work`, or undefined where the numbers involved do not exist, are not real or are out of reach. */
export function ifComputable<T>(work: () => T): T | undefined {
  return attempt(['argument', 'undefined', 'undecided', 'unsupported', 'limit'], work)
}
