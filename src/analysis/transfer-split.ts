import { symbol } from '../algebra/rational-function'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { sumOfMatrices } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { spectralSplit } from '../pencil/spectral-split'
import type { System } from '../systems/system'
import { rationalTransfer } from '../systems/transfer'

export interface TransferSplit {
  /** The part that vanishes at infinity. */
  readonly strictlyProper: Matrix
  /** The rest of the transfer matrix. */
  readonly polynomial: Matrix
  /** Of the polynomial part, from its constant term to its last that is not zero. */
  readonly coefficients: Matrix[]
}

/** G(s) = C Pr (sI - Af)^-1 Bf + (D + C K_0 + C K_1 s + ...). */
export function transferSplit(system: System, recorder?: Recorder): TransferSplit {
  const { C, D, variable } = system
  if (system.isFractional()) fail('unsupported', 'the transfer matrix of a fractional system is not rational')
  const { Af, Bf, K } = spectralSplit(system, system.B, recorder)
  const terms = K.length === 0 ? [D] : K.map((term, j) => (j === 0 ? C.multiply(term).add(D) : C.multiply(term)))
  const coefficients = terms.filter((_, j) => j === 0 || terms.slice(j).some((term) => !term.isZero()))
  const powers = coefficients.map((term, j) => term.scale(symbol(variable).power(j)))
  const polynomial = sumOfMatrices(powers, D.rows, D.columns)
  const dynamic = { E: Matrix.identity(Af.rows), A: Af, B: Bf, D: Matrix.zeros(D.rows, D.columns) }
  const strictlyProper = rationalTransfer(system.with(dynamic))
  recorder?.note('The dynamic part gives the strictly proper term, and the $K_j$ the polynomial.', {
    [`C (${variable} I - A_f)^{-1} B_f`]: strictlyProper,
    [`D + \\sum_j C K_j ${variable}^j`]: polynomial,
  })
  certify(strictlyProper.add(polynomial).equals(rationalTransfer(system)), 'the parts add up to the transfer matrix')
  return { strictlyProper, polynomial, coefficients }
}
