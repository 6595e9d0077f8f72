/** Comparisons of real values that use what the user has assumed. */
import { fail } from '../core/errors'
import { signCondition, simplify } from './conditions'
import { currentGiven } from './conditions/given'
import { abs } from './functions'
import { rational } from './rational'
import type { Scalar } from './scalar'
import { isComplexSymbol } from './symbols'

export function isProvedNonnegative(value: Scalar): boolean {
  if (value.symbols().length === 0) return (value.sign() ?? -1) >= 0
  if (value.symbols().some(isComplexSymbol) || !value.isReal()) return false
  return simplify(signCondition(value, '<'), currentGiven()).truth() === false
}

/** |x|, without the bars where the sign is known. */
export function magnitude(value: Scalar): Scalar {
  if (value.symbols().length === 0) return abs(value)
  return [value, value.negate()].find(isProvedNonnegative) ?? abs(value)
}

/** The largest (direction 1) or the least (direction -1) of some real values. */
export function extremum(values: readonly Scalar[], direction: 1 | -1): Scalar {
  if (values.length === 0) fail('argument', 'there are no values to compare')
  const complex = values.find((value) => value.isReal() === false)
  if (complex) fail('argument', `${complex.toString()} is not real, so it has no order`)
  const beats = (a: Scalar, b: Scalar): boolean =>
    a === b || isProvedNonnegative(a.subtract(b).multiply(rational(direction)))
  const best = values.reduce((leader, value) => (beats(value, leader) ? value : leader))
  const rivals = values.filter((value) => !beats(best, value))
  if (rivals.length === 0) return best
  if (rivals.some((rival) => rival.subtract(best).symbols().length > 0)) {
    return fail(
      'undecided',
      `the assumptions do not say whether ${best.toString()} or ${rivals[0].toString()} is larger`,
    )
  }
  // Numbers too close to order still have a maximum: (a + b + |a - b|) / 2.
  const pairwise = (a: Scalar, b: Scalar): Scalar =>
    a
      .add(b)
      .add(abs(a.subtract(b)).multiply(rational(direction)))
      .multiply(rational(1, 2))
  return rivals.reduce(pairwise, best)
}
