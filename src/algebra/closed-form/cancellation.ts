/** Keeps quotients of sums small. A common factor that is missed costs only length, never correctness. */
import { attempt } from '../../core/errors'
import { IMAGINARY_UNIT, imaginaryPart, realPart } from '../algebraic'
import { withoutAssumptions } from '../assumptions'
import { integerGcd, integerLcm } from '../integers'
import { Rational, rational, ZERO } from '../rational'
import type { Scalar } from '../scalar'
import * as U from '../univariate'
import { compareGrowth, compareTerms, descending } from './term-order'
import { collect, negated, type Sum, type Term, termInverse, termProduct, timesTerm, UNIT } from './terms'

const MOST_DEGREE = 400

/** a / b if long division leaves no remainder. */
function exactQuotient(a: Sum, b: Sum): Sum | undefined {
  const divisor = descending(b)
  const inverseLead = termInverse(divisor[0])
  let rest = descending(a)
  const last = termProduct(rest.at(-1)!, termInverse(divisor.at(-1)!))
  const digits: Term[] = []
  while (rest.length > 0) {
    const digit = termProduct(rest[0], inverseLead)
    if (compareTerms(digit, last) < 0 || digits.push(digit) > 2 * a.length + 8) return undefined
    rest = descending(collect([...rest, ...negated(timesTerm(divisor, digit))]))
  }
  return collect(digits)
}

/** Euclid's algorithm, for two sums that are both, up to a unit, polynomials in one exponential. */
function cancelInOneExponential(sums: readonly Sum[]): [Sum, Sum] | undefined {
  if (sums.some((sum) => sum.some(({ powers }) => powers.length > 0))) return undefined
  const lowest = sums.map((sum) => descending(sum).at(-1)!.exponent)
  const offsets = sums.map((sum, side) => sum.map(({ exponent }) => exponent.subtract(lowest[side])))
  const first = offsets[0].find((offset) => offset.zeroTest() === false)
  const ratios = first && offsets.map((side) => side.map((offset) => offset.divide(first)))
  if (!ratios?.every((side) => side.every((ratio) => ratio instanceof Rational && ratio.sign() >= 0))) return undefined
  const all = ratios.flat() as Rational[]
  const step = Rational.of(
    all.reduce((gcd, x) => integerGcd(gcd, x.numerator), 0n),
    all.reduce((lcm, x) => integerLcm(lcm, x.denominator), 1n),
  )
  const degrees = ratios.map((side) => side.map((ratio) => ratio.divide(step).toNumber()))
  if (Math.max(...degrees.flat()) > MOST_DEGREE) return undefined
  const polynomials = sums.map((sum, side) => {
    const coefficients = new Array<Scalar>(Math.max(...degrees[side]) + 1).fill(ZERO)
    sum.forEach((term, k) => (coefficients[degrees[side][k]] = coefficients[degrees[side][k]].add(term.coefficient)))
    return U.trimmed(coefficients)
  })
  const common = U.gcd(polynomials[0], polynomials[1])
  const [a, b] = polynomials.map((p, side) => {
    if (common.length === 1) return sums[side]
    const exponentOf = (k: number): Scalar => lowest[side].add(first!.multiply(step.multiply(rational(k))))
    return collect(
      U.divide(p, common).quotient.map((coefficient, k) => ({ coefficient, powers: [], exponent: exponentOf(k) })),
    )
  })
  return [a, b]
}

function cancelByDivision(a: Sum, b: Sum): [Sum, Sum] | undefined {
  const whole = exactQuotient(a, b)
  if (whole) return [whole, [UNIT]]
  const inverse = exactQuotient(b, a)
  return inverse && [[UNIT], inverse]
}

/** Two sums with the same quotient as the given ones. */
export function cancel(a: Sum, b: Sum): [Sum, Sum] {
  if (a.length < 2 || b.length < 2) return [a, b]
  if (a === b) return [[UNIT], [UNIT]]
  const search = (): [Sum, Sum] | undefined => cancelInOneExponential([a, b]) ?? cancelByDivision(a, b)
  return attempt(['undecided'], () => withoutAssumptions(search)) ?? [a, b]
}

/** The unit that a denominator is divided by. It leaves a real sum if any unit does. */
export function normalizingUnit(denominator: Sum): Term {
  const terms = descending(denominator)
  const [lead, last] = [terms[0], terms.at(-1)!]
  if (terms.length === 1) return lead
  const mirror = terms.findLast((term) => compareGrowth(term, lead) === 0)!
  const turn = imaginaryPart(lead.exponent.add(mirror.exponent)).multiply(rational(1, 2))
  const scales = [
    lead.coefficient.add(mirror.coefficient),
    lead.coefficient.subtract(mirror.coefficient).multiply(IMAGINARY_UNIT),
  ]
  const coefficient = mirror === lead ? lead.coefficient : scales.find((scale) => scale.zeroTest() === false)
  const isUsable = coefficient?.zeroTest() === false
  return {
    coefficient: isUsable ? coefficient : UNIT.coefficient,
    powers: last.powers,
    exponent: realPart(last.exponent).add(turn.multiply(IMAGINARY_UNIT)),
  }
}
