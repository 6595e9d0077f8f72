/** Feedback around models whose state is more than x(k). */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { beside, blockDiagonal } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { checkGain, closedLoop, type Gains } from './closed-loop'
import type { DelaySystem } from './delay-system'
import { augment } from './memory'
import { PeriodicSystem } from './periodic-system'
import { System } from './system'

/** The augmented system of a cut memory L with the outputs [y(k); ...; y(k-L)]. */
export function withStoredOutputs(system: System): System {
  if (!system.D.isZero()) fail('unsupported', 'stored outputs need D = 0, since past inputs are not kept')
  return augment(system).with({
    C: blockDiagonal(...range((system.memory ?? 0) + 1).map(() => system.C)),
    D: undefined,
  })
}

/** The closed loop, on the augmented model if there are delays or a gain reaches into the past. A narrower gain is padded. */
export function loopWithMemory(model: System | DelaySystem, gains: Gains): System {
  const { K, Kd, Ky, Kf } = gains
  const [n, p] = model instanceof System ? [model.A.columns, model.C.rows] : [model.A[0].rows, model.D.rows]
  const isCut = model instanceof System && model.memory !== null
  const storesOutputs = isCut && Ky !== undefined && Ky.columns > p
  if (model instanceof System && !storesOutputs && !(isCut && K && K.columns > n)) return closedLoop(model, gains)
  if (Kd && model.alpha)
    fail('unsupported', 'Kd cannot be combined with gains on the stored past of a fractional system')
  const plant = storesOutputs ? withStoredOutputs(model) : augment(model)
  const padded = (gain: Matrix | undefined, own: number, whole: number): Matrix | undefined =>
    gain?.columns === own ? beside(gain, Matrix.zeros(gain.rows, whole - own)) : gain
  const [states, outputs] = [plant.A.columns, plant.C.rows]
  const loop = closedLoop(plant, {
    ...gains,
    K: padded(K, n, states),
    Kd: padded(Kd, n, states),
    Kf: padded(Kf, p, outputs),
  })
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
