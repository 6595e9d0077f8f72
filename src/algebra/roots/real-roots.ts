/** Isolation and refinement of the real roots of an integer polynomial. */
import { fail } from '../../core/errors'
import { absolute, bitLength, integerLcm, signOfInteger } from '../integers'
import { Rational, ZERO } from '../rational'
import {
  type IntegerPolynomial,
  reflected,
  rootBoundBits,
  scaledValue,
  squareFreePart,
  taylorShift,
} from './integer-polynomial'

/** A closed interval with exactly one root. Either low = high is the root, or neither end is a root. */
export interface RootInterval {
  readonly low: Rational
  readonly high: Rational
}

/**
 * The distinct real roots of a nonzero polynomial, ascending, in disjoint closed intervals with dyadic ends.
 *
 * Bisection with Descartes' rule of signs (Collins and Akritas, Polynomial real root isolation using Descartes' rule
 * of signs, 1976).
 */
export function isolateRealRoots(p: IntegerPolynomial): RootInterval[] {
  const simple = squareFreePart(p)
  const nonzero = simple[0] === 0n ? simple.slice(1) : simple
  const negative = positiveRoots(reflected(nonzero)).map(({ low, high }) => ({
    low: high.negate(),
    high: low.negate(),
  }))
  const origin = simple[0] === 0n ? [{ low: ZERO, high: ZERO }] : []
  const touching = [...negative.reverse(), ...origin, ...positiveRoots(nonzero)]
  return touching.map((interval, k) => pulledAway(simple, interval, touching[k - 1]?.high, touching[k + 1]?.low))
}

/** Points and open intervals, ascending, for a square-free p with p(0) != 0. */
function positiveRoots(p: IntegerPolynomial): RootInterval[] {
  const bound = BigInt(rootBoundBits(p))
  const found: RootInterval[] = []
  // The roots of q in (0, 1) are those of p in 2^bound * (index, index + 1) / 2^depth.
  const pending = [{ q: p.map((c, k) => c << (bound * BigInt(k))), index: 0n, depth: 0n }]
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    const { index, depth } = cell
    const end = (k: bigint): Rational => Rational.of(k << bound, 1n << depth)
    if (cell.q[0] === 0n) found.push({ low: end(index), high: end(index) })
    const q = cell.q[0] === 0n ? cell.q.slice(1) : cell.q
    const changes = signChanges(q) === 0 ? 0 : signChanges(taylorShift(q.toReversed(), 1n))
    if (changes === 1) found.push({ low: end(index), high: end(index + 1n) })
    if (changes < 2) continue
    const left = withoutCommonTwos(q.map((c, k) => c << BigInt(q.length - 1 - k)))
    pending.push({ q: taylorShift(left, 1n), index: 2n * index + 1n, depth: depth + 1n })
    pending.push({ q: left, index: 2n * index, depth: depth + 1n })
  }
  return found
}

function withoutCommonTwos(p: bigint[]): bigint[] {
  const union = p.reduce((bits, c) => bits | c)
  const twos = BigInt(bitLength(union & -union) - 1)
  return twos === 0n ? p : p.map((c) => c >> twos)
}

function signChanges(p: IntegerPolynomial): number {
  const signs = p.filter((c) => c !== 0n).map((c) => c > 0n)
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length
}

function signAt(p: IntegerPolynomial, x: Rational): number {
  return signOfInteger(scaledValue(p, x.numerator, x.denominator))
}

/** Bisects an open interval with one simple root until it no longer reaches its neighbours. */
function pulledAway(p: IntegerPolynomial, interval: RootInterval, before?: Rational, after?: Rational): RootInterval {
  let { low, high } = interval
  if (low.compare(high) === 0) return interval
  const slope = p.slice(1).map((c, k) => c * BigInt(k + 1))
  const signOnLeft = signAt(p, low) || signAt(slope, low)
  while (before?.compare(low) === 0 || after?.compare(high) === 0) {
    const middle = low.add(high).divide(Rational.of(2n))
    const sign = signAt(p, middle)
    if (sign === 0) return { low: middle, high: middle }
    if (sign === signOnLeft) low = middle
    else high = middle
  }
  return { low, high }
}

/**
 * An isolating interval within the given one, at most 2^-bits wide.
 *
 * The secant picks one of N equal parts, and N is squared when it picks right (J. Abbott, Quadratic interval refinement
 * for real roots, 2006).
 */
export function refineRealRoot(p: IntegerPolynomial, interval: RootInterval, bits: number): RootInterval {
  if (interval.low.compare(interval.high) === 0) return interval
  const simple = squareFreePart(p)
  let bracket = bracketOf(simple, interval)
  for (let step = 2; bracket.atLow !== 0n && bracket.atHigh !== 0n;) {
    const missing = bitLength(bracket.high - bracket.low) - bitLength(bracket.scale) + 1 + Math.ceil(bits)
    if (missing <= 0) break
    const width = bracket.high - bracket.low
    bracket = secantStep(simple, bracket, BigInt(Math.min(step, missing)))
    step = bracket.high - bracket.low === width ? 2 * step : Math.ceil(step / 2)
  }
  const [low, high] = [Rational.of(bracket.low, bracket.scale), Rational.of(bracket.high, bracket.scale)]
  return { low: bracket.atHigh === 0n ? high : low, high: bracket.atLow === 0n ? low : high }
}

/** The interval (low, high) / scale, with scale^(deg p) times the values of p at its ends. */
interface Bracket {
  readonly low: bigint
  readonly high: bigint
  readonly scale: bigint
  readonly atLow: bigint
  readonly atHigh: bigint
}

function bracketOf(p: IntegerPolynomial, interval: RootInterval): Bracket {
  const scale = integerLcm(interval.low.denominator, interval.high.denominator)
  const [low, high] = [interval.low, interval.high].map((end) => end.numerator * (scale / end.denominator))
  const [atLow, atHigh] = [scaledValue(p, low, scale), scaledValue(p, high, scale)]
  if (low > high || signOfInteger(atLow) === signOfInteger(atHigh)) {
    fail('argument', 'the interval does not isolate a root of the polynomial')
  }
  return { low, high, scale, atLow, atHigh }
}

/** Cuts the bracket into 2^step parts and tries the two ends of the part that the secant meets. */
function secantStep(p: IntegerPolynomial, bracket: Bracket, step: bigint): Bracket {
  const part = bracket.high - bracket.low
  const weight = step * BigInt(p.length - 1)
  const scale = bracket.scale << step
  let [low, high] = [bracket.low << step, bracket.high << step]
  let [atLow, atHigh] = [bracket.atLow << weight, bracket.atHigh << weight]
  const guess = low + part * ((absolute(bracket.atLow) << step) / absolute(bracket.atLow - bracket.atHigh))
  for (const point of [guess, guess + part]) {
    if (point <= low || point >= high || atHigh === 0n) continue
    const value = scaledValue(p, point, scale)
    if (signOfInteger(value) === signOfInteger(atLow)) [low, atLow] = [point, value]
    else [high, atHigh] = [point, value]
  }
  return { low, high, scale, atLow, atHigh }
}
