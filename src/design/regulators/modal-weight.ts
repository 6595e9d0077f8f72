/**
 * A state weight that is diagonal in the modes of A, with the Gershgorin tests that put the optimal poles into a disk
 * (V. G. Nguyen, H.-S. Kim and S.-B. Kim, A pole assignment in a specified disk by using Hamiltonian properties, 1998).
 * Complex modes, which the paper leaves out, take conjugate transposes and the imaginary parts of L in H4.
 */
import { IMAGINARY_UNIT, imaginaryPart, realPart } from '../../algebra/algebraic'
import { decimal } from '../../algebra/decimal'
import { abs, squareRoot } from '../../algebra/functions'
import { extremum } from '../../algebra/order'
import { ONE, rational, sum } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { allTrue, type Truth } from '../../core/truth'
import { inverse } from '../../linalg/echelon'
import { adjoint } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import type { Disk } from '../../spectrum/region'
import { roundedMatrix } from '../../spectrum/rounding'
import { type ModalBasis, sizeOf } from './modal-basis'

/** Diagonal matrices, or the vectors of their diagonals. */
export interface ModalChoices {
  /** Positive; a factor of the weight Q. */
  readonly H3?: Matrix
  /** Has negative real parts; it enters H2 and the Gershgorin tests. */
  readonly H4?: Matrix
  /** The scaling of the modes. */
  readonly T1?: Matrix
}

export interface ModalWeight extends Required<ModalChoices> {
  /** The state weight M^-H T1^-2 H3 M^-1. */
  readonly Q: Matrix
  /** The eigenvectors of A, as columns. */
  readonly M: Matrix
  /** The upper right block of the transformed Hamiltonian matrix. */
  readonly H2: Matrix
  /** The absolute row sums of [H3, H4 + alpha I], which should be at most r. */
  readonly lowerRowSums: Scalar[]
  /** Those of [H1 - alpha I, H2], which should be below 2 alpha - r. */
  readonly upperRowSums: Scalar[]
  /** Whether both hold. That is sufficient for the closed disk, and not necessary. */
  readonly gershgorin: Truth
}

const WORKING_DIGITS = 30
const SHOWN_DIGITS = 10
const WEIGHT_DIGITS = 13

function diagonalOf(name: string, given: Matrix, n: number, sign: 1 | -1 | 0): readonly Scalar[] {
  const isList = Math.min(given.rows, given.columns) === 1 && [1, n].includes(given.entries.length)
  if (!isList && (given.rows !== n || given.columns !== n))
    fail('shape', `${name} is ${given.shapeText()}, but it must be ${n} by ${n}, or list its diagonal`)
  const diagonal = range(n).map((i) => (isList ? (given.entries[i] ?? given.entries[0]) : given.get(i, i)))
  if (!isList && !given.equals(Matrix.diagonal(diagonal))) fail('argument', `${name} must be diagonal`)
  if (diagonal.some((entry) => !entry.sign() || entry.sign() === -sign))
    fail('argument', `the diagonal of ${name} must hold ${['negative', 'real nonzero', 'positive'][sign + 1]} numbers`)
  return diagonal
}

/** V^-1 B R^-1 B' V^-H, for the unscaled eigenvectors V. */
export function modalCoupling(basis: ModalBasis, B: Matrix, R: Matrix): Matrix {
  const driven = basis.inverse.multiply(B)
  return driven.multiply(inverse(R), adjoint(driven))
}

/** Roots of rationals stay exact; nested ones become decimals. */
function rootOf(square: Scalar, isExact: boolean): Scalar {
  return squareRoot(isExact && square.kind === 'rational' ? square : decimal(square, WORKING_DIGITS))
}

/**
 * The weight Q = M^-H T1^-2 H3 M^-1. By default H4 = -alpha I, H3 is as large as its test allows, and T1 would put each
 * mode at -alpha if the modes were not coupled. `found` instead gives the diagonal of V^H Q V for the unscaled vectors V.
 */
