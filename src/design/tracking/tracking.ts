/**
 * C. Kazantzidou, R. Schmid and L. Ntogramatzidis, Nonovershooting state feedback and dynamic output feedback tracking
 * controllers for descriptor systems, 2017. The paper's tests for overshoot are replaced by the exact one.
 */
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { assumeDefined, withoutAssumptions } from '../../algebra/assumptions'
import { underNotedAssumptions } from '../../algebra/conditions/noted'
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { beside, stack } from '../../linalg/blocks'
import { rank, trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { type Region, stabilityRegion } from '../../spectrum/region'
import { allRootsInside } from '../../spectrum/root-location'
import { closedLoop } from '../../systems/closed-loop'
import { System } from '../../systems/system'
import { isProvedToOvershoot, type Overshoot, overshoot, type Signal } from '../../analysis/overshoot/overshoot'
import { productOf } from '../placement/chain-polynomials'
import { firstGain } from './eigenstructure'
import type { Obstacle } from '../placement/feedback-kind'
import { assumeStable } from './hidden-modes'
import { blockedByImpulses, placeObserver } from '../placement/place'
import { certifyPoles, counted, requirePlaceable, requirePoleCount } from '../placement/target'
import { closedFormOf } from './tracking-error'
import { ModeSearch, type TrackingModes } from './tracking-modes'
import { type LoopProblem, loopOf } from './tracking-loop'

export interface TrackingRequest {
  /** The polynomial of the modes that each output shows. */
  readonly visible?: readonly Univariate[]
  readonly hidden?: Univariate
  readonly observer?: Univariate
  readonly x0?: Matrix
  readonly K0?: Matrix
}

export interface Tracker {
  /** The gain of u = uss - K (x - xss). */
  readonly K: Matrix
  /** The gain of the observer; null without one. */
  readonly L: Matrix | null
  /** The steady state. */
  readonly xss: Matrix
  /** The input that holds it. */
  readonly uss: Matrix
  /** r - y as expressions in t. */
  readonly error: Matrix
  /** In discrete time, the rows of the first steps, at which poles at 0 make the error differ from those expressions. */
  readonly firstErrors: Matrix
  /** The verdict that no component of the error changes sign. */
  readonly nonovershooting: Overshoot
  /** Whether that holds from every start, as it does with one mode for each output and no observer. */
  readonly global: boolean
  /** y just after the start, which may differ from C x0. */
  readonly initialOutput: Matrix
  /** The polynomial of the modes that no output shows. */
  readonly hiddenModes: Scalar
  /** The system under u = -K x + v, without the observer. */
  readonly closedLoop: System
}

type Tracking = Design<Tracker, Obstacle>

interface Problem extends LoopProblem {
  readonly request: TrackingRequest
}

/** How many designs are examined for one that does not overshoot. */
const MOST_DESIGNS = 20

function impossible(reason: string, fixedModes: Scalar | null = null): Tracking {
  return { status: 'impossible', reason, fixedModes }
}

/** u = uss - K (x - xss) brings y to the reference, each output with its own modes only. With an observer, z stands for x. */
export function trackNonovershooting(
  system: System,
  reference: Matrix,
  request: TrackingRequest,
  recorder?: Recorder,
): Tracking {
  const { E, A, B, C, D, time, variable } = system
  const stable = stabilityRegion(time)
  const x0 = request.x0 ?? Matrix.zeros(A.columns, 1)
  checkRequest(system, reference, x0, request, stable)

  const balance = stack(beside(time === 'discrete' ? A.subtract(E) : A, B), beside(C, D))
  const steady = trySolve(balance, stack(Matrix.zeros(A.rows, 1), reference))
  if (!steady) return impossible('no steady state has this output')
  const [xss, uss] = [steady.sliceRows(0, A.columns), steady.sliceRows(A.columns)]
  recorder?.note('Find the steady state with the output $r$.', { 'x_{ss}': xss, 'u_{ss}': uss })
  const first = firstGain(system, request.K0)
  if (!first) return blockedByImpulses(system, recorder)!
  const search = new ModeSearch(system, stable)
  if (search.fixed.length === 0 || allRootsInside(search.fixed, stable).truth() === false) {
    const modes = U.toScalar(search.fixed, variable)
    return impossible(`no feedback moves the roots of ${modes.toString()}, and they are not all stable`, modes)
  }
  if (request.observer) {
    requirePoleCount(request.observer, search.order)
    const observer = withoutAssumptions(() => placeObserver(system, { polynomial: request.observer! }))
    if (observer.status !== 'solved')
      return placeObserver(system, { polynomial: request.observer }, {}, recorder) as Tracking
  }

  const problem = { system, request, first, x0, xss }
  const chosen = withoutAssumptions(() => bestModes(search, problem))
  if (!chosen) return whyNoModes(search, system, request)
  const hidden = productOf(chosen.hidden)
  recorder?.note('Give each output its own modes, and hide the others from all outputs.', {
    '\\text{visible}': chosen.visible.map((p) => U.toScalar(p, variable)),
    '\\text{hidden}': U.toScalar(hidden, variable),
  })
  const { K, L, signals, firstError } = withoutAssumptions(() => loopOf(chosen, problem, recorder))
  const loop = closedLoop(system, { K })
  certifyPoles(loop, [K], productOf([hidden, ...chosen.visible]), recorder)
  if (L) certifyPoles(system.with({ A: A.subtract(L.multiply(C)) }), [L], request.observer!, recorder)
  assumeStable([...chosen.hidden, ...chosen.visible, request.observer ?? [ONE]], stable)
  assumeDefined(signals.flatMap(({ terms }) => terms.map(({ coefficient }) => coefficient)))

  const error = Matrix.vector(signals.map((signal) => closedFormOf(signal, time)))
  recorder?.note('Expand the error $r - y$ in the modes of the loop.', { e: error })
  const crossing = underNotedAssumptions(() => overshoot(signals, time, recorder))
  const nonovershooting = {
    ...crossing,
    holds: crossing.holds === null ? null : !crossing.holds,
    when: crossing.when?.not() ?? null,
  }
  const before = reference.subtract(C.multiply(x0))
  const jumps = firstError.entries.some((value, k) => value.multiply(before.get(k, 0)).sign() === -1)
  const isMonotone = (p: Univariate): boolean =>
    p.length === 1 || (p.length === 2 && (time === 'continuous' || (p[0].sign() ?? 1) <= 0))
  return {
    status: 'solved',
    reason: `the outputs reach the reference; ${crossing.reason}${jumps ? '; but an output jumps past its reference at the start' : ''}`,
    K,
    L,
    xss,
    uss,
    error,
    firstErrors: firstRows(signals),
    nonovershooting,
    global: !L && chosen.visible.every(isMonotone),
    initialOutput: reference.subtract(firstError),
    hiddenModes: U.toScalar(hidden, variable),
    closedLoop: loop,
  }
}

function checkRequest(
  system: System,
  reference: Matrix,
  x0: Matrix,
  { visible, hidden, observer }: TrackingRequest,
  stable: Region,
): void {
  requirePlaceable(system)
  const { E, A, C } = system
  if (system.alpha) fail('unsupported', 'tracking is designed for systems of integer order')
  if (C.rows === 0) fail('shape', 'the system has no outputs')
  if (reference.rows !== C.rows)
    fail('shape', `the system has ${counted(C.rows, 'output')}, but the reference has ${reference.rows}`)
  if (x0.rows !== A.columns) fail('shape', `the system has ${counted(A.columns, 'state')}, but x0 has ${x0.rows}`)
  if (visible && visible.length !== C.rows)
    fail('shape', `poles needs one list for each of the ${counted(C.rows, 'output')}, but it has ${visible.length}`)
  const assigned = [...(visible ?? []), hidden ?? [ONE]]
  if ([...assigned, observer ?? [ONE]].some((p) => allRootsInside(p, stable).truth() === false))
    fail('argument', 'the poles must be stable, or the outputs would not settle')
  const order = withoutAssumptions(() => rank(E))
  if ((visible && hidden) || U.degree(productOf(assigned)) > order) requirePoleCount(productOf(assigned), order)
}

/** The first design that does not overshoot from x0, or else the first of all. */
function bestModes(search: ModeSearch, problem: Problem): TrackingModes | undefined {
  const { visible, hidden } = problem.request
  let [fallback, examined] = [undefined as TrackingModes | undefined, 0]
  for (const spacings of visible ? [[visible]] : search.proposals(hidden && U.degree(hidden))) {
    for (const polynomials of spacings) {
      for (const found of search.withVisible(polynomials, hidden)) {
        if (!isProvedToOvershoot(loopOf(found, problem).signals, problem.system.time)) return found
        fallback ??= found
        if (++examined === MOST_DESIGNS) return fallback
      }
    }
  }
  return fallback
}

function whyNoModes(search: ModeSearch, system: System, { visible, hidden }: TrackingRequest): Tracking {
  if (!visible)
    return {
      status: 'not found',
      reason: 'no share of the modes among the outputs that was tried gave independent eigenvectors',
    }
  const spaces = search.visibleSpaces(visible)
  if (!spaces) return impossible('some pole cannot show in its output alone; it may be an invariant zero')
  const needed = search.order - U.degree(productOf(visible))
  if (!search.hasSpareInputs && needed > search.zeros.count) {
    const stableCount = counted(search.zeros.count, 'stable zero')
    return impossible(
      `with these poles ${counted(needed, 'mode')} must be hidden, but the system has ${stableCount}; give the outputs more poles`,
    )
  }
  const unreached = U.divide(search.fixed, U.gcd(search.fixed, productOf([...visible, hidden ?? [ONE]]))).quotient
  if (U.degree(unreached) > (hidden ? 0 : needed)) {
    const modes = U.toScalar(search.fixed, system.variable)
    return impossible(`no feedback moves the roots of ${modes.toString()}, and the poles leave no room for them`, modes)
  }
  const V = beside(
    Matrix.zeros(system.A.columns, 0),
    ...spaces.map(({ particular }) => particular.sliceRows(0, system.A.columns)),
  )
  if (spaces.every(({ free }) => free.length === 0) && rank(system.E.multiply(V)) < V.columns)
    return impossible(
      'with the poles shared in this way, E times their eigenvectors has dependent columns; share them otherwise',
    )
  return { status: 'not found', reason: 'no choice of hidden modes that was tried gave independent eigenvectors' }
}

function firstRows(signals: readonly Signal[]): Matrix {
  const steps = Math.max(0, ...signals.map(({ start }) => start.length))
  return Matrix.build(
    steps,
    signals.length,
    (step, k) =>
      signals[k].start[step] ?? closedFormOf(signals[k], 'discrete').substitute(new Map([['t', rational(step)]])),
  )
}
