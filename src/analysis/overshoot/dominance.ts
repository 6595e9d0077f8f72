/** The sign that a sum of exponential terms has in the end, and the time from which it has it. */
import { fail } from '../../core/errors'
import { abs } from '../../algebra/functions'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import { boxExp } from '../../algebra/intervals/elementary'
import { rational, sum } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'

/** A term of modulus |coefficient| t^power exp(growth t). */
export interface Envelope {
  readonly coefficient: Scalar
  readonly power: number
  readonly growth: Scalar
  /** Whether the term keeps its sign, and does not turn or alternate. */
  readonly isSteady: boolean
}

export const PRECISION = 160
const MOST_DOUBLINGS = 200

export function isProvedReal(value: Scalar): boolean {
  return value.isReal() ?? fail('undecided', `cannot decide whether ${value.toString()} is real`)
}

export function signOf(value: Scalar): number {
  return value.sign() ?? fail('undecided', `cannot decide the sign of ${value.toString()}`)
}

/**
 * 0 or a power of two from which the sum never opposes its leading term, or Infinity if it changes sign for ever. That is so
 * when all leading terms oscillate, since their sum is almost periodic with mean zero, or when one wave outweighs the
 * steady term. A wave surely reaches its amplitude if it is a conjugate pair in continuous time, or one alternating term.
 */
export function lastSignChangeBound(terms: readonly Envelope[], mostInOneWave: 1 | 2): number {
  const compare = (a: Envelope, b: Envelope): number =>
    a === b ? 0 : signOf(a.growth.subtract(b.growth)) || a.power - b.power
  const top = terms.reduce((best, term) => (compare(term, best) > 0 ? term : best))
  const leading = terms.filter((term) => compare(term, top) === 0)
  const steady = leading.find((term) => term.isSteady)
  if (!steady) return Infinity

  const size = (term: Envelope): Ball => term.coefficient.enclose(PRECISION).modulus()
  const waves = leading.filter((term) => term !== steady)
  const margin = waves.reduce((rest, term) => rest.subtract(size(term)), size(steady))
  const others = terms.filter((term) => !leading.includes(term))
  if (others.length === 0 && (margin.sign() === 1 || (!margin.sign() && onlyTouches(steady, waves)))) return 0
  if (margin.sign() !== 1) {
    return margin.sign() === -1 && waves.length <= mostInOneWave
      ? Infinity
      : fail('undecided', 'an oscillation is as slow as the slowest steady term')
  }
  for (let doublings = 0; doublings < MOST_DOUBLINGS; doublings++) {
    const time = rational(2).power(doublings)
    const ratios = others.map((term) => {
      const [excess, exponent] = [
        term.power - top.power,
        term.growth.subtract(top.growth).multiply(time).enclose(PRECISION),
      ]
      const isFalling = excess <= 0 || exponent.re.add(Ball.integer(excess, PRECISION)).sign() === -1
      return isFalling
        ? size(term)
            .multiply(decayed(new Box(exponent.re)).re)
            .timesPowerOfTwo(doublings * excess)
        : undefined
    })
    if (
      ratios.every((ratio) => ratio !== undefined) &&
      ratios.reduce((rest, ratio) => rest.subtract(ratio), margin).sign() === 1
    )
      return 2 ** doublings
  }
  return fail('undecided', 'the slowest term takes too long to dominate')
}

function onlyTouches(steady: Envelope, waves: readonly Envelope[]): boolean {
  return (
    sum(waves.map(({ coefficient }) => abs(coefficient)))
      .subtract(abs(steady.coefficient))
      .zeroTest() === true
  )
}

/** Below this exponent a term is only bounded, so that a stiff one costs nothing. */
const NEGLIGIBLE = 4096

/** An enclosure of exp(x). */
export function decayed(x: Box): Box {
  if (x.re.add(Ball.integer(NEGLIGIBLE, x.precision)).sign() !== -1) return boxExp(x)
  const bound = Ball.of(0n, 1n, -NEGLIGIBLE, x.precision)
  return new Box(bound, bound)
}
