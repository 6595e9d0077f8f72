/** The gains for chosen modes, and the error of the loop that they close. */
import { range } from '../../core/arrays'
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { rational } from '../../algebra/rational'
import type { Univariate } from '../../algebra/univariate'
import { beside, blockDiagonal, fromBlocks, stack } from '../../linalg/blocks'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel } from '../../linalg/subspaces'
import { System } from '../../systems/system'
import { type Signal } from '../../analysis/overshoot/overshoot'
import { dynamicPart, impulseRemovingGain, wholeGain } from '../dynamic-part'
import { gainOfModes } from './eigenstructure'
import { assignPolynomial } from '../placement/state-placement'
import { freeOutputs } from './tracking-error'
import { type TrackingModes } from './tracking-modes'

export interface LoopProblem {
  readonly system: System
  readonly request: { readonly observer?: Univariate }
  /** A gain that removes the impulses. */
  readonly first: Matrix
  readonly x0: Matrix
  readonly xss: Matrix
}

export function loopOf(
  { modes }: TrackingModes,
  { system, request, first, x0, xss }: LoopProblem,
  recorder?: Recorder,
): { K: Matrix; L: Matrix | null; signals: Signal[]; firstError: Matrix } {
  const { E, A, B, C, D, time } = system
  const K = gainOfModes(system, modes, first, recorder)
  const L = request.observer ? observerGain(system, K, request.observer) : null
  const [closed, output] = [A.subtract(B.multiply(K)), D.multiply(K).subtract(C)]
  if (L)
    recorder?.note(
      'Place the poles of the observer. Its error $d = x - z$ starts at $x_0$, and drives the loop through $B K d$.',
      { L },
    )
  const whole = L
    ? new System({
        E: blockDiagonal(E, E),
        A: fromBlocks([
          [closed, B.multiply(K)],
          [Matrix.zeros(A.rows), A.subtract(L.multiply(C))],
        ]),
        C: beside(output, D.multiply(K).negate()),
        time,
      })
    : new System({ E, A: closed, C: output, time })
  const { signals, first: firstError } = freeOutputs(whole, L ? stack(x0.subtract(xss), x0) : x0.subtract(xss))
  return { K, L, signals, firstError }
}

/** The gain on ker E is scaled until the controller's own pencil is free of impulses too; only finitely many scales fail. */
function observerGain(system: System, K: Matrix, target: Univariate): Matrix {
  const { E, A, B, C, D } = system
  const dual = system.dual()
  const isImpulseFree = (M: Matrix): boolean => rank(beside(E, M.multiply(kernel(E)))) === A.rows
  const serves = (L: Matrix): boolean =>
    isImpulseFree(A.subtract(L.multiply(C))) &&
    isImpulseFree(A.subtract(B.multiply(K)).subtract(L.multiply(C.subtract(D.multiply(K)))))
  const unit = impulseRemovingGain(dual)!
  const first = range(1, 2 * A.rows + 2)
    .map((scale) => unit.scale(rational(scale)))
    .find((gain) => serves(gain.transpose()))
  certify(first !== undefined, 'some multiple of the gain leaves the controller free of impulses')
  const part = dynamicPart(dual, first)
  return wholeGain(part, assignPolynomial(part.A, part.B, target)!).transpose()
}
