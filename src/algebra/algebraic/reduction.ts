/** Arithmetic on quotients of polynomials modulo the relations of their generators. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { bitLength } from '../integers'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { polynomialGcd } from '../polynomial-gcd'
import type { PolynomialQuotient } from '../rational-function'
import { scaledPowerSums } from '../roots/power-sums'
import { degreeOf, type Generator, type NumberGenerator, occurringIn, siblingsOf, type Tower } from './generator'

/** Only the numerator holds generators. The two need not be coprime. */
export type Quotient = PolynomialQuotient

/** In products of two short integers; some seconds. */
const MOST_WORK = 2e7

function refuseHugeProduct(a: Polynomial, b: Polynomial): void {
  const terms = P.termCount(a) * P.termCount(b)
  if (terms > 500 && terms * (1 + (bitLength(P.height(a)) * bitLength(P.height(b))) / 2 ** 20) > MOST_WORK) {
    fail('limit', 'these algebraic numbers together span a field too large to compute in')
  }
}

export function quotientSum(a: Quotient, b: Quotient): Quotient {
  const shared = polynomialGcd(a.denominator, b.denominator)
  const [first, second] = [P.divideExactly(a.denominator, shared), P.divideExactly(b.denominator, shared)]
  return {
    numerator: P.add(P.multiply(a.numerator, second), P.multiply(b.numerator, first)),
    denominator: P.multiply(first, b.denominator),
  }
}

export function quotientProduct(a: Quotient, b: Quotient): Quotient {
  refuseHugeProduct(a.numerator, b.numerator)
  return { numerator: P.multiply(a.numerator, b.numerator), denominator: P.multiply(a.denominator, b.denominator) }
}

/** Without the factors that are common as polynomials, and with a positive first term below. */
export function cancelled({ numerator, denominator }: Quotient): Quotient {
  const gcd = denominator === 1n ? 1n : polynomialGcd(numerator, denominator)
  const common = P.leadingInteger(denominator) < 0n ? P.negate(gcd) : gcd
  return { numerator: P.divideExactly(numerator, common), denominator: P.divideExactly(denominator, common) }
}

/** The remainder on division by a relation for one generator. */
export function modulo(value: Quotient, relation: Polynomial, name: string): Quotient {
  const steps = P.degreeIn(value.numerator, name) - P.degreeIn(relation, name) + 1
  if (steps <= 0) return value
  refuseHugeProduct(value.numerator, relation)
  return {
    numerator: P.pseudoRemainder(value.numerator, relation, name),
    denominator: P.multiply(value.denominator, P.power(P.coefficientsIn(relation, name).at(-1)!, steps)),
  }
}

/** The value with each generator below the degree of its relation. */
export function reduced(value: Quotient, tower: Tower): Quotient {
  const radicals = tower.filter((g) => !g.isNumber || !g.family)
  const rest = radicals.reduce((sofar, g) => modulo(sofar, g.relation, g.name), value)
  return siblingsOf(tower).reduce((sofar, roots) => reducedAmong(withoutMirrorPairs(sofar, roots), roots), rest)
}

function withoutMirrorPairs(value: Quotient, siblings: readonly NumberGenerator[]): Quotient {
  if (siblings.length < 2) return value
  const roots = occurringIn(value.numerator, siblings)
  return roots.reduce((rest, root, k) => {
    const relation = root.family!.mirrorRelation(root, roots.slice(k + 1))
    return relation ? modulo(rest, relation, root.name) : rest
  }, value)
}

/**
 * Roots of one polynomial that are multiplied together are reduced by their symmetric relations, or written as powers
 * of one if they are roots of unity. Mere sums are not, since they would only grow.
 */
