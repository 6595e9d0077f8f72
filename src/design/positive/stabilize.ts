/** State feedback for a closed loop that has index at most 1, is positive, and is stable. */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { rational } from '../../algebra/rational'
import { beside, stack } from '../../linalg/blocks'
import { inverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { onesVector } from '../../linalg/matrix-classes'
import { type Named } from '../../optimize/matrix-program'
import { closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import {
  decayVector,
  loopSigns,
  type Pattern,
  patternInBlocks,
  type Plant,
  plantOf,
  type ReducedLoop,
  reduceLoop,
} from './plant'
import { indexOneGain, inputPathChange, type Motion, positiveMotion } from './programs'
import { completeGain, growthProgram, isInvariant, type Problem, proposals } from './structured'
import type { StateFeedback } from '../state-feedback'

/** The dynamic variables obey D x1 = As x1 + Bs v, and the others x2 = X x1 + Y v. */
export interface PositiveLoop extends StateFeedback, Pick<ReducedLoop, 'As' | 'Bs' | 'X' | 'Y'> {
  /** A positive vector along which As decays. */
  readonly d: Matrix | null
}

/** The witness holds the Farkas weights of the programme that has no solution, if that is the proof. */
export type PositiveDesign = Design<
  PositiveLoop,
  {
    /** Weights with which the conditions add up to a contradiction. */
    readonly witness: Named | null
  }
>

type Failure = Exclude<PositiveDesign, { status: 'solved' }>

export function requireNumbers(system: System): void {
  const [parameter] = system.with({ sampleTime: null, ...(system.time === 'continuous' && { alpha: null }) }).symbols()
  if (parameter) fail('unsupported', `this design needs numbers, so give ${parameter} a value with subs`)
}

/**
 * A gain of u = -K x + v, with the zeros of the pattern. The loop is positive when every nonnegative x1(0) and v keep the
 * state and the output nonnegative. The free motion and the path from v are two independent linear programmes, and both
 * are necessary; without a pattern they are sufficient too. The problem is that of T. Kaczorek, Design of regular positive
 * and stable descriptor systems via state-feedbacks for descriptor continuous-time linear systems with singular pencils, 2014.
 */
export function stabilizePositive(
  system: System,
  pattern: Pattern,
  freeMotion: boolean,
  recorder?: Recorder,
): PositiveDesign {
  requireNumbers(system)
  const plant = plantOf(system)
  recorder?.note(
    `Separate the ${plant.order} dynamic variables $x_1$ from the others, with $Q E T = \\mathrm{diag}(I, 0)$.`,
    {
      Q: plant.Q,
      T: plant.T,
      'Q A T': plant.A,
      'Q B': plant.B,
    },
  )
  const problem = { plant, allowed: patternInBlocks(plant, pattern), freeMotion }
  const gain = findGain(problem, system, recorder)
  if (gain instanceof Matrix) return certified(system, plant, gain, pattern, freeMotion, recorder)
  if (gain.status === 'not found' || plant.isPermuted) return gain
  return {
    status: 'not found',
    reason: `the nonzero columns of E are dependent, and in the coordinates tried ${gain.reason}`,
  }
}

function impossible(reason: string, farkas: Named | null, recorder?: Recorder): Failure {
  if (farkas) recorder?.note('The conditions, added with these weights, contradict one another.', { y: farkas })
  return { status: 'impossible', reason, witness: farkas }
}

function findGain(problem: Problem & { readonly plant: Plant }, system: System, recorder?: Recorder): Matrix | Failure {
  const { plant, allowed, freeMotion } = problem
  const { order, rule } = plant
  const [inputs, algebraic] = [range(plant.B.columns), range(order, plant.A.rows)]
  const seesAlgebraic = (i: number): boolean => algebraic.some((j) => allowed(i, j))

  let base = indexOneGain(plant, allowed)
  if (base === 'none') return impossible('A22 - B2*K2 is singular for every gain, so no loop has index 1 or less', null)
  if (base === 'not found') return { status: base, reason: 'no gain was found that gives index 1 or less' }

  const reachable: Pattern = (i, j) => allowed(i, j) || seesAlgebraic(i)
  recorder?.note(
    'Seek $x_2 = X x_1$ and $u = -U x_1$ with $A_{21} + A_{22} X - B_2 U = 0$ (constraint), a positive $A_s = A_{11} + A_{12} X - B_1 U$ ' +
      '(signs), $A_s d < \\beta d$ (decay) and $x, y \\ge 0$ (signals); times $\\mathrm{diag}(d)$ these are linear.',
    { '\\beta': rule.bound },
  )
  const motion = positiveMotion(plant, reachable)
  if ('farkas' in motion) {
    // Under the full memory a pole at 0 may still decay, though not along a vector d.
    const hasFullMemory = system.time === 'discrete' && system.alpha !== null && system.memory === null
    const widened = { ...plant, rule: { ...rule, bound: rational(1, 10n ** 12n) } }
    if (hasFullMemory && 'd' in positiveMotion(widened, reachable)) {
      return { status: 'not found', reason: 'every positive loop has a pole at 0 or just beyond it' }
    }
    return impossible('no gain makes the free motion both positive and stable', motion.farkas, recorder)
  }
  recorder?.note('The linear programme has this solution.', {
    ...motion,
  })

  const first = reduceLoop(plant, base)!
  if (!freeMotion) {
    const change = inputPathChange(first, (i, j) => seesAlgebraic(i) && inputs.some((other) => allowed(other, j)))
    const reason = 'under every gain, some nonnegative input v makes the state or the output negative'
    if (change === 'none') return impossible(reason, null)
    if (change === 'not found')
      return { status: change, reason: 'every nonnegative path from v that was tried is singular' }
    if ('farkas' in change) return impossible(reason, change.farkas, recorder)
    if (respects(change, allowed)) base = base.add(change)
  }
  const direct = gainOfMotion(motion, base.sliceColumns(order))
  const loop = reduceLoop(plant, direct)!
  if (respects(direct, allowed) && loopSigns(plant, loop, freeMotion).when.truth()) {
    if (algebraic.length === 0) return direct
    const aim = freeMotion ? 'gives index 1' : 'makes the path from $v$ nonnegative'
    recorder?.note(`The gain $K_2$ on $x_2$ ${aim}, and then $K_1 = U - K_2 X$.`, { '[K_1 \\; K_2]': direct })
    return direct
  }

  if (isInvariant(first, allowed)) {
    const signs = growthProgram(problem, first, onesVector(order), rational(0)).solve()
    if (!signs.feasible) return impossible('no gain with these zeros makes the loop positive', signs.weights, recorder)
  }
  for (const { gain, source } of proposals(problem, base, motion)) {
    const completed = completeGain(problem, gain)
    if (!completed) continue
    recorder?.note(`${source} to choose $K_2$; a linear programme then gives $K_1$.`, { '[K_1 \\; K_2]': completed })
    return completed
  }
  return {
    status: 'not found',
    reason: 'the necessary conditions hold, but with these zeros the problem is bilinear, and the search found no gain',
  }
}

function respects(gain: Matrix, allowed: Pattern): boolean {
  return gain.toArray().every((row, i) => row.every((entry, j) => allowed(i, j) || entry.isZero()))
}

function gainOfMotion({ X, U }: Motion, K2: Matrix): Matrix {
  return beside(U.subtract(K2.multiply(X)), K2)
}

function certified(
  system: System,
  plant: Plant,
  gain: Matrix,
  pattern: Pattern,
  freeMotion: boolean,
  recorder?: Recorder,
): PositiveDesign {
  const K = gain.multiply(inverse(plant.T))
  const closed = closedLoop(system, { K })
  const loop = reduceLoop(plant, gain)
  certify(loop !== undefined && respects(K, pattern), 'the gain has its zeros and gives index 1')
  const { As, Bs, X, Y } = loop
  const states = plant.T.multiply(stack(Matrix.identity(plant.order, plant.order + Y.columns), beside(X, Y)))
  const driven = beside(Matrix.zeros(K.columns, plant.order), system.B)
  const rates = system.E.multiply(states.sliceColumns(0, plant.order), beside(As, Bs))
  certify(rates.equals(closed.A.multiply(states).add(driven)), 'the reduced loop satisfies the equations')
  certify(loopSigns(plant, loop, freeMotion).when.truth() === true, 'the loop is positive')
  const d = decayVector(As, plant.rule.bound)
  certify(d?.entries.every((entry) => entry.sign() === 1) === true, 'the loop decays along a positive vector')
  recorder?.note('Check: the reduced loop has the signs of a positive system, and decays along $d > 0$.', {
    K,
    A_s: As,
    B_s: Bs,
    X,
    Y,
    d,
  })
  const reason = `the loop has index 1 at most, and ${freeMotion ? 'its free motion ' : ''}is positive and stable`
  return { status: 'solved', reason, K, closedLoop: closed, As, Bs, X, Y, d: d ?? null }
}

/** The pattern of a block diagonal gain: the k-th group of inputs sees the k-th group of states. */
export function blockPattern({ B }: System, stateBlocks: readonly number[], inputBlocks: readonly number[]): Pattern {
  if (stateBlocks.length !== inputBlocks.length) {
    fail('shape', `stateBlocks has ${stateBlocks.length} sizes but inputBlocks has ${inputBlocks.length}`)
  }
  const owners = (sizes: readonly number[], name: string, total: number, noun: string): number[] => {
    const given = sizes.reduce((a, b) => a + b, 0)
    if (given !== total) fail('shape', `the sizes in ${name} add up to ${given}, but the system has ${total} ${noun}`)
    return sizes.flatMap((size, block) => range(size).map(() => block))
  }
  const states = owners(stateBlocks, 'stateBlocks', B.rows, 'states')
  const inputs = owners(inputBlocks, 'inputBlocks', B.columns, 'inputs; each block needs its own columns of B')
  return (i, j) => inputs[i] === states[j]
}
