/** Determinants and characteristic polynomials. They are polynomial in the entries, so they assume nothing. */
import { range } from '../core/arrays'
import { ONE, Rational, rational } from '../algebra/rational'
import { RationalFunction, symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { add, clearDenominators, fromScalar, multiply, scale, toScalar, type Univariate } from '../algebra/univariate'
import { beside } from './blocks'
import { cramersRule } from './cramer'
import { integerRows, suitsModularKernels } from './dispatch'
import { POLYNOMIALS, SCALARS, withClearedRows } from './domain'
import { rank } from './echelon'
import { isApproximate } from './enclosures'
import { divisionFreeCharacteristic, eliminate } from './fraction-free'
import { Matrix, requireSquare } from './matrix'
import { modularCharacteristicPolynomial, modularDeterminant, modularPencilDeterminant } from './modular'

export function determinant(matrix: Matrix): Scalar {
  requireSquare(matrix, 'a determinant')
  if (suitsModularKernels(matrix)) {
    const { integers, factors } = integerRows(matrix)
    return Rational.of(modularDeterminant(integers), integerProduct(factors))
  }
  const pencil = asRationalPencil(matrix)
  if (pencil) return toScalar(pencilDeterminant(pencil.E, pencil.A), pencil.variable)
  return smallDeterminant(matrix)
}

function smallDeterminant(matrix: Matrix): Scalar {
  const expanded = cramersRule(matrix)
  return expanded ? RationalFunction.of(expanded.determinant).divide(expanded.scale()) : fractionFreeDeterminant(matrix)
}

export function fractionFreeDeterminant(matrix: Matrix): Scalar {
  if (matrix.entries.some((entry) => entry.kind !== 'rational' && entry.kind !== 'rationalFunction')) {
    // Without divisions there are no pivots, whose zero tests might be slow or undecidable here.
    return divisionFreeCharacteristic(SCALARS, matrix.negate().toArray()).at(-1)!
  }
  return withClearedRows(matrix, (domain, rows, rowScale) => {
    const { pivots, minor, odd } = eliminate(domain, rows, { width: matrix.columns, anyColumn: true, reduce: false })
    const signed = pivots.length < matrix.rows ? domain.zero : odd ? domain.negate(minor) : minor
    return domain.quotient(signed, domain.one).divide(rowScale())
  })
}

/** The matrix as variable * E - A, if it is that for E and A that suit the modular kernels. */
function asRationalPencil(matrix: Matrix): { E: Matrix; A: Matrix; variable: string } | undefined {
  const [variable, another] = matrix.symbols()
  if (variable === undefined || another !== undefined) return undefined
  const E = matrix.map((entry) => entry.derivative(variable))
  if (!suitsModularKernels(E)) return undefined
  const A = E.scale(symbol(variable)).subtract(matrix)
  return A.integers && { E, A, variable }
}

/** det(sI - M). */
export function characteristicPolynomial(matrix: Matrix): Univariate {
  requireSquare(matrix, 'a characteristic polynomial')
  if (!suitsModularKernels(matrix)) return fractionFreeCharacteristicPolynomial(matrix)
  const integers = matrix.integers!
  return modularCharacteristicPolynomial(integers).map((c, k) =>
    Rational.of(c, integers.denominator ** BigInt(matrix.rows - k)),
  )
}

export function fractionFreeCharacteristicPolynomial(matrix: Matrix): Univariate {
  const cleared = clearDenominators(matrix.entries)
  if (!cleared) return divisionFreeCharacteristic(SCALARS, matrix.toArray()).reverse()
  const rows = range(matrix.rows).map((i) => cleared.numerators.slice(i * matrix.rows, (i + 1) * matrix.rows))
  const unit = RationalFunction.of(1n, cleared.denominator)
  const descending = divisionFreeCharacteristic(POLYNOMIALS, rows)
  return descending.map((c, k) => RationalFunction.of(c).multiply(unit.power(k))).reverse()
}

/** det(sE - A), not made monic; zero for a singular pencil. */
export function pencilDeterminant(E: Matrix, A: Matrix): Univariate {
  requireSquare(A, 'det(sE - A)')
  if (E.isIdentity()) return characteristicPolynomial(A)
  const both = beside(E, A)
  if (isApproximate(both)) return interpolatedDeterminant(E, A)
  if (!suitsModularKernels(both)) {
    return fromScalar(smallDeterminant(E.scale(symbol(INDETERMINATE)).subtract(A)), INDETERMINATE)
  }
  const { integers, factors } = integerRows(both)
  const scaled = Matrix.ofIntegers(integers)
  const [left, right] = [scaled.sliceColumns(0, A.rows), scaled.sliceColumns(A.rows)]
  const coefficients = modularPencilDeterminant(left.integers!, right.integers!).map((c) => Rational.of(c))
  return scale(coefficients, Rational.of(1n, integerProduct(factors)))
}

/** Approximate entries do not mix with a symbol, so the polynomial comes from its values at 0, 1, ..., rank E by Newton's formula. */
function interpolatedDeterminant(E: Matrix, A: Matrix): Univariate {
  const values = range(rank(E) + 1).map((k) => determinant(E.scale(rational(k)).subtract(A)))
  for (const order of range(1, values.length))
    for (let k = values.length - 1; k >= order; k--)
      values[k] = values[k].subtract(values[k - 1]).divide(rational(order))
  return values.reduceRight<Univariate>((p, value, k) => add(multiply(p, [rational(-k), ONE]), [value]), [])
}

/** A name that no symbol of the entries can have. */
const INDETERMINATE = '#s'

function integerProduct(factors: readonly bigint[]): bigint {
  return factors.reduce((total, factor) => total * factor, 1n)
}

/** p(M), by Horner's rule. With `left`, it is left * p(M), at the cost of that many rows only. */
export function polynomialAt(p: Univariate, matrix: Matrix, left = Matrix.identity(matrix.rows)): Matrix {
  return p.reduceRight((total, c) => total.multiply(matrix).add(left.scale(c)), Matrix.zeros(left.rows, matrix.rows))
}
