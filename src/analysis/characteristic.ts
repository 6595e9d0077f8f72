import type { Recorder } from '../core/steps'
import { monic, toScalar, type Univariate } from '../algebra/univariate'
import { pencilDeterminant } from '../linalg/determinant'
import { type Pencil, refuseSingularPencil, requireSquarePencil } from '../pencil/pencil'
import { uncontrollablePart } from '../pencil/staircase'
import { augment } from '../systems/memory'
import type { System } from '../systems/system'

/** The system whose pencil has the poles: the augmented one if the memory is cut. */
export function poleSystem(system: System): System {
  return system.memory === null ? system : augment(system)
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

export function systemPolynomial(system: System, recorder?: Recorder): Univariate {
  return finitePolynomial(poleSystem(system), system.variable, recorder)
}

/** The factor of the characteristic polynomial that no state feedback moves; zero if no feedback makes the pencil regular. */
export function fixedModes(system: System, recorder?: Recorder): Univariate {
  const whole = poleSystem(system)
  return uncontrollablePart(whole, whole.B, recorder).polynomial
}
