/** Starts and inputs, brought to the shapes that a model needs. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { decimal } from '../../algebra/decimal'
import { ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { isComplexSymbol, isReservedSymbol } from '../../algebra/symbols'
import { beside, stack } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'

/** One row for each step or time, or in closed form one column of expressions in t. */
export interface Response {
  /** The state. */
  readonly x: Matrix
  /** The output. */
  readonly y: Matrix
  /** The input that was used, in the same layout. */
  readonly u: Matrix
}

function isVectorOf(M: Matrix, size: number): boolean {
  return M.entries.length === size && Math.min(M.rows, M.columns) <= 1
}

function isPlainZero(M: Matrix): boolean {
  return M.entries.length <= 1 && M.zeroTest() === true
}

function requireConstant(name: string, M: Matrix): void {
  const reserved = M.symbols().find(isReservedSymbol)
  if (reserved) fail('argument', `${name} may not contain ${reserved}`)
}

/** A row or a column as a column; a lone 0 stands for zeros. */
export function constantVector(name: string, given: Matrix, size: number): Matrix {
  requireConstant(name, given)
  if (isVectorOf(given, size)) return Matrix.vector(given.entries)
  if (given.entries.length === 1 && isPlainZero(given)) return Matrix.zeros(size, 1)
  return fail('shape', `${name} is ${given.shapeText()}, but it must be a vector of length ${size}`)
}

/** A signal with one row per step. A vector is a sequence for one input, and a single step for several. */
export function inputRows(u: Matrix | undefined, inputs: number): Matrix {
  if (!u) return Matrix.zeros(0, inputs)
  if (u.symbols().includes('t')) fail('argument', 'in discrete time u has one row per step, and may not contain t')
  requireConstant('u', u)
  if (u.columns === inputs) return u
  if (u.rows === inputs && Math.min(u.rows, u.columns) === 1) return u.transpose()
  if (isPlainZero(u)) return Matrix.zeros(0, inputs)
  return fail(
    'shape',
    `u is ${u.shapeText()}, but it needs one row per step and one column per input, of which there are ${inputs}`,
  )
}

/** The first rows as columns; those that are missing are zero. */
export function samplesOf(rows: Matrix, count: number): Matrix[] {
  enforceLimit('horizon', count - 1)
  return range(count).map((k) => (k < rows.rows ? rows.selectRows([k]).transpose() : Matrix.zeros(rows.columns, 1)))
}

/** Columns as the rows of a signal. */
export function signalOf(samples: readonly Matrix[], size: number): Matrix {
  return stack(Matrix.zeros(0, size), ...samples.map((sample) => sample.transpose()))
}

/** A column with one expression in t for each input. */
export function inputColumn(u: Matrix | undefined, inputs: number): Matrix {
  if (!u || isPlainZero(u)) return Matrix.zeros(inputs, 1)
  const complex = u.symbols().find(isComplexSymbol)
  if (complex) fail('argument', `u is a function of t, and may not contain ${complex}`)
  if (isVectorOf(u, inputs)) return Matrix.vector(u.entries)
  return fail(
    'shape',
    `u is ${u.shapeText()}, but it needs one expression in t per input, of which there are ${inputs}`,
  )
}

/** A nonzero number as a decimal; zero and expressions stay as they are. */
export function rounded(value: Scalar, digits: number): Scalar {
  return value.symbols().length > 0 || value.zeroTest() ? value : decimal(value, digits)
}

export function atTime(M: Matrix, time: Scalar): Matrix {
  return M.substitute(new Map([['t', time]]))
}

/** The sum of weights[j] v(k - j) over the lags that reach no further back than v(0). */
export function weightedPast(weights: readonly Scalar[], v: readonly Matrix[], k: number): Matrix {
  const count = Math.min(weights.length, k + 1)
  if (count === 0) return v[k].scale(ZERO)
  if (v[k].columns !== 1)
    return range(count)
      .map((j) => v[k - j].scale(weights[j]))
      .reduce((a, b) => a.add(b))
  return beside(...range(count).map((j) => v[k - j])).multiply(Matrix.vector(weights.slice(0, count)))
}

/** v(k+1) less its weighted past: the shift, or the fractional difference, of a sequence. It is one step shorter. */
export function difference(weights: readonly Scalar[], v: readonly Matrix[]): Matrix[] {
  return v.slice(1).map((next, k) => next.subtract(weightedPast(weights, v, k)))
}
