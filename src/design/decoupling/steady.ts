import { assumeCondition, assumeDefined, withoutAssumptions } from '../../algebra/assumptions'
import { ONE } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { isComplexSymbol, symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { fixedModes } from '../../analysis/characteristic'
import { auditLoop } from '../../analysis/loop-audit'
import { stabilizability } from '../../analysis/stability'
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { rank, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { leftKernel } from '../../linalg/subspaces'
import type { System } from '../../systems/system'
import { rationalTransfer, systemPencil } from '../../systems/transfer'
import { attainableOrder } from '../placement/pencil-placement'
import { place, type Placement } from '../placement/place'
import { targetPolynomial } from '../placement/target'
import { type Decoupling, type DecouplingRequest, defaultPole, staticGains, steadyPoint, warningAbout } from './request'

/** [A - q E, B; -C, -D] at the steady point q. */
export function steadyMatrix(system: System): Matrix {
  const { E, A } = systemPencil(system)
  return A.subtract(E.scale(steadyPoint(system)))
}

/**
 * A stabilizing u = -K x + G v whose static gain is diagonal. One exists exactly when the system is stabilizable and
 * `steadyMatrix` has full row rank (L. Dai, Singular Control Systems, 1989). The poles given are those of the whole loop.
 */
export function decoupleSteadily(system: System, request: DecouplingRequest, recorder?: Recorder): Decoupling {
  if (request.target) fail('argument', 'method "steady" sets the static gain only, so it takes no target')
  const wanted = Matrix.diagonal(staticGains(request.gain, system.C.rows))
  const matrix = steadyMatrix(system)
  recorder?.note(`Constant inputs can hold every output exactly when this matrix has rank ${matrix.rows}.`, {
    '': matrix,
  })
  const witness = withoutAssumptions(() => leftKernel(matrix))
  if (witness.rows > 0) {
    const name = steadyPoint(system).isZero() ? '[A B; C D]' : '[A - E, B; C D]'
    return {
      status: 'impossible',
      reason: `${name} has rank ${matrix.rows - witness.rows}, below ${matrix.rows}, so the static gain of every loop has dependent rows`,
      witness,
    }
  }
  const verdict = stabilizability(system)
  if (verdict.holds === false)
    return {
      status: 'impossible',
      reason: `the system is not stabilizable: ${verdict.reason}`,
      witness: verdict.witness?.polynomial ?? null,
    }
  if (verdict.when) assumeCondition(verdict.when)

  const asked = request.poles && wholePolynomial(request.poles)
  const placed = asked
    ? place(system, { polynomial: asked }, {}, recorder)
    : placeAt(system, defaultPole(system, request.step), recorder)
  if (placed.status !== 'solved')
    return asked && placed.status === 'impossible'
      ? { status: 'impossible', reason: placed.reason, witness: placed.fixedModes }
      : { status: 'not found', reason: placed.reason }

  const { K } = placed
  const staticGain = ({ E, A, B, C, D }: System): Matrix => {
    const atRest = E.scale(steadyPoint(system)).subtract(A)
    if (rank(atRest) < A.rows)
      fail('argument', `a loop with the pole ${steadyPoint(system).toString()} has no steady state`)
    return C.multiply(solve(atRest, B)).add(D)
  }
  const reached = staticGain(placed.closedLoop)
  const G = solve(reached, wanted)
  recorder?.note('Let $G$ undo the static gain of the loop.', { H_0: reached, G })
  if (!G.integers) assumeDefined(G.entries)
  const audit = auditLoop(system, { K, G }, undefined, recorder)
  certify(staticGain(audit.closedLoop).equals(wanted), 'the static gain is the diagonal one')
  recorder?.note('Check: the static gain of the closed loop is the diagonal one.')
  const warning = warningAbout(audit)
  const reason = `the closed loop has a diagonal static gain${warning ? `; warning: ${warning}` : ''}`
  const [Kd, transfer] = [Matrix.zeros(K.rows, K.columns), rationalTransfer(audit.closedLoop)]
  return { status: 'solved', reason, K, Kd, G, step: null, indices: null, Bstar: null, transfer, ...audit, warning }
}

function wholePolynomial(poles: readonly (readonly Scalar[])[]): Univariate {
  const hasPolynomials = symbolsOf(poles.flat()).some(isComplexSymbol)
  return (hasPolynomials ? poles : [poles.flat()]).map(targetPolynomial).reduce(U.multiply, [ONE])
}

/** Gives the loop as many finite poles as it can have, with all that can move at one point. */
function placeAt(system: System, pole: Scalar, recorder?: Recorder): Placement {
  const order = withoutAssumptions(() => attainableOrder(system))
  if (!order) return { status: 'not found', reason: 'no trial gain made the pencil regular' }
  const fixed = fixedModes(system)
  const moved = U.fromRoots(range(order.most - U.degree(fixed)).map(() => pole))
  return place(system, { polynomial: U.multiply(fixed, moved) }, {}, recorder)
}
