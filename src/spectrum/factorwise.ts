/** Conditions on roots are simplest factor by factor, and one hard factor need not spoil what the others decide. */
import { Condition } from '../algebra/conditions'
import { factorPolynomial } from '../algebra/factor'
import * as P from '../algebra/polynomial'
import { RationalFunction } from '../algebra/rational-function'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { attempt, PencilworkError } from '../core/errors'
import type { Recorder } from '../core/steps'

/** A variable that no symbol can be named. */
const UNKNOWN = '#root'

/** Polynomials of positive degree that together have the roots of p: its irreducible factors, where they can be had. */
export function distinctFactors(p: Univariate, recorder?: Recorder): Univariate[] {
  if (p.length < 2) return []
  const cleared = U.clearDenominators(p)
  const split = cleared && attempt(['limit'], () => factorPolynomial(P.fromCoefficients(UNKNOWN, cleared.numerators)))
  if (!split) return [p]
  const factors = split.factors
    .map(({ factor }) => P.coefficientsIn(factor, UNKNOWN).map((c) => RationalFunction.of(c)))
    .filter((factor) => factor.length > 1)
  if (factors[0].length < p.length) {
    recorder?.note('Take the factors of the polynomial one at a time.', { '': factors.map((f) => U.toScalar(f, 's')) })
  }
  return factors
}

/** The condition that `work` finds, or an undecided one that says what stopped it. */
export function orUndecided(work: () => Condition): Condition {
  try {
    return work()
  } catch (error) {
    const isOutOfReach = error instanceof PencilworkError && ['undecided', 'unsupported', 'limit'].includes(error.code)
    if (isOutOfReach) return Condition.undecided(error.message)
    throw error
  }
}
