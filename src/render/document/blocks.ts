/** A document before it has a format. Text is never markup, and mathematics is LaTeX that both amsmath and KaTeX take. */
import type { Figure } from '../figure/figure'

export type Inline = string | { readonly kind: 'math' | 'code' | 'strong' | 'emphasis'; readonly text: string }

export type Block =
  | { readonly kind: 'heading'; readonly level: number; readonly content: readonly Inline[] }
  | { readonly kind: 'paragraph'; readonly content: readonly Inline[]; readonly tone?: 'holds' | 'erratum' | 'fails' }
  /** It continues the paragraph before it. */
  | { readonly kind: 'display'; readonly latex: string }
  | { readonly kind: 'steps'; readonly items: readonly (readonly Block[])[] }
  | { readonly kind: 'figure'; readonly figure: Figure }

export function math(text: string): Inline {
  return { kind: 'math', text }
}

export function paragraph(...content: Inline[]): Block {
  return { kind: 'paragraph', content }
}

/** Text in which formulas stand between dollar signs; those that `isSafe` refuses stay text. */
export function withFormulas(text: string, isSafe: (formula: string) => boolean = () => true): Inline[] {
  return text
    .split(/(\$[^$]+\$)/)
    .map((part, k) => (k % 2 === 1 && isSafe(part.slice(1, -1)) ? math(part.slice(1, -1)) : part))
}
