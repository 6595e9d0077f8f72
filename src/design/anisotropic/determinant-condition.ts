import { boundsOf, larger, roundedToBits } from '../../algebra/intervals/bounds'
import { type Rational, ZERO } from '../../algebra/rational'
import { range } from '../../core/arrays'
import { determinantWeight, type Level } from '../../analysis/norms/anisotropy'
import type { Affine } from '../../optimize/affine-matrix'
import type { MatrixInequalities } from '../../optimize/lmi'

/** A rational that is not above exp(-2a/m), and so errs on the side of a larger bound. */
export function rationalWeight(a: Level, m: number): Rational {
  return roundedToBits(larger(ZERO, boundsOf(determinantWeight(a, m, 96)).low), 60)
}

/** An upper bound on eta - (exp(-2a) eta^(m - k) det Psi)^(1/m) that can be made tight, for a k by k matrix Psi > 0. */
export function squaredBound(lmis: MatrixInequalities, eta: Affine, Psi: Affine, a: Level, m: number): Affine {
  const root = lmis.belowDeterminantRoot(
    Psi,
    range(m - Psi.rows).map(() => eta),
  )
  return eta.subtract(root.scale(rationalWeight(a, m)))
}
