import type { Recorder } from '../core/steps'
import { squaredModulus } from '../algebra/algebraic'
import { signCondition, simplify } from '../algebra/conditions'
import { currentGiven } from '../algebra/conditions/given'
import { magnitude } from '../algebra/order'
import { sum } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import type { Truth } from '../core/truth'
import { type Matrix, requireSquare } from '../linalg/matrix'

export interface GershgorinDisks {
  /** The diagonal entries. */
  readonly centres: Scalar[]
  /** The absolute sums off the diagonal. */
  readonly radii: Scalar[]
  /** The connected unions of disks, numbered from 1; each holds as many eigenvalues as it has disks. */
  readonly groups:
    | {
        /** The disks of the group, counted from 1. */
        readonly disks: number[]
        /** How many eigenvalues they hold. */
        readonly count: number
      }[]
    | null
}

/**
 * The closed disks around the diagonal entries whose radii are the absolute row sums off the diagonal
 * (S. Gershgorin, Über die Abgrenzung der Eigenwerte einer Matrix, 1931).
 */
export function gershgorinDisks(M: Matrix, recorder?: Recorder): GershgorinDisks {
  requireSquare(M, "Gershgorin's theorem")
  const centres = range(M.rows).map((k) => M.get(k, k))
  const radii = M.toArray().map((row, k) => sum(row.toSpliced(k, 1).map(magnitude)))
  recorder?.note(
    'Each disk has a diagonal entry as its centre $c$, and the absolute sum of the rest of its line as its radius $r$.',
    { c: centres, r: radii },
  )
  recorder?.note('Two disks meet when $|c_i - c_j| \\le r_i + r_j$.')
  const meet = (i: number, j: number): Truth => {
    const gap = squaredModulus(centres[i].subtract(centres[j])).subtract(radii[i].add(radii[j]).power(2))
    return simplify(signCondition(gap, '<='), currentGiven()).truth()
  }
  let groups: number[][] = []
  for (const disk of range(M.rows)) {
    const touches = groups.map((group) => group.map((other) => meet(disk, other)))
    if (touches.some((truths) => truths.includes(null) && !truths.includes(true)))
      return { centres, radii, groups: null }
    const joined = groups.filter((_, k) => touches[k].includes(true))
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), disk].sort((a, b) => a - b)]
  }
  const numbered = groups
    .sort((a, b) => a[0] - b[0])
    .map((group) => ({ disks: group.map((k) => k + 1), count: group.length }))
  return { centres, radii, groups: numbered }
}
