/** The matrices that carry a start forward. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Recorder } from '../../core/steps'
import { integrate } from '../../algebra/closed-form/integration'
import { isProvedNonnegative } from '../../algebra/order'
import { ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { isApproximate } from '../../linalg/enclosures'
import { modesOf } from '../../spectrum/modes'
import { DEFAULT_DIGITS } from '../../spectrum/mittag-leffler'
import { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import { memoryWeights } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { CaputoFlow, sumOfWaves } from './caputo'
import { caputoOrder, splitOf } from './consistency'
import { freeMotion } from './continuous'
import { atTime } from './signals'
import { requireTime } from './simulate'
import { explicitRecurrence, unrolled } from './explicit-recurrence'
import { stateCount } from './past'

export interface TransitionOptions {
  /** The step at which a periodic system begins. */
  readonly start?: number
  /** Which explicit equation of a descriptor system is run. They agree on consistent starts. */
  readonly method?: 'shuffle' | 'drazin'
}

/** Phi[0] = I, ..., Phi[steps], such that the free motion from a consistent start and no history is x(k) = Phi[k] x(0). */
export function discreteTransitions(
  model: LinearModel,
  steps: number,
  { start = 0, method = 'shuffle' }: TransitionOptions = {},
  recorder?: Recorder,
): Matrix[] {
  enforceLimit('horizon', steps)
  const transitionAt = transitionsOf(model, steps, start, method, recorder)
  return range(steps + 1).map((k) => {
    const Phi = transitionAt(k)
    if (k > 0) recorder?.note('Apply the free equation to the earlier matrices.', { [`\\Phi_{${k}}`]: Phi })
    return Phi
  })
}

function transitionsOf(
  model: LinearModel,
  steps: number,
  start: number,
  method: TransitionOptions['method'],
  recorder?: Recorder,
): (step: number) => Matrix {
  const I = Matrix.identity(stateCount(model))
  if (model instanceof PeriodicSystem) {
    const products = [I]
    for (const k of range(start, start + steps)) products.push(model.A[k % model.period].multiply(products.at(-1)!))
    return (step) => products[step]
  }
  if (model instanceof DelaySystem || model.E.isIdentity()) return unrolled(explicitRecurrence(model), [I])
  if (method === 'shuffle') return unrolled(explicitRecurrence(model, recorder), [I])
  const { Af, Pr } = splitOf(model, recorder)
  const [alpha = ZERO, ...memory] = memoryWeights(model, steps)
  const lags = [Af.add(Pr.scale(alpha)), ...memory.map((weight) => I.scale(weight))]
  return unrolled({ depth: lags.length, lag: (j) => lags[j] }, [I])
}

/** The dynamic part is Phi0(t) x(0) plus the integral of Phi(t - r) B u(r); S is the integral of Phi. */
export interface ContinuousTransitions {
  /** Carries the start. */
  readonly Phi0: Matrix
  /** Carries the input. */
  readonly Phi: Matrix
  /** The integral of Phi from 0 to t. */
  readonly S: Matrix
}

export function continuousTransitions(
  system: System,
  time: Scalar,
  digits = DEFAULT_DIGITS,
  recorder?: Recorder,
): ContinuousTransitions {
  requireTime(time)
  const { Af, Pr, F0 } = splitOf(system, recorder)
  const alpha = caputoOrder(system) ?? (isApproximate(Af) ? ONE : undefined)
  if (!alpha) {
    const Phi0 = freeMotion(modesOf(Af), Pr)
    const Phi = Phi0.multiply(F0)
    recorder?.note('$\\Phi_0 = e^{A_f t} P_r$, $\\Phi = e^{A_f t} F_0$ and $S = \\int_0^t \\Phi$.', { '\\Phi_0': Phi0 })
    return {
      Phi0: atTime(Phi0, time),
      Phi: atTime(Phi, time),
      S: Phi.map((entry) => integrate(entry, 't', ZERO, time)),
    }
  }
  if (time.zeroTest() && !isProvedNonnegative(alpha.subtract(ONE)))
    fail('undefined', 'Phi is unbounded at t = 0 for an order below 1')
  const flow = new CaputoFlow(Af, alpha)
  const wave = (weight: Matrix, beta: Scalar): Matrix =>
    sumOfWaves([flow.wave(weight, beta, time)], Matrix.identity(Af.rows), Matrix.zeros(Af.rows), digits, false)
  recorder?.note(
    '$\\Phi_0$, $\\Phi$ and $S$ are $t^{\\beta-1} E_{\\alpha,\\beta}(A_f t^\\alpha)$ for $\\beta = 1$, $\\alpha$ and $\\alpha + 1$, on the dynamic part.',
  )
  return { Phi0: wave(Pr, ONE), Phi: wave(F0, alpha), S: wave(F0, alpha.add(ONE)) }
}
