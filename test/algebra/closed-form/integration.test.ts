import fc from 'fast-check'
import { expect, test } from 'vitest'
import { antiderivative, convolve, integrate } from '../../../src/algebra/closed-form/integration'
import { ONE, ZERO } from '../../../src/algebra/rational'
import { symbol } from '../../../src/algebra/rational-function'
import { exact, type Scalar } from '../../../src/index'
import { forAll } from '../../support/for-all'

const read = (text: string) => exact(text) as Scalar
const small = fc.integer({ min: -2, max: 2 })
const waves = fc
  .tuple(fc.nat(3), small, small, fc.constantFrom('1', 'a', 'exp(1)'))
  .map(([power, growth, turn, weight]) => read(`${weight}*t^${power}*exp(${growth}*t)*cos(${turn}*t + 1)`))

test('an antiderivative has the integrand as its derivative', () => {
  forAll(
    [waves, waves],
    (f, g) => expect(antiderivative(f.add(g), 't').derivative('t').equals(f.add(g))).toBe(true),
    20,
  )
})

test('a convolution is the integral that defines it', () => {
  const [t, r] = [symbol('t'), symbol('r')]
  const at = (f: Scalar, time: Scalar) => f.substitute(new Map([['t', time]]))
  forAll(
    [waves, waves],
    (f, g) => {
      const defined = integrate(at(f, t.subtract(r)).multiply(at(g, r)), 'r', ZERO, t)
      expect(convolve(f, g, 't').equals(defined)).toBe(true)
    },
    10,
  )
})

test('known integrals, and integrands outside the class', () => {
  expect(integrate(read('t*exp(t)'), 't', ZERO, ONE).toString()).toBe('1')
  expect(integrate(read('sin(t)^2'), 't', ZERO, read('pi')).equals(read('pi/2'))).toBe(true)
  for (const text of ['exp(t^2)', '1/(1 + t)', 'sqrt(t)', 'exp(t)/(1 + exp(t))', 'log(t)'])
    expect(() => antiderivative(read(text), 't')).toThrow(/not a sum of polynomials/)
})
