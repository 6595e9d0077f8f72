/** A worksheet's entries as they appear on a terminal. */
import { indented, namedText, stepsText } from '../render/text'
import { differenceText, MOST_DIFFERENCES_SHOWN, outcomeText, shortened } from '../worksheet/messages'
import type { Entry, Failure } from '../worksheet/session'

const CONTEXT = 70

/** The message, then the line with the offending text marked. */
export function failureLines({ line, column, message, lineText, excerpt }: Failure, file: string): string {
  const start = Math.max(0, column - 1 - CONTEXT)
  const shown = lineText.slice(start, column - 1 + CONTEXT).replaceAll('\t', ' ')
  const marks = ' '.repeat(column - 1 - start) + '^'.repeat(Math.max(1, Math.min(excerpt.length, CONTEXT)))
  return `${file}:${line}:${column}: error: ${message}\n${indented(`${shown}\n${marks}`, '    ')}`
}

function assumptionsText({ assumptions = [] }: Entry): string {
  return assumptions.length > 0 ? `assuming ${assumptions.join(', ')}` : ''
}

export function claimLines(entry: Entry, file: string): string {
  const { differences = [], remark } = entry.judgement!
  const outcome = [outcomeText(entry), assumptionsText(entry)].filter(Boolean).join(', ')
  const head = `${entry.ok ? 'ok  ' : 'FAIL'}  ${file}:${entry.line}  ${entry.label ?? shortened(entry.text)}: ${outcome}`
  const details = differences.slice(0, MOST_DIFFERENCES_SHOWN).map(differenceText)
  if (differences.length > details.length) details.push(`and ${differences.length - details.length} more`)
  return [head, ...[...details, ...(remark ? [remark] : [])].map((detail) => indented(detail, '        '))].join('\n')
}

/** What `run` prints for an entry that is not a claim; nothing for a hidden one. */
export function valueLines(entry: Entry): string | undefined {
  const { kind, text, name = '', value, steps = [] } = entry
  if (kind === 'heading') return `\n${'#'.repeat(entry.level! + 1)} ${text}`
  if (value === undefined || kind === 'symbols' || kind === 'assume') return undefined
  if (entry.hidden)
    return assumptionsText(entry) ? `${name || 'the hidden value'} is computed ${assumptionsText(entry)}` : undefined
  const shown =
    kind === 'explain'
      ? [`${shortened(text, 100)}:`, stepsText(steps), indented(namedText('result', value))]
      : [namedText(name, value)]
  return [...shown, indented(assumptionsText(entry))].filter(Boolean).join('\n')
}
