import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { entriesOf, PAPERS, papersPage } from './papers-page'

const results = new Map()
const resultOf = (name) => results.get(name) ?? results.set(name, entriesOf(name)).get(name)

it.each(PAPERS)('%s holds as stated', (name) => {
  const faults = resultOf(name).filter(({ ok, failure }) => ok === false || failure)
  expect(
    faults.map(({ line, failure, judgement }) => `line ${line}: ${failure?.message ?? judgement.outcome}`),
  ).toEqual([])
  expect(resultOf(name).some(({ ok }) => ok)).toBe(true)
})

it('has a current page; `npm run docs` writes it', () => {
  expect(readFileSync('docs/papers.md', 'utf8')).toBe(papersPage(PAPERS.map((name) => [name, resultOf(name)])))
})
