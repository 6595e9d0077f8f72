import { fail } from './errors'

/** Bounds that turn an accidental enormity into a prompt refusal. All lie well above real use. */
export const LIMITS = {
  worksheet: { most: 10_000_000, of: 'characters in a worksheet' },
  file: { most: 50_000_000, of: 'bytes in a file' },
  inflated: { most: 250_000_000, of: 'bytes of inflated data' },
  nesting: { most: 200, of: 'levels of nesting' },
  dimension: { most: 5000, of: 'rows or columns' },
  items: { most: 1_000_000, of: 'items in a list and the lists inside it' },
  degree: { most: 10_000, of: 'for the degree of a polynomial' },
  terms: { most: 1_000_000, of: 'terms in a power of a polynomial' },
  digits: { most: 1_000_000, of: 'digits in a number' },
  decimals: { most: 10_000, of: 'digits of an approximate value' },
  closedTerms: { most: 100_000, of: 'terms in a product of closed forms' },
  horizon: { most: 10_000, of: 'steps or lags' },
} as const

export function enforceLimit(limit: keyof typeof LIMITS, needed: number): void {
  const { most, of } = LIMITS[limit]
  if (needed > most) fail('limit', `this passes the limit of ${most} ${of}`)
}
