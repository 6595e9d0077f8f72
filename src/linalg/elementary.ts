/** Elementary row (L) and column (R) operations. */
import { fail } from '../core/errors'
import { assumeNonzero } from '../algebra/assumptions'
import { type Expression, expressionText } from '../algebra/expression'
import type { Scalar } from '../algebra/scalar'
import { Matrix } from './matrix'

export type Side = 'L' | 'R'

/** Rows and columns count from 0 here, and from 1 in the notation. */
export type Operation =
  /** L[i*c]: multiply row i by c. */
  | { readonly side: Side; readonly kind: 'scale'; readonly target: number; readonly factor: Scalar }
  /** L[i+j*c]: add row j, times c, to row i. */
  | {
      readonly side: Side
      readonly kind: 'add'
      readonly target: number
      readonly source: number
      readonly factor: Scalar
    }
  /** L[i,j]: exchange rows i and j. */
  | { readonly side: Side; readonly kind: 'swap'; readonly target: number; readonly source: number }

/** The notation `L[3+1*(-2)]`, with a choice of how to write the multiplication and the factor. */
export function operationText(
  operation: Operation,
  times = '*',
  write: (factor: Expression) => string = expressionText,
): string {
  const start = `${operation.side}[${operation.target + 1}`
  if (operation.kind === 'swap') return `${start},${operation.source + 1}]`
  const factor = operation.factor.toExpression()
  const written = factor.kind === 'number' || factor.kind === 'name' ? write(factor) : `(${write(factor)})`
  return `${start}${operation.kind === 'add' ? `+${operation.source + 1}` : ''}${times}${written}]`
}

export function applyOperations(matrix: Matrix, operations: readonly Operation[]): Matrix {
  return operations.reduce(applyOperation, matrix)
}

function applyOperation(matrix: Matrix, operation: Operation): Matrix {
  const isRow = operation.side === 'L'
  const oriented = isRow ? matrix : matrix.transpose()
  validate(operation, oriented.rows)
  const lines = oriented.toArray()
  const { target } = operation
  if (operation.kind === 'swap') [lines[target], lines[operation.source]] = [lines[operation.source], lines[target]]
  else if (operation.kind === 'scale') lines[target] = lines[target].map((entry) => entry.multiply(operation.factor))
  else lines[target] = lines[target].map((entry, k) => entry.add(lines[operation.source][k].multiply(operation.factor)))
  const result = Matrix.fromRows(lines, oriented.columns)
  return isRow ? result : result.transpose()
}

function validate(operation: Operation, count: number): void {
  const line = operation.side === 'L' ? 'row' : 'column'
  const named = operation.kind === 'scale' ? [operation.target] : [operation.target, operation.source]
  const outside = named.find((index) => index < 0 || index >= count)
  if (outside !== undefined) {
    fail('shape', `${operationText(operation)} names ${line} ${outside + 1}, but the matrix has ${line}s 1 to ${count}`)
  }
  if (operation.kind === 'add' && operation.source === operation.target) {
    fail('argument', `${operationText(operation)} adds a ${line} to itself, which is not an elementary operation`)
  }
  if (operation.kind !== 'scale') return
  if (operation.factor.isZero()) fail('argument', `${operationText(operation)} multiplies a ${line} by zero`)
  assumeNonzero(operation.factor)
}

export interface Multipliers {
  /** M after the operations. */
  result: Matrix
  /** The product of the row operations. */
  left: Matrix
  /** The product of the column operations. */
  right: Matrix
}

/** The result of the operations, and the multipliers with left * M * right = result. */
export function withMultipliers(M: Matrix, operations: readonly Operation[]): Multipliers {
  const multiplier = (side: Side, size: number): Matrix =>
    applyOperations(
      Matrix.identity(size),
      operations.filter((operation) => operation.side === side),
    )
  return { result: applyOperations(M, operations), left: multiplier('L', M.rows), right: multiplier('R', M.columns) }
}
