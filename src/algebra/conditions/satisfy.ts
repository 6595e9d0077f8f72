/** Finds a point where a formula holds, or proves that there is none, trying cheap means first. */
import { cheapest, distinctBy } from '../../core/arrays'
import { ZERO } from '../rational'
import type { Substitution } from '../scalar'
import type { Budget } from '../../core/budget'
import { decompose, firstWitness, type Outcome } from './decomposition'
import {
  canReplace,
  introduceSlack,
  type Reduction,
  solveEquation,
  termwise,
  withNumbersAsSymbols,
} from './elimination'
import { Facts } from './facts'
import {
  and,
  type Formula,
  linkedTo,
  mapLeaves,
  membership,
  partsOf,
  signTest,
  type SignTest,
  withSigns,
} from './formula'
import { ifComputable } from './numbers'
import { memberOf, widened } from './partition'
import { isEquation, witnessAtRandom, witnessOnLines } from './sampling'
import { NEGATIVE, NONZERO, NULL, POSITIVE, productSigns } from './signs'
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
  const polynomial = withNumbersAsSymbols(formula)
  if (polynomial) return satisfy(polynomial, budget)
  const tests = conjuncts.filter((part) => part.kind === 'sign')
  for (const equation of tests.filter(isEquation)) {
    const vanishing = termwise(equation, Facts.of(formula))
    if (vanishing) return byCases(equation, [vanishing])
    const name = equation.factors[0].linearSymbol((candidate) => canReplace(formula, candidate))
    const cases = name && solveEquation(formula, equation, name, budget)
    if (!cases) continue
    const generic = satisfyReduced(cases.solved, formula, budget)
    return generic || firstWitness([generic, satisfy(cases.degenerate, budget)], (outcome) => outcome)
  }
  if (failsWithRationalEnds(formula, budget)) return false
  const slack = tests.length > 1 && introduceSlack(formula, budget.share(budget.left / 2))
  if (slack) return satisfyReduced(slack, formula, budget)
  if (failsInFewerSymbols(formula, budget.share(budget.left / 4))) return false
  const weak = tests.find((test) => test.signs & NULL && test.signs !== NULL)
  if (weak) return byCases(weak, [withSigns(weak, weak.signs & NONZERO), withSigns(weak, NULL)])
  const witness = witnessOnLines(formula, budget)
  if (witness) return witness
  const outcome = formula.symbols.length <= MOST_DECOMPOSED_SYMBOLS ? decompose(formula, budget) : null
  const product = tests.find((test) => test.factors.length > 1)
  return outcome === null && product ? byCases(product, signCases(product)) : outcome
}

/** Whether there is no solution even when the ends that are closed forms are rounded outward. */
function failsWithRationalEnds(formula: Formula, budget: Budget): boolean {
  const wider = mapLeaves(formula, (leaf) =>
    leaf.kind === 'membership' ? membership(leaf.symbols[0], widened(leaf.set)) : leaf,
  )
  return wider.key !== formula.key && satisfy(wider, budget) === false
}

/** Whether the conjuncts within the symbols of some one test already contradict each other. */
function failsInFewerSymbols(formula: Formula, budget: Budget): boolean {
  const conjuncts = partsOf(formula, 'and')
  const smaller = conjuncts.filter(({ symbols }) => symbols.length > 1 && symbols.length < formula.symbols.length)
  return distinctBy(smaller, ({ symbols }) => symbols.join()).some(({ symbols }) => {
    const within = conjuncts.filter((part) => part.symbols.every((name) => symbols.includes(name)))
    return satisfy(and(...within), budget) === false
  })
}

function satisfyReduced({ formula, name, value }: Reduction, original: Formula, budget: Budget): Outcome {
  const found = satisfy(formula, budget)
  if (!found) return found
  const point = completed(found, original.symbols)
  const coordinate = ifComputable(() => value.substitute(point))
  return coordinate ? new Map(point).set(name, coordinate) : null
}

/** A strict inequality on a product, by the sign of its first factor. */
export function signCases({ factors: [first, ...rest], signs }: SignTest): Formula[] {
  return [POSITIVE, NEGATIVE].map((sign) => and(signTest([first], sign), signTest(rest, productSigns(sign, signs))))
}
