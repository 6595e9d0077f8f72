import { Condition, signCondition } from '../algebra/conditions'
import { rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'

/** Refuses an order that cannot lie between 0 and 2. One with symbols is taken to lie there. */
export function requireOrder(alpha: Scalar): void {
  const inRange = Condition.all([alpha, rational(2).subtract(alpha)].map((x) => signCondition(x, '>')))
  if (inRange.truth() === false) fail('argument', `the order must lie between 0 and 2, not at ${alpha.toString()}`)
}
