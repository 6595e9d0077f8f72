import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Ball } from '../../src/algebra/intervals/ball'
import { parseDecimal } from '../../src/algebra/rational'
import * as pw from '../../src/index'
import { rationals } from '../support/arbitraries'
import { forAll } from '../support/for-all'
import { errorOf, expectClaims } from '../support/worksheet'

const holds = (ball, value) => ball.centre().subtract(value).abs().compare(ball.halfWidth()) <= 0
const scaled = fc
  .tuple(rationals, fc.integer({ min: -40, max: 40 }))
  .map(([x, e]) => x.multiply(parseDecimal(`1e${e}`)))

it('keeps the exact result inside, at any precision', () => {
  forAll(
    [scaled, scaled, scaled, fc.integer({ min: 4, max: 90 })],
    (a, b, c, bits) => {
      const [x, y, w] = [a, b, c].map((value) => Ball.rational(value, bits))
      expect(holds(x.multiply(y).add(w).subtract(x), a.multiply(b).add(c).subtract(a))).toBe(true)
      if (w.sign()) expect(holds(x.add(y).divide(w), a.add(b).divide(c))).toBe(true)
      expect(holds(x.multiply(x).sqrt(), a.abs())).toBe(true)
    },
    400,
  )
})

// The digits are those of PARI/GP.
it.each([
  ['pi', '3.141592653589793238462643383279502884197'],
  ['exp(-7/2)', '0.03019738342231850073978629236361984507166'],
  ['exp(80)', '55406223843935100525711733958316612.92486'],
  ['log(10)', '2.302585092994045684017991454684364207601'],
  ['sin(1000)', '0.8268795405320025602558874291092181412127'],
  ['atan(7)', '1.428899272190732696418470074537198359091'],
  ['gamma(1/3)', '2.678938534707747633655692940974677644129'],
  ['gamma(-sqrt(7))', '-0.8942495590504181597106441981277263729822'],
  ['2^sqrt(2)', '2.665144142690225188650297249873139848274'],
  ['root(s^5 - s - 1, 5)', '1.167303978261418684256045899854842180721'],
  ['log(1 + sqrt(3))/cos(pi/17)', '1.022461895514312035566060855612414970326'],
])('gives 40 digits of %s', (text, digits) => {
  expect(String(pw.decimal(text, 40))).toBe(`≈${digits}`)
})

it('rounds rationals, ties away from zero, and survives cancellation', () => {
  expect(['1/8', '-1/8', '0.15', '2/3', '999/1000', '12345'].map((x) => pw.decimal(x, 2).valueText())).toEqual([
    '0.13',
    '-0.13',
    '0.15',
    '0.67',
    '1.0',
    '1.2e4',
  ])
  expect(pw.decimal('0.15', 1).valueText()).toBe('0.2')
  expect(pw.decimal('exp(1e-100) - 1', 3).valueText()).toBe('1.00e-100')
  expect(pw.decimal('1/2 - sqrt(2)*i', 3).valueText()).toBe('0.50 - 1.41i')
})

it('never lets an approximate value pass as exact', () => {
  const verdicts = pw.runWorksheet(
    'x = decimal(1/2, 5)\ncheck x == 1/2\ncheck x < 1/2\ncheck x < 0.6\ncheck x == 0.6',
  ).results
  expect(verdicts.slice(1).map(({ verdict }) => verdict)).toEqual(['undecided', 'undecided', 'exact', 'wrong'])
  expect(errorOf('decimal(pi)*s')).toMatch(/cannot be combined with symbols/)
  expectClaims('check sin(decimal(1)) ~~ 0.841470984808\ncheck abs(decimal(3 + 4i)) ~~ 5.000')
})
