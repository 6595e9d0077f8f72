import { schurEigenvector } from './back-substitution'
import { difference, modulus, product, type Complex } from './complex'
import { entryOf, vectorNorm } from './complex-vector'
import type { Pseudospectrum } from './pseudospectrum'
import { entryOfT, startsPair } from './reduction'

/** Up to this condition number the first-order estimate of a cluster is too good to be worth a search. */
const WELL_CONDITIONED = 1000

/** Widens a circle that was only sampled. */
const SAMPLING_MARGIN = 1.5

interface Disk {
  centre: Complex
  radius: number
}

/**
 * How far each eigenvalue of a Schur form may be from an eigenvalue of the true pencil; Infinity if that one may be
 * infinite. `values` are in the order of the diagonal.
 *
 * To first order this is the backward error times the condition number |x| |y| / |y' T x|, with right and left
 * eigenvectors x and y (Wilkinson, The Algebraic Eigenvalue Problem, 1965). Among the m eigenvalues into which a Jordan
 * block has split, that figure can be m times too small, so it is multiplied by the size of the cluster. It can also be
 * far too large, so it is capped by the radius of a circle that avoids the pseudospectrum.
 */
export function eigenvalueErrors(region: Pseudospectrum, values: readonly Complex[]): number[] {
  const finite = values.filter(({ re }) => Number.isFinite(re))
  const disks: Disk[] = []
  const errors: number[] = []
  for (const [k, value] of values.entries()) {
    if (value.im < 0) errors.push(errors[k - 1])
    else if (!Number.isFinite(value.re)) errors.push(Infinity)
    else errors.push(errorOf(region, value, conditionNumber(region, k, value), finite, disks))
  }
  return errors
}

function conditionNumber({ form, flippedForm }: Pseudospectrum, k: number, value: Complex): number {
  const end = k + (startsPair(form, k) ? 2 : 1)
  const right = schurEigenvector(form, k, value)
  const left = schurEigenvector(flippedForm, form.size - end, value)
  const overlap = { re: 0, im: 0 }
  for (let i = k; i < end; i++) {
    const term = product(entryOf(left, form.size - 1 - i), entryOf(right, i))
    overlap.re += term.re * entryOfT(form, i, i)
    overlap.im += term.im * entryOfT(form, i, i)
  }
  return Math.min(Number.MAX_VALUE, (vectorNorm(left) * vectorNorm(right)) / modulus(overlap))
}

/** `disks` holds the circles found so far, each of which serves its whole cluster. */
function errorOf(region: Pseudospectrum, value: Complex, condition: number, finite: Complex[], disks: Disk[]): number {
  const n = region.form.size
  const firstOrder = condition * region.errorAt(value)
  // The relative error of the eigenvalue's denominator: at 1 the eigenvalue reaches infinity.
  const drift = condition * region.errorT
  const distances = finite.map((other) => modulus(difference(other, value))).sort((a, b) => a - b)
  const cluster = 4 * n * drift > 1 ? n : distances.filter((distance) => distance <= 4 * n * firstOrder).length
  const linear = 2 * cluster * drift < 1 ? (cluster * firstOrder) / (1 - cluster * drift) : Infinity
  if (cluster === 1 || condition < WELL_CONDITIONED) return linear

  const offCentre = ({ centre }: Disk): number => modulus(difference(value, centre))
  let disk = disks.find((known) => offCentre(known) < known.radius / 2)
  if (!disk) {
    const least = Math.max(region.errorAt(value), Math.min(firstOrder, distances[1] ?? modulus(value)) / 2)
    disk = enclosingDisk(region, value, least, Math.min(linear, 4 * (modulus(value) + n)), finite)
    if (disk) disks.push(disk)
  }
  return disk ? Math.min(linear, offCentre(disk) + SAMPLING_MARGIN * disk.radius) : linear
}

function enclosingDisk(
  region: Pseudospectrum,
  centre: Complex,
  least: number,
  most: number,
  finite: Complex[],
): Disk | undefined {
  for (let radius = least; radius > 0 && radius < most; radius *= 2) {
    if (!region.isAvoidedBy(centre, radius, finite)) continue
    const smaller = radius * Math.SQRT1_2
    return { centre, radius: region.isAvoidedBy(centre, smaller, finite) ? smaller : radius }
  }
  return undefined
}
