/** Values and derivations for a terminal. */
import type { Step } from '../core/steps'
import { fieldsOf, isList, type Value } from '../formats/value'
import { operationText } from '../linalg/elementary'
import { Matrix } from '../linalg/matrix'
import { Tableau } from '../linalg/tableau'
import { shownFields } from './fields'

export function indented(text: string, prefix = '  '): string {
  return text.replace(/^(?=.)/gm, prefix)
}

/** One line, in worksheet syntax where the value has one. */
export function inlineText(value: Value): string {
  if (isList(value)) return `{${value.map(inlineText).join(', ')}}`
  if (typeof value === 'string') return `"${value}"`
  if (typeof value !== 'object' || value === null) return String(value).replace('Infinity', 'inf')
  const fields = Object.getPrototypeOf(value) === Object.prototype ? fieldsOf(value) : undefined
  return fields
    ? `(${shownFields(fields)
        .map(([name, field]) => `${name} = ${inlineText(field)}`)
        .join(', ')})`
    : (value as Matrix).toString()
}

function matrixText(M: Matrix, blockWidths: readonly number[] = []): string {
  if (M.rows * M.columns === 0) return M.toString()
  const cells = M.toArray().map((row) => row.map(String))
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => row[j].length)))
  const bars = blockWidths.slice(0, -1).map((_, k) => blockWidths.slice(0, k + 1).reduce((a, b) => a + b))
  const gap = (j: number): string => (j === 0 ? '' : bars.includes(j) ? ' | ' : '  ')
  return cells.map((row) => `[ ${row.map((cell, j) => gap(j) + cell.padStart(widths[j])).join('')} ]`).join('\n')
}

const LINE_WIDTH = 80

export function valueText(value: Value | Tableau): string {
  if (value instanceof Matrix) return matrixText(value)
  if (typeof value === 'string' && value.includes('\n')) return value
  if (value instanceof Tableau) {
    const operations = value.operations.map((operation) => operationText(operation)).join(', ')
    return [operations, matrixText(value.matrix, value.widths)].filter(Boolean).join('\n')
  }
  const fields = fieldsOf(value)
  if (fields)
    return shownFields(fields)
      .filter(([name]) => name !== 'assumptions')
      .map(([name, field]) => namedText(name, field))
      .join('\n')
  const line = inlineText(value)
  if (!isList(value) || (line.length <= LINE_WIDTH && !value.some((item) => item instanceof Matrix && item.rows > 1)))
    return line
  return value.map((item, k) => namedText(`[${k + 1}]`, item)).join('\n')
}

export function namedText(name: string, value: Value | Tableau): string {
  const text = valueText(value)
  if (!name) return text
  const isBlock = text.includes('\n') || (!(value instanceof Tableau) && fieldsOf(value) !== undefined)
  return isBlock ? `${name} =\n${indented(text)}` : `${name} = ${text}`
}

const PLAIN_COMMANDS: Readonly<Record<string, string | undefined>> = {
  mid: '|',
  times: '*',
  cdot: '*',
  to: '->',
  pm: '+-',
  approx: '≈',
  cdots: '...',
  infty: 'inf',
  text: '',
  quad: ' ',
  ge: '>=',
  le: '<=',
  ne: '!=',
  ldots: '...',
  dots: '...',
  mathrm: '',
  operatorname: '',
  left: '',
  right: '',
}

/** The LaTeX of a step, as it would be typed without LaTeX. */
function plainMathematics(latex: string): string {
  return latex
    .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, (_, ...parts: string[]) =>
      parts
        .slice(0, 2)
        .map((part) => (/[-+ ]/.test(part) ? `(${part})` : part))
        .join('/'),
    )
    .replace(/\\(hat|bar|tilde)\{(\w)\}/g, '$2$1')
    .replace(/\\sqrt\{([^{}]*)\}/g, 'sqrt($1)')
    .replace(/\\\|/g, '||')
    .replace(/\\dot\{(\w)\}/g, "$1'")
    .replace(/\\[,;! ]/g, ' ')
    .replace(/\\([A-Za-z]+)/g, (_, name: string) => PLAIN_COMMANDS[name] ?? name)
    .replace(/([_^])\{([^{}]*[-+ ][^{}]*)\}/g, '$1($2)')
    .replace(/(?<!\\)[{}]|\$|\\/g, '')
    .replace(/ +/g, ' ')
}

export function stepsText(steps: readonly Step[]): string {
  const written = steps.map(({ text, values }, k) => {
    const shown = values.map(({ name, value }) => indented(namedText(plainMathematics(name), value as Value), '     '))
    return [`${String(k + 1).padStart(3)}. ${plainMathematics(text)}`, ...shown].join('\n')
  })
  return written.join('\n')
}
