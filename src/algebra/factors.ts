import { distinctBy } from '../core/arrays'
import { attempt } from '../core/errors'
import { factorPolynomial } from './factor'
import { RationalFunction } from './rational-function'
import type { Scalar } from './scalar'

/** The distinct factors with symbols in the numerators of some values; irreducible where those are polynomials. */
export function symbolicFactors(values: readonly Scalar[]): Scalar[] {
  const symbolic = values.filter((value) => value.symbols().length > 0)
  const factors = distinctBy(symbolic, String).flatMap((value): Scalar[] => {
    const split = value instanceof RationalFunction && attempt(['limit'], () => factorPolynomial(value.numerator))
    return split ? split.factors.map(({ factor }) => RationalFunction.of(factor)) : [value]
  })
  return distinctBy(factors, String)
}
