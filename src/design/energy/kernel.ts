/** The effect of an input on the final state, sampled once with many digits and then handled in doubles. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { raise } from '../../algebra/functions'
import { Ball } from '../../algebra/intervals/ball'
import { ONE, rationalOfDouble } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { seriesTerms } from '../../analysis/reachability/gramian-series'
import type { Matrix } from '../../linalg/matrix'
import { CHEBYSHEV_POINTS, GAUSS_RULE, interpolate, interpolationErrors } from '../../numeric/chebyshev'
import { MittagLeffler } from '../../numeric/mittag-leffler'
import { MatrixMittagLeffler } from '../../spectrum/mittag-leffler'
import { matrixNorm } from '../../spectrum/norm'

/** D^alpha x = A x + B u over a horizon, with numbers only. */
export interface Plant {
  readonly A: Matrix
  readonly B: Matrix
  readonly alpha: Scalar
  readonly horizon: Scalar
}

export interface QuadraturePoint {
  readonly s: number
  readonly weight: number
  readonly value: Float64Array
}

interface Panel {
  readonly from: number
  readonly to: number
  readonly samples: Ball[][]
}

export const KERNEL_BITS = 160
const MOST_SERIES_GROWTH = 150
const STIFF_BITS = 100
const MOST_PANELS = 200
const PANEL_TOLERANCE = 4e-15

/** Below this fraction of the first panel the kernel is constant in doubles. */
const FLAT = 1e-17

/**
 * With the time to go T s^(1/alpha), the kernel Φ B is s^(1 - 1/alpha) F(s), where F(s) = T^(alpha-1) E(A T^alpha s) B is entire.
 * The rows of F can be nearly dependent, so they are made orthonormal before they are rounded: G = L F.
 */
export class Kernel {
  readonly inputs: number
  readonly alpha: number
  readonly horizon: number
  /** The power 1 - 1/alpha of s. */
  readonly power: number
  /** The ends of the cells on which one Gauss rule serves; towards 0 they shrink geometrically. */
  readonly edges: readonly number[]
  /** An estimate of the error of G, whose rows have norm 1. */
  readonly error: number
  private readonly L: Ball[][]
  private readonly panels: readonly { from: number; to: number; raw: Float64Array[]; white: Float64Array[] }[]
  private readonly rules = new Map<number, QuadraturePoint[]>()

  /** Only the states in `rows` are kept. With `slack`, each may also miss its target at that cost in norm. */
  constructor(plant: Plant, rows: readonly number[], slack = 0) {
    const [n, m] = [plant.A.rows, plant.B.columns]
    this.inputs = m
    this.alpha = plant.alpha.toNumber()
    this.horizon = plant.horizon.toNumber()
    this.power = 1 - 1 / this.alpha
    const panels = resolvedPanels(sampler(plant), m)
    const weighted = rows.map((i) => [
      ...panels.flatMap(({ from, to, samples }) => {
        const weight = ballOf(Math.sqrt((to - from) / samples.length))
        return samples.flatMap((sample) => sample.slice(i * m, (i + 1) * m).map((entry) => entry.multiply(weight)))
      }),
      ...range(n).map((k) => ballOf(k === i ? slack : 0)),
    ])
    this.L = orthonormalizer(weighted, rows, n)
    this.panels = panels.map(({ from, to, samples }) => ({
      from,
      to,
      raw: samples.map(doublesOf),
      white: samples.map((sample) =>
        doublesOf(
          this.L.flatMap((row) =>
            range(m).map((j) =>
              dot(
                row,
                range(n).map((i) => sample[i * m + j]),
              ),
            ),
          ),
        ),
      ),
    }))
    this.error = Math.max(1e-15, ...this.panels.flatMap(({ white }) => interpolationErrors(white)))
    const edges = panels.flatMap(({ from, to }) =>
      range(1, 4).map((k) => (k === 3 ? to : from + (k * (to - from)) / 3)),
    )
    while (this.power !== 0 && edges[0] > FLAT * panels[0].to) edges.unshift(edges[0] / 3)
    this.edges = [0, ...edges]
  }

  get rank(): number {
    return this.L.length
  }

  /** G(s), or with `raw` F(s), row by row. */
  at(s: number, raw = false): Float64Array {
    const { from, to, ...samples } = this.panels.find((panel) => s <= panel.to) ?? this.panels.at(-1)!
    return interpolate(raw ? samples.raw : samples.white, (2 * s - from - to) / (to - from))
  }

  /** A quadrature rule with the values of G, for an interval. */
  rule(from: number, to: number): QuadraturePoint[] {
    return range(this.edges.length - 1).flatMap((cell) => {
      const [a, b] = [Math.max(from, this.edges[cell]), Math.min(to, this.edges[cell + 1])]
      if (a >= b) return []
      const isWhole = a === this.edges[cell] && b === this.edges[cell + 1]
      const known = isWhole ? this.rules.get(cell) : undefined
      const points = known ?? gaussPoints(a, b).map((point) => ({ ...point, value: this.at(point.s) }))
      if (isWhole) this.rules.set(cell, points)
      return points
    })
  }

  /** L x, for a state. */
  whiten(state: readonly Scalar[]): number[] {
    const balls = state.map((entry) => entry.enclose(KERNEL_BITS).re)
    return this.L.map((row) => doubleOf(dot(row, balls)))
  }

