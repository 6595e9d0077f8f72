/** A worksheet's results in the JSON form. */
import type { FileReader } from '../catalog/load'
import { fail } from '../core/errors'
import { checkpointNow, type Progress, type TimeBudget, withTimeBudget } from '../core/time-budget'
import { type Json, toJSON } from '../formats/json'
import type { Outcome } from './claims'
import { failureText } from './messages'
import { type Entry, runStatements } from './session'

export interface WorksheetResult {
  /** The name of the worksheet. */
  readonly file: string
  /** The line of the statement, counted from 1. */
  readonly line: number
  /** The kind of statement. */
  readonly kind: 'assign' | 'value' | 'check' | 'erratum' | 'explain' | 'plot'
  /** The name that was assigned. */
  readonly name?: string
  /** The label of a claim. */
  readonly label?: string
  /** For a claim that compares two sides, the computed one. */
  readonly value?: Json
  /** The judgement of the claim as printed: a confirmed erratum is "wrong". */
  readonly verdict?: Outcome
  /** Whether a claim came out as the worksheet says. */
  readonly ok?: boolean
  /** What the value assumes of its symbols. */
  readonly assumptions?: Json[]
  /** The message, if the statement failed. */
  readonly error?: string
}

export interface WorksheetResults {
  /** The version of the JSON format. */
  readonly format: 1
  /** In the order of the statements. */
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

export interface WorksheetProgress extends Progress {
  /** The line of the last statement that is finished; 0 during the first. */
  readonly line: number
}

export interface WorksheetOptions extends TimeBudget<WorksheetProgress> {
  /** The name to use in results and messages. */
  readonly file?: string
  /** Serves `load`. Without it a worksheet has no access to files. */
  readonly readFile?: FileReader
}

/** Runs a worksheet and returns what `pencilwork run --json` prints. A failing statement is a result with an `error`. */
export function runWorksheet(text: string, options: WorksheetOptions = {}): WorksheetResults {
  if (typeof text !== 'string') fail('argument', 'runWorksheet takes the text of a worksheet')
  const { file = '<text>', timeout, onProgress, readFile } = options
  const entries: Entry[] = []
  const report = onProgress && ((progress: Progress) => onProgress({ ...progress, line: entries.at(-1)?.line ?? 0 }))
  withTimeBudget({ timeout, onProgress: report }, () => {
    for (const entry of runStatements(text, { readFile })) {
      entries.push(entry)
      checkpointNow()
    }
  })
  return { format: 1, results: resultsOf(entries, file) }
}
