/** Positive stabilization through a chosen closed-loop matrix. */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { assumeCondition, withoutAssumptions } from '../../algebra/assumptions'
import { simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { stability } from '../../analysis/stability'
import { beside } from '../../linalg/blocks'
import { trySolve } from '../../linalg/echelon'
import { pseudoInverse } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { kernel } from '../../linalg/subspaces'
import type { Named } from '../../optimize/matrix-program'
import { checkGain, closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { metzlerStability, ownLoop, permutedPlant } from './analysis'
import { decayVector, loopSigns, type Pattern, plantOf } from './plant'
import { type PositiveLoop, requireNumbers } from './stabilize'
import { metzlerGain } from './structured'

/** "impossible" has the residual if no gain gives the target, and the gain if its loop fails. */
export type TargetDesign = Design<
  PositiveLoop,
  {
    /** The part of A - target that the inputs cannot reach. */
    readonly residual: Matrix
    /** The gain that gives the target, if one does. */
    readonly K: Matrix | null
    /** What is wrong with its loop. */
    readonly witness: unknown
  }
>

/** The gain with A - B K = target, if its loop has index at most 1 and is positive and stable. */
export function stabilizeToTarget(
  system: System,
  target: Matrix,
  pattern: Pattern,
  freeMotion: boolean,
  recorder?: Recorder,
): TargetDesign {
  const { A, B, D } = system
  const change = A.subtract(checkGain('target', target, A.rows, A.columns))
  const I = Matrix.identity(B.columns)
  const usable = range(A.columns).map((j) => I.selectColumns(range(B.columns).filter((i) => pattern(i, j))))
  const columns = usable.flatMap((inputs, j) => {
    const column = trySolve(B.multiply(inputs), change.selectColumns([j]))
    return column ? inputs.multiply(column) : []
  })
  if (columns.length < A.columns) {
    const missed = usable.map((inputs, j) => {
      const [acting, wanted] = [B.multiply(inputs), change.selectColumns([j])]
      return wanted.subtract(acting.multiply(pseudoInverse(acting), wanted))
    })
    const residual = beside(...missed)
    recorder?.note('This part of $A - A_d$ is out of the reach of the inputs.', { '(I - B B^+)(A - A_d)': residual })
    const reason = 'no gain gives A - B*K == target: the residual is not zero'
    return { status: 'impossible', reason, residual, K: null, witness: null }
  }
  const K = beside(Matrix.zeros(B.columns, 0), ...columns)
  const closed = closedLoop(system, { K })
  certify(closed.A.equals(target), 'A - B K = target')
  recorder?.note('Solve $B K = A - A_d$.', { K })

  const refused = (fault: string, isProved: boolean, witness: unknown = null): TargetDesign => {
    const reason = `the target is reached, but ${fault}`
    if (!isProved) return { status: 'not found', reason }
    return { status: 'impossible', reason, residual: Matrix.zeros(A.rows, A.columns), K, witness }
  }
  const plant = plantOf(closed)
  const loop = ownLoop(plant)
  if (!loop) return refused('its pencil is singular or has an index above 1', true)
  const { As, Bs, X, Y } = loop
  recorder?.note('Eliminate $x_2 = X x_1 + Y v$, and test the signs and the stability of what is left.', {
    A_s: As,
    B_s: Bs,
    X,
    Y,
  })
  const stable = stability(closed)
  if (stable.holds === false) return refused(stable.reason, true, stable.witness)
  const signs = loopSigns(plant, loop, freeMotion)
  const when = stable.when && simplify(signs.when.and(stable.when), currentGiven())
  if (!when || when.isUndecided()) return refused('its positivity or stability is undecided', false)
  if (when.truth() === false) {
    // Another gain with the same target changes the output if D sees the kernel of B.
    const isOnly =
      withoutAssumptions(() => D.multiply(kernel(B)).isZero()) || !['Cs', 'Ds'].includes(signs.witness?.matrix ?? 'Cs')
    const fault = signs.no ? `the loop is not positive: ${signs.no}` : 'the loop is never both positive and stable'
    return refused(fault, plant.isPermuted && isOnly, signs.witness)
  }
  assumeCondition(when)
  const d = withoutAssumptions(() => decayVector(As, plant.rule.bound)) ?? null
  const reason = `the loop has the target${when.truth() ? ', and' : `, and when ${when.toString()}`} it is positive and stable`
  return { status: 'solved', reason, K, closedLoop: closed, As, Bs, X, Y, d }
}

interface Factors {
  /** The left factor in Q E P = blockDiag(I, 0). */
  readonly Q: Matrix
  /** The right factor, a permutation. */
  readonly P: Matrix
}

export type MetzlerTarget = Design<
  Factors & {
    /** Q target P, which is Metzler and Hurwitz. */
    readonly Ad: Matrix
    /** A - B K. */
    readonly target: Matrix
    /** The state gain, with the sign of u = -K x. */
    readonly K: Matrix
  },
  Factors & {
    /** Weights with which the conditions add up to a contradiction. */
    readonly witness: Named
  }
>

/**
 * A Metzler and Hurwitz matrix Ad = Q (A - B K) P, where Q E P = diag(I, 0). It makes the free motion positive and
 * stable. Whether one exists depends on Q, so that "impossible" says nothing about other gains.
 */
export function metzlerTarget(system: System, recorder?: Recorder): MetzlerTarget {
  if (system.time !== 'continuous') fail('argument', 'a Metzler target is for continuous time')
  requireNumbers(system)
  const { A, B, Q, T: P } = permutedPlant(system)
  recorder?.note('Bring $E$ to $Q E P = \\mathrm{diag}(I, 0)$.', { Q, P, 'Q A P': A, 'Q B': B })
  const found = metzlerGain(A, B, () => true)
  if ('farkas' in found) {
    recorder?.note('The conditions on $A_d$, added with these weights, contradict one another.', { y: found.farkas })
    const reason = 'no gain makes Q*(A - B*K)*P Metzler and Hurwitz for this Q; stabilizePositive may still succeed'
    return { status: 'impossible', reason, Q, P, witness: found.farkas }
  }
  const K = found.U.multiply(P.transpose())
  const target = system.A.subtract(system.B.multiply(K))
  const Ad = Q.multiply(target, P)
  certify(metzlerStability(Ad).holds === true, 'Ad is Metzler and Hurwitz')
  recorder?.note('A linear programme gives $A_d$ with $A_d d < 0$.', { d: found.d, K, A_d: Ad })
  return { status: 'solved', reason: 'Q*(A - B*K)*P is Metzler and Hurwitz', Ad, target, K, Q, P }
}
