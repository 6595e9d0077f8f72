/** A floating-point search for the strengths of a modal weight. What it finds is proved afterwards. */
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import type { Scalar } from '../../algebra/scalar'
import { range } from '../../core/arrays'
import { attempt } from '../../core/errors'
import { inverse } from '../../linalg/echelon'
import type { Matrix } from '../../linalg/matrix'
import { floatAdd, floatFromBlocks, floatMultiply, floatScale } from '../../numeric/dense'
import { floatEigenvalues } from '../../numeric/eigenvalues'
import { floatSubmatrix, floatTranspose, floatZeros } from '../../numeric/float-matrix'
import { simplexSearch } from '../../numeric/simplex-search'
import { toFloatMatrix } from '../../spectrum/eigenvalues'
import type { Disk } from '../../spectrum/region'
import { rationalized, roundedMatrix } from '../../spectrum/rounding'
import { type ModalBasis, sizeOf } from './modal-basis'
import { uncoupledStrength } from './modal-weight'

const MOST_STATES = 12
const RESTARTS = 4

/**
 * Minimises the largest distance of an optimal pole from the centre, over the logarithms of the strengths. For real modes
 * the strengths that reach any given distance have a convex set of reciprocals, so there is no other local minimum.
 */
export function searchStrengths(
  { A, B, R }: Record<'A' | 'B' | 'R', Matrix>,
  { values, inverse: rows }: ModalBasis,
  coupling: Matrix,
  disk: Disk,
): readonly Scalar[] | undefined {
  const n = A.rows
  const [centre, radius] = [disk.centre.toNumber(), disk.radius.toNumber()]
  if (n > MOST_STATES || values.some((value) => -Math.abs(sizeOf(realPart(value))) < centre - radius)) return undefined
  const partner = values.map((value, i) =>
    sizeOf(imaginaryPart(value)) === 0
      ? i
      : values.findIndex((other) =>
          [value, value.conjugate()].some((x) => sizeOf(other.subtract(x)) < 1e-9 * sizeOf(x)),
        ),
  )
  const leaders = [...new Set(partner)]
  const first = values.map((value, i) => sizeOf(uncoupledStrength(value, coupling.get(i, i), disk)))
  const strengthsAt = (point: readonly number[]): number[] =>
    partner.map((leader) => first[leader] * Math.exp(point[leaders.indexOf(leader)]))

  const parts = [realPart, imaginaryPart].map((part) => toFloatMatrix(rationalized(rows.map(part), 64)))
  const shares = range(n).map((i) => {
    const mode = floatFromBlocks(parts.map((part) => [floatSubmatrix(part, [i], range(n))]))
    return floatMultiply(floatTranspose(mode), mode)
  })
  const [a, g] = [A, B.multiply(inverse(R), B.transpose()).negate()].map(toFloatMatrix)
  const distance = (point: readonly number[]): number => {
    const q = strengthsAt(point).reduce((total, strength, i) => floatAdd(total, shares[i], -strength), floatZeros(n, n))
    const H = floatFromBlocks([
      [a, g],
      [q, floatScale(floatTranspose(a), -1)],
    ])
    const poles = attempt(['argument', 'limit'], () => floatEigenvalues(H).slice(0, n))
    return poles ? Math.max(...poles.map(({ re, im }) => Math.hypot(re - centre, im))) / radius : Infinity
  }
  let best = { point: leaders.map(() => 0) as readonly number[], cost: Infinity }
  for (let restart = 0; restart < RESTARTS && best.cost >= 1; restart++)
    best = simplexSearch(distance, best.point, { step: restart % 2 ? 1 : -1, steps: 60 * n, enough: 0.8 })
  if (best.cost >= 1) return undefined
  const found = { rows: n, columns: 1, data: Float64Array.from(strengthsAt(best.point)) }
  return roundedMatrix(found, best.cost < 0.9 ? 4 : 10, 40).entries
}
