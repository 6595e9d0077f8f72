/** The kernel of a continuous system, sampled with many digits at the Chebyshev points of panels that resolve it. */
import { fail } from '../../core/errors'
import { raise } from '../../algebra/functions'
import { Ball } from '../../algebra/intervals/ball'
import { ONE, rationalOfDouble } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import type { Matrix } from '../../linalg/matrix'
import { CHEBYSHEV_POINTS, interpolationErrors } from '../../numeric/chebyshev'
import { MittagLeffler } from '../../numeric/mittag-leffler'
import { MatrixMittagLeffler } from '../../spectrum/mittag-leffler'
import { matrixNorm } from '../../spectrum/norm'
import { seriesTerms } from '../reachability/gramian-series'

/** D^alpha x = A x + B u over a horizon, with numbers only. */
export interface Plant {
  readonly A: Matrix
  readonly B: Matrix
  readonly alpha: Scalar
  readonly horizon: Scalar
}

export interface Panel {
  readonly from: number
  readonly to: number
  readonly samples: Ball[][]
}

export const KERNEL_BITS = 160
const MOST_SERIES_GROWTH = 150
const STIFF_BITS = 100
const MOST_PANELS = 200
const PANEL_TOLERANCE = 4e-15

/** F(s) = T^(alpha-1) E(A T^alpha s) B on [0, 1], row by row. With the lag T s^(1/alpha), Φ B is s^(1 - 1/alpha) F(s). */
export function kernelPanels(plant: Plant): Panel[] {
  return resolvedPanels(sampler(plant), plant.B.columns)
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

export function doubleOf(ball: Ball): number {
  const { middle, exponent } = ball.withPrecision(64)
  return middle === 0n ? 0 : Number(middle) * 2 ** exponent
}

export function doublesOf(balls: readonly Ball[]): Float64Array {
  return Float64Array.from(balls, doubleOf)
}
