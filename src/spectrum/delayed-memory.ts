import { rootsWithMultiplicities, squaredModulus } from '../algebra/algebraic'
import { Condition, signCondition } from '../algebra/conditions'
import { ONE, Rational, rational } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import { fromScalar } from '../algebra/univariate'
import type { Recorder } from '../core/steps'
import { determinant } from '../linalg/determinant'
import { Matrix } from '../linalg/matrix'
import { outsideSector } from './root-angles'

const MOST_DEGREE = 200

/**
 * Whether Δ^alpha x(k+1) = sum of A[j] x(k-j), with its whole past in memory, decays to zero: whether
 * det((1 - w)^alpha I - sum of A[j] w^(j+1)) has no zero with |w| <= 1. For alpha = a/b that is a polynomial in the
 * principal root s = (1 - w)^(1/b), which on the disk has |arg s| < pi/(2b).
 */
export function delayedMemoryStable(A: readonly Matrix[], alpha: Scalar, recorder?: Recorder): Condition {
  const n = A[0].rows
  const isInReach =
    alpha instanceof Rational &&
    alpha.sign() > 0 &&
    symbolsOf(A).length === 0 &&
    Math.max(Number(alpha.denominator) * A.length, Number(alpha.numerator)) * n <= MOST_DEGREE
  if (!isInReach)
    return Condition.undecided(
      'delays with a full memory are decided for numbers and a simple positive rational order only',
    )
  const [a, b] = [Number(alpha.numerator), Number(alpha.denominator)]
  const delayAt = (root: Scalar): Scalar => ONE.subtract(root.power(b))
  const s = symbol('s')
  const characteristic = determinant(
    A.reduce((rest, lag, j) => rest.subtract(lag.scale(delayAt(s).power(j + 1))), Matrix.identity(n).scale(s.power(a))),
  )
  recorder?.note(`No root of $p$ may have both $|\\arg s| \\le \\pi/${2 * b}$ and $|1 - s^{${b}}| \\le 1$.`, {
    'p(s)': characteristic,
  })
  const isHarmless = (root: Scalar): Condition => {
    if (root.isZero()) return Condition.undecided('a pole at z = 1 may or may not decay under a full memory')
    const sector = outsideSector(root, rational(1, b))
    return sector.truth() ? sector : signCondition(squaredModulus(delayAt(root)).subtract(ONE), '>').or(sector)
  }
  return Condition.all(rootsWithMultiplicities(fromScalar(characteristic, 's')).map(({ root }) => isHarmless(root)))
}
