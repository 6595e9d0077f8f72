/** Assignment for an inexact plant: a gain for a rational plant near it, whose true poles are then found in floating point. */
import { cheapest } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { decimal } from '../../algebra/decimal'
import { roundedUp } from '../../algebra/decimal-text'
import { parseDecimal, rationalOfDouble } from '../../algebra/rational'
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import type { Complex } from '../../numeric/complex'
import { approximateEigenvalue } from '../../spectrum/eigenvalues'
import { roundedMatrix } from '../../spectrum/rounding'
import type { System } from '../../systems/system'
import { finiteEigenvalues, floatingEigenvalues } from '../../analysis/poles'
import { inDecimals } from '../inexact-plant'
import type { Assignment, Feedback, Wanted } from './feedback-kind'
import type { WantedRegions } from './pole-regions'

const GUARD_DIGITS = 20

/** In doubles a pole of multiplicity k is known only to the k-th root of this, relative to the largest pole. */
const LEAST_ACCURACY = 1e-9

export function assignOnRoundedPlant(
  { system, wanted, feedback, digits }: { system: System; wanted: Wanted; feedback: Feedback; digits: number },
  assignExactly: (near: System) => Assignment,
  recorder?: Recorder,
): Assignment {
  const precision = digits + GUARD_DIGITS
  const enclosed = inDecimals(system, 2 * precision)
  const [E, A, B] = [enclosed.E, enclosed.A, enclosed.B].map((M) =>
    M.integers ? M : roundedMatrix(M, precision, 2 * precision),
  )
  recorder?.note(`Round the plant to ${precision} digits, and assign the poles of that one.`)
  const design = assignExactly(system.with({ E, A, B, C: undefined, D: undefined }))
  if (design.status !== 'solved') return { status: 'not found', reason: `for the rounded plant, ${design.reason}` }

  const gain = roundedMatrix(design.gain, digits + 4, precision)
  const meant = finiteEigenvalues(design.closedLoop, 'exact').map((pole) => {
    const near = pole.kind === 'rational' ? pole : decimal(pole, 17)
    return { re: realPart(near).toNumber(), im: imaginaryPart(near).toNumber() }
  })
  const actual = floatingEigenvalues(feedback.loop(enclosed, gain))
  const drifts = meant.map((pole) => {
    const nearest = cheapest(actual, (value) => distance(value, pole))!
    actual.splice(actual.indexOf(nearest), 1)
    return distance(nearest, pole) + nearest.error
  })
  const scale = Math.max(1, ...meant.map(({ re, im }) => Math.hypot(re, im)))
  const isNear = meant.every((pole, k) => {
    const multiplicity = meant.filter((other) => distance(other, pole) === 0).length
    return drifts[k] <= scale * Math.max(1e-6, LEAST_ACCURACY ** (1 / multiplicity))
  })
  const isInside = !('regions' in wanted) || meant.every((pole, k) => !leavesRegions(pole, drifts[k], wanted))
  if (!isNear || !isInside)
    return { status: 'not found', reason: 'the gain for the rounded plant was not confirmed on the plant itself' }
  const bound = roundedUp(rationalOfDouble(Math.max(...drifts)))
  const drift = decimal(parseDecimal(bound), 2)
  recorder?.note('Round the gain. Check: in floating point, the poles of the true loop lie within $d$ of those.', {
    '': gain,
    d: drift,
  })
  const reason = `the plant was rounded, so the gain is approximate: each pole is estimated to lie within ${bound} of the one meant`
  return { status: 'solved', reason, gain, closedLoop: feedback.loop(system, gain), approximate: true, drift }
}

function distance(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im)
}

/** Whether a pole that was meant to lie in the regions is so near their edge that it may not. */
function leavesRegions({ re, im }: Complex, drift: number, { regions }: WantedRegions): boolean {
  const holds = (error: number): boolean =>
    regions.some((region) => region.contains(approximateEigenvalue({ re, im, error })).truth())
  return holds(0) && !holds(drift)
}
