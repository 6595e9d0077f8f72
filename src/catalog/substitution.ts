import { fail } from '../core/errors'
import { type Assumptions, inheritAssumptions, assumeDefined } from '../algebra/assumptions'
import { simplify } from '../algebra/conditions'
import { currentGiven } from '../algebra/conditions/given'
import type { Substitution } from '../algebra/scalar'
import {
  type Fields,
  inAnyOrder,
  isInAnyOrder,
  isList,
  isRecord,
  isVerdict,
  mapFields,
  symbolsIn,
  type Value,
} from '../formats/value'
import { constantNamed } from './evaluate'
import { substituteAssumptions } from './premises'
import { isReservedSymbol } from '../algebra/symbols'

/** Gives symbols values, after checking them against what the value and the user assumed. */
export function substituteValue(value: Value, values: Substitution, { nonzero, conditions }: Assumptions): Value {
  const constant = [...values.keys()].find((name) => !isReservedSymbol(name) && constantNamed(name) !== undefined)
  if (constant) fail('argument', `${constant} is a constant, not a symbol`)
  const given = currentGiven()
  const bearsOnGiven = given.symbols().some((name) => values.has(name))
  const assumed = { nonzero, conditions: bearsOnGiven ? [...conditions, given] : conditions }
  inheritAssumptions(substituteAssumptions(assumed, values, symbolsIn(value)))
  const result = substituted(value, values)
  assumeDefined(values.values())
  return result
}

function substituted(value: Value, values: Substitution): Value {
  if (typeof value !== 'object' || value === null) return value
  if (isList(value)) {
    const items = value.map((item) => substituted(item, values))
    return isInAnyOrder(value) ? inAnyOrder(items) : items
  }
  if (!isRecord(value)) return value.substitute(values)
  const record = mapFields(value, (field) => substituted(field, values))
  if (!isVerdict(record) || record.holds !== null || !record.when) return record
  const when = simplify(record.when, currentGiven())
  const holds = when.truth()
  const reason =
    holds === null ? `it holds when ${when.toString()}` : `the condition ${holds ? 'holds' : 'fails'} at these values`
  return { ...(record as Fields), holds, when, reason }
}
