/** Values as single LaTeX formulas, which the worksheet grammar reads back. Only amsmath is needed. */
import { Condition } from '../../algebra/conditions'
import { ONE } from '../../algebra/rational'
import { Scalar } from '../../algebra/scalar'
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { describe, fieldsOf, isList, type Value } from '../../formats/value'
import { operationText } from '../../linalg/elementary'
import { Matrix } from '../../linalg/matrix'
import { Tableau } from '../../linalg/tableau'
import { Region } from '../../spectrum/region'
import { Model } from '../../systems/model'
import { conditionLatex, expressionLatex, nameLatex } from './expression'
import { modelEquation, modelParts } from './model-equation'
import { isRounded, type NumberStyle, overCommonDenominator, scalarForm } from './scalar-form'
import { escapeText } from './user-text'

/** amsmath's matrices take this many columns; wider ones need an array. */
const MOST_BMATRIX_COLUMNS = 10

/** A bracketed array of cells, with a rule after each block of columns. */
export function arrayLatex(
  cells: readonly (readonly string[])[],
  blocks: readonly number[] = [cells[0].length],
): string {
  const rows = cells.map((row) => row.join(' & '))
  const body = rows.join(rows.some((row) => /\\frac|\\boxed/.test(row)) ? ' \\\\[3pt] ' : ' \\\\ ')
  if (blocks.length === 1 && blocks[0] <= MOST_BMATRIX_COLUMNS) return `\\begin{bmatrix} ${body} \\end{bmatrix}`
  return `\\left[\\begin{array}{${blocks.map((width) => 'c'.repeat(width)).join('|')}} ${body} \\end{array}\\right]`
}

export function scalarLatex(value: Scalar, style: NumberStyle = {}): string {
  return expressionLatex(scalarForm(value, style))
}

function matrixLatex(M: Matrix, style: NumberStyle, blocks?: readonly number[]): string {
  if (M.rows * M.columns === 0) return `0_{${M.rows} \\times ${M.columns}}`
  const { denominator, numerators } = blocks ? { denominator: ONE, numerators: M } : overCommonDenominator(M, style)
  const array = arrayLatex(
    numerators.toArray().map((row) => row.map((entry) => scalarLatex(entry, style))),
    blocks,
  )
  return numerators === M ? array : `\\frac{1}{${scalarLatex(denominator)}} ${array}`
}

export function operationsLatex({ operations }: Pick<Tableau, 'operations'>): string[] {
  return operations.map((operation) => operationText(operation, ' \\times ', expressionLatex))
}

const OPERATIONS_PER_LINE = 2

export function arrowLatex(operations: readonly string[]): string {
  const lines = range(Math.ceil(operations.length / OPERATIONS_PER_LINE)).map((k) =>
    operations.slice(k * OPERATIONS_PER_LINE, (k + 1) * OPERATIONS_PER_LINE).join(',\\ '),
  )
  return lines.length === 0
    ? ''
    : `\\xrightarrow{${lines.length > 1 ? `\\substack{${lines.join(' \\\\ ')}}` : lines[0]}} `
}

export function holdsRounded(value: unknown, style: NumberStyle): boolean {
  if (value instanceof Tableau) return holdsRounded(value.matrix, style)
  const parts = value instanceof Matrix ? value.entries : isList(value) ? value : undefined
  return parts ? parts.some((part) => holdsRounded(part, style)) : value instanceof Scalar && isRounded(value, style)
}

/** The value without the mark that says whether it is rounded. */
export function bareLatex(value: unknown, style: NumberStyle = {}): string {
  if (value instanceof Scalar) return scalarLatex(value, style)
  if (value instanceof Matrix) return matrixLatex(value, style)
  if (value instanceof Tableau)
    return arrowLatex(operationsLatex(value)) + matrixLatex(value.matrix, style, value.widths)
  if (value instanceof Region) return expressionLatex(value.toExpression())
  if (value instanceof Condition) return conditionLatex(value.toFormula())
  if (isList(value)) {
    const items = value.map((item) => bareLatex(item, style)).join(',\\ ')
    return /\\frac|\\begin/.test(items) ? `\\left\\{${items}\\right\\}` : `\\{${items}\\}`
  }
  if (typeof value === 'number') return String(value).replace('Infinity', '\\infty')
  if (typeof value === 'string') return `\\text{“${escapeText(value)}”}`
  if (value === null || typeof value === 'boolean') return `\\text{${value}}`
  const fields =
    value instanceof Model
      ? modelParts(value)
      : Object.entries(fieldsOf(value as Value) ?? fail('argument', `${describe(value)} has no LaTeX form`))
  const lines = fields.map(
    ([name, field]) =>
      `${nameLatex(name)} &${holdsRounded(field, style) ? '\\approx' : '='} ${bareLatex(field, style)}`,
  )
  const table = `\\begin{aligned} ${lines.join(' \\\\ ')} \\end{aligned}`
  return value instanceof Model
    ? `\\begin{gathered} ${modelEquation(value).join(', \\quad ')} \\\\ ${table} \\end{gathered}`
    : table
}

export function valueLatex(value: unknown, style: NumberStyle = {}): string {
  return `${holdsRounded(value, style) ? '\\approx ' : ''}${bareLatex(value, style)}`
}
