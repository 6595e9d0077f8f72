import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { all, create } from 'mathjs'
import { expect, it } from 'vitest'
import { referencePage } from '../../src/catalog/help'
import * as library from '../../src/index'
import { pencilwork } from '../../src/plugin/mathjs/index'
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

const scripts = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```[jt]s\n(.*?)^```/gms)].map(([, text], k) => [page, k + 1, text]),
)

it.each(scripts)('%s: script %i gives the values in its comments', (page, number, text) => {
  const pairs = []
  const names = { ...library, all, create, pencilwork, pairs }
  delete names.null
  const body = text
    .replace(/^import .*/gm, '')
    .replace(/^(.*\S) +\/\/ (.*)/gm, (_, code, value) => `pairs.push([String(${code}), ${JSON.stringify(value)}])`)
  new Function(...Object.keys(names), body)(...Object.values(names))
  expect(pairs).not.toEqual([])
  for (const [computed, stated] of pairs) expect(computed).toBe(stated)
})

it('has a current reference; `npm run docs` writes it', () => {
  expect(readFileSync('docs/reference.md', 'utf8')).toBe(referencePage())
})

it('links only to files that exist', () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/(?<!\\)\]\(([\w./-]+)(?:#[\w-]*)?\)/g)].map(([, path]) =>
      join(dirname(page), path),
    ),
  )
  expect(links.filter((path) => !existsSync(path))).toEqual([])
})
