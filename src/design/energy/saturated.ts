/** The optimum in continuous time in floating point, with its switching times. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { Approximate } from '../../algebra/approximate'
import { ApproximateFunction } from '../../algebra/approximate-function'
import { raise } from '../../algebra/functions'
import { ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { KERNEL_BITS } from '../../analysis/response/kernel-samples'
import { Matrix } from '../../linalg/matrix'
import { gaussPoints } from '../../numeric/chebyshev'
import { MatrixMittagLeffler } from '../../spectrum/mittag-leffler'
import type { ContinuousDesign, ContinuousProblem, ContinuousTransfer } from './continuous-problem'
import { type DualPoint, DualProblem, norm } from './dual'
import { Kernel } from './kernel'
import { pullOf, type Regime, SaturationLaw, type Vector } from './saturation'
import type { Piece } from '../../analysis/response/pieces'

export const DIVERGENCE =
  'the Gramian diverges for alpha <= 1/2, so an input without a bound can act ever later and ever more cheaply'

/** E(A t^alpha) x0. */
export function freeMotion({ A, alpha, x0 }: Pick<ContinuousTransfer, 'A' | 'alpha' | 'x0'>, time: Scalar): Matrix {
  if (A.multiply(x0).zeroTest() || time.zeroTest()) return x0
  const boxes = new MatrixMittagLeffler(A, alpha).enclose(ONE, raise(time, alpha), x0, KERNEL_BITS)
  return Matrix.vector(boxes.map((box) => (box.magnitude() === -Infinity ? ZERO : Approximate.of(box))))
}

export function lawOf({ weight, limits }: ContinuousTransfer): SaturationLaw {
  const Q = {
    rows: weight.rows,
    columns: weight.rows,
    data: Float64Array.from(weight.entries, (entry) => entry.toNumber()),
  }
  const [lower, upper] = [limits.lower, limits.upper].map((bounds, isUpper) =>
    bounds.map((bound) => bound?.toNumber() ?? (isUpper ? Infinity : -Infinity)),
  )
  return new SaturationLaw(Q, lower, upper)
}

/** At each time u minimises u' Q u - 2 y' Φ B u over the box, for the y at which that input reaches the target. */
export function saturatedOptimum(
  problem: ContinuousProblem,
  rows: readonly number[],
  d: Matrix,
  recorder?: Recorder,
): ContinuousDesign {
  const penalty = problem.penalty?.toNumber() ?? Infinity
  const kernel = new Kernel(problem, rows, Math.sqrt(1 / (penalty * problem.horizon.toNumber())))
  const law = lawOf(problem)
  const dual = new DualProblem(kernel, law, kernel.whiten(d.entries), 1, penalty)
  const outcome = dual.solve()
  recorder?.note('For multipliers $y$, let $u(t)$ minimise $u^T Q u - 2 y^T \\Phi(T - t) B u$ within the bounds.', {
    d,
  })
  if (outcome.status === 'impossible') {
    const y = kernel.multipliers(outcome.separator)
    const separator = Matrix.vector(y.map((entry) => Approximate.ofDoubles(entry / norm(y), undefined, 1e-15)))
    recorder?.note('The multipliers run away along a direction in which the target exceeds every reachable state.', {
      y: separator,
    })
    return { status: 'impossible', reason: 'no input within the bounds reaches the target by this horizon', separator }
  }
  const diverges = (sides?: Regime['sides']): boolean =>
    kernel.power <= -1 &&
    law.lower.some(
      (low, j) => !sides?.[j] && law.upper[j] - low === Infinity && !problem.B.selectColumns([j]).zeroTest(),
    )
  const solution =
    outcome.status === 'solved'
      ? new Solution(problem, kernel, law, outcome.point, dual.neighbours(outcome.point))
      : undefined
  if (!solution?.isAccurate() || diverges(solution.point.stretches[0].kind.sides)) {
    const edge = 'the multipliers did not converge; the target is on or near the edge of the reachable set'
    return { status: 'not found', reason: diverges() ? `${DIVERGENCE}; give both bounds` : edge }
  }
  const { stretches } = solution.point
  const closedFormula = stretches.length === 1 && stretches[0].kind === law.free && !solution.saturatesUnseen()
  const [pieces, energy, multipliers] = [
    solution.pieces(),
    solution.estimate(({ energy }) => energy),
    solution.multipliers(),
  ]
  const miss = multipliers.scale(problem.penalty?.reciprocal() ?? ZERO)
  const cost = energy.add(miss.transpose().multiply(multipliers).get(0, 0))
  recorder?.note("Newton's method on the concave dual finds the $y$ for which this input reaches $x(T)$.", {
    y: multipliers,
  })
  recorder?.note('The integrals are split at the times where an input meets or leaves a bound.', {
    t: pieces.slice(1).map(({ from }) => from),
    J: energy,
  })
  return {
    status: 'solved',
    reason: closedFormula
      ? 'no bound is active, so the Gramian formula is optimal'
      : 'the optimum holds inputs at their bounds',
    ...{
      u: solution.input(),
      x: solution.state(miss),
      energy,
      cost,
      miss,
      closedFormula,
      multipliers,
      pieces,
      K: null,
      G: null,
    },
  }
}

