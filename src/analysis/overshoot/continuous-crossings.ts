/** The times t > 0 at which a real sum of terms c t^k exp(rate t) changes sign. */
import { range } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { realPart, realRootsOfPolynomial } from '../../algebra/algebraic'
import { Approximate } from '../../algebra/approximate'
import type { ExponentialTerm } from '../../algebra/closed-form/integration'
import { log } from '../../algebra/functions'
import { integerGcd } from '../../algebra/integers'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import { extremum } from '../../algebra/order'
import { ONE, Rational, rational, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { Matrix } from '../../linalg/matrix'
import { decayed, isProvedReal, lastSignChangeBound, PRECISION, signOf } from './dominance'

/** Up to this degree the crossings are logarithms of exact roots. */
const MOST_DEGREE = 40
const TAYLOR_ORDER = 8
const MOST_INTERVALS = 4000
const CROSSING_BITS = 56

/**
 * Ascending; null if there are infinitely many. Fails with 'undecided' where a zero may be a point of contact. A rough search
 * may stop at the first crossing, and does not refine it.
 */
export function continuousCrossings(
  terms: readonly ExponentialTerm[],
  recorder?: Recorder,
  isRough = false,
): Scalar[] | null {
  if (terms.length < 2) return []
  const exact = byPolynomial(terms, recorder)
  if (exact) return exact
  const envelopes = terms.map(({ coefficient, power, rate }) => ({
    coefficient,
    power,
    growth: realPart(rate),
    isSteady: isProvedReal(rate),
  }))
  const end = lastSignChangeBound(envelopes, 2)
  if (end === 0) return []
  if (end === Infinity) {
    recorder?.note('An oscillation dominates in the end, so the sign changes for ever.')
    return null
  }
  recorder?.note(`From $t = ${end}$ the slowest term outweighs the others. Before that, intervals isolate the zeros.`)
  return new ZeroSearch(terms, isRough).crossingsUpTo(rational(BigInt(end)))
}

/** Two exponentials cross at one logarithm; one real rate, or rates in rational ratios, leave a polynomial. */
function byPolynomial(terms: readonly ExponentialTerm[], recorder?: Recorder): Scalar[] | undefined {
  if (!terms.every(({ rate }) => rate.isReal() === true)) return undefined
  const slowest = extremum(
    terms.map(({ rate }) => rate),
    1,
  )
  const gaps = terms.map(({ rate }) => slowest.subtract(rate))
  const withDegrees = (degrees: readonly number[]): Univariate =>
    range(Math.max(...degrees) + 1).map((k) =>
      sum(terms.filter((_, j) => degrees[j] === k).map(({ coefficient }) => coefficient)),
    )
  const isAlgebraic = terms.every(
    ({ coefficient }) => coefficient.kind === 'rational' || (coefficient.kind === 'algebraic' && terms.length < 3),
  )
  const unit = gaps.find((gap) => !gap.isZero())
  if (!isAlgebraic) return undefined
  if (!unit) {
    recorder?.note('There is one rate, so the sign is that of a polynomial in $t$.')
    return oddRoots(withDegrees(terms.map(({ power }) => power)))?.filter((root) => signOf(root) > 0)
  }
  const ratios = Matrix.vector(gaps.map((gap) => gap.divide(unit))).integers
  if (!ratios || terms.some(({ power }) => power > 0)) return undefined
  const common = ratios.entries.reduce(integerGcd)
  const degrees = ratios.entries.map((entry) => Number(entry / common))
  if (Math.max(...degrees) > MOST_DEGREE) return undefined
  const [p, step] = [withDegrees(degrees), unit.multiply(Rational.of(common, ratios.denominator))]
  recorder?.note(
    'With $z = e^{-g t}$ the sign is that of $p(z)$; it changes at the roots of odd multiplicity in $(0, 1)$.',
    { g: step, 'p(z)': U.toScalar(p, 'z') },
  )
  const roots = oddRoots(p)?.filter((root) => signOf(root) > 0 && signOf(ONE.subtract(root)) > 0)
  return roots?.reverse().map((root) => log(root).negate().divide(step))
}

function oddRoots(p: Univariate): Scalar[] | undefined {
  const multiplicity = (q: Univariate, root: Scalar): number =>
    U.evaluate(q, root).isZero() ? 1 + multiplicity(U.derivative(q), root) : 0
  return attempt(['limit', 'unsupported'], () =>
    realRootsOfPolynomial(p).filter((root) => multiplicity(p, root) % 2 === 1),
  )
}

function derivativeOf(terms: readonly ExponentialTerm[]): ExponentialTerm[] {
  const parts = terms.flatMap(({ coefficient, power, rate }) => [
    { coefficient: coefficient.multiply(rate), power, rate },
    ...(power > 0 ? [{ coefficient: coefficient.multiply(rational(power)), power: power - 1, rate }] : []),
  ])
  const isAlike = (a: ExponentialTerm, b: ExponentialTerm): boolean => a.rate === b.rate && a.power === b.power
  return parts
    .filter((term, k) => parts.findIndex((other) => isAlike(other, term)) === k)
    .map((term) => ({
      ...term,
      coefficient: sum(parts.filter((other) => isAlike(other, term)).map(({ coefficient }) => coefficient)),
    }))
}

/** Bisection with Taylor enclosures: an interval is done when the function, or its derivative, has no zero in it. */
class ZeroSearch {
  /** The order of the zero at t = 0. */
  private readonly flatness: number
  private readonly derivatives: { coefficient: Box; power: number; rate: Box }[][] = []
  private intervalsLeft = MOST_INTERVALS

  constructor(
    terms: readonly ExponentialTerm[],
    private readonly isRough: boolean,
  ) {
    let flatness: number | undefined
    for (let [order, f] = [0, terms]; order <= (flatness ?? order) + 1 + TAYLOR_ORDER; order++, f = derivativeOf(f)) {
      if (
        flatness === undefined &&
        !sum(f.filter(({ power }) => power === 0).map(({ coefficient }) => coefficient)).isZero()
      )
        flatness = order
      this.derivatives.push(
        f.map(({ coefficient, power, rate }) => ({
          coefficient: coefficient.enclose(PRECISION),
          power,
          rate: rate.enclose(PRECISION),
        })),
      )
    }
    this.flatness = flatness!
  }

  crossingsUpTo(end: Rational): Scalar[] {
    let start = end
    while (!this.signOver(this.flatness, ZERO, start)) start = half(start)
    return this.crossingsIn(start, end)
  }

  private crossingsIn(from: Rational, to: Rational): Scalar[] {
    if (from.equals(to) || this.signOver(0, from, to)) return []
    if (this.signOver(1, from, to)) return this.signAt(from) === this.signAt(to) ? [] : [this.crossingBetween(from, to)]
    const middle = this.cut(from, to)
    const earlier = this.crossingsIn(from, middle)
    return this.isRough && earlier.length > 0 ? earlier : [...earlier, ...this.crossingsIn(middle, to)]
  }

  private crossingBetween(from: Rational, to: Rational): Scalar {
    const before = this.signAt(from)
    let [low, high] = [from, to]
    while (!this.isRough && high.subtract(low).multiply(rational(2).power(CROSSING_BITS)).compare(low) > 0) {
      const middle = this.cut(low, high)
      ;[low, high] = this.signAt(middle) === before ? [middle, high] : [low, middle]
    }
    return Approximate.of(new Box(span(low, high)))
  }

  /** A point near the middle at which the function is proved not to vanish. */
  private cut(from: Rational, to: Rational): Rational {
    const points = [8, 7, 9].map((sixteenths) => from.add(to.subtract(from).multiply(rational(sixteenths, 16))))
    return points.find((point) => this.signAt(point)) ?? giveUp()
  }

  private signAt(time: Rational): number | null {
    return this.valueOf(0, Ball.rational(time, PRECISION)).sign()
  }

  private valueOf(order: number, time: Ball): Ball {
    const at = new Box(time)
    const parts = this.derivatives[order].map(
      ({ coefficient, power, rate }) => coefficient.multiply(at.power(power)).multiply(decayed(rate.multiply(at))).re,
    )
    return parts.reduce((total, part) => total.add(part))
  }

  /** A bound on the modulus of a derivative over an interval, from the end at which each exponential is largest. */
  private boundOf(order: number, ends: readonly Ball[]): Ball {
    const parts = this.derivatives[order].flatMap(({ coefficient, power, rate }) =>
      ends.map((end) =>
        coefficient
          .modulus()
          .multiply(new Box(ends[1]).power(power).re)
          .multiply(decayed(new Box(rate.re.multiply(end))).re),
      ),
    )
    return parts.reduce((total, part) => total.add(part))
  }

  /** The sign that a derivative is proved to have on the whole interval. */
  private signOver(order: number, from: Rational, to: Rational): number | null {
    if (--this.intervalsLeft < 0) giveUp()
    const [middle, radius, ...ends] = [half(from.add(to)), half(to.subtract(from)), from, to].map((x) =>
      Ball.rational(x, PRECISION),
    )
    let [value, weight] = [this.valueOf(order, middle), Ball.integer(1, PRECISION)]
    for (let k = 1; k <= TAYLOR_ORDER && value.sign(); k++) {
      weight = weight.multiply(radius).divide(Ball.integer(k, PRECISION))
      value = value.widen(
        weight.multiply(k < TAYLOR_ORDER ? this.valueOf(order + k, middle) : this.boundOf(order + k, ends)),
      )
    }
    return value.sign()
  }
}

function half(x: Rational): Rational {
  return x.multiply(rational(1, 2))
}

function span(from: Rational, to: Rational): Ball {
  return Ball.rational(half(from.add(to)), PRECISION).widen(Ball.rational(half(to.subtract(from)), PRECISION))
}

function giveUp(): never {
  return fail('undecided', 'intervals do not tell whether the function crosses zero or only touches it')
}
