/**
 * Minimum energy control in discrete time where the data are transcendental or approximate, as those of a sampled system are.
 * The exact method runs on two rational roundings of the data, and their difference estimates the error.
 */
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { Approximate } from '../../algebra/approximate'
import { Box } from '../../algebra/intervals/box'
import { Rational, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import type { Method } from '../../analysis/reachability/gramian'
import { inputCount, stateCount } from '../../analysis/response/past'
import type { Matrix } from '../../linalg/matrix'
import { type DiscreteDesign, discreteMinimumEnergy } from './discrete'
import { dataOf, type EnergyProblem } from './problem'

const [COARSE_BITS, FINE_BITS] = [96, 144]
const SHOWN_BITS = 54

/** Closed forms stay short for one state, and for two with up to so many inputs in all. */
const MOST_EXACT_INPUTS = 8

/** The two energies may differ by this share. */
const AGREEMENT = 1e-3

/** By default the exact optimum, unless its closed form would be out of reach. */
export function discreteOptimum(
  problem: EnergyProblem,
  horizon: number,
  { method, feedback = false }: { method?: Method; feedback?: boolean },
  recorder?: Recorder,
): DiscreteDesign {
  const { model } = problem
  const data = dataOf(problem)
  const [hasSymbols, isExactData] = [symbolsOf(data).length > 0, data.every(({ kind }) => kind !== 'approximate')]
  if (hasSymbols && (method === 'float' || !isExactData)) fail('argument', 'an approximate optimum needs numbers')
  if (method === 'exact' && !isExactData) fail('argument', 'method = "exact" needs exact data')
  const n = stateCount(model)
  const isLong =
    model.entries.some(({ kind }) => kind === 'closedForm') &&
    (n > 2 || (n === 2 && horizon * inputCount(model) > MOST_EXACT_INPUTS))
  const isRounded = method ? method === 'float' : !isExactData || (isLong && !hasSymbols)
  const rounded = isRounded ? roundedOptimum(problem, horizon, feedback, recorder) : undefined
  if (rounded) return rounded
  if (isExactData) return discreteMinimumEnergy(problem, horizon, feedback, recorder)
  return {
    status: 'not found',
    reason: 'within the errors of the data the target is out of reach, or near the edge of what is reached',
  }
}

/** Undefined unless both roundings have an optimum, and about the same. */
function roundedOptimum(
  problem: EnergyProblem,
  horizon: number,
  feedback: boolean,
  recorder?: Recorder,
): DiscreteDesign | undefined {
  const [coarse, fine] = [offCentre(), (value: Scalar): Scalar => value.enclose(FINE_BITS).re.centre()].map((round) =>
    discreteMinimumEnergy(withRationals(problem, round), horizon, feedback),
  )
  if (coarse.status !== 'solved' || fine.status !== 'solved') return undefined
  if (!(Math.abs(coarse.cost.subtract(fine.cost).toNumber()) <= AGREEMENT * fine.cost.toNumber())) return undefined
  const merged = (first: Matrix, second: Matrix): Matrix => second.map((entry, i, j) => between(first.get(i, j), entry))
  const [u, x, miss, multipliers, forces] = (['u', 'x', 'miss', 'multipliers', 'forces'] as const).map((name) =>
    merged(coarse[name], fine[name]),
  )
  const [K, G] = (['K', 'G'] as const).map(
    (name) => coarse[name] && fine[name] && fine[name].map((gain, k) => merged(coarse[name]![k], gain)),
  )
  const [energy, cost] = [between(coarse.energy, fine.energy), between(coarse.cost, fine.cost)]
  recorder?.note('Solve the quadratic programme exactly for two roundings of the data; they agree to these digits.', {
    u,
    J: energy,
  })
  return { ...fine, u, x, miss, multipliers, forces, K, G, energy, cost }
}

/** Takes each distinct value to an end of its interval, the ends in turn. */
function offCentre(): (value: Scalar) => Scalar {
  const sides = new Map<string, number>()
  return (value) => {
    const { re } = value.enclose(COARSE_BITS)
    const key = re.centre().toString()
    if (!sides.has(key)) sides.set(key, sides.size % 2 === 0 ? 1 : -1)
    return re.centre().add(re.halfWidth().multiply(rational(sides.get(key)!)))
  }
}

function withRationals(problem: EnergyProblem, round: (value: Scalar) => Scalar): EnergyProblem {
  const { model, past, target, limits, weight, penalty } = problem
  const scalar = (value: Scalar): Scalar => (value instanceof Rational ? value : round(value))
  const matrix = (M: Matrix): Matrix => M.map(scalar)
  const [lower, upper] = [limits.lower, limits.upper].map((bounds) => bounds.map((bound) => bound && scalar(bound)))
  return {
    ...problem,
    model: model.map(scalar),
    past: { x0: matrix(past.x0), history: past.history.map(matrix), inputHistory: past.inputHistory.map(matrix) },
    target: matrix(target),
    limits: { lower, upper },
    weight: weight && matrix(weight),
    penalty: penalty && scalar(penalty),
  }
}

/** A value that the rounding does not touch, such as a bound, stays exact. */
function between(coarse: Scalar, fine: Scalar): Scalar {
  if (coarse.equals(fine)) return fine
  const gap = coarse.subtract(fine).multiply(rational(4)).enclose(SHOWN_BITS).re.abs()
  const ball = fine.enclose(SHOWN_BITS + 16).re
  return Approximate.of(new Box(ball.widen(gap).widen(ball.abs().timesPowerOfTwo(-SHOWN_BITS))))
}
