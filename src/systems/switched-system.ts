import type { Scalar, Substitution } from '../algebra/scalar'
import { fail } from '../core/errors'
import { Model } from './model'
import type { System, Time } from './system'

/** At each moment one of the modes is active. A switch keeps the part Pr x of the state that is dynamic in the new mode. */
export class SwitchedSystem extends Model {
  readonly type = 'switchedSystem'
  readonly time: Time

  constructor(readonly modes: readonly System[]) {
    super()
    const first = modes[0] ?? fail('argument', 'a switched system needs at least one mode')
    this.time = first.time
    modes.forEach(({ A, B, time, alpha }, k) => {
      if (!A.isSquare()) fail('shape', `mode ${k + 1} has a ${A.shapeText()} pencil, but it must be square`)
      if (!B.hasShapeOf(first.B)) fail('shape', `modes 1 and ${k + 1} differ in their numbers of states or inputs`)
      if (time !== first.time) fail('argument', `mode 1 is ${first.time}, but mode ${k + 1} is ${time}`)
      if (alpha) fail('unsupported', `mode ${k + 1} is fractional, and its memory has no rule for a switch`)
    })
  }

  toArguments(): Pick<SwitchedSystem, 'modes'> {
    return { modes: this.modes }
  }

  map(change: (entry: Scalar) => Scalar): SwitchedSystem {
    return new SwitchedSystem(this.modes.map((mode) => mode.map(change)))
  }

  substitute(values: Substitution): SwitchedSystem {
    return this.map((entry) => entry.substitute(values))
  }
}
