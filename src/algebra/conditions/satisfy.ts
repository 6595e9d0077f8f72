/** Finds a point where a formula holds, or proves that there is none, trying cheap means first. */
import { cheapest } from '../../core/arrays'
import { coefficientsIn, degreeIn, negate, type Polynomial } from '../polynomial'
import { ZERO } from '../rational'
import { RationalFunction } from '../rational-function'
import type { Substitution } from '../scalar'
import { productFormula } from './atoms'
import type { Budget } from './budget'
import { decompose, firstWitness, type Outcome } from './decomposition'
import { and, type Formula, leavesOf, linkedTo, partsOf, signTest, type SignTest, withSigns } from './formula'
import { memberOf } from './partition'
import { isEquation, witnessAtRandom, witnessOnLines } from './sampling'
import { NEGATIVE, NONZERO, NULL, POSITIVE, productSigns, type Signs } from './signs'
import { substitute } from './substitution'
import { tidy } from './tidy'

const MOST_DECOMPOSED_SYMBOLS = 6

/** A witness gives a real value to every symbol of the formula. */
export function satisfy(formula: Formula, budget: Budget): Outcome {
  if (formula.symbols.length > 1 && !budget.spend(20 + 4 * formula.size)) return null
  const outcome = satisfyTidy(tidy(formula), budget)
  return outcome && completed(outcome, formula.symbols)
}

function completed(point: Substitution, symbols: readonly string[]): Substitution {
  return new Map(symbols.map((name) => [name, point.get(name) ?? ZERO]))
}

function satisfyTidy(formula: Formula, budget: Budget): Outcome {
  if (formula.kind === 'truth') return formula.value && new Map()
  if (formula.kind === 'unknown') return null
  if (formula.kind === 'membership') return new Map([[formula.symbols[0], memberOf(formula.set)]])
  if (formula.kind === 'or') return firstWitness(formula.parts, (part) => satisfyTidy(part, budget))
  const groups = independentGroups(partsOf(formula, 'and'))
  if (groups.length === 1) return witnessAtRandom(formula, budget) ?? satisfyLinked(formula, budget)
  let result: Outcome = new Map()
  for (const group of groups) {
    const outcome = satisfyTidy(group, budget)
    if (outcome === false) return false
    result = result && outcome && new Map([...result, ...outcome])
  }
  return result
}

/** Conjunctions that share no symbol. */
function independentGroups(conjuncts: readonly Formula[]): Formula[] {
  if (conjuncts.length === 0) return []
  const [linked, rest] = linkedTo(conjuncts[0].symbols, conjuncts.slice(1))
  return [and(conjuncts[0], ...linked), ...independentGroups(rest)]
}

/** For a conjunction that does not fall apart. Each step leads to simpler ones, until a decomposition is due. */
function satisfyLinked(formula: Formula, budget: Budget): Outcome {
  if (!budget.spend(20)) return null
  const conjuncts = partsOf(formula, 'and')
  const byCases = (split: Formula, cases: readonly Formula[]): Outcome => {
    const others = conjuncts.filter((part) => part !== split)
    return firstWitness(cases, (choice) => satisfy(and(choice, ...others), budget))
  }
  const disjunction = cheapest(
    conjuncts.filter((part) => part.kind === 'or'),
    (part) => partsOf(part, 'or').length,
  )
  if (disjunction) return byCases(disjunction, partsOf(disjunction, 'or'))
  const tests = conjuncts.filter((part) => part.kind === 'sign')
  for (const equation of tests.filter(isEquation)) {
    const name = equation.factors[0].linearSymbol((candidate) => canEliminate(formula, candidate))
    if (name) return eliminate(formula, equation, name, budget)
  }
  const weak = tests.find((test) => test.signs & NULL && test.signs !== NULL)
  if (weak) return byCases(weak, [withSigns(weak, weak.signs & NONZERO), withSigns(weak, NULL)])
  const witness = witnessOnLines(formula, budget)
  if (witness) return witness
  const outcome = formula.symbols.length <= MOST_DECOMPOSED_SYMBOLS ? decompose(formula, budget) : null
  const product = tests.find((test) => test.factors.length > 1)
  return outcome === null && product ? byCases(product, signCases(product)) : outcome
}

/** A strict inequality on a product, by the sign of its first factor. */
function signCases({ factors: [first, ...rest], signs }: SignTest): Formula[] {
  return [POSITIVE, NEGATIVE].map((sign) => and(signTest([first], sign), signTest(rest, productSigns(sign, signs))))
}

/** Whether the formula stays polynomial when the symbol is replaced by a quotient. */
function canEliminate(formula: Formula, name: string): boolean {
  const staysPolynomial = (leaf: Formula): boolean =>
    leaf.kind === 'sign' || (leaf.kind === 'membership' && leaf.set.ends.every((end) => end.kind === 'rational'))
  return leavesOf(formula).every((leaf) => !leaf.symbols.includes(name) || staysPolynomial(leaf))
}

/** a*x + b = 0 means that x = -b/a, or that a = b = 0. */
function eliminate(formula: Formula, equation: SignTest, name: string, budget: Budget): Outcome {
  const others = partsOf(formula, 'and').filter((part) => part !== equation)
  const [b, a] = coefficientsIn(equation.factors[0].polynomial, name)
  const growth = (leaf: Formula): number =>
    (leaf.kind === 'sign' ? leaf.factors : []).reduce(
      (total, f) => total + f.size * equation.size ** degreeIn(f.polynomial, name),
      equation.size,
    )
  if (!budget.spend(10 * others.reduce((total, part) => total + growth(part), equation.size))) return null
  const test = (p: Polynomial, signs: Signs): Formula => productFormula([{ numerator: p, denominator: 1n }], signs)
  const solved = (): Outcome => {
    const value = RationalFunction.of(negate(b), a)
    const found = satisfy(and(test(a, NONZERO), substitute(and(...others), new Map([[name, value]]))), budget)
    if (!found) return found
    const point = completed(found, formula.symbols)
    return new Map(point).set(name, value.substitute(point))
  }
  const degenerate = (): Outcome => satisfy(and(test(a, NULL), test(b, NULL), ...others), budget)
  return firstWitness([solved, degenerate], (search) => search())
}
