/** The angle and the modulus of a root, against the edges of the fractional regions of stability, on intervals. */
import { Ball } from '../algebra/intervals/ball'
import { Box } from '../algebra/intervals/box'
import { ballLog, ballPi, boxArgument, boxExp } from '../algebra/intervals/elementary'
import { refine } from '../algebra/intervals/refine'
import type { Scalar } from '../algebra/scalar'

/** 2 |arg root| / pi: the order at which the edge of the sector meets the root, which is not zero. */
export function criticalOrder(root: Scalar, precision: number): Ball {
  const box = root.enclose(precision)
  const isLeft = box.re.sign() === -1
  const acute = boxArgument(isLeft ? box.negate() : box).abs()
  const order = acute.timesPowerOfTwo(1).divide(ballPi(precision))
  return isLeft ? Ball.integer(2, precision).subtract(order) : order
}

/** Whether a real quantity is positive; undefined if no precision tells it from zero. */
function isPositive(quantity: (precision: number) => Ball): boolean | undefined {
  const box = refine({ enclose: (precision) => new Box(quantity(precision)) }, 32, (found) => found.excludesZero())
  return box && box.re.sign() === 1
}

/** Whether |arg root| > alpha pi / 2, for two numbers. */
export function isOutsideSector(root: Scalar, alpha: Scalar): boolean | undefined {
  return isPositive((precision) => criticalOrder(root, precision).subtract(alpha.enclose(precision).re))
}

/** For a root outside the sector, whether |root| < (2 sin((|arg root| - alpha pi / 2) / (2 - alpha)))^alpha. */
export function isWithinReach(root: Scalar, alpha: Scalar): boolean | undefined {
  return isPositive((precision) => {
    const order = alpha.enclose(precision).re
    const share = criticalOrder(root, precision).subtract(order).divide(Ball.integer(2, precision).subtract(order))
    const sine = boxExp(new Box(Ball.integer(0, precision), share.multiply(ballPi(precision)).timesPowerOfTwo(-1))).im
    return order.multiply(ballLog(sine.timesPowerOfTwo(1))).subtract(ballLog(root.enclose(precision).modulus()))
  })
}
