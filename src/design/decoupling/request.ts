/** What a decoupling design is asked for, and what it returns. */
import { assumeCondition } from '../../algebra/assumptions'
import { signCondition } from '../../algebra/conditions'
import { withGiven } from '../../algebra/conditions/given'
import { ONE, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { isReservedSymbol } from '../../algebra/symbols'
import type { Univariate } from '../../algebra/univariate'
import type { LoopAudit } from '../../analysis/loop-audit'
import { fail } from '../../core/errors'
import type { Design } from '../../core/verdict'
import { Matrix } from '../../linalg/matrix'
import type { System } from '../../systems/system'
import { requirePlaceable, targetPolynomial } from '../placement/target'
import type { Channel } from './channels'

export const DECOUPLING_METHODS = ['pd', 'static', 'steady'] as const

export type DecouplingMethod = (typeof DECOUPLING_METHODS)[number]

export interface DecouplingRequest {
  /** One list, or one polynomial, for each channel. */
  readonly poles?: readonly (readonly Scalar[])[]
  readonly step?: Scalar
  /** The static gain of each channel. */
  readonly gain?: readonly Scalar[]
  /** The diagonal transfer matrix, or its entries; it stands for poles and gain. */
  readonly target?: Matrix
}

/** The law u = -K x - Kd Dx + G v and its loop. */
export interface DecouplingLaw extends LoopAudit {
  /** The state gain, with the sign of u = -K x. */
  readonly K: Matrix
  /** The derivative gain, with the sign of u = -Kd Dx. */
  readonly Kd: Matrix
  /** The gain of the new input v. */
  readonly G: Matrix
  /** For "pd", the step with Kd = -(step/2) K. */
  readonly step: Scalar | null
  /** As in `decouplingIndices`; null for "steady". */
  readonly indices: number[] | null
  /** As in `decouplingIndices`; null for "steady". */
  readonly Bstar: Matrix | null
  /** The transfer matrix from v to y. */
  readonly transfer: Matrix
  /** What may be wrong with the loop although it is decoupled. */
  readonly warning: string | null
}

export type Decoupling = Design<
  DecouplingLaw,
  {
    /** Rows that cancel a matrix which needs full rank, or the polynomial of the modes that cannot move. */
    readonly witness: Matrix | Scalar | null
  }
>

export function requireDecouplingPlant(system: System): void {
  requirePlaceable(system)
  if (system.B.columns === 0 || system.C.rows === 0)
    fail('argument', 'decoupling needs a system with inputs and outputs')
}

/** Runs `work` knowing that the step is positive. */
export function withPositiveStep<T>(step: Scalar | undefined, work: () => T): T {
  if (!step) return work()
  const positive = step.isReal() !== false && !step.symbols().some(isReservedSymbol) && signCondition(step, '>')
  if (!positive || positive.truth() === false)
    return fail('argument', `step must be positive, but it is ${step.toString()}`)
  assumeCondition(positive)
  return withGiven(positive, work)
}

/** What the model's operator does to a constant: a shift keeps it, while derivatives and differences give zero. */
export function steadyPoint({ time, alpha }: System): Scalar {
  return time === 'discrete' && !alpha ? ONE : ZERO
}

/** -2/step; without a step -1, or 0 for a shift. */
export function defaultPole(system: System, step?: Scalar): Scalar {
  return step ? rational(-2).divide(step) : steadyPoint(system).subtract(ONE)
}

/** The polynomial of each channel. Single poles go one to each of several channels, or all to a lone one. */
export function channelPolynomials(poles: readonly (readonly Scalar[])[], outputs: number): Univariate[] {
  const lists = outputs === 1 && poles.every((list) => list.length === 1) ? [poles.flat()] : poles
  if (lists.length !== outputs) fail('argument', `poles needs one list for each output, and the system has ${outputs}`)
  return lists.map(targetPolynomial)
}

export function staticGains(gain: readonly Scalar[] | undefined, outputs: number): readonly Scalar[] {
  const gains = gain?.length === outputs ? gain : new Array<Scalar>(outputs).fill(gain?.[0] ?? ONE)
  if (gain && gain.length !== 1 && gain.length !== outputs)
    fail('shape', `gain needs one entry, or one for each of the ${outputs} outputs`)
  if (gains.some((entry) => entry.isZero() || entry.isReal() === false || entry.symbols().some(isReservedSymbol)))
    fail('argument', 'each gain must be a real constant other than zero')
  return gains
}

export function targetChannels(target: Matrix, { C, variable }: System): Channel[] {
  const diagonal = target.isSquare() ? target.toArray().map((row, i) => row[i]) : target.entries
  const fits = target.isSquare()
    ? Matrix.diagonal(diagonal).equals(target)
    : Math.min(target.rows, target.columns) === 1
  if (!fits || diagonal.length !== C.rows)
    fail('shape', `target must be a diagonal ${C.rows} by ${C.rows} matrix, or the list of its diagonal entries`)
  return diagonal.map((entry) => {
    const [numerator, denominator] = entry.asQuotient().map((part) => part.coefficientsIn(variable))
    const isForeign = entry.symbols().some((name) => name !== variable && isReservedSymbol(name))
    if (
      !numerator?.length ||
      !denominator ||
      isForeign ||
      [...numerator, ...denominator].some((c) => c.isReal() === false)
    )
      return fail(
        'argument',
        `the target ${entry.toString()} must be a real rational function of ${variable}, and not zero`,
      )
    return { numerator, denominator }
  })
}

/** Why a loop that keeps its promise may still be of no use. */
export function warningAbout({ stability, hiddenModes, impulseFree }: LoopAudit): string | null {
  const hidden = hiddenModes.equals(ONE) ? '' : `; the roots of ${hiddenModes.toString()} are hidden from y`
  const warnings = [
    stability.holds === false && `the closed loop is not stable: ${stability.reason}${hidden}`,
    stability.holds === null && `the closed loop may not be stable: ${stability.reason}${hidden}`,
    !impulseFree && 'the closed loop is not free of impulses',
  ].filter((warning) => warning !== false)
  return warnings.length > 0 ? warnings.join('; and ') : null
}
