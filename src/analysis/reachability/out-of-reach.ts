/** Proofs that no horizon, from some horizon on, reaches a target. None of them is necessary. */
import { range } from '../../core/arrays'
import { extremum, isProvedNonnegative, magnitude } from '../../algebra/order'
import { ONE, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { beside, stack } from '../../linalg/blocks'
import { trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { image, krylovMatrix } from '../../linalg/subspaces'
import type { Limits } from '../../optimize/active-set'
import { solveLinearProgram } from '../../optimize/linear-program'
import { matrixNorm } from '../../spectrum/norm'
import { DelaySystem } from '../../systems/delay-system'
import { augment } from '../../systems/memory'
import { spectralSplit } from '../../pencil/spectral-split'
import { PeriodicSystem } from '../../systems/periodic-system'
import { memoryReach } from '../../systems/recurrence'
import { normalized } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { explicitRecurrence } from '../response/explicit-recurrence'
import { inputCount, isAtRest, type Past } from '../response/past'
import { rankHorizon, type ReachabilityMap, type Start } from './map'
import { byInvariantBox, possibleSigns } from './invariant-box'
import { type InputLimits, stackedLimits, steer, UNBOUNDED } from './steering'
import { allSupports, columnSupports, hasNoNegativeEntry } from './supports'
import { characteristicPolynomial } from '../../linalg/determinant'
import { Disk } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'

export interface Transfer {
  readonly model: LinearModel
  readonly start: Start
  readonly past: Past
  readonly target: Matrix
  readonly limits: InputLimits
}

const MOST_POWERS = 256

/** Given that the horizon of the map and all before it fail, why every later one does; undefined if no proof applies. */
export function whyNeverReached(transfer: Transfer, map: ReachabilityMap): string | undefined {
  const { model, past, target, limits } = transfer
  const bounds = [...limits.lower, ...limits.upper].filter((bound) => bound !== null)
  if (isAtRest(past) && map.horizon >= rankHorizon(model)) {
    const isOutside =
      model instanceof PeriodicSystem ? bounds.length === 0 : steer(map, target, UNBOUNDED).status === 'infeasible'
    if (isOutside) return 'it lies outside the reachable subspace'
  }
  const hasSymbols = symbolsOf([model, past.x0, ...past.history, ...past.inputHistory, target, ...bounds]).length > 0
  return (
    bySupports(transfer, map.horizon) ??
    (hasSymbols ? undefined : (byFiniteState(transfer, map.horizon) ?? byInvariantBox(transfer)))
  )
}

/** Nonnegative columns cannot cancel, so only those that vanish wherever the target does can be used. */
function bySupports({ model, start, past, target, limits }: Transfer, horizon: number): string | undefined {
  if (!isAtRest(past) || !limits.lower.every((bound) => bound && isProvedNonnegative(bound))) return undefined
  const supports = allSupports(model, start)
  if (!supports) return undefined
  if (target.entries.some((entry) => entry.sign() === -1)) return 'nonnegative inputs keep the state nonnegative'
  const [wanted] = columnSupports(target)
  const usable = [...supports.lastSeen].filter(([support]) => support !== 0n && (support | wanted) === wanted)
  if (usable.reduce((bits, [support]) => bits | support, 0n) !== wanted)
    return 'the zero patterns of the columns repeat, and those that fit the target do not cover it'
  const isDescriptor = !(model instanceof PeriodicSystem) && explicitRecurrence(model).index > 0
  const isMonotone = limits.lower.every((bound) => bound!.isZero()) && !isDescriptor
  return isMonotone && usable.every(([, last]) => last <= horizon)
    ? `the zero patterns of the columns repeat, and none that comes after ${horizon} steps fits the target`
    : undefined
}

/** The model as z(k+1) = A z(k) + B u(k), where z begins with x; undefined for a full memory or a singular E. */
export function finiteStateForm(model: LinearModel): System | undefined {
  return model instanceof PeriodicSystem || memoryReach(model) === Infinity ? undefined : normalized(augment(model))
}

/**
 * A later state is A^N z + R U for some earlier dynamic state z, plus what the next inputs put into the algebraic part. So it
 * is enough to know a set that holds every z.
 */
function byFiniteState({ model, past, target, limits }: Transfer, horizon: number): string | undefined {
  if (model instanceof PeriodicSystem || memoryReach(model) === Infinity) return undefined
  // The memory of a difference does not see the history, but the stacked state would show it.
  if (model.alpha && past.history.length > 0) return undefined
  const system = augment(model)
  const { Pr, Af: A, Bf: B, K: algebraic, index } = spectralSplit(system, system.B)
  const [n, z0] = [target.rows, Pr.multiply(stackedPast(model, past, A.rows))]
  const moves = image(beside(krylovMatrix(A, beside(B, A.multiply(z0).subtract(z0))), ...algebraic))
  if (!trySolve(moves.sliceRows(0, n), target.subtract(z0.sliceRows(0, n))))
    return 'the state stays in an affine subspace that misses it'

  const inputs = stackedLimits(limits, [B.columns])
  const states = stateLimits(A, B, z0, inputs)
  const stacked = stackedLimits(limits, range(horizon + index).fill(B.columns))
  const reach = krylovMatrix(A, B, horizon)
  const K = beside(reach, ...algebraic, A.power(horizon)).sliceRows(0, n)
  const outcome = solveLinearProgram({
    cost: Matrix.zeros(K.columns, 1),
    equalities: { A: K, b: target },
    lower: [...stacked.lower, ...states.lower],
    upper: [...stacked.upper, ...states.upper],
  })
  if (outcome.status === 'infeasible') return 'the state stays within bounds from which the last inputs cannot reach it'
  const isCone =
    index === 0 &&
    z0.isZero() &&
    inputs.lower.every((bound) => bound?.isZero()) &&
    inputs.upper.every((bound) => !bound)
  return isCone && liesInCone(reach, A.power(horizon).multiply(B))
    ? `the reachable cone is final after ${horizon} steps`
    : undefined
}

/** Whether every column of `vectors` is a nonnegative combination of the generators. */
export function liesInCone(generators: Matrix, vectors: Matrix): boolean {
  return range(vectors.columns).every((j) => {
    const equalities = { A: generators, b: vectors.selectColumns([j]) }
    return (
      solveLinearProgram({ cost: Matrix.zeros(generators.columns, 1), equalities, lower: ZERO }).status === 'optimal'
    )
  })
}

function stackedPast(model: LinearModel, { x0, history, inputHistory }: Past, size: number): Matrix {
  const [m, stored] = [inputCount(model), model instanceof DelaySystem ? model.B.length - 1 : 0]
  const states = range((size - m * stored) / x0.rows - 1).map((j) => history[j] ?? Matrix.zeros(x0.rows, 1))
  return stack(x0, ...states, ...range(stored).map((j) => inputHistory[j] ?? Matrix.zeros(m, 1)))
}

/** Bounds on the state at every step: from a power of A that contracts, from the order that A >= 0 preserves, and from signs. */
function stateLimits(A: Matrix, B: Matrix, z0: Matrix, inputs: Limits): Limits {
  const radius = contractionRadius(A, B, z0, inputs)
  const signs = possibleSigns(A, B, z0, inputs)
  const isMonotone = hasNoNegativeEntry(A) && hasNoNegativeEntry(B)
  const [lower, upper] = [inputs.lower, inputs.upper].map((bounds, isUpper) => {
    const orient = (values: Matrix): Matrix => (isUpper ? values.negate() : values)
    const keeps = (z: Matrix): boolean =>
      bounds.every((bound) => bound !== null) &&
      [z0, A.multiply(z).add(B.multiply(Matrix.vector(bounds)))].every((later) =>
        hasNoNegativeEntry(orient(later.subtract(z))),
      )
    const corner = isMonotone && keeps(z0) ? z0 : undefined
    return range(A.rows).map((i) => {
      const known = [
        corner?.get(i, 0),
        isUpper ? radius : radius?.negate(),
        signs.has(isUpper ? i : A.rows + i) ? undefined : ZERO,
      ]
      const found = known.filter((bound) => bound !== undefined)
      return found.length > 0 ? extremum(found, isUpper ? -1 : 1) : null
    })
  })
  return { lower, upper }
}

/** With |A^k| < 1 in the maximum norm, |z| never exceeds the largest |A^i z0| plus the sum of |A^i B| |u| / (1 - |A^k|). */
function contractionRadius(A: Matrix, B: Matrix, z0: Matrix, { lower, upper }: Limits): Scalar | undefined {
  const bounds = [...lower, ...upper]
  if (!bounds.every((bound) => bound !== null)) return undefined
  if (countRoots(characteristicPolynomial(A), new Disk(ZERO, ONE)).inside < A.rows) return undefined
  const [free, forced]: Scalar[][] = [[], []]
  for (let power = Matrix.identity(A.rows); free.length < MOST_POWERS;) {
    free.push(matrixNorm(power.multiply(z0), 'inf'))
    forced.push(matrixNorm(power.multiply(B), 'inf'))
    power = power.multiply(A)
    const room = ONE.subtract(matrixNorm(power, 'inf'))
    if (room.sign() === 1) {
      const largest = extremum([ZERO, ...bounds.map(magnitude)], 1)
      return extremum(free, 1).add(sum(forced).multiply(largest).divide(room))
    }
  }
  return undefined
}
