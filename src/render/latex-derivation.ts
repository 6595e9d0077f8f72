/** Derivations and named values as LaTeX paragraphs and displays. */
import type { Condition } from '../algebra/conditions'
import type { Step } from '../core/steps'
import { fieldsOf, isList, type Value } from '../formats/value'
import { Matrix } from '../linalg/matrix'
import { shownFields } from './fields'
import { nameLatex, valueLatex } from './latex'
import { escapeText } from './latex-text'

/** About this many characters of mathematics fit on a line. */
const LINE_WIDTH = 64

interface Formula {
  readonly latex: string
  readonly width: number
}

function widthOf(value: unknown): number {
  if (isList(value)) return value.reduce<number>((total, item) => total + widthOf(item) + 2, 2)
  if (!(value instanceof Matrix)) return valueLatex(value).replace(/\\[a-z]+|[{}^_ ]/g, '').length + 2
  const columns = value.transpose().toArray()
  return columns.reduce((total, column) => total + Math.max(0, ...column.map(widthOf)), 3)
}

function formulaOf(name: string, value: unknown): Formula {
  const written = valueLatex(value)
  const latex = !name
    ? written
    : written.startsWith('{\\approx}')
      ? `${name} ${written.replace('{\\approx}\\,', '\\approx ')}`
      : `${name} = ${written}`
  return { latex, width: name.replace(/\\[a-z]+|[{}^_ ]/g, '').length + 3 + widthOf(value) }
}

/** Formulas side by side, on as many lines as they need. */
function display(formulas: readonly Formula[]): string {
  const lines: string[] = []
  let used = Infinity
  for (const { latex, width } of formulas) {
    if (used + width > LINE_WIDTH) used = 0
    lines.push(used === 0 ? latex : `${lines.pop()}, \\qquad ${latex}`)
    used += width + 4
  }
  return lines.map((line) => `\\[ ${line} \\]`).join('\n')
}

/** A value under its name. The fields of a record stand one by one, and its words as text. */
export function namedValueLatex(name: string, value: Value): string {
  const formulas: Formula[] = []
  const remarks: string[] = []
  const visit = (label: string, part: Value, path: string): void => {
    const fields = fieldsOf(part)
    if (fields) {
      for (const [field, inner] of shownFields(fields).filter(([field]) => field !== 'assumptions')) {
        if (typeof inner === 'string') remarks.push(`${escapeText(field)}: ${escapeText(inner)}`)
        else visit(path + nameLatex(field), inner, `${path}${nameLatex(field)}.`)
      }
    } else if (
      isList(part) &&
      label &&
      widthOf(part) > LINE_WIDTH / 2 &&
      part.every((item) => item instanceof Matrix || fieldsOf(item))
    ) {
      part.forEach((item, k) => visit(`{${label}}_{${k + 1}}`, item, `{${label}}_{${k + 1}}.`))
    } else formulas.push(formulaOf(label, part))
  }
  visit(name, value, name && `${name}.`)
  return [display(formulas), remarks.length > 0 ? `(${remarks.join('; ')}.)` : ''].filter(Boolean).join('\n')
}

export function assumptionsLatex(assumptions: readonly Condition[]): string {
  return assumptions.length === 0
    ? ''
    : `This assumes ${assumptions.map((condition) => `$${valueLatex(condition)}$`).join(', ')}.`
}

export function derivationLatex(steps: readonly Step[], value: Value, assumptions: readonly Condition[]): string {
  const items = steps.map((step) =>
    `\\item ${step.text}\n${display(step.values.map(({ name, value }) => formulaOf(name, value)))}`.trim(),
  )
  const list = items.length > 0 ? ['\\begin{enumerate}', ...items, '\\end{enumerate}'] : []
  return [...list, 'The result is', namedValueLatex('', value), assumptionsLatex(assumptions)]
    .filter(Boolean)
    .join('\n')
}
