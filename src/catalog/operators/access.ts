/** Indices, which count from 1, and fields. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { Matrix } from '../../linalg/matrix'
import { describe, fieldsOf, isList, type Value } from '../../formats/value'
import { didYouMean } from '../suggest'
import { asMatrix, asWholeNumber, tryMatrix } from './convert'

/** How far each of `count` indices may go in the target. */
export function extents(target: Value, count: number): number[] {
  if (isList(target)) return count === 1 ? [target.length] : fail('shape', 'a list takes one index')
  const matrix = tryMatrix(target) ?? fail('argument', `${describe(target)} cannot be indexed`)
  if (count === 2) return [matrix.rows, matrix.columns]
  if (count === 1 && Math.min(matrix.rows, matrix.columns) <= 1) return [matrix.rows * matrix.columns]
  return fail('shape', `a ${matrix.shapeText()} matrix takes two indices: M[row, column]`)
}

/** An index is a whole number, a vector of them, or undefined for all. */
export function indexInto(target: Value, indices: readonly (Value | undefined)[]): Value {
  const places = extents(target, indices.length).map((extent, k) => positions(indices[k], extent))
  const isSingle = indices.every((index) => index !== undefined && !(index instanceof Matrix) && !isList(index))
  if (isList(target)) return isSingle ? target[places[0][0]] : places[0].map((place) => target[place])
  const matrix = asMatrix(target)
  const [rows, columns] =
    places.length === 2 ? places : matrix.rows === 1 ? [[0], places[0]] : [places[0], range(matrix.columns)]
  return isSingle ? matrix.get(rows[0], columns[0]) : matrix.select(rows, columns)
}

function positions(index: Value | undefined, extent: number): number[] {
  if (index === undefined) return range(extent)
  return asMatrix(index)
    .entries.map(asWholeNumber)
    .map((place) => {
      if (place < 1 || place > extent) fail('shape', `the index ${place} is outside 1 to ${extent}`)
      return place - 1
    })
}

export function fieldOf(target: Value, name: string): Value {
  const fields = fieldsOf(target) ?? fail('argument', `${describe(target)} has no fields`)
  if (Object.hasOwn(fields, name)) return fields[name]
  if (typeof fields.status === 'string' && fields.status !== 'solved') {
    return fail('undefined', `there is no ${name}: the design is "${fields.status}" because ${fields.reason as string}`)
  }
  const names = Object.keys(fields)
  return fail('name', `there is no field ${name}${didYouMean(name, names) || `; the fields are ${names.join(', ')}`}`)
}
