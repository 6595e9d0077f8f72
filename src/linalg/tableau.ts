/** Elimination as it is done with a pencil: on a partitioned array, by recorded elementary operations. */
import { withoutAssumptions } from '../algebra/assumptions'
import { ONE } from '../algebra/rational'
import { cheapest, range } from '../core/arrays'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside } from './blocks'
import { applyOperations, type Operation } from './elementary'
import type { Matrix } from './matrix'
import type { RowSplit } from './subspaces'

/** A matrix cut into blocks side by side, with the operations that led to it from the array before. */
export class Tableau {
  private constructor(
    readonly matrix: Matrix,
    /** The number of columns of each block. */
    readonly widths: readonly number[],
    readonly operations: readonly Operation[],
  ) {}

  static of(...blocks: Matrix[]): Tableau {
    const widths = blocks.map((block) => block.columns).filter((width) => width > 0)
    return new Tableau(beside(...blocks), widths, [])
  }

  /** A later array, as reached by the operations of both. */
  followedBy(later: Tableau): Tableau {
    return new Tableau(later.matrix, later.widths, [...this.operations, ...later.operations])
  }

  show(text: string, recorder: Recorder): this {
    recorder.note(text, { '': this })
    return this
  }

  /** Applies the operations and records the outcome as one step. */
  apply(operations: readonly Operation[], text: string, recorder: Recorder): Tableau {
    if (operations.length === 0) return this
    // What a result assumes is noted where it is derived, so that it is the same with and without a recorder.
    const matrix = withoutAssumptions(() => applyOperations(this.matrix, operations))
    return new Tableau(matrix, this.widths, operations).show(text, recorder)
  }

  applyEach(operations: readonly Operation[], recorder: Recorder): Tableau {
    return operations.reduce<Tableau>((tableau, operation) => {
      const lines = operation.side === 'L' ? 'row' : 'column'
      const text = {
        swap: `Exchange two ${lines}s.`,
        scale: `Scale a ${lines}.`,
        add: `Add a multiple of one ${lines} to another.`,
      }
      return tableau.apply([operation], text[operation.kind], recorder)
    }, this)
  }

  /** Gauss-Jordan elimination that turns the k-th of the given independent columns into the k-th unit vector. */
  reduce(columns: readonly number[], recorder: Recorder): Tableau {
    return columns.reduce<Tableau>((tableau, column, row) => {
      const text = `Turn column ${column + 1} into the unit vector $e_{${row + 1}}$.`
      return tableau.apply(pivotOperations(tableau.matrix, row, column, true), text, recorder)
    }, this)
  }

  /** Clears the entries below the pivots of the given independent columns, with no scaling. */
  triangularize(columns: readonly number[], recorder: Recorder): Tableau {
    return columns.reduce<Tableau>((tableau, column, row) => {
      const text = `Clear column ${column + 1} below its pivot.`
      return tableau.apply(pivotOperations(tableau.matrix, row, column, false), text, recorder)
    }, this)
  }
}

export function pivotOperations(matrix: Matrix, target: number, column: number, toUnit: boolean): Operation[] {
  const entries = matrix.selectColumns([column]).entries.slice()
  const candidates = range(target, matrix.rows).filter((row) => entries[row].zeroTest() === false)
  const source = cheapest(candidates, (row) => entries[row].complexity())
  if (source === undefined) return fail('undecided', `no entry of column ${column + 1} is proved nonzero`)
  ;[entries[target], entries[source]] = [entries[source], entries[target]]
  const operations: Operation[] = source === target ? [] : [{ side: 'L', kind: 'swap', target, source }]
  const reciprocal = entries[target].reciprocal()
  if (toUnit && reciprocal.subtract(ONE).zeroTest() !== true)
    operations.push({ side: 'L', kind: 'scale', target, factor: reciprocal })
  entries.forEach((entry, row) => {
    if (row === target || (row < target && !toUnit) || entry.zeroTest() === true) return
    const factor = toUnit ? entry.negate() : entry.negate().multiply(reciprocal)
    operations.push({ side: 'L', kind: 'add', target: row, source: target, factor })
  })
  return operations
}

/** The operations that cancel the dependent rows and move them below the independent ones, keeping both in order. */
export function compressionOperations({ independent, dependent, relations }: RowSplit): Operation[] {
  const operations = dependent.flatMap((target, k) =>
    independent
      .filter((source) => !relations.get(k, source).isZero())
      .map((source): Operation => ({ side: 'L', kind: 'add', target, source, factor: relations.get(k, source) })),
  )
  const standing = range(relations.columns)
  for (const [target, row] of [...independent, ...dependent].entries()) {
    const source = standing.indexOf(row)
    if (source === target) continue
    ;[standing[target], standing[source]] = [row, standing[target]]
    operations.push({ side: 'L', kind: 'swap', target, source })
  }
  return operations
}

/** The row operations that turn an invertible matrix into the identity. */
export function gaussJordanOperations(matrix: Matrix): Operation[] {
  const operations: Operation[] = []
  for (let [column, rest] = [0, matrix]; column < matrix.rows; column++) {
    const next = pivotOperations(rest, column, column, true)
    rest = applyOperations(rest, next)
    operations.push(...next)
  }
  return operations
}
