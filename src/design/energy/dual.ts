/** The bounded problem in continuous time, solved through its concave dual in as many unknowns as there are states. */
import { range } from '../../core/arrays'
import { floatSolve } from '../../numeric/dense'
import type { Kernel } from './kernel'
import { dotProduct, pullOf, type Regime, type SaturationLaw, Scanner, type Stretch, type Vector } from './saturation'

/** What the input for the multipliers y achieves. */
export interface DualPoint {
  readonly y: Vector
  readonly stretches: readonly Stretch<Regime>[]
  readonly energy: number
  /** What is left of the target; it is half the gradient of the dual. */
  readonly residual: Vector
  /** The Gramian of the inputs that are free at each time, row by row. */
  readonly curvature: Float64Array
  /** The size of the terms that make up the residual. */
  readonly scale: number
}

export type DualOutcome =
  | { readonly status: 'solved'; readonly point: DualPoint }
  | { readonly status: 'impossible'; readonly separator: Vector }
  | { readonly status: 'not found' }

const MOST_ITERATIONS = 120
const TOLERANCE = 1e-13

/** A vector separates only with this margin, relative to the terms, over the error of the quadrature. */
const SEPARATION = 1e-11

export const norm = (v: Vector): number => Math.hypot(...v)

export const along = (y: Vector, step: Vector, length: number): Vector => y.map((value, i) => value + length * step[i])

/** Reach the whitened target with the inputs on [0, end] of the kernel; with `penalty`, miss it at that price. */
export class DualProblem {
  private readonly scanner: Scanner
  private readonly slack: Float64Array

  constructor(
    private readonly kernel: Kernel,
    private readonly law: SaturationLaw,
    private readonly target: Vector,
    private readonly end = 1,
    private readonly penalty = Infinity,
  ) {
    this.scanner = new Scanner(kernel, end)
    this.slack =
      penalty < Infinity ? kernel.metric().map((entry) => entry / penalty) : new Float64Array(target.length ** 2)
  }

