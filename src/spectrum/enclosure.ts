import { partsOf } from '../algebra/algebraic/algebraic'
import { encloseQuotient } from '../algebra/algebraic/enclosure'
import { numbersOf } from '../algebra/algebraic/generator'
import type { Disk } from '../algebra/roots/root-disk'
import type { Scalar } from '../algebra/scalar'

/** A disk of radius at most 2^-bits around a rational or algebraic number. */
export function encloseAlgebraic(x: Scalar, bits: number): Disk {
  const { numerator, denominator, tower } = partsOf(x)
  return encloseQuotient(numerator, denominator as bigint, numbersOf(tower), bits)
}
