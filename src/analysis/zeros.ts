import type { Scalar } from '../algebra/scalar'
import { toScalar, type Univariate } from '../algebra/univariate'
import { symbol } from '../algebra/rational-function'
import type { Recorder } from '../core/steps'
import { rankDropPolynomial } from '../pencil/kronecker'
import { allRoots } from '../spectrum/any-roots'
import type { System } from '../systems/system'
import { systemPencil } from '../systems/transfer'

/** The monic polynomial of the points at which [sE - A, -B; C, D] drops below its normal rank. */
export function zeroPolynomial(system: System, recorder?: Recorder): Univariate {
  const pencil = systemPencil(system)
  recorder?.note('Form the system pencil.', { S: pencil.E.scale(symbol(system.variable)).subtract(pencil.A) })
  const polynomial = rankDropPolynomial(pencil, recorder)
  recorder?.note('Its rank drops at the roots of the determinant of its regular part.', {
    p: toScalar(polynomial, system.variable),
  })
  return polynomial
}

export function invariantZeros(system: System, recorder?: Recorder): Scalar[] {
  return allRoots(zeroPolynomial(system, recorder))
}
