import type { Sign } from '../../core/truth'

export type Relation = '<' | '<=' | '==' | '!=' | '>=' | '>'

/** A set of signs, one bit for each. */
export type Signs = number

export const NEGATIVE = 1
export const NULL = 2
export const POSITIVE = 4
export const NONZERO = 5
export const ANY = 7

const RELATIONS: readonly Relation[] = ['<', '==', '<=', '>', '!=', '>=']

/** The signs of x for which `x relation 0` holds. */
export function signsOf(relation: Relation): Signs {
  return RELATIONS.indexOf(relation) + 1
}

/** For a set that is neither empty nor full. */
export function relationOf(signs: Signs): Relation {
  return RELATIONS[signs - 1]
}

export function only(sign: Sign): Signs {
  return 1 << (sign + 1)
}

/** The one sign in the set, or null. */
export function soleSign(signs: Signs): Sign | null {
  return signs === POSITIVE ? 1 : signs === NEGATIVE ? -1 : signs === NULL ? 0 : null
}

export function isSubset(inner: Signs, outer: Signs): boolean {
  return (inner & ~outer) === 0
}

/** Whether the set tells positive from negative, so that it makes sense for real values only. */
export function isInequality(signs: Signs): boolean {
  return signs !== opposite(signs)
}

/** The signs of -x. */
export function opposite(signs: Signs): Signs {
  return (signs & NULL) | (signs & NEGATIVE ? POSITIVE : 0) | (signs & POSITIVE ? NEGATIVE : 0)
}

/** The signs of x * y. */
export function productSigns(a: Signs, b: Signs): Signs {
  return (a & POSITIVE ? b : 0) | (a & NEGATIVE ? opposite(b) : 0) | (a & NULL && b ? NULL : 0)
}

/** The signs of x^exponent, for a positive exponent. */
export function powerSigns(signs: Signs, exponent: number): Signs {
  return exponent % 2 === 1 ? signs : (signs & NULL) | (signs & NONZERO ? POSITIVE : 0)
}

/** The signs of x + y. */
export function sumSigns(a: Signs, b: Signs): Signs {
  const strict = (a | b) & NONZERO
  return strict === NONZERO ? ANY : strict | (a & b & NULL)
}
