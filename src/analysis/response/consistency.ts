/** Which starts a descriptor system allows. The input alone fixes the algebraic part (I - Pr) x of the state. */
import { range } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeDefined } from '../../algebra/assumptions'
import { Condition, signCondition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { sum, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { sumOfMatrices } from '../../linalg/blocks'
import { simplestEchelon } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { type SpectralSplit, spectralSplit } from '../../pencil/spectral-split'
import { memoryWeights } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import { caputoDerivative, type PowerTerm, powerTerms, timesPowerTerms, valueOfPowerTerms } from './power-signal'
import { atTime, constantVector, difference, inputColumn, inputRows, samplesOf } from './signals'

/** Every trajectory has constraint * x(0) = required, and the start has `actual` instead. */
export interface Violation {
  /** A row. */
  readonly constraint: Matrix
  /** Its product with the start of every trajectory. */
  readonly required: Scalar
  /** Its product with the given start. */
  readonly actual: Scalar
  /** The consistent state with the same dynamic part. */
  readonly consistentState: Matrix
}

/** The split of a system. With E = I there is nothing to compute or to explain, and A may be approximate. */
export function splitOf(system: System, recorder?: Recorder): SpectralSplit {
  const { E, A, B } = system
  if (!E.isIdentity()) return spectralSplit(system, B, recorder)
  return { Pr: E, Pl: E, F0: E, Af: A, Bf: B, K: [], N: Matrix.zeros(E.rows), index: 0 }
}

export function caputoOrder(system: System): Scalar | undefined {
  return system.time === 'continuous' && system.isFractional() ? system.alpha! : undefined
}

/** The sum of K[j] D^j u at the first steps, where D is the shift or the fractional difference. */
export function algebraicSamples(system: System, { K }: SpectralSplit, u: Matrix, count: number): Matrix[] {
  const weights = memoryWeights(system, count + K.length)
  const differences = [samplesOf(u, count + Math.max(0, K.length - 1))]
  while (differences.length < K.length) differences.push(difference(weights, differences.at(-1)!))
  return range(count).map((k) =>
    sumOfMatrices(
      K.map((term, j) => term.multiply(differences[j][k])),
      system.A.columns,
      1,
    ),
  )
}

/** The sum of K[j] u^(j) for a column u of expressions in t. */
export function algebraicMotion({ K, Pr }: SpectralSplit, u: Matrix): Matrix {
  const derivative = (M: Matrix): Matrix => M.map((entry) => entry.derivative('t'))
  return K.reduceRight((higher, term) => term.multiply(u).add(derivative(higher)), Matrix.zeros(Pr.rows, 1))
}

/** The sum of K[j] (D^alpha)^j u. Since K[j] = N^j K[0], only what reaches the state is differentiated. */
export function algebraicPowers({ K, N }: SpectralSplit, u: readonly PowerTerm[], alpha: Scalar): PowerTerm[] {
  const layers = K.slice(0, 1).map((first) => timesPowerTerms(first, u))
  while (layers.length < K.length) layers.push(caputoDerivative(timesPowerTerms(N, layers.at(-1)!), alpha))
  return layers.flat()
}

function algebraicStart(system: System, split: SpectralSplit, given?: Matrix): Matrix {
  const [n, m] = [system.A.columns, system.B.columns]
  if (system.time === 'discrete') return algebraicSamples(system, split, inputRows(given, m), 1)[0]
  const u = inputColumn(given, m)
  const alpha = caputoOrder(system)
  if (!alpha || split.index <= 1) return atTime(algebraicMotion(split, u), ZERO)
  return valueOfPowerTerms(algebraicPowers(split, powerTerms(u), alpha), ZERO, n)
}

/** Pr x0 plus the algebraic part that the input prescribes. */
export function consistentState(system: System, x0: Matrix, u?: Matrix, recorder?: Recorder): Matrix {
  const start = constantVector('x0', x0, system.A.columns)
  const split = splitOf(system, recorder)
  const state = split.Pr.multiply(start).add(algebraicStart(system, split, u))
  recorder?.note('Keep the dynamic part, and take the algebraic part from the input.', {
    'P_r x_0 + \\sum_j K_j (D^j u)(0)': state,
  })
  return state
}

/** Whether a trajectory with this input starts at x0. At values of symbols that make the pencil singular, none is determined. */
export function consistency(system: System, x0: Matrix, u?: Matrix, recorder?: Recorder): Verdict<Violation> {
  const subjects = [system, constantVector('x0', x0, system.A.columns), u ?? Matrix.zeros(0, 0)] as const
  return decide(
    subjects,
    ([special, start, input], notes) => {
      const split = special === system ? splitOf(special, notes) : attempt(['undefined'], () => splitOf(special))
      return split ? judgeStart(split, start, algebraicStart(special, split, input), notes) : { when: false }
    },
    recorder,
  )
}

function judgeStart({ Pr }: SpectralSplit, x0: Matrix, algebraic: Matrix, recorder?: Recorder): Finding<Violation> {
  const constraints = simplestEchelon(Matrix.identity(Pr.rows).subtract(Pr)).reduced
  if (constraints.rows === 0) return { when: true, yes: 'E is invertible, so every start is consistent' }
  const [required, actual] = [constraints.multiply(algebraic), constraints.multiply(x0)]
  assumeDefined(required.entries)
  recorder?.note('The rows $R$ of $I - P_r$ give the constraints $R x_0 = R \\sum_j K_j (D^j u)(0)$.', {
    R: constraints,
    'R x_0': actual,
    'R \\sum_j K_j (D^j u)(0)': required,
  })
  const rows = actual.subtract(required).entries.map((gap) => simplify(signCondition(gap, '=='), currentGiven()))
  const when = Condition.all(rows)
  const yes = 'x0 satisfies every algebraic constraint'
  const broken = [false, null].map((truth) => rows.findIndex((row) => row.truth() === truth)).find((row) => row >= 0)
  if (broken === undefined) return { when, yes }
  const witness = {
    constraint: constraints.selectRows([broken]),
    required: required.entries[broken],
    actual: actual.entries[broken],
    consistentState: Pr.multiply(x0).add(algebraic),
  }
  const left = sum(witness.constraint.entries.map((weight, j) => weight.multiply(symbol(`x0[${j + 1}]`))))
  const no = `the constraint ${left.toString()} == ${witness.required.toString()} fails, since its left side is ${witness.actual.toString()}`
  return { when, yes, no, witness }
}

/** The dynamic part of a start, which is refused unless it is consistent. Without one the dynamic part is zero. */
export function dynamicStart(
  split: SpectralSplit,
  x0: Matrix | undefined,
  algebraic: Matrix,
  recorder?: Recorder,
): Matrix {
  if (!x0) return Matrix.zeros(algebraic.rows, 1)
  const start = constantVector('x0', x0, algebraic.rows)
  const { when, no, witness } = judgeStart(split, start, algebraic, recorder)
  if (!witness) return split.Pr.multiply(start)
  const remedy = `consistentState gives ${witness.consistentState.toString()}, which has the same dynamic part`
  if (when instanceof Condition && when.truth() === null) {
    const doubt = when.isUndecided()
      ? 'it cannot be proved that x0 is consistent'
      : `x0 is consistent only when ${when.toString()}`
    return fail('undecided', `${doubt}; ${remedy}`)
  }
  return fail('undefined', `x0 is inconsistent: ${no}; ${remedy}`)
}
