import { fail } from '../core/errors'
import { Recorder, type Step } from '../core/steps'
import type { Condition } from '../algebra/conditions'
import type { Declared } from './declaration'
import { invokeFromJavaScript } from './invoke'

export interface Explanation<T = unknown> {
  /** The result of the call. */
  readonly value: T
  /** The derivation, in order. */
  readonly steps: readonly Step[]
  /** What the result assumes of its symbols. */
  readonly assumptions: readonly Condition[]
}

/** Calls a Pencilwork function, and returns its value with the steps that the algorithm took and what it assumed. */
export function explain<Args extends unknown[], R>(
  operation: Declared & ((...args: Args) => R),
  ...args: NoInfer<Args>
): Explanation<R> {
  if (typeof operation !== 'function' || !('declaration' in operation)) {
    fail('argument', 'explain takes a Pencilwork function and then its arguments, as in explain(rank, M)')
  }
  const recorder = new Recorder()
  const { value, stated } = invokeFromJavaScript(operation.declaration, args, recorder)
  return { value: value as R, steps: recorder.steps, assumptions: stated }
}
