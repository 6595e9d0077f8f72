/** What results rest on: how that is shown, how it follows a value around, and what `subs` makes of it. */
import { distinctBy } from '../core/arrays'
import { attempt, fail } from '../core/errors'
import type { Assumptions } from '../algebra/assumptions'
import { type Condition, signCondition, simplify } from '../algebra/conditions'
import { currentGiven } from '../algebra/conditions/given'
import { symbolicFactors } from '../algebra/factors'
import { copyOfScalar, Scalar, type Substitution } from '../algebra/scalar'
import { isReservedSymbol } from '../algebra/symbols'
import { Matrix } from '../linalg/matrix'
import { Model } from '../systems/model'
import { inAnyOrder, isInAnyOrder, isList, isRecord, mapFields, type Value } from '../formats/value'
import { vanishing } from './operators/comparison'

/** The same assumptions, as distinct irreducible factors and distinct conditions. */
export function distinctAssumptions({ nonzero, conditions }: Assumptions): Assumptions {
  return { nonzero: symbolicFactors(nonzero), conditions: distinctBy(conditions, String) }
}

/** The conditions to show: those that restrict the parameters beyond what the user has assumed. */
export function statedAssumptions({ nonzero, conditions }: Assumptions): Condition[] {
  const notZero = (factor: Scalar): Condition =>
    factor.symbols().some(isReservedSymbol) ? vanishing(factor).not() : signCondition(factor, '!=')
  const stated = [...nonzero.map(notZero), ...conditions].flatMap((condition) => {
    const truth = simplify(condition, currentGiven()).truth()
    if (truth === false)
      fail(
        'assumption',
        `this needs ${condition.toString()}, which the assumptions rule out; put the value in with subs`,
      )
    return truth === true ? [] : [condition]
  })
  return distinctBy(stated, String)
}

/**
 * The assumptions once symbols have values; fails if one is broken. A function of s, z or t that `kept` names may be
 * evaluated wherever it is defined, whatever was cancelled on the way to it.
 */
export function substituteAssumptions(
  { nonzero, conditions }: Assumptions,
  values: Substitution,
  kept: readonly string[],
): Assumptions {
  const refuse = (text: string): never => {
    const where = [...values].map(([name, value]) => `${name} = ${value.toString()}`).join(', ')
    return fail(
      'assumption',
      `the value was computed assuming ${text}, which fails at ${where}; put the values in first, then compute`,
    )
  }
  const parameters = new Map([...values].filter(([name]) => !isReservedSymbol(name) || !kept.includes(name)))
  return {
    nonzero: symbolicFactors(nonzero).flatMap((factor) => {
      const rest = attempt(['undefined'], () => factor.substitute(parameters))
      if (!rest || rest.zeroTest() === true) return refuse(`${factor.toString()} != 0`)
      return rest.symbols().some((name) => values.has(name) && !parameters.has(name)) ? [] : [rest]
    }),
    conditions: conditions.map((condition) => {
      const rest = attempt(['undefined', 'argument'], () => condition.substitute(values))
      return !rest || rest.truth() === false ? refuse(condition.toString()) : rest
    }),
  }
}

/** In a worksheet, variables hold their assumptions. For JavaScript callers the values themselves do, here. */
const attached = /* @__PURE__ */ new WeakMap<object, Assumptions>()

/** A copy of the value that carries the assumptions, in each of its parts too. */
export function attachAssumptions(value: Value, assumptions: Assumptions): Value {
  if (typeof value !== 'object' || value === null || assumptions.nonzero.length + assumptions.conditions.length === 0)
    return value
  const copy = copyOf(value, (part) => attachAssumptions(part, assumptions))
  if (copy) attached.set(copy, assumptions)
  return copy ?? value
}

function copyOf(value: Value & object, copyPart: (part: Value) => Value): (Value & object) | undefined {
  if (isList(value)) return isInAnyOrder(value) ? inAnyOrder(value.map(copyPart)) : value.map(copyPart)
  if (isRecord(value)) return mapFields(value, copyPart)
  if (value instanceof Scalar) return copyOfScalar(value)
  if (value instanceof Matrix) return value.map((entry) => entry)
  if (!(value instanceof Model)) return undefined
  const copy = value.map((entry) => entry)
  return Object.assign(copy, mapFields(copy.toArguments(), copyPart))
}

/** The assumptions that the values inside some arguments carry. */
export function attachedAssumptions(
  raw: unknown,
  found = new Set<Assumptions>(),
  seen = new Set<object>(),
): Set<Assumptions> {
  if (typeof raw !== 'object' || raw === null || seen.has(raw)) return found
  const own = attached.get(raw)
  if (own) return found.add(own)
  if (!isList(raw) && !isRecord(raw)) return found
  seen.add(raw)
  for (const part of Object.values(raw)) attachedAssumptions(part, found, seen)
  return found
}
