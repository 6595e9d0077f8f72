/** The Hurwitz determinants of a polynomial. They are polynomials in its coefficients, so no special value is lost. */
import { IMAGINARY_UNIT } from '../algebra/algebraic'
import { ONE, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import { fail } from '../core/errors'

/** For the terms of two entries times the cube of the degree, which stands for the number and length of the entries. */
const MOST_WORK = 5e7

/**
 * The leading principal minors of orders 1 to n - 1 of the Hurwitz matrix of a real polynomial of degree n, ending early
 * at one that is zero. They are the first column of Routh's table when each row is divided by the minor three rows up.
 */
export function hurwitzDeterminants(p: Univariate): Scalar[] {
  const row = (parity: number): Scalar[] => p.toReversed().filter((_, k) => k % 2 === parity)
  const minors: Scalar[] = []
  let [upper, lower] = [row(0), row(1)]
  while (minors.length < U.degree(p) - 1 && minors.at(-1)?.zeroTest() !== true) {
    refuseHugeRow(lower, p)
    if (minors.length > 0) [upper, lower] = [lower, eliminate(upper, lower, minors.at(-3) ?? ONE)]
    minors.push(lower[0])
  }
  return minors
}

/**
 * The determinants of orders 2, 4, ..., 2n that take their place for complex coefficients, ending early at one that is
 * zero. All are positive exactly if every root has a negative real part. They are the subresultants of the real and
 * imaginary parts of p(i y), after p is turned to make its leading coefficient positive.
 */
export function complexHurwitzDeterminants(p: Univariate): Scalar[] {
  const turn = p.at(-1)!.conjugate()
  const onAxis = p.toReversed().map((c, k) => c.multiply(turn).multiply(IMAGINARY_UNIT.power((3 * k) % 4)))
  const realPart = (c: Scalar): Scalar => c.add(c.conjugate()).multiply(rational(1, 2))
  let [upper, lower] = [onAxis.map(realPart), onAxis.slice(1).map((c) => realPart(c.multiply(IMAGINARY_UNIT)))]
  const minors = [lower[0]]
  while (lower.length > 1 && lower[0].zeroTest() !== true) {
    refuseHugeRow(lower, p)
    const divisor = upper[0].power(minors.length === 1 ? 1 : 2).negate()
    ;[upper, lower] = [lower, eliminate(eliminate(upper, lower, ONE), lower, divisor)]
    minors.push(lower[0])
  }
  return minors
}

/** (lower[0] * upper - upper[0] * lower) / divisor, without its first entry, which is zero. */
function eliminate(upper: readonly Scalar[], lower: readonly Scalar[], divisor: Scalar): Scalar[] {
  return range(1, upper.length).map((k) =>
    lower[0]
      .multiply(upper[k])
      .subtract(upper[0].multiply(lower[k] ?? ZERO))
      .divide(divisor),
  )
}

function refuseHugeRow(row: readonly Scalar[], p: Univariate): void {
  const terms = Math.max(...row.map((entry) => entry.complexity()))
  if (terms ** 2 * U.degree(p) ** 3 > MOST_WORK) fail('limit', 'the Hurwitz determinants have too many terms')
}
