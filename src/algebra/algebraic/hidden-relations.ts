/** Finds what is rational only because of relations between generators that reduction does not know. */
import { fail } from '../../core/errors'
import { factorPolynomial } from '../factor'
import { bitLength } from '../integers'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { encloseNumber, integerIn, integralScale, sizeBits } from './enclosure'
import { degreeOf, isIndependent, numbersOf, occurringIn, siblingsOf, type Tower, towerOf } from './generator'
import { cancelled, type Quotient, quotientSum } from './reduction'

const MOST_BITS = 2 ** 18

/** The reduced value with every rational coefficient written as one, and every rational common factor cancelled. */
export function withHiddenRelations(value: Quotient, tower: Tower): Quotient {
  const settled = settledCoefficients(value, tower)
  if (typeof settled.denominator === 'bigint' || isIndependent(towerOf(occurringIn(settled.numerator, tower)))) {
    return settled
  }
  for (const { factor } of factorPolynomial(settled.denominator).factors) {
    const { variable, coefficients } = factor as P.Expansion
    const steps = P.degreeIn(settled.numerator, variable) - coefficients.length + 2
    const remainder = P.pseudoRemainder(settled.numerator, factor, variable)
    if (steps <= 0 || settledCoefficients({ numerator: remainder, denominator: 1n }, tower).numerator !== 0n) continue
    const weight = P.power(coefficients.at(-1)!, steps)
    const numerator = P.subtract(P.multiply(settled.numerator, weight), remainder)
    return withHiddenRelations(cancelled({ numerator, denominator: P.multiply(settled.denominator, weight) }), tower)
  }
  return settled
}

function settledCoefficients(value: Quotient, tower: Tower): Quotient {
  const numbers = numbersOf(tower)
  const outer = P.variablesOf(value.numerator).filter((name) => !numbers.some((g) => g.name === name))
  const settle = (p: Polynomial, [name, ...later]: readonly string[]): Quotient => {
    if (name === undefined) return asRational(p, towerOf(occurringIn(p, numbers))) ?? { numerator: p, denominator: 1n }
    return P.coefficientsIn(p, name).reduceRight<Quotient>(
      (sum, c) => quotientSum({ ...sum, numerator: P.multiply(sum.numerator, P.variable(name)) }, settle(c, later)),
      { numerator: 0n, denominator: 1n },
    )
  }
  const { numerator, denominator } = settle(value.numerator, outer)
  return cancelled({ numerator, denominator: P.multiply(denominator, value.denominator) })
}

/**
 * The number p as a rational, if it is one that its form hides. Scaled to an algebraic integer, it can only be an
 * integer m. If it differs from m, the difference has at most D conjugates, each at most M in modulus, whose product is
 * at least 1; so the difference is at least M^-(D-1).
 */
function asRational(p: Polynomial, tower: Tower): Quotient | undefined {
  if (isIndependent(tower)) return undefined
  const numbers = numbersOf(tower)
  const scale = integralScale(p, numbers)
  const integral = P.multiply(p, scale)
  const needed = (degreeBound(tower) - 1) * (sizeBits(p, numbers) + bitLength(scale) + 2) + 4
  for (let bits = 48; ; bits = Math.min(4 * bits, needed)) {
    if (bits * Math.sqrt(P.termCount(p)) > 4 * MOST_BITS || bits > MOST_BITS) {
      fail('limit', 'an algebraic number seems to be rational, but its field is too large for a proof')
    }
    const numerator = integerIn(encloseNumber(integral, numbers, bits))
    if (numerator === undefined) return undefined
    if (bits >= needed) return { numerator, denominator: scale }
  }
}

/**
 * At least the degree of the field of a tower. Each root of a polynomial leaves one choice fewer for the next, and one
 * root of unity fixes all others of its order.
 */
function degreeBound(tower: Tower): number {
  const radicals = numbersOf(tower).filter((g) => !g.family)
  const choices = siblingsOf(tower).flatMap((roots) =>
    roots.map((root, k) => (k > 0 && root.family!.order !== undefined ? 1 : degreeOf(root) - k)),
  )
  return choices.reduce((product, count) => product * count, 2 ** radicals.length)
}
