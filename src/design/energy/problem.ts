/** What a minimum energy problem states, and the checks on it. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { assumeCondition } from '../../algebra/assumptions'
import { type Condition, signCondition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import type { Scalar } from '../../algebra/scalar'
import { isReservedSymbol } from '../../algebra/symbols'
import type { LinearModel } from '../../analysis/characteristic'
import type { Start } from '../../analysis/reachability/map'
import type { Transfer } from '../../analysis/reachability/out-of-reach'
import { type InputLimits, stackedLimits } from '../../analysis/reachability/steering'
import { inputCount, type PastArguments, pastOf, stateCount } from '../../analysis/response/past'
import { constantVector } from '../../analysis/response/signals'
import { definiteWhen } from '../../linalg/definiteness'
import { Matrix } from '../../linalg/matrix'
import { PeriodicSystem } from '../../systems/periodic-system'

export interface EnergyArguments extends PastArguments, Partial<InputLimits> {
  readonly weight?: Matrix
  readonly start?: Start
  readonly penalty?: Scalar
}

/** Minimise the sum or integral of u' Q u, plus penalty |x(N) - target|^2 if the end is free. */
export interface EnergyProblem extends Transfer {
  /** Left out only where the number of inputs changes from step to step. */
  readonly weight?: Matrix
  readonly penalty?: Scalar
}

export function energyProblem(model: LinearModel, target: Matrix, given: EnergyArguments): EnergyProblem {
  const { start = 'state', penalty } = given
  if (penalty) requireThat(signCondition(penalty, '>'), `penalty must be positive, but it is ${penalty.toString()}`)
  const problem = {
    model,
    start,
    past: pastOf(model, given),
    target: constantVector('target', target, stateCount(model)),
    limits: limitsOf(given, commonWidth(model)),
    weight: weightOf(model, given.weight),
    penalty,
  }
  requireRealConstants(dataOf(problem))
  return problem
}

/** The scalars of a problem; those of a model's rational matrices are left out. */
export function dataOf({ model, past, target, limits, weight, penalty }: EnergyProblem): Scalar[] {
  const matrices = [target, past.x0, ...past.history, ...past.inputHistory, ...(weight ? [weight] : [])]
  const scalars = [...limits.lower, ...limits.upper, penalty].flatMap((value) => value ?? [])
  return [...model.entries, ...matrices.flatMap(({ entries }) => entries), ...scalars]
}

export function requireRealConstants(values: readonly (Scalar | null)[]): void {
  const misfit = values.find((value) => value && (value.symbols().some(isReservedSymbol) || value.isReal() === false))
  if (misfit) fail('argument', `the data must be real and free of s, z and t, but ${misfit.toString()} is not`)
}

/** Refuses what is false, and assumes what depends on symbols. */
export function requireThat(condition: Condition, complaint: string): void {
  const open = simplify(condition, currentGiven())
  if (open.truth() === false) fail('argument', complaint)
  assumeCondition(open)
}

function commonWidth(model: LinearModel): number | undefined {
  const m = inputCount(model)
  return model instanceof PeriodicSystem && model.B.some((B) => B.columns !== m) ? undefined : m
}

/** A scalar stands for that multiple of the identity. */
export function weightOf(model: LinearModel, given?: Matrix): Matrix | undefined {
  const m = commonWidth(model)
  if (m === undefined) return given && fail('argument', 'a weight needs the same number of inputs at every step')
  if (!given) return Matrix.identity(m)
  const Q = given.entries.length === 1 ? Matrix.identity(m).scale(given.get(0, 0)) : given
  if (Q.rows !== m || Q.columns !== m) fail('shape', `weight is ${Q.shapeText()}, but it must be ${m} by ${m}`)
  if (Q.subtract(Q.transpose()).zeroTest() === false) fail('argument', 'weight must be symmetric')
  requireThat(definiteWhen(Q, 'definite'), 'weight must be positive definite')
  return Q
}

function limitsOf({ lower = [null], upper = [null] }: Partial<InputLimits>, inputs?: number): InputLimits {
  for (const [name, { length }] of Object.entries({ lower, upper })) {
    if (length !== 1 && length !== inputs)
      fail('shape', `${name} has ${length} entries, but it needs one, or one for each input`)
  }
  const limits = stackedLimits({ lower, upper }, [inputs ?? 1])
  for (const j of range(limits.lower.length)) {
    const [low, high] = [limits.lower[j], limits.upper[j]]
    if (low && high) requireThat(signCondition(high.subtract(low), '>='), `lower exceeds upper for input ${j + 1}`)
  }
  return limits
}
