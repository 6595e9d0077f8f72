/** Factoring over the rationals, in any number of variables. */
import { expressionText } from '../expression'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { fractionExpression } from '../polynomial-expression'
import { irreducibleFactors } from './several-variables'
import { type RepeatedFactor, squareFreePieces } from './square-free'

/**
 * p = content * product of factor^multiplicity. The factors are coprime and primitive, have a positive first term, and
 * are ordered by total degree, then by text. An integer, zero included, is its own content.
 */
export interface Factorization {
  content: bigint
  factors: RepeatedFactor[]
}

/** The factors that are irreducible over the rationals. Fails with 'limit' where the work would be hopeless. */
export function factorPolynomial(p: Polynomial): Factorization {
  const factors = squareFreePieces(P.primitivePart(p)).flatMap((piece) =>
    irreducibleFactors(piece.factor).map((factor) => ({ ...piece, factor })),
  )
  return factorization(p, factors)
}

/** One square-free factor for each multiplicity that occurs. */
export function squareFreeFactors(p: Polynomial): Factorization {
  const products = new Map<number, Polynomial>()
  for (const { factor, multiplicity } of squareFreePieces(P.primitivePart(p))) {
    products.set(multiplicity, P.multiply(products.get(multiplicity) ?? 1n, factor))
  }
  return factorization(
    p,
    [...products].map(([multiplicity, factor]) => ({ factor, multiplicity })),
  )
}

function factorization(p: Polynomial, factors: RepeatedFactor[]): Factorization {
  const content = P.leadingInteger(p) < 0n ? -P.integerContent(p) : P.integerContent(p)
  if (factors.length < 2) return { content, factors }
  const keyed = factors.map((entry) => ({
    entry,
    degree: totalDegree(entry.factor),
    text: expressionText(fractionExpression(entry.factor, 1n)),
  }))
  keyed.sort((a, b) => a.degree - b.degree || (a.text < b.text ? -1 : 1))
  return { content, factors: keyed.map(({ entry }) => entry) }
}

function totalDegree(p: Polynomial): number {
  if (typeof p === 'bigint') return p === 0n ? -Infinity : 0
  return p.coefficients.reduce<number>((most, c, k) => Math.max(most, k + totalDegree(c)), 0)
}
