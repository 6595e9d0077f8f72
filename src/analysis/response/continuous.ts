/** Trajectories in continuous time of integer order, in closed form. */
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { convolve } from '../../algebra/closed-form/integration'
import { sum } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import type { SpectralSplit } from '../../pencil/spectral-split'
import { type Mode, modesOf, sumOfModes } from '../../spectrum/modes'
import type { System } from '../../systems/system'
import { algebraicMotion } from './consistency'

/** exp(A t) X. */
export function freeMotion(modes: readonly Mode[], X: Matrix): Matrix {
  const applied = modes.map(({ rate, terms }) => ({ rate, terms: terms.map((term) => term.multiply(X)) }))
  return sumOfModes(applied, symbol('t'), X.rows, X.columns)
}

/** x(t) = exp(Af t) x1(0) + the integral of exp(Af (t - r)) Bf u(r) + the sum of K[j] u^(j)(t). */
export function closedFormMotion(
  system: System,
  split: SpectralSplit,
  start: Matrix,
  u: Matrix,
  recorder?: Recorder,
): Matrix {
  const modes = modesOf(split.Af)
  const free = freeMotion(modes, start)
  recorder?.note('The dynamic part moves freely by the matrix exponential.', { 'e^{A_f t} P_r x_0': free })
  let x = free
  if (u.zeroTest() !== true) {
    const convolved = (row: Scalar[]): Scalar =>
      sum(row.flatMap((kernel, j) => (kernel.zeroTest() ? [] : convolve(kernel, u.entries[j], 't'))))
    const forced = Matrix.vector(freeMotion(modes, split.Bf).toArray().map(convolved))
    recorder?.note('Integrate the input against it.', { '\\int_0^t e^{A_f (t - r)} B_f u(r) \\, dr': forced })
    const algebraic = algebraicMotion(split, u)
    if (split.index > 0) recorder?.note('The algebraic part follows the input.', { '\\sum_j K_j u^{(j)}': algebraic })
    x = free.add(forced).add(algebraic)
  }
  const { E, A, B } = system
  const residual = E.multiply(x.map((entry) => entry.derivative('t')))
    .subtract(A.multiply(x))
    .subtract(B.multiply(u))
  certify(residual.zeroTest() !== false, "E x' = A x + B u")
  recorder?.note('Check: the sum satisfies $E \\dot{x} = A x + B u$.', { x })
  return x
}
