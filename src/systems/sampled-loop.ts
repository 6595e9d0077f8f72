/** A continuous loop u = -K x - Kd x' + v, with its derivatives replaced by differences. */
import { fail } from '../core/errors'
import { ONE, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { beside } from '../linalg/blocks'
import { solveNonsingular } from '../linalg/echelon'
import type { Matrix } from '../linalg/matrix'
import { closedLoop } from './closed-loop'
import type { System } from './system'

export const SCHEMES = ['euler', 'tustin', 'hybrid'] as const

/**
 * Every scheme puts (x(k+1) - x(k)) / step for x'. For x, "euler" puts x(k) and "tustin" the mean of x(k) and x(k+1);
 * "hybrid" takes the mean in A x but not in K x (T. Kaczorek, Eigenvalues assignment in descriptor linear systems by state
 * and its derivative feedbacks, 2023, equation (31), whose gains have the opposite sign).
 */
export interface Sampling {
  readonly step: Scalar
  readonly method: (typeof SCHEMES)[number]
}

/** The plant alone, with the input held: (E - w step A) x(k+1) = (E + (1 - w) step A) x(k) + step B u(k). */
export function sampledPlant(system: System, { step, method }: Sampling): System {
  if (system.time !== 'continuous' || system.alpha)
    fail('argument', 'step applies to a continuous system of integer order')
  const weight = method === 'euler' ? ZERO : rational(1, 2)
  const { E, A, B } = system
  return system.with({
    E: E.subtract(A.scale(step.multiply(weight))),
    A: E.add(A.scale(step.multiply(ONE.subtract(weight)))),
    B: B.scale(step),
    time: 'discrete',
    sampleTime: step,
  })
}

/** The closed loop as an implicit recursion, before it is solved for x(k+1). */
export function implicitSampledLoop(system: System, K: Matrix, Kd: Matrix, { step, method }: Sampling): System {
  const rate = Kd.scale(step.reciprocal())
  const ahead = K.scale(method === 'tustin' ? rational(1, 2) : ZERO)
  return closedLoop(sampledPlant(system, { step, method }), {
    K: K.subtract(ahead).subtract(rate),
    Kd: ahead.add(rate),
  })
}

/** The same system with E = I, if E is invertible. */
export function normalized(system: System): System | undefined {
  const { E, A, B } = system
  const solved = E.isSquare() ? solveNonsingular(E, beside(A, B)) : undefined
  return (
    solved && system.with({ E: undefined, A: solved.sliceColumns(0, A.columns), B: solved.sliceColumns(A.columns) })
  )
}

/** The discrete closed loop, solved for x(k+1) where that is possible. */
export function sampledLoop(system: System, K: Matrix, Kd: Matrix, sampling: Sampling): System {
  const implicit = implicitSampledLoop(system, K, Kd, sampling)
  return normalized(implicit) ?? implicit
}
