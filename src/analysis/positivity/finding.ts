/** What a test of positivity finds. */
import { Condition } from '../../algebra/conditions'
import type { Scalar } from '../../algebra/scalar'
import type { Finding } from '../../algebra/verdict'
import type { Matrix } from '../../linalg/matrix'
import { entryText, type NamedEntry } from '../../linalg/signs'

/** An entry of the wrong sign, or data for `simulate` under which one component turns negative, or both. */
export interface PositivityWitness {
  /** An entry of the wrong sign. */
  readonly entry: NamedEntry | null
  /** The start of a trajectory that leaves the orthant. */
  readonly x0: Matrix | null
  /** One row for each step, or a column of expressions in t. */
  readonly u: Matrix | null
  /** x(-1), x(-2), ... for a model with delays. */
  readonly history?: readonly Matrix[]
  /** u(-1), u(-2), ... for a model with delays. */
  readonly inputHistory?: readonly Matrix[]
  /** The step of a periodic system at which x0 is taken. */
  readonly start?: number
  /** The mode of a switched system, or the two modes of a jump, counted from 1. */
  readonly modes?: readonly number[]
  /** Whether the state or the output turns negative. */
  readonly signal: 'x' | 'y' | null
  /** Counted from 1. */
  readonly component: number | null
  /** When it is negative. */
  readonly step: number | null
  /** When it is negative, in continuous time. */
  readonly time: Scalar | null
}

/** Both matrices act on [x; u; u'; ...], with forward shifts in discrete time. */
export interface PositivityCertificate {
  /** Gives the next state and is nonnegative; or gives the derivative, and is nonnegative off its diagonal. */
  readonly state: Matrix
  /** The rows of `state`, counted from 1, that give the variable itself, because it follows the input without delay. */
  readonly algebraic: readonly number[]
  /** Gives y, and is nonnegative. */
  readonly output: Matrix
}

export interface PositivityFinding extends Finding<PositivityWitness> {
  readonly when: Condition
  readonly certificate?: PositivityCertificate
}

/** A "no", with its reason put into words. */
export function refutation(known: Partial<PositivityWitness>, remark = ''): PositivityFinding {
  const blank = { entry: null, x0: null, u: null, signal: null, component: null, step: null, time: null }
  const witness = { ...blank, ...known }
  const { entry, x0, signal, component, step, time } = witness
  const moment = step !== null ? `at step ${step}` : time?.zeroTest() ? 'at t = 0' : 'just after t = 0'
  const clauses = [
    entry && entryText(/[ *]/.test(entry.matrix) ? `(${entry.matrix})` : entry.matrix, entry),
    x0 && `${signal}[${component}] is negative ${moment} for the nonnegative data of the witness`,
  ]
  return { when: Condition.FALSE, no: clauses.filter((clause) => clause).join(', so ') + remark, witness }
}
