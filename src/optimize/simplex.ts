/** The simplex method on a fraction-free dictionary, in any ordered integral domain. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { Sign } from '../core/truth'
import { signOfInteger } from '../algebra/integers'
import { Rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { type IntegralDomain, SCALARS } from '../linalg/domain'

export type VariableKind = 'free' | 'nonnegative' | 'zero'

/**
 * Variables are numbered with the independent ones first. Each row `[constant, ...coefficients]` defines one more
 * variable as an affine function of those, and the last of these is to be maximised.
 */
export interface SimplexProblem {
  readonly rows: readonly (readonly Scalar[])[]
  readonly kinds: readonly VariableKind[]
}

/** Each list has one entry per variable. */
export type SimplexOutcome =
  /** The objective plus the combination `weights` of the variables is constant. */
  | { readonly status: 'optimal'; readonly values: Scalar[]; readonly weights: Scalar[]; readonly nonbasic: number[] }
  /** The combination `weights` of the variables is a negative constant. */
  | { readonly status: 'infeasible'; readonly weights: Scalar[] }
  | { readonly status: 'unbounded'; readonly values: Scalar[]; readonly ray: Scalar[] }

interface OrderedDomain<T> extends Omit<IntegralDomain<T>, 'zeroTest' | 'pivotCost'> {
  sign(a: T): Sign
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

export function signOfNumber(value: Scalar): Sign {
  return value.sign() ?? fail('undecided', `a linear programme needs the sign of ${value.toString()}, which is unknown`)
}

/** Integer data stay integers throughout. */
export function simplex({ rows, kinds }: SimplexProblem): SimplexOutcome {
  const isInteger = (entry: Scalar): entry is Rational => entry instanceof Rational && entry.denominator === 1n
  const integers = rows.map((row) => row.filter(isInteger).map((entry) => entry.numerator))
  if (integers.every((row, i) => row.length === rows[i].length))
    return new Dictionary(INTEGERS, integers, kinds).solve()
  return new Dictionary({ ...SCALARS, sign: signOfNumber }, [...rows], kinds).solve()
}

/** So many pivots in a row may make no progress before the slower rule that cannot cycle takes over. */
const PATIENCE = 20

/**
 * Row i says: denominator * basic[i] = rows[i][0] + sum of rows[i][j] * nonbasic[j - 1]. Every entry is a minor of the
 * data, so every division is exact (J. Edmonds, Systems of distinct representatives and linear algebra, 1967).
 */
class Dictionary<T> {
  private denominator: T
  private readonly basic: number[]
  private readonly nonbasic: number[]
  private readonly columns: number[]

  constructor(
    private readonly domain: OrderedDomain<T>,
    private rows: (readonly T[])[],
    private readonly kinds: readonly VariableKind[],
  ) {
    this.denominator = domain.one
    this.nonbasic = range(kinds.length - rows.length)
    this.basic = range(this.nonbasic.length, kinds.length)
    this.columns = range(1, this.nonbasic.length + 1)
  }

  solve(): SimplexOutcome {
    const contradiction = this.eliminateEqualities() ?? this.reachFeasibility()
    if (contradiction !== undefined) {
      return { status: 'infeasible', weights: this.relation(contradiction, -this.sign(contradiction, 0)) }
    }
    const objective = this.rows.length - 1
    // A free variable that is still not basic occurs in no constraint.
    const open = this.columnsOf('free').find((j) => this.sign(objective, j) !== 0) ?? this.raise(objective)
    const values = this.column(0)
    if (open === undefined) {
      return { status: 'optimal', values, weights: this.relation(objective, 1), nonbasic: this.nonbasic }
    }
    const ray = this.column(open)
    return { status: 'unbounded', values, ray: this.sign(objective, open) > 0 ? ray : ray.map((x) => x.negate()) }
  }

  /** Returns the row of an equality that contradicts the others, if there is one. */
  private eliminateEqualities(): number | undefined {
    for (const row of this.rowsOf('zero')) {
      const column = [...this.columnsOf('free'), ...this.columnsOf('nonnegative')].find((j) => this.sign(row, j) !== 0)
      if (column !== undefined) this.pivot(row, column)
      else if (this.sign(row, 0) !== 0) return row
    }
    return undefined
  }

  /** Meets the violated inequalities one by one, keeping those already met. Returns a row that stays negative. */
  private reachFeasibility(): number | undefined {
    for (const column of this.columnsOf('free')) {
      const row =
        this.blockingRow(column, 1) ??
        this.blockingRow(column, -1) ??
        this.rowsOf('nonnegative').find((i) => this.sign(i, column) !== 0)
      if (row !== undefined) this.pivot(row, column)
    }
    for (const row of this.rowsOf('nonnegative')) {
      if (this.sign(row, 0) >= 0) continue
      this.raise(row)
      if (this.sign(row, 0) < 0) return row
    }
    return undefined
  }

