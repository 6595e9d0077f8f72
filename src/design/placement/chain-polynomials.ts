/** Polynomial matrices P(s) with a wanted determinant, one for each way to share its factors among the chains. */
import { cheapest, range } from '../../core/arrays'
import { attempt } from '../../core/errors'
import { roundToPlace } from '../../algebra/decimal-text'
import { factorPolynomial } from '../../algebra/factor'
import { integerRoot } from '../../algebra/integers'
import * as P from '../../algebra/polynomial'
import { ONE, Rational, rational, ZERO } from '../../algebra/rational'
import { RationalFunction } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import type { ChainPolynomials } from './control-chains'

/** A variable that no symbol can be named. */
const UNKNOWN = '#root'

/** The monic irreducible factors, each as often as it divides; the polynomial itself where they cannot be had. */
export function monicFactors(p: Univariate, likelyRoots: readonly Scalar[] = []): Univariate[] {
  const known: Univariate[] = []
  let rest = p
  for (const root of likelyRoots) {
    const factor = U.fromRoots(root.isReal() ? [root] : [root, root.conjugate()])
    if (!factor.every((c) => c instanceof Rational)) continue
    const { quotient, remainder } = U.divide(rest, factor)
    if (remainder.length > 0) continue
    known.push(factor)
    rest = quotient
  }
  return [...known, ...irreducibleFactors(rest)]
}

function irreducibleFactors(p: Univariate): Univariate[] {
  if (p.length < 3) return p.length === 2 ? [p] : []
  const cleared = U.clearDenominators(p)
  const split = cleared && attempt(['limit'], () => factorPolynomial(P.fromCoefficients(UNKNOWN, cleared.numerators)))
  if (!split) return [p]
  return split.factors.flatMap(({ factor, multiplicity }) => {
    const coefficients = P.coefficientsIn(factor, UNKNOWN)
    const monic = coefficients.map((c) => RationalFunction.of(c, coefficients.at(-1)))
    return monic.length > 1 ? range(multiplicity).map(() => monic) : []
  })
}

export function productOf(factors: readonly Univariate[]): Univariate {
  return factors.reduce(U.multiply, [ONE])
}

export interface SharedFactors {
  readonly polynomials: ChainPolynomials
  /** For each chain, the first one of those that it is coupled with. P_ij is free where group i is before group j. */
  readonly groups: readonly number[]
}

/**
 * A P whose determinant is the product of the factors. Each goes to the diagonal entry with the most room. Those that
 * fit nowhere, as a complex pair between two chains of odd length, are served by a cycle through several chains.
 */
export function shareFactors(factors: readonly Univariate[], lengths: readonly number[]): SharedFactors {
  const chains = range(lengths.length)
  const own = chains.map((): Univariate => [ONE])
  const room = (j: number): number => lengths[j] - U.degree(own[j])
  const left: Univariate[] = []
  for (const factor of factors.toSorted((a, b) => b.length - a.length)) {
    const roomiest = cheapest(chains, (j) => -room(j))!
    if (room(roomiest) < U.degree(factor)) left.push(factor)
    else own[roomiest] = U.multiply(own[roomiest], factor)
  }

  const polynomials = chains.map((i) => chains.map((j): Univariate => (i === j ? own[j] : [])))
  const groups = chains.slice()
  let members: number[] = []
  let shared: Univariate = [ONE]
  for (const chain of chains.filter((j) => room(j) > 0)) {
    members.push(chain)
    const total = members.reduce((degrees, j) => degrees + room(j), 0)
    while (U.degree(shared) < total) shared = U.multiply(shared, left.shift()!)
    if (U.degree(shared) > total) continue
    for (const [a, row] of balancedCycle(shared, members.map(room)).entries()) {
      groups[members[a]] = members[0]
      for (const [b, entry] of row.entries()) polynomials[members[a]][members[b]] = U.multiply(entry, own[members[b]])
    }
    ;[members, shared] = [[], [ONE]]
  }
  return { polynomials, groups }
}

/** Each chain feeds the next through `link`, and the last row holds the coefficients of p. This needs no roots. */
export function cycle(p: Univariate, lengths: readonly number[], link = ONE): ChainPolynomials {
  const last = lengths.length - 1
  let start = 0
  const closing = lengths.map((length, j) => {
    const block = p.slice(start, j === last ? undefined : (start += length))
    return U.scale(block, link.power(j - last))
  })
  return lengths.map((length, i) =>
    i === last
      ? closing
      : lengths.map((_, j) => (j === i ? [...range(length).map(() => ZERO), ONE] : j === i + 1 ? [link.negate()] : [])),
  )
}

/** The cycle about the mean of the roots, with links of the size of their spread: [s - a, -b; b, s - a] for a ± b i. */
function balancedCycle(p: Univariate, lengths: readonly number[]): ChainPolynomials {
  const mean = p.at(-2)!.divide(rational(-U.degree(p)))
  const centre = mean instanceof Rational && U.degree(p) > 2 ? roundToPlace(mean, 0) : mean
  const centred = U.composeQuotient(p, [centre, ONE], [ONE])
  const link = centred[0] instanceof Rational ? shortRoot(centred[0].abs(), lengths.length) : ONE
  return cycle(centred, lengths, link).map((row) =>
    row.map((entry) => U.composeQuotient(entry, [centre.negate(), ONE], [ONE])),
  )
}

/** The root if it is rational, and otherwise a positive integer near it. */
function shortRoot(x: Rational, degree: number): Rational {
  if (x.isZero()) return ONE
  const exact = Rational.of(integerRoot(x.numerator, degree), integerRoot(x.denominator, degree))
  if (exact.power(degree).equals(x)) return exact
  return x.floor() > 0n ? Rational.of(integerRoot(x.floor(), degree)) : ONE
}
