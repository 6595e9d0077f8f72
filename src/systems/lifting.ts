/** A periodic system as a time-invariant one. */
import { range } from '../core/arrays'
import { beside, blockDiagonal } from '../linalg/blocks'
import type { PeriodicSystem } from './periodic-system'
import { System } from './system'

/** One period from the step `at` as a single step, whose input stacks u(at), u(at + 1), .... */
export function liftedSystem(system: PeriodicSystem, at = 0): System {
  const end = at + system.period
  const inputs = range(at, end).map((k) => system.transition(end, k + 1).multiply(system.B[k % system.period]))
  return new System({ A: system.monodromy(at), B: beside(...inputs), time: 'discrete' })
}

/** The lifted systems of all steps side by side. The periodic system is controllable or stabilisable exactly when this is. */
export function liftedAtEveryStep(system: PeriodicSystem): System {
  const lifted = range(system.period).map((at) => liftedSystem(system, at))
  const [A, B] = (['A', 'B'] as const).map((name) => blockDiagonal(...lifted.map((part) => part[name])))
  return new System({ A, B, time: 'discrete' })
}
