/** Inverses of small matrices of closed forms. Sums of quotients are dear there, so each division is put off to the end. */
import { complement, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { ClosedForm } from '../../algebra/closed-form/closed-form'
import { ONE, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { inverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'

/** Row i of the numerators over denominators[i]. */
export interface Quotients {
  readonly numerators: Matrix
  readonly denominators: readonly Scalar[]
}

/** Minors are expanded by cofactors, which takes factorial time. */
const MOST_EXPANDED = 5

/** The inverse of a symmetric matrix, as the adjugate and the determinant of each of its independent blocks. */
export function adjugateForm(W: Matrix): Quotients {
  if (W.entries.every(({ kind }) => kind !== 'closedForm'))
    return { numerators: inverse(W), denominators: range(W.rows).map(() => ONE) }
  const minor = (rows: readonly number[], columns: readonly number[]): Scalar =>
    rows.length === 0
      ? ONE
      : sum(columns.map((j, k) => signed(k, W.get(rows[0], j).multiply(minor(rows.slice(1), columns.toSpliced(k, 1))))))
  const blocks: number[][] = []
  const denominators: Scalar[] = []
  for (let rest = range(W.rows); rest.length > 0; rest = complement(Object.keys(blocks).map(Number), W.rows)) {
    const block = [rest[0]]
    for (const i of block) block.push(...rest.filter((j) => !block.includes(j) && !W.get(i, j).zeroTest()))
    if (block.length > MOST_EXPANDED) fail('limit', `a closed form couples at most ${MOST_EXPANDED} states`)
    const determinant = minor(block, block)
    for (const i of block) [blocks[i], denominators[i]] = [block, determinant]
  }
  const numerators = W.map((_, i, j) => {
    const [row, column] = [blocks[i].indexOf(j), blocks[i].indexOf(i)]
    return row < 0 ? ZERO : signed(row + column, minor(blocks[i].toSpliced(row, 1), blocks[i].toSpliced(column, 1)))
  })
  return { numerators, denominators }
}

function signed(power: number, value: Scalar): Scalar {
  return power % 2 === 0 ? value : value.negate()
}

/** Among exponentials of irrational rates, the search for a common factor is long and seldom finds one. */
function quotient(top: Scalar, bottom: Scalar): Scalar {
  const [above, below] = [top, bottom].map((value) => ClosedForm.termsOf(value))
  const hasTwoSums = above && below && above.length > 1 && below.length > 1
  return hasTwoSums && below.some(({ exponent }) => exponent.kind === 'algebraic')
    ? ClosedForm.of(above, below)
    : top.divide(bottom)
}

/** M times the quotients, plus an offset, with one division for each distinct denominator. */
export function leftProduct(M: Matrix, { numerators, denominators }: Quotients, offset?: Matrix): Matrix {
  const parts = [...new Set(denominators)].map((denominator, k) => {
    const rows = range(denominators.length).filter((i) => denominators[i] === denominator)
    const top = M.selectColumns(rows).multiply(numerators.selectRows(rows))
    return (offset && k === 0 ? top.add(offset.scale(denominator)) : top).map((entry) => quotient(entry, denominator))
  })
  return parts.reduce((total, part) => total.add(part), Matrix.zeros(M.rows, numerators.columns))
}
