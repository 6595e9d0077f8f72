import { Condition, signCondition } from '../algebra/conditions'
import { ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import type { Recorder } from '../core/steps'
import { hasAlgebraicCoefficients } from './any-roots'
import { requireNonzero, toLeftHalfPlane } from './change-of-variable'
import { distinctFactors, orUndecided } from './factorwise'
import { complexHurwitzDeterminants, hurwitzDeterminants } from './hurwitz'
import { Disk, HalfPlane, isReal, type Region } from './region'
import { countRoots } from './root-count'

/** Past this degree the determinants of a polynomial without symbols are too long to show. */
const MOST_DEGREE_SHOWN = 12

/**
 * The condition on the symbols under which every root of p lies in the open region. It is exact wherever the leading
 * coefficient of p is not zero.
 *
 * Each factor is mapped to the left half-plane and put to the test of Liénard and Chipart, which needs only every
 * other Hurwitz determinant (F. R. Gantmacher, The Theory of Matrices, vol. 2, 1959, chapter XV).
 */
export function allRootsInside(p: Univariate, region: Region, recorder?: Recorder): Condition {
  requireNonzero(p)
  const factors = symbolsOf([...p, region]).length > 0 ? distinctFactors(p, recorder) : [p]
  return Condition.all(factors.map((factor) => orUndecided(() => factorInside(factor, region, recorder))))
}

function factorInside(p: Univariate, region: Region, recorder?: Recorder): Condition {
  if (p.length === 1) return Condition.TRUE
  const hasSymbols = symbolsOf([...p, region]).length > 0
  const isAlgebraic = hasAlgebraicCoefficients(p)
  if (hasSymbols || (recorder && isAlgebraic && U.degree(p) <= MOST_DEGREE_SHOWN)) {
    const condition = byDeterminants(p, region, recorder)
    if (hasSymbols || !condition.isUndecided()) return condition
  }
  const { inside, boundary, outside } = countRoots(p, region, isAlgebraic ? undefined : recorder)
  recorder?.note(
    `${isAlgebraic ? "The signs in Routh's table put" : 'That puts'} ${inside} of the roots inside the region, ${boundary} on its edge and ${outside} outside.`,
  )
  return Condition.of(inside === U.degree(p))
}

function byDeterminants(p: Univariate, region: Region, recorder?: Recorder): Condition {
  const q = toLeftHalfPlane(p, region)
  const isUnmoved = region instanceof HalfPlane && region.bound.zeroTest()
  if (isUnmoved)
    recorder?.note('Test whether every root of $q$ has a negative real part.', { 'q(s)': U.toScalar(q, 's') })
  else
    recorder?.note('Map the region to the left half-plane, which turns the polynomial into $q$.', {
      'q(s)': U.toScalar(q, 's'),
    })
  if (q.length < p.length) {
    recorder?.note('The degree has dropped, so a root lies on the edge of the region.')
    return Condition.FALSE
  }
  const exists = region instanceof Disk ? signCondition(region.radius, '>') : Condition.TRUE
  if (!q.every(isReal)) return exists.and(complexHurwitzCondition(q, recorder))
  // With a real centre and all roots inside, every coefficient of q has the sign of the leading one of p.
  const isRealMap = isReal(p.at(-1)!) && region.fromLeftHalfPlane().numerator.every(isReal)
  return exists.and(lienardChipartCondition(q, (isRealMap ? p : q).at(-1)!, recorder))
}

/** `orientation` has the sign that all coefficients of q must share. */
function lienardChipartCondition(q: Univariate, orientation: Scalar, recorder?: Recorder): Condition {
  const n = U.degree(q)
  const positive = (value: Scalar, order: number): Condition =>
    signCondition(order % 2 === 0 ? value : value.multiply(orientation), '>')
  const coefficients = q.map((c) => positive(c, 1))
  if (Condition.all(coefficients).truth() === false) {
    recorder?.note('The coefficients of $q$ do not all have one sign, as they would if its roots were all on the left.')
    return Condition.FALSE
  }
  const needed = Condition.all(coefficients.filter((_, k) => k % 2 === 0 || k === n))
  const determinants = (): Condition => {
    const minors = hurwitzDeterminants(q)
    if (n > 1) recorder?.note('Form the Hurwitz determinants of $q$.', named(minors, 1))
    const orders = range(1, n).filter((order) => (n - order) % 2 === 1)
    return Condition.all(orders.map((order) => positive(minors[order - 1] ?? ZERO, order)))
  }
  const condition = needed.and(orUndecided(determinants))
  recorder?.note(
    n > 2
      ? 'With $q$ scaled to lead with 1, its even coefficients and $\\Delta_{n-1}, \\Delta_{n-3}, \\dots$ must be positive.'
      : 'Up to degree 2 it is enough that the coefficients of $q$ have one sign.',
    { '': condition },
  )
  return condition
}

function complexHurwitzCondition(q: Univariate, recorder?: Recorder): Condition {
  const minors = complexHurwitzDeterminants(q)
  recorder?.note('The Hurwitz determinants for complex coefficients must all be positive.', named(minors, 2))
  return Condition.all(minors.map((minor) => signCondition(minor, '>')))
}

function named(minors: readonly Scalar[], step: number): Record<string, Scalar> {
  return Object.fromEntries(minors.map((minor, k) => [`\\Delta_{${step * (k + 1)}}`, minor]))
}
