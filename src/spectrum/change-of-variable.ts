/** Brings a question about roots to a real polynomial and the left half-plane. */
import { Rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { fail } from '../core/errors'
import { isReal, type Region } from './region'

export function requireNonzero(p: Univariate): void {
  if (p.length === 0) fail('undefined', 'every number is a root of the zero polynomial')
}

/**
 * A polynomial with a root left of, on, or right of the imaginary axis for each root of p inside, on the edge of, or
 * outside the region. A root at the leftmost point of a disk goes to infinity and lowers the degree.
 */
export function toLeftHalfPlane(p: Univariate, region: Region): Univariate {
  const { numerator, denominator } = region.fromLeftHalfPlane()
  const map = withoutFractions([...numerator, ...denominator])
  const [top, bottom] = [map.slice(0, numerator.length), map.slice(numerator.length)]
  return U.composeQuotient(withoutFractions(p), U.trimmed(top), bottom)
}

/** Rational numbers as a positive multiple that is integral, which spares every later step its gcds. */
function withoutFractions(values: readonly Scalar[]): readonly Scalar[] {
  if (!values.every((value) => value instanceof Rational)) return values
  return U.clearDenominators(values)!.numerators.map((numerator) => Rational.of(numerator as bigint))
}

/** p if it is real, and otherwise its product with its conjugate, which adds the mirror image of every root. */
export function withRealCoefficients(p: Univariate): Univariate {
  return p.every(isReal)
    ? p
    : U.multiply(
        p,
        p.map((c) => c.conjugate()),
      )
}
