import { expect } from 'vitest'
import { runWorksheet } from '../../src/index'

/** Runs a worksheet with at least one claim, and expects no error and every claim as stated. */
export function expectClaims(text: string) {
  const { results } = runWorksheet(text)
  const lines = text.split('\n')
  const faults = results.filter(({ ok, error }) => ok === false || error)
  expect(
    faults.map(
      ({ line, error, verdict, value }) => error ?? `${lines[line - 1].trim()}: ${verdict} ${JSON.stringify(value)}`,
    ),
  ).toEqual([])
  expect(results.some(({ ok }) => ok)).toBe(true)
  return results
}

/** The first error that a worksheet gives. */
export function errorOf(text: string) {
  return runWorksheet(text).results.find(({ error }) => error)?.error ?? 'no error'
}
