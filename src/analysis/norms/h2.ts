import type { Recorder } from '../../core/steps'
import { rootOfSquare } from '../../algebra/functions'
import type { Scalar } from '../../algebra/scalar'
import { solveLyapunov } from '../../linalg/lyapunov-equation'
import type { System } from '../../systems/system'
import { isAssumedNonzero, stablePart } from './stable-part'

/**
 * The root of the integral of trace G* G over the imaginary axis or the unit circle, divided by 2 pi. Infinity if G has an
 * unstable pole, or in continuous time does not vanish at infinity.
 */
export function h2Norm(system: System, recorder?: Recorder): Scalar | number {
  const { standard } = stablePart(system, recorder)
  if (!standard) return Infinity
  if (standard.time === 'continuous' && isAssumedNonzero(standard.D)) {
    recorder?.note('The transfer function does not vanish at infinity, so the integral diverges.', { D: standard.D })
    return Infinity
  }
  return rootOfSquare(squaredH2Norm(standard, recorder))
}

/** trace(B' W B + D' D) with the observability Gramian W, for a stable system with E = I. */
export function squaredH2Norm({ A, B, C, D, time }: System, recorder?: Recorder): Scalar {
  const W = solveLyapunov(A, C.transpose().multiply(C), time)
  const square = B.transpose().multiply(W, B).add(D.transpose().multiply(D)).trace()
  const [equation, direct] = time === 'discrete' ? ['A^T W A - W', ' + D^T D'] : ['A^T W + W A', '']
  recorder?.note(`Solve $${equation} = -C^T C$ for the observability Gramian.`, { W })
  recorder?.note(`The squared norm is the trace of $B^T W B${direct}$.`, { '\\|G\\|_2^2': square })
  return square
}
