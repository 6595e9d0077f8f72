import { range } from '../core/arrays'
import type { Recorder } from '../core/steps'
import { divide, gcd, monic, multiply, toScalar, type Univariate } from '../algebra/univariate'
import { pencilDeterminant } from '../linalg/determinant'
import { type Pencil, refuseSingularPencil, requireSquarePencil } from '../pencil/pencil'
import { uncontrollablePart } from '../pencil/staircase'
import { liftedSystem } from '../systems/lifting'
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

/**
 * The factor of the characteristic polynomial that no state feedback moves; zero if no feedback makes the pencil regular.
 * For a periodic system it is the least common multiple of those of its lifted systems.
 */
export function fixedModes(model: LinearModel, recorder?: Recorder): Univariate {
  if (model instanceof PeriodicSystem) {
    recorder?.note('Lift one period from each step, and take the least common multiple of the fixed modes.')
    return range(model.period)
      .map((at) => fixedModes(liftedSystem(model, at), recorder))
      .reduce((all, own) => multiply(all, divide(own, gcd(all, own)).quotient))
  }
  const whole = poleSystem(model)
  return uncontrollablePart(whole, whole.B, recorder).polynomial
}
