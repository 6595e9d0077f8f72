import { figureSvg } from '../figure/svg'
import { indented } from '../text'
import type { Block, Inline } from './blocks'

function escapeMarkdown(text: string): string {
  const entities: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' }
  return text.replace(/\s+/g, ' ').replace(/[<>&\\`*_{}[\]#|~$!]/g, (mark) => entities[mark] ?? `\\${mark}`)
}

/** Without angle brackets, no viewer can take a formula for HTML. */
function safeMathematics(latex: string): string {
  return latex.replaceAll('<', '\\lt ').replaceAll('>', '\\gt ').trim()
}

function inlineMarkdown(inline: Inline): string {
  if (typeof inline === 'string') return escapeMarkdown(inline)
  const { kind, text } = inline
  if (kind === 'math') return `$${safeMathematics(text)}$`
  if (kind === 'code') return `<code>${escapeMarkdown(text)}</code>`
  const mark = kind === 'strong' ? '**' : '*'
  return mark + escapeMarkdown(text) + mark
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `${'#'.repeat(Math.min(6, block.level))} ${block.content.map(inlineMarkdown).join('')}`
    case 'paragraph':
      return block.content
        .map(inlineMarkdown)
        .join('')
        .trim()
        .replace(/^[-+=]/, '\\$&')
        .replace(/^(\d+)([.)])/, '$1\\$2')
    case 'display':
      return `$$\n${safeMathematics(block.latex)}\n$$`
    case 'steps':
      return block.items
        .map((item, k) => `${k + 1}. ${indented(markdownDocument(item), ' '.repeat(`${k + 1}. `.length)).trim()}`)
        .join('\n\n')
    case 'figure':
      return `![figure](data:image/svg+xml,${encodeURIComponent(figureSvg(block.figure)).replace(/[()]/g, (mark) => (mark === '(' ? '%28' : '%29'))})`
  }
}

export function markdownDocument(blocks: readonly Block[]): string {
  return `${blocks.map(blockMarkdown).join('\n\n')}\n`
}
