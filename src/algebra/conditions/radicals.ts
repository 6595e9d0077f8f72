/** The sign of A + B*sqrt(D), from the signs of A, B and A^2 - B^2*D. */
import { Algebraic } from '../algebraic'
import type { SymbolicGenerator } from '../algebraic/generator'
import { coefficientsIn } from '../polynomial'
import type { Scalar } from '../scalar'
import { and, FALSE, type Formula, not, opaqueTest, or } from './formula'
import { isInequality, NEGATIVE, NONZERO, NULL, opposite, POSITIVE, type Signs } from './signs'

/** How to test a value that has fewer square roots. */
type Test = (x: Scalar, signs: Signs) => Formula

/** Each square root triples the tests and doubles their degree. */
const MOST_ROOTS = 3

/** For a value whose first generator is a square root with symbols. An inequality holds only where all roots are real. */
export function radicalFormula(x: Algebraic, signs: Signs, test: Test): Formula {
  const roots = x.tower.filter((g): g is SymbolicGenerator => !g.isNumber)
  if (roots.length > MOST_ROOTS) return opaqueTest(x, signs)
  const [outer, ...inner] = roots
  const [a, b] = coefficientsIn(x.numerator, outer.name).map((numerator) =>
    Algebraic.of({ numerator, denominator: x.denominator }, x.tower.slice(1)),
  )
  const norm = a.multiply(a).subtract(b.multiply(b).multiply(outer.radicand))
  const hasRealNumbers = x.tower.every((g) => !g.isNumber || g.isReal)
  const areReal = (list: readonly SymbolicGenerator[]): Formula =>
    and(...list.map((g) => test(g.radicand, POSITIVE | NULL)))
  if (isInequality(signs)) {
    if (!hasRealNumbers) return opaqueTest(x, signs)
    const above = POSITIVE | (signs & NULL)
    const [first, second] = [test(a, signs), test(b, signs)]
    const larger = [and(first, test(norm, above)), and(second, test(norm, opposite(above)))]
    return and(areReal(roots), or(...larger, signs & NULL ? FALSE : and(first, second)))
  }
  // Equal squares leave A = B*sqrt(D) or A = -B*sqrt(D). Real A and B show which by their signs.
  const realParts = hasRealNumbers ? areReal(inner) : FALSE
  const opposed = realParts === FALSE ? FALSE : and(realParts, test(a.multiply(b), NEGATIVE | NULL))
  const vanishes = and(test(norm, NULL), or(opposed, and(not(realParts), opaqueTest(x, NULL))))
  const defined = and(...roots.map((g) => test(g.radicand.asQuotient()[1], NONZERO)))
  return and(defined, signs === NULL ? vanishes : not(vanishes))
}
