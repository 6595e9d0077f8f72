import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { expectClaims } from '../support/worksheet'

const pages = ['README.md', ...readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
)

/** A block marked `continued` goes on from the one before it. */
function worksheetsOf(page) {
  const sheets = []
  for (const [, continued, text] of readFileSync(page, 'utf8').matchAll(/^```pw( continued)?\n(.*?)^```/gms))
    sheets.push(continued ? sheets.pop() + text : text)
  return sheets.map((text, k) => [page, k + 1, text])
}

it.each(pages.flatMap(worksheetsOf))('%s: worksheet %i holds', (page, number, text) => {
  expectClaims(text)
})

it.each(readdirSync('examples', { recursive: true }).filter((name) => /^(?!papers|playground).*\.pw$/.test(name)))(
  'examples/%s holds',
  (name) => {
    expectClaims(readFileSync(`examples/${name}`, 'utf8'))
  },
)

it('links only to files that exist', () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/(?<!\\)\]\(([\w./-]+)(?:#[\w-]*)?\)/g)].map(([, path]) =>
      join(dirname(page), path),
    ),
  )
  expect(links.filter((path) => !existsSync(path))).toEqual([])
})
