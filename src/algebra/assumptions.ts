/**
 * What a computation with symbols took to be nonzero. Every computation is synchronous, so the notes go to the
 * innermost open scope and no algorithm has to pass them along.
 */
import type { Scalar } from './scalar'

let notes: Scalar[] | undefined

/** Notes that the result at hand holds only where `value` is not zero. Numbers need no note. */
export function assumeNonzero(value: Scalar): void {
  if (notes && value.kind !== 'rational' && value.symbols().length > 0) notes.push(value.asQuotient()[0])
}

/** Notes that the result at hand holds only where these values have no vanishing denominator. */
export function assumeDefined(values: Iterable<Scalar>): void {
  if (!notes) return
  for (const value of values) if (value.kind !== 'rational') assumeNonzero(value.asQuotient()[1])
}

/** a / b, noting that b is not zero. */
export function divideAssuming(a: Scalar, b: Scalar): Scalar {
  assumeNonzero(b)
  return a.divide(b)
}

/** Runs `work` in a scope of its own, and returns its notes instead of passing them on. */
export function collectAssumptions<T>(work: () => T): { value: T; nonzero: Scalar[] } {
  const outer = notes
  const nonzero: Scalar[] = (notes = [])
  try {
    return { value: work(), nonzero }
  } finally {
    notes = outer
  }
}

/** Runs a search whose choices need no record, because its result is justified afterwards by a certificate. */
export function withoutAssumptions<T>(work: () => T): T {
  return collectAssumptions(work).value
}