export function modalWeight(
  basis: ModalBasis,
  coupling: Matrix,
  disk: Disk,
  choices: ModalChoices,
  found?: readonly Scalar[],
  recorder?: Recorder,
): ModalWeight {
  const { values, squaredLengths, isExact } = basis
  const { centre, radius } = disk
  const n = values.length
  const shown = (x: Scalar): Scalar => (isExact && x.kind !== 'approximate' ? x : shownDecimal(x))
  const h4 = choices.H4 ? diagonalOf('H4', choices.H4, n, -1) : values.map(() => centre)
  const turning = values.map((value) => imaginaryPart(value).multiply(IMAGINARY_UNIT))
  const offCentre = h4.map((h, i) => modulusOf(h.add(turning[i]).subtract(centre), isExact))
  const room = offCentre.map((distance) => radius.subtract(distance))
  const h3 = choices.H3
    ? diagonalOf('H3', choices.H3, n, 1)
    : room.map((gap) => (gap.sign() === 1 ? rationalBelow(gap) : radius))
  const given = choices.T1 && diagonalOf('T1', choices.T1, n, 0)
  const strengths =
    given?.map((t, i) => h3[i].multiply(squaredLengths[i]).divide(t.power(2))) ??
    found ??
    values.map((value, i) => uncoupledStrength(value, coupling.get(i, i), disk))

  const whole = adjoint(basis.inverse).multiply(Matrix.diagonal(strengths), basis.inverse)
  const Q = realWeight(whole, isExact)
  const lengths = squaredLengths.map((square) => rootOf(square, isExact))
  const t1 = given ?? strengths.map((q, i) => rootOf(h3[i].multiply(squaredLengths[i]).divide(q), isExact))
  const scales = lengths.map((length, i) => length.divide(t1[i]))
  const H2 = coupling.map((g, i, j) => {
    if (i !== j) return g.multiply(scales[i]).multiply(scales[j])
    const gap = realPart(values[i]).power(2).subtract(h4[i].power(2))
    return gap.add(realPart(g).multiply(strengths[i])).divide(h3[i])
  })
  const lowerRowSums = offCentre.map((distance, i) => distance.add(h3[i]))
  const upperRowSums = H2.toArray().map((row, i) =>
    sum([turning[i].subtract(h4[i]).add(centre), ...row].map((entry) => modulusOf(entry, isExact))),
  )
  const bound = centre.multiply(rational(-2)).subtract(radius)
  const gershgorin = allTrue([
    ...lowerRowSums.map((total) => hasSign(radius.subtract(total), [0, 1])),
    ...upperRowSums.map((total) => hasSign(bound.subtract(total), [1])),
  ])
  const weight = {
    Q,
    M: basis.vectors.map((entry, _, j) => shown(entry.divide(lengths[j]))),
    H2: H2.map(shown),
    H3: Matrix.diagonal(h3),
    H4: Matrix.diagonal(h4.map((h, i) => (turning[i].isZero() ? h : shown(h.add(turning[i]))))),
    T1: Matrix.diagonal(given ?? t1.map(shown)),
    lowerRowSums: lowerRowSums.map((total) => (total.kind === 'rational' ? total : shown(total))),
    upperRowSums: upperRowSums.map(shown),
    gershgorin,
  }
  if (recorder) noteWeight(weight, values.map(shown), recorder)
  return weight
}

function noteWeight(weight: ModalWeight, values: Scalar[], recorder: Recorder): void {
  const { Q, M, H2, H3, H4, T1, lowerRowSums, upperRowSums, gershgorin } = weight
  recorder.note('Diagonalise $A = M L M^{-1}$.', { L: Matrix.diagonal(values), M })
  recorder.note('Choose $H_3$ and $H_4$; the row sums of $[H_3 \\;\\; H_4 + \\alpha I]$ should be at most $r$.', {
    H_3: H3,
    H_4: H4,
    '': lowerRowSums,
  })
  recorder.note('Choose $T_1$; the row sums of $[H_1 - \\alpha I \\;\\; H_2]$ should be below $2 \\alpha - r$.', {
    T_1: T1,
    H_2: H2,
    '': upperRowSums,
  })
  if (!gershgorin) recorder.note('These sufficient tests do not both hold, so the poles themselves must decide.')
  recorder.note('The weight is $Q = M^{-H} T_1^{-2} H_3 M^{-1}$.', { Q })
}

function shownDecimal(x: Scalar): Scalar {
  return x.zeroTest() ? x : decimal(x, SHOWN_DIGITS)
}

function hasSign(value: Scalar, signs: readonly number[]): Truth {
  const sign = value.sign()
  return sign === null ? null : signs.includes(sign)
}

function modulusOf(x: Scalar, isExact: boolean): Scalar {
  return x.kind === 'rational' || (isExact && x.kind === 'algebraic' && (x.isReal() || realPart(x).isZero()))
    ? abs(x)
    : abs(decimal(x, WORKING_DIGITS))
}

function rationalBelow(x: Scalar): Scalar {
  return x.kind === 'rational' ? x : roundedMatrix(Matrix.vector([x.multiply(rational(99, 100))]), 3).get(0, 0)
}

/** A mode l by itself moves to Re s = -sqrt((Re l)^2 + g q). */
export function uncoupledStrength(value: Scalar, coupling: Scalar, { centre, radius }: Disk): Scalar {
  const wanted = extremum(
    [centre.power(2).subtract(realPart(value).power(2)), radius.power(2).divide(rational(100))],
    1,
  )
  return sizeOf(coupling) > 1e-24 ? wanted.divide(realPart(coupling)) : ONE
}

function realWeight(Q: Matrix, isExact: boolean): Matrix {
  const [re, im] = [Q.map(realPart), Q.map(imaginaryPart)]
  const [size, stray] = [re, im].map((part) => part.entries.reduce((most, x) => Math.max(most, sizeOf(x)), 0))
  if (isExact ? !im.isZero() : stray > 1e-6 * size)
    fail('argument', 'Q would not be real: a complex pair of modes needs the same H3 and T1, and columns of one length')
  return isExact ? re : roundedMatrix(re, WEIGHT_DIGITS)
}
