/** The effect of an input on the final state, sampled once with many digits and then handled in doubles. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { Ball } from '../../algebra/intervals/ball'
import { rationalOfDouble } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { doubleOf, doublesOf, KERNEL_BITS, kernelPanels, type Plant } from '../../analysis/response/kernel-samples'
import { gaussPoints, interpolate, interpolationErrors } from '../../numeric/chebyshev'

export interface QuadraturePoint {
  readonly s: number
  readonly weight: number
  readonly value: Float64Array
}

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
    const panels = kernelPanels(plant)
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
