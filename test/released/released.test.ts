import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { fromJSON, toJSON } from '../../src/index'
import { expectClaims } from '../support/worksheet'
import { publicSurface } from './surface'

// A line may be added to the snapshot, with `npx vitest run test/released -u`. Removing or changing one breaks users.
it('has the public surface of the snapshot', async () => {
  await expect(`${publicSurface().join('\n')}\n`).toMatchFileSnapshot('surface.txt')
})

// These files are as users stored them, and are never rewritten.
const stored = (name) => readFileSync(`test/released/format-1/${name}`, 'utf8')

it('runs a worksheet of format 1 to the same verdicts', () => {
  const outline = ({ line, kind, name, label, verdict, ok }) => ({ line, kind, name, label, verdict, ok })
  expect(expectClaims(stored('worksheet.pw')).map(outline)).toEqual(
    JSON.parse(stored('results.json')).results.map(outline),
  )
})

it('opens every JSON value of format 1 whole', () => {
  const values = JSON.parse(stored('results.json')).results.flatMap(({ value }) => value ?? [])
  expect(values.length).toBeGreaterThan(20)
  for (const value of values) expect(toJSON(fromJSON(value))).toEqual(value)
})
