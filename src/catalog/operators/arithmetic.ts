/** The arithmetic operators, with MATLAB's meaning except that a scalar is never added to a matrix. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { assumeNonzero, divideAssuming } from '../../algebra/assumptions'
import { raise } from '../../algebra/functions'
import { ONE, Rational, rational } from '../../algebra/rational'
import { Scalar } from '../../algebra/scalar'
import { fromBlocks } from '../../linalg/blocks'
import { inverse, solveNonsingular, trySolve } from '../../linalg/echelon'
import { adjoint } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { describe, inAnyOrder, isInAnyOrder, isList, type Value } from '../../formats/value'
import type { ArithmeticOperator } from '../../syntax/tree'
import { asMatrix, asScalar, asWholeNumber, tryScalar } from './convert'

export function applyOperator(operator: ArithmeticOperator, left: Value, right: Value): Value {
  if (isList(left) && tryScalar(right)) return mapList(left, (item) => applyOperator(operator, item, right))
  if (isList(right) && tryScalar(left)) return mapList(right, (item) => applyOperator(operator, left, item))
  const [a, b] = [operand(left, operator), operand(right, operator)]
  if (a instanceof Scalar && b instanceof Scalar) return onScalars(operator, a, b)
  return onMatrices(operator, asMatrix(a), asMatrix(b))
}

function operand(value: Value, operator: string): Scalar | Matrix {
  if (value instanceof Matrix) return value
  return (
    tryScalar(value) ??
    fail('argument', `${operator} needs numbers, expressions or matrices, but one side is ${describe(value)}`)
  )
}

function mapList(list: readonly Value[], change: (item: Value) => Value): Value {
  return isInAnyOrder(list) ? inAnyOrder(list.map(change)) : list.map(change)
}

function onScalars(operator: ArithmeticOperator, a: Scalar, b: Scalar): Scalar {
  switch (operator) {
    case '+':
      return a.add(b)
    case '-':
      return a.subtract(b)
    case '*':
    case '.*':
      return a.multiply(b)
    case '/':
    case './':
      return divideAssuming(a, b)
    case '\\':
      return divideAssuming(b, a)
    case '^':
    case '.^':
      if (b.sign() === -1) assumeNonzero(a)
      return raise(a, b)
  }
}

function onMatrices(operator: ArithmeticOperator, A: Matrix, B: Matrix): Matrix {
  const [a, b] = [tryScalar(A), tryScalar(B)]
  if (a && b) return asMatrix(onScalars(operator, a, b))
  switch (operator) {
    case '+':
    case '-':
      if (a ?? b) {
        const { rows, columns } = a ? B : A
        const fix = rows === columns ? `eye(${rows}) or ones(${rows})` : `ones(${rows}, ${columns})`
        fail(
          'shape',
          `a scalar and a ${rows} by ${columns} matrix cannot be added or subtracted; multiply the scalar by ${fix}`,
        )
      }
      return operator === '+' ? A.add(B) : A.subtract(B)
    case '*':
      return a ? B.scale(a) : b ? A.scale(b) : A.multiply(B)
    case '/':
      if (a) fail('shape', `a scalar cannot be divided by a ${B.shapeText()} matrix; use inv, or ./ for the entries`)
      return b ? A.scale(divideAssuming(ONE, b)) : leftDivide(B.transpose(), A.transpose()).transpose()
    case '\\':
      return a ? B.scale(divideAssuming(ONE, a)) : leftDivide(A, B)
    case '^':
      if (!b) fail('argument', 'a matrix cannot be an exponent; use expm')
      return matrixPower(A, asWholeNumber(b))
    default:
      return entrywise(A, B, (x, y) => onScalars(operator, x, y))
  }
}

function leftDivide(A: Matrix, B: Matrix): Matrix {
  if (A.isSquare() && A.rows === B.rows) {
    return (
      solveNonsingular(A, B) ??
      fail('undefined', 'the matrix to divide by is singular; linsolve gives one solution if there is any')
    )
  }
  return trySolve(A, B) ?? fail('undefined', 'the linear equations have no solution; pinv gives the least-squares one')
}

function matrixPower(M: Matrix, exponent: number): Matrix {
  return exponent < 0 ? inverse(M).power(-exponent) : M.power(exponent)
}

/** Combines entries in the same place; a 1 by 1 matrix meets every entry of the other. */
export function entrywise(A: Matrix, B: Matrix, combine: (a: Scalar, b: Scalar) => Scalar): Matrix {
  const [a, b] = [tryScalar(A), tryScalar(B)]
  if (a) return B.map((entry) => combine(a, entry))
  if (b) return A.map((entry) => combine(entry, b))
  if (!A.hasShapeOf(B)) fail('shape', `a ${A.shapeText()} and a ${B.shapeText()} matrix do not match entry by entry`)
  return A.map((entry, i, j) => combine(entry, B.get(i, j)))
}

export function negate(value: Value): Value {
  return value === Infinity || value === -Infinity ? -value : applyOperator('*', ONE.negate(), value)
}

export function transposed(value: Value, conjugate: boolean): Value {
  if (value instanceof Scalar) return conjugate ? value.conjugate() : value
  return conjugate ? adjoint(asMatrix(value)) : asMatrix(value).transpose()
}

/** A matrix from rows of scalars and blocks. `[]` stands for nothing. */
export function concatenate(rows: readonly (readonly Value[])[]): Matrix {
  if (rows.every((row) => row.every((entry) => entry instanceof Scalar))) {
    const ragged = rows.findIndex((row) => row.length !== rows[0].length)
    if (ragged >= 0)
      fail('shape', `row ${ragged + 1} has ${rows[ragged].length} entries, but row 1 has ${rows[0].length}`)
    return Matrix.fromRows(rows)
  }
  const blocks = rows.map((row) => row.map(asMatrix).filter((block) => block.rows + block.columns > 0))
  return fromBlocks(blocks.filter((row) => row.length > 0))
}

/** The row from, from + step, ..., as far as `to`. */
export function progression(from: Value, step: Value, to: Value): Matrix {
  const [first, stride, last] = [from, step, to].map(asScalar)
  if (!(first instanceof Rational && stride instanceof Rational && last instanceof Rational) || stride.isZero()) {
    return fail('argument', 'a range needs rational ends and a step that is not zero')
  }
  const count = Math.max(0, Number(last.subtract(first).divide(stride).floor()) + 1)
  enforceLimit('dimension', count)
  return Matrix.of(
    1,
    count,
    range(count).map((k) => first.add(stride.multiply(rational(k)))),
  )
}
