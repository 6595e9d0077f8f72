/** Keeps a worksheet from passing the limits step by step, as `x = x*x` or `x = {x, x}` would on every line. */
import { Rational } from '../algebra/rational'
import { enforceLimit, LIMITS } from '../core/limits'
import { isList, type List, type Value } from '../formats/value'
import { Matrix } from '../linalg/matrix'

const MOST_BITS = /* @__PURE__ */ Math.ceil(LIMITS.digits.most * Math.log2(10))

/** Cheap for a short number, which the conversion leaves as it is. */
function isTooLong(integer: bigint): boolean {
  return BigInt.asIntN(MOST_BITS + 1, integer) !== integer
}

export function withinDigits(value: Value): Value {
  const integers = value instanceof Matrix ? value.integers : undefined
  const parts = value instanceof Rational ? [value.numerator, value.denominator] : (integers?.entries ?? [])
  if (parts.some(isTooLong) || isTooLong(integers?.denominator ?? 1n)) enforceLimit('digits', Infinity)
  return value
}

const measures = /* @__PURE__ */ new WeakMap<List, { depth: number; items: number }>()

export function withinListLimits(list: List): List {
  const measure = { depth: 1, items: list.length }
  for (const item of list) {
    const { depth, items } = (isList(item) && measures.get(item)) || { depth: 0, items: 0 }
    measure.depth = Math.max(measure.depth, depth + 1)
    measure.items += items
  }
  enforceLimit('nesting', measure.depth)
  enforceLimit('items', measure.items)
  measures.set(list, measure)
  return list
}
