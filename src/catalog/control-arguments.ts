/** The arguments that reachability and optimal control share. */
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { asInteger } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { STARTS } from '../analysis/reachability/map'
import type { MatrixInput } from './loose-input'
import { matrixList } from './model-types'
import { choice, columns, scalar, scalars, type Type } from './types'

export const PAST = { x0: columns, history: matrixList, inputHistory: matrixList } as const

export const START = choice(...STARTS)

export const METHOD = choice('exact', 'float')

/** One bound or several, where the given infinity stands for none. */
export function boundsUpTo(infinity: number): Type<MatrixInput, readonly (Scalar | null)[]> {
  return {
    description: `a number, a vector, or a list in which ${infinity > 0 ? 'inf' : '-inf'} is no bound`,
    read(raw, context) {
      const items = [raw as unknown].flat()
      if (!items.includes(infinity)) return scalars.read(raw, context)
      const read = items.map((item) => (item === infinity ? null : scalar.read(item as Scalar, context)))
      return read.every((item) => item !== undefined) ? read : undefined
    },
  }
}

export const BOUNDS = { lower: boundsUpTo(-Infinity), upper: boundsUpTo(Infinity) } as const

export function asSteps(horizon: Scalar, name = 'horizon'): number {
  const steps = asInteger(horizon) ?? -1
  if (steps < 0)
    fail('argument', `in discrete time ${name} must be a whole number of steps, but it is ${horizon.toString()}`)
  enforceLimit('horizon', steps)
  return steps
}
