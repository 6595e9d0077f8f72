/** Inequalities that keep the eigenvalues of A in a region, written in Y > 0 and the product A Y. */
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import { abs } from '../../algebra/functions'
import { ONE } from '../../algebra/rational'
import { Affine } from '../../optimize/affine-matrix'
import { Disk, type HalfPlane, type Region } from '../../spectrum/region'

/** (A - centre) Y / radius. For a complex centre it is in its real form of twice the size. */
export function relativeTo({ centre, radius }: Disk, Y: Affine, AY: Affine): Affine {
  const re = AY.subtract(Y.scale(realPart(centre))).scale(radius.reciprocal())
  if (centre.isReal()) return re
  const im = Y.scale(imaginaryPart(centre).divide(radius))
  return Affine.blocks([
    [re, im],
    [im.negate(), re],
  ])
}

/** M in the size that `relativeTo` gives. */
export function sizedFor({ centre }: Disk, M: Affine): Affine {
  return centre.isReal() ? M : Affine.diagonal(M, M)
}

/** It must be positive (Chilali and Gahinet, H∞ design with pole placement constraints: an LMI approach, 1996). */
export function regionInequality(region: Region, Y: Affine, AY: Affine): Affine {
  if (!(region instanceof Disk)) {
    return Y.scale((region as HalfPlane).bound)
      .subtract(AY)
      .plusTranspose()
  }
  return Affine.symmetric([[sizedFor(region, Y)], [relativeTo(region, Y, AY), sizedFor(region, Y)]])
}

/** Whether a region is proved to hold no real point of the unit disk. Being convex, it then holds no conjugate pair either. */
export function missesStablePoles(region: Region): boolean {
  if (!(region instanceof Disk)) return ((region as HalfPlane).bound.add(ONE).sign() ?? 1) <= 0
  const x = realPart(region.centre)
  const nearest = abs(x).subtract(ONE).sign() === 1 ? x.divide(abs(x)) : x
  return region.contains(nearest).truth() === false
}

/** The real points that a region shares with the unit disk. */
export function realStretch(region?: Region): { from: number; to: number } {
  if (!(region instanceof Disk))
    return { from: -1, to: Math.min(1, (region as HalfPlane | undefined)?.bound.toNumber() ?? 1) }
  const [x, y, radius] = [realPart(region.centre), imaginaryPart(region.centre), region.radius].map((v) => v.toNumber())
  const half = Math.sqrt(Math.max(0, radius ** 2 - y ** 2))
  return { from: Math.max(-1, x - half), to: Math.min(1, x + half) }
}
