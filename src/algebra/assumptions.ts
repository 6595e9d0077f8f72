/**
 * What a computation with symbols took for granted. Every computation is synchronous, so the notes go to the innermost
 * open scope and no algorithm has to pass them along.
 */
import type { Condition } from './conditions'
import type { Scalar } from './scalar'

export interface Assumptions {
  readonly nonzero: readonly Scalar[]
  readonly conditions: readonly Condition[]
}

let notes: { nonzero: Scalar[]; conditions: Condition[] } | undefined

/** Notes that the result at hand holds only where `value` is not zero. Numbers need no note. */
export function assumeNonzero(value: Scalar): void {
  if (notes && value.kind !== 'rational' && value.symbols().length > 0) notes.nonzero.push(value.asQuotient()[0])
}

/** Notes that the result at hand holds only where these values have no vanishing denominator. */
export function assumeDefined(values: Iterable<Scalar>): void {
  if (!notes) return
  for (const value of values) if (value.kind !== 'rational') assumeNonzero(value.asQuotient()[1])
}

export function assumeCondition(condition: Condition): void {
  if (condition.truth() !== true) notes?.conditions.push(condition)
}

/** Passes on the assumptions of a value that is being used. */
export function inheritAssumptions({ nonzero, conditions }: Assumptions): void {
  notes?.nonzero.push(...nonzero)
  notes?.conditions.push(...conditions)
}

/** What the innermost scope has noted so far. */
export function notedAssumptions(): Assumptions {
  return notes ?? { nonzero: [], conditions: [] }
}

/** a / b, noting that b is not zero. */
export function divideAssuming(a: Scalar, b: Scalar): Scalar {
  assumeNonzero(b)
  return a.divide(b)
}

/** Runs `work` in a scope of its own, and returns its notes instead of passing them on. */
export function collectAssumptions<T>(work: () => T): { readonly value: T } & Assumptions {
  const outer = notes
  const inner = (notes = { nonzero: [], conditions: [] })
  try {
    return { value: work(), ...inner }
  } finally {
    notes = outer
  }
}

/** Runs a search whose choices need no record, because its result is justified afterwards by a certificate. */
export function withoutAssumptions<T>(work: () => T): T {
  return collectAssumptions(work).value
}
