/** The state after N steps as an affine function of all inputs, for every linear model in discrete time. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { beside, sumOfMatrices } from '../../linalg/blocks'
import { solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { infiniteSubspace } from '../../pencil/wong'
import { atRest, inputCount, type Past, stateCount } from '../response/past'
import { explicitRecurrence, type ExplicitRecurrence, unrolled } from '../response/explicit-recurrence'

/** "state" fixes x(0) and "dynamic" only E x(0). "reduced" fixes x(0) and drops the algebraic equations of step 0. */
export const STARTS = ['state', 'dynamic', 'reduced'] as const

export type Start = (typeof STARTS)[number]

/** x(N) = free + R U, for the stacked inputs U = [u(0); u(1); ...] that satisfy C U = c. */
export interface ReachabilityMap {
  readonly horizon: number
  /** The number of inputs at each step. There are as many steps as the horizon and the index together. */
  readonly widths: readonly number[]
  readonly R: Matrix
  readonly free: Matrix
  readonly C: Matrix
  readonly c: Matrix
}

/** The map for any horizon. Responses are kept, so a scan over horizons computes each of them once. */
export function reachabilityMaps(
  model: LinearModel,
  start: Start = 'state',
  past = atRest(model),
): (horizon: number) => ReachabilityMap {
  if (model.time !== 'discrete') fail('argument', 'this needs a system in discrete time')
  const mapAt = model instanceof PeriodicSystem ? periodicMaps(model, past) : invariantMaps(model, start, past)
  return (horizon) => {
    enforceLimit('horizon', horizon)
    enforceLimit('dimension', horizon * inputCount(model))
    return mapAt(horizon)
  }
}

function periodicMaps(model: PeriodicSystem, { x0 }: Past): (horizon: number) => ReachabilityMap {
  return (horizon) => {
    let transition = Matrix.identity(x0.rows)
    const blocks: Matrix[] = []
    for (const k of range(horizon).reverse()) {
      blocks.unshift(transition.multiply(model.B[k % model.period]))
      transition = transition.multiply(model.A[k % model.period])
    }
    const R = beside(Matrix.zeros(x0.rows, 0), ...blocks)
    const [C, c] = [Matrix.zeros(0, R.columns), Matrix.zeros(0, x0.columns)]
    return { horizon, widths: blocks.map((block) => block.columns), R, free: transition.multiply(x0), C, c }
  }
}

function invariantMaps(model: System | DelaySystem, start: Start, past: Past): (horizon: number) => ReachabilityMap {
  const explicit = explicitRecurrence(model)
  const { index, B } = explicit
  const [n, m] = [stateCount(model), inputCount(model)]
  const { x0, gain, C, c } = initialState(model, explicit, start, past.x0)
  const free = unrolled(explicit, [x0, ...(model instanceof DelaySystem ? historyTerms(model, past) : [])])
  const impulse = unrolled(explicit, B)
  // The first inputs lack the terms that would have acted before step 0, and may move x(0) instead.
  const early = range(index).map((t) =>
    unrolled(explicit, [gain.sliceColumns(t * m, (t + 1) * m), ...B.slice(index - t)]),
  )
  return (horizon) => {
    const steps = range(horizon + index)
    const blocks = steps.map((t) => (t < index ? early[t](horizon) : impulse(horizon + index - 1 - t)))
    const R = beside(Matrix.zeros(n, 0), ...blocks)
    const padded = beside(C, Matrix.zeros(C.rows, horizon * m))
    return { horizon, widths: steps.map(() => m), R, free: free(horizon), C: padded, c }
  }
}

/**
 * x(0) = x0 + gain U and C U = c, where U holds the first `index` inputs. Also where the whole state is fixed, the gain lets
 * its algebraic part follow U: that changes nothing while C U = c, and makes R the same however the equations are written.
 */
function initialState(
  model: System | DelaySystem,
  { constraints }: ExplicitRecurrence,
  start: Start,
  x0: Matrix,
): { x0: Matrix; gain: Matrix; C: Matrix; c: Matrix } {
  const C = beside(Matrix.zeros(constraints.state.rows, 0), ...constraints.input)
  const c = constraints.state.multiply(x0).negate()
  const fixed = { x0, gain: Matrix.zeros(x0.rows, C.columns), C, c }
  if (start === 'reduced') return { ...fixed, C: C.sliceRows(0, 0), c: c.sliceRows(0, 0) }
  if (!(model instanceof System) || C.rows === 0) return fixed
  const algebraic = start === 'state' ? infiniteSubspace(model).basis : kernel(model.E)
  const effect = constraints.state.multiply(algebraic)
  const correction = algebraic.multiply(solve(effect.transpose(), Matrix.identity(effect.columns)).transpose())
  const rest = start === 'state' ? Matrix.identity(C.rows) : leftKernel(effect)
  return {
    x0: x0.add(correction.multiply(c)),
    gain: correction.multiply(C).negate(),
    C: rest.multiply(C),
    c: rest.multiply(c),
  }
}

/** What the time before step 0 adds to x(1), x(2), .... */
function historyTerms({ A, B }: DelaySystem, { x0, history, inputHistory }: Past): Matrix[] {
  const terms = (matrices: readonly Matrix[], values: readonly Matrix[], k: number): Matrix[] =>
    values.flatMap((value, i) => matrices[k + i + 1]?.multiply(value) ?? [])
  return range(Math.max(A.length, B.length) - 1).map((k) =>
    sumOfMatrices([...terms(A, history, k), ...terms(B, inputHistory, k)], x0.rows, x0.columns),
  )
}

/**
 * A horizon by which every state that can ever be reached from rest has been. With a full memory and delays, y' R is made of
 * the Taylor coefficients of a combination of the functions (1 - w)^(a alpha + b), and a combination of k powers with
 * distinct exponents vanishes at w = 0 to an order below k.
 */
export function rankHorizon(model: LinearModel): number {
  const n = stateCount(model)
  if (model instanceof PeriodicSystem) return (n + 1) * model.period
  if (model instanceof System || model.A.length + model.B.length === 2) return n
  const { depth } = explicitRecurrence(model)
  if (depth < Infinity) return n * depth + model.B.length - 1
  return ((n * (n - 1)) / 2) * model.A.length + n * model.B.length
}
