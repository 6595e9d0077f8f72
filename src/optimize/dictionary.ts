/** The simplex method on a fraction-free dictionary, in any ordered integral domain. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { Sign } from '../core/truth'
import { checkpoint } from '../core/time-budget'
import type { Scalar } from '../algebra/scalar'
import type { IntegralDomain } from '../linalg/domain'

export type VariableKind = 'free' | 'nonnegative' | 'zero'

/** Each list has one entry per variable. */
export type SimplexOutcome =
  /** The objective plus the combination `weights` of the variables is constant. */
  | { readonly status: 'optimal'; readonly values: Scalar[]; readonly weights: Scalar[]; readonly nonbasic: number[] }
  /** The combination `weights` of the variables is a negative constant. */
  | { readonly status: 'infeasible'; readonly weights: Scalar[] }
  | { readonly status: 'unbounded'; readonly values: Scalar[]; readonly ray: Scalar[] }

export interface OrderedDomain<T> extends Omit<IntegralDomain<T>, 'zeroTest' | 'pivotCost'> {
  sign(a: T): Sign
  /** Arithmetic that rounds: the denominator is kept at 1, large pivots are preferred, and their number is limited. */
  readonly rounds?: boolean
}

/** Where the method ends: the nonbasic variables, and the objective or the variable that cannot be made feasible. */
export interface Ending {
  readonly nonbasic: readonly number[]
  readonly target: number
}

/** So many pivots in a row may make no progress before the slower rule that cannot cycle takes over. */
const PATIENCE = 20

const PIVOTS_PER_VARIABLE = 20

/**
 * Row i says: denominator * basic[i] = rows[i][0] + sum of rows[i][j] * nonbasic[j - 1]. Every entry is a minor of the
 * data, so every division is exact (J. Edmonds, Systems of distinct representatives and linear algebra, 1967).
 */
export class Dictionary<T> {
  private denominator: T
  private readonly basic: number[]
  private readonly nonbasic: number[]
  private readonly columns: number[]
  private pivots = 0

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

  /** The same run, for its basis alone. */
  ending(): Ending {
    const contradiction = this.eliminateEqualities() ?? this.reachFeasibility()
    if (contradiction === undefined) this.raise(this.rows.length - 1)
    return { nonbasic: this.nonbasic, target: this.basic[contradiction ?? this.rows.length - 1] }
  }

  /** Returns the row of an equality that contradicts the others, if there is one. */
  private eliminateEqualities(): number | undefined {
    for (const row of this.rowsOf('zero')) {
      const column = this.pivotAmong(row, this.columnsOf('free')) ?? this.pivotAmong(row, this.columnsOf('nonnegative'))
      if (column !== undefined) this.pivot(row, column)
      else if (this.sign(row, 0) !== 0) return row
    }
    return undefined
  }

  private pivotAmong(row: number, columns: readonly number[]): number | undefined {
    const usable = columns.filter((j) => this.sign(row, j) !== 0)
    if (!this.domain.rounds || usable.length === 0) return usable.at(0)
    const size = (j: number): T => (this.sign(row, j) < 0 ? this.domain.negate(this.rows[row][j]) : this.rows[row][j])
    return usable.reduce((best, j) => (this.compare(size(j), size(best)) > 0 ? j : best))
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
    if (this.domain.rounds) {
      const step = (row: readonly T[]): T => this.domain.dividerBy(row[column])(row[0])
      return this.compare(step(b), step(a))
    }
    const order = this.compare(this.domain.multiply(b[0], a[column]), this.domain.multiply(a[0], b[column]))
    return order * this.sign(first, column) * this.sign(second, column)
  }

  private pivot(row: number, column: number): void {
    checkpoint()
    const { domain, denominator } = this
    const isNegative = this.sign(row, column) < 0
    const signed = (entry: T): T => (isNegative ? domain.negate(entry) : entry)
    const pivot = signed(this.rows[row][column])
    let solved = this.rows[row].map((entry, j) => signed(j === column ? denominator : domain.negate(entry)))
    let updated: (entries: readonly T[]) => readonly T[]
    if (domain.rounds) {
      if (++this.pivots > PIVOTS_PER_VARIABLE * this.kinds.length)
        fail('limit', 'the rounded simplex method does not end')
      solved = solved.map(domain.dividerBy(pivot))
      updated = (entries) =>
        entries[column] === domain.zero
          ? entries
          : entries.map((entry, j) =>
              domain.add(j === column ? domain.zero : entry, domain.multiply(entries[column], solved[j])),
            )
    } else {
      const divide = domain.dividerBy(denominator)
      updated = (entries) =>
        entries.map((entry, j) =>
          j === column
            ? signed(entry)
            : divide(domain.add(domain.multiply(entry, pivot), domain.multiply(entries[column], solved[j]))),
        )
      this.denominator = pivot
    }
    this.rows = this.rows.map((entries, i) => (i === row ? solved : updated(entries)))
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
