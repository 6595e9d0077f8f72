/** Whether every state, or one target, can be reached from rest. */
import { range } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeNonzero, collectAssumptions, withoutAssumptions } from '../../algebra/assumptions'
import { Condition } from '../../algebra/conditions'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { beside, stack } from '../../linalg/blocks'
import { rank, trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { rankAtLeast } from '../../linalg/rank-condition'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { PeriodicSystem } from '../../systems/periodic-system'
import { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { controllabilityMatrix } from '../controllability'
import { isCheckpoint, leastHorizon } from './least-horizon'
import { atRest, stateCount } from '../response/past'
import { rankHorizon, type ReachabilityMap, reachabilityMaps, type Start } from './map'
import { whyNeverReached } from './out-of-reach'
import { asSignal, NONNEGATIVE, steer, UNBOUNDED } from './steering'
import { allSupports, columnSupports, hasNoNegativeEntry } from './supports'
import { rational } from '../../algebra/rational'

export interface ReachabilityQuestion {
  readonly horizon?: number
  readonly positive: boolean
  readonly target?: Matrix
  readonly start: Start
}

export interface Unreached {
  /** A state that is not reached. */
  readonly target: Matrix
  /** A vector y with y' target > 0 and y' x <= 0 for every state x that is; null if the proof is of another kind. */
  readonly separator: Matrix | null
}

/** What comes with a yes. */
export interface Reached {
  /** The horizon that was asked about, or else the least one. */
  readonly horizon: number | null
  /** The input of least norm that reaches the target. */
  readonly u: Matrix | null
  /** The columns of the reachability matrix, counted from 1, that reach the states one by one. */
  readonly columns: number[] | null
}

export type ReachabilityFinding = Finding<Unreached> & Partial<Reached>

export type ReachabilityVerdict = Verdict<Unreached> & Reached

/** How far cones of numbers are followed where zero patterns do not decide. */
const MOST_CONE_STEPS = 32

const OPEN_SIGNS = 'it depends on signs that the assumptions leave open; state them with assume'

/** Gives up as undecided if the work relies on an inequality. */
export function forAllSigns<T>(work: () => T): T {
  const { value, nonzero, conditions } = collectAssumptions(work)
  nonzero.forEach(assumeNonzero)
  return conditions.length === 0 ? value : fail('undecided', OPEN_SIGNS)
}

/** A verdict from a judge that may also rely on inequalities, which a case analysis cannot take apart. */
export function decideReachability<Model extends LinearModel>(
  model: Model,
  target: Matrix | undefined,
  judge: (model: Model, target: Matrix | undefined, recorder?: Recorder) => ReachabilityFinding,
  recorder?: Recorder,
): ReachabilityVerdict {
  let generic: ReachabilityFinding | undefined
  const verdict = decide(
    [model, target ?? Matrix.zeros(0)],
    ([special, goal], steps) => {
      const work = (): ReachabilityFinding => forAllSigns(() => judge(special, target && goal, steps))
      const finding = attempt(['undecided'], work) ?? { when: Condition.undecided(OPEN_SIGNS) }
      generic ??= finding
      return finding
    },
    recorder,
  )
  const { horizon = null, u = null, columns = null } = verdict.holds === false ? {} : generic!
  return { ...verdict, horizon, u, columns }
}

export function discreteReachability(
  model: LinearModel,
  question: ReachabilityQuestion,
  recorder?: Recorder,
): ReachabilityVerdict {
  const { horizon, positive, start } = question
  if (start === 'reduced' && horizon === undefined) fail('argument', 'start = "reduced" needs a horizon')
  const judge = (special: LinearModel, target: Matrix | undefined, steps?: Recorder): ReachabilityFinding => {
    if (target) return oneTarget(special, target, question, steps)
    if (horizon === undefined) return (positive ? orthantEver : spaceEver)(special, start, steps)
    return (positive ? orthantAt : spaceAt)(reachabilityMaps(special, start)(horizon), steps)
  }
  return decideReachability(model, question.target, judge, recorder)
}

export function stepsText(horizon: number): string {
  return `${horizon} step${horizon === 1 ? '' : 's'}`
}

export function noteMap({ R, C }: ReachabilityMap, recorder?: Recorder): void {
  recorder?.note('The inputs $U = [u(0); u(1); \\dots]$ add $R U$ to the final state.', { R })
  if (C.rows > 0) recorder?.note('The algebraic equations at step 0 restrict $C U$.', { C })
}

function spanOf({ R, C }: ReachabilityMap): Matrix {
  return C.rows === 0 ? R : R.multiply(kernel(C))
}

/** For a matrix whose columns span less than the whole space. */
function outsideOf(span: Matrix): Unreached {
  const separator = withoutAssumptions(() => leftKernel(span))
    .sliceRows(0, 1)
    .transpose()
  return { target: separator, separator }
}

function phasesOf(model: LinearModel): number[] {
  return range(model instanceof PeriodicSystem ? model.period : 1)
}

/** A state outside each of some proper subspaces. A curve (1, k, k^2, ...) meets each in fewer points than it has entries. */
function neverReached(spans: readonly Matrix[]): Unreached {
  const all = beside(...spans)
  return withoutAssumptions(() => {
    if (rank(all) < all.rows) return outsideOf(all)
    const points = range(all.rows * spans.length).map((k) => Matrix.build(all.rows, 1, (i) => rational(k + 1).power(i)))
    return { target: points.find((point) => spans.every((span) => !trySolve(span, point)))!, separator: null }
  })
}

export function fullRankFinding(span: Matrix, within: string, recorder?: Recorder): ReachabilityFinding {
  const when = rankAtLeast(span, span.rows)
  const dimension = withoutAssumptions(() => rank(span))
  recorder?.note(`The reachable subspace has dimension ${dimension} of ${span.rows}.`)
  return {
    when,
    yes: `every state is reached ${within}`,
    no: `the states reached ${within} span ${dimension < span.rows ? dimension : 'less'} of ${span.rows} dimensions`,
    witness: dimension < span.rows ? outsideOf(span) : undefined,
  }
}

function spaceAt(map: ReachabilityMap, recorder?: Recorder): ReachabilityFinding {
  noteMap(map, recorder)
  return { ...fullRankFinding(spanOf(map), `in ${stepsText(map.horizon)}`, recorder), horizon: map.horizon }
}

function spaceEver(model: LinearModel, start: Start, recorder?: Recorder): ReachabilityFinding {
  const [mapAt, n, final] = [reachabilityMaps(model, start), stateCount(model), rankHorizon(model)]
  const ranks: number[] = []
  while (ranks.length <= final && ranks.at(-1) !== n)
    ranks.push(withoutAssumptions(() => rank(spanOf(mapAt(ranks.length)))))
  const horizon = ranks.length - 1
  recorder?.note(`The dimensions reached in 0, 1, 2, ... steps; none grows after ${stepsText(final)}.`, { '': ranks })
  const span = spanOf(mapAt(horizon))
  if (ranks[horizon] < n) {
    const no = `the reachable subspace has dimension at most ${Math.max(...ranks)} of ${n} at every horizon`
    return { when: false, no, witness: neverReached(phasesOf(model).map((phase) => spanOf(mapAt(final - phase)))) }
  }
  const yes = `every state is reached in ${stepsText(horizon)}${span.symbols().length > 0 ? ' in general' : ', and not in fewer'}`
  if (model.symbols().length === 0) return { when: true, yes, horizon }
  if (model instanceof System) return { when: rankAtLeast(controllabilityMatrix(model), n), yes, horizon }
  // Where this rank drops a longer horizon may do, so the minor is left to the case analysis.
  return { when: rankAtLeast(span, n).truth() === true || rank(span) === n, yes, horizon }
}

function unit(n: number, state: number): Matrix {
  return Matrix.identity(n).selectColumns([state])
}

/** The unit vectors outside the cone. A nonnegative R without constraints reaches one only by a column that is a multiple of it. */
function missedUnits(map: ReachabilityMap): { missed: number[]; columns: number[] | null } {
  const { R, C } = map
  const states = range(R.rows)
  if (C.rows > 0 || !hasNoNegativeEntry(R)) {
    const missed = states.filter(
      (i) => forAllSigns(() => steer(map, unit(R.rows, i), NONNEGATIVE)).status === 'infeasible',
    )
    return { missed, columns: null }
  }
  const supports = columnSupports(R)
  const columns = states.map((i) => supports.indexOf(1n << BigInt(i)) + 1)
  return { missed: states.filter((i) => columns[i] === 0), columns }
}

function orthantAt(map: ReachabilityMap, recorder?: Recorder): ReachabilityFinding {
  noteMap(map, recorder)
  const { missed, columns } = missedUnits(map)
  const within = `with nonnegative inputs in ${stepsText(map.horizon)}`
  if (missed.length === 0) {
    if (columns) recorder?.note('These columns are positive multiples of the unit vectors.', { '': columns })
    else recorder?.note('Each unit vector is $R U$ for some $U \\ge 0$ with $C U = 0$.')
    return { when: true, yes: `every nonnegative state is reached ${within}`, horizon: map.horizon, columns }
  }
  const target = unit(map.R.rows, missed[0])
  const outcome = map.R.symbols().length === 0 ? steer(map, target, NONNEGATIVE) : undefined
  const separator = outcome?.status === 'infeasible' ? outcome.separator.sliceRows(0, target.rows) : null
  recorder?.note(`The unit vector $e_{${missed[0] + 1}}$ lies outside the cone.`, separator ? { y: separator } : {})
  return { when: false, no: `unit vector ${missed[0] + 1} is not reached ${within}`, witness: { target, separator } }
}

function orthantEver(model: LinearModel, start: Start, recorder?: Recorder): ReachabilityFinding {
  const [mapAt, n, final] = [reachabilityMaps(model, start), stateCount(model), rankHorizon(model)]
  const supports = allSupports(model, start)
  const last = Math.max(model.symbols().length > 0 ? 0 : MOST_CONE_STEPS, final, supports?.complete ?? 0)
  let neverSeen = range(n)
  for (let horizon = 0; horizon <= last; horizon++) {
    const map = mapAt(horizon)
    const { missed } = missedUnits(map)
    if (missed.length === 0) return orthantAt(map, recorder)
    neverSeen = neverSeen.filter((state) => missed.includes(state))
    for (const state of isCheckpoint(horizon, final) ? neverSeen : []) {
      const target = unit(n, state)
      const why = whyNeverReached({ model, start, past: atRest(model), target, limits: NONNEGATIVE }, map)
      if (!why) continue
      recorder?.note(`No horizon reaches $e_{${state + 1}}$: ${why}.`)
      return {
        when: false,
        no: `no horizon reaches unit vector ${state + 1}: ${why}`,
        witness: { target, separator: null },
      }
    }
  }
  if (supports && model instanceof PeriodicSystem)
    return {
      when: false,
      witness: neverSeen.length > 0 ? { target: unit(n, neverSeen[0]), separator: null } : undefined,
      no: 'the zero patterns of the columns repeat, and no horizon has all unit vectors',
    }
  return { when: Condition.undecided(`no horizon up to ${last} does, and longer ones were not ruled out`) }
}

function oneTarget(
  model: LinearModel,
  target: Matrix,
  { horizon: asked, positive, start }: ReachabilityQuestion,
  recorder?: Recorder,
): ReachabilityFinding {
  const limits = positive ? NONNEGATIVE : UNBOUNDED
  const mapAt = reachabilityMaps(model, start)
  const spans = ({ R, C }: ReachabilityMap): boolean =>
    trySolve(stack(R, C), stack(target, Matrix.zeros(C.rows, 1))) !== undefined
  // Signed inputs need the minors of the equations only, and not the sums of squares of a least norm.
  const quietly = <T>(work: () => T): T => (positive ? work() : withoutAssumptions(work))
  const search =
    asked === undefined
      ? quietly(() => leastHorizon({ model, start, past: atRest(model), target, limits }, undefined, recorder))
      : ({ status: 'solved', horizon: asked } as const)
  if (search.status === 'not found') return { when: Condition.undecided(search.reason) }
  if (search.status !== 'solved') {
    const final = rankHorizon(model)
    const when = !positive && phasesOf(model).some((phase) => spans(mapAt(final - phase)))
    return { when, no: search.reason, witness: { target, separator: null } }
  }
  const map = mapAt(search.horizon)
  noteMap(map, recorder)
  const outcome = quietly(() => steer(map, target, limits))
  const when = positive ? outcome.status === 'optimal' : spans(map)
  const within = `${positive ? 'with nonnegative inputs ' : ''}in ${stepsText(map.horizon)}`
  const texts = { when, yes: `the target is reached ${within}`, no: `the target is not reached ${within}` }
  if (outcome.status === 'optimal') {
    const u = asSignal(outcome.point, map.widths)
    recorder?.note('This input, one row for each step, reaches the target.', { u })
    return { ...texts, horizon: map.horizon, u }
  }
  const separator = outcome.separator.sliceRows(0, target.rows)
  recorder?.note('A vector $y$ has $y^T x \\le 0$ for every state that is reached, but not for the target.', {
    y: separator,
  })
  return { ...texts, witness: { target, separator } }
}
