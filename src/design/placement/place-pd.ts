/** T. Kaczorek, Eigenvalues assignment in descriptor linear systems by state and its derivative feedbacks, 2023. */
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { withoutAssumptions } from '../../algebra/assumptions'
import { underNotedAssumptions } from '../../algebra/conditions/noted'
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import type { Verdict } from '../../algebra/verdict'
import { Matrix } from '../../linalg/matrix'
import { checkGain, closedLoop } from '../../systems/closed-loop'
import { implicitSampledLoop, normalized, sampledLoop, sampledPlant, type Sampling } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import { stability } from '../../analysis/stability'
import { normalizingGain, type UnreachedRows } from '../normalizing-gain'
import { assignPolynomial } from './state-placement'
import { blockedByFixedModes, certifyPoles, requirePlaceable, requirePoleCount } from './target'
import type { StateFeedback } from '../state-feedback'

export interface PDSolution extends StateFeedback {
  /** The derivative gain, with the sign of u = -Kd Dx. */
  readonly Kd: Matrix
  /** With a step, the discrete loop solved for x(k+1). */
  readonly closedLoop: System
  /** Whether the poles asked for make the loop asymptotically stable. */
  readonly stability: Verdict
  /** The feedback law, since papers differ in its sign. */
  readonly convention: string
}

export type PDPlacement = Design<
  PDSolution,
  {
    /** The factor of the characteristic polynomial that no feedback moves. */
    readonly fixedModes?: Scalar
    /** Combinations of equations that no gain reaches. */
    readonly witness?: Matrix
  }
>

export interface NormalizingGain {
  /** The derivative gain, with the sign of u = -Kd Dx. */
  Kd: Matrix
}

/** A derivative gain after which the loop can be solved for x', or with a step for x(k+1). */
export function derivativeGain(
  system: System,
  sampling?: Sampling,
  recorder?: Recorder,
): Design<NormalizingGain, UnreachedRows> {
  if (!system.A.isSquare()) fail('shape', `E + B*Kd must be square, but the pencil is ${system.A.shapeText()}`)
  if (sampling?.method !== 'hybrid') return normalizingGain(system.E, system.B, recorder)
  const design = normalizingGain(sampledPlant(system, sampling).E, system.B, recorder)
  return {
    ...design,
    reason: design.reason.replaceAll('E + B', 'E - step/2*A + B').replace('[E B]', '[E - step/2*A, B]'),
  }
}

/**
 * Gains u = -K x - Kd x' that give the loop n poles, for a pencil of any index, regular or not. Kd makes the leading matrix
 * invertible and K places the poles of the standard system that results. The fixed modes do not depend on Kd.
 */
export function placePD(
  system: System,
  target: Univariate,
  given?: Matrix,
  sampling?: Sampling,
  recorder?: Recorder,
): PDPlacement {
  requirePlaceable(system)
  requirePoleCount(target, system.A.rows)
  const plant = sampling ? sampledPlant(system, sampling) : system
  const hasPoleAtInfiniteS = sampling?.method === 'tustin' && U.evaluate(target, ONE.negate()).isZero()

  let gains: Gains | undefined
  if (hasPoleAtInfiniteS) {
    if (given)
      return { status: 'not found', reason: 'a Tustin pole at z = -1 needs E + B*Kd singular: leave Kd to be chosen' }
    const leading = normalizingGain(plant.E, plant.B, recorder)
    if (leading.status !== 'solved') return leading
    gains = withoutAssumptions(() => tustinGains(plant, target, leading.Kd, sampling.step, recorder))
  } else {
    const design = given ? undefined : derivativeGain(system, sampling, recorder)
    if (design && design.status !== 'solved') return design
    const Kd = checkGain('Kd', design?.Kd ?? given!, system.B.columns, system.A.rows)
    gains = stateGain(system, target, Kd, sampling, recorder)
  }
  if (!gains) return blockedByFixedModes(plant, target, recorder) ?? tustinObstacle(sampling)

  const { K, Kd } = gains
  certifyPoles(
    sampling ? implicitSampledLoop(system, K, Kd, sampling) : closedLoop(system, gains),
    [K, Kd],
    target,
    recorder,
  )
  const loop = sampling ? sampledLoop(system, K, Kd, sampling) : closedLoop(system, gains)
  const verdict = underNotedAssumptions(() => stability(loop))
  const reason = `the closed loop has the poles asked for${verdict.holds === false ? ', and with them it is not stable' : ''}`
  return { status: 'solved', reason, K, Kd, closedLoop: loop, stability: verdict, convention: "u = -K x - Kd x' + v" }
}

interface Gains {
  readonly K: Matrix
  readonly Kd: Matrix
}

function stateGain(
  system: System,
  target: Univariate,
  Kd: Matrix,
  sampling?: Sampling,
  recorder?: Recorder,
): Gains | undefined {
  // Tustin's map of poles does not depend on the gains, so that scheme is designed in continuous time.
  const isMapped = sampling?.method === 'tustin'
  const none = Matrix.zeros(Kd.rows, Kd.columns)
  const plant = system.with({ C: undefined, D: undefined })
  const open = sampling && !isMapped ? implicitSampledLoop(plant, none, Kd, sampling) : closedLoop(plant, { Kd })
  const standard = normalized(open)
  if (!standard) {
    const name = sampling?.method === 'hybrid' ? 'E - step/2*A + B*Kd' : 'E + B*Kd'
    return fail('argument', `this Kd leaves ${name} singular; give another, or leave it out to have one chosen`)
  }
  recorder?.note('Apply the derivative feedback, and multiply by the inverse of the leading matrix $F$.', {
    F: open.E,
    A: standard.A,
    B: standard.B,
  })
  const wanted = isMapped ? continuousTarget(target, sampling.step) : target
  if (isMapped)
    recorder?.note('Map the poles by $z = (2 + d s)/(2 - d s)$, where $d$ is the step.', { p: U.toScalar(wanted, 's') })
  const K = assignPolynomial(standard.A, standard.B, wanted, recorder)
  return K && { K, Kd }
}

function continuousTarget(target: Univariate, step: Scalar): Univariate {
  return U.monic(U.composeQuotient(target, [rational(2), step], [rational(2), step.negate()]))
}

/** In Tustin's scheme K and Kd amount to one free gain on x(k+1) and another on x(k). */
function tustinGains(
  plant: System,
  target: Univariate,
  ahead: Matrix,
  step: Scalar,
  recorder?: Recorder,
): Gains | undefined {
  const now = stateGain(plant, target, ahead, undefined, recorder)?.K
  return now && { K: ahead.add(now), Kd: ahead.subtract(now).scale(step.multiply(rational(1, 2))) }
}

/** A fixed mode at s = 2/step has no image under Tustin's map, so it does not show among the discrete fixed modes. */
function tustinObstacle(sampling?: Sampling): PDPlacement {
  certify(sampling?.method === 'tustin', 'any poles that include the fixed modes can be assigned')
  return {
    status: 'impossible',
    reason: "no feedback moves the mode s = 2/step, which Tustin's scheme sends to infinity",
  }
}
