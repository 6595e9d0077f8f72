/** Stability under arbitrary switching. A common Lyapunov function is not enough: the jumps must not raise it either. */
import { Condition } from '../../algebra/conditions'
import { magnitude } from '../../algebra/order'
import { ONE, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { stack } from '../../linalg/blocks'
import { definiteWhen, indefiniteDirection } from '../../linalg/definiteness'
import { characteristicPolynomial } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import { onesVector } from '../../linalg/matrix-classes'
import { image } from '../../linalg/subspaces'
import { solveLinearProgram } from '../../optimize/linear-program'
import { Disk, HalfPlane } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'
import type { SwitchedSystem } from '../../systems/switched-system'
import { stability } from '../stability'
import { comparisonMatrix, defaultShift, diagonalFrom, extended, type FreeMotion, freeMotion } from './diagonal'

/** Modes count from 1. */
export interface JumpWitness {
  /** The mode before the switch. */
  readonly from: number
  /** The mode after it. */
  readonly to: number
  /** A state of the first mode whose jump raises x' Y x. */
  readonly x: Matrix | null
}

export interface CommonLyapunov {
  /** Diagonal and positive, with the entries w[i] / v[i]. */
  readonly Y: Matrix
  /** The weights of a maximum norm that falls in every mode. */
  readonly v: Matrix
  /** The weights of a sum norm that does so. */
  readonly w: Matrix
  /** For each mode, the shift in Af - shift (I - Pr). */
  readonly shifts: Scalar[]
  /** Whether no switch raises x' Y x. Stability is proved only if it holds. */
  readonly jumpTest: Verdict<JumpWitness>
}

/** The outcome depends on the shifts, so these multiples of the least ones are tried. */
const SHIFT_FACTORS = [1, 4, 64]

export interface UnstableMode {
  /** A mode that is unstable by itself, counted from 1. */
  readonly mode: number
}

/** A diagonal Y for which x' Y x falls in every mode, from vectors v, w > 0 with M v > 0 and M' w > 0 for all modes. */
export function commonLyapunov(
  system: SwitchedSystem,
  given?: readonly Scalar[],
  recorder?: Recorder,
): Design<CommonLyapunov, UnstableMode> {
  if (given && given.length !== 1 && given.length !== system.modes.length)
    fail('argument', `give one shift, or one for each of the ${system.modes.length} modes`)
  const unstable = unstableMode(system)
  if (unstable) return { status: 'impossible', ...unstable }
  const motions = system.modes.map(freeMotion)
  const choices = given ? [motions.map((_, k) => given[k] ?? given[0])] : shiftChoices(motions)
  for (const withJumps of [true, false]) {
    for (const shifts of choices) {
      const [v, w] = [false, true].map((isDual) => contractingWeights(motions, shifts, isDual, withJumps))
      if (!v || !w) continue
      const matrices = motions.map((motion, k) => extended(motion, shifts[k]))
      const Y = diagonalFrom(v, w, matrices, system.time)
      recorder?.note('Linear programmes give $v, w > 0$ with $M_k v > 0$ and $M_k^T w > 0$ in every mode.', {
        ...Object.fromEntries(matrices.map((F, k) => [`M_{${k + 1}}`, comparisonMatrix(F, system.time)])),
        v,
        w,
        'Y = \\mathrm{diag}(w_i / v_i)': Y,
      })
      const jumpTest = decide([], () => judgeJumps(motions, Y))
      recorder?.note('A switch into mode $k$ replaces $x$ by $P_k x$, which must not raise $x^T Y x$.', {
        '': jumpTest,
      })
      const reason = jumpTest.holds
        ? "x'*Y*x falls in every mode and no jump raises it, so every switching is stable"
        : "x'*Y*x falls in every mode, but a jump can raise it, so this does not prove stability"
      return { status: 'solved', reason, Y, v, w, shifts, jumpTest }
    }
  }
  return { status: 'not found', reason: 'no positive vectors serve all modes; that test is only sufficient' }
}

function unstableMode({ modes }: SwitchedSystem): { reason: string; mode: number } | undefined {
  const verdicts = modes.map((mode) => stability(mode))
  const mode = verdicts.findIndex(({ holds }) => holds === false) + 1
  return mode > 0 ? { reason: `in mode ${mode} ${verdicts[mode - 1].reason}`, mode } : undefined
}

function shiftChoices(motions: readonly FreeMotion[]): Scalar[][] {
  const least = motions.map(defaultShift)
  const hasEffect = motions.some(({ Pr, time }) => time === 'continuous' && !Pr.isIdentity())
  return (hasEffect ? SHIFT_FACTORS : [1]).map((factor) => least.map((shift) => shift.multiply(rational(factor))))
}

/** Weights of a maximum norm, or for the dual of a sum norm, that falls in every mode and maybe at every jump too. */
function contractingWeights(
  motions: readonly FreeMotion[],
  shifts: readonly Scalar[],
  isDual: boolean,
  withJumps: boolean,
): Matrix | undefined {
  const n = motions[0].Pr.rows
  const oriented = (M: Matrix): Matrix => (isDual ? M.transpose() : M)
  const flows = stack(...motions.map((mode, k) => oriented(comparisonMatrix(extended(mode, shifts[k]), mode.time))))
  const jumping = motions.filter(({ time }) => withJumps && time === 'continuous')
  const jumps = jumping.map(({ Pr }) => oriented(Pr.map(magnitude)).subtract(Matrix.identity(n)))
  const result = solveLinearProgram({
    cost: onesVector(n),
    inequalities: {
      A: stack(flows.negate(), ...jumps),
      b: stack(onesVector(flows.rows).negate(), Matrix.zeros(n * jumps.length, 1)),
    },
    lower: ONE,
  })
  return result.status === 'optimal' ? result.point : undefined
}

function orderedPairs(count: number): [number, number][] {
  return range(count).flatMap((i) => range(count).flatMap((j) => (i === j ? [] : [[i, j] as [number, number]])))
}

function judgeJumps(motions: readonly FreeMotion[], Y: Matrix): Finding<JumpWitness> {
  if (motions[0].time === 'discrete') return { when: true, yes: 'in discrete time each step includes its jump' }
  const conditions: Condition[] = []
  for (const [from, to] of orderedPairs(motions.length)) {
    const [U, { Pr }] = [image(motions[from].Pr), motions[to]]
    const loss = U.transpose().multiply(Y.subtract(Pr.transpose().multiply(Y, Pr)), U)
    conditions.push(definiteWhen(loss, 'semidefinite'))
    if (conditions.at(-1)!.truth() !== false) continue
    const direction = indefiniteDirection(loss, 'semidefinite')
    const witness = { from: from + 1, to: to + 1, x: direction ? U.multiply(direction) : null }
    return { when: false, no: `the jump from mode ${from + 1} to mode ${to + 1} can raise x'*Y*x`, witness }
  }
  return { when: Condition.all(conditions), yes: "no jump raises x'*Y*x" }
}

export interface SwitchingWitness {
  /** Staying in this mode, or alternating fast between these two, does not bring the state to 0. Counted from 1. */
  readonly modes: number[]
}

/** Asymptotic stability under every switching signal. There are sufficient tests for each answer, and else none. */
export function switchedStability(system: SwitchedSystem, recorder?: Recorder): Verdict<SwitchingWitness> {
  return decide([system], ([special], steps) => judgeSwitching(special, steps), recorder)
}

function judgeSwitching(system: SwitchedSystem, recorder?: Recorder): Finding<SwitchingWitness> {
  const unstable = unstableMode(system)
  if (unstable) return { when: false, no: unstable.reason, witness: { modes: [unstable.mode] } }
  if (system.modes.length === 1) {
    const { when, reason } = stability(system.modes[0], undefined, recorder)
    return { when: when ?? Condition.undecided(reason), yes: 'its one mode is stable' }
  }
  if (system.symbols().length > 0) return { when: Condition.undecided('the tests for switching need numbers') }
  const common = commonLyapunov(system, undefined, recorder)
  if (common.status === 'solved' && common.jumpTest.holds) return { when: true, yes: common.reason }

  const motions = system.modes.map(freeMotion)
  for (const shifts of shiftChoices(motions)) {
    const weights = contractingWeights(motions, shifts, true, true) ?? contractingWeights(motions, shifts, false, true)
    if (!weights) continue
    recorder?.note('A sum or maximum norm with these weights falls in every mode, and no jump raises it.', {
      w: weights,
    })
    return { when: true, yes: 'a weighted norm falls in every mode, and no jump raises it' }
  }
  const pair = orderedPairs(motions.length).find(([i, j]) => i < j && divergesInTurn(motions[i], motions[j]))
  if (!pair)
    return { when: Condition.undecided('neither a common Lyapunov function nor a divergent switching was found') }
  const modes = pair.map((k) => k + 1)
  return {
    when: false,
    no: `alternating fast between modes ${modes.join(' and ')} does not bring x to 0`,
    witness: { modes },
  }
}

/** As the dwell time shrinks, one round tends to the product of the jumps; without jumps, to the flow of the mean. */
function divergesInTurn(first: FreeMotion, second: FreeMotion): boolean {
  const unitDisk = new Disk(ZERO, ONE)
  if (first.time === 'discrete')
    return countRoots(characteristicPolynomial(second.Af.multiply(first.Af)), unitDisk).inside < first.Af.rows
  return first.Pr.equals(second.Pr)
    ? countRoots(characteristicPolynomial(first.Af.add(second.Af)), new HalfPlane(ZERO)).outside > 0
    : countRoots(characteristicPolynomial(second.Pr.multiply(first.Pr)), unitDisk).outside > 0
}
