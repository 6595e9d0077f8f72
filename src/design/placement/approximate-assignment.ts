/** Partial assignment through an irreducible factor: a rounded gain, whose exact poles are then located. */
import { cheapest, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { rootsOfPolynomial } from '../../algebra/algebraic'
import { decimal } from '../../algebra/decimal'
import { decimalExponent, roundedUp, roundToPlace } from '../../algebra/decimal-text'
import { parseDecimal, type Rational, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { beside } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import type { Matrix } from '../../linalg/matrix'
import type { System } from '../../systems/system'
import { fixedModes } from '../../analysis/characteristic'
import type { Assignment, Feedback, Wanted } from './feedback-kind'
import { approximateMovingPart, type MovingPart, nearRational } from './moving-part'
import { liesIn } from './pole-regions'
import type { DividedFactors } from './spectrum-split'

export interface DividedProblem {
  readonly system: System
  readonly wanted: Wanted
  readonly feedback: Feedback
  /** What is left when the factor `kept` is set apart exactly. */
  readonly part: MovingPart
  readonly kept: Univariate
  readonly divided: DividedFactors
  readonly digits: number
}

/** A pole of multiplicity k needs k times the digits, so the precision is doubled this often at most. */
const MOST_DOUBLINGS = 5
const GUARD_DIGITS = 6

export function assignApproximately(problem: DividedProblem, recorder?: Recorder): Assignment {
  const { system, wanted, feedback, part, kept, divided, digits } = problem
  const isNumeric = symbolsOf('regions' in wanted ? wanted.regions : wanted.polynomial).length === 0
  if (!isNumeric || !beside(system.E, system.A, system.B).integers)
    fail(
      'unsupported',
      'splitting an irreducible factor in many digits needs rational matrices and no symbols; ask for method = "exact"',
    )
  const fixed = fixedModes(part.system)
  if (U.gcd(fixed, divided.polynomial).length > 1) return withDividedFixedModes(problem, fixed)

  for (const doublings of range(MOST_DOUBLINGS + 1)) {
    const precision = (digits + GUARD_DIGITS) << doublings
    const near = approximateMovingPart(part, divided, 2 * precision)
    if (!U.equal(fixedModes(near.system), fixed)) continue
    const design = feedback.design(near.system, wanted, part.carried)
    if (design.status !== 'solved') return design

    const fresh = rootsOfPolynomial(U.divide(design.target, part.carried).quotient)
    const meant = [...fresh, ...rootsOfPolynomial(kept), ...divided.kept]
    const unrounded = design.gain.multiply(near.coordinates)
    // Rounding can give a loop of higher index more finite poles.
    const gain = [rounded(unrounded, precision), unrounded].find(
      (K) => U.degree(polynomialOf(feedback.loop(system, K))) === meant.length,
    )
    if (!gain) continue
    const closedLoop = feedback.loop(system, gain)
    const poles = rootsOfPolynomial(polynomialOf(closedLoop))
    const match = matchPoles(poles, meant, digits)
    if (!match) continue
    if ('regions' in wanted && !match.partners.slice(0, fresh.length).every((pole) => admits(wanted, pole))) continue

    const drift = decimal(parseDecimal(roundedUp(match.distance)), 2)
    const factor = U.toScalar(divided.polynomial, system.variable)
    recorder?.note('Only some roots of this factor move, so no rational gain keeps the others exactly.', { '': factor })
    recorder?.note(`Find the coordinates $W x$ that vanish on the kept modes to ${2 * precision} digits.`, {
      W: near.coordinates.map((entry) => (entry.isZero() ? entry : decimal(entry, GUARD_DIGITS))),
    })
    recorder?.note('Assign the new poles to their equation, multiply the gain by $W$ and round it.', { '': gain })
    recorder?.note('Check: each exact pole of that loop lies within $d$ of the one asked for or kept.', { d: drift })
    const reason = `an irreducible factor was split, so the gain is approximate: each pole is proved to lie within ${roundedUp(match.distance)} of the one asked for or kept`
    return { status: 'solved', reason, gain, closedLoop, approximate: true, drift }
  }
  return { status: 'not found', reason: `no rounded gain gave the poles to ${digits} digits` }
}

function admits(wanted: Wanted, pole: Scalar): boolean {
  if ('polynomial' in wanted) return U.evaluate(wanted.polynomial, pole).isZero()
  return wanted.regions.some((region) => liesIn(region, pole).truth() === true)
}

function withDividedFixedModes({ system, wanted, divided }: DividedProblem, fixed: Univariate): Assignment {
  const stuck = divided.moved.find((root) => U.evaluate(fixed, root).isZero() && !admits(wanted, root))
  if (!stuck)
    return { status: 'not found', reason: 'some of the eigenvalues that should move are fixed; keep them instead' }
  const modes = U.toScalar(fixed, system.variable)
  const reason = `no feedback moves the roots of ${modes.toString()}, and ${decimal(stuck, GUARD_DIGITS).toString()} is one that should move`
  return { status: 'impossible', reason, fixedModes: modes }
}

function polynomialOf({ E, A }: System): Univariate {
  return pencilDeterminant(E, A)
}

/** To so many digits of its largest entry. */
function rounded(gain: Matrix, digits: number): Matrix {
  const near = gain.map((entry) => nearRational(entry, digits))
  const place = Math.max(...near.entries.map((entry) => decimalExponent(entry as Rational))) + 1 - digits
  return Number.isFinite(place) ? near.map((entry) => roundToPlace(entry as Rational, place)) : near
}

/** Gives each meant pole an actual one that agrees with it to so many digits, and bounds the largest distance. */
function matchPoles(
  actual: readonly Scalar[],
  meant: readonly Scalar[],
  digits: number,
): { partners: Scalar[]; distance: Rational } | undefined {
  const bits = 4 * digits + 200
  const left = new Map(actual.map((pole, k) => [k, pole.enclose(bits)]))
  const sizeOf = ({ re, im }: ReturnType<Scalar['enclose']>): Rational =>
    [re, im].reduce((size, part) => size.add(part.centre().abs()).add(part.halfWidth()), ZERO)
  const partners: Scalar[] = []
  let distance = ZERO
  for (const pole of meant) {
    const box = pole.enclose(bits)
    const gapTo = (k: number): Rational => sizeOf(left.get(k)!.add(box.negate()))
    const nearest = cheapest(left.keys(), (k) => gapTo(k).toNumber())!
    const gap = gapTo(nearest)
    const allowed = rational(10)
      .power(-digits)
      .multiply(pole.isZero() ? rational(1) : sizeOf(box))
    if (gap.subtract(allowed).sign() === 1) return undefined
    if (gap.compare(distance) > 0) distance = gap
    partners.push(actual[nearest])
    left.delete(nearest)
  }
  return { partners, distance }
}
