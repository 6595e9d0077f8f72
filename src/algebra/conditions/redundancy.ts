/**
 * Thorough simplification. A leaf matters only where its sibling conjuncts hold and its sibling disjuncts fail, and is
 * replaced by whatever simpler leaf agrees with it there (I. Dillig, T. Dillig and A. Aiken, Small formulas for large
 * programs, 2010).
 */
import type { Budget } from '../../core/budget'
import { Facts } from './facts'
import {
  and,
  FALSE,
  type Formula,
  isJunction,
  join,
  type Junction,
  linkedTo,
  membership,
  not,
  partsOf,
  type SignTest,
  TRUE,
  withSigns,
} from './formula'
import { fillGaps, relabel } from './partition'
import { witnessAtRandom } from './sampling'
import { satisfy, signCases } from './satisfy'
import { NEGATIVE, NULL, POSITIVE, type Signs } from './signs'
import { tidy } from './tidy'

const MOST_ROUNDS = 4

/** The work allowed for asking whether one leaf is needed. */
const WORK_PER_LEAF = 20_000

/** A formula that agrees with this one wherever `given` holds. */
export function simplifyFormula(formula: Formula, given: Formula, budget: Budget): Formula {
  const context = partsOf(given, 'and')
  const facts = Facts.of(and(...linkedTo(formula.symbols, context)[0]))
  let current = tidy(formula, facts)
  if (current.symbols.length === 0 || isSolved(current, context)) return current
  const settled = constantUnder(current, context, budget)
  if (settled) return settled
  if (current.kind === 'sign' && current.factors.length === 1) return current
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = tidy(prune(current, context, budget), facts)
    if (next.key === current.key) break
    current = next
  }
  return current
}

/** Whether the formula and all that bears on it are bounds on separate symbols, for which tidying is complete. */
function isSolved(formula: Formula, context: readonly Formula[]): boolean {
  const leaves = isJunction(formula) ? formula.parts : [formula]
  return [...leaves, ...linkedTo(formula.symbols, context)[0]].every((part) => part.kind === 'membership')
}

function isImpossible(formula: Formula, context: readonly Formula[], budget: Budget): boolean {
  return satisfy(and(formula, ...linkedTo(formula.symbols, context)[0]), budget) === false
}

function constantUnder(formula: Formula, context: readonly Formula[], budget: Budget): Formula | undefined {
  const allowance = (): Budget => budget.share(budget.left / 2)
  // A polynomial that takes both signs is also zero somewhere, which spares the search for such a point.
  const takes = (signs: Signs): boolean =>
    formula.kind === 'sign' && witnessAtRandom(withSigns(formula, signs), allowance()) !== undefined
  if (context.length === 0 && takes(POSITIVE) && takes(NEGATIVE)) return undefined
  if (isImpossible(formula, context, allowance())) return FALSE
  return isImpossible(not(formula), context, allowance()) ? TRUE : undefined
}

function prune(formula: Formula, context: readonly Formula[], budget: Budget): Formula {
  if (isJunction(formula)) return pruneJunction(formula, context, budget)
  if (formula.symbols.length === 0) return formula
  const allowance = budget.share(WORK_PER_LEAF)
  if (formula.kind === 'membership') {
    const [{ set }, [name]] = [formula, formula.symbols]
    const cellTest = (cell: number): Formula =>
      membership(
        name,
        relabel(set, (_, other) => other === cell),
      )
    return membership(
      name,
      fillGaps(set, (cell) => !isImpossible(cellTest(cell), context, allowance)),
    )
  }
  const settled = constantUnder(formula, context, allowance)
  if (settled || formula.kind !== 'sign' || formula.factors.length === 1) return settled ?? formula
  if (formula.signs & NULL) return not(pruneProduct(not(formula) as SignTest, context, allowance))
  return pruneProduct(formula, context, allowance)
}

/** A strict inequality on a product, split up if it forces the sign of a factor: a*b > 0 beside a + b > 0. */
function pruneProduct(test: SignTest, context: readonly Formula[], budget: Budget): Formula {
  for (const factor of test.factors) {
    const factors = [factor, ...test.factors.filter((other) => other !== factor)]
    const cases = signCases({ ...test, factors }).filter((choice) => !isImpossible(choice, context, budget))
    if (cases.length < 2) return cases[0] ?? FALSE
  }
  return test
}

/** The most involved parts go first, so that of two parts that imply each other the simpler one stays. */
function pruneJunction({ kind, parts }: Junction, context: readonly Formula[], budget: Budget): Formula {
  const constraintOf = (part: Formula): readonly Formula[] => partsOf(kind === 'and' ? part : not(part), 'and')
  const pruned = parts.slice()
  const constraints = parts.map(constraintOf)
  for (let k = parts.length - 1; k >= 0; k--) {
    pruned[k] = prune(parts[k], [...context, ...constraints.toSpliced(k, 1).flat()], budget)
    if (pruned[k] === (kind === 'and' ? FALSE : TRUE)) return pruned[k]
    constraints[k] = constraintOf(pruned[k])
  }
  return join(kind, pruned)
}
