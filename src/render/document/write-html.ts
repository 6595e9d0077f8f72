import { escapeMarkup } from '../markup'
import { figureSvg } from '../figure/svg'
import type { Block, Inline } from './blocks'

/** Turns a formula into HTML. The caller brings it, so that the library need not load KaTeX. */
export type Typesetter = (latex: string, isDisplay: boolean) => string

export const REPORT_STYLES = `.report { font: 17px/1.5 KaTeX_Main, Georgia, serif; color: #111; overflow-wrap: break-word }
.report .katex { font-size: 1em }
.report .katex-display { overflow-x: auto; overflow-y: hidden; padding: 2px 0; margin: 0.6em 0 }
.report p { margin: 0.6em 0 }
.report .holds > strong { color: #17642c }
.report .erratum > strong { color: #8a5300 }
.report .fails > strong { color: #b3261e }
.report figure { margin: 1em 0; text-align: center }
.report figure svg { max-width: 100%; height: auto }`

const TAGS = { code: 'code', strong: 'strong', emphasis: 'em' }

export function htmlBody(blocks: readonly Block[], typeset: Typesetter): string {
  const inlineHtml = (inline: Inline): string => {
    if (typeof inline === 'string') return escapeMarkup(inline)
    return inline.kind === 'math'
      ? typeset(inline.text, false)
      : `<${TAGS[inline.kind]}>${escapeMarkup(inline.text)}</${TAGS[inline.kind]}>`
  }
  const blockHtml = (block: Block): string => {
    switch (block.kind) {
      case 'heading':
        return `<h${Math.min(6, block.level)}>${block.content.map(inlineHtml).join('')}</h${Math.min(6, block.level)}>`
      case 'paragraph':
        return `<p${block.tone ? ` class="${block.tone}"` : ''}>${block.content.map(inlineHtml).join('')}</p>`
      case 'display':
        return typeset(block.latex, true)
      case 'steps':
        return `<ol>${block.items.map((item) => `<li>${htmlBody(item, typeset)}</li>`).join('\n')}</ol>`
      case 'figure':
        return `<figure>${figureSvg(block.figure)}</figure>`
    }
  }
  return blocks.map(blockHtml).join('\n')
}

/** One file that needs no network; `mathStyles` is the typesetter's style sheet with its fonts inside. */
export function htmlDocument(blocks: readonly Block[], title: string, typeset: Typesetter, mathStyles: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">
<title>${escapeMarkup(title)}</title>
<style>${mathStyles}
body { max-width: 47em; margin: 2em auto; padding: 0 1em }
${REPORT_STYLES}</style>
<body class="report">
${htmlBody(blocks, typeset)}
</body>
</html>
`
}
