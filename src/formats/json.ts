import { fail } from '../core/errors'
import { operationText } from '../linalg/elementary'
import { Tableau } from '../linalg/tableau'
import { describe, isList, isRecord, isOwnValue, mapFields } from './value'

export type Json = boolean | number | string | null | Json[] | { [name: string]: Json }

/** The one JSON form of a value, which `fromJSON` reads back. docs/json.md describes it. */
export function toJSON(value: unknown): Json {
  if (isOwnValue(value)) {
    const fields = Object.entries(value.toJSON()).filter(([name]) => name !== 'mathjs')
    return mapFields(Object.fromEntries(fields), toJSON)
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
