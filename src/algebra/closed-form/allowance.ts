/** Sums of exponentials can swell without end, so work on them may be given an allowance. */
import { Budget } from '../../core/budget'

/** It is not one of our errors, so that no algorithm takes it for an answer. */
class Exhausted extends Error {}

let budget: Budget | undefined

export function chargeForTerms(cost: () => number): void {
  if (budget?.spend(cost()) === false) throw new Exhausted()
}

/** The outcome of the work, or undefined if its products of terms cost more than the allowance. */
export function withinAllowance<T>(allowance: number, work: () => T): T | undefined {
  const outer = budget
  budget = new Budget(allowance)
  try {
    return work()
  } catch (error) {
    if (error instanceof Exhausted) return undefined
    throw error
  } finally {
    budget = outer
  }
}
