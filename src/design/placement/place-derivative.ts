/**
 * S. B. Mirassadi and H. A. Tehrani, Partial eigenvalue assignment in discrete-time descriptor systems via derivative state
 * feedback, 2016.
 */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { assumeNonzero } from '../../algebra/assumptions'
import { underNotedAssumptions } from '../../algebra/conditions/noted'
import { ONE, ZERO } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import type { Verdict } from '../../algebra/verdict'
import { pencilDeterminant } from '../../linalg/determinant'
import type { Matrix } from '../../linalg/matrix'
import { stabilityRegion } from '../../spectrum/region'
import { closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { fixedModes } from '../../analysis/characteristic'
import { stability } from '../../analysis/stability'
import { assign, type AssignmentOptions } from './assignment'
import type { Plant } from '../dynamic-part'
import type { AssignedLoop, Feedback, Obstacle, Wanted } from './feedback-kind'
import { inDecimals } from '../inexact-plant'
import { normalizingGain } from '../normalizing-gain'
import { assignDeterminant, attainableOrder } from './pencil-placement'
import { chooseAround, type WantedRegions } from './pole-regions'
import { blockedByFixedModes, counted, requirePoleCount } from './target'

export interface DerivativeFeedback {
  /** The derivative gain, with the sign of u = -Kd Dx. */
  readonly Kd: Matrix
  /** Whether the loop is asymptotically stable. */
  readonly stability: Verdict
}

/**
 * A feedback u = -Kd Dx with E + B Kd invertible and the wanted poles. With w = 1/s it is state feedback for the pencil
 * w A - E, so infinite eigenvalues move like any others, and the eigenvalue 0 plays their part. Given fewer than n poles
 * and no selection, the stable eigenvalues stay.
 */
export function placeDerivative(
  system: System,
  wanted: Wanted,
  options: AssignmentOptions = {},
  recorder?: Recorder,
): Design<DerivativeFeedback & AssignedLoop, Obstacle> {
  const isPartial = 'polynomial' in wanted && U.degree(wanted.polynomial) < system.A.rows && system.alpha === null
  const stable = stabilityRegion(system.time)
  const selection =
    options.selection ?? (isPartial ? ({ role: 'keep', which: stable, isExact: options.isExact } as const) : undefined)
  const design = assign(system, wanted, DERIVATIVE_FEEDBACK, { ...options, selection }, recorder)
  if (design.status !== 'solved') return design
  const { status, reason, gain, ...loop } = design
  const verdict = underNotedAssumptions(() =>
    stability(loop.approximate ? inDecimals(loop.closedLoop, 30) : loop.closedLoop),
  )
  return {
    status,
    reason: verdict.holds === false ? `${reason}; the loop is not stable` : reason,
    Kd: gain,
    ...loop,
    stability: verdict,
  }
}

const DERIVATIVE_FEEDBACK: Feedback = {
  loop: (system, Kd) => closedLoop(system, { Kd }),

  requireCount({ A }, kept, moved, given) {
    const infinite = A.rows - kept - moved
    if (given !== moved + infinite)
      fail(
        'argument',
        `the assignment moves ${moved} finite and ${counted(infinite, 'infinite eigenvalue')}, but it has ${counted(given, 'new pole')}`,
      )
  },

  design(system, wanted, carried, recorder) {
    if ('polynomial' in wanted) requirePoleCount(U.multiply(wanted.polynomial, carried), system.A.rows)
    const leading = normalizingGain(system.E, system.B)
    if (leading.status === 'impossible') {
      recorder?.note('These rows cancel both $E$ and $B$, so $E + B K_d$ is singular for every gain.', {
        w: leading.witness,
      })
      const reason = '[E B] has dependent rows, so E + B*Kd is singular for every Kd and an infinite eigenvalue stays'
      return { status: 'impossible', reason, fixedModes: null, witness: leading.witness }
    }
    const choice =
      'regions' in wanted
        ? targetInRegions(system, wanted, carried, recorder)
        : ({ status: 'solved', target: U.multiply(wanted.polynomial, carried) } as const)
    if (choice.status !== 'solved') return choice
    const { target } = choice
    const reciprocal = U.trimmed(target.toReversed())
    assumeNonzero(reciprocal.at(-1)!)
    recorder?.note(
      'For $w = 1/s$ this is state feedback for the pencil $w A - E$, with the reciprocal poles and $K = -K_d$.',
      {
        'p(s)': U.toScalar(U.monic(reciprocal), 's'),
      },
    )
    const gain = assignDeterminant(reversed(system), { polynomial: U.monic(reciprocal) }, recorder)?.negate()
    if (!gain)
      return blockedByFixedModes(system, target, recorder) ?? blockedByZeros(system, target.length - reciprocal.length)
    recorder?.note('Change the sign.', { K_d: gain })
    return { status: 'solved', reason: 'a gain was found', gain, target }
  },
}

function reversed({ E, A, B }: System): Plant {
  return { E: A, A: E, B }
}

function powerOfVariable(exponent: number): Univariate {
  return [...range(exponent).map(() => ZERO), ONE]
}

function targetInRegions(
  system: System,
  wanted: WantedRegions,
  carried: Univariate,
  recorder?: Recorder,
): Design<{ target: Univariate }, Obstacle> {
  const order = attainableOrder(reversed(system))
  if (!order) return { status: 'not found', reason: 'no trial gain gave a regular loop' }
  const unreached = fixedModes(system)
  const fixed = U.multiply(
    powerOfVariable(system.A.rows - order.most),
    unreached.slice(unreached.findIndex((c) => !c.isZero())),
  )
  const open = pencilDeterminant(system.E, system.A)
  return chooseAround(
    wanted,
    { total: system.A.rows, fixed, open, variable: system.variable, avoidsZero: true },
    carried,
    recorder,
  )
}

function blockedByZeros(system: System, asked: number): Design<never, Obstacle> {
  const order = attainableOrder(reversed(system))
  const least = system.A.rows - (order?.most ?? 0)
  if (!order || asked === least || (asked > least && !order.isRigid))
    return { status: 'not found', reason: 'no trial gain led to these poles' }
  const bound = least === 0 ? 'no pole' : `${order.isRigid ? 'exactly' : 'at least'} ${counted(least, 'pole')}`
  return {
    status: 'impossible',
    reason: `derivative feedback does not change A, so every closed loop has ${bound} at 0`,
    fixedModes: least === 0 ? null : U.toScalar(powerOfVariable(least), system.variable),
  }
}
