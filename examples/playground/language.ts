/** Highlighting and completion for worksheets. */
import type { Completion, CompletionSource } from '@codemirror/autocomplete'
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language'
import { tags } from '@lezer/highlight'
import type { FunctionHelp } from './messages'

const KEYWORDS = ['assume', 'check', 'erratum', 'explain', 'plot', 'symbols', 'and', 'or', 'not', 'within']

function token(stream: StringStream): string | null {
  if (stream.sol() && stream.match(/##.*/)) return 'heading'
  if (stream.sol() && stream.match(/>.*/)) return 'quote'
  if (stream.match(/[#%].*/)) return 'comment'
  if (stream.match(/"[^"]*"?/)) return 'string'
  if (stream.match(/\\[A-Za-z]+|\$/)) return 'meta'
  if (stream.match(/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?i?/)) return 'number'
  if (stream.match(/[A-Za-z]\w*/)) {
    if (KEYWORDS.includes(stream.current())) return 'keyword'
    return stream.peek() === '(' ? 'variableName.function' : null
  }
  stream.next()
  return null
}

export const worksheetLanguage = [
  StreamLanguage.define({ token, languageData: { commentTokens: { line: '#' } } }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.heading, fontWeight: 'bold' },
      { tag: [tags.quote, tags.comment], color: '#667080' },
      { tag: tags.string, color: '#17642c' },
      { tag: tags.meta, color: '#8a5300' },
      { tag: tags.number, color: '#0b6480' },
      { tag: tags.keyword, color: '#8a2a9c', fontWeight: 'bold' },
      { tag: tags.function(tags.variableName), color: '#1d4fb3' },
    ]),
  ),
]

/** The function whose bracket is open at the end of the text. */
function enclosingCall(text: string): string | undefined {
  const open: string[] = []
  for (const [mark, name] of text.matchAll(/(\w*)\(|\)/g)) {
    if (mark === ')') open.pop()
    else open.push(name)
  }
  return open.at(-1)
}

/** The catalog's functions, the named arguments of the call being typed, and the sheet's own variables. */
export function completions(catalog: () => readonly FunctionHelp[]): CompletionSource {
  return (context) => {
    const word = context.matchBefore(/[A-Za-z]\w*/)
    const from = word?.from ?? context.pos
    const before = context.state.sliceDoc(context.state.doc.lineAt(from).from, from)
    const isCode = !/^>|[#%"]|[\\.\d]$/.test(before.replace(/"[^"]*"/g, ''))
    if (!isCode || !(word ?? context.explicit)) return null
    const call = enclosingCall(before)
    const named = catalog().find(({ name }) => name === call)?.named ?? []
    const variables = new Set(context.state.doc.toString().match(/^[A-Za-z]\w*(?= *=[^=])/gm))
    const options: Completion[] = [
      ...named.map((name) => ({ label: `${name} =`, apply: `${name} = `, type: 'property', boost: 2 })),
      ...[...variables].map((label) => ({ label, type: 'variable', boost: 1 })),
      ...KEYWORDS.map((label) => ({ label, type: 'keyword' })),
      ...catalog().map(({ name, signature, summary }) => ({
        label: name,
        type: 'function',
        info: `${signature}\n\n${summary}`,
      })),
    ]
    return { from, options, validFor: /^\w*$/ }
  }
}
