/** One real solution of a square system of equations, by Newton's method with halved steps. */
import { attempt } from '../../core/errors'
import { Approximate } from '../../algebra/approximate'
import { rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { tryInverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { enclosed } from './real-roots'

const MOST_ITERATIONS = 200
const MOST_HALVINGS = 60

/** The value of an expression at a point; undefined where it has no real one. */
export type Evaluator = (expression: Scalar, point: readonly Scalar[]) => Scalar | undefined

/** The error of the result is an estimate: four times the next correction. Undefined if the iteration does not settle. */
export function newton(
  equations: readonly Scalar[],
  unknowns: readonly string[],
  guess: readonly Scalar[],
  valueAt: Evaluator,
  bits: number,
): Scalar[] | undefined {
  const F = Matrix.vector(equations)
  const J = Matrix.build(F.rows, F.rows, (i, j) => equations[i].derivative(unknowns[j]))
  const centres = (M: Matrix): Matrix => M.map((entry) => entry.enclose(bits).re.centre())
  const size = (M: Matrix): number => Math.max(...M.entries.map((entry) => entry.enclose(bits).magnitude()))
  const at = (M: Matrix, point: Matrix): Matrix | undefined => {
    const inside = point.entries.map((entry) => enclosed(entry, bits))
    const values = M.entries.map((entry) => attempt(['undecided', 'limit'], () => valueAt(entry, inside)))
    return values.every((value) => value !== undefined) ? Matrix.of(M.rows, M.columns, values) : undefined
  }
  const length = (M: Matrix): Scalar => centres(M).transpose().multiply(centres(M)).get(0, 0)

  let point = centres(Matrix.vector(guess))
  for (let k = 0; k < MOST_ITERATIONS; k++) {
    const [residual, slope] = [at(F, point), at(J, point)]
    const inverse = slope && tryInverse(centres(slope))
    if (!residual || !inverse) return undefined
    const correction = inverse.multiply(residual)
    if (residual.zeroTest() !== false || size(correction) < size(point) + 16 - bits)
      return point.entries.map((entry) =>
        Approximate.of(entry.enclose(bits).widen(Math.max(size(correction) + 2, -bits))),
      )
    const previous = point
    for (let halvings = 0; point === previous; halvings++) {
      if (halvings > MOST_HALVINGS) return undefined
      const trial = centres(previous.subtract(centres(correction).scale(rational(1, 2).power(halvings))))
      const value = at(F, trial)
      if (value && length(value).subtract(length(residual)).sign() === -1) point = trial
    }
  }
  return undefined
}
