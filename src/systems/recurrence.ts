/** One description of every time-invariant linear model in discrete time. */
import { differenceWeights } from '../algebra/fractional-difference'
import { asInteger } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { Matrix } from '../linalg/matrix'
import { DelaySystem } from './delay-system'
import type { System } from './system'

/**
 * E x(k+1) = sum of A[j] x(k-j) + sum of c[j] E x(k-j) + sum of B[j] u(k-j), and y(k) = sum of C[j] x(k-j) + D u(k).
 * The weights c of a fractional difference come from `memoryWeights`; they apply from x(0) on, not to a history before it.
 */
export interface Recurrence {
  readonly E: Matrix
  readonly A: readonly Matrix[]
  readonly B: readonly Matrix[]
  readonly C: readonly Matrix[]
  readonly D: Matrix
  readonly alpha: Scalar | null
  readonly memory: number | null
}

export function recurrenceOf(model: System | DelaySystem): Recurrence {
  if (model instanceof DelaySystem) return { ...model.toArguments(), E: Matrix.identity(model.A[0].rows) }
  const { E, A, B, C, D, alpha, memory } = model
  return { E, A: [A], B: [B], C: [C], D, alpha, memory }
}

/** The last lag with a weight: -1 for an integer-order model, and Infinity for the full memory of a fractional one. */
export function memoryReach({ alpha, memory }: Pick<Recurrence, 'alpha' | 'memory'>): number {
  const whole = alpha ? asInteger(alpha) : 0
  return memory ?? (whole !== undefined && whole >= 0 ? whole - 1 : Infinity)
}

/** c[0] = alpha and c[j] = (-1)^j binomial(alpha, j + 1), for at most `count` lags; the list ends where the memory does. */
export function memoryWeights(model: Pick<Recurrence, 'alpha' | 'memory'>, count: number): Scalar[] {
  const length = Math.min(count, memoryReach(model) + 1)
  return model.alpha
    ? differenceWeights(model.alpha, length + 1)
        .slice(1)
        .map((weight) => weight.negate())
    : []
}

/** The whole coefficients of x(k), x(k-1), ..., for `count` lags. */
export function lagMatrices(recurrence: Recurrence, count: number): Matrix[] {
  const { E, A } = recurrence
  const weights = memoryWeights(recurrence, count)
  return range(count).map((lag) => {
    const own = A[lag] ?? Matrix.zeros(E.rows, E.columns)
    return lag < weights.length ? own.add(E.scale(weights[lag])) : own
  })
}
