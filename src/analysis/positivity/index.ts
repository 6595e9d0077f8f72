/** Whether states and outputs stay nonnegative from every consistent nonnegative start under every nonnegative input. */
import { Condition } from '../../algebra/conditions'
import { decide, type Verdict } from '../../algebra/verdict'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { pencilDeterminant } from '../../linalg/determinant'
import { requireSquarePencil } from '../../pencil/pencil'
import { DelaySystem } from '../../systems/delay-system'
import { SwitchedSystem } from '../../systems/switched-system'
import { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { judgeContinuous } from './continuous'
import { judgeDiscrete } from './discrete'
import { judgeDelays, judgePeriodic, judgeWeak } from './entrywise'
import type { PositivityCertificate, PositivityFinding, PositivityWitness } from './finding'
import { judgeSwitched } from './switched'

export interface PositivityOptions {
  /** Whether the derivatives of a continuous input, below the order of the index, are nonnegative too. The default. */
  readonly derivatives?: boolean
  /** Asks only for the signs of E, A, B, C and D. */
  readonly weak?: boolean
}

export interface PositivityVerdict extends Verdict<PositivityWitness> {
  /** Null where the signs of the model's own matrices are the proof, and where the proof differs from case to case. */
  readonly certificate: PositivityCertificate | null
}

export function positivity(
  model: LinearModel | SwitchedSystem,
  options: PositivityOptions = {},
  recorder?: Recorder,
): PositivityVerdict {
  const complex = model.entries.find((entry) => entry.isReal() === false)
  if (complex) fail('argument', `positivity needs real matrices, but one holds ${complex.toString()}`)
  const findings: PositivityFinding[] = []
  const judgeAndKeep = ([special]: readonly [typeof model], steps?: Recorder): PositivityFinding => {
    findings.push(judge(special, options, steps))
    return findings.at(-1)!
  }
  const verdict = decide([model], judgeAndKeep, recorder)
  const { witness } = verdict
  if (witness?.x0) recorder?.note(`It is not positive: ${verdict.reason}.`, { 'x(0)': witness.x0, u: witness.u })
  return { ...verdict, certificate: (verdict.holds !== false && verdict.when && findings[0].certificate) || null }
}

function judge(
  model: LinearModel | SwitchedSystem,
  options: PositivityOptions,
  recorder?: Recorder,
): PositivityFinding {
  if (model instanceof System) return judgeSystem(model, options, recorder)
  if (options.weak) fail('argument', 'weak positivity is a property of a system without delays, periods or switches')
  if (model instanceof SwitchedSystem)
    return judgeSwitched(model, (mode) => judgeSystem(mode, options, recorder), recorder)
  return model instanceof DelaySystem ? judgeDelays(model, recorder) : judgePeriodic(model, recorder)
}

function judgeSystem(
  system: System,
  { derivatives = true, weak }: PositivityOptions,
  recorder?: Recorder,
): PositivityFinding {
  if (weak) return judgeWeak(system, recorder)
  requireSquarePencil(system)
  if (!system.E.isIdentity() && pencilDeterminant(system.E, system.A).length === 0)
    return { when: Condition.FALSE, no: 'the pencil is singular, so a variable is free to take either sign' }
  return system.time === 'discrete' ? judgeDiscrete(system, recorder) : judgeContinuous(system, derivatives, recorder)
}
