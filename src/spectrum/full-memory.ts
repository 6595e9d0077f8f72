import { Condition, signCondition } from '../algebra/conditions'
import { log, raise } from '../algebra/functions'
import { ONE, Rational, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { requireNonzero, withRealCoefficients } from './change-of-variable'
import { distinctFactors, orUndecided } from './factorwise'
import { requireOrder } from './fractional-order'
import { criticalOrder, isWithinReach } from './polar'
import { Disk } from './region'
import { distinctRoots, outsideSector } from './root-angles'
import { countRoots } from './root-count'
import { allRootsInside } from './root-location'

const MOST_DENOMINATOR_ON_EDGE = 20n

/**
 * The condition that E Δ^alpha x(k + 1) = A x(k), with p = det(s E - A) and the whole past in memory, decays to zero.
 *
 * That is where p(z (1 - 1/z)^alpha) has no zero with |z| >= 1: each root needs phi = |arg| > alpha pi / 2 and a modulus
 * below (2 sin((phi - alpha pi / 2) / (2 - alpha)))^alpha, so a real one lies between -2^alpha and 0. The root 0 is an
 * exception. Its largest Jordan block, of size `zeroBlock`, moves like k^(zeroBlock alpha - 1), which may yet decay.
 */
export function fullMemoryStable(p: Univariate, alpha: Scalar, zeroBlock: number, recorder?: Recorder): Condition {
  requireNonzero(p)
  requireOrder(alpha)
  if (alpha.subtract(ONE).zeroTest()) return allRootsInside(p, new Disk(ONE.negate(), ONE), recorder)
  const zeros = p.findIndex((c) => !c.isZero())
  const atZero = zeroRootDecays(p, alpha, zeros, zeroBlock)
  if (zeros > 0) {
    const text = `The root 0 has a Jordan block of size ${zeroBlock}, which decays only if $${zeroBlock} \\alpha < 1$.`
    recorder?.note(text, { '': atZero })
  }
  const factors = distinctFactors(withRealCoefficients(p.slice(zeros)), recorder).map((factor) => {
    const condition = orUndecided(() =>
      symbolsOf(factor).length > 0
        ? symbolicFactor(factor, alpha)
        : Condition.all(distinctRoots(factor).map((root) => rootInside(root, alpha))),
    )
    recorder?.note(
      'A root of $q$ at the angle $\\varphi$ needs $\\varphi > \\alpha \\pi / 2$ and a modulus below $(2 \\sin \\frac{\\varphi - \\alpha \\pi / 2}{2 - \\alpha})^\\alpha$.',
      { 'q(s)': U.toScalar(factor, 's'), '': condition },
    )
    return condition
  })
  return Condition.all([atZero, ...factors])
}

/** Where special values add roots at 0, the block is known only to lie between 1 and their number. */
function zeroRootDecays(p: Univariate, alpha: Scalar, zeros: number, zeroBlock: number): Condition {
  const decays = (size: number): Condition => signCondition(alpha.multiply(rational(size)).subtract(ONE), '<')
  const generic = signCondition(p[zeros], '!=').and(zeros === 0 ? Condition.TRUE : decays(Math.max(1, zeroBlock)))
  if (p[zeros].symbols().length === 0) return generic
  const fewRoots = range(zeros + 1, p.length).map((count) => signCondition(p[count], '!=').and(decays(count)))
  const manyRoots = zeros > 0 ? Condition.TRUE : signCondition(p[1] ?? ONE, '==')
  const unknown = Condition.undecided('the Jordan blocks of a repeated root at 0 are not known')
  return generic.or(
    signCondition(p[zeros], '==').and(Condition.any([...fewRoots, decays(1).and(manyRoots).and(unknown)])),
  )
}

/** Real roots must lie in (-2^alpha, 0]. Complex ones with symbols are left undecided, unless they are too large. */
function symbolicFactor(p: Univariate, alpha: Scalar): Condition {
  if (U.degree(p) > 2) fail('unsupported', 'with symbols and full memory, only factors up to degree 2 are decided')
  const coefficients = U.scale(p, p.at(-1)!.reciprocal())
  if (U.degree(p) === 1) return signCondition(coefficients[0], '>=').and(belowPowerOfTwo(coefficients[0], alpha))
  const [c, b] = coefficients
  const limit = powerOfTwo(alpha)
  const areReal = signCondition(b.power(2).subtract(c.multiply(rational(4))), '>=')
  const areSmall = signCondition(c.subtract(limit.power(2)), '<')
  const inInterval = Condition.all([
    signCondition(b, '>='),
    signCondition(c, '>='),
    signCondition(U.evaluate(coefficients, limit.negate()), '>'),
  ])
  const unknown = Condition.undecided('with full memory, complex roots that depend on symbols are not placed')
  return areSmall.and(areReal.and(inInterval).or(areReal.not().and(unknown)))
}

function powerOfTwo(alpha: Scalar): Scalar {
  return raise(rational(2), alpha)
}

/** x < 2^alpha, solved for alpha where x is a number. */
function belowPowerOfTwo(x: Scalar, alpha: Scalar): Condition {
  if (x.symbols().length > 0 || alpha.symbols().length === 0) return signCondition(x.subtract(powerOfTwo(alpha)), '<')
  return x.sign() === 1 ? signCondition(alpha.subtract(log(x).divide(log(rational(2)))), '>') : Condition.TRUE
}

function rootInside(root: Scalar, alpha: Scalar): Condition {
  const sign = root.sign()
  if (sign === 1) return Condition.FALSE
  const sector = outsideSector(root, alpha)
  const isNumeric = alpha.symbols().length === 0 && sector.truth() === true
  const isWithin = isNumeric ? isWithinReach(root, alpha) : undefined
  if (isWithin !== undefined) return Condition.of(isWithin)
  if (sign === -1) return belowPowerOfTwo(root.negate(), alpha)
  if (isNumeric && isOnEdge(root, alpha)) return Condition.FALSE
  return sector.and(
    Condition.undecided(`the root ${root.toString()} could not be placed against the edge of the region`),
  )
}

/**
 * For a root extremely near the edge and alpha = a / b. The b-th power of root = z (1 - 1/z)^alpha is a polynomial
 * equation in z. A solution on the unit circle puts the root on the edge or on its mirror image, turned by a multiple of
 * 2 pi / b. So near the edge, that is the edge itself, unless root^b is nearly but not quite real.
 */
function isOnEdge(root: Scalar, alpha: Scalar): boolean {
  if (!(alpha instanceof Rational) || alpha.denominator > MOST_DENOMINATOR_ON_EDGE) return false
  const [a, b] = [Number(alpha.numerator), Number(alpha.denominator)]
  const power = root.power(b)
  if (power.sign() === null && Math.abs(criticalOrder(power, 64).centre().toNumber() - 1) > 1 - 1e-12) return false
  const delayed = (q: Univariate, steps: number): Univariate => [...range(steps).map(() => ZERO), ...q]
  const equation = U.subtract(delayed(U.fromRoots(range(a).map(() => ONE)), b), delayed([power], a))
  return countRoots(equation, new Disk(ZERO, ONE)).boundary > 0
}
