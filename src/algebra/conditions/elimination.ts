/** Changes of symbols that lead to a conjunction which is easier to decide. */
import { Algebraic } from '../algebraic'
import { occurringIn } from '../algebraic/generator'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { RationalFunction } from '../rational-function'
import type { Scalar } from '../scalar'
import { productFormula } from './atoms'
import type { Budget } from '../../core/budget'
import { Facts } from './facts'
import { and, chartTest, factorsIn, type Formula, leavesOf, mapLeaves, partsOf, type SignTest } from './formula'
import { signsAround } from './partition'
import { NONZERO, NULL, type Signs } from './signs'
import { substitute } from './substitution'
import { tidy } from './tidy'

/** Every solution of `formula` gives one of the original, once the symbol `name` is set to `value` at that solution. */
export interface Reduction {
  readonly formula: Formula
  readonly name: string
  readonly value: Scalar
}

function polynomialTest(p: Polynomial, signs: Signs): Formula {
  return productFormula([{ numerator: p, denominator: 1n }], signs)
}

/** Whether the formula stays polynomial when the symbol is replaced by a quotient. */
export function canReplace(formula: Formula, name: string): boolean {
  const staysPolynomial = (leaf: Formula): boolean =>
    leaf.kind === 'sign' || (leaf.kind === 'membership' && leaf.set.ends.every((end) => end.kind === 'rational'))
  return leavesOf(formula).every((leaf) => !leaf.symbols.includes(name) || staysPolynomial(leaf))
}

/** About the work of replacing the symbol by a quotient of this many terms. */
function replacementCost(formula: Formula, name: string, size: number): number {
  return 10 * factorsIn(formula).reduce((total, f) => total + f.size * size ** P.degreeIn(f.polynomial, name), size)
}

function without(conjunction: Formula, test: SignTest): Formula {
  return and(...partsOf(conjunction, 'and').filter((part) => part !== test))
}

/** a*x + b = 0 means that x = -b/a, or else that a = b = 0. Undefined if the budget does not cover it. */
export function solveEquation(
  conjunction: Formula,
  equation: SignTest,
  name: string,
  budget: Budget,
): { solved: Reduction; degenerate: Formula } | undefined {
  const others = without(conjunction, equation)
  if (!budget.spend(replacementCost(others, name, equation.size))) return undefined
  const [b, a] = P.coefficientsIn(equation.factors[0].polynomial, name)
  const value = RationalFunction.of(P.negate(b), a)
  const formula = and(polynomialTest(a, NONZERO), substitute(others, new Map([[name, value]])))
  return { solved: { formula, name, value }, degenerate: and(polynomialTest(a, NULL), polynomialTest(b, NULL), others) }
}

/**
 * Takes a*x + b as a new symbol in place of x, where a cannot vanish, if that leaves fewer tests in several symbols.
 * So p > q > 0 becomes two plain bounds, from which signs can be read off.
 */
export function introduceSlack(conjunction: Formula, budget: Budget): Reduction | undefined {
  const testsOf = (formula: Formula): SignTest[] => leavesOf(formula).filter((leaf) => leaf.kind === 'sign')
  const tests = testsOf(conjunction)
  const facts = Facts.of(conjunction)
  for (const test of tests.filter(({ factors }) => factors.length === 1).sort((p, q) => p.size - q.size)) {
    const others = without(conjunction, test)
    for (const name of test.symbols) {
      if (!budget.spend(test.size)) return undefined
      const [b, a, ...higher] = P.coefficientsIn(test.factors[0].polynomial, name)
      if (higher.length > 0 || facts.signsOf(a) & NULL || !canReplace(others, name)) continue
      if (!budget.spend(100 + replacementCost(others, name, test.size))) continue
      const value = RationalFunction.of(P.subtract(P.variable(name), b), a)
      const bounds = and(polynomialTest(P.variable(name), test.signs), polynomialTest(a, NONZERO))
      const formula = tidy(and(bounds, substitute(others, new Map([[name, value]]))))
      if (testsOf(formula).length < tests.length) return { formula, name, value }
    }
  }
  return undefined
}

/** A sum whose terms cannot have opposite signs vanishes only where they all do. Undefined for any other sum. */
export function termwise(equation: SignTest, facts: Facts): Formula | undefined {
  const terms = P.termsOf(equation.factors[0].polynomial).map(({ coefficient, powers }) =>
    powers.reduce<Polynomial>(
      (term, [name, exponent]) => P.multiply(term, P.power(P.variable(name), exponent)),
      coefficient,
    ),
  )
  let met = 0
  const agree = terms.every((term) => (met |= facts.signsOf(term) & NONZERO) !== NONZERO)
  return agree ? and(...terms.map((term) => polynomialTest(term, NULL))) : undefined
}

/**
 * Turns tests with real algebraic coefficients into polynomial ones, with a new symbol pinned to each number.
 * Undefined if there is no such test.
 */
export function withNumbersAsSymbols(formula: Formula): Formula | undefined {
  const pins: Formula[] = []
  const rewritten = mapLeaves(formula, (leaf) => {
    if (leaf.kind !== 'opaque' || !(leaf.value instanceof Algebraic)) return leaf
    const { numerator, denominator, tower } = leaf.value
    if (!tower.every((g) => g.isNumber && g.isReal)) return leaf
    let renamed = numerator
    for (const generator of occurringIn(numerator, tower)) {
      const name = `#${generator.name}`
      renamed = P.substitute(renamed, generator.name, P.variable(name))
      pins.push(chartTest(name, signsAround(Algebraic.generator(generator)), NULL))
    }
    return productFormula([{ numerator: renamed, denominator }], leaf.signs)
  })
  return pins.length > 0 ? and(rewritten, ...pins) : undefined
}
