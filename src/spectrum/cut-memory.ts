import { differenceWeights } from '../algebra/fractional-difference'
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'

/**
 * z^(L r) p(z - alpha - c_1 / z - ... - c_L / z^L), with r = deg p and c_j = (-1)^j binomial(alpha, j + 1). For
 * p = det(s E - A) it is the characteristic polynomial of the fractional difference system whose memory is cut at L.
 */
export function cutMemoryPolynomial(p: Univariate, alpha: Scalar, memory: number): Univariate {
  if (!Number.isInteger(memory) || memory < 0)
    fail('argument', `the memory must be a whole number of steps, not ${memory}`)
  enforceLimit('degree', U.degree(p) * (memory + 1))
  const delay = [...range(memory).map(() => ZERO), ONE]
  return U.composeQuotient(p, differenceWeights(alpha, memory + 2).toReversed(), delay)
}
