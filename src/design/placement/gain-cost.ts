import { bitLength } from '../../algebra/integers'
import { quotientToNumber, Rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import type { Matrix } from '../../linalg/matrix'

/** Any gain of rationals is preferred to one that holds symbols or radicals. */
const IRRATIONAL = 1e6

/** A denominator with symbols excludes some of their values, so it weighs more than its size. */
const DENOMINATOR_WEIGHT = 20

/**
 * How unwelcome a gain is. For rationals it is the logarithm of its norm times the mean length of its denominators, so
 * integers may be four times as large as eighths, and long fractions are compared by size alone.
 */
export function gainCost(gain: Matrix): number {
  const { entries } = gain
  if (!entries.every((entry) => entry instanceof Rational)) return IRRATIONAL + total(entries.map(writtenSize))
  const used = entries.filter((entry) => !entry.isZero())
  const norm = Math.sqrt(total(used.map((entry) => quotientToNumber(entry.numerator, entry.denominator) ** 2)))
  const length = total(used.map((entry) => bitLength(entry.denominator))) / Math.max(1, used.length)
  return (
    Math.log1p(Math.min(norm, Number.MAX_VALUE)) +
    Math.log(Math.max(1, length)) +
    used.length / (4 * entries.length || 1)
  )
}

function writtenSize(entry: Scalar): number {
  const [numerator, denominator] = entry.asQuotient()
  return numerator.complexity() + denominator.complexity() * (denominator.symbols().length > 0 ? DENOMINATOR_WEIGHT : 1)
}

function total(terms: readonly number[]): number {
  return terms.reduce((sum, term) => sum + term, 0)
}
