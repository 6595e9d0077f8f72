import { afterEach, expect, it, vi } from 'vitest'
import { det, eigenvalues, exact, inv, rank, runWorksheet, stability, system, withTimeBudget } from '../../src/index'
import { seededIntegers } from '../bench/harness'

/** A clock that moves a millisecond whenever it is read, so that no test depends on the machine's speed. */
function useCountingClock() {
  let now = 0
  vi.spyOn(Date, 'now').mockImplementation(() => now++)
}

afterEach(() => vi.restoreAllMocks())

const square = (n, entry) => Array.from({ length: n }, () => Array.from({ length: n }, entry))
const draw = seededIntegers(1, 99)
const symbolic = exact(square(5, () => `${draw()}*a + ${draw()}*b + ${draw()}`))
const timedOut = expect.objectContaining({ name: 'PencilworkError', code: 'timeout' })

it.each([
  ['a symbolic determinant', det, symbolic, {}],
  ['a modular inverse', inv, exact(square(40, draw)), {}],
  ['exact eigenvalues', eigenvalues, exact(square(6, draw)), {}],
  ['floating-point eigenvalues', eigenvalues, exact(square(60, draw)), { method: 'float' }],
])('stops %s', (_, operation, M, options) => {
  useCountingClock()
  expect(() => operation(M, { ...options, timeout: 4 })).toThrow(timedOut)
})

it('gives the right verdict or none, wherever it is stopped, and leaves no assumption behind', () => {
  useCountingClock()
  const sys = system({ A: '[0 1 0; 0 0 1; -k -2 -3]' })
  let stops = 0
  for (let timeout = 0; timeout < 12; timeout++) {
    try {
      expect(String(stability(sys, { timeout, assume: 'k > 0' }).when)).toMatch(/^(0 < )?k < 6$/)
    } catch (error) {
      expect(error).toEqual(timedOut)
      stops++
    }
  }
  expect(stops).toBeGreaterThan(1)
  expect(String(stability(sys).when)).toBe('0 < k < 6')
})

it('reports progress, and passes on what the callback throws, through a worksheet too', () => {
  useCountingClock()
  const seen = []
  const cancelled = new Error('cancelled')
  const onProgress = (progress) => {
    if (seen.push(progress) === 2) throw cancelled
  }
  expect(() => runWorksheet(`symbols a, b\ninv(${symbolic})\n1`, { onProgress })).toThrow(cancelled)
  expect(seen.map(({ line }) => line)).toEqual([1, 1])
  expect(seen[1].elapsed).toBeGreaterThan(seen[0].elapsed)
})

it('holds inner calls to an outer budget, even if they catch the error', () => {
  useCountingClock()
  const stubborn = () => expect(() => det(symbolic, { timeout: 1e9 })).toThrow(timedOut)
  expect(() => withTimeBudget({ timeout: 4 }, stubborn)).toThrow(timedOut)
})

it('refuses a budget that is no number', () => {
  expect(() => rank([[1]], { timeout: '5' })).toThrow('timeout must be a number of milliseconds')
})
