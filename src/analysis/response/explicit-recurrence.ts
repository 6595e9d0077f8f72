/** A time-invariant model in discrete time, solved for its next state. */
import { range } from '../../core/arrays'
import { sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import type { Constraints } from '../../pencil/shuffle'
import type { Recorder } from '../../core/steps'
import type { DelaySystem } from '../../systems/delay-system'
import { lagMatrices, memoryReach, recurrenceOf } from '../../systems/recurrence'
import { explicitEquation } from '../../systems/standard-form'
import { System } from '../../systems/system'
import { stateCount } from './past'

/** x(k+1) = sum of lag(j) x(k-j) + sum of B[j] u(k + index - j), with the constraints at step 0. */
export interface ExplicitRecurrence {
  readonly index: number
  /** The number of lags; Infinity for a full memory. */
  readonly depth: number
  lag(j: number): Matrix
  readonly B: readonly Matrix[]
  readonly constraints: Constraints
}

export function explicitRecurrence(model: System | DelaySystem, recorder?: Recorder): ExplicitRecurrence {
  const recurrence = recurrenceOf(model)
  const depth = Math.max(recurrence.A.length, memoryReach(recurrence) + 1)
  if (model instanceof System) {
    const explicit = explicitEquation(model, recorder)
    return { ...explicit, depth, lag: remembered((j) => explicit.lag(j)), B: explicit.B.toReversed() }
  }
  const constraints = { state: Matrix.zeros(0, stateCount(model)), input: [] }
  return { index: 0, depth, lag: remembered((j) => lagMatrices(recurrence, j + 1)[j]), B: model.B, constraints }
}

/** The sequence y(k) = forcing[k] + sum of lag(j) y(k-1-j). */
export function unrolled(
  explicit: Pick<ExplicitRecurrence, 'depth' | 'lag'>,
  forcing: readonly Matrix[],
): (k: number) => Matrix {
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
