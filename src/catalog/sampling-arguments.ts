import { fail } from '../core/errors'
import { type Sampling, SCHEMES } from '../systems/sampled-loop'
import { choice, scalar } from './types'

export const SAMPLING = { step: scalar, method: choice(...SCHEMES) }

export function samplingFrom({ step, method }: Partial<Sampling>): Sampling | undefined {
  if (step) return { step, method: method ?? 'euler' }
  return method && fail('argument', `method = "${method}" needs a step`)
}
