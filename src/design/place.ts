import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import type { Design } from '../core/verdict'
import { withoutAssumptions } from '../algebra/assumptions'
import type { Scalar } from '../algebra/scalar'
import { degree, type Univariate } from '../algebra/univariate'
import { pencilDeterminant } from '../linalg/determinant'
import { rank, solve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernel, leftKernel } from '../linalg/subspaces'
import { weierstrassForm } from '../pencil/weierstrass'
import { closedLoop } from '../systems/closed-loop'
import { normalized } from '../systems/sampled-loop'
import type { System } from '../systems/system'
import { normalizingGain } from './normalizing-gain'
import { assignPolynomial } from './state-placement'
import { blockedByFixedModes, certifyPoles, requirePlaceable, requirePoleCount } from './target'

export type Placement = Design<
  { readonly K: Matrix; readonly closedLoop: System },
  { readonly fixedModes: Scalar | null }
>

/**
 * A state feedback u = -K x whose closed loop has exactly the finite poles of the target. For a singular E and rank E poles,
 * a first feedback removes the impulses; the poles are then assigned on the dynamic part of the Weierstrass form.
 */
export function place(system: System, target: Univariate, recorder?: Recorder): Placement {
  requirePlaceable(system)
  const most = withoutAssumptions(() => rank(system.E))
  if (most === system.E.rows || degree(target) > most) requirePoleCount(target, most)

  const K = withoutAssumptions(() => findGain(system, target, most, recorder))
  if (K) {
    const loop = closedLoop(system, { K })
    certifyPoles(loop, [K], target, recorder)
    return { status: 'solved', reason: 'the closed loop has the poles asked for', K, closedLoop: loop }
  }
  const blocked = blockedByFixedModes(system, target, recorder)
  if (blocked) return blocked
  certify(most < system.E.rows, 'a standard system takes any poles that include its fixed modes')
  if (degree(target) === rank(system.E) && !impulseRemovingGain(system)) {
    const reason = `the system is not impulse controllable, so no closed loop has ${most} finite poles`
    return { status: 'impossible', reason, fixedModes: null }
  }
  return { status: 'not found', reason: `poles are assigned only as many as rank E = ${most}, or as the open loop has` }
}

function findGain(system: System, target: Univariate, most: number, recorder?: Recorder): Matrix | undefined {
  const standard = normalized(system)
  if (standard) {
    if (!system.E.isIdentity()) recorder?.note('Multiply the equation by $E^{-1}$.', { A: standard.A, B: standard.B })
    return assignPolynomial(standard.A, standard.B, target, recorder)
  }
  const keepsOrder = degree(pencilDeterminant(system.E, system.A)) === degree(target)
  const first = keepsOrder
    ? Matrix.zeros(system.B.columns, system.A.rows)
    : degree(target) === most && impulseRemovingGain(system)
  if (!first) return undefined
  if (!keepsOrder) recorder?.note('A first feedback makes the loop free of impulses.', { K_0: first })
  const { P, J } = weierstrassForm(closedLoop(system, { K: first }))
  const finiteRows = P.sliceRows(0, J.rows)
  const B = finiteRows.multiply(system.B)
  recorder?.note('Take the dynamic part of the Weierstrass form; its state is $P_1 E x$.', {
    A: J,
    B,
    'P_1 E': finiteRows.multiply(system.E),
  })
  return assignPolynomial(J, B, target, recorder)?.multiply(finiteRows, system.E).add(first)
}

/** A gain after which the index is at most 1: it makes Z (A - B K) V invertible, for the two kernels Z and V of E. */
function impulseRemovingGain({ E, A, B }: System): Matrix | undefined {
  const [Z, V] = [leftKernel(E), kernel(E)]
  const design = normalizingGain(Z.multiply(A, V), Z.multiply(B).negate())
  return design.status === 'solved' ? solve(V.transpose(), design.Kd.transpose()).transpose() : undefined
}
