/** Reading a value as a scalar, a matrix or a truth. A 1 by 1 matrix and a scalar stand for each other. */
import { fail } from '../../core/errors'
import { Condition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { asInteger, rational } from '../../algebra/rational'
import { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { describe, isList, isVerdict, type Value } from '../../formats/value'

export function tryScalar(value: Value): Scalar | undefined {
  if (value instanceof Scalar) return value
  if (typeof value === 'number') return Number.isInteger(value) ? rational(value) : undefined
  return value instanceof Matrix && value.rows === 1 && value.columns === 1 ? value.get(0, 0) : undefined
}

export function asScalar(value: Value): Scalar {
  return tryScalar(value) ?? fail('argument', `a number or an expression is needed, but this is ${describe(value)}`)
}

/** A list of scalars reads as a row. */
export function tryMatrix(value: Value): Matrix | undefined {
  if (value instanceof Matrix) return value
  const entries = (isList(value) ? value : [value]).map(tryScalar)
  if (!entries.every((entry) => entry !== undefined)) return undefined
  return Matrix.of(Math.min(1, entries.length), entries.length, entries)
}

export function asMatrix(value: Value): Matrix {
  return tryMatrix(value) ?? fail('argument', `a matrix is needed, but this is ${describe(value)}`)
}

export function asWholeNumber(value: Value): number {
  const scalar = tryScalar(value)
  return (scalar && asInteger(scalar)) ?? fail('argument', `a whole number is needed, but this is ${describe(value)}`)
}

/** The items of a list, the entries of a vector, or a lone scalar. */
export function tryItems(value: Value): readonly Value[] | undefined {
  if (isList(value)) return value
  const matrix = tryMatrix(value)
  return matrix && Math.min(matrix.rows, matrix.columns) <= 1 ? matrix.entries : undefined
}

export function tryCondition(value: Value): Condition | undefined {
  if (value instanceof Condition) return value
  if (typeof value === 'boolean') return Condition.of(value)
  if (value === null) return Condition.undecided('the value is null')
  return isVerdict(value) ? (value.when ?? Condition.undecided(value.reason.replace(/^undecided: /, ''))) : undefined
}

export function asCondition(value: Value): Condition {
  return (
    tryCondition(value) ??
    fail('argument', `a truth value, a condition or a verdict is needed, but this is ${describe(value)}`)
  )
}

/** A condition as a value: true or false where the assumptions settle it. */
export function truthValue(condition: Condition): boolean | Condition {
  const simplified = condition.truth() === null ? simplify(condition, currentGiven()) : condition
  return simplified.truth() ?? simplified
}
