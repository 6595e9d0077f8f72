/** Exact roots of polynomials with transcendental coefficients, such as the poles exp(lambda h) of a sampled system. */
import { distinctBy } from '../../core/arrays'
import { type RepeatedRoot, rootsWithMultiplicities } from '../algebraic'
import { withoutAssumptions } from '../assumptions'
import { ONE, ZERO } from '../rational'
import type { Scalar } from '../scalar'
import * as U from '../univariate'
import type { Univariate } from '../univariate'
import { ClosedForm } from './closed-form'
import { collect, type Sum, type Term, termInverse, termProduct, timesTerm, UNIT } from './terms'

/**
 * The roots that are an algebraic multiple of 1, or of a term in the sum of all roots, and the monic factor that is left. With
 * x = unit * w, the polynomial is a sum of distinct transcendental terms times algebraic polynomials in w, whose gcd divides it.
 */
export function exponentialRoots(p: Univariate): { roots: RepeatedRoot[]; rest: Univariate } {
  let rest = U.monic(p)
  const terms = ClosedForm.termsOf(rest.at(-2) ?? ZERO) ?? []
  const units = distinctBy(
    [UNIT, ...terms].map((term) => ({ ...term, coefficient: ONE })),
    (unit) => ClosedForm.of([unit]).toString(),
  )
  const roots: RepeatedRoot[] = []
  for (const unit of units) {
    if (rest.length < 3) break
    const factor = withoutAssumptions(() => algebraicFactor(withoutDenominators(rest), unit))
    if (factor.length < 2) continue
    const scale = ClosedForm.of([unit])
    for (const { root, multiplicity } of rootsWithMultiplicities(factor))
      roots.push({ root: root.multiply(scale), multiplicity })
    rest = U.divide(
      rest,
      factor.map((c, k) => c.multiply(scale.power(U.degree(factor) - k))),
    ).quotient
  }
  return { roots, rest }
}

/** The coefficients of a multiple of p as sums; none if a denominator stays. */
function withoutDenominators(p: Univariate): Sum[] {
  let multiple = p
  for (const k of p.keys())
    if (!ClosedForm.termsOf(multiple[k])) multiple = U.scale(multiple, multiple[k].asQuotient()[1])
  const sums = multiple.map((c) => ClosedForm.termsOf(c))
  return sums.every((sum) => sum !== undefined) ? sums : []
}

function algebraicFactor(coefficients: readonly Sum[], unit: Term): Univariate {
  let power = UNIT
  const scaled = coefficients.map((sum, k) => timesTerm(sum, (power = k === 0 ? power : termProduct(power, unit))))
  const kinds = collect(scaled.flat().map((term) => ({ ...term, coefficient: ONE })))
  let common: Univariate = []
  for (const kind of kinds) {
    const inverse = termInverse({ ...kind, coefficient: ONE })
    common = U.gcd(U.trimmed(scaled.map((sum) => constantTerm(timesTerm(sum, inverse)))), common)
    if (common.length === 1) break
  }
  return common
}

function constantTerm(sum: Sum): Scalar {
  return sum.find(({ powers, exponent }) => powers.length === 0 && exponent.zeroTest())?.coefficient ?? ZERO
}
