/** The modes that a tracking loop can hide from its outputs: stable invariant zeros, and with spare inputs any others. */
import { distinctBy, range } from '../../core/arrays'
import { realRootsOfPolynomial } from '../../algebra/algebraic'
import { assumeCondition } from '../../algebra/assumptions'
import { simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { ONE } from '../../algebra/rational'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import type { Region } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'
import { allRootsInside } from '../../spectrum/root-location'
import { monicFactors, productOf } from '../placement/chain-polynomials'
import { liesIn } from '../placement/pole-regions'
import { splitSpectrum } from '../placement/spectrum-split'

export interface StableZeros {
  /** Real factors whose roots are all stable, each as often as it divides. */
  readonly factors: readonly Univariate[]
  /** The number of stable zeros, some of which may lie in factors too large to split. */
  readonly count: number
}

/** An irreducible factor is split wherever it may be up to the first degree, and at one real root up to the second. */
const MOST_SPLIT_DEGREE = { anywhere: 4, atOneRoot: 8 }

/** A factor with symbols counts as stable unless it is proved not to be; a design that uses it assumes so. */
export function stableZeros(zeros: Univariate, region: Region): StableZeros {
  const parts = monicFactors(zeros).map((factor): StableZeros => {
    const degree = U.degree(factor)
    if (symbolsOf(factor).length > 0) {
      const mayBeStable = simplify(allRootsInside(factor, region), currentGiven()).truth() !== false
      return mayBeStable ? { factors: [factor], count: degree } : { factors: [], count: degree - 1 }
    }
    const count = countRoots(factor, region).inside
    if (count % degree === 0) return { factors: count > 0 ? [factor] : [], count }
    if ((count === 1 || count === degree - 1) && degree <= MOST_SPLIT_DEGREE.atOneRoot) {
      const odd = realRootsOfPolynomial(factor).find((root) => liesIn(region, root).truth() === (count === 1))!
      const linear = [odd.negate(), ONE]
      return { factors: [count === 1 ? linear : U.divide(factor, linear).quotient], count }
    }
    if (degree > MOST_SPLIT_DEGREE.anywhere) return { factors: [], count }
    return { factors: [splitSpectrum(factor, { role: 'keep', which: region, isExact: true }, 's').kept], count }
  })
  return {
    factors: parts.flatMap(({ factors }) => factors),
    count: parts.reduce((total, { count }) => total + count, 0),
  }
}

export function assumeStable(factors: readonly Univariate[], region: Region): void {
  for (const factor of factors)
    if (symbolsOf(factor).length > 0) assumeCondition(simplify(allRootsInside(factor, region), currentGiven()))
}

/** The same factors, with a real root split off each rational one that has one. */
export function withRealRootsSplit(factors: readonly Univariate[]): Univariate[] {
  return factors.flatMap((factor) => {
    const canSplit =
      U.degree(factor) > 1 &&
      U.degree(factor) <= MOST_SPLIT_DEGREE.atOneRoot &&
      factor.every((c) => c.kind === 'rational')
    const root = canSplit ? realRootsOfPolynomial(factor).at(0) : undefined
    return root ? [[root.negate(), ONE], U.divide(factor, [root.negate(), ONE]).quotient] : [factor]
  })
}

/** The selections of factors with the given total degree whose product the fixed modes divide. */
export function* selections(
  factors: readonly Univariate[],
  degree: number,
  fixed: Univariate,
): Generator<Univariate[]> {
  function* from(start: number, left: number): Generator<Univariate[], void, undefined> {
    if (left === 0) return yield []
    for (const k of distinctBy(range(start, factors.length), (j) => String(factors[j])))
      if (U.degree(factors[k]) <= left)
        for (const rest of from(k + 1, left - U.degree(factors[k]))) yield [factors[k], ...rest]
  }
  for (const chosen of from(0, degree))
    if (fixed.length === 1 || U.divide(productOf(chosen), fixed).remainder.length === 0) yield chosen
}

/** The ways to gather equal factors into Jordan chains, each given as the product along it; the longest chains come first. */
export function* chainings(factors: readonly Univariate[]): Generator<Univariate[], void, undefined> {
  if (factors.length === 0) return yield []
  const isFirst = (factor: Univariate): boolean => U.equal(factor, factors[0])
  const [copies, others] = [factors.filter(isFirst), factors.filter((factor) => !isFirst(factor))]
  for (const lengths of partitions(copies.length, copies.length))
    for (const rest of chainings(others))
      yield [...lengths.map((length) => productOf(copies.slice(0, length))), ...rest]
}

function* partitions(total: number, most: number): Generator<number[], void, undefined> {
  if (total === 0) return yield []
  for (let first = Math.min(total, most); first > 0; first--)
    for (const rest of partitions(total - first, first)) yield [first, ...rest]
}
