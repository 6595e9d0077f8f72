/** E(z) = sum of z^k / Γ(alpha k + beta) on intervals, for a real alpha > 0 and a real beta. */
import { Ball } from '../algebra/intervals/ball'
import { Box } from '../algebra/intervals/box'
import { ballLog, ballPi, boxArgument, boxExp, boxGamma } from '../algebra/intervals/elementary'
import { asInteger, Rational, rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { fail } from '../core/errors'

/** The series is refused where its terms grow beyond e^this, or are more than so many. */
const MOST_GROWTH = 3000
const MOST_TERMS = 100_000

/** Below this growth the series is cheap, and the expansion at infinity is too coarse. */
const LEAST_ASYMPTOTIC_GROWTH = 30

/** The angles, over pi, of the rays onto which Hankel's contour may be laid. */
const RAYS = [1, 5 / 6, 3 / 4, 2 / 3]

/** Numbers at(0), at(1), ..., all below 2^magnitude in modulus. */
export interface Modulation {
  readonly magnitude: number
  at(k: number): Box
}

/** One Mittag-Leffler function. It keeps its Taylor coefficients, so many values cost little more than one. */
export class MittagLeffler {
  private coefficients: Box[] = []
  private readonly asymptoticCoefficients: Box[] = []
  private precision = 0

  constructor(
    readonly alpha: Scalar,
    readonly beta: Scalar,
  ) {}

  /** 1 / Γ(alpha k + beta), for any integer k. */
  coefficient(k: number, precision: number): Box {
    if (k < 0) {
      const known = this.asymptoticCoefficients[-k]
      if (known && known.precision >= precision) return known
      return (this.asymptoticCoefficients[-k] = reciprocalGamma(this.argument(k), precision))
    }
    if (precision > this.precision) [this.coefficients, this.precision] = [[], 64 * Math.ceil(precision / 64)]
    while (this.coefficients.length <= k) this.coefficients.push(this.nextCoefficient())
    return this.coefficients[k].withPrecision(precision)
  }

  private argument(k: number): Scalar {
    return this.alpha.multiply(rational(k)).add(this.beta)
  }

  /** For alpha = p / q the argument rises by the whole number p every q terms, and Γ(x + 1) = x Γ(x). */
  private nextCoefficient(): Box {
    const { alpha, coefficients, precision } = this
    const earlier = alpha instanceof Rational ? coefficients.length - Number(alpha.denominator) : -1
    if (earlier < 0 || this.argument(earlier).sign() !== 1)
      return reciprocalGamma(this.argument(coefficients.length), precision)
    return range(Number((alpha as Rational).numerator)).reduce(
      (value, j) => value.divide(this.argument(earlier).add(rational(j)).enclose(precision)),
      coefficients[earlier],
    )
  }

  /** The terms of the series at an argument of this size reach about e^growth before they fall. */
  growth(size: Ball): number {
    return size.centre().toNumber() ** (1 / this.alpha.toNumber())
  }

  /** The bits to work with, so that about `bits` are left after the terms have cancelled. */
  seriesPrecision(size: Ball, bits: number): number {
    const growth = this.growth(size)
    if (growth > MOST_GROWTH) fail('limit', 'the argument of the Mittag-Leffler function is too large for its series')
    return bits + 32 + Math.ceil(growth * Math.LOG2E)
  }

  /**
   * The sum of v_k / Γ(alpha k + beta), where v_(k+1) = next(v_k) is linear with a maximum norm of at most `size`. Since
   * Γ is log-convex, the ratios of the coefficients fall, and the tail is below a geometric series. An entry that is
   * exactly zero in the first `order` vectors is so in all. A modulation multiplies each term.
   */
  series(
    start: readonly Box[],
    next: (v: readonly Box[]) => Box[],
    size: Ball,
    order: number,
    precision: number,
    modulation?: Modulation,
  ): Box[] {
    const isReached = start.map(() => false)
    const isComplex = start.map(() => false)
    let sums = start.map(() => Box.integer(0, precision))
    let largest = -Infinity
    for (let k = 0, v = start; k < MOST_TERMS; k++, v = next(v)) {
      const weight = this.coefficient(k, precision)
      const magnitude = Math.max(...v.map((entry) => entry.magnitude())) + 1
      if (magnitude === -Infinity) return sums
      if (k > 2 * order && magnitude + weight.magnitude() < largest - precision && this.argument(k).sign() === 1) {
        const gap = Ball.integer(1, precision).subtract(
          size.multiply(this.coefficient(k + 1, precision).re).divide(weight.re),
        )
        if (gap.sign() === 1) {
          const tail = weight.re.timesPowerOfTwo(magnitude + (modulation?.magnitude ?? 0)).divide(gap)
          return sums.map(
            ({ re, im }, j) => new Box(isReached[j] ? re.widen(tail) : re, isComplex[j] ? im.widen(tail) : im),
          )
        }
      }
      largest = Math.max(largest, magnitude + weight.magnitude())
      const factor = modulation ? weight.multiply(modulation.at(k)) : weight
      sums = sums.map((total, j) => total.add(v[j].multiply(factor)))
      for (const [j, entry] of v.entries()) {
        isReached[j] ||= entry.magnitude() > -Infinity
        isComplex[j] ||= !entry.isReal() || (isReached[j] && !factor.isReal())
      }
    }
    return fail('limit', `the Mittag-Leffler series needs more than ${MOST_TERMS} terms`)
  }

  /** An interval around E(z), about `bits` accurate unless the value is nearly zero. */
  enclose(z: Pick<Scalar, 'enclose'>, bits: number): Box {
    const rough = z.enclose(bits + 64)
    const whole = asInteger(this.beta)
    if (asInteger(this.alpha) === 1 && whole !== undefined && whole <= 1)
      return boxExp(rough).multiply(rough.power(1 - whole))
    const size = rough.modulus()
    const far = this.growth(size) > LEAST_ASYMPTOTIC_GROWTH ? this.atInfinity(rough, bits) : undefined
    if (far) return far
    const precision = this.seriesPrecision(size, bits)
    const point = z.enclose(precision)
    return this.series([Box.integer(1, precision)], ([v]) => [v.multiply(point)], size, 1, precision)[0]
  }

  /**
   * E(z) is the integral of e^s s^(alpha - beta) / (s^alpha - z) / (2 pi i) over Hankel's contour. Laid onto the rays
   * arg s = ±theta it leaves residues, the terms -z^-k / Γ(beta - alpha k) for k = 1..N, and a rest of at most
   * Γ(a) / (pi |cos theta|^a |z|^N d), where a = alpha (N + 1) - beta + 1 > 0 and d is the distance of z from the
   * images of the rays. Undefined if no N makes that small enough.
   */
  private atInfinity(z: Box, bits: number): Box | undefined {
    const [alpha, beta] = [this.alpha.toNumber(), this.beta.toNumber()]
    if (z.accuracy() < 24) return undefined
    const isLeft = z.re.sign() === -1
    const phase = isLeft ? boxArgument(z.negate()).add(ballPi(z.precision)) : boxArgument(z)
    const logModulus = ballLog(z.modulus())
    const [halfTurns, logSize] = [phase.centre().toNumber() / Math.PI, logModulus.centre().toNumber()]
    const clearance = (ray: number): number =>
      Math.min(0.5, ...[1, -1].map((side) => Math.abs(remainderOfTurn(halfTurns - side * alpha * ray))))
    const ray = RAYS.find((candidate) => clearance(candidate) > Math.min(alpha, 1) / 30)
    if (ray === undefined) return undefined
    const restBits = (count: number): number => {
      const a = alpha * (count + 1) - beta + 1
      if (a < 1) return Infinity
      const rest = logGammaBound(a) - a * Math.log(-Math.cos(Math.PI * ray)) - (count + 1) * logSize
      return Math.ceil((rest - Math.log(Math.sin(Math.PI * clearance(ray)))) * Math.LOG2E) + 1
    }
    const count = range(1, 20 * bits).find((terms) => restBits(terms) < -bits - 3 * logSize * Math.LOG2E)
    if (count === undefined) return undefined

    const { precision } = z
    const [order, offset] = [this.alpha, rational(1).subtract(this.beta)].map((value) => value.enclose(precision))
    const sheets = range(-Math.ceil(alpha), Math.ceil(alpha) + 1).filter(
      (k) => Math.abs(halfTurns + 2 * k) < alpha * ray,
    )
    const residues = sheets.map((k) => {
      const angle = phase.add(ballPi(precision).multiply(Ball.integer(2 * k, precision)))
      const logPole = new Box(logModulus, angle).divide(order)
      return exponentialOrNothing(boxExp(logPole).add(logPole.multiply(offset))).divide(order)
    })
    const powers = range(1, count + 1).map((k) => this.coefficient(-k, precision).divide(z.power(k)).negate())
    const { re, im } = [...residues, ...powers].reduce((total, term) => total.add(term))
    const rest = Ball.of(1n, 0n, restBits(count), precision)
    return new Box(re.widen(rest), z.isReal() ? undefined : im.widen(rest))
  }
}

/** Kummer's function, the sum of (a)_j z^j / ((b)_j j!), for 0 < a <= b. Its terms are at most those of e^|z|. */
export function kummer(a: Box, b: Box, z: Box): Box {
  const { precision } = z
  const halving = 2 ** (z.magnitude() + 2)
  let term = Box.integer(1, precision)
  let sum = term
  for (let j = 0; j < halving || term.magnitude() > -precision; j++) {
    const count = Box.integer(j, precision)
    term = term
      .multiply(z)
      .multiply(a.add(count))
      .divide(b.add(count).multiply(Box.integer(j + 1, precision)))
    sum = sum.add(term)
  }
  return sum.widen(term.magnitude() + 1)
}

function reciprocalGamma(x: Scalar, precision: number): Box {
  const isPole = (asInteger(x) ?? 1) <= 0
  return isPole ? Box.integer(0, precision) : Box.integer(1, precision).divide(boxGamma(x.enclose(precision)))
}

/** An angle in half turns, brought between -1 and 1. */
function remainderOfTurn(halfTurns: number): number {
  return halfTurns - 2 * Math.round(halfTurns / 2)
}

/** Stirling's formula with its first correction, which errs upward. */
function logGammaBound(a: number): number {
  return (a - 0.5) * Math.log(a) - a + Math.log(2 * Math.PI) / 2 + 1 / (12 * a)
}

/** e^x, for which a tiny interval around zero stands if x is far to the left. */
function exponentialOrNothing(x: Box): Box {
  const far = 100_000
  if (x.re.add(Ball.integer(far, x.precision)).sign() !== -1) return boxExp(x)
  const tiny = Ball.of(0n, 1n, -far, x.precision)
  return new Box(tiny, tiny)
}
