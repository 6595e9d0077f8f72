/** Values as LaTeX mathematics. Only amsmath is needed. */
import { Approximate } from '../algebra/approximate'
import { Condition, type ConditionFormula } from '../algebra/conditions'
import { BINDING, type Expression, joinTerms } from '../algebra/expression'
import { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { describe, fieldsOf, isList, type Value } from '../formats/value'
import { operationText } from '../linalg/elementary'
import { Matrix } from '../linalg/matrix'
import { Tableau } from '../linalg/tableau'
import { Region } from '../spectrum/region'
import { isGreek } from '../syntax/greek'
import { shownFields } from './fields'
import { escapeText } from './latex-text'

/** `alpha` is a Greek letter, `A_12` and `F2` have a subscript, and a longer name is upright. */
export function nameLatex(name: string): string {
  const [, stem, digits, subscript] = /^([A-Za-z]*)(?:(\d+)|_([A-Za-z0-9]+))?$/.exec(name) ?? []
  if (!stem) return `\\mathrm{${name.replaceAll('_', '\\_')}}`
  const written = isGreek(stem) ? `\\${stem}` : stem.length === 1 ? stem : `\\mathrm{${stem}}`
  const index = digits ?? (subscript && isGreek(subscript) ? `\\${subscript}` : subscript)
  return index ? `${written}_{${index}}` : written
}

const COMMANDS: Readonly<Record<string, string | undefined>> = {
  sin: '\\sin',
  cos: '\\cos',
  log: '\\ln',
  atan: '\\arctan',
  gamma: '\\Gamma',
}

export function expressionLatex(expression: Expression, binding = 0): string {
  const isExponential = expression.kind === 'call' && expression.name === 'exp'
  if ((isExponential ? BINDING.power : BINDING[expression.kind]) < binding)
    return `\\left(${expressionLatex(expression)}\\right)`
  switch (expression.kind) {
    case 'number':
      return expression.digits.replace(/e\+?(-?\d+)$/, ' \\cdot 10^{$1}')
    case 'name':
      return nameLatex(expression.name)
    case 'negation':
      return joinTerms([expression], expressionLatex)
    case 'sum':
      return joinTerms(expression.terms, expressionLatex)
    case 'product': {
      const factors = expression.factors.map((factor) => expressionLatex(factor, BINDING.product))
      return factors.reduce((written, factor) => `${written}${/^(\d|\\frac)/.test(factor) ? ' \\cdot ' : ' '}${factor}`)
    }
    case 'quotient':
      return `\\frac{${expressionLatex(expression.numerator)}}{${expressionLatex(expression.denominator)}}`
    case 'power':
      return `${expressionLatex(expression.base, BINDING.name)}^{${expressionLatex(expression.exponent)}}`
    case 'call':
      return callLatex(expression.name, expression.args.map((argument) => expressionLatex(argument)).join(', '))
  }
}

function callLatex(name: string, inner: string): string {
  if (name === 'sqrt') return `\\sqrt{${inner}}`
  if (name === 'exp') return inner === '1' ? 'e' : `e^{${inner}}`
  if (name === 'abs') return `\\left|${inner}\\right|`
  return `${COMMANDS[name] ?? `\\operatorname{${name}}`}\\left(${inner}\\right)`
}

const RELATIONS = { '<': '<', '<=': '\\le', '==': '=', '!=': '\\ne', '>=': '\\ge', '>': '>' } as const

function conditionLatex(formula: ConditionFormula): string {
  if (formula.kind === 'truth') return `\\text{${formula.value ?? 'undecided'}}`
  if (formula.kind === 'chain') {
    const [first, ...rest] = formula.operands.map((operand) => expressionLatex(operand))
    return first + rest.map((operand, k) => ` ${RELATIONS[formula.relations[k]]} ${operand}`).join('')
  }
  const parts = formula.parts.map((part) =>
    'parts' in part ? `\\left(${conditionLatex(part)}\\right)` : conditionLatex(part),
  )
  return parts.join(` \\text{ ${formula.kind} } `)
}

/** amsmath's matrices take this many columns; wider ones need an array. */
const MOST_BMATRIX_COLUMNS = 10

function matrixLatex(M: Matrix, widths: readonly number[] = [M.columns]): string {
  if (M.rows * M.columns === 0) return `[\\,]_{${M.rows} \\times ${M.columns}}`
  const rows = M.toArray().map((row) => row.map((entry) => valueLatex(entry)).join(' & '))
  const body = rows.join(rows.some((row) => row.includes('\\frac')) ? ' \\\\[3pt] ' : ' \\\\ ')
  if (widths.length === 1 && M.columns <= MOST_BMATRIX_COLUMNS) return `\\begin{bmatrix} ${body} \\end{bmatrix}`
  return `\\left[\\begin{array}{${widths.map((width) => 'c'.repeat(width)).join('|')}} ${body} \\end{array}\\right]`
}

const OPERATIONS_PER_LINE = 3

function tableauLatex({ matrix, widths, operations }: Tableau): string {
  if (operations.length === 0) return matrixLatex(matrix, widths)
  const written = operations.map((operation) => operationText(operation, ' \\times ', expressionLatex))
  const lines = range(Math.ceil(written.length / OPERATIONS_PER_LINE)).map((k) =>
    written.slice(k * OPERATIONS_PER_LINE, (k + 1) * OPERATIONS_PER_LINE).join(',\\ '),
  )
  return `\\xrightarrow{\\substack{${lines.join(' \\\\ ')}}} ${matrixLatex(matrix, widths)}`
}

export function valueLatex(value: unknown): string {
  if (value instanceof Approximate) return `{\\approx}\\,${expressionLatex(value.toExpression())}`
  if (value instanceof Scalar || value instanceof Region) return expressionLatex(value.toExpression())
  if (value instanceof Matrix) return matrixLatex(value)
  if (value instanceof Tableau) return tableauLatex(value)
  if (value instanceof Condition) return conditionLatex(value.toFormula())
  if (isList(value)) return `\\left\\{${value.map(valueLatex).join(',\\ ')}\\right\\}`
  if (typeof value === 'number') return String(value).replace('Infinity', '\\infty')
  if (typeof value === 'string') return `\\text{${escapeText(value)}}`
  if (value === null || typeof value === 'boolean') return `\\text{${value}}`
  const fields = fieldsOf(value as Value) ?? fail('argument', `${describe(value)} has no LaTeX form`)
  const lines = shownFields(fields).map(([name, field]) => `${nameLatex(name)} &= ${valueLatex(field)}`)
  return `\\begin{aligned} ${lines.join(' \\\\ ')} \\end{aligned}`
}
