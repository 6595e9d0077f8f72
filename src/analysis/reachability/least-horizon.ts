/** The search for the first horizon at which a target can be reached. */
import type { Recorder } from '../../core/steps'
import { isProvedNonnegative } from '../../algebra/order'
import { PeriodicSystem } from '../../systems/periodic-system'
import { isAtRest } from '../response/past'
import { rankHorizon, reachabilityMaps } from './map'
import { type Transfer, whyNeverReached } from './out-of-reach'
import { type InputLimits, steer } from './steering'

export const DEFAULT_MOST_STEPS = 100

/** With symbols in the model, each step raises the degrees of all that is compared. */
const MOST_SYMBOLIC_STEPS = 8

export type HorizonSearch =
  | { readonly status: 'solved'; readonly horizon: number }
  | { readonly status: 'impossible' | 'not found'; readonly reason: string }

export function allowsZero({ lower, upper }: InputLimits): boolean {
  return [...lower, ...upper.map((bound) => bound?.negate())].every(
    (bound) => !bound || isProvedNonnegative(bound.negate()),
  )
}

/** The horizons at which a proof of "never" is tried. */
export function isCheckpoint(horizon: number, final: number): boolean {
  return horizon === final || (horizon > 0 && (horizon & (horizon - 1)) === 0)
}

/**
 * A model at rest can wait, so there feasibility only grows and bisection applies. From any other past a longer horizon
 * may fail where a shorter one succeeds, and every horizon is tried.
 */
export function leastHorizon(transfer: Transfer, most?: number, recorder?: Recorder): HorizonSearch {
  const { model, start, past, target, limits } = transfer
  const mapAt = reachabilityMaps(model, start, past)
  const isFeasible = (horizon: number): boolean => {
    const feasible = steer(mapAt(horizon), target, limits).status === 'optimal'
    recorder?.note(`With $N = ${horizon}$ the target is ${feasible ? 'within' : 'out of'} reach.`)
    return feasible
  }
  const canWait = !(model instanceof PeriodicSystem) && isAtRest(past) && allowsZero(limits)
  const final = rankHorizon(model)
  const last = most ?? Math.max(model.symbols().length > 0 ? MOST_SYMBOLIC_STEPS : DEFAULT_MOST_STEPS, final)
  for (let horizon = 0, failed = -1; horizon <= last; horizon++) {
    const triesProof = horizon === last || isCheckpoint(horizon, final)
    if (canWait && !triesProof) continue
    if (isFeasible(horizon)) {
      while (horizon - failed > 1) {
        const middle = Math.ceil((failed + horizon) / 2)
        if (isFeasible(middle)) horizon = middle
        else failed = middle
      }
      return { status: 'solved', horizon }
    }
    failed = horizon
    const why = triesProof ? whyNeverReached(transfer, mapAt(horizon)) : undefined
    if (why) {
      recorder?.note(`No longer horizon helps: ${why}.`)
      return { status: 'impossible', reason: `no horizon reaches the target: ${why}` }
    }
  }
  return {
    status: 'not found',
    reason: `no horizon up to ${last} reaches the target, and longer ones were not ruled out`,
  }
}
