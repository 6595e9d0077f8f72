/** The state after N steps as an affine function of all inputs, for every linear model in discrete time. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { beside, sumOfMatrices } from '../../linalg/blocks'
import { solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import type { Constraints } from '../../pencil/shuffle'
import { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import { lagMatrices, memoryReach, recurrenceOf } from '../../systems/recurrence'
import { explicitEquation } from '../../systems/standard-form'
import { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'

/** "state" fixes x(0) and "dynamic" only E x(0). "reduced" fixes x(0) and drops the algebraic equations of step 0. */
export const STARTS = ['state', 'dynamic', 'reduced'] as const

export type Start = (typeof STARTS)[number]

/** x(0), then x(-1), x(-2), ... and u(-1), u(-2), ...; what is left out is zero. Several columns are several cases. */
export interface Past {
  readonly x0: Matrix
  readonly history: readonly Matrix[]
  readonly inputHistory: readonly Matrix[]
}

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

/** x(k+1) = sum of lag(j) x(k-j) + sum of B[j] u(k + index - j), with the constraints at step 0. */
export interface ExplicitRecurrence {
  readonly index: number
  /** The number of lags; Infinity for a full memory. */
  readonly depth: number
  lag(j: number): Matrix
  readonly B: readonly Matrix[]
  readonly constraints: Constraints
}

export function stateCount(model: LinearModel): number {
  return model instanceof System ? model.A.columns : model.A[0].rows
}

export function inputCount(model: LinearModel): number {
  return model instanceof System ? model.B.columns : model.B[0].columns
}

export function atRest(model: LinearModel): Past {
  return { x0: Matrix.zeros(stateCount(model), 1), history: [], inputHistory: [] }
}

export function isAtRest({ x0, history, inputHistory }: Past): boolean {
  return [x0, ...history, ...inputHistory].every((value) => value.isZero())
}

export function explicitRecurrence(model: System | DelaySystem): ExplicitRecurrence {
  const recurrence = recurrenceOf(model)
  const depth = Math.max(recurrence.A.length, memoryReach(recurrence) + 1)
  if (model instanceof System) {
    const explicit = explicitEquation(model)
    return { ...explicit, depth, lag: remembered((j) => explicit.lag(j)), B: explicit.B.toReversed() }
  }
  const constraints = { state: Matrix.zeros(0, stateCount(model)), input: [] }
  return { index: 0, depth, lag: remembered((j) => lagMatrices(recurrence, j + 1)[j]), B: model.B, constraints }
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
  const free = response(explicit, [x0, ...(model instanceof DelaySystem ? historyTerms(model, past) : [])])
  const impulse = response(explicit, B)
  // The first inputs lack the terms that would have acted before step 0, and may move x(0) instead.
  const early = range(index).map((t) =>
    response(explicit, [gain.sliceColumns(t * m, (t + 1) * m), ...B.slice(index - t)]),
  )
  return (horizon) => {
    const steps = range(horizon + index)
    const blocks = steps.map((t) => (t < index ? early[t](horizon) : impulse(horizon + index - 1 - t)))
    const R = beside(Matrix.zeros(n, 0), ...blocks)
    const padded = beside(C, Matrix.zeros(C.rows, horizon * m))
    return { horizon, widths: steps.map(() => m), R, free: free(horizon), C: padded, c }
  }
}

/** x(0) = x0 + gain U and C U = c, where U holds the first `index` inputs. */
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
  if (start === 'state' || !(model instanceof System) || C.rows === 0) return fixed
  const algebraic = kernel(model.E)
  const effect = constraints.state.multiply(algebraic)
  const correction = algebraic.multiply(solve(effect.transpose(), Matrix.identity(effect.columns)).transpose())
  const rest = leftKernel(effect)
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

/** The sequence y(k) = forcing[k] + sum of lag(j) y(k-1-j). */
function response(explicit: ExplicitRecurrence, forcing: readonly Matrix[]): (k: number) => Matrix {
  const values = [forcing[0]]
  const { rows, columns } = forcing[0]
  return (wanted) => {
    for (let k = values.length; k <= wanted; k++) {
      const terms = range(Math.min(k, explicit.depth)).map((j) => explicit.lag(j).multiply(values[k - 1 - j]))
      values.push(sumOfMatrices([...terms, ...forcing.slice(k, k + 1)], rows, columns))
    }
    return values[wanted]
  }
}

function remembered(compute: (j: number) => Matrix): (j: number) => Matrix {
  const known: Matrix[] = []
  return (j) => (known[j] ??= compute(j))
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
