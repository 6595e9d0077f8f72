import { notedAssumptions } from '../assumptions'
import { symbolicFactors } from '../factors'
import { isReservedSymbol } from '../symbols'
import { Condition, signCondition } from './condition'
import { withGiven } from './given'

/** Runs `work` knowing what the result at hand assumes already, so that a verdict inside it does not ask for that again. */
export function underNotedAssumptions<T>(work: () => T): T {
  const { nonzero, conditions } = notedAssumptions()
  const factors = symbolicFactors(nonzero).filter((factor) => !factor.symbols().some(isReservedSymbol))
  const known = [...conditions, ...factors.map((factor) => signCondition(factor, '!='))]
  return withGiven(Condition.all(known.filter((condition) => !condition.isUndecided())), work)
}
