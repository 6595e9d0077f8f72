/** The three formats of a report. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, extname, join } from 'node:path'
import type katex from 'katex'
import { fail } from '../core/errors'
import { WIDTHS } from '../render/document/derivation'
import { htmlDocument } from '../render/document/write-html'
import { latexBody, latexDocument } from '../render/document/write-latex'
import { markdownDocument } from '../render/document/write-markdown'
import type { Detail } from '../render/detail'
import { reportBlocks } from '../worksheet/report'
import type { Entry } from '../worksheet/session'

export const FORMATS = ['tex', 'html', 'md'] as const

type Format = (typeof FORMATS)[number]

export interface ReportFlags {
  readonly output?: string
  readonly format?: Format
  readonly fragment?: boolean
  readonly detail?: Detail
  readonly decimals?: number
}

export function formatOf({ output = '-', format, fragment }: ReportFlags): Format {
  const ending = output === '-' ? 'tex' : extname(output).slice(1).toLowerCase()
  const chosen =
    format ??
    FORMATS.find((known) => known === ending) ??
    fail('argument', `cannot write ${output}: a report is a .tex, .html or .md file`)
  return fragment && chosen !== 'tex' ? fail('argument', '--fragment is for LaTeX only') : chosen
}

/** KaTeX is loaded only here, so that the other commands start without it. */
function offlineHtml(blocks: Parameters<typeof htmlDocument>[0], title: string): string {
  const load = createRequire(import.meta.url)
  const typesetter = load('katex') as typeof katex
  const sheet = load.resolve('katex/dist/katex.min.css')
  const embedded = (_: string, font: string): string =>
    `src:url(data:font/woff2;base64,${readFileSync(join(dirname(sheet), font), 'base64')})`
  const styles = readFileSync(sheet, 'utf8').replace(/src:url\(([^)]+\.woff2)\)[^;}]*/g, embedded)
  return htmlDocument(
    blocks,
    title,
    (latex, displayMode) => typesetter.renderToString(latex, { displayMode, throwOnError: false, strict: false }),
    styles,
  )
}

export function reportText(entries: readonly Entry[], file: string, flags: ReportFlags): string {
  const { fragment, detail = 'full', decimals } = flags
  const blocks = reportBlocks(entries, { width: fragment ? WIDTHS.fragment : WIDTHS.document, detail, decimals })
  const format = formatOf(flags)
  if (format === 'html')
    return offlineHtml(blocks, entries.find(({ kind }) => kind === 'heading')?.text ?? basename(file))
  return format === 'md' ? markdownDocument(blocks) : fragment ? `${latexBody(blocks)}\n` : latexDocument(blocks)
}
