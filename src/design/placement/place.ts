import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { withoutAssumptions } from '../../algebra/assumptions'
import { ONE } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { beside } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import { suitsModularKernels } from '../../linalg/dispatch'
import { rank } from '../../linalg/echelon'
import { MOST_UPDATE_RANK, updatedCharacteristicPolynomial } from '../../linalg/low-rank-update'
import type { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { fixedModes } from '../../analysis/characteristic'
import { assign, type AssignmentOptions } from './assignment'
import type { AssignedLoop, Feedback, Obstacle, Wanted } from './feedback-kind'
import { assignDeterminant, attainableOrder } from './pencil-placement'
import { chooseAround, type WantedRegions } from './pole-regions'
import { blockedByFixedModes, counted, requirePoleCount } from './target'

export type Placement = Design<
  {
    /** The state gain, with the sign of u = -K x. */
    readonly K: Matrix
  } & AssignedLoop,
  Obstacle
>

/**
 * A state feedback u = -K x whose closed loop has exactly the wanted finite poles, or is free of impulses with its poles
 * in the wanted regions. For a singular E a first feedback removes the impulses, and the poles are then assigned on the
 * dynamic part of the Weierstrass form (D. Cobb, Feedback and pole placement in descriptor variable systems, 1981).
 */
export function place(system: System, wanted: Wanted, options: AssignmentOptions = {}, recorder?: Recorder): Placement {
  const design = assign(system, wanted, STATE_FEEDBACK, options, recorder)
  if (design.status !== 'solved') return design
  const { status, reason, gain, ...loop } = design
  return { status, reason, K: gain, ...loop }
}

export interface ObserverGain {
  /** The gain of the observer. */
  readonly L: Matrix
}

/** The gain L of an observer whose error obeys E e' = (A - L C) e: state feedback for the transposed system. */
export function placeObserver(
  system: System,
  wanted: Wanted,
  options: AssignmentOptions = {},
  recorder?: Recorder,
): Design<ObserverGain & AssignedLoop, Obstacle> {
  recorder?.note('An observer gain is the transpose of a feedback gain for $(E^T, A^T, C^T)$.')
  const design = assign(system.dual(), wanted, STATE_FEEDBACK, options, recorder)
  if (design.status === 'not found') return design
  if (design.status === 'impossible') {
    const reason = design.reason.replace('no feedback', 'no observer gain').replace('controllable', 'observable')
    return { ...design, reason, ...(design.witness && { witness: design.witness.transpose() }) }
  }
  const { status, reason, gain, ...loop } = design
  recorder?.note('Transpose the gain.', { L: gain.transpose() })
  return { status, reason, L: gain.transpose(), ...loop, closedLoop: loop.closedLoop.dual() }
}

const STATE_FEEDBACK: Feedback = {
  loop: (system, K) => closedLoop(system, { K }),

  quickDeterminant({ E, A, B }, K) {
    const hasFewInputs = suitsModularKernels(A) && B.columns <= MOST_UPDATE_RANK
    return hasFewInputs && E.isIdentity() && B.integers && K.integers
      ? updatedCharacteristicPolynomial(A, B, K)
      : undefined
  },

  requireCount({ E }, kept, moved, given) {
    if (given < moved || kept + given > withoutAssumptions(() => rank(E)))
      fail('argument', `the assignment moves ${counted(moved, 'eigenvalue')}, but it has ${counted(given, 'new pole')}`)
  },

  design(system, wanted, carried, recorder) {
    const choice =
      'regions' in wanted
        ? impulseFreeTarget(system, wanted, carried, recorder)
        : ({ status: 'solved', target: U.multiply(wanted.polynomial, carried) } as const)
    if (choice.status !== 'solved') return choice
    const { target } = choice
    const most = withoutAssumptions(() => rank(system.E))
    if (most === system.E.rows || U.degree(target) > most) requirePoleCount(target, most)
    const gain = assignDeterminant(system, { ...wanted, polynomial: target }, recorder)
    if (gain) return { status: 'solved', reason: 'a gain was found', gain, target }
    return blockedByFixedModes(system, target, recorder) ?? blockedByOrder(system, U.degree(target), recorder)
  },
}

function impulseFreeTarget(
  system: System,
  wanted: WantedRegions,
  carried: Univariate,
  recorder?: Recorder,
): Design<{ target: Univariate }, Obstacle> {
  const fixed = fixedModes(system)
  if (fixed.length === 0) return blockedByFixedModes(system, [ONE], recorder)!
  const total = rank(system.E)
  const choice = { total, fixed, open: pencilDeterminant(system.E, system.A), variable: system.variable }
  return blockedByImpulses(system, recorder) ?? chooseAround(wanted, choice, carried, recorder)
}

export function blockedByImpulses(
  { E, A, B }: System,
  recorder?: Recorder,
): ({ status: 'impossible'; reason: string } & Obstacle) | undefined {
  const witness = leftKernel(beside(E, A.multiply(kernel(E)), B))
  if (witness.rows === 0) return undefined
  recorder?.note('These rows cancel $E$, $A \\ker E$ and $B$, so every loop has impulses.', { w: witness })
  const reason = `the system is not impulse controllable, so no closed loop is free of impulses or has ${counted(rank(E), 'finite pole')}`
  return { status: 'impossible', reason, fixedModes: null, witness }
}

function blockedByOrder(system: System, asked: number, recorder?: Recorder): Design<never, Obstacle> {
  const order = attainableOrder(system)
  if (!order || (asked < order.most && !order.isRigid))
    return { status: 'not found', reason: 'no trial gain led to these poles' }
  certify(asked !== order.most, 'the dynamic part takes any poles that include its fixed modes')
  const bound = `every regular closed loop has ${order.isRigid ? 'exactly' : 'at most'} ${counted(order.most, 'finite pole')}`
  recorder?.note(
    `A loop with ${counted(order.most, 'finite pole')} has a ${order.isRigid ? 'strictly ' : ''}proper transfer matrix $G$ to the state, and a further gain multiplies its determinant by $\\det(I + K G)$.`,
  )
  const impulses = asked > order.most ? blockedByImpulses(system, recorder) : undefined
  if (!impulses) return { status: 'impossible', reason: bound, fixedModes: null }
  return { ...impulses, reason: `the system is not impulse controllable: ${bound}` }
}
