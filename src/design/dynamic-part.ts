/** State feedback for a singular E: how many finite poles a loop can have, and the pair (A, B) that carries them. */
import { range } from '../core/arrays'
import type { Recorder } from '../core/steps'
import { withoutAssumptions } from '../algebra/assumptions'
import { draws } from '../algebra/factor/draws'
import { rational } from '../algebra/rational'
import { pencilDeterminant } from '../linalg/determinant'
import { solve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernel, leftKernel } from '../linalg/subspaces'
import { weierstrassForm } from '../pencil/weierstrass'
import { normalizingGain } from './normalizing-gain'

/** E x' = A x + B u. */
export interface Plant {
  readonly E: Matrix
  readonly A: Matrix
  readonly B: Matrix
}

/** The finite part of the loop under u = -first x + v: its state is `state * x`, and its equation is that of (A, B). */
export interface DynamicPart {
  readonly first: Matrix
  readonly A: Matrix
  readonly B: Matrix
  readonly state: Matrix
  /** The transfer matrix from v to x is proper, so no further feedback adds a finite pole. */
  readonly isFullest: boolean
  /** It is strictly proper, so no further feedback removes one either. */
  readonly isRigid: boolean
}

/** How many gains are tried where almost every one will do. */
export const TRIALS = 40

/** Repeatable matrices of integers, which start with -1, 0 and 1 and grow slowly. */
export function trialMatrices(): (rows: number, columns: number, trial: number) => Matrix {
  const draw = draws()
  return (rows, columns, trial) => {
    const bound = 1 + Math.floor(trial / 3)
    return Matrix.build(rows, columns, () => rational(draw(2 * bound + 1) - bound))
  }
}

/** A gain after which the index is at most 1: it makes Z (A - B K) V invertible, for the two kernels Z and V of E. */
export function impulseRemovingGain({ E, A, B }: Plant): Matrix | undefined {
  const [Z, V] = [leftKernel(E), kernel(E)]
  const design = normalizingGain(Z.multiply(A, V), Z.multiply(B).negate())
  return design.status === 'solved' ? solve(V.transpose(), design.Kd.transpose()).transpose() : undefined
}

/** The first gain must leave the pencil regular. */
export function dynamicPart({ E, A, B }: Plant, first = Matrix.zeros(B.columns, A.columns)): DynamicPart {
  const { P, J, N } = weierstrassForm({ E, A: A.subtract(B.multiply(first)) })
  const [finiteRows, direct] = [P.sliceRows(0, J.rows), P.sliceRows(J.rows).multiply(B)]
  return {
    first,
    A: J,
    B: finiteRows.multiply(B),
    state: finiteRows.multiply(E),
    isFullest: N.multiply(direct).isZero(),
    isRigid: direct.isZero(),
  }
}

/**
 * The dynamic part of a loop with as many finite poles as any can have: rank E if the impulses can be removed. Almost
 * every gain gives one if any gives a regular loop. A further gain multiplies the determinant by det(I + K G(s)), where G
 * is the transfer matrix to the state, so a proper G proves that the degree cannot rise.
 */
export function fullestDynamicPart(plant: Plant): DynamicPart | undefined {
  return withoutAssumptions(() => {
    const { E, A, B } = plant
    const removing = impulseRemovingGain(plant)
    if (removing) return dynamicPart(plant, removing)
    const next = trialMatrices()
    for (const trial of range(TRIALS)) {
      const first = trial === 0 ? Matrix.zeros(B.columns, A.columns) : next(B.columns, A.columns, trial)
      if (pencilDeterminant(E, A.subtract(B.multiply(first))).length === 0) continue
      const part = dynamicPart(plant, first)
      if (part.isFullest) return part
    }
    return undefined
  })
}

export function noteDynamicPart({ first, A, B, state }: DynamicPart, recorder?: Recorder): void {
  if (!first.isZero()) recorder?.note('A first feedback removes the impulses that can be removed.', { K_0: first })
  recorder?.note('Take the dynamic part of the Weierstrass form; its state is $P_1 E x$.', { A, B, 'P_1 E': state })
}

/** The gain on x that acts as K does on the dynamic part. */
export function wholeGain({ first, state }: DynamicPart, K: Matrix, recorder?: Recorder): Matrix {
  const whole = K.multiply(state).add(first)
  recorder?.note(`Multiply that gain by $P_1 E$${first.isZero() ? '' : ', and add $K_0$'}.`, { K: whole })
  return whole
}
