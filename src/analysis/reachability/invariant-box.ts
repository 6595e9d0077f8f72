/** Boxes that the state never leaves. Bounds are written as upper bounds on [x; -x], each of which is a face. */
import { range } from '../../core/arrays'
import { extremum } from '../../algebra/order'
import { ONE, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { fromBlocks, stack, sumOfMatrices } from '../../linalg/blocks'
import { tryInverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import type { Limits } from '../../optimize/active-set'
import { spectralSplit } from '../../pencil/spectral-split'
import { DelaySystem } from '../../systems/delay-system'
import { PeriodicSystem } from '../../systems/periodic-system'
import { lagMatrices, memoryReach, memoryWeights, recurrenceOf } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import { inputCount } from '../response/past'
import type { Transfer } from './out-of-reach'
import { stackedLimits } from './steering'
import { hasNoNegativeEntry } from './supports'

function positivePart(matrix: Matrix): Matrix {
  return matrix.map((entry) => extremum([entry, ZERO], 1))
}

/** The matrix that takes upper bounds on [x; -x] to upper bounds on [M x; -M x]. */
function signParts(M: Matrix): Matrix {
  const [plus, minus] = [positivePart(M), positivePart(M.negate())]
  return fromBlocks([
    [plus, minus],
    [minus, plus],
  ])
}

/** Nonnegative upper bounds on the sum of the [B u; -B u] for inputs within the limits; null where there is none. */
function largestPushes(matrices: readonly Matrix[], { lower, upper }: Limits, size: number): (Scalar | null)[] {
  const bounds = [...upper, ...lower.map((bound) => bound && bound.negate())].map(
    (bound) => bound && extremum([bound, ZERO], 1),
  )
  const gains = sumOfMatrices(matrices.map(signParts), size, bounds.length).toArray()
  return gains.map((row) => {
    const terms = row.map((gain, j) => (gain.isZero() ? ZERO : bounds[j] && gain.multiply(bounds[j])))
    return terms.every((term) => term !== null) ? sum(terms) : null
  })
}

/** The seeds, and every index that a nonzero entry of M leads to from one of their rows. */
function closure(M: Matrix, seeds: readonly number[]): Set<number> {
  const found = new Set(seeds)
  for (const i of found) for (const j of range(M.columns)) if (!M.get(i, j).isZero()) found.add(j)
  return found
}

/** The entries of [z; -z] that can ever be positive under z(k+1) = A z(k) + B u(k). */
export function possibleSigns(A: Matrix, B: Matrix, z0: Matrix, inputs: Limits): Set<number> {
  const [pushes, start] = [largestPushes([B], inputs, 2 * A.rows), stack(z0, z0.negate())]
  const seeds = range(start.rows).filter((i) => start.get(i, 0).sign() === 1 || !pushes[i]?.isZero())
  return closure(signParts(A).transpose(), seeds)
}

/** The model without its algebraic part, whose terms in the inputs are listed apart. */
function dynamicPart(model: System | DelaySystem): { dynamic: DelaySystem; Pr: Matrix; algebraic: Matrix[] } {
  if (model instanceof DelaySystem) return { dynamic: model, Pr: Matrix.identity(model.A[0].rows), algebraic: [] }
  const { Pr, Af, Bf, K } = spectralSplit(model, model.B)
  return { dynamic: new DelaySystem({ A: [Af], B: [Bf], alpha: model.alpha, memory: model.memory }), Pr, algebraic: K }
}

/**
 * A box with v >= M v + b is invariant, where M sums the sign parts of all lags and b bounds the inputs' terms. The weights of a
 * full memory of order 0 < alpha < 1 sum to 1, and no finite past uses all of them, so there no face is ever touched. Nor is one
 * that the state starts strictly below. Each face is examined together with only the faces that act on it.
 */
export function byInvariantBox({ model, past, target, limits }: Transfer): string | undefined {
  if (model instanceof PeriodicSystem || past.inputHistory.length > 0) return undefined
  const { dynamic, Pr, algebraic } = dynamicPart(model)
  const { alpha, A, B } = dynamic
  const isFull = memoryReach(dynamic) === Infinity
  if (alpha && (algebraic.length > 1 || (isFull && (alpha.sign() !== 1 || ONE.subtract(alpha).sign() !== 1))))
    return undefined

  const size = 2 * target.rows
  const depth = isFull ? A.length : Math.max(A.length, memoryReach(dynamic) + 1)
  const lags = lagMatrices(recurrenceOf(dynamic), depth).map((lag, j) => {
    const own = signParts(lag)
    return A[j] && j > 0 && past.history.length > 0 ? own.add(positivePart(signParts(A[j]).subtract(own))) : own
  })
  const tail = Matrix.identity(size).scale(isFull ? ONE.subtract(sum(memoryWeights(dynamic, depth))) : ZERO)
  const M = sumOfMatrices([...lags, tail], size, size)
  const inputs = stackedLimits(limits, [inputCount(model)])
  const [pushes, direct] = [B, algebraic].map((matrices) => largestPushes(matrices, inputs, size))
  const [wanted, ...starts] = [target, Pr.multiply(past.x0), ...past.history].map((x) => stack(x, x.negate()))

  for (const face of range(size).filter((i) => wanted.get(i, 0).sign() === 1 && direct[i])) {
    const faces = [...closure(M, [face])]
    const b = faces.map((i) => pushes[i])
    const gain = tryInverse(Matrix.identity(faces.length).subtract(M.select(faces, faces)))
    if (!gain || !hasNoNegativeEntry(gain) || !b.every((push) => push !== null)) continue
    const [least, growth] = [b, b.map(() => ONE)].map((entries) => gain.multiply(Matrix.vector(entries)))
    const needs = [Matrix.zeros(size, 1), ...starts].flatMap((start) =>
      faces.map((i, k) => start.get(i, 0).subtract(least.get(k, 0)).divide(growth.get(k, 0))),
    )
    const need = extremum(needs, 1)
    const own = least.get(0, 0).add(growth.get(0, 0).multiply(extremum([need, ZERO], 1)))
    const isStrict = isFull ? own.sign() === 1 : need.sign() === -1 && faces.every((i) => !M.selectRows([i]).isZero())
    const bound = own.add(direct[face]!)
    if ((wanted.get(face, 0).subtract(bound).sign() ?? -1) < (isStrict ? 0 : 1)) continue
    const [side, shown] = face < target.rows ? ['below', bound] : ['above', bound.negate()]
    return `state ${(face % target.rows) + 1} stays ${isStrict ? '' : 'at or '}${side} ${shown.toString()}`
  }
  return undefined
}
