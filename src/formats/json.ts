import { fail } from '../core/errors'
import { Approximate } from '../algebra/approximate'
import { ApproximateFunction } from '../algebra/approximate-function'
import { Condition } from '../algebra/conditions'
import { Scalar } from '../algebra/scalar'
import { operationText } from '../linalg/elementary'
import { Matrix } from '../linalg/matrix'
import { Tableau } from '../linalg/tableau'
import { Region } from '../spectrum/region'
import { Model } from '../systems/model'
import { describe, isList, isRecord, mapFields } from './value'

export type Json = boolean | number | string | null | Json[] | { [name: string]: Json }

/** The one JSON form of a value, which `fromJSON` reads back. docs/json.md describes it. */
export function toJSON(value: unknown): Json {
  if (value instanceof Approximate) return { type: 'approx', value: value.valueText(), error: value.errorText() }
  if (value instanceof ApproximateFunction)
    return { type: 'approx', value: value.toString().slice(1), error: 'unknown' }
  if (value instanceof Scalar) return { type: 'exact', text: value.toString() }
  if (value instanceof Matrix) {
    const rows = value
      .toArray()
      .map((row) => row.map((entry) => (entry.kind === 'approximate' ? toJSON(entry) : entry.toString())))
    return { type: 'matrix', size: [value.rows, value.columns], rows }
  }
  if (value instanceof Condition) return { type: 'condition', text: value.toString() }
  if (value instanceof Region) return { type: 'region', text: value.toString() }
  if (value instanceof Model) {
    const stated = Object.entries(value.toArguments()).filter(([, argument]) => argument !== null)
    return { type: value.type, ...mapFields(Object.fromEntries(stated), toJSON) }
  }
  if (value instanceof Tableau) {
    return toJSON({
      matrix: value.matrix,
      widths: value.widths,
      operations: value.operations.map((step) => operationText(step)),
    })
  }
  if (isList(value)) return value.map(toJSON)
  if (isRecord(value)) return mapFields(value, toJSON)
  if (value === Infinity || value === -Infinity) return { type: 'exact', text: value > 0 ? 'inf' : '-inf' }
  if (value === null || typeof value === 'boolean' || typeof value === 'string' || Number.isFinite(value))
    return value as Json
  return fail('argument', `${describe(value)} has no JSON form`)
}
