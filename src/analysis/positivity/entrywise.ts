/** The tests that read the signs off the matrices: delays, periodic systems and weak positivity. */
import { Condition } from '../../algebra/conditions'
import { ONE } from '../../algebra/rational'
import { range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { Matrix } from '../../linalg/matrix'
import { hasSign, offDiagonal, signTest } from '../../linalg/signs'
import type { DelaySystem } from '../../systems/delay-system'
import { hasMemory, lagMatrix } from '../../systems/memory'
import type { PeriodicSystem } from '../../systems/periodic-system'
import { lagMatrices, recurrenceOf } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import { memoryDoubt, SEARCHED_STEPS } from './discrete'
import { type PositivityFinding, type PositivityWitness, refutation } from './finding'
import { explicitRecurrence, unrolled } from '../response/explicit-recurrence'

interface Part {
  readonly name: string
  readonly matrix: Matrix
  readonly counts?: typeof offDiagonal
  /** The data that show a negative entry, given the unit vector of its column. */
  readonly shownBy?: (unit: Matrix) => Partial<PositivityWitness>
}

function allNonnegative(parts: readonly Part[], yes: string, recorder?: Recorder): PositivityFinding {
  const conditions: Condition[] = []
  for (const { name, matrix, counts, shownBy } of parts) {
    recorder?.note(`No entry of ${name} may be negative${counts ? ' off the diagonal' : ''}.`, { '': matrix })
    const { when, entry } = signTest(matrix, '>=', counts)
    conditions.push(when)
    if (!entry) continue
    const data = shownBy?.(Matrix.identity(matrix.columns).selectColumns([entry.column - 1]))
    return refutation({ entry: { matrix: name, ...entry }, ...(data && { ...data, component: entry.row }) })
  }
  return { when: Condition.all(conditions), yes, no: 'some entry is negative' }
}

/** A test of signs that depends on how the equations are written, and neither implies positivity nor follows from it. */
export function judgeWeak(system: System, recorder?: Recorder): PositivityFinding {
  const isContinuous = system.time === 'continuous'
  const name = hasMemory(system) ? 'A + alpha*E' : 'A'
  const parts: Part[] = [
    { name, matrix: lagMatrix(system, 0), counts: isContinuous ? offDiagonal : undefined },
    ...(['E', 'B', 'C', 'D'] as const).map((letter) => ({ name: letter, matrix: system[letter] })),
  ]
  const yes = `${name} is ${isContinuous ? 'Metzler' : 'nonnegative'}, and E, B, C and D are nonnegative`
  return allNonnegative(parts, yes, recorder)
}

/** Positivity from a start at any step. */
export function judgePeriodic({ A, B }: PeriodicSystem, recorder?: Recorder): PositivityFinding {
  const parts = A.flatMap((_, start): Part[] => {
    const [x0, u] = [Matrix.zeros(B[start].rows, 1), Matrix.zeros(1, B[start].columns)]
    const data = { x0, u, start, signal: 'x', step: start + 1 } as const
    return [
      { name: `A[${start + 1}]`, matrix: A[start], shownBy: (unit) => ({ ...data, x0: unit }) },
      { name: `B[${start + 1}]`, matrix: B[start], shownBy: (unit) => ({ ...data, u: unit.transpose() }) },
    ]
  })
  return allNonnegative(parts, 'every A[k] and B[k] is nonnegative', recorder)
}

/** Each matrix acts alone on some item of the history, which the memory of a fractional difference does not reach. */
export function judgeDelays(system: DelaySystem, recorder?: Recorder): PositivityFinding {
  const { A, B, C, D, alpha, memory } = system
  const [n, m] = [B[0].rows, B[0].columns]
  const past = (count: number, size: number, lag = 0, unit?: Matrix): Matrix[] =>
    range(1, count).map((k) => (k === lag ? unit! : Matrix.zeros(size, 1)))
  const depth = Math.max(A.length, C.length)
  const rest = {
    x0: Matrix.zeros(n, 1),
    u: Matrix.zeros(1, m),
    history: past(depth, n),
    inputHistory: past(B.length, m),
  }
  const part =
    (letter: string, signal: 'x' | 'y', source: 'x' | 'u') =>
    (matrix: Matrix, lag: number): Part => {
      const placed = (unit: Matrix): Partial<PositivityWitness> => {
        if (source === 'x') return lag === 0 ? { x0: unit } : { history: past(depth, n, lag, unit) }
        return lag === 0 ? { u: unit.transpose() } : { inputHistory: past(B.length, m, lag, unit) }
      }
      const shift = alpha && letter === 'A' && lag === 0 ? ' + alpha*I' : ''
      const name = letter === 'D' ? letter : `${letter}[${lag + 1}]${shift}`
      return { name, matrix, shownBy: (unit) => ({ ...rest, ...placed(unit), signal, step: signal === 'x' ? 1 : 0 }) }
    }
  const parts = [
    ...[...lagMatrices(recurrenceOf(system), 1), ...A.slice(1)].map(part('A', 'x', 'x')),
    ...B.map(part('B', 'x', 'u')),
    ...C.map(part('C', 'y', 'x')),
    part('D', 'y', 'u')(D, 0),
  ]
  const finding = allNonnegative(parts, `${parts.map(({ name }) => name).join(', ')} are nonnegative`, recorder)
  if (!alpha || memory === 0 || finding.when.truth() === false) return finding

  const grows = memory === null ? signTest(A[0], '>=').when : Condition.FALSE
  const harmless = hasSign(alpha, '>=').and(hasSign(alpha.subtract(ONE), '<=').or(grows))
  if (harmless.truth()) recorder?.note('The memory of the fractional difference keeps the state nonnegative.')
  const later = harmless.truth() !== true && system.symbols().length === 0 && negativeTransition(system)
  if (later) return refutation({ ...rest, ...later, u: Matrix.zeros(later.step!, m) })
  const open = Condition.undecided(memoryDoubt(system))
  return { ...finding, when: finding.when.and(harmless.or(open)) }
}

function negativeTransition(system: DelaySystem): Partial<PositivityWitness> | undefined {
  const I = Matrix.identity(system.A[0].rows)
  const transitionAt = unrolled(explicitRecurrence(system), [I])
  for (let step = 1; step <= SEARCHED_STEPS; step++) {
    const { entry } = signTest(transitionAt(step), '>=')
    if (entry) return { x0: I.selectColumns([entry.column - 1]), signal: 'x', component: entry.row, step }
  }
  return undefined
}
