/** The text of docs/papers.md, from the results of the worksheets. */
import { readdirSync, readFileSync } from 'node:fs'
import { withFormulas } from '../../src/render/document/blocks'
import { markdownDocument } from '../../src/render/document/write-markdown'
import { type Entry, runStatements } from '../../src/worksheet/session'

export const PAPERS = readdirSync('examples/papers')

export function entriesOf(name: string): Entry[] {
  return [...runStatements(readFileSync(`examples/papers/${name}`, 'utf8'))]
}

const markdown = (text: string) => markdownDocument([{ kind: 'paragraph', content: withFormulas(text) }]).trim()

/** The lines of prose that end at the given entry. */
function proseEndingAt(entries: Entry[], last: number): string {
  const first = entries.findLastIndex((entry, k) => k <= last && entry.kind !== 'prose') + 1
  return entries
    .slice(first, last + 1)
    .map(({ text }) => text)
    .join(' ')
}

/** An erratum is explained by the nearest prose above it in its section. Those that share their prose are listed together. */
function errataOf(entries: Entry[]): string[] {
  const labels = new Map<string, string[]>()
  entries.forEach(({ kind, label, line }, k) => {
    if (kind !== 'erratum') return
    const meaning = proseEndingAt(
      entries,
      entries.findLastIndex((entry, j) => j < k && ['prose', 'heading'].includes(entry.kind)),
    )
    labels.set(meaning, [...(labels.get(meaning) ?? []), label ?? `line ${line}`])
  })
  return [...labels].map(([meaning, names]) => `- **${markdown(names.join('; '))}.** ${markdown(meaning)}`.trim())
}

export function papersPage(sheets: [name: string, entries: Entry[]][]): string {
  const count = (entries: Entry[], wanted: string) => entries.filter(({ kind, ok }) => ok && kind === wanted).length
  const tally = (entries: Entry[]) =>
    `${count(entries, 'check')} checks and ${count(entries, 'erratum')} errata`.replace(' 1 errata', ' 1 erratum')
  const sections = sheets.map(([name, entries]) => {
    const citation = proseEndingAt(entries, entries.findIndex((entry, k) => k > 0 && entry.kind !== 'prose') - 1)
    return [
      `## ${markdown(entries[0].text)}`,
      markdown(citation),
      `[${name}](../examples/papers/${name}): ${tally(entries)}.`,
      errataOf(entries).join('\n'),
    ]
      .filter(Boolean)
      .join('\n\n')
  })
  const opening =
    `# The papers\n\nThis page is generated from the worksheets by \`npm run docs\`. Together they hold ${tally(sheets.flatMap(([, entries]) => entries))}.\n` +
    "An erratum is a claim that is proved wrong as our copy reads it. The copies are OCR text, so some differences are not the author's.\nWhere a copy shows no year, the file is named by the latest year that its text mentions."
  return `${[opening, ...sections].join('\n\n')}\n`
}
