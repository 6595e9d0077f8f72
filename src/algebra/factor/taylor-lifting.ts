/** Lifts a factor of an image in one variable, one total degree in the other variables at a time. */
import { fail } from '../../core/errors'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { gcdOfAll } from '../polynomial-gcd'
import { ONE, Rational, ZERO } from '../rational'
import * as U from '../univariate'

/** Integer values for all variables but the main one. */
export type Point = ReadonlyMap<string, bigint>

type Multiply = (a: Polynomial, b: Polynomial) => Polynomial

/** A variable that no symbol can be named; its exponent is the total degree. */
const GRADE = '#grade'
const MOST_TERM_PRODUCTS = 1e7

/**
 * Prepares to find, for a factor of the image of p at the point, the divisor of p with that image, if there is one.
 *
 * With l the leading coefficient of p in the main variable, l p = g h where both g and h lead with l. The parts of
 * total degree k about the point then satisfy g_k h_0 + g_0 h_k = (l p)_k - sum of g_j h_(k-j) over 0 < j < k, which
 * determines them. They are integral for a true factor, so a false one soon shows by a fraction.
 */
export function taylorLifter(
  p: Polynomial,
  main: string,
  point: Point,
): (factor: Polynomial) => Polynomial | undefined {
  const multiply = meteredProduct()
  const expand = (q: Polynomial): readonly Polynomial[] => {
    const moved = shift(
      q,
      point,
      (name, value) => P.add(value, P.multiply(P.variable(GRADE), P.variable(name))),
      multiply,
    )
    return P.coefficientsIn(moved, GRADE)
  }
  const lead = P.coefficientsIn(p, main).at(-1)!
  const [leads, target] = [expand(lead), expand(multiply(lead, p))]
  return (factor) => {
    const image = P.multiply(factor, P.divideExactly(leads[0], P.leadingInteger(factor)))
    const parts = liftParts(target, leads, image, main, multiply)
    if (!parts) return undefined
    const multiple = shift(parts.reduce(P.add), point, (name, value) => P.subtract(P.variable(name), value), multiply)
    const divisor = P.withPositiveLead(P.divideExactly(multiple, gcdOfAll(P.coefficientsIn(multiple, main))))
    return P.quotient(p, divisor) === undefined ? undefined : divisor
  }
}

function liftParts(
  target: readonly Polynomial[],
  leads: readonly Polynomial[],
  image: Polynomial,
  main: string,
  multiply: Multiply,
): Polynomial[] | undefined {
  const [g, h] = [[image], [P.divideExactly(target[0], image)]]
  const divideByCofactor = modularDivision(h[0], image, main)
  const highest = P.power(P.variable(main), P.degreeIn(image, main))
  for (let k = 1; k < target.length; k++) {
    let error = target[k]
    for (let j = 1; j < k; j++) error = P.subtract(error, multiply(g[j], h[k - j]))
    const top = P.multiply(leads[k] ?? 0n, highest)
    const lower = divideByCofactor(P.subtract(error, multiply(top, h[0])))
    if (lower === undefined) return undefined
    g.push(P.add(top, lower))
    const next = P.quotient(P.subtract(error, multiply(g[k], h[0])), image)
    if (next === undefined) return undefined
    h.push(next)
  }
  return g
}

/** The map e -> e / h modulo g, for coprime g and h in the main variable alone; undefined where it is not integral. */
function modularDivision(h: Polynomial, g: Polynomial, main: string): (e: Polynomial) => Polynomial | undefined {
  const [divisor, modulus] = [h, g].map((q) => P.coefficientsIn(q, main).map((c) => Rational.of(c as bigint)))
  const powers = [inverseModulo(divisor, modulus)]
  while (powers.length < divisor.length + modulus.length - 1)
    powers.push(U.divide([ZERO, ...powers.at(-1)!], modulus).remainder)
  const { numerators, denominator } = U.clearDenominators(powers.map((power) => U.toScalar(power, main)))!
  return (e) => {
    const terms = P.coefficientsIn(e, main).map((c, k) => P.multiply(c, numerators[k]))
    return P.quotient(terms.reduce(P.add, 0n), denominator)
  }
}

function inverseModulo(a: U.Univariate, modulus: U.Univariate): U.Univariate {
  let [previous, current] = [modulus, a]
  let [previousCofactor, cofactor]: U.Univariate[] = [[], [ONE]]
  for (;;) {
    const unit = current.at(-1)!.reciprocal()
    ;[current, cofactor] = [U.scale(current, unit), U.scale(cofactor, unit)]
    if (current.length === 1) return cofactor
    const { quotient, remainder } = U.divide(previous, current)
    ;[previous, current] = [current, remainder]
    ;[previousCofactor, cofactor] = [cofactor, U.subtract(previousCofactor, U.multiply(quotient, cofactor))]
  }
}

function shift(
  p: Polynomial,
  point: Point,
  move: (name: string, value: bigint) => Polynomial,
  multiply: Multiply,
): Polynomial {
  const variable = (name: string): Polynomial => (point.has(name) ? move(name, point.get(name)!) : P.variable(name))
  return P.evaluate<Polynomial>(p, { integer: (value) => value, variable, add: P.add, multiply })
}

function meteredProduct(): Multiply {
  let work = 0
  return (a, b) => {
    work += P.termCount(a) * P.termCount(b)
    if (work > MOST_TERM_PRODUCTS) fail('limit', 'this polynomial has too many terms and symbols to factor')
    return P.multiply(a, b)
  }
}
