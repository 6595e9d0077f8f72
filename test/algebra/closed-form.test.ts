import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import * as pw from '../../src/index'
import { itIsAField } from '../support/field-axioms'
import { forAll } from '../support/for-all'
import { errorOf, expectClaims } from '../support/worksheet'

const pieces = ['1', 't', 'exp(-t)', 'exp(t/2)', 'sin(t)', 'cos(2*t)', 'pi', 'log(6)', 'sqrt(2)*exp(1)']
const sums = fc
  .array(fc.tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 2 })
  .map((terms) => pw.exact(terms.map(([c, piece]) => `(${c})*${piece}`).join(' + ')))
const quotients = fc
  .tuple(
    sums,
    sums.filter((x) => !x.isZero()),
  )
  .map(([a, b]) => a.divide(b))

describe('closed forms', () => itIsAField(sums))

it('reads its own text back, and writes real values without i', () => {
  forAll([quotients], (x) => {
    expect(pw.exact(String(x)).equals(x)).toBe(true)
    expect(String(x)).not.toMatch(/\bi\b/)
  })
})

it('differentiates as a difference quotient says', () => {
  forAll(
    [quotients],
    (x) => {
      const at = (value, t) => pw.decimal(pw.subs(value, { t }), 30)
      const slope = at(x, '0.7 + 1e-9').subtract(at(x, '0.7 - 1e-9')).multiply(pw.exact('5e8'))
      expect(at(x.derivative('t'), '0.7').toNumber()).toBeCloseTo(slope.toNumber(), 6)
    },
    20,
  )
})

it('knows the identities of exponentials, powers and gamma', () => {
  expectClaims(`assume alpha > 0, a > 0
    check sin(2*t) == 2*sin(t)*cos(t) and exp(i*pi) == -1 and cos(pi/5) == (1 + sqrt(5))/4
    check (exp(2*t) - 1)/(exp(t) - 1) == exp(t) + 1
    check log(12) == 2*log(2) + log(3) and log(-1) == i*pi and exp(log(a)) == a
    check t^(alpha + 1) == t*t^alpha and diff(t^alpha, t) == alpha*t^(alpha - 1) and subs(t^alpha, t = 0) == 0
    check (a^(1/3))^3 == a and sqrt(exp(2)) == exp(1) and 8^(2/3) == 4
    check gamma(alpha + 1) == alpha*gamma(alpha) and gamma(5/2) == 3*sqrt(pi)/4 and gamma(5) == 24
    check abs(exp(1) - 3) == 3 - exp(1) and abs(t)^2 == t^2 and atan(sqrt(3)) == pi/3
    check exp(pi) > pi^exp(1) and rank([exp(1) exp(2); 1 exp(1)]) == 1
    check (a*exp(1) > 2) == (a > 2*exp(-1))`)
})

it('does not pivot on, or refute, a zero that it cannot see', () => {
  const hidden = '4*atan(1/5) - atan(1/239) - pi/4'
  expect(errorOf(`rank([${hidden}])`)).toMatch(/cannot decide/)
  expect(pw.runWorksheet(`check ${hidden} == 0`).results[0].verdict).toBe('undecided')
})

it('refuses what does not exist', () => {
  expect(['log(0)', 'gamma(-2)', 'tan(pi/2)', '0^(-pi)'].map(errorOf)).toEqual(
    [/logarithm of zero/, /pole/, /division by zero/, /does not exist/].map((message) =>
      expect.stringMatching(message),
    ),
  )
})
