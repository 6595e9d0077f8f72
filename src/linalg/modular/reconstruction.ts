import { absolute, bitLength } from '../../algebra/integers'
import type { ChineseRemainders } from './remainders'

export interface Fractions {
  readonly numerators: readonly bigint[]
  /** Positive. */
  readonly denominator: bigint
}

/** A number this much shorter than it could be is rarely so by chance, and is worth checking. */
export const SURPRISE_BITS = 8

/**
 * Fractions congruent to value(0), ..., value(count - 1), with numerators and common denominator well below the
 * square root of the modulus, or undefined at the first value that does not fit. A guess: the caller must prove it.
 */
export function reconstructFractions(
  remainders: ChineseRemainders,
  count: number,
  value: (place: number) => bigint,
): Fractions | undefined {
  const bound = 1n << BigInt((bitLength(remainders.modulus) - SURPRISE_BITS) >> 1)
  const found: [bigint, bigint][] = []
  let denominator = 1n
  for (let place = 0; place < count; place++) {
    let numerator = remainders.balanced(value(place) * denominator)
    if (absolute(numerator) > bound) {
      const fraction = shortFraction(numerator, remainders.modulus, bound, bound / denominator)
      if (!fraction) return undefined
      numerator = fraction[0]
      denominator *= fraction[1]
    }
    found.push([numerator, denominator])
  }
  const numerators = found.map(([top, bottom]) => (bottom === denominator ? top : top * (denominator / bottom)))
  return { numerators, denominator }
}

/**
 * The pair [a, b] with a = b x modulo the modulus, |a| <= topBound and 0 < b <= bottomBound, by the extended
 * Euclidean algorithm stopped halfway (P. S. Wang, A p-adic algorithm for univariate partial fractions, 1981).
 */
export function shortFraction(
  x: bigint,
  modulus: bigint,
  topBound: bigint,
  bottomBound: bigint,
): [bigint, bigint] | undefined {
  let [previousTop, top] = [modulus, x < 0n ? x + modulus : x]
  let [previousBottom, bottom] = [0n, 1n]
  while (top > topBound) {
    const quotient = previousTop / top
    ;[previousTop, top] = [top, previousTop - quotient * top]
    ;[previousBottom, bottom] = [bottom, previousBottom - quotient * bottom]
  }
  if (absolute(bottom) > bottomBound) return undefined
  return bottom < 0n ? [-top, -bottom] : [top, bottom]
}
