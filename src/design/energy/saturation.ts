/** The input that a vector of multipliers calls for at each time, and the times at which it meets its bounds. */
import { range } from '../../core/arrays'
import { floatInverse } from '../../numeric/dense'
import { type FloatMatrix, floatSubmatrix } from '../../numeric/float-matrix'
import type { Side } from '../../optimize/active-set'
import type { Kernel } from './kernel'

export type Vector = readonly number[]

/** While the same inputs are held, u = offset + compliance v. */
export interface Regime {
  readonly sides: readonly Side[]
  readonly offset: Vector
  readonly compliance: readonly Vector[]
}

/** A stretch of the kernel's variable s, which runs from the end of the horizon back to its start. */
export interface Stretch<Kind> {
  readonly from: number
  readonly to: number
  readonly kind: Kind
}

/** What holds at a point, and how far it is from changing. */
type Reading<Kind> = readonly [kind: Kind, margin: number]

export function dotProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0
  for (let k = 0; k < a.length; k++) total += a[k] * b[k]
  return total
}

/** scale G' y, for the entries of G row by row. */
export function pullOf(G: Float64Array, y: Vector, scale = 1): number[] {
  const m = G.length / y.length
  const v = new Array<number>(m).fill(0)
  for (let i = 0; i < y.length; i++) for (let j = 0; j < m; j++) v[j] += scale * G[i * m + j] * y[i]
  return v
}

/** The minimiser of u' Q u - 2 v' u over a box, whose bounds may be infinite. */
export class SaturationLaw {
  private readonly regimes = new Map<string, Regime>()
  private readonly rows: Float64Array[]
  readonly free: Regime

  constructor(
    private readonly Q: FloatMatrix,
    readonly lower: Vector,
    readonly upper: Vector,
  ) {
    this.rows = lower.map((_, j) => Q.data.subarray(j * Q.rows, (j + 1) * Q.rows))
    this.free = this.regime(lower.map(() => 0))
  }

  input({ offset, compliance }: Regime, v: Vector): number[] {
    return offset.map((value, j) => value + dotProduct(compliance[j], v))
  }

  energy(u: Vector): number {
    return dotProduct(
      u,
      this.rows.map((row) => dotProduct(row, u)),
    )
  }

  /** Murty's least-index exchanges, from a guess. */
  read(v: Vector, guess = this.free): Reading<Regime> {
    const { lower, upper, rows } = this
    let regime = guess
    for (let left = 10 * 3 ** Math.min(v.length, 8); ; left--) {
      const u = this.input(regime, v)
      const margins = regime.sides.map((side, j) => {
        if (side === 0) return Math.min(u[j] - lower[j], upper[j] - u[j])
        return lower[j] === upper[j] ? Infinity : (side * (dotProduct(rows[j], u) - v[j])) / rows[j][j]
      })
      const j = margins.findIndex((margin) => margin < 0)
      if (j < 0 || left === 0) return [regime, Math.min(...margins)]
      const side = regime.sides[j] !== 0 ? 0 : u[j] < lower[j] || lower[j] === upper[j] ? 1 : -1
      regime = this.regime(regime.sides.with(j, side))
    }
  }

  private regime(sides: readonly Side[]): Regime {
    const known = this.regimes.get(sides.join())
    if (known) return known
    const free = range(sides.length).filter((j) => sides[j] === 0)
    const { data } = floatInverse(floatSubmatrix(this.Q, free, free))!
    const compliance = sides.map((row, i) =>
      sides.map((column, j) => (row || column ? 0 : data[free.indexOf(i) * free.length + free.indexOf(j)])),
    )
    const held = sides.map((side, j) => (side === 0 ? 0 : side > 0 ? this.lower[j] : this.upper[j]))
    const push = this.rows.map((row) => dotProduct(row, held))
    const regime = { sides, compliance, offset: held.map((value, j) => value - dotProduct(compliance[j], push)) }
    this.regimes.set(sides.join(), regime)
    return regime
  }
}

/** Finds the stretches of [0, end] on which a reading of the kernel stays the same. */
export class Scanner {
  readonly grid: readonly { s: number; value: Float64Array }[]

  constructor(
    private readonly kernel: Kernel,
    private readonly end: number,
  ) {
    // The least s at which s^power is still safe in doubles.
    const least = kernel.power === 0 ? 0 : 10 ** Math.max(-280, -100 / Math.abs(kernel.power))
    const nodes = kernel.rule(0, end).filter(({ s }, k) => s > least && (s > 1e-4 * end || k % 12 === 0))
    const [first, last] = [least, end].map((s) => ({ s, value: kernel.at(s) }))
    this.grid = [first, ...nodes, last]
  }

  /** A short stretch between two points of the grid shows as a dip of the margin, and is looked for there. */
  stretches<Kind>(read: (s: number, G: Float64Array, guess?: Kind) => Reading<Kind>): Stretch<Kind>[] {
    type Point = { s: number; kind: Kind; margin: number }
    const at = (s: number, guess?: Kind, G = this.kernel.at(s)): Point => {
      const [kind, margin] = read(s, G, guess)
      return { s, kind, margin }
    }
    const points: Point[] = []
    for (const { s, value } of this.grid) points.push(at(s, points.at(-1)?.kind, value))
    const dips = points.flatMap((point, k) => {
      const [before, after] = [points[k - 1] ?? point, points[k + 1] ?? point]
      const [low, high] = [Math.min(before.margin, after.margin), Math.max(before.margin, after.margin)]
      if (point.margin > low || !(2 * point.margin < high) || before.kind !== after.kind) return []
      for (let [a, b] = [before.s, after.s], left = 30; left > 0; left--) {
        const [first, second] = [0.4, 0.6].map((share) => at(a + share * (b - a), point.kind))
        const other = [first, second].find(({ kind }) => kind !== point.kind)
        if (other) return [other]
        ;[a, b] = first.margin < second.margin ? [a, second.s] : [first.s, b]
      }
      return []
    })
    const all = [...points, ...dips].sort((a, b) => a.s - b.s)
    const starts = [{ ...all[0], s: 0 }]
    const split = (a: Point, b: Point): void => {
      if (a.kind === b.kind) return
      const s = a.s > 0 && b.s > 4 * a.s ? Math.sqrt(a.s) * Math.sqrt(b.s) : (a.s + b.s) / 2
      if (s <= a.s || s >= b.s || (a.s === 0 && b.s < 1e-17)) return void starts.push(b)
      const middle = at(s, a.kind)
      split(a, middle)
      split(middle, b)
    }
    for (let k = 1; k < all.length; k++) split(all[k - 1], all[k])
    return starts.map(({ s, kind }, k) => ({ from: s, to: starts[k + 1]?.s ?? this.end, kind }))
  }
}
