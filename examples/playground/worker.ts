/** Runs worksheets and typesets their entries, away from the page. */
import katex from 'katex'
import { signatureOf } from '../../src/catalog/declaration'
import { CATALOG } from '../../src/catalog/index'
import { WIDTHS } from '../../src/render/document/derivation'
import { htmlBody } from '../../src/render/document/write-html'
import { latexBody, latexDocument } from '../../src/render/document/write-latex'
import { differenceText, MOST_DIFFERENCES_SHOWN, outcomeText, Tally } from '../../src/worksheet/messages'
import { entryBlocks, reportBlocks } from '../../src/worksheet/report'
import { type Entry, runStatements } from '../../src/worksheet/session'
import type { Problem, ShownEntry, WorkerMessage } from './messages'

function tell(message: WorkerMessage): void {
  postMessage(message)
}

function typeset(latex: string, displayMode: boolean): string {
  return katex.renderToString(latex, { displayMode, throwOnError: false, strict: false })
}

function problemOf(entry: Entry): Problem | undefined {
  const { failure, judgement, ok, line } = entry
  if (failure) {
    const { column, excerpt, message } = failure
    return { line: failure.line, column, length: excerpt.length, severity: 'error', message }
  }
  if (ok !== false) return undefined
  const differences = (judgement!.differences ?? []).slice(0, MOST_DIFFERENCES_SHOWN).map(differenceText)
  const message = [outcomeText(entry), ...differences, judgement!.remark].filter(Boolean).join('\n')
  return { line, severity: 'warning', message }
}

function shown(entry: Entry): ShownEntry {
  const blocks = entryBlocks(entry, { width: WIDTHS.fragment, detail: 'full' })
  const { line, kind } = entry
  return {
    line,
    kind: entry.hidden || entry.failure ? 'text' : kind,
    html: htmlBody(blocks, typeset),
    latex: latexBody(blocks),
    problem: problemOf(entry),
  }
}

function run(text: string): void {
  const entries: Entry[] = []
  const tally = new Tally()
  let paragraph: Entry | undefined
  for (const entry of runStatements(text)) {
    const prose = entry.kind === 'prose' && entry.text ? entry : undefined
    const begun = prose && entries.at(-1)?.line === entry.line - 1 ? paragraph : undefined
    paragraph = begun ? { ...begun, text: `${begun.text} ${entry.text}` } : prose
    entries.push(entry)
    tally.add(entry)
    tell({ type: 'entry', entry: shown(paragraph ?? entry), replacesLast: begun !== undefined })
  }
  const latex = latexDocument(reportBlocks(entries, { width: WIDTHS.document, detail: 'full' }))
  tell({ type: 'done', summary: tally.toString(), holds: tally.exitCode() === 0, latex })
}

addEventListener('message', ({ data }: MessageEvent<string>) => run(data))

tell({
  type: 'catalog',
  functions: [...CATALOG].map(([name, declaration]) => ({
    name,
    signature: signatureOf(declaration),
    summary: declaration.summary,
    named: [...Object.keys(declaration.options ?? {}), 'assume'],
  })),
})
