/** Proofs that a sum of terms is not identically zero. */
import { attempt } from '../../core/errors'
import { currentGiven } from '../conditions/given'
import { samplePoint } from '../conditions/reasoning'
import { refine } from '../intervals/refine'
import type { Scalar, Substitution } from '../scalar'
import { genericPoint } from './term-order'
import type { Sum } from './terms'

/**
 * Exponentials of distinct algebraic numbers are linearly independent over the algebraic numbers (the theorem of
 * Lindemann and Weierstrass). With symbols the same holds at almost every algebraic point.
 */
export function isIndependentSum(sum: Sum): boolean {
  const isPlain = ({ kind }: Scalar): boolean => kind === 'rational' || kind === 'rationalFunction'
  const differ = (a: Scalar, b: Scalar): boolean => (isPlain(a) && isPlain(b)) || a.subtract(b).zeroTest() === false
  return (
    sum.every(({ powers, exponent }) => powers.length === 0 && exponent.kind !== 'closedForm') &&
    sum.some(
      ({ coefficient, exponent }, k) =>
        coefficient.zeroTest() === false && sum.every((other, j) => j === k || differ(exponent, other.exponent)),
    )
  )
}

/** Whether an interval shows the value to be nonzero at some point that the assumptions allow. */
export function isNonzeroSomewhere(value: Scalar): boolean {
  const symbols = value.symbols()
  const isNonzero = (number: Scalar): boolean =>
    number.kind !== 'closedForm'
      ? number.zeroTest() === false
      : refine(number, 48, (box) => box.excludesZero()) !== undefined
  if (symbols.length === 0) return attempt(['limit', 'unsupported'], () => isNonzero(value)) ?? false
  const given = currentGiven()
  const isWitness = (point: Substitution): boolean | undefined =>
    attempt(
      ['undefined', 'undecided', 'unsupported', 'limit', 'argument'],
      () => given.substitute(point).truth() === true && isNonzero(value.substitute(point)),
    )
  const names = [...symbols, ...given.symbols()]
  if ([0, 1].some((round) => isWitness(genericPoint(names, round)))) return true
  return given.truth() === null && Boolean(isWitness(new Map([...genericPoint(names), ...(samplePoint(given) ?? [])])))
}
