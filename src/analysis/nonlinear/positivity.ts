/** Whether every real trajectory of a nonlinear system from a nonnegative start and input stays nonnegative. */
import { range } from '../../core/arrays'
import { attempt } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { Condition, isSatisfiable, samplePoint, signCondition, simplify } from '../../algebra/conditions'
import { currentGiven, provedSign, withGiven } from '../../algebra/conditions/given'
import { isProvedNonnegative } from '../../algebra/order'
import { ONE, rational, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { Matrix } from '../../linalg/matrix'
import type { NonlinearSystem } from '../../systems/nonlinear-system'
import type { PositivityWitness } from '../positivity/finding'
import { allSigns, type Claim, holds, inductionClaims, premiseOf, successorName } from './sign-claims'
import { Dynamics, type Trajectory } from './trajectories'

/** A trajectory from a nonnegative start, under a nonnegative input. */
interface Trial extends Trajectory {
  readonly x0: Matrix
  readonly u: Matrix
}

/** With symbols one step is tried, since the conditions of later ones soon have a high degree. */
const TRIAL_STEPS = { numbers: 3, symbols: 1 }
const PULSE_ROWS = 3
const SCALES = [ONE, rational(1, 10), rational(10)]

function isProvedByInduction(system: NonlinearSystem, recorder?: Recorder): boolean {
  const { alpha } = system.linear
  if (alpha && !(isProvedNonnegative(alpha) && isProvedNonnegative(ONE.subtract(alpha)))) return false
  const { output, steps } = inductionClaims(system)
  const proof = holds(system, output) ? steps.find((claim) => holds(system, claim)) : undefined
  if (!proof) return false
  recorder?.note(
    'No weight of the memory is negative. So by induction it is enough that $v \\ge 0$ wherever $p \\ge 0$ and $q = 0$.',
    {
      v: Matrix.vector(proof.values),
      p: Matrix.vector(proof.nonnegative),
      q: Matrix.vector(proof.zero),
    },
  )
  recorder?.note('That is proved, and so is $g \\ge 0$.')
  return true
}

/** States and inputs to begin with: points at which a claim fails, then multiples of unit vectors, and pulses. */
function* seeds(system: NonlinearSystem): Generator<readonly [Matrix, Matrix]> {
  const { states, inputs, counter } = system
  const [n, m] = [states.length, inputs.length]
  const { output, steps } = inductionClaims(system)
  const atStart = counter ? signCondition(symbol(counter), '==') : Condition.TRUE
  const exception = (claim: Claim): Condition =>
    Condition.all([premiseOf(claim), atStart, allSigns(claim.values, '>=').not()])
  for (const claim of system.symbols().length === 0 ? [output, ...steps] : []) {
    const point = samplePoint(exception(claim))
    const at = (names: readonly string[]): Scalar[] => names.map((name) => point?.get(name) ?? ZERO)
    if (point) yield [Matrix.vector(at(states)), Matrix.fromRows([at(inputs), at(inputs.map(successorName))], m)]
  }
  const ones = (rows: number, columns: number): Matrix => Matrix.build(rows, columns, () => ONE)
  const starts = [...range(n).map((j) => Matrix.identity(n).selectColumns([j])), ones(n, 1)]
  const pulses = range(PULSE_ROWS * m).map((place) =>
    Matrix.build(PULSE_ROWS, m, (i, j) => (i * m + j === place ? ONE : ZERO)),
  )
  const [rest, silence] = [Matrix.zeros(n, 1), Matrix.zeros(0, m)]
  yield [rest, silence]
  for (const scale of SCALES) {
    for (const start of starts) yield [start.scale(scale), silence]
    for (const u of m > 0 ? [...pulses, ones(n + TRIAL_STEPS.numbers, m)] : [])
      for (const start of [rest, starts[n]]) yield [start, u.scale(scale)]
  }
}

function* trials(system: NonlinearSystem): Generator<Trial> {
  const tried = <T>(work: () => T): T | undefined => attempt(['undefined', 'undecided', 'unsupported', 'limit'], work)
  const last = system.symbols().length === 0 ? TRIAL_STEPS.numbers : TRIAL_STEPS.symbols
  for (const [near, input] of seeds(system)) {
    const dynamics = new Dynamics(system, input)
    const starts = tried(() => dynamics.completions(near)) ?? [near]
    for (const x0 of starts.filter(({ entries }) => entries.every(isProvedNonnegative))) {
      for (const steps of range(last + 1)) {
        const response = tried(() => dynamics.respond({ x0, steps }))
        if (!response) break
        yield* response.branches.map((branch) => ({ ...branch, x0, u: response.u }))
      }
    }
  }
}

function witnessIn({ x0, u, ...signals }: Trial): PositivityWitness | undefined {
  for (const signal of ['x', 'y'] as const) {
    const { entries, columns } = signals[signal]
    const place = entries.findIndex((entry) => provedSign(entry) === -1)
    if (place >= 0)
      return {
        entry: null,
        x0,
        u,
        signal,
        component: (place % columns) + 1,
        step: Math.floor(place / columns),
        time: null,
        ...signals,
      }
  }
  return undefined
}

function judge([system]: readonly [NonlinearSystem], recorder?: Recorder): Finding<PositivityWitness> {
  const yes = 'each step takes nonnegative states and inputs to nonnegative states and outputs'
  if (isProvedByInduction(system, recorder)) return { when: true, yes }
  let necessary = Condition.TRUE
  for (const trial of trials(system)) {
    const { x0, u, x, y } = trial
    const witness = witnessIn(trial)
    if (witness) {
      recorder?.note('This trajectory has a nonnegative start and input, and a negative entry.', { u, x, y })
      const no = `on a trajectory from x0 = ${x0.toString()}, ${witness.signal}[${witness.component}] is negative at step ${witness.step}`
      return { when: false, no, witness }
    }
    const symbolic = [...x.entries, ...y.entries].filter((entry) => entry.symbols().length > 0)
    necessary = simplify(necessary.and(allSigns(symbolic, '>=')), currentGiven())
  }
  if (isSatisfiable(necessary.and(currentGiven())) === false)
    return { when: false, no: 'for all values of the symbols some trial has a negative entry' }
  if (necessary.truth() === null) {
    recorder?.note('The trials stay nonnegative only under this condition. Assume it.', { '': necessary })
    if (withGiven(necessary, () => isProvedByInduction(system, recorder))) return { when: necessary, yes }
  }
  return { when: Condition.undecided('no induction proves positivity, and no trial refutes it') }
}

/** A proof by induction, a trajectory with a negative entry, or "undecided". */
export function nonlinearPositivity(
  system: NonlinearSystem,
  recorder?: Recorder,
): Verdict<PositivityWitness> & { readonly certificate: null } {
  return { ...decide([system], judge, recorder), certificate: null }
}
