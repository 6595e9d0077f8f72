/** All real roots of a polynomial whose real coefficients may be closed forms, intervals or hold symbols. */
import { fail } from '../../core/errors'
import { realRootsOfPolynomial } from '../../algebra/algebraic'
import { Approximate } from '../../algebra/approximate'
import { divideAssuming } from '../../algebra/assumptions'
import { Condition, signCondition } from '../../algebra/conditions'
import { provedSign } from '../../algebra/conditions/given'
import { squareRoot } from '../../algebra/functions'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import { Rational, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'

export interface RealRoots {
  readonly roots: readonly Scalar[]
  /** What the symbols must satisfy for the roots to be real. */
  readonly when: Condition
}

/** Roots above degree 2 are exact over irrational coefficients only while those take no more characters than this. */
const MOST_TOWER_TEXT = 60

const HALF = /* @__PURE__ */ rational(1, 2)

/** A real number as an interval of so many bits. */
export function enclosed(value: Scalar, bits: number): Approximate {
  return Approximate.of(new Box(value.enclose(bits).re))
}

/** The leading coefficient must not be zero; with symbols it is assumed so. */
export function realRoots(p: Univariate, bits: number): RealRoots {
  const always = (roots: readonly Scalar[]): RealRoots => ({ roots, when: Condition.TRUE })
  if (p.length < 2) return always([])
  if (p.length === 2) return always([divideAssuming(p[0].negate(), p[1])])
  if (p[0].zeroTest()) {
    const rest = realRoots(p.slice(p.findIndex((c) => !c.zeroTest())), bits)
    return { ...rest, roots: [ZERO, ...rest.roots] }
  }
  if (p.length === 3) return quadraticRoots(p)
  const symbols = symbolsOf(p)
  if (symbols.length > 0)
    fail('undecided', `which roots of an equation of degree ${U.degree(p)} are real depends on ${symbols.join(', ')}`)
  const irrational = p.filter((c) => c.kind !== 'rational')
  const isExact = irrational.every((c) => c.kind === 'algebraic') && irrational.join().length <= MOST_TOWER_TEXT
  return always(isExact ? realRootsOfPolynomial(p) : rootsBetweenExtremes(p, bits))
}

function quadraticRoots([c, b, a]: Univariate): RealRoots {
  const middle = divideAssuming(b, a).multiply(HALF).negate()
  const spread = middle.power(2).subtract(c.divide(a))
  const sign = spread.zeroTest() ? 0 : provedSign(spread)
  if (sign === null && spread.symbols().length === 0) tooClose()
  if (sign === 0 || sign === -1) return { roots: sign === 0 ? [middle] : [], when: Condition.TRUE }
  const root = squareRoot(spread)
  return { roots: [middle.subtract(root), middle.add(root)], when: sign ? Condition.TRUE : signCondition(spread, '>=') }
}

function tooClose(): never {
  return fail('undecided', 'an equation is too near to a double root to count its real solutions')
}

/** Between two real roots of the derivative the polynomial is monotone, so its signs there count its roots. */
function rootsBetweenExtremes(p: Univariate, bits: number): Scalar[] {
  const monic = p.map((c) => enclosed(c.divide(p.at(-1)!), bits))
  const bound = rational(2).power(Math.max(...monic.map((c) => c.box.magnitude())) + 1)
  const extremes = realRoots(U.derivative(p), bits).roots.map((root) => enclosed(root, bits))
  const signs = [bound.negate(), ...extremes, bound].map((point) => ({
    point: point instanceof Rational ? point : point.box.re.centre(),
    sign: U.evaluate(monic, point).sign() ?? tooClose(),
  }))
  signs.sort((a, b) => a.point.subtract(b.point).sign())
  const signAt = (point: Scalar): number | null => U.evaluate(monic, point).sign()
  return signs
    .slice(1)
    .flatMap((high, k) => (high.sign === signs[k].sign ? [] : bisect(signAt, signs[k].point, high.point, bits)))
}

/** An interval around the one point between the ends where the sign changes. Each end moves in as far as signs are known. */
function bisect(signAt: (point: Scalar) => number | null, low: Scalar, high: Scalar, bits: number): Approximate {
  const advance = (from: Scalar, towards: Scalar): Scalar => {
    const sign = signAt(from)
    for (let k = towards.subtract(from).enclose(8).magnitude(); k > -bits; k--) {
      const middle = from.add(towards).multiply(HALF)
      if (signAt(middle) === sign) from = middle
      else towards = middle
    }
    return from
  }
  const left = advance(low, high)
  const right = advance(high, left)
  const [centre, radius] = [left.add(right), right.subtract(left)].map((value) =>
    Ball.rational(value.multiply(HALF) as Rational, bits),
  )
  return Approximate.of(new Box(centre.widen(radius)))
}
