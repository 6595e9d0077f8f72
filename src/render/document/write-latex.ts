import { figureTikz } from '../figure/tikz'
import { escapeText } from '../latex/user-text'
import type { Block, Inline } from './blocks'

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[utf8]{inputenc}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{12em}
\hbadness=10000`

/** A line may break inside a very long word. */
function breakableText(text: string): string {
  return text
    .split(/(\S{24,})/)
    .map((part, k) =>
      k % 2 === 0
        ? escapeText(part)
        : part
            .match(/.{1,12}/gsu)!
            .map(escapeText)
            .join('\\allowbreak{}'),
    )
    .join('')
}

function inlineLatex(inline: Inline): string {
  if (typeof inline === 'string') return breakableText(inline)
  if (inline.kind === 'math') return `$${inline.text}$`
  const text = breakableText(inline.text)
  return inline.kind === 'code'
    ? `\\texttt{${text.replaceAll('--', '-{}-')}}`
    : `\\${inline.kind === 'strong' ? 'textbf' : 'emph'}{${text}}`
}

function blockLatex(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `\\${['section', 'subsection'][block.level - 1] ?? 'subsubsection'}*{${block.content.map(inlineLatex).join('')}}`
    case 'paragraph':
      // After \item a bracket would open an optional argument.
      return block.content.map(inlineLatex).join('').replace(/^\[/, '{[}')
    case 'display':
      return `\\[ ${block.latex} \\]`
    case 'steps':
      return ['\\begin{enumerate}', ...block.items.map((item) => `\\item ${latexBody(item)}`), '\\end{enumerate}'].join(
        '\n',
      )
    case 'figure':
      return `\\begin{center}\n${figureTikz(block.figure)}\n\\end{center}`
  }
}

/** It needs amsmath and amssymb, and tikz if there is a figure. */
export function latexBody(blocks: readonly Block[]): string {
  const parts: string[] = []
  for (let k = 0; k < blocks.length; k++) {
    const run: string[] = []
    for (let next = blocks[k]; next?.kind === 'display'; next = blocks[k + run.length]) run.push(next.latex)
    const block = blocks[k]
    const continues =
      run.length > 0 ||
      (blocks[k - 1]?.kind === 'display' &&
        block.kind === 'paragraph' &&
        typeof block.content[0] === 'string' &&
        /^[a-z]/.test(block.content[0]))
    // In one environment the lines stand closer than separate displays would, and the page may still break between them.
    const gathered = `{\\allowdisplaybreaks\\begin{gather*}\n${run.map((latex) => latex.replace(/^\[/, '{}[')).join(' \\\\\n')}\n\\end{gather*}}%`
    parts.push(continues ? '\n' : '\n\n', run.length > 1 ? gathered : blockLatex(block))
    k += Math.max(0, run.length - 1)
  }
  return parts.join('').trim()
}

export function latexDocument(blocks: readonly Block[]): string {
  const figures = blocks.some((block) => block.kind === 'figure') ? '\n\\usepackage{tikz}' : ''
  return `${PREAMBLE}${figures}\n\\begin{document}\n\n${latexBody(blocks) || 'The worksheet is empty.'}\n\n\\end{document}\n`
}