function reducedAmong(value: Quotient, siblings: readonly NumberGenerator[]): Quotient {
  const roots = occurringIn(value.numerator, siblings)
  if (!areMultiplied(value.numerator, roots)) return roots.reduce((rest, g) => modulo(rest, g.relation, g.name), value)
  const base = roots.at(-1)!
  const family = base.family!
  return roots.reduce((rest, root, k) => {
    const later = roots.slice(k + 1)
    if (family.order !== undefined && root !== base) {
      const power = P.power(P.variable(base.name), family.exponentOver(root, base))
      return modulo({ ...rest, numerator: P.substitute(rest.numerator, root.name, power) }, base.relation, base.name)
    }
    const isReduced = P.degreeIn(rest.numerator, root.name) < degreeOf(root) - later.length
    return isReduced ? rest : modulo(rest, relationBeside(root, later), root.name)
  }, value)
}

function areMultiplied(p: Polynomial, roots: readonly NumberGenerator[]): boolean {
  const holdsAny = (c: Polynomial, others: readonly Generator[]): boolean => occurringIn(c, others).length > 0
  return roots
    .slice(0, -1)
    .some((root, k) => P.coefficientsIn(p, root.name).some((c, power) => power > 0 && holdsAny(c, roots.slice(k + 1))))
}

/** The polynomial of a root divided by (x - y) for each other root y of it among `others`: a Cauchy module. */
export function relationBeside(generator: Generator, others: Tower): Polynomial {
  if (!generator.isNumber || !generator.family) return generator.relation
  const coefficients: Polynomial[] = generator.family.polynomial.slice()
  for (const other of others) {
    if (!other.isNumber || other.family?.name !== generator.family.name) continue
    for (let k = coefficients.length - 2; k >= 1; k--) {
      coefficients[k] = P.add(coefficients[k], P.multiply(coefficients[k + 1], P.variable(other.name)))
    }
    coefficients.shift()
    refuseHugeProduct(coefficients[0], coefficients[0])
  }
  return P.fromCoefficients(generator.name, coefficients)
}

/** The sum of the value over all roots of `relation` in the place of `name`. */
export function traceOver(relation: Polynomial, name: string): (value: Quotient) => Quotient {
  const coefficients = P.coefficientsIn(relation, name)
  const [degree, lead] = [coefficients.length - 1, coefficients.at(-1)!]
  const sums = scaledPowerSums(coefficients, degree)
  return ({ numerator, denominator }) => {
    const terms = P.coefficientsIn(numerator, name).map((c, k) => P.multiply(c, sums[k]))
    return {
      numerator: terms.reduce((total, term) => P.add(P.multiply(total, lead), term), 0n),
      denominator: P.multiply(denominator, P.power(lead, Math.max(0, terms.length - 1))),
    }
  }
}

/**
 * Replaces f(x_1) + ... + f(x_n) over all roots of a polynomial by the trace of f, and the same sum without one root x
 * by that trace less f(x). Undefined if the reduced value holds no such sum.
 */
export function withTraces(value: Quotient, tower: Tower): { value: Quotient; gained: Generator[] } | undefined {
  for (const siblings of siblingsOf(tower)) {
    const roots = occurringIn(value.numerator, siblings)
    const family = siblings[0].family!
    if (roots.length < family.polynomial.length - 2 || areMultiplied(value.numerator, roots)) continue
    const [f, ...others] = roots.map((root) => P.coefficientsIn(value.numerator, root.name).with(0, 0n))
    if (!others.every((g) => g.length === f.length && range(f.length).every((k) => P.equal(f[k], g[k])))) continue
    const isPresent = (member: Generator): boolean => roots.some((root) => root.name === member.name)
    const gained = roots.length === family.polynomial.length - 1 ? [] : family.members().filter((g) => !isPresent(g))
    const at = (root: Generator): Polynomial => P.fromCoefficients(root.name, f)
    const numerator = [...roots, ...gained].reduce((rest, root) => P.subtract(rest, at(root)), value.numerator)
    const trace = traceOver(roots[0].relation, roots[0].name)({ ...value, numerator: at(roots[0]) })
    return { value: quotientSum({ ...value, numerator }, trace), gained }
  }
  return undefined
}
