/** What a linear model starts from: its first state, and for delays the states and inputs before it. */
import { fail } from '../../core/errors'
import { Matrix } from '../../linalg/matrix'
import { DelaySystem } from '../../systems/delay-system'
import { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { constantVector, inputRows, samplesOf } from './signals'

/** x(0), then x(-1), x(-2), ... and u(-1), u(-2), ...; what is left out is zero. Several columns are several cases. */
export interface Past {
  readonly x0: Matrix
  readonly history: readonly Matrix[]
  readonly inputHistory: readonly Matrix[]
}

export interface PastArguments {
  readonly x0?: Matrix
  readonly history?: readonly Matrix[]
  readonly inputHistory?: readonly Matrix[]
}

export function stateCount(model: LinearModel): number {
  return model instanceof System ? model.A.columns : model.A[0].rows
}

export function inputCount(model: LinearModel): number {
  return model instanceof System ? model.B.columns : model.B[0].columns
}

export function atRest(model: LinearModel): Past {
  return { x0: Matrix.zeros(stateCount(model), 1), history: [], inputHistory: [] }
}

export function isAtRest({ x0, history, inputHistory }: Past): boolean {
  return [x0, ...history, ...inputHistory].every((value) => value.isZero())
}

export function pastOf(model: LinearModel, { x0, history = [], inputHistory = [] }: PastArguments): Past {
  const [n, m] = [stateCount(model), inputCount(model)]
  const hasDelays = model instanceof DelaySystem
  if (!hasDelays && history.length + inputHistory.length > 0) fail('argument', 'only a delaySystem has a history')
  const [states, inputs] = hasDelays ? [Math.max(model.A.length, model.C.length), model.B.length] : [1, 1]
  return {
    x0: x0 ? constantVector('x0', x0, n) : Matrix.zeros(n, 1),
    history: vectorsOf('history', history, n, states - 1),
    inputHistory: vectorsOf('inputHistory', inputHistory, m, inputs - 1),
  }
}

/** A list of vectors, latest first. A lone matrix that is no such vector holds one in each row. */
function vectorsOf(name: string, list: readonly Matrix[], size: number, reach: number): Matrix[] {
  const isTable = list.length === 1 && list[0].entries.length > size && (size === 1 || list[0].columns === size)
  const given = isTable ? samplesOf(inputRows(list[0], size), list[0].entries.length / size) : list
  if (given.length > reach)
    fail('shape', `${name} lists ${given.length} vectors, but the delays reach back only ${reach}`)
  return given.map((value, j) => constantVector(`${name}[${j + 1}]`, value, size))
}
