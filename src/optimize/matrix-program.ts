/** Linear programmes whose unknowns and constraints are matrices, written as ordinary matrix formulas. */
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { beside, stack } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { kernel } from '../linalg/subspaces'
import { type LinearConstraints, type Multipliers, solveLinearProgram } from './linear-program'

export interface Unknown {
  readonly rows: number
  readonly columns: number
  /** A bound on every entry. */
  readonly lower?: Scalar
  /** The entries that may differ from zero; by default all. */
  readonly allowed?: (row: number, column: number) => boolean
  /** Holds each entry as a difference p - q of nonnegative parts, so that p + q can stand for its absolute value. */
  readonly split?: boolean
}

export type Named<Name extends string = string> = Readonly<Record<Name, Matrix>>

/** Everything here must be affine in the unknowns. */
export interface Statement {
  /** Minimised one after the other. Each must be bounded below. */
  readonly costs?: readonly Scalar[]
  readonly zero?: Named
  readonly nonnegative?: Named
}

/** `weights` has a matrix for each constraint: the dual solution for the first cost, or the Farkas vector. */
export type Solution<Name extends string> =
  | { readonly feasible: true; readonly point: Matrix; readonly values: Named<Name>; readonly weights: Named }
  | { readonly feasible: false; readonly weights: Named }

interface Variable<Name> {
  readonly name: Name
  readonly place: number
  readonly negated: boolean
}

export class MatrixProgram<Name extends string> {
  private readonly variables: Variable<Name>[]
  private readonly lower: (Scalar | null)[]
  private readonly atOrigin: Statement
  private readonly costs: Matrix
  private readonly equalities: LinearConstraints
  private readonly inequalities: LinearConstraints

  /** `state` gets the values of the unknowns and, for those that are split, the sums p + q. */
  constructor(
    private readonly unknowns: Readonly<Record<Name, Unknown>>,
    state: (values: Named<Name>, magnitudes: Named<Name>) => Statement,
  ) {
    this.variables = (Object.keys(unknowns) as Name[]).flatMap((name) => {
      const { rows, columns, allowed, split } = unknowns[name]
      return range(rows * columns)
        .filter((place) => allowed?.(Math.floor(place / columns), place % columns) ?? true)
        .flatMap((place) => (split ? [false, true] : [false]).map((negated) => ({ name, place, negated })))
    })
    this.lower = this.variables.map(({ name }) => (unknowns[name].split ? ZERO : (unknowns[name].lower ?? null)))
    const stateAt = (unit: number): Statement => {
      const point = this.variables.map((_, k) => (k === unit ? ONE : ZERO))
      return state(this.assemble(point, true), this.assemble(point, false))
    }
    this.atOrigin = stateAt(-1)
    const atUnits = this.variables.map((_, k) => stateAt(k))
    // The affine function b - A x that a part of the statement is.
    const linearize = (part: (statement: Statement) => Matrix): LinearConstraints => {
      const b = part(this.atOrigin)
      return { A: beside(Matrix.zeros(b.rows, 0), ...atUnits.map((statement) => b.subtract(part(statement)))), b }
    }
    this.costs = linearize(({ costs = [ZERO] }) => Matrix.vector(costs)).A.negate()
    this.equalities = linearize(({ zero }) => flatten(zero))
    this.inequalities = linearize(({ nonnegative }) => flatten(nonnegative))
  }

  valuesAt(point: Matrix): Named<Name> {
    return this.assemble(point.entries, true)
  }

  solve(): Solution<Name> {
    const { inequalities, lower, costs } = this
    let { equalities } = this
    let weights: Named | undefined
    for (let k = 0; ; k++) {
      const cost = costs.selectRows([k])
      const result = solveLinearProgram({ cost: cost.transpose(), equalities, inequalities, lower })
      if (result.status === 'infeasible') return { feasible: false, weights: this.named(result.farkas) }
      certify(result.status === 'optimal', 'the cost is bounded below')
      weights ??= this.named(result.multipliers)
      if (k + 1 === costs.rows)
        return { feasible: true, point: result.point, values: this.valuesAt(result.point), weights }
      equalities = { A: stack(equalities.A, cost), b: stack(equalities.b, Matrix.vector([result.value])) }
    }
  }

  /**
   * A point inside a feasible set that is not empty, and a basis of the directions in which it can move both ways. With
   * the constants scaled by a variable t >= 1, one programme gives every inequality that can have room the room 1
   * (Freund, Roundy and Todd, Identifying the set of always-active constraints in a system of linear inequalities, 1985).
   */
  relativeInterior(): { point: Matrix; directions: Matrix } {
    const { A, b } = this.allInequalities()
    const [rows, n] = [A.rows, A.columns]
    const each = <T>(x: T, t: T, room: T): T[] => [...range(n).map(() => x), t, ...range(rows).map(() => room)]
    const { equalities } = this
    const result = solveLinearProgram({
      cost: Matrix.vector(each(ZERO, ZERO, ONE.negate())),
      equalities: {
        A: beside(equalities.A, equalities.b.negate(), Matrix.zeros(equalities.A.rows, rows)),
        b: Matrix.zeros(equalities.A.rows, 1),
      },
      inequalities: { A: beside(A, b.negate(), Matrix.identity(rows)), b: Matrix.zeros(rows, 1) },
      lower: each(null, ONE, ZERO),
      upper: each(null, null, ONE),
    })
    certify(result.status === 'optimal', 'the feasible set is not empty')
    const tight = range(rows).filter((i) => result.point.get(n + 1 + i, 0).isZero())
    return {
      point: result.point.sliceRows(0, n).scale(result.point.get(n, 0).reciprocal()),
      directions: kernel(stack(equalities.A, A.selectRows(tight))),
    }
  }

  meetsInequalities(point: Matrix): boolean {
    const { A, b } = this.allInequalities()
    return b.subtract(A.multiply(point)).entries.every((room) => room.sign() !== -1)
  }

  private allInequalities(): LinearConstraints {
    const bounded = range(this.lower.length).filter((k) => this.lower[k])
    return {
      A: stack(this.inequalities.A, Matrix.identity(this.lower.length).selectRows(bounded).negate()),
      b: stack(this.inequalities.b, Matrix.vector(bounded.map((k) => this.lower[k]!.negate()))),
    }
  }

  private assemble(point: readonly Scalar[], signed: boolean): Named<Name> {
    const matrices = (Object.keys(this.unknowns) as Name[]).map((name) => {
      const { rows, columns } = this.unknowns[name]
      const entries = range(rows * columns).map((): Scalar => ZERO)
      this.variables.forEach(({ name: owner, place, negated }, k) => {
        if (owner !== name || point[k] === ZERO) return
        entries[place] = signed && negated ? entries[place].subtract(point[k]) : entries[place].add(point[k])
      })
      return [name, Matrix.of(rows, columns, entries)]
    })
    return Object.fromEntries(matrices) as Named<Name>
  }

  private named({ equalities, inequalities }: Multipliers): Named {
    return { ...unflatten(equalities, this.atOrigin.zero), ...unflatten(inequalities, this.atOrigin.nonnegative) }
  }
}

function flatten(matrices: Named = {}): Matrix {
  return Matrix.vector(Object.values(matrices).flatMap((matrix) => matrix.entries))
}

function unflatten(column: Matrix, shapes: Named = {}): Named {
  const remaining = [...column.entries]
  return Object.fromEntries(
    Object.entries(shapes).map(([name, { rows, columns }]) => [
      name,
      Matrix.of(rows, columns, remaining.splice(0, rows * columns)),
    ]),
  )
}
