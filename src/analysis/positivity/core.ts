import type { Recorder } from '../../core/steps'
import { Matrix } from '../../linalg/matrix'
import { type NonnegativeProjectorForm, nonnegativeProjectorForm } from '../../linalg/nonnegative-projector'
import { spectralSplit } from '../../pencil/spectral-split'
import type { System } from '../../systems/system'

export interface Core extends NonnegativeProjectorForm {
  /** The standard system (V Af U, V Bf, C U, 0) of z = V x. It has the strictly proper part of the transfer function. */
  readonly core: System
  /** x = U z + K[0] u + K[1] u' + ... */
  readonly K: Matrix[]
}

/** The dynamic part of a system with Pr >= 0, in coordinates in which it is positive if the system is. */
export function coreOf(system: System, recorder?: Recorder): Core {
  const { Pr, Af, Bf, K } = spectralSplit(system, system.B)
  recorder?.note('The spectral projector must be nonnegative.', { P_r: Pr })
  const form = nonnegativeProjectorForm(Pr, 'Pr', recorder)
  const { U, V, rank } = form
  const [A, B, C] = [V.multiply(Af, U), V.multiply(Bf), system.C.multiply(U)]
  recorder?.note('The core is the standard system of $z = V x$.', { 'V A_f U': A, 'V B_f': B, 'C U': C })
  return { ...form, core: system.with({ E: Matrix.identity(rank), A, B, C, D: Matrix.zeros(C.rows, B.columns) }), K }
}
