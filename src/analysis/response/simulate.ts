/** The response of any linear model. */
import { attempt, fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Recorder } from '../../core/steps'
import { ApproximateFunction } from '../../algebra/approximate-function'
import { provedSign } from '../../algebra/conditions/given'
import { extremum } from '../../algebra/order'
import { ONE, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { stack, sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import type { SpectralSplit } from '../../pencil/spectral-split'
import { isApproximate } from '../../linalg/enclosures'
import { DEFAULT_DIGITS } from '../../spectrum/mittag-leffler'
import { hasSimpleModes } from '../../spectrum/modes'
import { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import type { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { CaputoFlow, sumOfWaves, type Wave, waveTimes } from './caputo'
import { algebraicMotion, algebraicPowers, caputoOrder, dynamicStart, splitOf } from './consistency'
import { closedFormMotion } from './continuous'
import { delayResponse, descriptorResponse, type DiscreteRequest, periodicResponse } from './discrete'
import { powerTerms, timesPowerTerms, valueOfPowerTerms } from './power-signal'
import { forcedByQuadrature } from './quadrature'
import { atTime, inputColumn, inputRows, type Response, rounded, samplesOf, signalOf } from './signals'

export interface SimulationRequest extends DiscreteRequest {
  readonly times?: readonly Scalar[]
  readonly digits?: number
}

/** At given times, a numeric system with more dynamic states is summed as a series instead of through exact eigenvalues. */
const MOST_EXACT_ORDER = { simpleModes: 16, anyModes: 4, irrational: 2 }

/** The state at a time. */
type Motion = (time: Scalar) => { readonly x: Matrix; readonly y: Matrix }

type Solver = (
  system: System,
  split: SpectralSplit,
  request: SimulationRequest,
  onsets: readonly Onset[],
  recorder?: Recorder,
) => Motion

/** The input is `u` from the time `from` on, added to those before it. Only the first may depend on t. */
interface Onset {
  readonly from: Scalar
  readonly u: Matrix
}

export function simulate(model: LinearModel, request: SimulationRequest, recorder?: Recorder): Response {
  if (!(model instanceof DelaySystem) && (request.history?.length || request.inputHistory?.length))
    fail('argument', 'only a delaySystem has a history')
  if (model.time === 'continuous') return withDigits(continuousResponse(model, request, recorder), request.digits)
  if (request.times) fail('argument', 'a discrete model takes steps, not times')
  const response =
    model instanceof DelaySystem
      ? delayResponse(model, request, recorder)
      : model instanceof PeriodicSystem
        ? periodicResponse(model, request, recorder)
        : descriptorResponse(model, request, recorder)
  return withDigits(response, request.digits)
}

function withDigits(response: Response, digits?: number): Response {
  if (digits === undefined) return response
  const [x, y] = [response.x, response.y].map((M) => M.map((entry) => rounded(entry, digits)))
  return { ...response, x, y }
}

export function requireTime(time: Scalar): void {
  if (time.isReal() === false || provedSign(time) === -1)
    fail('argument', `a time must be real and not negative, but one is ${time.toString()}`)
}

function continuousResponse(system: System, request: SimulationRequest, recorder?: Recorder): Response {
  const { times } = request
  if (request.steps !== undefined) fail('argument', 'a continuous system takes times, not steps')
  enforceLimit('horizon', times?.length ?? 0)
  times?.forEach(requireTime)
  const onsets = onsetsOf(request, system.B.columns)
  const split = splitOf(system, recorder)
  if (onsets.length > 1 && split.K.slice(1).some((term) => term.zeroTest() !== true))
    fail('undefined', 'the state follows a derivative of the input, so the input may not jump; give u in t')
  const { x0 = Matrix.zeros(0), u: input = Matrix.zeros(0) } = request
  const isRounded =
    [split.Af, split.Bf, x0, input].some(isApproximate) || times?.some(({ kind }) => kind === 'approximate')
  const isLarge = times && symbolsOf([system, x0, input, ...times]).every((name) => name === 't') && hasLongModes(split)
  const solve = (caputoOrder(system) ?? (isRounded || isLarge)) ? seriesMotion : exponentialMotion
  const motion = withQuadrature(solve)(system, split, request, onsets, recorder)
  if (!times) return { ...motion(symbol('t')), u: onsets[0].u }

  const samples = times.map(motion)
  const u = times.map((time) =>
    begun(onsets, time)
      .map(({ u }) => atTime(u, time))
      .reduce((a, b) => a.add(b)),
  )
  const x = signalOf(
    samples.map((sample) => sample.x),
    system.A.columns,
  )
  recorder?.note('Each row is one of the times.', { x })
  return {
    x,
    y: signalOf(
      samples.map((sample) => sample.y),
      system.C.rows,
    ),
    u: signalOf(u, system.B.columns),
  }
}

function hasLongModes({ Pr, Af }: SpectralSplit): boolean {
  const order = Pr.trace().toNumber()
  if (!Af.integers) return order > MOST_EXACT_ORDER.irrational
  return order > MOST_EXACT_ORDER.simpleModes || (order > MOST_EXACT_ORDER.anyModes && !hasSimpleModes(Af))
}

/** One expression per input, or else one row per time, each held until the next time. */
function onsetsOf({ u, times }: SimulationRequest, inputs: number): Onset[] {
  if (!u || !times || u.entries.length <= inputs || u.symbols().includes('t'))
    return [{ from: ZERO, u: inputColumn(u, inputs) }]
  const rows = inputRows(u, inputs)
  if (rows.rows !== times.length && rows.rows !== times.length - 1)
    fail('shape', `u has ${rows.rows} rows, but there are ${times.length} times`)
  if (!times[0].isZero() || times.some((time, k) => k > 0 && provedSign(time.subtract(times[k - 1])) !== 1))
    fail('argument', 'with one row of u per time, the times must rise from 0')
  const values = samplesOf(rows, rows.rows)
  return values
    .map((value, k) => ({ from: times[k], u: k === 0 ? value : value.subtract(values[k - 1]) }))
    .filter((onset, k) => k === 0 || onset.u.zeroTest() !== true)
}

function begun(onsets: readonly Onset[], time: Scalar): Onset[] {
  return onsets.filter(({ from }, k) => k === 0 || provedSign(time.subtract(from)) !== -1)
}

function exponentialMotion(
  system: System,
  split: SpectralSplit,
  { x0 }: SimulationRequest,
  onsets: readonly Onset[],
  recorder?: Recorder,
): Motion {
  const [{ u }] = onsets
  const start = dynamicStart(split, x0, atTime(algebraicMotion(split, u), ZERO), recorder)
  const first = closedFormMotion(system, split, start, u, recorder)
  const units = Matrix.identity(onsets.length > 1 ? u.rows : 0).toArray()
  const rest = start.scale(ZERO)
  const steps = signalOf(
    units.map((unit) => closedFormMotion(system, split, rest, Matrix.vector(unit))),
    start.rows,
  ).transpose()
  return (time) => {
    const jumps = begun(onsets, time).slice(1)
    const x = jumps.reduce(
      (total, jump) => total.add(atTime(steps.multiply(jump.u), time.subtract(jump.from))),
      atTime(first, time),
    )
    const input = jumps.reduce((total, jump) => total.add(jump.u), atTime(u, time))
    return { x, y: system.C.multiply(x).add(system.D.multiply(input)) }
  }
}

/** By Mittag-Leffler functions, which for the order 1 are exponentials. Above it the dynamic part starts with the derivative zero. */
function seriesMotion(
  system: System,
  split: SpectralSplit,
  { x0, digits = DEFAULT_DIGITS }: SimulationRequest,
  onsets: readonly Onset[],
  recorder?: Recorder,
): Motion {
  const { C, D } = system
  const [n, [{ u }]] = [C.columns, onsets]
  const alpha = caputoOrder(system)
  const terms = powerTerms(u)
  const algebraic = alpha
    ? valueOfPowerTerms(algebraicPowers(split, terms, alpha), symbol('t'), n)
    : algebraicMotion(split, u)
  const start = dynamicStart(split, x0, atTime(algebraic, ZERO), recorder)
  recorder?.note(
    'The start moves by $E_{\\alpha,1}(A_f t^\\alpha)$, and an input $t^p$ by $\\Gamma(p+1) \\, t^{\\alpha+p} E_{\\alpha,\\alpha+p+1}(A_f t^\\alpha) B_f$.',
    { A_f: split.Af, B_f: split.Bf, 'P_r x_0': start },
  )
  const flow = new CaputoFlow(split.Af, alpha ?? ONE)
  const forcing = timesPowerTerms(split.Bf, terms)
  const steps = new Map<string, Wave>()
  const stepAfter = (elapsed: Scalar): Wave => {
    const key = elapsed.toString()
    if (!steps.has(key)) steps.set(key, flow.forcedBy({ weight: split.Bf, power: ZERO, rate: ZERO }, elapsed))
    return steps.get(key)!
  }
  const seen = stack(Matrix.identity(n), C)
  const isReal = [system, start, ...onsets.map((onset) => onset.u)].every(({ entries }) =>
    entries.every((entry) => entry.isReal()),
  )
  return (time) => {
    const jumps = begun(onsets, time).slice(1)
    const waves = [
      flow.wave(start, ONE, time),
      ...forcing.map((term) => flow.forcedBy(term, time)),
      ...jumps.map((jump) => waveTimes(stepAfter(time.subtract(jump.from)), jump.u)),
    ]
    const held = sumOfMatrices(
      jumps.map((jump) => jump.u),
      u.rows,
      1,
    )
    const following = atTime(algebraic, time).add(algebraicMotion(split, held))
    const known = stack(following, C.multiply(following).add(D.multiply(atTime(u, time).add(held))))
    const both = sumOfWaves(waves, seen, known, digits, isReal)
    return { x: both.sliceRows(0, n), y: both.sliceRows(n) }
  }
}

/** Where the input is beyond the solver, its part of the motion is integrated numerically. */
function withQuadrature(solve: Solver): Solver {
  return (system, split, request, onsets, recorder) => {
    const [{ times = [], x0 = Matrix.zeros(0) }, [{ u }]] = [request, onsets]
    const bySolver = (): Motion => solve(system, split, request, onsets, recorder)
    const hasFormula = !u.entries.some((entry) => entry instanceof ApproximateFunction)
    const canIntegrate =
      times.length > 0 &&
      symbolsOf([system, x0, u, ...times]).join() === 't' &&
      split.K.slice(1).every((term) => term.zeroTest()) &&
      system.entries.every((entry) => entry.isReal())
    if (!canIntegrate && !hasFormula)
      fail(
        'unsupported',
        'an input without a closed form needs times, real numbers, and a state free of its derivatives',
      )
    if (!canIntegrate) return bySolver()
    const solved = hasFormula ? attempt(['unsupported'], bySolver) : undefined
    if (solved) return solved

    const [{ C, D }, alpha] = [system, caputoOrder(system) ?? ONE]
    const direct = split.K[0] ?? Matrix.zeros(C.columns, u.rows)
    const start = dynamicStart(split, request.x0, direct.multiply(atTime(u, ZERO)), recorder)
    recorder?.note('The convolution with this input has no closed form, so it is found by quadrature.')
    const flow = new CaputoFlow(split.Af, alpha)
    const forced = forcedByQuadrature({ A: split.Af, B: split.Bf, alpha, horizon: extremum(times, 1) }, u)
    return (time) => {
      const [input, I] = [atTime(u, time), Matrix.identity(C.columns)]
      const free = sumOfWaves([flow.wave(start, ONE, time)], I, start.scale(ZERO), DEFAULT_DIGITS, false)
      const x = free.add(forced(time)).add(direct.multiply(input))
      return { x, y: C.multiply(x).add(D.multiply(input)) }
    }
  }
}
