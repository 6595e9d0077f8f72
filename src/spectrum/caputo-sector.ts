import { minimalPolynomial, realRootsOfPolynomial } from '../algebra/algebraic'
import { Condition, type Relation, signCondition } from '../algebra/conditions'
import { ONE, Rational, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { attempt, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { requireNonzero, withRealCoefficients } from './change-of-variable'
import { distinctFactors, orUndecided } from './factorwise'
import { requireOrder } from './fractional-order'
import { HalfPlane } from './region'
import { distinctRoots, outsideSector } from './root-angles'
import { allRootsInside } from './root-location'
import { noRootInSector } from './sector-index'

const MOST_DENOMINATOR = 100n
/** For the square of the degree times the degree of the cosine, with one symbol. */
const MOST_INDEX_WORK = 100

/**
 * The condition that every root of p has |arg| > alpha pi / 2, for 0 < alpha < 2 (D. Matignon, Stability results for
 * fractional differential equations with applications to control processing, 1996). A root at 0 or on an edge of the
 * sector fails. It holds wherever the leading coefficient of p is not zero; what is out of reach is marked undecided.
 */
export function caputoStable(p: Univariate, alpha: Scalar, recorder?: Recorder): Condition {
  requireNonzero(p)
  requireOrder(alpha)
  if (compareToOne(alpha, '==').truth()) return allRootsInside(p, new HalfPlane(ZERO), recorder)
  const factors = distinctFactors(withRealCoefficients(p), recorder)
  return Condition.all(factors.map((factor) => factorCondition(factor, alpha, recorder)))
}

function compareToOne(alpha: Scalar, relation: Relation): Condition {
  return signCondition(alpha.subtract(ONE), relation)
}

function factorCondition(p: Univariate, alpha: Scalar, recorder?: Recorder): Condition {
  const noted = (text: string, condition: Condition): Condition => {
    recorder?.note(text, { 'q(s)': U.toScalar(p, 's'), '': condition })
    return condition
  }
  // The polynomial has a root in [0, infinity) unless its ends have one sign.
  const ends = signCondition(p[0].multiply(p.at(-1)!), '>')
  if (U.degree(p) === 1 || ends.truth() === false) return noted('A real root of $q$ must be negative.', ends)

  const hasSymbols = symbolsOf(p).length > 0
  if (hasSymbols && U.degree(p) === 2) {
    const text =
      'The roots of $q = a s^2 + b s + c$ avoid the sector if $c/a > 0$ and $b/a > -2 \\sqrt{c/a} \\cos(\\alpha \\pi / 2)$.'
    return noted(text, ends.and(orUndecided(() => quadraticCondition(p, alpha))))
  }
  const leftHalf = (): Condition => allRootsInside(p, new HalfPlane(ZERO), recorder)
  const isLeft = hasSymbols ? undefined : leftHalf()
  const rough = isLeft && bounded(isLeft, alpha, Condition.undecided('the left half-plane does not settle it'))
  if (rough && !rough.isUndecided()) {
    return noted('The stable sector holds the left half-plane below order 1, and lies within it above.', rough)
  }
  const exact = orUndecided(() => (hasSymbols ? byIndex(p, alpha) : byAngles(p, alpha)))
  const condition = exact.isUndecided() ? ends.and(bounded(isLeft ?? leftHalf(), alpha, exact)) : exact
  return noted('No root of $q$ may have $|\\arg s| \\le \\alpha \\pi / 2$.', condition)
}

/** Having all roots on the left is enough up to order 1 and needed from order 1 on; elsewhere `otherwise` decides. */
function bounded(isLeft: Condition, alpha: Scalar, otherwise: Condition): Condition {
  return isLeft.and(compareToOne(alpha, '<=')).or(otherwise.and(isLeft.or(compareToOne(alpha, '<'))))
}

/** For a s^2 + b s + c with a c > 0. */
function quadraticCondition([c, b, a]: Univariate, alpha: Scalar): Condition {
  const excess = (gamma: Scalar): Scalar => b.power(2).subtract(gamma.multiply(a).multiply(c))
  const damping = (relation: Relation): Condition => signCondition(a.multiply(b), relation)
  const gamma = attempt(['unsupported'], () => squaredChord(alpha))
  const beyond = (relation: Relation): Condition =>
    gamma
      ? signCondition(excess(gamma), relation)
      : Condition.undecided(`complex roots are not placed for the order ${alpha.toString()}`)
  // Real roots settle it for every order, also where the cosine is out of reach.
  const real = gamma ? Condition.FALSE : signCondition(excess(rational(4)), '>=')
  return Condition.any([
    compareToOne(alpha, '<').and(damping('>=').or(beyond('<').and(real.not()))),
    damping('>').and(Condition.any([compareToOne(alpha, '<='), real, beyond('>')])),
  ])
}

/** 4 cos(alpha pi / 2)^2 = 2 + 2 cos(alpha pi). */
function squaredChord(alpha: Scalar): Scalar {
  const two = rational(2)
  if (!(alpha instanceof Rational) || alpha.denominator > MOST_DENOMINATOR) {
    fail('unsupported', `the exact sector test needs a rational order with a denominator up to ${MOST_DENOMINATOR}`)
  }
  // For alpha = a / b, the Chebyshev polynomial 2 cos(b x) in 2 cos(x) is 2 (-1)^a at x = k pi / b, for k = a, a +- 2, ...
  const [a, b] = [Number(alpha.numerator), Number(alpha.denominator)]
  let [previous, chebyshev]: Univariate[] = [[two], [ZERO, ONE]]
  for (let k = 1; k < b; k++) [previous, chebyshev] = [chebyshev, U.subtract([ZERO, ...chebyshev], previous)]
  const descending = realRootsOfPolynomial(U.subtract(chebyshev, [a % 2 === 0 ? two : two.negate()])).reverse()
  return two.add(descending[Math.min(a, 2 * b - a) >> 1])
}

/** Enclosures are quick for every order; the exact index settles what they leave, such as a root on an edge. */
function byAngles(p: Univariate, alpha: Scalar): Condition {
  const enclosed = orUndecided(() => Condition.all(distinctRoots(p).map((root) => outsideSector(root, alpha))))
  return enclosed.isUndecided() && alpha instanceof Rational ? byIndex(p, alpha) : enclosed
}

function byIndex(p: Univariate, alpha: Scalar): Condition {
  const gamma = squaredChord(alpha)
  const symbols = symbolsOf(p).length
  const [fieldDegree, n] = [minimalPolynomial(gamma).length - 1, U.degree(p)]
  const isHopeless =
    symbols > 1
      ? n > (fieldDegree === 1 ? 4 : 3) || fieldDegree > 2
      : symbols === 1 && n * n * fieldDegree > MOST_INDEX_WORK
  if (isHopeless)
    fail('limit', `the exact sector test with symbols is out of reach at degree ${n} and order ${alpha.toString()}`)
  return noRootInSector(p, alpha as Rational, gamma)
}
