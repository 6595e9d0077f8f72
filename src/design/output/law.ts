/** The signals that an output feedback may use, and the loop that a gain on them closes. */
import { ZERO } from '../../algebra/rational'
import { fail } from '../../core/errors'
import { stack } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import type { DelaySystem } from '../../systems/delay-system'
import { augment } from '../../systems/memory'
import { loopWithMemory, storedOutputCount, withStoredOutputs } from '../../systems/model-loops'
import { System } from '../../systems/system'
import { requireExactEntries } from '../../analysis/exact-entries'
import type { OutputPlant } from './standard-form'

export interface LawOptions {
  /** Whether u(k) may use y(k+1). */
  readonly forward?: boolean
  /** False leaves out the term in y(k). */
  readonly proportional?: boolean
  /** How many past outputs it may use; true for all that the model's memory holds. */
  readonly stored?: boolean | number
}

export interface OutputGains {
  /** The output gain, with the sign of u = -Ky y. */
  readonly Ky: Matrix
  /** The gain of the term -Kf y(k+1); null without one. */
  readonly Kf: Matrix | null
  /** The system under the feedback. */
  readonly closedLoop: System
}

export interface OutputLaw {
  readonly plant: OutputPlant
  readonly isForward: boolean
  /** The system whose poles are meant, with every signal that is fed back as an output. */
  readonly measured: System
  /** The two parts of a gain [Ky Kf]. */
  split(K: Matrix): Omit<OutputGains, 'closedLoop'>
  close(K: Matrix): OutputGains
}

export function outputLaw(
  model: System | DelaySystem,
  { forward = false, proportional = true, stored = false }: LawOptions,
): OutputLaw {
  if (!proportional && (!forward || stored))
    fail('argument', 'proportional = false needs forward = true, and no stored outputs')
  const whole = model instanceof System && model.memory === null && !forward && !stored ? model : augment(model)
  const { E, A, B, C, D } = whole
  requireExactEntries(whole)
  if (!A.isSquare()) fail('shape', `pole placement needs a square pencil, but this one is ${A.shapeText()}`)
  if (forward && whole.time !== 'discrete')
    fail('argument', 'forward feedback uses y(k+1), so it needs a discrete system')
  if (forward && !D.isZero())
    fail('unsupported', 'forward feedback needs D = 0, since y(k+1) would otherwise depend on the next input')
  if (stored && storedOutputCount(model) === 0)
    fail('argument', 'stored outputs need a memory = L, or state delays that reach further back than those of C')

  const seen = stored
    ? withStoredOutputs(model, stored === true ? undefined : stored).C
    : C.sliceRows(0, proportional ? C.rows : 0)
  const ahead = C.sliceRows(0, forward ? C.rows : 0)
  const [now, next] = [stack(seen, ahead.scale(ZERO)), stack(seen.scale(ZERO), ahead)]
  const feedthrough = forward || stored ? Matrix.zeros(now.rows, B.columns) : D
  const split: OutputLaw['split'] = (K) => ({
    Ky: proportional ? K.sliceColumns(0, seen.rows) : Matrix.zeros(B.columns, C.rows),
    Kf: forward ? K.sliceColumns(seen.rows) : null,
  })
  return {
    plant: { E, A, B, now, next, D: feedthrough },
    isForward: forward,
    measured: whole.with({ C: stack(seen, ahead), D: feedthrough }),
    split,
    close(K) {
      const { Ky, Kf } = split(K)
      return { Ky, Kf, closedLoop: loopWithMemory(model, { Ky, Kf: Kf ?? undefined }) }
    },
  }
}
