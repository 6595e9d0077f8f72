/** The argument types for models. A function names the widest one that it can serve. */
import { DelaySystem } from '../systems/delay-system'
import { liftedAtEveryStep } from '../systems/lifting'
import { augment } from '../systems/memory'
import type { Model } from '../systems/model'
import { PeriodicSystem } from '../systems/periodic-system'
import { SwitchedSystem } from '../systems/switched-system'
import { System } from '../systems/system'
import { System2D } from '../systems/system-2d'
import type { MatrixInput } from './loose-input'
import { columns, either, linearSystem, listOf, matrix, type Type } from './types'
import type { Matrix } from '../linalg/matrix'

export function modelOf<M extends Model>(kind: abstract new (...args: never[]) => M, description: string): Type<M, M> {
  return { description, read: (raw) => (raw instanceof kind ? raw : undefined) }
}

export const delayModel = modelOf(DelaySystem, 'a delaySystem')

export const periodicModel = modelOf(PeriodicSystem, 'a periodicSystem')

export const model2D = modelOf(System2D, 'a system2D')

export const switchedModel = modelOf(SwitchedSystem, 'a switchedSystem')

export const systemOrDelays = either(linearSystem, delayModel)

export const anyLinearModel = either(systemOrDelays, periodicModel)

/** A system, for which one with delays stands as `augment` of it. */
export const delayFreeSystem: Type<System | DelaySystem, System> = {
  description: systemOrDelays.description,
  read: (raw) => (raw instanceof DelaySystem ? augment(raw) : raw instanceof System ? raw : undefined),
}

/** The same, for tests on the inputs: a periodic system stands as its lifted systems of all steps. */
export const steeredSystem: Type<System | DelaySystem | PeriodicSystem, System> = {
  description: anyLinearModel.description,
  read: (raw, context) => (raw instanceof PeriodicSystem ? liftedAtEveryStep(raw) : delayFreeSystem.read(raw, context)),
}

export const matrixList: Type<readonly MatrixInput[], Matrix[]> = listOf(matrix, 'a list of matrices')

export const inputMatrixList: Type<readonly MatrixInput[], Matrix[]> = listOf(columns, 'a list of matrices')
