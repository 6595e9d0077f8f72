import { withoutAssumptions } from '../algebra/assumptions'
import { underNotedAssumptions } from '../algebra/conditions/noted'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import type { Verdict } from '../algebra/verdict'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { rank } from '../linalg/echelon'
import { closedLoop, type Gains } from '../systems/closed-loop'
import type { System } from '../systems/system'
import { finitePolynomial } from './characteristic'
import { minimalRealization } from './realization'
import { type PoleWitness, stability } from './stability'

/** What a closed loop does beyond its transfer matrix. Both polynomials are monic. */
export interface LoopAudit {
  /** The system from v to y. */
  readonly closedLoop: System
  /** Its roots are all finite eigenvalues of the loop. */
  readonly polynomial: Scalar
  /** The factor whose roots are not poles of the transfer matrix from v to y. */
  readonly hiddenModes: Scalar
  /** The verdict on all finite eigenvalues, hidden ones included. */
  readonly stability: Verdict<PoleWitness>
  /** Whether the degree of the polynomial is rank(E + B Kd). */
  readonly impulseFree: boolean
}

/** The audit of the loop u = -K x - Kd Dx + G v. `visible` is the pole polynomial of its transfer matrix, if that is known. */
export function auditLoop(
  system: System,
  gains: Pick<Gains, 'K' | 'Kd' | 'G'>,
  visible?: Univariate,
  recorder?: Recorder,
): LoopAudit {
  const loop = closedLoop(system, gains)
  const polynomial = finitePolynomial(loop, system.variable, recorder)
  const { quotient, remainder } = U.divide(polynomial, visible ?? finitePolynomial(minimalRealization(loop, false)))
  certify(remainder.length === 0, 'the poles of the transfer matrix are eigenvalues of the loop')
  const hiddenModes = U.toScalar(U.monic(quotient), system.variable)
  recorder?.note('Divide by the poles of the transfer matrix; the modes that remain are hidden.', { f: hiddenModes })
  // The degree never exceeds the rank, so where it reaches the generic rank, the rank needs no assumption of its own.
  const E = gains.Kd ? system.E.add(system.B.multiply(gains.Kd)) : system.E
  const impulseFree = withoutAssumptions(() => rank(E)) === U.degree(polynomial) || rank(E) === U.degree(polynomial)
  return {
    closedLoop: loop,
    polynomial: U.toScalar(polynomial, system.variable),
    hiddenModes,
    stability: underNotedAssumptions(() => stability(loop)),
    impulseFree,
  }
}
