/** The elementary functions on intervals: an argument reduction, a power series, and a bound on its tail. */
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { Ball } from './ball'
import { Box } from './box'

/** Beyond 2^this the exponent of a result would no longer be a safe integer. */
const MOST_EXPONENT_BITS = 40

export function boxExp(x: Box): Box {
  if (x.re.magnitude() > MOST_EXPONENT_BITS) fail('limit', 'the exponent is too large')
  const halvings = Math.max(0, x.magnitude() + 2 + Math.ceil(Math.sqrt(x.precision) / 2))
  const precision = x.precision + 2 * halvings + 16
  const small = x.withPrecision(precision).timesPowerOfTwo(-halvings)
  let term = Box.integer(1, precision)
  let sum = term
  for (let k = 1; term.magnitude() > -precision; k++) {
    term = term.multiply(small).divide(Box.integer(k, precision))
    sum = sum.add(term)
  }
  sum = sum.widen(term.magnitude() + 1)
  for (let k = 0; k < halvings; k++) sum = sum.multiply(sum)
  return sum.withPrecision(x.precision)
}

/** The sum of sign^k t^(2k + 1) / (2k + 1): atan t for the sign -1, and atanh t for 1. */
function oddSeries(t: Ball, sign: 1 | -1): Ball {
  if (t.magnitude() > -1) fail('undecided', 'the argument is not known closely enough')
  const step = t.multiply(sign < 0 ? t.negate() : t)
  let [sum, power] = [t, t]
  for (let k = 3; power.magnitude() > t.magnitude() - t.precision; k += 2) {
    power = power.multiply(step)
    sum = sum.add(power.divide(Ball.integer(k, t.precision)))
  }
  return sum.widen(power)
}

export function ballAtan(x: Ball): Ball {
  const one = Ball.integer(1, x.precision + 16)
  const halved = (t: Ball): Ball => t.divide(one.add(one.add(t.multiply(t)).sqrt()))
  const eighth = halved(halved(halved(x.withPrecision(one.precision))))
  return oddSeries(eighth, -1).timesPowerOfTwo(3).withPrecision(x.precision)
}

let finestPi: Ball | undefined

export function ballPi(precision: number): Ball {
  if (!finestPi || finestPi.precision < precision) finestPi = ballAtan(Ball.integer(1, precision)).timesPowerOfTwo(2)
  return finestPi.withPrecision(precision)
}

/** For a positive x. */
export function ballLog(x: Ball): Ball {
  if (x.sign() !== 1) fail('undecided', 'the argument of a logarithm cannot be told from zero')
  const integer = (value: number): Ball => Ball.integer(value, x.precision + 16)
  const nearOne = (y: Ball): Ball => oddSeries(y.subtract(integer(1)).divide(y.add(integer(1))), 1).timesPowerOfTwo(1)
  const twos = x.magnitude() - 1
  const rest = nearOne(x.timesPowerOfTwo(-twos))
  return (twos === 0 ? rest : rest.add(nearOne(integer(2)).multiply(integer(twos)))).withPrecision(x.precision)
}

/** The argument in (-pi, pi]. */
export function boxArgument({ re, im, precision }: Box): Ball {
  if (re.sign() === 1) return ballAtan(im.divide(re))
  const side = im.sign()
  if (side === 0 && re.sign() === -1) return ballPi(precision)
  if (!side) return fail('undecided', 'a number lies too near the negative axis to tell its argument')
  const rightAngle = ballPi(precision).timesPowerOfTwo(-1)
  return (side > 0 ? rightAngle : rightAngle.negate()).subtract(ballAtan(re.divide(im)))
}

/** The principal logarithm. */
export function boxLog(x: Box): Box {
  return new Box(ballLog(x.modulus()), boxArgument(x))
}

/** The principal square root. */
export function boxSqrt(x: Box): Box {
  const sign = x.isReal() ? x.re.sign() : null
  if (sign !== null) return sign < 0 ? new Box(x.im, x.re.negate().sqrt()) : new Box(x.re.sqrt())
  if (x.excludesZero()) return boxExp(boxLog(x).timesPowerOfTwo(-1))
  const near = Ball.of(0n, 1n, Math.ceil(x.magnitude() / 2) + 1, x.precision)
  return new Box(near, near)
}

/**
 * After a shift to 1 <= Re y <= 2, Γ(y) is N^y e^-N times the sum of N^k / (y (y + 1) ... (y + k)), plus the integral of
 * t^(y-1) e^-t beyond N, which is below N^2 e^-N.
 */
export function boxGamma(x: Box): Box {
  if (x.accuracy() < 8) fail('undecided', 'the argument of gamma is not known closely enough')
  enforceLimit('horizon', 2 ** (x.magnitude() - 1))
  const precision = x.precision + 32
  const integer = (value: number): Box => Box.integer(value, precision)
  const shift = Number(x.re.centre().floor()) - 1
  const y = x.subtract(integer(shift))
  const cut = Math.ceil((precision + 64) * Math.LN2)
  let term = integer(1).divide(y)
  let sum = term
  for (let k = 1; k < 4 * cut || term.magnitude() > sum.magnitude() - precision; k++) {
    term = term.multiply(integer(cut)).divide(y.add(integer(k)))
    sum = sum.add(term)
  }
  const scale = boxExp(y.multiply(boxLog(integer(cut))).subtract(integer(cut)))
  let value = scale.multiply(sum.widen(term.magnitude() + 1)).widen(-precision)
  for (let k = 0; k < shift; k++) value = value.multiply(y.add(integer(k)))
  for (let k = -1; k >= shift; k--) value = value.divide(y.add(integer(k)))
  return value.withPrecision(x.precision)
}
