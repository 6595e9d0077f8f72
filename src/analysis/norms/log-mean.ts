/** Means of logarithms over the unit circle, by Jensen's formula. */
import { fail } from '../../core/errors'
import { squareFreeFactors } from '../../algebra/factor'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import * as P from '../../algebra/polynomial'
import { isolateComplexRoots, refineComplexRoot } from '../../algebra/roots/complex-roots'
import type { IntegerPolynomial } from '../../algebra/roots/integer-polynomial'
import { FREQUENCY, integerCoefficients } from './gain-polynomial'

/**
 * exp of the mean of ln |p(x)| over the unit circle, where x = tan(angle/2)^2. A root r gives the factor |1 + sqrt(-r)|^2,
 * which is continuous in r, so roots on the circle need no care beyond twice the working precision.
 */
export function geometricMean(p: IntegerPolynomial, bits: number): Ball {
  if (p.length === 0) fail('undefined', 'the zero polynomial has no logarithm')
  const precision = 2 * bits + 32
  const one = Ball.integer(1, precision)
  let mean = Ball.integer(p.at(-1)!, precision).abs()
  for (const { factor, multiplicity } of squareFreeFactors(P.fromCoefficients(FREQUENCY, p)).factors) {
    const simple = integerCoefficients(factor)
    for (const { disk } of isolateComplexRoots(simple)) {
      const root = refineComplexRoot(simple, disk, precision)
      const [re, im] = [root.re, root.im].map((part) => Ball.of(part, root.radius, -root.precision, precision))
      const size = new Box(re, im).modulus()
      const share = one.add(size).add(size.subtract(re).timesPowerOfTwo(1).sqrt())
      mean = mean.multiply(new Box(share).power(multiplicity).re)
    }
  }
  return mean
}
