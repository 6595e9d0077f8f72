/** Questions about conditions. Each has a fixed allowance of work, past which the answer is null or less simplified. */
import { allTrue, type Truth } from '../../core/truth'
import { withoutAssumptions } from '../assumptions'
import type { Substitution } from '../scalar'
import { Budget } from '../../core/budget'
import { Condition } from './condition'
import type { Outcome } from './decomposition'
import { ifComputable } from './numbers'
import { simplifyFormula } from './redundancy'
import { satisfy } from './satisfy'

const WORK_TO_DECIDE = 2_000_000
const WORK_TO_SIMPLIFY = 300_000

/** Runs a search that leaves no assumptions behind; undefined if it meets numbers that are out of reach. */
function quietly<T>(work: () => T): T | undefined {
  return ifComputable(() => withoutAssumptions(work))
}

function search(condition: Condition): Outcome {
  return quietly(() => satisfy(condition.formula, new Budget(WORK_TO_DECIDE))) ?? null
}

/** A condition that agrees with this one wherever `given` holds, and is a constant if `given` is found to settle it. */
export function simplify(condition: Condition, given = Condition.TRUE): Condition {
  if (condition.symbols().length === 0) return condition
  const budget = new Budget(WORK_TO_SIMPLIFY)
  return Condition.from(quietly(() => simplifyFormula(condition.formula, given.formula, budget)) ?? condition.formula)
}

/** Whether some real values of the symbols satisfy the condition. */
export function isSatisfiable(condition: Condition): Truth {
  const outcome = search(condition)
  return outcome && true
}

/** Values of all its symbols that satisfy the condition, rational where the search allows; undefined if none was found. */
export function samplePoint(condition: Condition): Substitution | undefined {
  return search(condition) || undefined
}

/** Whether `condition` holds at every point where `given` does. */
export function implies(given: Condition, condition: Condition): Truth {
  const hasException = isSatisfiable(given.and(condition.not()))
  return hasException === null ? null : !hasException
}

/** Whether the two agree at every point where `given` holds. */
export function equivalent(a: Condition, b: Condition, given = Condition.TRUE): Truth {
  if (a.formula.key === b.formula.key && !a.isUndecided()) return true
  const forward = implies(given.and(a), b)
  return forward === false ? false : allTrue([forward, implies(given.and(b), a)])
}
