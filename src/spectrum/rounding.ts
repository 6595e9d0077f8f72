/** Exact matrices from floating-point ones, and short matrices from long ones. */
import { Approximate } from '../algebra/approximate'
import { decimalExponent } from '../algebra/decimal-text'
import { bitLength, absolute } from '../algebra/integers'
import { Box } from '../algebra/intervals/box'
import { refine } from '../algebra/intervals/refine'
import { Rational, rationalOfDouble } from '../algebra/rational'
import { toSignificant } from '../algebra/rounding'
import { fail } from '../core/errors'
import { Matrix } from '../linalg/matrix'
import type { FloatMatrix } from '../numeric/float-matrix'

/** The exact binary values of finite doubles. */
export function fromFloatMatrix({ rows, columns, data }: FloatMatrix): Matrix {
  return Matrix.of(rows, columns, Array.from(data, rationalOfDouble))
}

/** The largest absolute value in a matrix of rationals. */
export function largestEntry(M: Matrix): Rational {
  const { entries, denominator } = M.integers!
  return Rational.of(
    entries.map(absolute).reduce((most, entry) => (entry > most ? entry : most), 0n),
    denominator,
  )
}

/** About log2 of the largest entry of a matrix of rationals; -Infinity for zero. */
export function binaryExponent(M: Matrix): number {
  const { numerator, denominator } = largestEntry(M)
  return numerator === 0n ? -Infinity : bitLength(numerator) - bitLength(denominator)
}

/** A matrix of rationals, cut to so many bits of its largest entry. */
export function toBits(M: Matrix, bits: number): Matrix {
  const { rows, columns, entries, denominator } = M.integers!
  const shift = M.isZero() ? 0n : BigInt(Math.max(0, bits - binaryExponent(M)))
  return Matrix.ofIntegers({ rows, columns, entries: entries.map((x) => (x << shift) / denominator) }, 1n << shift)
}

/** Real numbers as rationals, good to so many bits where they are not rational already. */
export function rationalized(M: Matrix, bits: number): Matrix {
  if (M.integers) return M
  return M.map((entry) => {
    if (entry instanceof Rational) return entry
    const box = entry instanceof Approximate ? entry.box : refine(entry, bits, (near) => near.accuracy() >= bits)
    return box?.re.centre() ?? fail('undecided', `${entry.toString()} cannot be told from zero`)
  })
}

/**
 * Short rationals that agree with each entry to so many significant digits. Whatever lies more than `span` digits below the
 * largest entry is taken for noise and dropped.
 */
export function roundedMatrix(M: Matrix | FloatMatrix, digits: number, span = 15): Matrix {
  const exact = M instanceof Matrix ? rationalized(M, 4 * Math.max(digits, span) + 16) : fromFloatMatrix(M)
  const lowestPlace = decimalExponent(largestEntry(exact)) + 1 - span
  return exact.map((entry) => toSignificant(entry as Rational, digits, lowestPlace))
}

/** Rationals that are good to so many bits of the largest one, as approximate values showing at most `digits` digits. */
export function approximateMatrix(M: Matrix, bits: number, digits: number): Matrix {
  const noise = binaryExponent(M) - bits
  if (noise === -Infinity) return M
  return M.map((entry) => {
    const isNoise = binaryExponent(Matrix.vector([entry])) < noise + 4 * digits
    const box = Box.rational(entry as Rational, bits + 32).widen(noise)
    return Approximate.of(box, isNoise ? undefined : digits)
  })
}