/** The results at a dual point. Each error is estimated from how the result varies over the neighbouring solutions. */
class Solution {
  constructor(
    private readonly problem: ContinuousProblem,
    private readonly kernel: Kernel,
    private readonly law: SaturationLaw,
    readonly point: DualPoint,
    private readonly neighbours: readonly DualPoint[],
  ) {}

  estimate(quantity: (point: DualPoint) => number, size = 0): Scalar {
    const value = quantity(this.point)
    const spread = this.neighbours.reduce((total, other) => total + Math.abs(quantity(other) - value), 0)
    return Approximate.ofDoubles(value, undefined, 4 * spread + 1e-13 * Math.max(size, Math.abs(value)))
  }

  isAccurate(): boolean {
    const { energy, y } = this.point
    const isSteady = (other: DualPoint): boolean => Math.abs(other.energy - energy) <= 1e-5 * energy
    return Number.isFinite(energy) && y.every(Number.isFinite) && this.neighbours.every(isSteady)
  }

  /** Below order 1 the formula grows without bound, even if it passes a bound too near the end for doubles to tell. */
  saturatesUnseen(): boolean {
    const growth = this.law.input(this.law.free, pullOf(this.kernel.at(0), this.point.y))
    return (
      this.kernel.power < 0 &&
      growth.some((value, j) => value !== 0 && Number.isFinite(value > 0 ? this.law.upper[j] : this.law.lower[j]))
    )
  }

  multipliers(): Matrix {
    return Matrix.vector(range(this.problem.A.rows).map((i) => this.estimate(({ y }) => this.kernel.multipliers(y)[i])))
  }

  pieces(): Piece[] {
    const { horizon } = this.problem
    const switchAt = (s: number): Scalar => {
      const nearest = ({ stretches }: DualPoint): number =>
        [...stretches.map(({ from }) => from), 1].reduce((a, b) => (Math.abs(b - s) < Math.abs(a - s) ? b : a))
      return horizon.subtract(this.estimate((point) => this.timeToGo(nearest(point))))
    }
    const stretches = this.point.stretches.filter(({ from, to }) => from < to).toReversed()
    const times = [ZERO, ...stretches.slice(1).map(({ to }) => switchAt(to)), horizon]
    return stretches.map(({ kind }, k) => ({ from: times[k], to: times[k + 1], u: this.input(kind) }))
  }

