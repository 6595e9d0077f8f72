/** A worksheet's results in the JSON form. */
import { fail } from '../core/errors'
import { type Json, toJSON } from '../formats/json'
import type { Outcome } from './claims'
import { failureText } from './messages'
import { type Entry, runStatements } from './session'

export interface WorksheetResult {
  readonly file: string
  readonly line: number
  readonly kind: 'assign' | 'value' | 'check' | 'erratum' | 'explain' | 'plot'
  readonly name?: string
  readonly label?: string
  /** For a claim that compares two sides, the computed one. */
  readonly value?: Json
  /** The judgement of the claim as printed: a confirmed erratum is "wrong". */
  readonly verdict?: Outcome
  /** Whether a claim came out as the worksheet says. */
  readonly ok?: boolean
  readonly assumptions?: Json[]
  readonly error?: string
}

export interface WorksheetResults {
  readonly format: 1
  readonly results: WorksheetResult[]
}

/** Headings, prose and declarations have no result, unless they fail. */
export function resultsOf(entries: Iterable<Entry>, file: string): WorksheetResult[] {
  return [...entries].flatMap((entry): WorksheetResult[] => {
    const { line, kind, name, label, value, judgement, ok, assumptions, failure } = entry
    const isSilent = kind === 'heading' || kind === 'prose' || kind === 'symbols' || kind === 'assume'
    if (isSilent && !failure) return []
    const fields = {
      name,
      label,
      value: value === undefined ? undefined : toJSON(value),
      verdict: judgement?.outcome,
      ok,
      assumptions: assumptions?.length ? assumptions.map(toJSON) : undefined,
      error: failure && failureText(failure, file),
    }
    const present = Object.entries(fields).filter(([, field]) => field !== undefined)
    return [{ file, line, kind: isSilent ? 'value' : kind, ...Object.fromEntries(present) }]
  })
}

/** Runs a worksheet and returns what `pencilwork run --json` prints. A failing statement is a result with an `error`. */
export function runWorksheet(text: string, { file = '<text>' }: { readonly file?: string } = {}): WorksheetResults {
  if (typeof text !== 'string') fail('argument', 'runWorksheet takes the text of a worksheet')
  return { format: 1, results: resultsOf(runStatements(text), file) }
}
