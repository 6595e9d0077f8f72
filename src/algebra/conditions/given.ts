/** The facts that the user has assumed. Every computation is synchronous, so they need not be passed along. */
import type { Sign } from '../../core/truth'
import { ONE } from '../rational'
import { isPolynomialQuotient } from '../rational-function'
import type { Scalar } from '../scalar'
import { Condition, signCondition } from './condition'
import { Facts } from './facts'
import { ifComputable } from './numbers'
import { samplePoint, simplify } from './reasoning'
import { NULL, only, productSigns, relationOf, soleSign } from './signs'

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

/** The sign at one point, if there is one to be had, is the only one worth a proof. */
function signBySearch(x: Scalar): Sign | null {
  const given = currentGiven()
  const point = samplePoint(given)
  const sampled = point && x.substitute(new Map(x.symbols().map((name) => [name, point.get(name) ?? ONE]))).sign()
  const candidates: Sign[] = sampled === undefined || sampled === null ? [1, -1, 0] : [sampled]
  return candidates.find((sign) => simplify(signCondition(x, relationOf(only(sign))), given).truth()) ?? null
}
