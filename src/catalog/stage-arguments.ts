/** Data that are given once, or step by step. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { signCondition } from '../algebra/conditions'
import { ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { constantVector } from '../analysis/response/signals'
import { requireRealConstants, requireThat } from '../design/energy/problem'
import type { LinearCostProblem } from '../design/linear-cost'
import { Matrix } from '../linalg/matrix'
import { requireAllOfShape } from '../systems/model'
import { boundsUpTo } from './control-arguments'
import type { MatrixInput } from './loose-input'
import { inputMatrixList, matrixList } from './model-types'
import { columns, matrix, positiveCount, type Type } from './types'

type Row = readonly (Scalar | null)[]

/** A list has one item for each step. A matrix has one row for each step, unless it is a single vector. */
type Schedule = { readonly items: readonly Row[] } | Matrix

function schedule(infinity: number): Type<MatrixInput | readonly MatrixInput[], Schedule> {
  const row = boundsUpTo(infinity)
  return {
    description: 'a number, a vector, a matrix with a row for each step, or a list with an item for each step',
    read(raw, context) {
      if (!Array.isArray(raw) && raw !== infinity) return matrix.read(raw as MatrixInput, context)
      const items = (Array.isArray(raw) ? (raw as MatrixInput[]) : [raw]).map((item) => row.read(item, context))
      return items.every((item) => item !== undefined) ? { items } : undefined
    },
  }
}

export const STAGES = {
  A: matrixList,
  B: inputMatrixList,
  x0: columns,
  stateCost: schedule(NaN),
  inputCost: schedule(NaN),
  lower: schedule(-Infinity),
  upper: schedule(Infinity),
  horizon: positiveCount,
  finalCost: columns,
  finalLower: boundsUpTo(-Infinity),
  finalUpper: boundsUpTo(Infinity),
  C: matrix,
  cap: columns,
} as const

type Given = {
  readonly [K in keyof typeof STAGES]?: (typeof STAGES)[K] extends Type<never, infer Typed> ? Typed : never
}

function rowsOf(given: Schedule, width: number): readonly Row[] {
  if (!(given instanceof Matrix)) return given.items
  if (Math.min(given.rows, given.columns) > 1) return given.toArray()
  return given.entries.length === width ? [given.entries] : given.entries.map((entry) => [entry])
}

function filled(name: string, row: Row, width: number): Row {
  if (row.length !== 1 && row.length !== width)
    fail('shape', `${name} has ${row.length} entries, but it needs 1 or ${width}`)
  return range(width).map((j) => row[row.length === 1 ? 0 : j])
}

function byStep<T>(name: string, items: readonly T[], steps: number): T[] {
  if (items.length !== 1 && items.length !== steps)
    fail('shape', `${name} is given for ${items.length} steps, but there are ${steps}`)
  return range(steps).map((k) => items[items.length === 1 ? 0 : k])
}

export function stagedProblem(given: Given): LinearCostProblem {
  const { A, B, x0, finalCost, finalLower = [null], finalUpper = [null], C, cap } = given
  if (!A?.length || !B?.length) fail('argument', 'give the matrices A and B')
  const [n, m] = [A[0].rows, B[0].columns]
  const widths = { stateCost: n, inputCost: m, lower: m, upper: m }
  const names = ['stateCost', 'inputCost', 'lower', 'upper'] as const
  const rows = names.map((name) =>
    given[name] ? rowsOf(given[name], widths[name]) : [[name.endsWith('Cost') ? ZERO : null]],
  )
  const listed = Math.max(A.length, B.length)
  const steps = given.horizon ?? (listed > 1 ? listed : Math.max(...rows.map(({ length }) => length)))
  enforceLimit('horizon', steps)
  const [stateCost, inputCost, lower, upper] = names.map((name, k) => {
    // A flat list that cannot be one number for each step is one vector.
    const isVector =
      rows[k].length !== steps && rows[k].length === widths[name] && rows[k].every(({ length }) => length === 1)
    return byStep(name, isVector ? [rows[k].flat()] : rows[k], steps).map((row) => filled(name, row, widths[name]))
  })
  const [As, Bs] = [
    byStep('A', requireAllOfShape('A', A, n, n), steps),
    byStep('B', requireAllOfShape('B', B, n, m), steps),
  ]
  const stages = range(steps).map((k) => {
    for (const [j, low] of lower[k].entries()) {
      const room = low && upper[k][j]?.subtract(low)
      if (room) requireThat(signCondition(room, '>='), `lower exceeds upper for input ${j + 1} at step ${k}`)
    }
    const [cx, cu] = [stateCost[k], inputCost[k]].map((row) => Matrix.vector(row as Scalar[]))
    return { A: As[k], B: Bs[k], stateCost: cx, inputCost: cu, lower: lower[k], upper: upper[k] }
  })
  requireRealConstants([...[...A, ...B].flatMap(({ entries }) => entries), ...rows.flat(2)])
  if (!C !== !cap) fail('argument', 'C and cap go together')
  if (C && C.columns !== n) fail('shape', `C is ${C.shapeText()}, but it needs ${n} columns`)
  const zero = Matrix.zeros(n, 1)
  return {
    stages,
    x0: x0 ? constantVector('x0', x0, n) : zero,
    finalCost: finalCost ? constantVector('finalCost', finalCost, n) : zero,
    finalLower: filled('finalLower', finalLower, n),
    finalUpper: filled('finalUpper', finalUpper, n),
    path: C && { C, cap: constantVector('cap', cap!, C.rows) },
  }
}
