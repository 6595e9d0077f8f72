/** The simplex method: in exact arithmetic, or for a large problem in floating point with an exact check of its basis. */
import { complement, range } from '../core/arrays'
import { attempt, fail } from '../core/errors'
import type { Sign } from '../core/truth'
import { absolute, signOfInteger } from '../algebra/integers'
import { ONE, quotientToNumber, Rational, rationalOfDouble, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { stack } from '../linalg/blocks'
import { SCALARS } from '../linalg/domain'
import { solveNonsingular } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { Dictionary, type Ending, type OrderedDomain, type SimplexOutcome, type VariableKind } from './dictionary'

export type { VariableKind }

/**
 * Variables are numbered with the independent ones first. Each row `[constant, ...coefficients]` defines one more
 * variable as an affine function of those, and the last of these is to be maximised.
 */
export interface SimplexProblem {
  readonly rows: readonly (readonly Scalar[])[]
  readonly kinds: readonly VariableKind[]
}

const INTEGERS: OrderedDomain<bigint> = {
  zero: 0n,
  one: 1n,
  add: (a, b) => a + b,
  negate: (a) => -a,
  multiply: (a, b) => a * b,
  dividerBy: (divisor) => (multiple) => multiple / divisor,
  quotient: (numerator, denominator) => Rational.of(numerator, denominator),
  sign: signOfInteger,
}

/** Smaller numbers count as zero. A wrong guess costs only time, since the basis is checked exactly. */
const NEGLIGIBLE = 1e-10

const DOUBLES: OrderedDomain<number> = {
  zero: 0,
  one: 1,
  add: (a, b) => (Math.abs(a + b) < NEGLIGIBLE * Math.abs(a) ? 0 : a + b),
  negate: (a) => -a,
  multiply: (a, b) => a * b,
  dividerBy: (divisor) => (multiple) => multiple / divisor,
  quotient: (numerator, denominator) => rationalOfDouble(numerator / denominator),
  sign: (a) => (a > NEGLIGIBLE ? 1 : a < -NEGLIGIBLE ? -1 : 0),
  rounds: true,
}

export function signOfNumber(value: Scalar): Sign {
  if (value.isReal() === false) fail('argument', 'a linear programme needs real numbers')
  return value.sign() ?? fail('undecided', `a linear programme needs the sign of ${value.toString()}, which is unknown`)
}

/** From this many entries on, floating point proposes the basis. */
const LEAST_GUIDED = 2000

/** Integer data stay integers throughout. */
export function simplex(problem: SimplexProblem): SimplexOutcome {
  const { rows, kinds } = problem
  const isInteger = (entry: Scalar): entry is Rational => entry instanceof Rational && entry.denominator === 1n
  const integers = rows.map((row) => row.filter(isInteger).map((entry) => entry.numerator))
  if (integers.some((row, i) => row.length < rows[i].length)) {
    return new Dictionary({ ...SCALARS, sign: signOfNumber }, [...rows], kinds).solve()
  }
  const isLarge = rows.length * rows[0].length >= LEAST_GUIDED
  const guess = isLarge && attempt(['limit'], () => new Dictionary(DOUBLES, balanced(integers), kinds).ending())
  return (guess && confirmed(problem, guess)) || new Dictionary(INTEGERS, integers, kinds).solve()
}

/** Doubles with the largest coefficient of each row, and then of each column, at 1. Such scaling changes no basis. */
function balanced(rows: readonly (readonly bigint[])[]): number[][] {
  const scaled = rows.map((row) => {
    const largest = row.slice(1).reduce((top, x) => (absolute(x) > top ? absolute(x) : top), 0n)
    return row.map((x) => (x === 0n ? 0 : quotientToNumber(x, largest || absolute(row[0]))))
  })
  const scales = scaled[0].map((_, j) => scaled.slice(0, -1).reduce((top, row) => Math.max(top, Math.abs(row[j])), 0))
  return scaled.map((row) => row.map((x, j) => x / (scales[j] || 1)))
}

/** The outcome that a basis proves, if it does prove one. */
function confirmed({ rows, kinds }: SimplexProblem, { nonbasic, target }: Ending): SimplexOutcome | undefined {
  const n = nonbasic.length
  const data = Matrix.fromRows(rows)
  const constants = stack(Matrix.zeros(n, 1), data.sliceColumns(0, 1))
  const slopes = data.sliceColumns(1)
  const [fixed, active] = [nonbasic.filter((k) => k < n), nonbasic.filter((k) => k >= n)]
  const moving = complement(fixed, n)
  const activeRows = slopes.selectRows(active.map((k) => k - n))
  const square = activeRows.selectColumns(moving)
  const slope = target < n ? Matrix.identity(n).selectRows([target]) : slopes.selectRows([target - n])
  const dual = solveNonsingular(square.transpose(), slope.selectColumns(moving).transpose().negate())?.transpose()
  if (!dual) return undefined

  const reduced = slope.add(dual.multiply(activeRows)).negate()
  const weights = kinds.map((_, k): Scalar => (k === target ? ONE : ZERO))
  active.forEach((k, place) => (weights[k] = dual.get(0, place)))
  for (const k of fixed) weights[k] = reduced.get(0, k)
  const areWeights = (list: readonly Scalar[], exempt?: number): boolean =>
    list.every((w, k) => k === exempt || kinds[k] === 'zero' || (kinds[k] === 'free' ? w.isZero() : w.sign() !== -1))
  if (target < kinds.length - 1) {
    const sign = Matrix.fromRows([weights]).multiply(constants).get(0, 0).sign()
    const farkas = sign === 1 ? weights.map((w) => w.negate()) : weights
    return sign !== 0 && areWeights(farkas) ? { status: 'infeasible', weights: farkas } : undefined
  }
  if (!areWeights(weights, target) || fixed.some((k) => kinds[k] === 'free')) return undefined
  const solved = solveNonsingular(square, constants.selectRows(active).negate())!
  const point = Matrix.vector(range(n).map((k) => (moving.includes(k) ? solved.get(moving.indexOf(k), 0) : ZERO)))
  const values = [...stack(point, slopes.multiply(point)).add(constants).entries]
  const isFeasible = values.every((x, k) => kinds[k] === 'free' || (kinds[k] === 'zero' ? x.isZero() : x.sign() !== -1))
  return isFeasible ? { status: 'optimal', values, weights, nonbasic: [...nonbasic] } : undefined
}
