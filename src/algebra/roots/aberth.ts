/** Simultaneous approximation of all roots of a polynomial. Nothing here is proved; the inclusion disks do that. */
import { range } from '../../core/arrays'
import { checkpoint } from '../../core/time-budget'
import { bitLength } from '../integers'
import type { IntegerPolynomial } from './integer-polynomial'
import { difference, EVALUATION_ERROR, type Point, ratio, taxicab, valueAndSlope } from './root-disk'

/**
 * Points on circles whose radii come from the upper convex hull of (k, log |p[k]|) (D. A. Bini, Numerical computation
 * of polynomial zeros by means of Aberth's method, 1996).
 */
export function startingPoints(p: IntegerPolynomial, precision: number): Point[] {
  const heights = p.map(bitLength)
  const slope = (j: number, k: number): number => (heights[k] - heights[j]) / (k - j)
  const hull: number[] = []
  for (const k of range(p.length).filter((k) => p[k] !== 0n)) {
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, k)) hull.pop()
    hull.push(k)
  }
  const circles = hull.slice(1).flatMap((end, edge) => {
    const [count, size] = [end - hull[edge], precision - slope(hull[edge], end)]
    const coordinate = (x: number): bigint =>
      BigInt(Math.round(x * 2 ** (30 + (size % 1)))) << BigInt(Math.floor(size) - 30)
    const angles = range(count).map((k) => 2 * Math.PI * (k / count + hull[edge] / p.length) + 0.7)
    return angles.map((angle) => ({ re: coordinate(Math.cos(angle)), im: coordinate(Math.sin(angle)) }))
  })
  return p[0] === 0n ? [{ re: 0n, im: 0n }, ...circles] : circles
}

/**
 * Moves each point by 1 / (p'/p - sum of 1 / (z - other)) until the precision is spent (O. Aberth, Iteration methods
 * for finding all zeros of a polynomial simultaneously, 1973).
 */
export function aberthIteration(p: IntegerPolynomial, start: readonly Point[], precision: number): Point[] {
  const points = start.slice()
  let moving = range(points.length)
  for (let sweeps = precision + 2 * p.length; sweeps > 0 && moving.length > 0; sweeps--) {
    moving = moving.filter((k) => {
      const step = correction(p, points, k, precision)
      points[k] = difference(points[k], step)
      return taxicab(step) > SETTLED
    })
  }
  return points
}

/** A step of so few units leaves nothing to gain. */
const SETTLED = 1n << 16n

/** The binary places kept of each term of the repulsion, which needs little accuracy. */
const PLACES = 40n

function correction(p: IntegerPolynomial, points: readonly Point[], k: number, precision: number): Point {
  checkpoint()
  const [value, slope] = valueAndSlope(p, points[k], precision)
  if (taxicab(value) <= 2n * EVALUATION_ERROR || taxicab(slope) === 0n) return { re: 0n, im: 0n }
  const newton = ratio(value, slope, BigInt(precision))
  let damping: Point = { re: 1n << PLACES, im: 0n }
  for (const other of points) {
    const gap = difference(points[k], other)
    if (gap.re !== 0n || gap.im !== 0n) damping = difference(damping, ratio(newton, gap, PLACES))
  }
  return taxicab(damping) === 0n ? newton : ratio(newton, damping, PLACES)
}
