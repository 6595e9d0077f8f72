import { enforceLimit } from '../core/limits'
import { ONE, rational } from './rational'
import type { Scalar } from './scalar'

/**
 * The first weights of the Grünwald-Letnikov difference, Δ^alpha x(k) = sum of w_j x(k - j):
 * w_j = (-1)^j binomial(alpha, j), so w_0 = 1 and w_1 = -alpha.
 */
export function differenceWeights(alpha: Scalar, count: number): Scalar[] {
  enforceLimit('horizon', count - 2)
  const weights: Scalar[] = []
  for (let j = 0; j < count; j++) {
    weights.push(
      j === 0
        ? ONE
        : weights[j - 1].multiply(
            rational(j - 1)
              .subtract(alpha)
              .multiply(rational(1, j)),
          ),
    )
  }
  return weights
}
