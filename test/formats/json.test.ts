import { expect, it } from 'vitest'
import * as pw from '../../src/index'

it('writes the documented forms', () => {
  expect(pw.toJSON([pw.exact('(a + 1)/3'), pw.exact('[1 a^2]'), pw.exact('1/3 < k < 1'), { n: 2, ok: true }])).toEqual([
    { type: 'exact', text: '(a + 1)/3' },
    { type: 'matrix', size: [1, 2], rows: [['1', 'a^2']] },
    { type: 'condition', text: '1/3 < k < 1' },
    { n: 2, ok: true },
  ])
  expect(pw.toJSON(pw.decimal('2/3', 4))).toEqual({ type: 'approx', value: '0.6667', error: '3.4e-5' })
})

it.each([
  '[sqrt(2) + i, root(s^3 - s - 1, 2); exp(-t)*sin(2*t), gamma(1/3)*t^(2/3)]',
  'zeros(0, 3)',
  'decimal([pi, 1/2 - i/3, 1e-30i, -2e40], 6)',
  'disk(1 + i, 2)',
  'system(E = [1 0; 0 0], A = [k 1; 0 1], B = [1; 0], time = "discrete", alpha = 1/2, memory = 2)',
  'delaySystem(A = {1, k}, B = {1, 2})',
  'periodicSystem(A = {eye(2), [0 1; k 0]}, B = {[1; 0], [0; 1]})',
  'system2D(E = 0, A1 = k, B = 1)',
  'stability(ss([0 1; -k^2 + 2, -1]))',
  'weierstrassForm([1 0; 0 0], [0 1; 1 k])',
])('reads back %s', (text) => {
  const { value, error } = pw.runWorksheet(`symbols k\n${text}`).results[0]
  expect(error).toBeUndefined()
  expect(pw.toJSON(pw.fromJSON(JSON.parse(JSON.stringify(value))))).toEqual(value)
})

it('refuses what is not in the form', () => {
  for (const json of [
    { type: 'rank' },
    { type: 'matrix', size: [1, 1], rows: [] },
    { type: 'approx', value: 'x', error: '1' },
    0.5,
  ]) {
    expect(() => pw.fromJSON(json)).toThrow(pw.PencilworkError)
  }
})

it('opens a result that holds a function with no closed form, and says that its values are gone', () => {
  const [{ value }] = pw.runWorksheet(
    'minimumEnergy(ss([0 1; 0 0], [0; 1]), [1; 0], horizon = 2.2, lower = -1, upper = 1)',
  ).results
  const design = pw.fromJSON(value)
  expect(pw.toJSON(design)).toEqual(value)
  expect(() => pw.subs(design.u, { t: 1 })).toThrow('JSON holds only its name')
})
