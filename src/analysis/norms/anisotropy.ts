/**
 * Mean anisotropy and the anisotropic norm (Diamond, Vladimirov, Kurdyukov and Semyonov, Anisotropy-based performance
 * analysis of linear discrete time invariant control systems, 2001).
 */
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { decimal } from '../../algebra/decimal'
import { squareRoot } from '../../algebra/functions'
import { Ball } from '../../algebra/intervals/ball'
import { ballOf, binarySize, type Bounds, boundsOf, roundedToBits, smaller } from '../../algebra/intervals/bounds'
import { Box } from '../../algebra/intervals/box'
import { ballLog, boxExp } from '../../algebra/intervals/elementary'
import * as P from '../../algebra/polynomial'
import { type Rational, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { convexMinimum } from '../../optimize/convex-minimum'
import type { System } from '../../systems/system'
import { gainPolynomial, leadingSlice, LEVEL, sliceAt, withFewerInputs } from './gain-polynomial'
import { squaredH2Norm } from './h2'
import { hinfNorm } from './hinf'
import { geometricMean } from './log-mean'
import { enclosePeak } from './peak-gain'
import { bitsForDigits, encloseThroughRationals, hasRationalEntries, requireNumbers, shownTo } from './rational-model'
import { stablePart } from './stable-part'

/** A level of mean anisotropy; the number is Infinity. */
export type Level = Scalar | number

export const DEFAULT_DIGITS = 12
const MOST_DIGITS = 200

export function requireDiscrete({ time }: System): void {
  if (time !== 'discrete') fail('argument', 'anisotropy is defined in discrete time; give the system time = "discrete"')
}

export function requireLevel(a: Level): void {
  if (typeof a === 'number' ? a === Infinity : (a.sign() ?? -1) >= 0) return
  fail('argument', `the mean anisotropy a must be a number, 0 or more, but it is ${a.toString()}`)
}

export function isWhite(a: Level): boolean {
  return typeof a !== 'number' && a.isZero()
}

/** The stable, causal transfer function that both notions need, as a standard system. */
export function causalStablePart(system: System, recorder?: Recorder): System {
  requireDiscrete(system)
  if (system.B.columns === 0) fail('shape', 'anisotropy needs a system with at least one input')
  const part = stablePart(system, recorder)
  if (!part.standard) return fail('undefined', `anisotropy needs a stable system, but ${part.unbounded}`)
  if (part.delay > 0) fail('undefined', 'anisotropy needs a causal system, but this transfer function is improper')
  return part.standard
}

/** exp(-2a/m), the weight of the determinant's m-th root. Beyond the precision it is only enclosed as negligible. */
export function determinantWeight(a: Level, m: number, precision: number): Ball {
  if (typeof a === 'number') return Ball.integer(0, precision)
  if (a.subtract(rational(m * precision)).sign() === 1) return Ball.of(1n, 1n, -2 * precision, precision)
  return boxExp(a.multiply(rational(-2, m)).enclose(precision).withPrecision(precision)).re
}

/**
 * The largest ratio of root mean squares, output to input, over inputs of mean anisotropy at most a. Its square is the least
 * value of the convex function eta - (exp(-2a) exp mean ln det(eta I - G* G))^(1/m) over eta above the squared H∞ norm.
 */
export function anisotropicNorm(system: System, a: Level, digits?: number, recorder?: Recorder): Scalar {
  requireLevel(a)
  if ((digits ?? 0) > MOST_DIGITS) fail('limit', `the anisotropic norm is computed to at most ${MOST_DIGITS} digits`)
  const standard = causalStablePart(system, recorder)
  if (isWhite(a)) {
    const norm = squareRoot(squaredH2Norm(standard, recorder).divide(rational(standard.B.columns)))
    recorder?.note('For $a = 0$ the input is white, and the norm is $\\|G\\|_2 / \\sqrt{m}$.')
    return digits === undefined || norm.symbols().length > 0 ? norm : decimal(norm, digits)
  }
  if (typeof a !== 'number') requireNumbers(standard, 'the anisotropic norm')
  if (typeof a === 'number' || (hasRationalEntries(standard) && hasOneGain(standard))) {
    recorder?.note('For $a = \\infty$, and where all inputs have one gain, this is the $H_\\infty$ norm.')
    return hinfNorm(standard, digits, recorder) as Scalar
  }
  const bits = bitsForDigits(digits ?? DEFAULT_DIGITS)
  const enclose = (near: System): Ball => ballOf(encloseSquaredNorm(near, a, bits, recorder), 2 * bits).sqrt()
  return shownTo(encloseThroughRationals(standard, bits, enclose, recorder), digits ?? DEFAULT_DIGITS)
}

/** Whether G* G is a constant multiple of I: det(h I - G* G) is then the m-th power of (h - c). */
function hasOneGain(system: System): boolean {
  const m = system.B.columns
  const gains = gainPolynomial(withFewerInputs(system))
  const terms = P.coefficientsIn(gains, LEVEL)
  if (terms.slice(0, -1).every((term) => term === 0n)) return true
  const meanGain = rational(-P.leadingInteger(terms.at(-2)!), BigInt(m) * P.leadingInteger(terms.at(-1)!))
  const linear = P.fromCoefficients(LEVEL, [-meanGain.numerator, meanGain.denominator])
  return P.quotient(gains, P.power(linear, m)) !== undefined
}

/** Room for a peak far above the norm. */
const GUARD_BITS = 40

function encloseSquaredNorm(system: System, a: Scalar, bits: number, recorder?: Recorder): Bounds {
  const m = system.B.columns
  const gains = gainPolynomial(withFewerInputs(system))
  const degree = P.degreeIn(gains, LEVEL)
  const peak = enclosePeak(gains, bits + GUARD_BITS)
  if (peak.high.isZero()) return peak
  // A small a puts the best eta far out, where the two terms of the function nearly cancel.
  const precision = bits + GUARD_BITS + 32 + Math.max(0, m - a.enclose(64).magnitude())
  const weight = determinantWeight(a, m, precision)
  const scale = ballLog(geometricMean(leadingSlice(gains, LEVEL), precision))
  const valueAt = (excess: Rational): Bounds => {
    const level = peak.high.add(excess)
    const eta = Ball.rational(level, precision)
    const cleared = Ball.integer(level.denominator ** BigInt(degree), precision)
    const logMean = ballLog(geometricMean(sliceAt(gains, LEVEL, level), precision).divide(cleared))
      .subtract(scale)
      .add(ballLog(eta).multiply(Ball.integer(m - degree, precision)))
    return boundsOf(eta.subtract(weight.multiply(boxExp(new Box(logMean.divide(Ball.integer(m, precision)))).re)))
  }
  // The function is at least eta (1 - weight), and its least value is at most the squared peak.
  const reach = boundsOf(Ball.rational(peak.high, precision).divide(Ball.integer(1, precision).subtract(weight))).high
  const nearest = rational(2).power(binarySize(peak.high) - bits - GUARD_BITS)
  const least = convexMinimum(valueAt, nearest, roundedToBits(reach.add(reach), 2), bits)
  // Its slope is at most 1, which bounds it between the true peak and the first sample.
  const atPeak = valueAt(nearest).low.subtract(nearest).subtract(peak.high).add(peak.low)
  const shown = (bounds: Bounds): Scalar => shownTo(ballOf(bounds, 2 * bits), 8)
  recorder?.note('Enclose the squared $H_\\infty$ norm, above which $\\eta$ must lie.', {
    '\\|G\\|_\\infty^2': shown(peak),
  })
  recorder?.note(
    "Minimise the convex $f(\\eta) = \\eta - (e^{-2a} g(\\eta))^{1/m}$, where $\\ln g$, the mean of $\\ln \\det(\\eta I - G^* G)$, comes from Jensen's formula. Chords bound $f$ from below.",
    { '\\eta': decimal(peak.high.add(least.at), 5), 'f(\\eta)': shown(least) },
  )
  return { low: smaller(least.low, atPeak), high: least.high }
}