  /** The input over the whole horizon, or by the formula of one regime. */
  input(regime?: Regime): Matrix {
    const regimes = regime ? [regime] : this.point.stretches.map(({ kind }) => kind)
    const { limits } = this.problem
    const boundAt = (side: number, j: number): Scalar => (side > 0 ? limits.lower : limits.upper)[j]!
    const entries = range(this.kernel.inputs).map((j) => {
      const side = regimes[0].sides[j]
      if (side !== 0 && regimes.every(({ sides }) => sides[j] === side)) return boundAt(side, j)
      return ApproximateFunction.named(`u_${j + 1}`, (time) => {
        const s = this.placeOf(time)
        const { sides } = regime ?? this.law.read(this.pull(this.point.y, s))[0]
        if (sides[j] !== 0) return boundAt(sides[j], j)
        if (s === 0 && this.kernel.power < 0)
          fail('undefined', 'this input grows without bound at the end of the horizon')
        const size =
          norm(this.point.y) * norm([...this.kernel.at(s)]) * s ** this.kernel.power * norm(this.law.free.compliance[j])
        return this.estimate(({ y }) => this.inputAt(y, s, regime)[j], size)
      })
    })
    return Matrix.vector(entries)
  }

  state(miss: Matrix): Matrix {
    const { problem } = this
    let last: { time: Scalar; x: Matrix } | undefined
    const stateAt = (time: Scalar): Matrix => {
      if (this.placeOf(time) === 0) return problem.target.subtract(miss)
      if (time.zeroTest()) return problem.x0
      const forced = new Map(
        [this.point, ...this.neighbours].map((point) => [point, this.convolution(point, time.toNumber())]),
      )
      const size = 100 * norm(forced.get(this.point)!)
      return freeMotion(problem, time).map((entry, i) =>
        entry.add(this.estimate((point) => forced.get(point)![i], size)),
      )
    }
    return problem.x0.map((_, i) =>
      ApproximateFunction.named(`x_${i + 1}`, (time) =>
        (last = last?.time === time ? last : { time, x: stateAt(time) }).x.get(i, 0),
      ),
    )
  }

  /** The forced motion at a time: the kernel against the input, with cells that end where either is not smooth. */
  private convolution({ y, stretches }: DualPoint, time: number): Vector {
    const { kernel } = this
    const { alpha, horizon, inputs: m, edges } = kernel
    const ahead = horizon - time
    const lagOf = (s: number): number => (Math.max(0, this.timeToGo(s) - ahead) / horizon) ** alpha
    const end = lagOf(1)
    const cuts = [...edges, ...edges.map(lagOf), ...stretches.map(({ from }) => lagOf(from))]
    const sorted = [...new Set([...cuts.filter((cut) => cut < end), end])].sort((a, b) => a - b)
    const x = this.problem.x0.entries.map(() => 0)
    for (let cell = 1; cell < sorted.length; cell++) {
      for (const { s, weight } of gaussPoints(sorted[cell - 1], sorted[cell])) {
        const [F, u] = [kernel.at(s, true), this.inputAt(y, ((ahead + this.timeToGo(s)) / horizon) ** alpha)]
        for (let i = 0; i < x.length; i++) {
          let push = 0
          for (let j = 0; j < m; j++) push += u[j] * F[i * m + j]
          x[i] += ((weight * horizon) / alpha) * push
        }
      }
    }
    return x
  }

  private pull(y: Vector, s: number): Vector {
    return pullOf(this.kernel.at(s), y, Math.min(s ** this.kernel.power, 1e100))
  }

  private inputAt(y: Vector, s: number, regime?: Regime): Vector {
    const v = this.pull(y, s)
    return this.law.input(regime ?? this.law.read(v)[0], v)
  }

  private timeToGo(s: number): number {
    return this.kernel.horizon * s ** (1 / this.kernel.alpha)
  }

  private placeOf(time: Scalar): number {
    const ahead = this.problem.horizon.subtract(time)
    if (time.isReal() === false || time.sign() === -1 || ahead.sign() === -1)
      fail('argument', `t must lie between 0 and the horizon ${this.problem.horizon.toString()}`)
    return (Math.max(0, ahead.toNumber()) / this.kernel.horizon) ** this.kernel.alpha
  }
}
