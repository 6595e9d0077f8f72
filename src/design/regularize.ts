import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import type { Design } from '../core/verdict'
import { assumeDefined, assumeNonzero, withoutAssumptions } from '../algebra/assumptions'
import { rational } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import { toScalar } from '../algebra/univariate'
import { beside } from '../linalg/blocks'
import { pencilDeterminant } from '../linalg/determinant'
import type { Matrix } from '../linalg/matrix'
import { leftKernel, primitiveColumns } from '../linalg/subspaces'
import { requireSquarePencil } from '../pencil/pencil'
import { closedLoop } from '../systems/closed-loop'
import type { System } from '../systems/system'
import { normalizingGain } from './normalizing-gain'
import { impulseRemovingGain } from './dynamic-part'
import type { StateFeedback } from './state-feedback'

export type Regularization = Design<
  StateFeedback,
  {
    /** Polynomial rows w with w [sE - A, B] = 0. */
    readonly witness: Matrix
  }
>

/**
 * A feedback u = -K x with det(sE - A + B K) not identically zero, and with an index of at most 1 if any gain gives that.
 * One exists exactly when [sE - A, B] has full normal rank, and then it has full rank at one of the points 0, ..., n.
 */
export function regularize(system: System, recorder?: Recorder): Regularization {
  requireSquarePencil(system)
  const { E, A, B, variable } = system
  const K = withoutAssumptions(() => regularizingGain(system, recorder))
  if (!K) {
    const pencil = beside(E.scale(symbol(variable)).subtract(A), B)
    const rows = withoutAssumptions(() => leftKernel(pencil))
    const witness = primitiveColumns(rows.transpose()).transpose()
    certify(witness.rows > 0 && witness.multiply(pencil).isZero(), 'w [sE - A, B] = 0')
    recorder?.note('These rows cancel both the pencil and $B$, and so every closed-loop pencil.', { w: witness })
    const reason = `[${variable}*E - A, B] has a normal rank below ${A.rows}, so every closed loop is singular`
    return { status: 'impossible', reason, witness }
  }
  const loop = closedLoop(system, { K })
  const polynomial = pencilDeterminant(E, loop.A)
  certify(polynomial.length > 0, 'det(sE - A + B K) is not identically zero')
  assumeDefined(K.entries)
  assumeNonzero(polynomial.at(-1)!)
  recorder?.note('Check: the determinant does not vanish identically.', {
    [`\\det(${variable} E - A + B K)`]: toScalar(polynomial, variable),
  })
  return { status: 'solved', reason: 'the closed-loop pencil is regular', K, closedLoop: loop }
}

function regularizingGain(system: System, recorder?: Recorder): Matrix | undefined {
  const { E, A, B } = system
  const K = impulseRemovingGain(system)
  if (K) {
    recorder?.note('With the two kernels $Z$ and $V$ of $E$, this gain makes $Z (A - B K) V$ invertible.', { K })
    return K
  }
  for (const point of range(A.rows + 1)) {
    const design = normalizingGain(E.scale(rational(point)).subtract(A), B)
    if (design.status !== 'solved') continue
    recorder?.note(`No gain gives index 1, but this one makes the pencil invertible at ${point}.`, { K: design.Kd })
    return design.Kd
  }
  return undefined
}
