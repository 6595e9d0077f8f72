import Fraction from 'fraction.js'
import { expect, it } from 'vitest'
import { agrees, exact, explain, inv, rank, stability, subs, system, toLatex, weierstrassForm } from '../../src/index'
import { errorOf } from '../support/worksheet'

it('takes text, arrays, numbers, bigints and Fractions alike', () => {
  const forms = [
    '[0.1 2; 1/3 a]',
    [
      [0.1, 2n],
      [new Fraction(1, 3), 'a'],
    ],
  ]
  expect(forms.map((form) => String(exact(form)))).toEqual(['[1/10, 2; 1/3, a]', '[1/10, 2; 1/3, a]'])
  expect(exact('-3/4').toFraction().toFraction()).toBe('-3/4')
  expect(() => exact('1/2') + 1).toThrow(/toNumber/)
})

it('refuses a rounded double unless told how to read it', () => {
  expect(() => rank([[1 / 3]])).toThrow(/looks rounded/)
  expect(['nearest', 'decimal'].map((doubles) => String(exact(1 / 3, { doubles })))).toEqual([
    '1/3',
    '3333333333333333/10000000000000000',
  ])
  expect(String(exact(0.1, { doubles: 'binary' }))).toBe('3602879701896397/36028797018963968')
})

it('answers with conditions, and takes assumptions as an option', () => {
  const sys = system({
    E: '[1 0; 0 0]',
    A: [
      ['-k', 1],
      [1, -2],
    ],
    B: '[1; 0]',
  })
  expect(String(stability(sys).when)).toBe('k > 1/2')
  expect(stability(sys, { assume: 'k > 1' }).holds).toBe(true)
  expect(toLatex(explain(weierstrassForm, sys))).toContain('\\xrightarrow')
})

it('lets a value carry what it assumed', () => {
  const product = inv(inv('[a 0; 0 1]'))
  expect(() => subs(product, { a: 0 })).toThrow(/assuming a != 0/)
  expect(agrees('2/3', '0.670')).toBe(false)
})

it('points from a name of MATLAB to the function that does its work', () => {
  expect(errorOf('poly([1 2; 3 4])')).toContain('there is no function poly; see charpoly')
})
