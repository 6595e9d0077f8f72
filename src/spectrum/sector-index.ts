/** The exact condition for a real polynomial to have no root in a sector about the positive real axis. */
import { Condition, signCondition } from '../algebra/conditions'
import { withoutAssumptions } from '../algebra/assumptions'
import { ONE, rational, type Rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'

/** For each value that a sum of signs can take, where it takes it. */
type Cases = ReadonlyMap<number, Condition>

/**
 * Where p has no root with |arg| <= theta = alpha pi / 2, given gamma = 4 cos(theta)^2, for alpha other than 1.
 *
 * By the argument principle that is where arg p grows by n theta along the ray at the angle theta. The growth is
 * measured by the crossings of a line through the origin, which are a Cauchy index. The ray is r w for r > 0, where
 * w^2 = +-gamma w - gamma, so p(r w) = u(r) w + v(r) needs no other irrational number than gamma.
 */
export function noRootInSector(p: Univariate, alpha: Rational, gamma: Scalar): Condition {
  const trace = alpha.compare(ONE) < 0 ? gamma : gamma.negate()
  const [u, v]: Scalar[][] = [[], []]
  let [along, real]: Scalar[] = [ZERO, ONE]
  for (const c of p) {
    u.push(c.multiply(along))
    v.push(c.multiply(real))
    ;[along, real] = [along.multiply(trace).add(real), along.multiply(gamma).negate()]
  }
  // The line is that of w, where v vanishes, unless p ends up parallel to it; then it is the imaginary axis.
  const halfTurns = alpha.multiply(rational(U.degree(p), 2))
  const isParallel = v.at(-1)!.isZero()
  const line = isParallel ? U.add(v, U.scale(u, trace.multiply(rational(1, 2)))) : v
  const crossings = Number(halfTurns.subtract((isParallel ? ONE : alpha).multiply(rational(1, 2))).floor()) + 1
  // With r = t^2, the index of t u / (r line) over all t is twice that of u / line over r > 0.
  const odd = U.trimmed(u.slice(1).flatMap((c) => [ZERO, c]))
  const even = U.trimmed(line.flatMap((c) => [c, ZERO]))
  return withoutAssumptions(() =>
    byCauchyIndex(even, odd, new Map([[0, signCondition(p[0], '!=')]]), (common, cases) =>
      withoutRealRoot(common, cases.get(-2 * crossings) ?? Condition.FALSE),
    ),
  )
}

function withoutRealRoot(p: Univariate, given: Condition): Condition {
  return byCauchyIndex(p, U.derivative(p), new Map([[0, given]]), (_, cases) => cases.get(0) ?? Condition.FALSE)
}

/**
 * Adds the Cauchy index of b / a to the cases, along Sturm's sequence, with a branch wherever a leading coefficient
 * can vanish. That of a does not. Each branch ends in `conclude`, which also gets the gcd of a and b on that branch.
 */
function byCauchyIndex(
  a: Univariate,
  b: Univariate,
  cases: Cases,
  conclude: (common: Univariate, cases: Cases) => Condition,
): Condition {
  if ([...cases.values()].every((where) => where.truth() === false)) return Condition.FALSE
  if (b.length === 0) return conclude(a, cases)
  const lead = b.at(-1)!
  const signs = a.at(-1)!.multiply(lead)
  const steps: [number, Condition][] =
    (a.length + b.length) % 2 === 0
      ? [[0, signCondition(lead, '!=')]]
      : [
          [1, signCondition(signs, '>')],
          [-1, signCondition(signs, '<')],
        ]
  const remainder = U.scale(U.divide(a, b).remainder, ONE.negate())
  const regular = byCauchyIndex(b, remainder, advance(cases, steps), conclude)
  return regular.or(
    byCauchyIndex(a, U.trimmed(b.slice(0, -1)), advance(cases, [[0, signCondition(lead, '==')]]), conclude),
  )
}

function advance(cases: Cases, steps: readonly (readonly [number, Condition])[]): Cases {
  const next = new Map<number, Condition>()
  for (const [total, where] of cases) {
    for (const [step, when] of steps)
      next.set(total + step, where.and(when).or(next.get(total + step) ?? Condition.FALSE))
  }
  return next
}
