import { Condition } from '../../algebra/conditions'
import type { Recorder } from '../../core/steps'
import { spectralSplit } from '../../pencil/spectral-split'
import type { SwitchedSystem } from '../../systems/switched-system'
import type { System } from '../../systems/system'
import { type PositivityFinding, refutation } from './finding'
import { FreeData, motionOf } from './motion'

/** Every mode must be positive, and every jump from a nonnegative state must end at one. */
export function judgeSwitched(
  { modes }: SwitchedSystem,
  judgeMode: (mode: System) => PositivityFinding,
  recorder?: Recorder,
): PositivityFinding {
  const conditions: Condition[] = []
  for (const [k, mode] of modes.entries()) {
    recorder?.note(`Mode ${k + 1} must be positive by itself.`)
    const { when, no, witness } = judgeMode(mode)
    if (when.truth() === false)
      return { when, no: `in mode ${k + 1} ${no}`, witness: witness && { ...witness, modes: [k + 1] } }
    conditions.push(when)
  }
  const motions = modes.map((mode) => motionOf(mode))
  const slots = Math.max(1, ...motions.map(({ K }) => K.length))
  for (const [to, mode] of modes.entries()) {
    if (motions[to].K.length === 0) continue
    const { Pr, K } = spectralSplit(mode, mode.B)
    recorder?.note(`A switch into mode ${to + 1} keeps $P_r x$, and the result must be nonnegative.`, { P_r: Pr })
    for (const [from, motion] of motions.entries()) {
      if (from === to) continue
      const data = new FreeData(motion, slots)
      const x = data.state(data.z, data.u)
      const after = K.reduce((sum, term, j) => sum.add(term.multiply(data.u[j])), Pr.multiply(x))
      const { when, breach } = data.cone(x).test(after)
      conditions.push(when)
      if (!breach) continue
      const [x0, u] = [x, data.u[0]].map((form) => form.multiply(breach.point))
      const found = refutation({ x0, u, signal: 'x', component: breach.row + 1, modes: [from + 1, to + 1] })
      return { ...found, no: `x[${breach.row + 1}] is negative after a jump from mode ${from + 1} to mode ${to + 1}` }
    }
  }
  return { when: Condition.all(conditions), yes: 'every mode is positive, and no jump leaves the orthant' }
}
