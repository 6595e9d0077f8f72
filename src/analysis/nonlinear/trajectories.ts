/** The consistent starts and the real trajectories of a nonlinear descriptor system. */
import { attempt, certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { withoutAssumptions } from '../../algebra/assumptions'
import { Condition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { inverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { DEFAULT_DIGITS } from '../../spectrum/mittag-leffler'
import type { NonlinearSystem } from '../../systems/nonlinear-system'
import { memoryWeights } from '../../systems/recurrence'
import { type DiscreteRequest, stepsFor } from '../response/discrete'
import { constantVector, difference, inputRows, rounded, samplesOf, signalOf } from '../response/signals'
import { realValue } from './branch'
import type { DeadEnd } from './elimination'
import { type SplitEquations, splitEquations, withRegularPencil } from './split'
import { type Found, type SearchOptions, unroll } from './unrolling'

export interface Trajectory {
  /** The state, one row for each step. */
  readonly x: Matrix
  /** The output, one row for each step. */
  readonly y: Matrix
}

export interface NonlinearResponse {
  /** Those of the one branch; null if there are none or several. */
  readonly x: Matrix | null
  /** The output, one row for each step. */
  readonly y: Matrix | null
  /** The input that was used. */
  readonly u: Matrix
  /** The real trajectories that were found. */
  readonly branches: Trajectory[]
  /** False if Newton's method may have passed over some. */
  readonly complete: boolean
  /** Without branches, the step whose equations have no real solution. */
  readonly failedAt: number | null
  /** The grounds, in one sentence. */
  readonly reason: string
}

/** An equation of the first steps fails: that with the right side `constraint`, in the variables of the system. */
export interface NonlinearViolation {
  /** The step of that equation. */
  readonly step: number
  /** Its right side. */
  readonly constraint: Scalar
  /** By how much it fails; null if it has no real solution. */
  readonly residual: Scalar | null
  /** Those with the same dynamic part; null if they could not be listed. */
  readonly consistentStates: Matrix[] | null
}

/** A system with its split, and an input. */
export class Dynamics {
  private readonly system: NonlinearSystem
  private readonly split: SplitEquations
  private readonly u: Matrix
  private readonly options: SearchOptions

  constructor(system: NonlinearSystem, u?: Matrix, { branch, guess, digits }: SearchOptions = {}, recorder?: Recorder) {
    this.system = withRegularPencil(system, recorder)
    this.split = splitEquations(this.system, undefined, recorder)
    this.u = inputRows(u, system.inputs.length)
    this.options = { branch, digits, guess: guess && constantVector('guess', guess, system.states.length) }
  }

  private search(x0: Matrix, kept: number, steps: number, window: number, recorder?: Recorder): Found {
    const start = constantVector('x0', x0, this.system.states.length)
    if (start.entries.some((entry) => entry.symbols().length === 0 && entry.isReal() === false))
      fail('argument', 'x0 must be real')
    const w = inverse(this.split.Q).multiply(start).entries.slice(0, kept)
    return unroll(this.system, this.split, { ...this.options, start: w, u: this.u, steps, window }, recorder)
  }

  /** The consistent states with the dynamic part of x0. */
  completions(x0: Matrix, recorder?: Recorder): Matrix[] {
    const found = this.search(x0, this.split.n1, 0, this.split.index, recorder)
    return distinctPaths(found).map(([state]) => this.shown(state))
  }

  /** The equations that fix the algebraic part of a start also constrain it; where f raises the index they are more. */
  private startWindow(x0: Matrix): number {
    const { n1, n2, index } = this.split
    const window = (): number | undefined =>
      attempt(['undefined'], () => this.search(x0, n1, 0, index).window) ?? index + n1 + n2
    return Math.max(index, withoutAssumptions(() => attempt(['undecided', 'unsupported', 'limit'], window)) ?? index)
  }

  judge(x0: Matrix, recorder?: Recorder): Finding<NonlinearViolation> {
    const { paths, deadEnd, complete } = this.search(x0, Infinity, 0, this.startWindow(x0), recorder)
    const when = Condition.any(paths.map(({ branch }) => branch.when))
    const yes = 'the equations that determine the first state have a real solution that starts at x0'
    if (paths.length > 0 || !deadEnd) return { when, yes }
    if (!complete) return { when: Condition.undecided("Newton's method may have passed over a solution") }
    const consistentStates = withoutAssumptions(() =>
      attempt(['undecided', 'unsupported', 'limit', 'undefined'], () => this.completions(x0)),
    )
    const witness = {
      step: deadEnd.step,
      constraint: this.rightSide(deadEnd.row),
      residual: deadEnd.residual,
      consistentStates: consistentStates ?? null,
    }
    const remedy = consistentStates?.length
      ? `; the consistent states with the same dynamic part are ${consistentStates.join(' and ')}`
      : ''
    return { when, no: this.describe(deadEnd) + remedy, witness }
  }

  private rightSide(row: number): Scalar {
    const { system, split } = this
    return split.P.selectRows([row]).multiply(split.Aa.multiply(system.stateVector()).add(system.f)).get(0, 0)
  }

  private describe({ step, row, residual }: DeadEnd): string {
    const isAlgebraic = this.split.P.selectRows([row]).multiply(this.system.linear.E).isZero()
    const right = this.rightSide(row).toString()
    const equation = isAlgebraic ? `the constraint ${right} == 0` : `the equation with the right side ${right}`
    return `at step ${step} ${equation} ${residual ? `fails by ${residual.toString()}` : 'has no real solution'}`
  }

  /** Without x0, every consistent start whose dynamic part is zero. */
  respond(request: DiscreteRequest, recorder?: Recorder): NonlinearResponse {
    const { system, split } = this
    const steps = stepsFor(request, this.u, split.index)
    const x0 = request.x0 ?? Matrix.zeros(system.states.length, 1)
    const window = request.x0 && steps === 0 ? this.startWindow(x0) : steps + split.index
    const found = this.search(x0, request.x0 ? Infinity : split.n1, steps, window, recorder)
    const inputs = samplesOf(this.u, Math.max(steps + 1, found.window))
    const branches = distinctPaths(found).flatMap((x) => this.trajectory(x, inputs) ?? [])
    for (const { x } of branches)
      recorder?.note('This branch satisfies the original equation; each row is one step.', { x })
    const [only] = branches.length === 1 ? branches : []
    const isEnded = branches.length === 0 && this.options.branch !== 'nonnegative' && found.complete
    return {
      x: only?.x ?? null,
      y: only?.y ?? null,
      u: signalOf(inputs.slice(0, Math.max(steps + split.index, found.window)), system.inputs.length),
      branches,
      complete: found.complete,
      failedAt: isEnded ? (found.deadEnd?.step ?? null) : null,
      reason: isEnded ? this.whyNone(found, request.x0) : this.summary(branches.length, found),
    }
  }

  private summary(count: number, { complete }: Found): string {
    const kind = this.options.branch === 'nonnegative' ? 'nonnegative' : 'real'
    const counted = `${count} ${kind} ${count === 1 ? 'trajectory' : 'trajectories'}`
    return complete
      ? `there ${count === 1 ? 'is' : 'are'} ${counted}`
      : `Newton's method found ${counted}; there may be others`
  }

  private whyNone({ deadEnd }: Found, x0?: Matrix): string {
    const refusal = x0 && withoutAssumptions(() => this.judge(x0).no)
    if (refusal) return `x0 is inconsistent: ${refusal}`
    return `there is no real trajectory: ${deadEnd ? this.describe(deadEnd) : 'f has no real value on the way'}`
  }

  /** Checks the states against the original equation. Undefined if f has no real value at one of them. */
  private trajectory(x: readonly Matrix[], u: readonly Matrix[]): Trajectory | undefined {
    const { system } = this
    const { E, A } = system.linear
    const along = (column: Matrix, k: number): Matrix | undefined => {
      const point = system.point(x[k].entries, u[k].entries, rational(k))
      const values = column.entries.map((entry) => realValue(entry, point))
      return values.every((value) => value !== undefined) ? Matrix.vector(values) : undefined
    }
    for (const [k, rate] of difference(memoryWeights(system.linear, x.length), x).entries()) {
      const f = along(system.f, k)
      if (!f) return undefined
      certify(E.multiply(rate).subtract(A.multiply(x[k])).subtract(f).zeroTest() !== false, 'E D x = A x + f')
    }
    const y = x.map((_, k) => along(system.g, k) ?? fail('undefined', `g has no real value at step ${k}`))
    return { x: this.shown(signalOf(x, A.rows)), y: this.shown(signalOf(y, system.g.rows)) }
  }

  private shown(M: Matrix): Matrix {
    const { digits } = this.options
    return M.map((entry) => (digits || entry.kind === 'approximate' ? rounded(entry, digits ?? DEFAULT_DIGITS) : entry))
  }
}

/** In ascending order. Branches that part only after the last step are one trajectory. */
function distinctPaths({ paths }: Found): Matrix[][] {
  const doubt = paths.map(({ branch }) => simplify(branch.when, currentGiven())).find((when) => when.truth() === null)
  if (doubt) fail('undecided', `a branch exists only when ${doubt.toString()}; assume that or its opposite`)
  const compare = (a: readonly Matrix[], b: readonly Matrix[]): number | null => {
    for (const [k, state] of a.entries()) {
      for (const [j, entry] of state.entries.entries()) {
        const other = b[k].entries[j]
        const gap = entry.toString() === other.toString() ? rational(0) : entry.subtract(other)
        if (!gap.zeroTest()) return gap.sign()
      }
    }
    return 0
  }
  const sorted = paths
    .filter(({ branch }) => simplify(branch.when, currentGiven()).truth())
    .map(({ x }) => x)
    .sort((a, b) => compare(a, b) ?? 0)
  return sorted.filter((x, k) => k === 0 || compare(sorted[k - 1], x) !== 0)
}

export function nonlinearResponse(
  system: NonlinearSystem,
  request: DiscreteRequest & SearchOptions,
  recorder?: Recorder,
): NonlinearResponse {
  return new Dynamics(system, request.u, request, recorder).respond(request, recorder)
}

export function nonlinearCompletions(
  system: NonlinearSystem,
  x0: Matrix,
  u?: Matrix,
  options?: SearchOptions,
  recorder?: Recorder,
): Matrix[] {
  const states = new Dynamics(system, u, options, recorder).completions(x0, recorder)
  recorder?.note('These states keep the dynamic part of $x_0$.', { '': states })
  return states
}

/** Whether x0 is among the real solutions of the equations that determine the first state. */
export function nonlinearConsistency(
  system: NonlinearSystem,
  x0: Matrix,
  u?: Matrix,
  recorder?: Recorder,
): Verdict<NonlinearViolation> {
  return decide(
    [system, x0, u ?? Matrix.zeros(0, 0)],
    ([special, start, input], notes) => new Dynamics(special, input, {}, notes).judge(start, notes),
    recorder,
  )
}
