/** Feedback around models whose state is more than x(k). */
import type { Recorder } from '../core/steps'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { beside, stack } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { checkGain, closedLoop, type Gains } from './closed-loop'
import type { DelaySystem } from './delay-system'
import { augment } from './memory'
import { PeriodicSystem } from './periodic-system'
import { memoryReach, recurrenceOf } from './recurrence'
import { System } from './system'

/** How many past outputs follow from the states that the augmented model keeps. */
export function storedOutputCount(model: System | DelaySystem): number {
  const recurrence = recurrenceOf(model)
  const depth = Math.max(recurrence.A.length, memoryReach(recurrence) + 1)
  return depth === Infinity ? 0 : Math.max(0, depth - recurrence.C.length)
}

/** The augmented system with the outputs [y(k); ...; y(k - count)]. */
export function withStoredOutputs(model: System | DelaySystem, count = storedOutputCount(model)): System {
  if (!model.D.isZero()) fail('unsupported', 'stored outputs need D = 0, since past inputs are not kept')
  if (count > storedOutputCount(model))
    fail('argument', `the memory of this system holds ${storedOutputCount(model)} past outputs, not ${count}`)
  const whole = augment(model)
  const { C } = whole
  const n = recurrenceOf(model).E.columns
  const delayed = (lag: number): Matrix => beside(Matrix.zeros(C.rows, lag * n), C.sliceColumns(0, C.columns - lag * n))
  return whole.with({ C: stack(...range(count + 1).map(delayed)), D: undefined })
}

/** The closed loop, on the augmented model if there are delays or a gain reaches into the past. A narrower gain is padded. */
export function loopWithMemory(model: System | DelaySystem, gains: Gains, recorder?: Recorder): System {
  const { K, Kd, Ky, Kf } = gains
  const [n, p] = model instanceof System ? [model.A.columns, model.C.rows] : [model.A[0].rows, model.D.rows]
  const isCut = model instanceof System && model.memory !== null
  const storesOutputs = Ky !== undefined && Ky.columns > p && Ky.columns % p === 0 && storedOutputCount(model) > 0
  if (model instanceof System && !storesOutputs && !(isCut && K && K.columns > n))
    return closedLoop(model, gains, recorder)
  if (Kd && model.alpha)
    fail('unsupported', 'Kd cannot be combined with gains on the stored past of a fractional system')
  const plant = storesOutputs ? withStoredOutputs(model, Ky.columns / p - 1) : augment(model)
  const padded = (gain: Matrix | undefined, own: number, whole: number): Matrix | undefined =>
    gain?.columns === own ? beside(gain, Matrix.zeros(gain.rows, whole - own)) : gain
  const [states, outputs] = [plant.A.columns, plant.C.rows]
  recorder?.note('Stack the stored past into the state.', { A: plant.A, B: plant.B })
  const loop = closedLoop(
    plant,
    {
      ...gains,
      K: padded(K, n, states),
      Kd: padded(Kd, n, states),
      Kf: padded(Kf, p, outputs),
    },
    recorder,
  )
  return loop.with({ C: loop.C.sliceRows(0, p), D: loop.D.sliceRows(0, p) })
}

/** The periodic system under u(k) = -K[k] x(k) + v(k). One gain stands for all steps. */
export function periodicLoop({ A, B, period }: PeriodicSystem, K: readonly Matrix[]): PeriodicSystem {
  if (K.length !== 1 && K.length !== period) fail('shape', `the period is ${period}, but K lists ${K.length} gains`)
  const closed = A.map((open, k) =>
    open.subtract(B[k].multiply(checkGain(`K[${k + 1}]`, K[k] ?? K[0], B[k].columns, open.columns))),
  )
  return new PeriodicSystem(closed, B)
}
