/** The memory of a system in discrete time: its delays, and the past that a fractional difference holds. */
import type { Recorder } from '../core/steps'
import { fail } from '../core/errors'
import { beside, blockDiagonal, stack } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import type { DelaySystem } from './delay-system'
import { lagMatrices, memoryReach, recurrenceOf } from './recurrence'
import { System } from './system'

export function hasMemory({ time, alpha }: System): boolean {
  return time === 'discrete' && alpha !== null
}

/** The coefficient of x(k - lag) in E x(k+1) = ..., or for lag 0 of x in E x' = .... */
export function lagMatrix(system: System, lag: number): Matrix {
  const recurrence = recurrenceOf(system)
  return lagMatrices(hasMemory(system) ? recurrence : { ...recurrence, alpha: null }, lag + 1)[lag]
}

/**
 * The integer-order system without delays whose state is [x(k); x(k-1); ...; u(k-1); u(k-2); ...]. A system without
 * memory is returned as it is.
 */
export function augment(model: System | DelaySystem, recorder?: Recorder): System {
  if (model instanceof System && !hasMemory(model)) return model
  const recurrence = recurrenceOf(model)
  const { E, A, B, C, D } = recurrence
  const depth = Math.max(A.length, C.length, memoryReach(recurrence) + 1)
  if (depth === Infinity) return fail('argument', 'the full memory has no finite state: give the system a memory = L')
  const [n, m] = [E.columns, D.columns]
  const [states, inputs] = [(depth - 1) * n, (B.length - 1) * m]
  const storesInput = stack(Matrix.zeros(states, m), Matrix.identity(inputs, m))
  const shiftsInputs = stack(
    Matrix.zeros(Math.min(m, inputs), inputs),
    Matrix.identity(Math.max(0, inputs - m), inputs),
  )
  const lags = lagMatrices(recurrence, depth)
  recorder?.note('The first rows hold the coefficients of $x(k), x(k-1), \\dots$; the others shift the stored past.', {
    '': lags,
  })
  return new System({
    E: blockDiagonal(E, Matrix.identity(states + inputs)),
    A: stack(beside(...lags, ...B.slice(1)), blockDiagonal(Matrix.identity(states, states + n), shiftsInputs)),
    B: stack(B[0], storesInput),
    C: beside(...C, Matrix.zeros(D.rows, (depth - C.length) * n + inputs)),
    D,
    time: 'discrete',
    sampleTime: model instanceof System ? model.sampleTime : null,
  })
}
