import { type Fields, isList, type Value } from '../formats/value'

/** The fields worth showing: not those that are absent, nor an empty list of assumptions. */
export function shownFields(fields: Fields): [name: string, value: Value][] {
  return Object.entries(fields).filter(([name, value]) => {
    if (name === 'assumptions') return !isList(value) || value.length > 0
    if (name === 'when' && fields.holds !== null) return false
    return value !== null || name === 'holds'
  })
}
