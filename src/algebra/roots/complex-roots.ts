/** Certified isolation of all complex roots of an integer polynomial, in an exactly decided order. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { absolute, floorDivide, signOfInteger } from '../integers'
import { Ball } from '../intervals/ball'
import { Box } from '../intervals/box'
import * as P from '../polynomial'
import { polynomialGcd } from '../polynomial-gcd'
import { Rational } from '../rational'
import { aberthIteration, startingPoints } from './aberth'
import { type IntegerPolynomial, rootBoundBits, squareFreePart } from './integer-polynomial'
import { pairSumPolynomial } from './power-sums'
import type { RootInterval } from './real-roots'
import { clearance, compareDisks, inclusionDisk, refineComplexRoot, type Disk } from './root-disk'
import { centreOfSymmetry } from './symmetries'

export { refineComplexRoot, type Disk } from './root-disk'

export interface ComplexRoot {
  readonly disk: Disk
  /** The place of the complex conjugate in the list of roots; a real root has its own place. */
  readonly conjugate: number
}

const MOST_DEGREE = 400
const MOST_PRECISION = 2 ** 14
const MOST_DEGREE_FOR_PAIR_SUMS = 32

/** All roots of a square-free polynomial, by real then imaginary part, in disks that `refineComplexRoot` can shrink. */
export function isolateComplexRoots(p: IntegerPolynomial): ComplexRoot[] {
  if (squareFreePart(p).length !== p.length) fail('argument', 'the polynomial has a repeated root')
  if (p.length - 1 > MOST_DEGREE) fail('limit', `complex roots are isolated up to degree ${MOST_DEGREE}`)
  const disks = isolatingDisks(p)
  const conjugates = disks.map((disk) => disks.findIndex((other) => overlap({ ...disk, im: -disk.im }, other, 1n)))
  const compareRealParts = realPartOrder(p, disks)
  // Roots with one real part lie in disks that are apart vertically, so their centres give the order.
  const order = range(disks.length).sort(
    (j, k) => (conjugates[j] === k ? 0 : compareRealParts(j, k)) || signOfInteger(disks[j].im - disks[k].im),
  )
  return order.map((k) => ({ disk: disks[k], conjugate: order.indexOf(conjugates[k]) }))
}

/**
 * n disjoint disks with a root in each hold one root each. They share one precision and, to a factor of the clearance,
 * are so far apart that the mirror image of a disk meets only the disk of the mirrored root.
 */
function isolatingDisks(p: IntegerPolynomial): Disk[] {
  let precision = 64 + rootBoundBits((p[0] === 0n ? p.slice(1) : p).toReversed())
  const most = MOST_PRECISION + precision
  let points = startingPoints(p, precision)
  for (; precision <= most; precision *= 2) {
    points = aberthIteration(p, points, precision)
    const disks = points.flatMap((z) => inclusionDisk(p, z, precision) ?? [])
    const areApart = disks.every((disk, k) => disks.slice(0, k).every((other) => !overlap(disk, other, clearance(p))))
    if (disks.length === points.length && areApart) return disks
    // The nudge parts points that coincide or that a symmetry holds on a line.
    const shift = BigInt(precision)
    points = points.map(({ re, im }, k) => ({
      re: (re + BigInt(k + 1)) << shift,
      im: (im + BigInt((k * k) % 7)) << shift,
    }))
  }
  return fail('limit', `the roots of this polynomial do not separate within ${most} bits`)
}

/** Whether the squares around two disks of one precision meet, once their radii are multiplied by `factor`. */
function overlap(a: Disk, b: Disk, factor: bigint): boolean {
  const reach = factor * (a.radius + b.radius)
  return absolute(a.re - b.re) <= reach && absolute(a.im - b.im) <= reach
}

/**
 * Compares real parts exactly. Two that refinement does not part are equal if both roots lie on a vertical axis of
 * symmetry, or if twice each is the same real root of the polynomial of the sums of two roots.
 */
function realPartOrder(p: IntegerPolynomial, isolating: readonly Disk[]): (j: number, k: number) => number {
  const disks = isolating.slice()
  const axis = centreOfSymmetry(p)
  // A root whose isolating disk meets the axis is its own mirror image.
  const onAxis = isolating.map((disk) => axis !== undefined && meets(realRange(disk), { low: axis, high: axis }))
  let pairSums: IntegerPolynomial | undefined
  const areOneCandidate = (a: Disk, b: Disk): boolean => {
    pairSums ??= squareFreePart(pairSumPolynomial(p))
    const precision = Math.max(a.precision, b.precision) + 64
    const [first, second] = [a, b].map((disk) => Ball.of(disk.re, disk.radius, -disk.precision, precision))
    const both = first.widen(first.subtract(second)).multiply(Ball.integer(2n * p.at(-1)!, precision))
    // A polynomial whose slope keeps its sign on an interval has one root there at most.
    return staysNonzero(
      pairSums.slice(1).map((c, k) => c * BigInt(k + 1)),
      new Box(both),
    )
  }
  return (j, k) => {
    if (onAxis[j] && onAxis[k]) return 0
    for (let bits = 32; bits <= MOST_PRECISION; bits *= 2) {
      const [a, b] = [disks[j], disks[k]]
      const sign = compareDisks(a, b, 're')
      if (sign !== 0) return sign
      if (bits > 256 && shareRationalAxis(p, a, b)) return 0
      if (bits > 2048 && p.length - 1 <= MOST_DEGREE_FOR_PAIR_SUMS && areOneCandidate(a, b)) return 0
      for (const place of [j, k]) disks[place] = refineComplexRoot(p, disks[place], bits)
    }
    return fail('limit', `two roots of a polynomial of degree ${p.length - 1} have real parts too close to order`)
  }
}

/** Twice the leading coefficient times a rational real part is an integer. The roots with a mirror image in that line divide a gcd. */
function shareRationalAxis(p: IntegerPolynomial, ...disks: Disk[]): boolean {
  const scale = 2n * absolute(p.at(-1)!)
  const unit = 1n << BigInt(disks[0].precision)
  const axis = Rational.of(floorDivide(disks[0].re * scale + unit / 2n, unit), scale)
  if (!disks.every((disk) => meets(realRange(disk), { low: axis, high: axis }))) return false
  const image = P.fromCoefficients('s', [2n * axis.numerator, -axis.denominator])
  const mirrored = p.reduceRight<P.Polynomial>(
    (total, c, k) => P.add(P.multiply(total, image), c * axis.denominator ** BigInt(p.length - 1 - k)),
    0n,
  )
  const whole = P.fromCoefficients('s', p)
  const others = P.coefficientsIn(P.divideExactly(whole, polynomialGcd(whole, mirrored)), 's') as IntegerPolynomial
  const boxOf = ({ re, im, radius, precision }: Disk): Box =>
    new Box(Ball.of(re, radius, -precision, precision + 64), Ball.of(im, radius, -precision, precision + 64))
  return disks.every((disk) => staysNonzero(others, boxOf(disk)))
}

function staysNonzero(p: IntegerPolynomial, box: Box): boolean {
  const integer = (value: bigint): Box => Box.integer(value, box.precision)
  return p.reduceRight((total, c) => total.multiply(box).add(integer(c)), integer(0n)).excludesZero()
}

function realRange({ re, radius, precision }: Disk): RootInterval {
  const unit = 1n << BigInt(precision)
  return { low: Rational.of(re - radius, unit), high: Rational.of(re + radius, unit) }
}

function meets(a: RootInterval, b: RootInterval): boolean {
  return a.low.compare(b.high) <= 0 && b.low.compare(a.high) <= 0
}
