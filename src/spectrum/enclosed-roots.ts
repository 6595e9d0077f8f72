import { range } from '../core/arrays'
import { IMAGINARY_UNIT, rootsWithMultiplicities } from '../algebra/algebraic'
import { Approximate } from '../algebra/approximate'
import { Ball } from '../algebra/intervals/ball'
import { Box } from '../algebra/intervals/box'
import { rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import type { Univariate } from '../algebra/univariate'
import { ENCLOSURE_BITS, enclosure } from '../linalg/enclosures'

/**
 * Proved enclosures of the roots of a polynomial of numbers, with multiplicity. For distinct points z_k and a monic p, every root
 * lies within n |p(z_k)| / prod |z_k - z_j| of some z_k, and a connected group of m such disks holds m roots (B. T. Smith, Error
 * bounds for zeros of a polynomial based upon Gerschgorin's theorems, 1970).
 */
export function enclosedRoots(p: Univariate): Scalar[] {
  const boxes = p.map((c) => enclosure(c).enclose(ENCLOSURE_BITS).withPrecision(ENCLOSURE_BITS))
  const lower = boxes.slice(0, -1).map((c) => c.divide(boxes.at(-1)!))
  const points = pointsNearRoots(lower)
  const n = points.length
  const radii = points.map((z, k) => {
    const value = lower.reduceRight((total, c) => total.multiply(z).add(c), Box.integer(1, ENCLOSURE_BITS))
    const correction = points.reduce((total, other, j) => (j === k ? total : total.divide(z.subtract(other))), value)
    return Math.max(correction.magnitude() + Math.ceil(Math.log2(2 * n)), -4 * ENCLOSURE_BITS)
  })
  const mayTouch = (j: number, k: number): boolean =>
    !square(points[j].subtract(points[k]), Math.max(radii[j], radii[k]) + 1).excludesZero()
  const isReal = lower.every((c) => c.isReal())
  return points.map((z, k) => {
    const group = new Set([k])
    for (const member of group) for (const j of range(n)) if (mayTouch(member, j)) group.add(j)
    // A root that is alone in a disk about a real point is its own conjugate.
    if (group.size === 1 && isReal && z.isReal()) return Approximate.of(z.widen(radii[k]))
    const widest = Math.max(...[...group].map((j) => radii[j]))
    return Approximate.of(square(z, widest + Math.ceil(Math.log2(4 * group.size))))
  })
}

/** The square about z whose half-side is 2^exponent. */
function square(z: Box, exponent: number): Box {
  const error = Ball.of(1n, 0n, exponent, z.precision)
  return new Box(z.re.widen(error), z.im.widen(error))
}

/** The roots of a rational polynomial near the monic one with these lower coefficients, nudged until they are distinct. */
function pointsNearRoots(lower: readonly Box[]): Box[] {
  const centre = ({ re, im }: Box): Scalar => re.centre().add(im.centre().multiply(IMAGINARY_UNIT))
  const near = [...lower.map(centre), rational(1)]
  const blur = Math.max(...lower.map((c) => Math.max(c.re.uncertainty(), c.magnitude() - ENCLOSURE_BITS)), -1024)
  for (;;) {
    const roots = rootsWithMultiplicities(near).map(({ root }) => enclosure(root).enclose(ENCLOSURE_BITS))
    if (roots.length === lower.length) return roots.map((z) => centre(z).enclose(ENCLOSURE_BITS))
    near[0] = near[0].add(rational(2).power(blur))
  }
}
