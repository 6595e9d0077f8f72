import fc from 'fast-check'
import { expect, test } from 'vitest'
import { overshoot } from '../../src/index'
import { forAll } from '../support/for-all'
import { errorOf, expectClaims } from '../support/worksheet'

test('planted roots of odd multiplicity are the crossings, for exact roots and for intervals', () => {
  forAll(
    [fc.uniqueArray(fc.integer({ min: 2, max: 9 }), { minLength: 1, maxLength: 2 })],
    (levels) => {
      const planted = levels.map((level) => `(exp(-t) - 1/${level})`).join('*')
      const times = levels.toSorted().map(Math.log)
      for (const factor of ['(exp(-t) - 1/11)^2', '(2 + t*exp(-sqrt(2)*t))', '(3 + sin(2*t)*exp(-t))']) {
        const { crossings } = overshoot(`${planted}*${factor}`)
        expect(crossings.map((time) => time.toNumber().toFixed(12))).toEqual(times.map((time) => time.toFixed(12)))
      }
    },
    2,
  )
})

test('contact, a flat start, stiffness, a late crossing and oscillation', () => {
  expectClaims(`
    check not overshoot((exp(-t) - 1/2)^2*exp(-t))
    check overshoot((t - 1)^2*(t - 3)*exp(-t)).crossings == {3}
    check not overshoot(exp(-t) - (1 + t + t^2/2)*exp(-2*t))
    check not overshoot(exp(-t) - 2*exp(-1000*t) + exp(-1000000*t) + 1)
    check overshoot(exp(-t) - 1e-30*exp(-0.999*t)).crossings == {30000*log(10)}
    check overshoot(exp(-t)*cos(t)).crossings == null and overshoot(exp(-t)*cos(t))
    check overshoot(exp(-t)*(1 + 2*cos(t))) and not overshoot(exp(-t)*(2 + cos(t)))
    check overshoot(exp(-t)*(1 + cos(t)) + exp(-2*t)).holds == null
    check overshoot([exp(-t); 1 - 2*exp(-t)]).witness.output == 2 and not overshoot(0)`)
  expect(errorOf('overshoot(exp(-t^2))')).toMatch(/not a sum of polynomials/)
})

test('symbols give the condition for two modes', () => {
  expectClaims(`
    symbols a, b
    check overshoot(a*exp(-t) + b*exp(-2*t)).when == ((a + b)*a < 0)
    check overshoot((a + b*t)*exp(-t)).when == (a*b < 0)
    check overshoot(2*exp(-t) - exp(a*t)).when == (a > -1)
    check overshoot(a*exp(-t) + exp(-2*t) + exp(-3*t)).when == null`)
})

test('in discrete time only the steps count', () => {
  expectClaims(`
    dip = ((1/2)^t - 3/8)*((1/2)^t - 5/16)
    check overshoot(dip) and not overshoot(dip, time = "discrete")
    check overshoot((1/2)^t - 4*(1/4)^t, time = "discrete").crossings == {3}
    check overshoot((-1/2)^t, time = "discrete")
    check not overshoot((1/2)^t + (-1/4)^t, time = "discrete")
    check settlingTime((1/2)^t, 1/10, time = "discrete") == 4`)
  expect(errorOf('settlingTime(1 + exp(-t), 1/10)')).toMatch(/does not tend to zero/)
})

test('a wave as slow as the steady term may only touch zero, or be seen to cross', () => {
  expectClaims(`
    check not overshoot(exp(-t)*(1 + cos(t)))
    check not overshoot((1/2)^t + (-1/2)^t, time = "discrete")
    check overshoot((1/2)^t*(1 + 3*cos(pi*t/2)), time = "discrete")`)
})
