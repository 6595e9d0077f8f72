import type { Recorder } from '../core/steps'
import { monic, toScalar, type Univariate } from '../algebra/univariate'
import { pencilDeterminant } from '../linalg/determinant'
import { type Pencil, refuseSingularPencil, requireSquarePencil } from '../pencil/pencil'
import { uncontrollablePart } from '../pencil/staircase'
import { augment } from '../systems/memory'
import type { DelaySystem } from '../systems/delay-system'
import { PeriodicSystem } from '../systems/periodic-system'
import { System } from '../systems/system'

export type LinearModel = System | DelaySystem | PeriodicSystem

/** The system whose pencil has the poles: the augmented one for delays or a cut memory, and one period of a periodic one. */
export function poleSystem(model: LinearModel): System {
  if (model instanceof PeriodicSystem) return new System({ A: model.monodromy(), time: 'discrete' })
  return model instanceof System && model.memory === null ? model : augment(model)
}

/** det(sE - A), made monic. Fails for a singular pencil. */
export function finitePolynomial(pencil: Pencil, variable = 's', recorder?: Recorder): Univariate {
  requireSquarePencil(pencil)
  const polynomial = pencilDeterminant(pencil.E, pencil.A)
  recorder?.note('Expand the determinant of the pencil.', {
    [`\\det(${variable} E - A)`]: toScalar(polynomial, variable),
  })
  return polynomial.length === 0 ? refuseSingularPencil() : monic(polynomial)
}

export function systemPolynomial(model: LinearModel, recorder?: Recorder): Univariate {
  const system = poleSystem(model)
  return finitePolynomial(system, system.variable, recorder)
}

/** The factor of the characteristic polynomial that no state feedback moves; zero if no feedback makes the pencil regular. */
export function fixedModes(system: System, recorder?: Recorder): Univariate {
  const whole = poleSystem(system)
  return uncontrollablePart(whole, whole.B, recorder).polynomial
}
