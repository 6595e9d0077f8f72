/** The regulator problem of a descriptor system as one with E = I. */
import type { Recorder } from '../../core/steps'
import { beside, stack } from '../../linalg/blocks'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { weierstrassForm } from '../../pencil/weierstrass'
import { type Riccati } from '../../spectrum/riccati'
import { closedLoop } from '../../systems/closed-loop'
import { normalized } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import { impulseRemovingGain } from '../dynamic-part'
import { jointWeight, type Weights } from './weights'

/** A standard problem in the state z = state * x, whose input is v = u + first * x. */
export interface StandardProblem {
  readonly equation: Riccati
  readonly state: Matrix
  readonly first: Matrix
}

export function standardProblem(
  system: System,
  weights: Weights,
  recorder?: Recorder,
): StandardProblem | { readonly status: 'not found'; readonly reason: string } {
  const { E, time } = system
  const [n, m] = [system.B.rows, system.B.columns]
  const standard = E.isIdentity() ? system : normalized(system)
  if (standard) {
    const { A, B } = standard
    if (standard !== system) recorder?.note('Multiply the equation by $E^{-1}$.', { A, B })
    return { equation: { A, B, ...weights, time }, state: Matrix.identity(n), first: Matrix.zeros(m, n) }
  }
  const first = impulseRemovingGain(system)
  if (!first)
    return { status: 'not found', reason: 'no feedback makes the loop free of impulses, which the method needs' }
  const { P, Q, J } = weierstrassForm(closedLoop(system, { K: first }))
  const order = J.rows
  const driven = P.multiply(system.B)
  const x = beside(Q.sliceColumns(0, order), Q.sliceColumns(order).multiply(driven.sliceRows(order)).negate())
  const u = beside(Matrix.zeros(m, order), Matrix.identity(m)).subtract(first.multiply(x))
  const both = stack(x, u)
  const W = both.transpose().multiply(jointWeight(weights), both)
  const [top, bottom] = [W.sliceRows(0, order), W.sliceRows(order)]
  const reduced = { Q: top.sliceColumns(0, order), S: top.sliceColumns(order), R: bottom.sliceColumns(order) }
  if (time === 'continuous' && rank(reduced.R) < m)
    return {
      status: 'not found',
      reason: 'some input costs nothing once the constraints hold, so the problem is singular',
    }
  const B = driven.sliceRows(0, order)
  recorder?.note(
    'After a feedback $K_0$ that removes the impulses, eliminate the algebraic variables from plant and cost.',
    {
      K_0: first,
      A: J,
      B,
      ...reduced,
    },
  )
  return { equation: { A: J, B, ...reduced, time }, state: P.sliceRows(0, order).multiply(E), first }
}
