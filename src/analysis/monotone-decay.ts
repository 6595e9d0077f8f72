import type { Recorder } from '../core/steps'
import { range } from '../core/arrays'
import { Condition, signCondition } from '../algebra/conditions'
import { decide, type Verdict } from '../algebra/verdict'
import { Matrix } from '../linalg/matrix'
import { matrixNorm } from '../spectrum/norm'
import type { System } from '../systems/system'
import { simulate } from './response/simulate'
import { requireDiscrete } from './superstability'

export interface MonotoneDecay extends Verdict<{
  /** The first step at which the norm fails to fall. */
  readonly step: number
}> {
  /** The column |x(0)|, ..., |x(steps)|. */
  readonly norms: Matrix
}

/** Whether the largest entry of the free motion from x0 falls at every step, for as long as it is not zero. */
export function monotoneDecay(system: System, x0: Matrix, steps: number, recorder?: Recorder): MonotoneDecay {
  requireDiscrete(system)
  const { x } = simulate(system, { x0, steps })
  const norms = Matrix.vector(range(x.rows).map((k) => matrixNorm(x.selectRows([k]).transpose(), 'inf')))
  recorder?.note('Run the free motion, and take the largest entry at each step.', { x, '\\|x(k)\\|_\\infty': norms })
  const verdict = decide([norms], ([{ entries }]) => {
    const falls = range(steps).map((k) =>
      signCondition(entries[k + 1].subtract(entries[k]), '<').or(signCondition(entries[k + 1], '==')),
    )
    const step = falls.findIndex((condition) => condition.truth() === false) + 1
    const yes = `the norm falls at each of the ${steps} steps`
    if (step === 0) return { when: Condition.all(falls), yes }
    const no = `the norm goes from ${entries[step - 1].toString()} to ${entries[step].toString()} at step ${step}`
    return { when: false, no, witness: { step } }
  })
  return { ...verdict, norms }
}
