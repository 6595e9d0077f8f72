/** Choosing a nonsingular member of an affine family of square matrices. */
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import { withoutAssumptions } from '../algebra/assumptions'
import { draws } from '../algebra/factor/draws'
import { ONE, rational, ZERO } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { beside, stack } from '../linalg/blocks'
import { determinant } from '../linalg/determinant'
import { rank } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import type { MatrixProgram, Named } from './matrix-program'

/** "none" is proved; "not found" means that every member tried was singular. */
export type Lacking = 'none' | 'not found'

const RANDOM_TRIES = 8

/** Up to this order and this many parameters, the determinant is expanded to prove that it vanishes. */
const MOST_EXPANDED = { order: 6, parameters: 18 }

/** Weights w, zeros and ones where such are found, for which base + sum of w_k directions_k is nonsingular. */
export function nonsingularWeights(base: Matrix, directions: readonly Matrix[]): Scalar[] | Lacking {
  const n = base.rows
  const member = (weights: readonly Scalar[]): Matrix =>
    directions.reduce((total, direction, k) => total.add(direction.scale(weights[k])), base)
  let [current, reached] = [base, rank(base)]
  const greedy = directions.map((direction) => {
    const next = current.add(direction)
    if (reached === n || rank(next) <= reached) return ZERO
    ;[current, reached] = [next, rank(next)]
    return ONE
  })
  if (reached === n) return greedy
  if (rank(beside(base, ...directions)) < n || rank(stack(base, ...directions)) < n) return 'none'
  const draw = draws()
  for (const round of range(1, RANDOM_TRIES + 1)) {
    const weights = directions.map(() => rational(draw(2 * round * round + 1) - round * round))
    if (rank(member(weights)) === n) return weights
  }
  if (n > MOST_EXPANDED.order || directions.length > MOST_EXPANDED.parameters) return 'not found'
  const generic = member(directions.map((_, k) => symbol(`w${k}`)))
  return withoutAssumptions(() => determinant(generic)).isZero() ? 'none' : 'not found'
}

/**
 * A feasible point, near the given one, where an affine function of the unknowns is a nonsingular matrix. The determinant
 * vanishes on the whole feasible set only if it does on its affine hull; otherwise it has finitely many zeros on a line.
 */
export function nonsingularPoint<Name extends string>(
  program: MatrixProgram<Name>,
  feasible: Matrix,
  matrixOf: (values: Named<Name>) => Matrix,
): Named<Name> | Lacking {
  const at = (point: Matrix): Matrix => matrixOf(program.valuesAt(point))
  const isGood = (point: Matrix): boolean => !determinant(at(point)).isZero() && program.meetsInequalities(point)
  const firstGood = (from: Matrix, step: Matrix): Matrix => {
    for (let share = ONE; ; share = share.multiply(rational(1, 2))) {
      const point = from.add(step.scale(share))
      if (isGood(point)) return point
    }
  }
  if (isGood(feasible)) return program.valuesAt(feasible)
  const { point, directions } = program.relativeInterior()
  certify(program.meetsInequalities(point), 'the interior point is feasible')
  const base = at(point)
  const changes = range(directions.columns).map((k) => at(point.add(directions.selectColumns([k]))).subtract(base))
  const weights = nonsingularWeights(base, changes)
  if (typeof weights === 'string') return weights
  return program.valuesAt(firstGood(point, directions.multiply(Matrix.vector(weights))))
}
