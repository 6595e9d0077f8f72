/** The facts that the user has assumed. Every computation is synchronous, so they need not be passed along. */
import type { Sign } from '../../core/truth'
import { isPolynomialQuotient } from '../rational-function'
import type { Scalar } from '../scalar'
import { Condition, signCondition } from './condition'
import { Facts } from './facts'
import { ifComputable } from './numbers'
import { simplify } from './reasoning'
import { NULL, productSigns, type Relation, soleSign } from './signs'

let facts: Condition | undefined

/** Runs `work` with `given` assumed, on top of what the enclosing scopes assume. */
export function withGiven<T>(given: Condition, work: () => T): T {
  const outer = facts
  facts = currentGiven().and(given)
  try {
    return work()
  } finally {
    facts = outer
  }
}

export function currentGiven(): Condition {
  return facts ?? Condition.TRUE
}

/** The sign that x has at every point where the assumed facts hold; null if there is none, or it was not proved. */
export function provedSign(x: Scalar): Sign | null {
  if (x.symbols().length === 0) return x.sign()
  return signAtAGlance(x) ?? ifComputable(() => signBySearch(x)) ?? null
}

function signAtAGlance(x: Scalar): Sign | null {
  if (!isPolynomialQuotient(x)) return null
  const known = Facts.of(currentGiven().formula)
  const below = known.signsOf(x.denominator)
  return below & NULL ? null : soleSign(productSigns(known.signsOf(x.numerator), below))
}

function signBySearch(x: Scalar): Sign | null {
  const holds = (relation: Relation): boolean => simplify(signCondition(x, relation), currentGiven()).truth() === true
  return holds('>') ? 1 : holds('<') ? -1 : holds('==') ? 0 : null
}
