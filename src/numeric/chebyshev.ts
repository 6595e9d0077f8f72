/** Chebyshev interpolation of vector-valued functions on [-1, 1], and Gauss's rule to integrate it. */
import { range } from '../core/arrays'

export const DEGREE = 24

/** The points at which a function is sampled, ascending. */
export const CHEBYSHEV_POINTS: readonly number[] = /* @__PURE__ */ range(DEGREE + 1).map((j) =>
  Math.sin((Math.PI * (2 * j - DEGREE)) / (2 * DEGREE)),
)

const alternating = (j: number): number => (j % 2 === 0 ? 1 : -1) * (j === 0 || j === DEGREE ? 0.5 : 1)

/** The interpolant at x, by the barycentric formula. */
export function interpolate(samples: readonly Float64Array[], x: number): Float64Array {
  const value = new Float64Array(samples[0].length)
  let total = 0
  for (let j = 0; j <= DEGREE; j++) {
    const weight = alternating(j) / (x - CHEBYSHEV_POINTS[j])
    if (!Number.isFinite(weight)) return samples[j]
    total += weight
    for (let k = 0; k < value.length; k++) value[k] += weight * samples[j][k]
  }
  for (let k = 0; k < value.length; k++) value[k] /= total
  return value
}

/** For each component, the larger of its last two Chebyshev coefficients, which estimates the error of interpolation. */
export function interpolationErrors(samples: readonly Float64Array[]): number[] {
  const coefficient = (k: number, factor: (j: number) => number): number =>
    Math.abs((2 * samples.reduce((total, sample, j) => total + alternating(j) * factor(j) * sample[k], 0)) / DEGREE)
  return range(samples[0].length).map((k) =>
    Math.max(
      coefficient(k, () => 1),
      coefficient(k, (j) => CHEBYSHEV_POINTS[j]),
    ),
  )
}

/** Exact for the product of two interpolants. The nodes ascend. */
export const GAUSS_RULE: readonly { node: number; weight: number }[] = /* @__PURE__ */ range(DEGREE + 1).map((k) => {
  const count = DEGREE + 1
  let [node, slope] = [-Math.cos((Math.PI * (k + 0.75)) / (count + 0.5)), 0]
  for (let step = 0; step < 6; step++) {
    let [previous, value] = [1, node]
    for (let j = 2; j <= count; j++) [previous, value] = [value, ((2 * j - 1) * node * value - (j - 1) * previous) / j]
    slope = (count * (node * value - previous)) / (node * node - 1)
    node -= value / slope
  }
  return { node, weight: 2 / ((1 - node * node) * slope * slope) }
})

/** Gauss's rule on an interval. */
export function gaussPoints(from: number, to: number): { s: number; weight: number }[] {
  const half = (to - from) / 2
  return GAUSS_RULE.map(({ node, weight }) => ({ s: from + half * (1 + node), weight: half * weight }))
}
