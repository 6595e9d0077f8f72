import fc from 'fast-check'
import { expect, it } from 'vitest'
import { delaySystem, equal, exact, fromJSON, subs, system, toJSON, transfer } from '../../src/index'
import { forAll } from '../support/for-all'
import { expectClaims } from '../support/worksheet'

it.each([
  [{ alpha: '4/5' }, '1/(s^(4/5) + 1)'],
  [{ alpha: '1/2' }, '1/(s^(1/2) + 1)'],
  [{ alpha: 'alpha' }, '1/(s^alpha + 1)'],
  [{ alpha: '1/2', time: 'discrete' }, '1/(z*(1 - 1/z)^(1/2) + 1)'],
])('writes a fractional transfer function in powers of its operator: %o', (order, text) => {
  expect(String(transfer(system({ A: -1, B: 1, ...order })))).toBe(`[${text}]`)
})

it('keeps that form when a parameter gets a value, and joins powers', () => {
  expect(String(subs(transfer(system({ A: -1, B: 1, alpha: 'a' })), { a: '1/2' }))).toBe('[1/(s^(1/2) + 1)]')
  expect(String(exact('s^(8/5) + s^(4/5) + s^(-1/3)'))).toBe('s^(8/5) + s^(4/5) + s^(-1/3)')
})

it('has a value wherever the quotient has one', () => {
  expectClaims(`
    G = transfer(system(A = -1, B = 1, alpha = 1/2))
    check subs(G, s = 1) == 1/2
    check subs(G, s = pi) == 1/(sqrt(pi) + 1)
  `)
})

it('writes text that reads back to the same value', () => {
  const small = fc.integer({ min: -2, max: 2 })
  const square = fc.array(fc.array(small, { minLength: 2, maxLength: 2 }), { minLength: 2, maxLength: 2 })
  forAll(
    [square, square, fc.constantFrom('1/2', '1/3', '4/5', 'alpha')],
    (A, delayed, alpha) => {
      const [B, C] = ['[1; 2]', '[1 -1]']
      const models = [
        system({ A, B, C, alpha }),
        system({ A, B, C, alpha, time: 'discrete' }),
        delaySystem({ A: [exact(A), exact(delayed)], B: [exact(B)], C: [exact(C)], alpha }),
      ]
      for (const G of models.map((model) => transfer(model))) expect(equal(fromJSON(toJSON(G)), G)).toBe(true)
    },
    12,
  )
})
