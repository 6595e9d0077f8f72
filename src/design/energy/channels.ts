/** The least horizon of a system that falls into scalar channels: A is diagonal, and each input drives one state. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { Approximate } from '../../algebra/approximate'
import { provedSign } from '../../algebra/conditions/given'
import { gamma, log, raise, squareRoot } from '../../algebra/functions'
import { extremum } from '../../algebra/order'
import { asInteger, ONE, rational, rationalOfDouble, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { allowsZero } from '../../analysis/reachability/least-horizon'
import type { Matrix } from '../../linalg/matrix'
import { MittagLeffler } from '../../numeric/mittag-leffler'
import type { ContinuousTransfer } from './continuous-problem'

export type HorizonDesign = Design<{
  /** The least time in which the target is reached. */
  readonly horizon: Scalar
}>

/** A constant input moves the state by rate S(T), where S is the step response; null is a rate without a bound. */
interface Channel {
  readonly a: Scalar
  /** Made nonnegative by the orientation of the channel. */
  readonly distance: Scalar
  readonly slowest: Scalar | null
  readonly fastest: Scalar | null
}

export function isDiagonal(M: Matrix): boolean {
  return M.map((entry, i, j) => (i === j ? ZERO : entry)).zeroTest() === true
}

export function isDecoupled({ A, B }: Pick<ContinuousTransfer, 'A' | 'B'>): boolean {
  return (
    isDiagonal(A) &&
    B.transpose()
      .toArray()
      .every((column) => column.filter((entry) => !entry.zeroTest()).length <= 1)
  )
}

function signOf(value: Scalar): number {
  return provedSign(value) ?? fail('undecided', `the sign of ${value.toString()} is needed, and is not known`)
}

function channelsOf({ A, B, x0, target, limits }: ContinuousTransfer): Channel[] {
  return range(A.rows).map((i) => {
    const [a, gap] = [A.get(i, i), target.get(i, 0).subtract(x0.get(i, 0))]
    const orientation = rational(signOf(gap) || 1)
    const [slowest, fastest] = [-1, 1].map((direction) => {
      const pushes = range(B.columns).map((j) => {
        const b = B.get(i, j).multiply(orientation)
        return signOf(b) === 0 ? ZERO : (signOf(b) === direction ? limits.upper : limits.lower)[j]?.multiply(b)
      })
      return pushes.every((push) => push !== undefined)
        ? sum([a.multiply(x0.get(i, 0)).multiply(orientation), ...pushes])
        : null
    })
    return { a, distance: gap.multiply(orientation), slowest, fastest }
  })
}

/** For orders up to 1 the step response rises, towards -1/a if a < 0; so each channel allows one interval of horizons. */
export function channelHorizon(transfer: ContinuousTransfer, recorder?: Recorder): HorizonDesign {
  const [earliest, latest]: Scalar[][] = [[ZERO], []]
  for (const [i, { a, distance, slowest, fastest }] of channelsOf(transfer).entries()) {
    const timeAt = (rate: Scalar): Scalar | undefined =>
      signOf(rate) > 0 && signOf(rate.add(a.multiply(distance))) > 0
        ? stepTime(a, transfer.alpha, distance.divide(rate))
        : undefined
    const first = !fastest || signOf(distance) === 0 ? ZERO : timeAt(fastest)
    if (!first) {
      recorder?.note(`State ${i + 1} falls short of its target however long its input is held at the bound.`)
      return {
        status: 'impossible',
        reason: `no horizon reaches the target: state ${i + 1} falls short even at full input`,
      }
    }
    recorder?.note(`At full input, state ${i + 1} meets its target at`, { [`T_{${i + 1}}`]: first })
    earliest.push(first)
    const last = signOf(distance) === 0 && fastest && signOf(fastest) < 0 ? ZERO : slowest && timeAt(slowest)
    if (last) latest.push(last)
  }
  const horizon = extremum(earliest, 1)
  if (latest.some((last) => signOf(last.subtract(horizon)) < 0 || signOf(last) === 0))
    return {
      status: 'impossible',
      reason: 'no horizon reaches the target: one state passes its target before another arrives',
    }
  const reason = horizon.zeroTest()
    ? 'every short horizon will do'
    : 'the slowest state then needs its full input throughout'
  return { status: 'solved', reason, horizon }
}

/** The time at which the step response t^alpha E(alpha, alpha + 1; a t^alpha) has the given value. */
function stepTime(a: Scalar, alpha: Scalar, value: Scalar): Scalar {
  if (signOf(a) === 0) return raise(value.multiply(gamma(alpha.add(ONE))), alpha.reciprocal())
  if (asInteger(alpha) === 1) return log(ONE.add(a.multiply(value))).divide(a)
  if (symbolsOf([a, alpha, value]).length > 0)
    fail('unsupported', 'this horizon has no closed form, so it needs numbers')
  const response = new MittagLeffler(alpha, alpha.add(ONE))
  const exceeds = (power: number): boolean => {
    const at = rationalOfDouble(power)
    return response.enclose(a.multiply(at), 80).multiply(at.enclose(112)).subtract(value.enclose(112)).re.middle > 0n
  }
  let high = Math.min(value.toNumber(), 1 / Math.abs(a.toNumber()))
  while (exceeds(high)) high /= 2
  let low = high
  for (; !exceeds(high); high *= 2) low = high
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
    [low, high] = exceeds(middle) ? [low, middle] : [middle, high]
  return raise(Approximate.ofDoubles(high, undefined, high - low), alpha.reciprocal())
}

/** The least horizon from rest at which the Gramian formula keeps the bounds. Its peak is at one end, or else infinite. */
export function formulaHorizon(transfer: ContinuousTransfer, recorder?: Recorder): HorizonDesign {
  const { B, alpha, weight, x0, limits } = transfer
  if (
    !isDecoupled(transfer) ||
    !isDiagonal(B.transpose().multiply(B)) ||
    !isDiagonal(weight) ||
    !x0.isZero() ||
    !allowsZero(limits)
  )
    fail(
      'unsupported',
      'in continuous time this rule needs x0 = 0, diagonal A and weight, and one input for each state',
    )
  const times: Scalar[] = [ZERO]
  for (const [i, { a, distance, fastest }] of channelsOf(transfer).entries()) {
    if (!fastest || signOf(distance) === 0) continue
    if (asInteger(alpha) !== 1)
      return { status: 'impossible', reason: 'below order 1 the Gramian formula is unbounded or diverges' }
    const p = signOf(fastest) > 0 ? distance.divide(fastest) : undefined
    const twice = p && ONE.add(rational(2).multiply(a).multiply(p))
    if (!p || signOf(twice!) <= 0)
      return {
        status: 'impossible',
        reason: `at every horizon the Gramian formula breaks the bound for state ${i + 1}`,
      }
    const q = a.multiply(p)
    const growing = (): Scalar => log(q.add(squareRoot(ONE.add(q.power(2))))).divide(a)
    times.push(signOf(a) === 0 ? p : signOf(a) > 0 ? growing() : log(twice!).divide(a.add(a)))
    recorder?.note(`The peak of the input for state ${i + 1} meets its bound at`, { [`T_{${i + 1}}`]: times.at(-1) })
  }
  return { status: 'solved', reason: 'from then on the Gramian formula keeps the bounds', horizon: extremum(times, 1) }
}
