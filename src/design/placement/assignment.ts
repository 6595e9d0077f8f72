/** What state and derivative feedback share: the choice of the part that moves, and the certificate of the whole loop. */
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { collectAssumptions, inheritAssumptions } from '../../algebra/assumptions'
import { ONE } from '../../algebra/rational'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { pencilDeterminant } from '../../linalg/determinant'
import type { Matrix } from '../../linalg/matrix'
import type { System } from '../../systems/system'
import { systemPolynomial } from '../../analysis/characteristic'
import { needsNumerics } from '../inexact-plant'
import { assignApproximately } from './approximate-assignment'
import type { Assignment, Feedback, Wanted } from './feedback-kind'
import { approximateMovingPart, movingPart } from './moving-part'
import { assignOnRoundedPlant } from './rounded-plant'
import { type Selection, splitSpectrum } from './spectrum-split'
import { certifyPolynomial, requirePlaceable } from './target'

export interface AssignmentOptions {
  /** Without it every pole is assigned. */
  readonly selection?: Selection
  /** The relative accuracy of the poles, where they cannot be had exactly. */
  readonly digits?: number
  /** Use exact arithmetic, whatever it costs. */
  readonly isExact?: boolean
}

const DEFAULT_DIGITS = 12

/** A gain that gives the selected eigenvalues the wanted values and vanishes on the other modes. */
export function assign(
  system: System,
  wanted: Wanted,
  feedback: Feedback,
  options: AssignmentOptions,
  recorder?: Recorder,
): Assignment {
  const { selection, digits = DEFAULT_DIGITS, isExact } = options
  if (
    !isExact &&
    needsNumerics(system) &&
    symbolsOf('regions' in wanted ? wanted.regions : wanted.polynomial).length === 0
  ) {
    const assignExactly = (near: System): Assignment => assign(near, wanted, feedback, options, recorder)
    return assignOnRoundedPlant({ system, wanted, feedback, digits }, assignExactly, recorder)
  }
  requirePlaceable(system.with({ C: undefined, D: undefined }))
  const achieved = 'regions' in wanted ? 'lie in the region' : 'are those asked for'
  const certified = (gain: Matrix, target: Univariate, reason: string): Assignment => {
    const closedLoop = feedback.loop(system, gain)
    const determinant = feedback.quickDeterminant?.(system, gain) ?? pencilDeterminant(closedLoop.E, closedLoop.A)
    certifyPolynomial(determinant, system.variable, [gain], target, recorder)
    return { status: 'solved', reason, gain, closedLoop, approximate: false, drift: null }
  }
  if (!selection) {
    const design = feedback.design(system, wanted, [ONE], recorder)
    return design.status === 'solved'
      ? certified(design.gain, design.target, `the poles of the closed loop ${achieved}`)
      : design
  }

  const open = systemPolynomial(system)
  const split = splitSpectrum(open, selection, system.variable)
  if ('polynomial' in wanted)
    feedback.requireCount(system, U.degree(open) - split.movedCount, split.movedCount, U.degree(wanted.polynomial))
  const { value: part, ...needs } = collectAssumptions(() => movingPart(system, open, split.kept, recorder))
  if (split.divided)
    return assignApproximately(
      { system, wanted, feedback, part, kept: split.kept, divided: split.divided, digits },
      recorder,
    )

  const { E, A, B } = part.system
  recorder?.note('The coordinates $W x$ vanish on the kept modes, and obey a smaller equation.', {
    W: part.coordinates,
    E,
    A,
    B,
  })
  const design = feedback.design(part.system, wanted, part.carried, recorder)
  if (design.status !== 'solved') {
    inheritAssumptions(needs)
    return design
  }
  const gain = design.gain.multiply(part.coordinates)
  recorder?.note('Multiply that gain by $W$.', { '': gain })
  const untouched = U.divide(split.kept, part.carried)
  certify(untouched.remainder.length === 0, 'the poles assigned again are kept ones')
  const others =
    part.carried.length > 1
      ? `the others stay, but those of ${U.toScalar(part.carried, system.variable).toString()} may not keep their eigenvectors`
      : 'the gain vanishes on the other modes'
  return certified(gain, U.multiply(design.target, untouched.quotient), `the new poles ${achieved}, and ${others}`)
}

export interface SelectedPart {
  /** Its eigenvalues are those that move. */
  system: System
  /** Rows that vanish on the modes that stay. */
  coordinates: Matrix
  /** Whether an irreducible factor was split numerically. */
  approximate: boolean
}

/** The system of the eigenvalues that move, whose state is `coordinates * x`. */
export function selectedPart(
  system: System,
  selection: Selection,
  digits = DEFAULT_DIGITS,
  recorder?: Recorder,
): SelectedPart {
  requirePlaceable(system)
  const open = systemPolynomial(system)
  const { kept, divided } = splitSpectrum(open, selection, system.variable)
  const exact = movingPart(system, open, kept, recorder)
  if (exact.carried.length > 1)
    fail(
      'undefined',
      `the kept copies of the roots of ${U.toScalar(exact.carried, system.variable).toString()} cannot be set apart from those that move`,
    )
  const part = divided ? approximateMovingPart(exact, divided, digits) : exact
  return { system: part.system, coordinates: part.coordinates, approximate: divided !== undefined }
}
