/** What some leaves, all taken as true, say at a glance about the sign of a polynomial. */
import { signOfInteger } from '../integers'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { Rational } from '../rational'
import type { Scalar } from '../scalar'
import type { Factor } from './factors'
import { type Formula, partsOf, subjectOf } from './formula'
import { isPoint, overlay, type Partition, type RealSet, SIGNS_OF_SYMBOL, uniform } from './partition'
import { ANY, NONZERO, NULL, only, POSITIVE, powerSigns, productSigns, type Signs, sumSigns } from './signs'

/** The most terms that moving a polynomial to the bounds of its symbols may produce. */
const LARGEST_SHIFT = 50_000

export class Facts {
  private readonly domains: Map<string, RealSet>
  private readonly signs: Map<string, Signs>

  constructor(inherited?: Facts) {
    this.domains = new Map(inherited?.domains)
    this.signs = new Map(inherited?.signs)
  }

  static of(formula: Formula): Facts {
    const facts = new Facts()
    facts.learn(formula)
    return facts
  }

  /** Takes in the conjuncts that are leaves. */
  learn(formula: Formula): void {
    for (const part of partsOf(formula, 'and')) {
      if (part.kind === 'membership') {
        const [name] = part.symbols
        this.domains.set(name, overlay(this.domainOf(name), part.set, (a, b) => a && b) ?? part.set)
      } else if (part.kind === 'sign' || part.kind === 'opaque') {
        this.restrict(subjectOf(part), part.signs)
        if (part.kind === 'sign' && !(part.signs & NULL)) for (const f of part.factors) this.restrict(f.key, NONZERO)
      }
    }
  }

  private restrict(subject: string, signs: Signs): void {
    this.signs.set(subject, this.stated(subject) & signs)
  }

  domainOf(name: string): RealSet {
    return this.domains.get(name) ?? uniform(true)
  }

  /** The signs that the leaves on this very subject allow. */
  stated(subject: string): Signs {
    return this.signs.get(subject) ?? ANY
  }

  signsOfSymbol(name: string): Signs {
    return this.signsOfChart(name, SIGNS_OF_SYMBOL)
  }

  signsOfFactor(factor: Factor): Signs {
    const [name, ...others] = factor.symbols
    const deduced = others.length === 0 ? this.signsOfChart(name, factor.chart()) : this.signsOf(factor.polynomial)
    return this.stated(factor.key) & deduced
  }

  private signsOfChart(name: string, chart: Partition<Signs>): Signs {
    const met = overlay(chart, this.domainOf(name), (sign, inside) => (inside ? sign : 0))
    return met ? met.cells.reduce((all, sign) => all | sign) : ANY
  }

  /** Signs that include all those p can take: from its terms as they stand, then measured from the bounds. */
  signsOf(p: Polynomial): Signs {
    const names = P.variablesOf(p)
    const signs = new Map(names.map((name) => [name, this.signsOfSymbol(name)]))
    const plain = termSigns(p, signs)
    if (plain === POSITIVE || plain === only(-1)) return plain
    let shifted = p
    for (const name of names) shifted = fromBounds(shifted, name, this.domainOf(name), signs)
    return shifted === p ? plain : plain & termSigns(shifted, signs)
  }
}

function termSigns(p: Polynomial, signs: ReadonlyMap<string, Signs>): Signs {
  if (typeof p === 'bigint') return only(signOfInteger(p))
  const base = signs.get(p.variable)!
  let total = termSigns(p.coefficients[0], signs)
  for (let k = 1; k < p.coefficients.length && total !== ANY; k++) {
    total = sumSigns(total, productSigns(termSigns(p.coefficients[k], signs), powerSigns(base, k)))
  }
  return total
}

/**
 * A positive multiple of p with the symbol x rewritten in nonnegative ones, whose signs are entered in `signs`:
 * x = low + u, x = high - v, or x = (high*u + low*v)/(u + v), which gives the coefficients in the Bernstein basis.
 */
function fromBounds(p: Polynomial, name: string, { ends, cells }: RealSet, signs: Map<string, Signs>): Polynomial {
  const [first, last] = [cells.indexOf(true), cells.lastIndexOf(true)]
  const [low, high] = [rationalOrNothing(ends[(first - 1) >> 1]), rationalOrNothing(ends[last >> 1])]
  if (first < 0 || (!low && !high) || (!(low && high) && (low ?? high)!.numerator === 0n)) return p
  const coefficients = P.coefficientsIn(p, name)
  if (Math.max(P.termCount(p), coefficients.length ** 2) * coefficients.length > LARGEST_SHIFT) return p
  const distance = (bound: Rational | undefined, cell: number, suffix: string): Polynomial => {
    signs.set(name + suffix, POSITIVE | (isPoint(cell) ? NULL : 0))
    return bound ? P.variable(name + suffix) : 1n
  }
  const [u, v] = [distance(low, first, '+'), distance(high, last, '-')]
  // An infinite bound is the fraction -1/0 or 1/0, and the distance to it is held at 1.
  const blend = (atHigh: bigint, atLow: bigint): Polynomial => P.add(P.multiply(u, atHigh), P.multiply(v, atLow))
  const top = blend(high?.numerator ?? 1n, low?.numerator ?? -1n)
  const bottom = blend(high?.denominator ?? 0n, low?.denominator ?? 0n)
  let total: Polynomial = 0n
  let weight: Polynomial = 1n
  for (const coefficient of coefficients.toReversed()) {
    total = P.add(P.multiply(total, top), P.multiply(coefficient, weight))
    weight = P.multiply(weight, bottom)
  }
  return total
}

function rationalOrNothing(end: Scalar | undefined): Rational | undefined {
  return end instanceof Rational ? end : undefined
}
