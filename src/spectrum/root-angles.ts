/** The sector test for a real polynomial without symbols, from proved enclosures of its roots. */
import { imaginaryPart, realPart, rootsWithMultiplicities } from '../algebra/algebraic'
import { Condition, signCondition } from '../algebra/conditions'
import { isAlgebraic } from '../algebra/conditions/numbers'
import { abs, atan, PI } from '../algebra/functions'
import { ONE, type Rational, rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import type { Univariate } from '../algebra/univariate'
import { cheapest, range } from '../core/arrays'
import { fail } from '../core/errors'
import { criticalOrder, isOutsideSector } from './polar'

const MOST_DIVISIONS = 24

export function distinctRoots(p: Univariate): Scalar[] {
  if (!p.every(isAlgebraic))
    fail('unsupported', 'the roots of a polynomial with transcendental coefficients are out of reach')
  return rootsWithMultiplicities(p).map(({ root }) => root)
}

/** The condition alpha pi / 2 < |arg root|, for an algebraic root and 0 < alpha < 2. */
export function outsideSector(root: Scalar, alpha: Scalar): Condition {
  const sign = root.sign()
  if (sign !== null) return Condition.of(sign < 0)
  const isOutside = alpha.symbols().length === 0 ? isOutsideSector(root, alpha) : undefined
  if (isOutside !== undefined) return Condition.of(isOutside)
  const order = rationalOrder(root, criticalOrder(root, 128).centre()) ?? closedOrder(root)
  return signCondition(alpha.subtract(order), '<')
}

/** The critical order in closed form. */
function closedOrder(root: Scalar): Scalar {
  const angleFromAxis = atan(realPart(root).divide(abs(imaginaryPart(root))))
  return ONE.subtract(angleFromAxis.multiply(rational(2)).divide(PI))
}

/** The critical order, if a small power of the root is real: its angle is then the multiple of pi / n that it is near. */
function rationalOrder(root: Scalar, order: Rational): Rational | undefined {
  const candidates = range(2, MOST_DIVISIONS + 1).map((n) => {
    const turns = order.multiply(rational(n)).add(ONE).multiply(rational(1, 2)).floor()
    return { n, value: rational(2n * turns, n) }
  })
  const distance = ({ value }: { value: Rational }): number => Math.abs(value.subtract(order).toNumber())
  const best = cheapest(candidates, distance)!
  return distance(best) < 1e-30 && root.power(best.n).sign() !== null ? best.value : undefined
}
