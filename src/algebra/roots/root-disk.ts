/** Disks that are proved to hold a root of an integer polynomial, in fixed-point arithmetic. */
import { fail } from '../../core/errors'
import type { Sign } from '../../core/truth'
import { absolute, bitLength, signOfInteger } from '../integers'
import type { IntegerPolynomial } from './integer-polynomial'

/** A complex number in units of 2^-precision, for a precision that is kept beside it. */
export interface Point {
  readonly re: bigint
  readonly im: bigint
}

/**
 * Centre and radius are in units of 2^-precision. A disk isolates a root of p if it holds it and no other root is
 * within `clearance(p)` radii of its centre. Newton's method then converges from the centre.
 */
export interface Disk extends Point {
  readonly radius: bigint
  readonly precision: number
}

const MOST_PRECISION = 2 ** 20

export function clearance(p: IntegerPolynomial): bigint {
  return 8n * BigInt(p.length)
}

/** An upper bound on the modulus. */
export function taxicab(z: Point): bigint {
  return absolute(z.re) + absolute(z.im)
}

export function difference(a: Point, b: Point): Point {
  return { re: a.re - b.re, im: a.im - b.im }
}

/** a / b in units of 2^-shift, for b != 0. */
export function ratio(a: Point, b: Point, shift: bigint): Point {
  const norm = b.re * b.re + b.im * b.im
  return { re: ((a.re * b.re + a.im * b.im) << shift) / norm, im: ((a.im * b.re - a.re * b.im) << shift) / norm }
}

/** The most by which `valueAndSlope` errs, in units. */
export const EVALUATION_ERROR = 3n

/** p(z) and p'(z) by Horner's rule. The guard bits absorb its roundings, which grow by at most 4 n^2 max(1, |z|)^n. */
export function valueAndSlope(p: IntegerPolynomial, z: Point, precision: number): [Point, Point] {
  const shift = BigInt(precision)
  const growth = p.length * Math.max(0, bitLength(taxicab(z)) - precision)
  const guard = BigInt(growth + 2 * bitLength(BigInt(p.length)) + 2)
  const unit = shift + guard
  const { re: x, im: y } = z
  let [re, im, slopeRe, slopeIm] = [0n, 0n, 0n, 0n]
  for (let k = p.length - 1; k >= 0; k--) {
    const nextSlopeRe = ((slopeRe * x - slopeIm * y) >> shift) + re
    slopeIm = ((slopeRe * y + slopeIm * x) >> shift) + im
    slopeRe = nextSlopeRe
    const nextRe = ((re * x - im * y) >> shift) + (p[k] << unit)
    im = (re * y + im * x) >> shift
    re = nextRe
  }
  return [
    { re: re >> guard, im: im >> guard },
    { re: slopeRe >> guard, im: slopeIm >> guard },
  ]
}

/** A disk around z with at least one root, since some root is within n |p(z) / p'(z)|; undefined if p'(z) may be 0. */
export function inclusionDisk(p: IntegerPolynomial, z: Point, precision: number): Disk | undefined {
  const [value, slope] = valueAndSlope(p, z, precision)
  const leastSlope = (2n * taxicab(slope)) / 3n - EVALUATION_ERROR
  if (leastSlope <= 0n) return undefined
  const radius = ((BigInt(p.length - 1) * (taxicab(value) + EVALUATION_ERROR)) << BigInt(precision)) / leastSlope + 1n
  return { re: z.re, im: z.im, radius, precision }
}

/** The same disk in finer units, or one around it in coarser units. */
export function atPrecision(disk: Disk, precision: number): Disk {
  const shift = BigInt(precision - disk.precision)
  return {
    re: disk.re << shift,
    im: disk.im << shift,
    radius: (disk.radius << shift) + (shift < 0n ? 3n : 0n),
    precision,
  }
}

/** The order of the real or imaginary parts; 0 if the disks leave it open. */
export function compareDisks(first: Disk, second: Disk, part: 're' | 'im'): Sign {
  const precision = Math.max(first.precision, second.precision)
  const [a, b] = [atPrecision(first, precision), atPrecision(second, precision)]
  return absolute(a[part] - b[part]) > a.radius + b.radius ? signOfInteger(a[part] - b[part]) : 0
}

/** An isolating disk of radius at most 2^-bits for the root of the given one, by Newton's method. */
export function refineComplexRoot(p: IntegerPolynomial, isolating: Disk, bits: number): Disk {
  let disk = isolating
  while (disk.precision - bitLength(disk.radius) < bits) {
    const wanted = Math.max(Math.ceil(bits) + bitLength(disk.radius), disk.precision) + 16
    const precision = Math.min(2 * disk.precision, wanted)
    if (precision > MOST_PRECISION) fail('limit', `refining this root needs more than ${MOST_PRECISION} bits`)
    disk = newtonStep(p, atPrecision(disk, precision))
  }
  return disk
}

/** A disk of at most half the radius, near enough to hold the same root and to isolate it; else the given disk. */
function newtonStep(p: IntegerPolynomial, disk: Disk): Disk {
  const [value, slope] = valueAndSlope(p, disk, disk.precision)
  if (taxicab(slope) === 0n) return disk
  let centre: Point = difference(disk, ratio(value, slope, BigInt(disk.precision)))
  for (let tries = 0; tries < 4; tries++) {
    const next = inclusionDisk(p, centre, disk.precision)
    if (!next || taxicab(difference(next, disk)) > 4n * disk.radius) break
    if (2n * next.radius <= disk.radius) return next
    centre = difference(centre, ratio(...valueAndSlope(p, centre, disk.precision), BigInt(disk.precision)))
  }
  return disk
}
