import { complement } from '../core/arrays'
import type { Recorder } from '../core/steps'
import type { Design } from '../core/verdict'
import { ONE, ZERO } from '../algebra/rational'
import { beside } from '../linalg/blocks'
import { simplestEchelon } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { leftKernel } from '../linalg/subspaces'

export interface UnreachedRows {
  /** Rows w, not zero, with w E = 0 and w B = 0. */
  readonly witness: Matrix
}

/**
 * A gain of zeros and ones that makes E + B Kd invertible; one exists exactly when rank [E B] = n. Each dependent column
 * of E is given a column of B that completes the independent ones to a basis.
 */
export function normalizingGain(E: Matrix, B: Matrix, recorder?: Recorder): Design<{ Kd: Matrix }, UnreachedRows> {
  const lacking = complement(simplestEchelon(E).pivots, E.columns)
  const helping = simplestEchelon(leftKernel(E).multiply(B)).pivots
  if (helping.length < lacking.length) {
    const witness = leftKernel(beside(E, B))
    recorder?.note('These rows cancel both $E$ and $B$, so $E + B K_d$ is singular for every gain.', { w: witness })
    return {
      status: 'impossible',
      reason: `rank [E B] is below ${E.rows}, so E + B*Kd is singular for every Kd`,
      witness,
    }
  }
  const Kd = Matrix.build(B.columns, E.columns, (input, state) =>
    lacking[helping.indexOf(input)] === state ? ONE : ZERO,
  )
  recorder?.note('Give each dependent column of the leading matrix an independent column of $B$.', { K_d: Kd })
  return { status: 'solved', reason: 'E + B*Kd is invertible', Kd }
}
