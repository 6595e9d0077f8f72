/** A worksheet as a LaTeX document. */
import type { Pair } from '../catalog/operators/pairing'
import { nameLatex, valueLatex } from '../render/latex'
import { assumptionsLatex, derivationLatex, namedValueLatex } from '../render/latex-derivation'
import { escapeText, proseLatex } from '../render/latex-text'
import { digitsFor, MOST_DIFFERENCES_SHOWN, outcomeText, printedText, Tally } from './messages'
import type { Entry } from './session'
import { Rational } from '../algebra/rational'

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[utf8]{inputenc}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}`

/** A whole document, or with `fragment` its body alone, which needs amsmath and amssymb. */
export function latexReport(entries: readonly Entry[], fragment: boolean): string {
  const tally = new Tally()
  for (const entry of entries) tally.add(entry)
  const summary = entries.some((entry) => entry.ok !== undefined || entry.failure)
    ? [`\\textbf{Summary.} ${tally.toString()}.`]
    : []
  const continues = (k: number): boolean =>
    entries[k].kind === 'prose' && entries[k - 1]?.kind === 'prose' && entries[k - 1].line + 1 === entries[k].line
  const parts = entries
    .map((entry, k) => ({ latex: entryLatex(entry), gap: continues(k) ? '\n' : '\n\n' }))
    .filter(({ latex }) => latex)
  const body = [...summary, ...parts.map(({ latex, gap }) => gap + latex)].join('').trim()
  return fragment
    ? `${body}\n`
    : `${PREAMBLE}\n\\begin{document}\n\n${body || 'The worksheet is empty.'}\n\n\\end{document}\n`
}

function code(text: string): string {
  return `\\texttt{${escapeText(text.replace(/\s+/g, ' ')).replaceAll('--', '-{}-')}}`
}

function entryLatex(entry: Entry): string {
  const { kind, text, value, failure, assumptions = [] } = entry
  if (failure)
    return `\\textbf{Error in line ${failure.line}:} ${escapeText(failure.message)}, in ${code(failure.lineText)}.`
  const withAssumptions = (latex: string): string => [latex, assumptionsLatex(assumptions)].filter(Boolean).join('\n')
  switch (kind) {
    case 'heading':
      return `\\${['section', 'subsection'][entry.level! - 1] ?? 'subsubsection'}*{${proseLatex(text)}}`
    case 'prose':
      return proseLatex(text)
    case 'symbols':
      return ''
    case 'assume':
      return `Assume $${valueLatex(value)}$.`
    case 'assign':
      return entry.hidden ? '' : withAssumptions(namedValueLatex(nameLatex(entry.name!), value!))
    case 'value':
      return entry.hidden ? '' : withAssumptions(`${code(text)} is\n${namedValueLatex('', value!)}`)
    case 'explain':
      return `\\textbf{Derivation of} ${code(text)}.\n${derivationLatex(entry.steps!, value!, assumptions)}`
    default:
      return withAssumptions(claimLatex(entry))
  }
}

function claimLatex(entry: Entry): string {
  const { differences = [], remark } = entry.judgement!
  const title = [entry.kind === 'check' ? 'Check' : 'Erratum', entry.label && proseLatex(entry.label)]
    .filter(Boolean)
    .join(' ')
  const outcome = `\\${entry.ok ? 'emph' : 'textbf'}{${outcomeText(entry)}}${remark ? ` (${escapeText(remark)})` : ''}`
  const more =
    differences.length > MOST_DIFFERENCES_SHOWN ? [`And ${differences.length - MOST_DIFFERENCES_SHOWN} more.`] : []
  return [
    `\\textbf{${title}.} ${code(entry.text)}: ${outcome}.`,
    ...differences.slice(0, MOST_DIFFERENCES_SHOWN).map(differenceLatex),
    ...more,
  ].join('\n')
}

function differenceLatex(pair: Pair): string {
  const printed =
    pair.right instanceof Rational && printedText(pair.right).includes('.')
      ? printedText(pair.right)
      : valueLatex(pair.right)
  const digits = digitsFor(pair)
  const computed =
    valueLatex(pair.left) + (digits ? ` ${valueLatex(digits).replace('{\\approx}\\,', '\\approx ')}` : '')
  return `\\[ \\text{${pair.place && `${escapeText(pair.place)}: `}printed } ${printed}, \\quad \\text{computed } ${computed} \\]`
}
