/** The polynomials whose signs a condition speaks of. */
import { cheapest } from '../../core/arrays'
import { factorPolynomial } from '../factor'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { Rational } from '../rational'
import { type Partition, signChart } from './partition'
import type { Signs } from './signs'

/** A primitive polynomial with a positive first term. It is irreducible, unless it is too large to factor. */
export class Factor {
  readonly key: string
  readonly symbols: readonly string[]
  readonly size: number
  private signs?: Partition<Signs>

  constructor(readonly polynomial: Polynomial) {
    this.key = keyOf(polynomial)
    this.symbols = P.variablesOf(polynomial)
    this.size = P.termCount(polynomial)
  }

  /** The sign along the line, for a factor in one symbol. */
  chart(): Partition<Signs> {
    const coefficients = P.coefficientsIn(this.polynomial, this.symbols[0])
    return (this.signs ??= signChart(coefficients.map((c) => Rational.of(c as bigint))))
  }

  /** A symbol x in which the factor is a*x + b, among those allowed, with a as small as can be. */
  linearSymbol(allowed: (name: string) => boolean = () => true): string | undefined {
    const linear = this.symbols.filter((name) => allowed(name) && P.degreeIn(this.polynomial, name) === 1)
    const slopeSize = (name: string): number => {
      const slope = P.coefficientsIn(this.polynomial, name)[1]
      return typeof slope === 'bigint' ? 0 : P.termCount(slope)
    }
    return cheapest(linear, slopeSize)
  }
}

function keyOf(p: Polynomial): string {
  return typeof p === 'bigint' ? p.toString(36) : `${p.variable}(${p.coefficients.map(keyOf).join()})`
}

export interface Power {
  readonly factor: Factor
  readonly multiplicity: number
}

/** Above this many terms, only single symbols are split off a polynomial in several. */
export const LARGEST_FACTORED = 400

/** The factors of a nonzero p. What is left over is a constant with the sign of its first term. */
export function factorsOf(p: Polynomial): Power[] {
  if (typeof p === 'bigint') return []
  const powers: Power[] = []
  let rest = P.primitivePart(p)
  const symbols = P.variablesOf(p)
  for (const name of symbols) {
    const multiplicity = lowestDegree(rest, name)
    if (multiplicity === 0) continue
    powers.push({ factor: new Factor(P.variable(name)), multiplicity })
    rest = P.divideExactly(rest, P.power(P.variable(name), multiplicity))
  }
  if (typeof rest === 'bigint') return powers
  if (isPlainlyIrreducible(rest) || (symbols.length > 1 && P.termCount(rest) > LARGEST_FACTORED)) {
    return [...powers, { factor: new Factor(rest), multiplicity: 1 }]
  }
  for (const { factor, multiplicity } of factorPolynomial(rest).factors) {
    powers.push({ factor: new Factor(P.withPositiveLead(factor)), multiplicity })
  }
  return powers
}

function lowestDegree(p: Polynomial, name: string): number {
  if (typeof p === 'bigint' || P.compareVariables(name, p.variable) < 0) return p === 0n ? Infinity : 0
  if (p.variable === name) return p.coefficients.findIndex((c) => c !== 0n)
  return p.coefficients.reduce<number>((least, c) => least && Math.min(least, lowestDegree(c, name)), Infinity)
}

/** A primitive a*x + b that no symbol divides has no factor if a or b is a single term. */
function isPlainlyIrreducible(p: P.Expansion): boolean {
  return p.coefficients.length === 2 && p.coefficients.some((c) => P.termCount(c) === 1)
}
