import { expect, it } from 'vitest'
import { fuzz } from './fuzz'

it('gives only values and our own errors for damaged input, and changes no prototype', { timeout: 60_000 }, () => {
  const members = () => [Object, Array, Function].map(({ prototype }) => Reflect.ownKeys(prototype))
  const before = members()
  const { values, refusals, faults } = fuzz(2700, Number(process.env.SEED ?? 1))
  expect(faults).toEqual([])
  expect(Math.min(values, refusals)).toBeGreaterThan(200)
  expect(members()).toEqual(before)
})
