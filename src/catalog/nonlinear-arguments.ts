/** The argument types of nonlinear systems. */
import type { Scalar } from '../algebra/scalar'
import { NonlinearSystem } from '../systems/nonlinear-system'
import { modelOf } from './model-types'
import { scalars, symbolName, type Type } from './types'

export const nonlinearModel = modelOf(NonlinearSystem, 'a nonlinearSystem')

export const symbolNames: Type<string | Scalar | readonly (string | Scalar)[], string[]> = {
  description: 'a list of symbols',
  read(raw, context) {
    const names = scalars.read(raw, context)?.map((item) => symbolName.read(item, context))
    return names?.every((name) => name !== undefined) ? names : undefined
  },
}
