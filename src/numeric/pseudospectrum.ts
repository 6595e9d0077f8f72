import { cheapest, range } from '../core/arrays'
import { backSubstitute, flipped } from './back-substitution'
import { difference, modulus, type Complex } from './complex'
import { scaleVector, vectorNorm, zeroVector } from './complex-vector'
import type { Reduction } from './reduction'

/**
 * The points that are eigenvalues of some pencil within `errorS` of S and `errorT` of T: those z at which the least
 * singular value of S - zT is at most errorS + |z| errorT. A curve that avoids them encloses equally many eigenvalues
 * of every such pencil. Trefethen and Embree, Spectra and Pseudospectra, 2005.
 */
export class Pseudospectrum {
  readonly flippedForm: Reduction
  private readonly probe: Float64Array

  constructor(
    readonly form: Reduction,
    readonly errorS: number,
    readonly errorT: number,
  ) {
    this.flippedForm = flipped(form)
    this.probe = Float64Array.from(range(form.size), (i) => Math.cos(1 + i * i))
  }

  /** How far S - zT may be from its true value. */
  errorAt(z: Complex): number {
    return this.errorS + modulus(z) * this.errorT
  }

  /** Estimates the least singular value by a step of inverse iteration. */
  contains(z: Complex): boolean {
    const { size } = this.form
    const x = zeroVector(size)
    x.re.set(this.probe)
    for (const form of [this.form, this.flippedForm]) {
      scaleVector(x, 1 / vectorNorm(x))
      const factor = backSubstitute(form, { re: z.re, im: z.im, weight: 1 }, x, size)
      if (!(factor / vectorNorm(x) > this.errorAt(z))) return true
      x.re.reverse()
      x.im = x.im.reverse().map((part) => -part)
    }
    return false
  }

  /** Whether it seems to fill the plane, which means that a singular pencil is within the errors. */
  isEverywhere(): boolean {
    return [1, 0.1, 10, 1e-3, 1e3].every((r, k) => this.contains({ re: r * Math.cos(k + 1), im: r * Math.sin(k + 1) }))
  }

  /** Whether a circle avoids it, judged at four even points and where it passes closest to another eigenvalue. */
  isAvoidedBy(centre: Complex, radius: number, eigenvalues: readonly Complex[]): boolean {
    const offsets = eigenvalues.map((value) => difference(value, centre)).filter((offset) => modulus(offset) > 0)
    const closest = cheapest(offsets, (offset) => Math.abs(modulus(offset) - radius))
    const angles = range(4).map((quarter) => Math.atan2(centre.im, centre.re) + (quarter * Math.PI) / 2)
    if (closest) angles.push(Math.atan2(closest.im, closest.re))
    return angles.every(
      (angle) => !this.contains({ re: centre.re + radius * Math.cos(angle), im: centre.im + radius * Math.sin(angle) }),
    )
  }
}
