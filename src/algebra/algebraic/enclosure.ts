/**
 * Disks around polynomials in algebraic numbers. They are in fixed point, like the disks of roots, because the proofs
 * that use them ask for an absolute error.
 */
import type { Sign } from '../../core/truth'
import { absolute, bitLength, floorDivide, integerRoot, signOfInteger } from '../integers'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { quotientToNumber } from '../rational'
import type { IntegerPolynomial } from '../roots/integer-polynomial'
import type { RootInterval } from '../roots/real-roots'
import { atPrecision, type Disk, difference, type Point, ratio, taxicab } from '../roots/root-disk'
import type { NumberGenerator } from './generator'

type Numbers = readonly NumberGenerator[]

/** Keeps the finest disk so far. `enclose` gives a radius of at most 2^-bits. */
export function remembering(enclose: (bits: number) => Disk): (bits: number) => Disk {
  let [finest, reached]: [Disk | undefined, number] = [undefined, 0]
  return (bits) => {
    if (!finest || bits > reached) [finest, reached] = [enclose(bits + 32), bits + 32]
    return atPrecision(finest, bits)
  }
}

export function diskOfInterval({ low }: RootInterval, widthBits: number): Disk {
  const re = floorDivide(low.numerator << BigInt(widthBits), low.denominator)
  return { re, im: 0n, radius: 2n, precision: widthBits }
}

function product(a: Disk, b: Disk): Disk {
  const shift = BigInt(a.precision)
  return {
    re: (a.re * b.re - a.im * b.im) >> shift,
    im: (a.re * b.im + a.im * b.re) >> shift,
    radius: ((taxicab(a) * b.radius + (taxicab(b) + b.radius) * a.radius) >> shift) + 3n,
    precision: a.precision,
  }
}

function evaluated(p: Polynomial, diskOf: (name: string) => Disk, precision: number): Disk {
  return P.evaluate<Disk>(p, {
    integer: (value) => ({ re: value << BigInt(precision), im: 0n, radius: 0n, precision }),
    variable: diskOf,
    add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im, radius: a.radius + b.radius, precision }),
    multiply: product,
  })
}

/** A disk of radius at most 2^-bits around the number p. */
export function encloseNumber(p: Polynomial, numbers: Numbers, bits: number): Disk {
  for (let precision = Math.ceil(Math.max(bits, 0) + sizeBits(p, numbers)) + 24; ;) {
    const disks = new Map(numbers.map((g) => [g.name, g.enclose(precision)]))
    const disk = evaluated(p, (name) => disks.get(name)!, precision)
    const missing = Math.ceil(bits) + bitLength(disk.radius) - precision
    if (missing <= 0) return disk
    precision += missing + 16
  }
}

/** A disk of radius at most 2^-bits around p / denominator, for a positive denominator. */
export function encloseQuotient(p: Polynomial, denominator: bigint, numbers: Numbers, bits: number): Disk {
  const { re, im, radius, precision } = encloseNumber(p, numbers, bits + 1)
  return { re: re / denominator, im: im / denominator, radius: radius / denominator + 3n, precision }
}

/** A disk of radius at most 2^-bits around the principal square root of p, which is neither zero nor negative. */
export function encloseSquareRoot(p: Polynomial, numbers: Numbers, bits: number): Disk {
  for (let wanted = bits + 8; ; wanted *= 2) {
    const square = encloseNumber(p, numbers, wanted)
    const { precision } = square
    const centre = approximateSquareRoot(square, BigInt(precision))
    if (taxicab(centre) === 0n) continue
    // The nearer of the two roots is within |centre^2 - p| / |centre|, and is the principal one if its real part is positive.
    const point = { ...centre, radius: 0n, precision }
    const reached = product(point, point)
    const residual = taxicab(difference(reached, square)) + reached.radius + square.radius
    const radius = ((2n * residual) << BigInt(precision)) / taxicab(centre) + 1n
    if (centre.re > radius && precision - bitLength(radius) >= bits) return { ...point, radius }
  }
}

function approximateSquareRoot(z: Point, shift: bigint): Point {
  const modulus = z.im === 0n ? absolute(z.re) : integerRoot(z.re * z.re + z.im * z.im, 2)
  const larger = integerRoot((modulus + absolute(z.re)) << (shift - 1n), 2)
  if (larger === 0n) return { re: 0n, im: 0n }
  const smaller = ratio({ re: z.im, im: 0n }, { re: 2n * larger, im: 0n }, shift).re
  return z.re >= 0n ? { re: larger, im: smaller } : { re: absolute(smaller), im: z.im < 0n ? -larger : larger }
}

/** No conjugate of p exceeds 2^sizeBits in modulus. A symbol counts as 1. */
export function sizeBits(p: Polynomial, numbers: Numbers): number {
  const largestTerm = P.evaluate<number>(p, {
    integer: bitLength,
    variable: (name) => numbers.find((g) => g.name === name)?.sizeBits ?? 0,
    add: Math.max,
    multiply: (a, b) => a + b,
  })
  return largestTerm + bitLength(BigInt(P.termCount(p)))
}

/** A positive integer whose product with p is an algebraic integer. */
export function integralScale(p: Polynomial, numbers: Numbers): bigint {
  return numbers.reduce((scale, g) => scale * g.scale ** BigInt(P.degreeIn(p, g.name)), 1n)
}

/** The integer that a small disk may hold. */
export function integerIn({ re, im, radius, precision }: Disk): bigint | undefined {
  const shift = BigInt(precision)
  const nearest = (re + (1n << (shift - 1n))) >> shift
  return absolute(im) <= radius && absolute(re - (nearest << shift)) <= radius ? nearest : undefined
}

export function mayBeReal(p: Polynomial, numbers: Numbers): boolean {
  const { im, radius } = encloseNumber(p, numbers, 64)
  return absolute(im) <= radius
}

/** False proves that the polynomial has no root in the disk. */
export function mayVanishOn(p: IntegerPolynomial, disk: Disk): boolean {
  const value = evaluated(P.fromCoefficients('s', p), () => disk, disk.precision)
  return absolute(value.re) <= value.radius && absolute(value.im) <= value.radius
}

/** For a number whose real part is known not to be zero. */
export function signOfRealPart(p: Polynomial, numbers: Numbers): Sign {
  for (let bits = 16; ; bits *= 2) {
    const { re, radius } = encloseNumber(p, numbers, bits)
    if (absolute(re) > radius) return signOfInteger(re)
  }
}

/** For a real irrational p / denominator, which cannot lie halfway between two doubles. */
export function nearestDouble(p: Polynomial, denominator: bigint, numbers: Numbers): number {
  for (let bits = 64; ; bits *= 2) {
    const { re, radius, precision } = encloseNumber(p, numbers, bits)
    const [low, high] = [re - radius, re + radius].map((end) => quotientToNumber(end, denominator << BigInt(precision)))
    if (low === high) return low
  }
}
