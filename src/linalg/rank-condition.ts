import type { Recorder } from '../core/steps'
import { complement, range, subsets } from '../core/arrays'
import { withoutAssumptions } from '../algebra/assumptions'
import { Condition, signCondition } from '../algebra/conditions'
import { divideExactly } from '../algebra/polynomial'
import { gcdOfAll } from '../algebra/polynomial-gcd'
import { RationalFunction } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { clearDenominators, fromScalar } from '../algebra/univariate'
import { determinant } from './determinant'
import { rank } from './echelon'
import type { Matrix } from './matrix'
import { smithForm } from './smith'
import { rootsOfPolynomial } from '../algebra/algebraic'
import { isComplexSymbol } from '../algebra/symbols'
import { decide } from '../algebra/verdict'
import { fail } from '../core/errors'

const MOST_MINORS = 300

/**
 * The condition under which the rank is at least `wanted`. Where the minors are few enough to list it is exact as it
 * stands; otherwise it is the generic answer, with its pivot noted for a case analysis to take up.
 */
export function rankAtLeast(matrix: Matrix, wanted: number): Condition {
  if (matrix.symbols().length === 0) return Condition.of(rank(matrix) >= wanted)
  if (withoutAssumptions(() => rank(matrix)) < wanted) return Condition.FALSE
  const { rest, removed } = withoutConstantPivots(matrix)
  const size = wanted - removed
  if (size <= 0) return Condition.TRUE
  if (binomial(rest.rows, size) * binomial(rest.columns, size) > MOST_MINORS) return Condition.of(rank(rest) >= size)
  const columnChoices = subsets(rest.columns, size)
  return notAllZero(
    subsets(rest.rows, size).flatMap((rows) => columnChoices.map((columns) => determinant(rest.select(rows, columns)))),
  )
}

/** The condition that some value is not zero, with their common factor taken out. */
export function notAllZero(values: readonly Scalar[]): Condition {
  const someNonzero = (list: readonly Scalar[]): Condition =>
    Condition.any(list.map((value) => signCondition(value, '!=')))
  const numerators = clearDenominators(values)?.numerators
  const common = numerators ? gcdOfAll(numerators) : 0n
  if (common === 0n) return someNonzero(values)
  const cofactors = numerators!.map((numerator) => RationalFunction.of(divideExactly(numerator, common)))
  return someNonzero([RationalFunction.of(common)]).and(someNonzero(cofactors))
}

/** The Schur complement left by every pivot that is a number. Its rank is lower by their count, for all symbol values. */
function withoutConstantPivots(matrix: Matrix): { rest: Matrix; removed: number } {
  let rest = matrix
  for (let removed = 0; ; removed++) {
    const place = rest.entries.findIndex((entry) => entry.symbols().length === 0 && entry.zeroTest() === false)
    if (place < 0) return { rest, removed }
    const [row, column] = [Math.floor(place / rest.columns), place % rest.columns]
    const [rows, columns] = [complement([row], rest.rows), complement([column], rest.columns)]
    const update = rest
      .select(rows, [column])
      .multiply(rest.select([row], columns).scale(rest.entries[place].reciprocal()))
    rest = rest.select(rows, columns).subtract(update)
  }
}

function binomial(n: number, k: number): number {
  return range(k).reduce((count, j) => (count * (n - j)) / (j + 1), 1)
}

/** The condition on the symbols under which the rank is below the generic one. */
export function rankDropCondition(matrix: Matrix, recorder?: Recorder): Condition {
  const complex = matrix.symbols().find(isComplexSymbol)
  if (complex) return dropAtRealPoints(matrix, complex)
  const generic = withoutAssumptions(() => rank(matrix))
  recorder?.note(`The generic rank is ${generic}, so the rank drops where every minor of that order vanishes.`)
  const { when, reason } = decide([matrix], ([special]) => ({ when: rankAtLeast(special, generic).not() }), recorder)
  return when ?? fail('undecided', reason)
}

/** A condition speaks of real values, so it can say where a matrix in s or z loses rank only if those points are real. */
function dropAtRealPoints(matrix: Matrix, variable: string): Condition {
  const refuse = (): never =>
    fail(
      'unsupported',
      `${variable} is complex, and a condition holds real values only; smithForm shows where the rank drops`,
    )
  if (matrix.symbols().length > 1) refuse()
  const invariants = smithForm(matrix).S.entries.filter((entry) => !entry.isZero())
  const last = invariants.at(-1)!
  const isReal = rootsOfPolynomial(fromScalar(last, variable)).every((root) => root.sign() !== null)
  return isReal ? signCondition(last, '==') : refuse()
}
