/** The response from rest to an input that can only be evaluated. Its error is an estimate. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { checkpoint } from '../../core/time-budget'
import { Approximate } from '../../algebra/approximate'
import { rationalOfDouble, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { CHEBYSHEV_POINTS, GAUSS_RULE, interpolate, interpolationErrors } from '../../numeric/chebyshev'
import { doublesOf, kernelPanels, type Plant } from './kernel-samples'
import { atTime } from './signals'

/** Both are relative to the integral of the integrand's size. */
const TOLERANCE = 1e-12
const ROUNDING = 1e-12

const MOST_CELLS = 2000

/** An interval, with the integral over it, that of the size, and a bound on the error of the interpolant there. */
interface Cell {
  readonly from: number
  readonly to: number
  readonly value: readonly number[]
  readonly size: number
  readonly error: number
}

type Integrand = (s: number) => Float64Array

/** The integral of Φ(t - r) B u(r) as a function of t up to the horizon. In the kernel's variable it has no singularity. */
export function forcedByQuadrature(plant: Plant, u: Matrix): (time: Scalar) => Matrix {
  const [n, m] = [plant.B.rows, plant.B.columns]
  const rest = Matrix.zeros(n, 1)
  if (plant.horizon.zeroTest() || plant.B.zeroTest()) return () => rest
  const [alpha, horizon] = [plant.alpha.toNumber(), plant.horizon.toNumber()]
  const panels = kernelPanels(plant).map(({ from, to, samples }) => ({ from, to, samples: samples.map(doublesOf) }))
  return (time) => {
    if (time.zeroTest()) return rest
    const inputBefore = (lag: number): number[] => {
      const then = time.subtract(rationalOfDouble(lag))
      return atTime(u, then.sign() === 1 ? then : ZERO).entries.map((entry) => entry.toNumber())
    }
    const integrand: Integrand = (s) => {
      const { from, to, samples } = panels.find((panel) => s <= panel.to) ?? panels.at(-1)!
      const [F, input] = [
        interpolate(samples, (2 * s - from - to) / (to - from)),
        inputBefore(horizon * s ** (1 / alpha)),
      ]
      return Float64Array.from(range(n), (i) => input.reduce((total, value, j) => total + F[i * m + j] * value, 0))
    }
    const end = (time.toNumber() / horizon) ** alpha
    const first = panels
      .filter(({ from }) => from < end)
      .map(({ from, to }) => cellOf(integrand, from, Math.min(to, end)))
    const cells = refined(integrand, first)
    const total = (part: (cell: Cell) => number): number => (horizon / alpha) * sumOver(cells, part)
    const error = total(({ error, size }) => 4 * error + ROUNDING * size)
    return rest.map((_, i) =>
      Approximate.ofDoubles(
        total(({ value }) => value[i]),
        undefined,
        error,
      ),
    )
  }
}

function sumOver(cells: readonly Cell[], part: (cell: Cell) => number): number {
  return cells.reduce((total, cell) => total + part(cell), 0)
}

/** Halves the worst cell until the errors are small together. The samples include the ends, so no kink hides there. */
function refined(integrand: Integrand, first: readonly Cell[]): Cell[] {
  const cells = [...first]
  while (!(sumOver(cells, ({ error }) => error) <= TOLERANCE * sumOver(cells, ({ size }) => size))) {
    checkpoint()
    if (cells.length > MOST_CELLS) fail('limit', 'the input varies too wildly to be integrated')
    const { from, to } = cells.sort((a, b) => a.error - b.error).pop()!
    cells.push(cellOf(integrand, from, (from + to) / 2), cellOf(integrand, (from + to) / 2, to))
  }
  return cells
}

function cellOf(integrand: Integrand, from: number, to: number): Cell {
  const width = to - from
  const samples = CHEBYSHEV_POINTS.map((x) => integrand(from + (width * (1 + x)) / 2))
  const nodes = GAUSS_RULE.map(({ node, weight }) => ({ at: interpolate(samples, node), weight: (weight * width) / 2 }))
  const integral = (part: (at: Float64Array) => number): number =>
    nodes.reduce((total, { at, weight }) => total + weight * part(at), 0)
  return {
    from,
    to,
    value: range(samples[0].length).map((i) => integral((at) => at[i])),
    size: integral((at) => Math.hypot(...at)),
    error: width * Math.max(...interpolationErrors(samples)),
  }
}
