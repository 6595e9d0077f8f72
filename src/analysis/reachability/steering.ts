/** The cheapest inputs that a reachability map takes to a target. */
import { range } from '../../core/arrays'
import { ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { beside, stack } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import type { Limits } from '../../optimize/active-set'
import { type QuadraticProgramResult, solveQuadraticProgram } from '../../optimize/quadratic-program'
import type { ReachabilityMap } from './map'

/** Bounds that are the same at every step: one for each input, or one for all. */
export type InputLimits = Limits

export const UNBOUNDED: InputLimits = { lower: [null], upper: [null] }

export const NONNEGATIVE: InputLimits = { lower: [ZERO], upper: [null] }

export interface Cost {
  /** Q in the sum of u' Q u; the identity if left out. */
  readonly weight?: Matrix
  /** Frees the end. The miss target - x(N) then follows the inputs among the variables. */
  readonly penalty?: Scalar
}

export function steer(
  map: ReachabilityMap,
  target: Matrix,
  limits: InputLimits,
  { weight, penalty }: Cost = {},
): QuadraticProgramResult {
  const { widths, R, free, C, c } = map
  const misses = penalty ? R.rows : 0
  const { lower, upper } = stackedLimits(limits, widths)
  const none = range(misses).map(() => null)
  return solveQuadraticProgram({
    weights: [
      ...widths.map((width) => weight ?? Matrix.identity(width)),
      ...(penalty ? [Matrix.identity(misses).scale(penalty)] : []),
    ],
    K: beside(stack(R, C), Matrix.identity(R.rows + C.rows, misses)),
    b: stack(target.subtract(free), c),
    lower: [...lower, ...none],
    upper: [...upper, ...none],
  })
}

export function stackedLimits(limits: InputLimits, widths: readonly number[]): Limits {
  const [lower, upper] = [limits.lower, limits.upper].map((bounds) =>
    widths.flatMap((width) => range(width).map((j) => bounds[bounds.length === 1 ? 0 : j])),
  )
  return { lower, upper }
}

/** Stacked inputs as a signal, one row for each step. A step with fewer inputs is filled with zeros. */
export function asSignal(stacked: Matrix, widths: readonly number[], columns = Math.max(0, ...widths)): Matrix {
  const { entries } = stacked
  let next = 0
  return Matrix.fromRows(
    widths.map((width) => range(columns).map((j) => (j < width ? entries[next++] : ZERO))),
    columns,
  )
}