  /** L' y, the same multipliers for the original states. */
  multipliers(y: readonly number[]): number[] {
    const balls = y.map(ballOf)
    return range(this.L[0].length).map((i) =>
      doubleOf(
        dot(
          balls,
          this.L.map((row) => row[i]),
        ),
      ),
    )
  }

  /** L L', row by row. */
  metric(): Float64Array {
    return doublesOf(this.L.flatMap((left) => this.L.map((right) => dot(left, right))))
  }
}

export function gaussPoints(from: number, to: number): { s: number; weight: number }[] {
  const half = (to - from) / 2
  return GAUSS_RULE.map(({ node, weight }) => ({ s: from + half * (1 + node), weight: half * weight }))
}

/** F at a point. Where the series is short its terms are computed once. */
function sampler(plant: Plant): (s: number) => Ball[] {
  const { A, B, alpha, horizon } = plant
  const reach = raise(horizon, alpha)
  const scale = raise(horizon, alpha.subtract(ONE)).enclose(KERNEL_BITS).re
  const scalar = new MittagLeffler(alpha, alpha)
  const size = matrixNorm(A, 'inf').multiply(reach).enclose(64).re
  if (scalar.growth(size) > MOST_SERIES_GROWTH) {
    const kernel = new MatrixMittagLeffler(A, alpha)
    return (s) =>
      kernel.enclose(alpha, reach.multiply(rationalOfDouble(s)), B, STIFF_BITS).map(({ re }) => re.multiply(scale))
  }
  const precision = scalar.seriesPrecision(size, KERNEL_BITS)
  const { v } = seriesTerms(plant, scalar, size, precision)
  const exponent = Math.max(...v.flat().map((entry) => entry.magnitude())) - precision
  const whole = v.map((term) => term.map((entry) => entry.middle << BigInt(entry.exponent - exponent)))
  return (s) => {
    const point = BigInt(Math.round(s * 2 ** 100))
    return B.entries.map((_, k) => {
      const value = whole.reduceRight((total, term) => ((total * point) >> 100n) + term[k], 0n)
      return Ball.of(value, 0n, exponent, KERNEL_BITS).multiply(scale)
    })
  }
}

/** Halves each panel until every row is resolved, relative to its own size so far. */
function resolvedPanels(sample: (s: number) => Ball[], inputs: number): Panel[] {
  const [done, sizes]: [Panel[], number[]] = [[], []]
  for (const pending = [[0, 1]]; pending.length > 0;) {
    if (done.length + pending.length > MOST_PANELS)
      fail('limit', 'the horizon holds too many time constants or oscillations')
    const [from, to] = pending.pop()!
    const samples = CHEBYSHEV_POINTS.map((x) => sample(from + ((to - from) * (1 + x)) / 2))
    const doubles = samples.map(doublesOf)
    const local = [...sizes]
    for (const values of doubles)
      values.forEach(
        (value, k) => (local[Math.floor(k / inputs)] = Math.max(local[Math.floor(k / inputs)] ?? 0, Math.abs(value))),
      )
    if (local.some((size) => size > 1e150))
      fail('limit', 'the motion grows too much over this horizon for floating point')
    // The rounding of the sample points is felt more, the narrower the panel is for its place.
    const tolerance = PANEL_TOLERANCE * Math.max(1, to / (to - from) / 4)
    if (interpolationErrors(doubles).every((error, k) => error <= tolerance * local[Math.floor(k / inputs)])) {
      done.push({ from, to, samples })
      local.forEach((size, i) => (sizes[i] = size))
    } else pending.push([(from + to) / 2, to], [from, (from + to) / 2])
  }
  return done
}

/** The combinations of the states that Gram-Schmidt makes of their sampled rows. */
function orthonormalizer(vectors: readonly Ball[][], rows: readonly number[], n: number): Ball[][] {
  const basis: Ball[][] = []
  const length = vectors[0].length
  for (const [k, vector] of vectors.entries()) {
    let row = [...vector, ...range(n).map((i) => ballOf(i === rows[k] ? 1 : 0))]
    for (const earlier of basis) {
      const share = dot(row.slice(0, length), earlier)
      row = row.map((entry, j) => centreOf(entry.subtract(share.multiply(earlier[j]))))
    }
    const norm = centreOf(dot(row.slice(0, length), row).sqrt())
    if (norm.magnitude() < Math.max(...vector.map((entry) => entry.magnitude())) - KERNEL_BITS + 60 || !norm.sign())
      fail('limit', 'the system is too close to uncontrollable over this horizon for floating point')
    basis.push(row.map((entry) => centreOf(entry.divide(norm))))
  }
  return basis.map((row) => row.slice(length))
}

function dot(a: readonly Ball[], b: readonly Ball[]): Ball {
  return a.map((entry, k) => entry.multiply(b[k])).reduce((total, term) => total.add(term))
}

function centreOf({ middle, exponent }: Ball): Ball {
  return Ball.of(middle, 0n, exponent, KERNEL_BITS)
}

function ballOf(value: number): Ball {
  return Ball.rational(rationalOfDouble(value), KERNEL_BITS)
}

function doubleOf(ball: Ball): number {
  const { middle, exponent } = ball.withPrecision(64)
  return middle === 0n ? 0 : Number(middle) * 2 ** exponent
}

function doublesOf(balls: readonly Ball[]): Float64Array {
  return Float64Array.from(balls, doubleOf)
}
