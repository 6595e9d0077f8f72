/** A worksheet's entries as they appear on a terminal. */
import { type Detail, stepsAt } from '../render/detail'
import { indented, namedText, stepsText } from '../render/text'
import { differenceText, MOST_DIFFERENCES_SHOWN, outcomeText, shortened } from '../worksheet/messages'
import type { Entry, Failure } from '../worksheet/session'

const CONTEXT = 70

export interface TerminalStyle {
  readonly colour: boolean
  readonly detail?: Detail
}

const COLOURS = { red: 31, green: 32, yellow: 33, bold: 1 }

function painted(text: string, colour: keyof typeof COLOURS, style: TerminalStyle): string {
  return style.colour ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text
}

/** The message, then the line with the offending text marked. */
export function failureLines(
  { line, column, message, lineText, excerpt }: Failure,
  file: string,
  style: TerminalStyle,
): string {
  const start = Math.max(0, column - 1 - CONTEXT)
  const shown = lineText.slice(start, column - 1 + CONTEXT).replaceAll('\t', ' ')
  const marks = ' '.repeat(column - 1 - start) + '^'.repeat(Math.max(1, Math.min(excerpt.length, CONTEXT)))
  return `${file}:${line}:${column}: ${painted('error', 'red', style)}: ${message}\n${indented(`${shown}\n${marks}`, '    ')}`
}

function assumptionsText({ assumptions = [] }: Entry): string {
  return assumptions.length > 0 ? `assuming ${assumptions.join(', ')}` : ''
}

export function claimLines(entry: Entry, file: string, style: TerminalStyle): string {
  const { differences = [], remark } = entry.judgement!
  const outcome = [outcomeText(entry), assumptionsText(entry)].filter(Boolean).join(', ')
  const mark = entry.ok
    ? painted('ok  ', entry.kind === 'check' ? 'green' : 'yellow', style)
    : painted('FAIL', 'red', style)
  const head = `${mark}  ${file}:${entry.line}  ${entry.label ?? shortened(entry.text)}: ${outcome}`
  const details = differences.slice(0, MOST_DIFFERENCES_SHOWN).map(differenceText)
  if (differences.length > details.length) details.push(`and ${differences.length - details.length} more`)
  return [head, ...[...details, ...(remark ? [remark] : [])].map((detail) => indented(detail, '        '))].join('\n')
}

/** What `run` prints for an entry that is not a claim; nothing for a hidden one. */
export function valueLines(entry: Entry, style: TerminalStyle): string | undefined {
  const { kind, text, name = '', value, steps = [] } = entry
  if (kind === 'heading') return `\n${painted(`${'#'.repeat(entry.level! + 1)} ${text}`, 'bold', style)}`
  if (kind === 'plot') return `the figure of ${shortened(text)} is drawn by pencilwork report`
  if (value === undefined || kind === 'symbols' || kind === 'assume') return undefined
  if (entry.hidden)
    return assumptionsText(entry) ? `${name || 'the hidden value'} is computed ${assumptionsText(entry)}` : undefined
  const shown =
    kind === 'explain'
      ? [
          `${shortened(text, 100)}:`,
          stepsText(stepsAt(steps, style.detail ?? 'full')),
          indented(namedText('result', value)),
        ]
      : [namedText(name, value)]
  return [...shown, indented(assumptionsText(entry))].filter(Boolean).join('\n')
}