  /**
   * Raises the objective as far as it goes, or a violated inequality until it is met. Returns a column along which
   * there is no end. After a stall the least index enters and leaves until there is progress, which excludes cycles
   * (R. G. Bland, New finite pivoting rules for the simplex method, 1977).
   */
  private raise(target: number): number | undefined {
    const isConstraint = this.kinds[this.basic[target]] === 'nonnegative'
    let stalled = 0
    while (!isConstraint || this.sign(target, 0) < 0) {
      const rising = this.columnsOf('nonnegative').filter((j) => this.sign(target, j) > 0)
      if (rising.length === 0) return undefined
      const isBetter = (j: number, k: number): boolean =>
        stalled < PATIENCE
          ? this.compare(this.rows[target][j], this.rows[target][k]) > 0
          : this.nonbasic[j - 1] < this.nonbasic[k - 1]
      const column = rising.reduce((best, j) => (isBetter(j, best) ? j : best))
      let row = this.blockingRow(column, 1)
      if (isConstraint && (row === undefined || this.compareSteps(target, row, column) <= 0)) row = target
      if (row === undefined) return column
      stalled = this.sign(row, 0) === 0 ? stalled + 1 : 0
      this.pivot(row, column)
    }
    return undefined
  }

  /** Among the inequalities that are met, the first to reach zero as a column's variable moves in a direction. */
  private blockingRow(column: number, direction: 1 | -1): number | undefined {
    let best: number | undefined
    for (const row of this.rowsOf('nonnegative')) {
      if (this.sign(row, column) !== -direction || this.sign(row, 0) < 0) continue
      if (best === undefined) best = row
      else if ((direction * this.compareSteps(row, best, column) || this.basic[row] - this.basic[best]) < 0) best = row
    }
    return best
  }

  /** Compares the values of a column's variable at which two rows vanish. */
  private compareSteps(first: number, second: number, column: number): number {
    const [a, b] = [this.rows[first], this.rows[second]]
    const order = this.compare(this.domain.multiply(b[0], a[column]), this.domain.multiply(a[0], b[column]))
    return order * this.sign(first, column) * this.sign(second, column)
  }

  private pivot(row: number, column: number): void {
    const { domain, denominator } = this
    const isNegative = this.sign(row, column) < 0
    const signed = (entry: T): T => (isNegative ? domain.negate(entry) : entry)
    const pivot = signed(this.rows[row][column])
    const solved = this.rows[row].map((entry, j) => signed(j === column ? denominator : domain.negate(entry)))
    const divide = domain.dividerBy(denominator)
    this.rows = this.rows.map((entries, i) => {
      if (i === row) return solved
      const factor = entries[column]
      return entries.map((entry, j) =>
        j === column
          ? signed(factor)
          : divide(domain.add(domain.multiply(entry, pivot), domain.multiply(factor, solved[j]))),
      )
    })
    this.denominator = pivot
    ;[this.basic[row], this.nonbasic[column - 1]] = [this.nonbasic[column - 1], this.basic[row]]
  }

  /** The value of every variable (column 0), or its rate of change with one nonbasic variable. */
  private column(column: number): Scalar[] {
    const entries = this.kinds.map(() => this.domain.zero)
    this.basic.forEach((variable, i) => (entries[variable] = this.rows[i][column]))
    if (column > 0) entries[this.nonbasic[column - 1]] = this.denominator
    return entries.map((entry) => this.domain.quotient(entry, this.denominator))
  }

  /** The weights with which a row says that a combination of the variables is constant. */
  private relation(row: number, sign: number): Scalar[] {
    const { domain } = this
    const entries = this.kinds.map(() => domain.zero)
    this.nonbasic.forEach((variable, j) => (entries[variable] = domain.negate(this.rows[row][j + 1])))
    entries[this.basic[row]] = this.denominator
    return entries.map((entry) => domain.quotient(sign < 0 ? domain.negate(entry) : entry, this.denominator))
  }

  private rowsOf(kind: VariableKind): number[] {
    return range(this.rows.length).filter((i) => this.kinds[this.basic[i]] === kind)
  }

  private columnsOf(kind: VariableKind): number[] {
    return this.columns.filter((j) => this.kinds[this.nonbasic[j - 1]] === kind)
  }

  private sign(row: number, column: number): Sign {
    return this.domain.sign(this.rows[row][column])
  }

  private compare(a: T, b: T): Sign {
    return this.domain.sign(this.domain.add(a, this.domain.negate(b)))
  }
}