  /** Newton's method, damped by a term that vanishes with the residual, and a line search. */
  solve(guess?: Vector): DualOutcome {
    const typical = this.firstGuess()
    let point = this.evaluate(guess ?? typical)
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const { y, residual, scale } = point
      const gap = Math.abs(dotProduct(y, residual))
      if (norm(residual) <= TOLERANCE * scale && gap <= 1e-9 * (point.energy + Math.abs(dotProduct(y, this.target))))
        return { status: 'solved', point }
      const step = this.newtonStep(point, residual, norm(residual) / (100 * (norm(y) + norm(typical))))
      if (!step?.every(Number.isFinite)) break
      const separator = iteration > 1 && this.penalty === Infinity ? this.separator([y, residual, step]) : undefined
      if (separator) return { status: 'impossible', separator }
      const next = this.lineSearch(point, step)
      if (norm(along(next.y, y, -1)) <= 1e-15 * norm(y)) break
      point = next
    }
    const isClose = norm(point.residual) <= 1e-10 * norm(this.target)
    return isClose ? { status: 'solved', point } : { status: 'not found' }
  }

  /** The solutions of nearby problems, whose targets are off by the error of the kernel and of the iteration. */
  neighbours(point: DualPoint): DualPoint[] {
    const { y, residual, scale } = point
    const noise = norm(residual) + 4 * this.kernel.error * scale
    return y.map((_, i) => {
      const shift = y.map((_, k) => (k === i ? noise : 0))
      return this.evaluate(along(y, this.newtonStep(point, shift, noise / norm(y)) ?? y, 1))
    })
  }

  /** The largest value of y' x over all states that the inputs reach, as a function of where they end. */
  support(y: Vector): (end: number) => number {
    const { kernel, law } = this
    const signs = range(kernel.inputs).flatMap((j) =>
      this.scanner
        .stretches((_, G) => {
          const v = pullOf(G, y)[j]
          return [Math.sign(v), Math.abs(v)]
        })
        .map(({ from, to, kind }) => ({ from, to, j, bound: kind > 0 ? law.upper[j] : kind < 0 ? law.lower[j] : 0 })),
    )
    return (end) => {
      const parts = signs.map(({ from, to, j, bound }) => {
        if (!Number.isFinite(bound)) return from < end ? Infinity : 0
        return kernel
          .rule(from, Math.min(to, end))
          .reduce((sum, { weight, value }) => sum + bound * weight * pullOf(value, y)[j], 0)
      })
      return (kernel.horizon / kernel.alpha) * parts.reduce((a, b) => a + b, 0)
    }
  }

  evaluate(y: Vector): DualPoint {
    const { kernel, law } = this
    const stretches = this.scanner.stretches<Regime>((s, G, guess) => law.read(pullOf(G, y, s ** kernel.power), guess))
    return this.integrated(y, stretches)
  }

  private integrated(y: Vector, stretches: readonly Stretch<Regime>[]): DualPoint {
    const { kernel, law, target } = this
    const [r, m, { alpha, horizon, power }] = [y.length, kernel.inputs, kernel]
    const [held, gramian] = [new Float64Array(r), new Float64Array(r * r)]
    let [energy, scale] = [0, norm(target)]
    const add = (G: Float64Array, { offset, compliance }: Regime, length: number, weight: number): void => {
      for (let i = 0; i < r; i++) {
        for (let j = 0; j < m; j++) {
          held[i] += length * G[i * m + j] * offset[j]
          scale += Math.abs(length * G[i * m + j] * offset[j])
          for (let l = 0; l < m; l++) {
            if (compliance[j][l] === 0) continue
            const factor = weight * G[i * m + j] * compliance[j][l]
            for (let k = 0; k < r; k++) gramian[i * r + k] += factor * G[k * m + l]
          }
        }
      }
    }
    const [flat, factor] = [power === 0 ? 0 : kernel.edges[1], horizon / alpha]
    for (const { from, to, kind } of stretches) {
      energy += law.energy(kind.offset) * horizon * (to ** (1 / alpha) - from ** (1 / alpha))
      for (const { s, weight, value } of kernel.rule(Math.max(from, flat), to))
        add(value, kind, factor * weight, factor * weight * Math.min(s ** power, 1e100))
      const [first, last] = [from || (power > -1 ? 0 : this.scanner.grid[0].s), Math.min(to, flat)]
      if (first >= last) continue
      const moment = power === -1 ? Math.log(last / first) : (last ** (power + 1) - first ** (power + 1)) / (power + 1)
      add(kernel.at(0), kind, factor * (last - from), factor * moment)
    }
    const curvature = gramian.map((entry, k) => entry + this.slack[k])
    const times = (M: Float64Array): Vector => y.map((_, i) => dotProduct(y, M.subarray(i * r, (i + 1) * r)))
    const residual = times(curvature).map((value, i) => target[i] - held[i] - value)
    scale += curvature.reduce((total, entry, k) => total + Math.abs(entry * y[k % r]), 0)
    return { y, stretches, residual, curvature, scale, energy: energy + dotProduct(y, times(gramian)) }
  }

  /** The multipliers without bounds. Where the Gramian diverges, the last part of the horizon is left out. */
  private firstGuess(): Vector {
    const from = this.kernel.power > -1 ? 0 : this.end / 10
    const zero = this.target.map(() => 0)
    const push = norm(this.target) > 0 ? this.target : zero.map(() => 1)
    return this.newtonStep(this.integrated(zero, [{ from, to: this.end, kind: this.law.free }]), push, 0) ?? push
  }

  private newtonStep({ curvature }: DualPoint, residual: Vector, damping: number): Vector | undefined {
    const r = residual.length
    const diagonal = range(r).map((i) => curvature[i * r + i])
    const floor = damping > 0 ? 1e-14 * Math.max(...diagonal) : 0
    const data = curvature.map((entry, k) => (k % (r + 1) === 0 ? entry + damping + floor : entry))
    const step = floatSolve({ rows: r, columns: r, data }, { rows: r, columns: 1, data: Float64Array.from(residual) })
    return step && [...step.data]
  }

  /** The slope of the dual along the step only falls, so a point where it is small is bracketed. */
  private lineSearch(from: DualPoint, step: Vector): DualPoint {
    const first = dotProduct(from.residual, step)
    let [best, low, high, length] = [from, 0, Infinity, 1]
    for (let left = 60; left > 0 && length < 100; left--) {
      const point = this.evaluate(along(from.y, step, length))
      const slope = dotProduct(point.residual, step)
      if (slope <= first / 2 && slope >= -first / 10) return point
      if (slope > 0) [best, low] = [point, length]
      else high = length
      length = high === Infinity ? 4 * length : low === 0 ? high / 4 : (low + high) / 2
    }
    return best
  }

  private separator(candidates: readonly Vector[]): Vector | undefined {
    return candidates
      .map((y) => this.intoPolarCone(y))
      .find((y) => {
        const [wanted, best] = [dotProduct(y, this.target), this.support(y)(this.end)]
        const margin = Math.max(SEPARATION, 100 * this.kernel.error)
        return wanted - best > margin * (norm(y) * norm(this.target) + Math.abs(best))
      })
  }

  /** Where an input has no bound, a separator must not reward it at any time; over-relaxed projections see to that. */
  private intoPolarCone(start: Vector): Vector {
    const { kernel, law } = this
    const m = kernel.inputs
    const normals = range(m).flatMap((j) =>
      [law.lower[j], law.upper[j]]
        .filter((bound) => !Number.isFinite(bound))
        .flatMap((bound) =>
          this.scanner.grid.map(({ value }) => start.map((_, i) => Math.sign(bound) * value[i * m + j])),
        )
        .filter((normal) => norm(normal) > 0)
        .map((normal) => normal.map((entry) => entry / norm(normal))),
    )
    const clearance = (Math.max(0, dotProduct(start, this.target)) / norm(this.target)) * 1e-2
    let y = start
    for (let left = normals.length > 0 ? 200 : 0; left > 0; left--) {
      const excesses = normals.map((normal) => dotProduct(normal, y) + clearance)
      const worst = excesses.reduce((a, b) => Math.max(a, b))
      if (worst <= 0) break
      y = along(y, normals[excesses.indexOf(worst)], -1.8 * worst - clearance)
    }
    return y
  }
}
