/** The zero patterns of all the columns that the reachability matrices of a nonnegative model will ever have. */
import { range } from '../../core/arrays'
import { assumeNonzero } from '../../algebra/assumptions'
import { provedSign } from '../../algebra/conditions/given'
import { isProvedNonnegative } from '../../algebra/order'
import { rational } from '../../algebra/rational'
import type { Matrix } from '../../linalg/matrix'
import { PeriodicSystem } from '../../systems/periodic-system'
import type { LinearModel } from '../characteristic'
import { explicitRecurrence } from '../response/explicit-recurrence'
import { inputCount } from '../response/past'
import { reachabilityMaps, type Start } from './map'

/** A set of states, one bit each. */
type Support = bigint

export interface Supports {
  /** Each support that occurs, with the last horizon at which a new column has it; Infinity if that never ends. */
  readonly lastSeen: ReadonlyMap<Support, number>
  /** A horizon by which each has occurred. */
  readonly complete: number
}

const MOST_STEPS = 100_000

/** Whether that is proved, from what the user has assumed. */
export function hasNoNegativeEntry(matrix: Matrix): boolean {
  return matrix.integers?.entries.every((entry) => entry >= 0n) ?? matrix.entries.every(isProvedNonnegative)
}

/** The support of each column. Entries with symbols are assumed not to vanish. */
export function columnSupports(matrix: Matrix): Support[] {
  if (!matrix.integers) for (const entry of matrix.entries) assumeNonzero(entry)
  return range(matrix.columns).map((j) =>
    range(matrix.rows).reduce((bits, i) => (matrix.get(i, j).isZero() ? bits : bits | (1n << BigInt(i))), 0n),
  )
}

/**
 * Iterates the impulse responses in Boolean arithmetic until their window repeats. A full memory adds one more item to the
 * window: the union of all that is older. Undefined unless the recurrence is proved nonnegative.
 */
export function allSupports(model: LinearModel, start: Start): Supports | undefined {
  if (model instanceof PeriodicSystem) return periodicSupports(model)
  const explicit = explicitRecurrence(model)
  const { index, depth, B } = explicit
  const isFull = depth === Infinity
  // For 0 < alpha < 2 and an index up to 1, the lags beyond the delays are positive multiples of one matrix.
  if (isFull && (index > 1 || provedSign(model.alpha!) !== 1 || provedSign(model.alpha!.subtract(rational(2))) !== -1))
    return undefined
  const window = isFull ? (Array.isArray(model.A) ? model.A.length : 1) : depth
  const lags = range(isFull ? window + 1 : window).map((j) => explicit.lag(j))
  const [m, gain] = [inputCount(model), reachabilityMaps(model, start)(0).R]
  const early = range(index).map((t) => [gain.sliceColumns(t * m, (t + 1) * m), ...B.slice(index - t)])
  if (![...lags, ...B, gain].every(hasNoNegativeEntry)) return undefined

  const patterns = lags.map(columnSupports)
  const sequences = [B, ...early].flatMap((forcing) => {
    const kicks = forcing.map(columnSupports)
    return range(m).map((input) =>
      orbit(
        range(window + 1).map(() => 0n),
        forcing.length,
        (recent, k) => [
          patterns.reduce((bits, pattern, j) => bits | imageOf(pattern, recent[j]), kicks[k]?.[input] ?? 0n),
          ...recent.slice(0, window - 1),
          isFull ? recent[window - 1] | recent[window] : 0n,
        ],
      ),
    )
  })
  return merged(sequences, 0)
}

function periodicSupports(model: PeriodicSystem): Supports | undefined {
  if (![...model.A, ...model.B].every(hasNoNegativeEntry)) return undefined
  const patterns = model.A.map(columnSupports)
  const sequences = model.B.flatMap((B, phase) =>
    columnSupports(B).map((kick) =>
      orbit([0n], 1, ([support], k) => {
        const now = (phase + k) % model.period
        return [k === 0 ? kick : imageOf(patterns[now], support), BigInt(now)]
      }),
    ),
  )
  return merged(sequences, model.period)
}

function imageOf(pattern: readonly Support[], support: Support): Support {
  return pattern.reduce((bits, column, j) => ((support >> BigInt(j)) & 1n ? bits | column : bits), 0n)
}

interface Orbit {
  readonly supports: Support[]
  readonly cycleStart: number
}

/** The first items of the states that `next` produces, up to a repetition after the `forced` steps. */
function orbit(
  initial: Support[],
  forced: number,
  next: (state: Support[], k: number) => Support[],
): Orbit | undefined {
  const supports: Support[] = []
  const seen = new Map<string, number>()
  for (let state = next(initial, 0); supports.length < MOST_STEPS; state = next(state, supports.length)) {
    const cycleStart = seen.get(state.join())
    if (cycleStart !== undefined) return { supports, cycleStart }
    if (supports.length >= forced - 1) seen.set(state.join(), supports.length)
    supports.push(state[0])
  }
  return undefined
}

function merged(orbits: readonly (Orbit | undefined)[], delay: number): Supports | undefined {
  if (!orbits.every((found) => found !== undefined)) return undefined
  const lastSeen = new Map<Support, number>()
  for (const { supports, cycleStart } of orbits) {
    supports.forEach((support, k) =>
      lastSeen.set(support, Math.max(lastSeen.get(support) ?? 0, k >= cycleStart ? Infinity : k + 1 + delay)),
    )
  }
  return { lastSeen, complete: delay + Math.max(0, ...orbits.map(({ supports }) => supports.length)) }
}
