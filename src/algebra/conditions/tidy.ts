/** Cheap simplification: each part of a formula is read in the light of its neighbours, with no search. */
import { withSquares } from './atoms'
import { evidentSigns } from './evident-signs'
import type { Factor } from './factors'
import { Facts } from './facts'
import {
  constant,
  dual,
  type Formula,
  isJunction,
  join,
  type Junction,
  type Membership,
  membership,
  not,
  partsOf,
  type SignTest,
  subjectOf,
  withSigns,
} from './formula'
import { fillGaps, overlay, relabel } from './partition'
import { isSubset, NEGATIVE, NONZERO, NULL, opposite, POSITIVE, productSigns, type Signs } from './signs'

const MOST_ROUNDS = 6

/** A formula that agrees with this one wherever the facts hold. */
export function tidy(formula: Formula, facts = new Facts()): Formula {
  let current = formula
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = tidyOnce(current, facts)
    if (next.key === current.key || next.symbols.length === 0) return next
    current = next
  }
  return current
}

function tidyOnce(formula: Formula, facts: Facts): Formula {
  switch (formula.kind) {
    case 'truth':
    case 'unknown':
      return formula
    case 'membership':
      return tidyMembership(formula, facts)
    case 'sign':
      return tidySignTest(formula, facts)
    case 'opaque':
      return decided(facts.stated(subjectOf(formula)) & evidentSigns(formula.value, facts), formula.signs) ?? formula
    default:
      return tidyJunction(formula, facts)
  }
}

function tidyMembership(leaf: Membership, facts: Facts): Formula {
  const [name] = leaf.symbols
  const domain = facts.domainOf(name)
  if (domain.ends.length === 0) return leaf
  const met = overlay(
    relabel(leaf.set, (_, cell) => cell),
    domain,
    (cell, allowed) => (allowed ? cell : -1),
  )
  return met
    ? membership(
        name,
        fillGaps(leaf.set, (cell) => met.cells.includes(cell)),
      )
    : leaf
}

function decided(possible: Signs, wanted: Signs): Formula | undefined {
  if ((possible & wanted) === 0) return constant(false)
  return isSubset(possible, wanted) ? constant(true) : undefined
}

/** The test without the factors that cannot change sign. */
function tidySignTest(test: SignTest, facts: Facts): Formula {
  const possible = test.factors.map((factor) => facts.signsOfFactor(factor))
  const ofProduct = possible.reduce(productSigns) & facts.stated(subjectOf(test))
  const verdict = decided(ofProduct, test.signs)
  if (verdict) return verdict
  if (test.factors.length === 1) return (ofProduct & test.signs) === NULL ? withSigns(test, NULL) : test
  const changing: Factor[] = []
  const touching: Factor[] = []
  let signs = test.signs
  test.factors.forEach((factor, k) => {
    const strict = possible[k] & NONZERO
    if (strict === NEGATIVE) signs = opposite(signs)
    if (strict !== NEGATIVE && strict !== POSITIVE) changing.push(factor)
    else if (possible[k] & NULL) touching.push(factor)
  })
  return changing.length === test.factors.length ? test : withSquares(changing, touching, signs)
}

/** A conjunct matters only where those before it hold, and a disjunct only where they fail. */
function tidyJunction({ kind, parts }: Junction, inherited: Facts): Formula {
  const facts = new Facts(inherited)
  const tidied: Formula[] = []
  for (const part of parts) {
    const next = tidyOnce(part, facts)
    if (next === constant(kind === 'or')) return next
    tidied.push(next)
    if (tidied.length < parts.length && next.kind !== dual(kind)) facts.learn(kind === 'and' ? next : not(next))
  }
  const joined = join(kind, tidied)
  return isJunction(joined) ? gatherCommonParts(joined) : joined
}

/** (p and x) or (p and y) is p and (x or y), and dually: used where p is common to all, or x or y is simpler. */
function gatherCommonParts(junction: Junction): Formula {
  const { kind, parts } = junction
  const gather = (group: readonly Formula[]): { common: Formula[]; rest: Formula } | undefined => {
    const lists = group.map((part) => partsOf(part, dual(kind)))
    const isCommon = ({ key }: Formula): boolean => lists.every((list) => list.some((part) => part.key === key))
    const common = lists[0].filter(isCommon)
    if (common.length === 0) return undefined
    return {
      common,
      rest: join(
        kind,
        lists.map((list) =>
          join(
            dual(kind),
            list.filter((part) => !isCommon(part)),
          ),
        ),
      ),
    }
  }
  const whole = gather(parts)
  if (whole) return join(dual(kind), [...whole.common, whole.rest])
  const compound = parts.filter(isJunction)
  for (const [k, first] of compound.entries()) {
    for (const second of compound.slice(k + 1)) {
      const pair = gather([first, second])
      if (!pair || pair.rest.kind === kind) continue
      const others = parts.filter((part) => part !== first && part !== second)
      const joined = join(kind, [...others, join(dual(kind), [...pair.common, pair.rest])])
      return isJunction(joined) ? gatherCommonParts(joined) : joined
    }
  }
  return junction
}
