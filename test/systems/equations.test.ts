import fc from 'fast-check'
import { expect, it } from 'vitest'
import { equal, exact, explain, fromEquations, transfer } from '../../src/index'
import { forAll } from '../support/for-all'
import { errorOf, expectClaims } from '../support/worksheet'

it.each([
  ["x2' = -2x1 - 3 x2 + u; x1' = x2; y = x1", '', 'system(E = [0 1; 1 0], A = [-2 -3; 0 1], B = [1; 0], C = [1 0])'],
  ["m x'' + c x' + k x = u", '', 'system(E = [1 0; 0 m], A = [0 1; -k -c], B = [0; 1], C = [1 0])'],
  ['m*d²x/dt² = −k·x(t) + u(t)', '', 'system(E = [1 0; 0 m], A = [0 1; -k 0], B = [0; 1], C = [1 0])'],
  ['m*di/dt = v - c*i; 0 = u - v', '', 'system(E = [m 0; 0 0], A = [-c 1; 0 -1], B = [0; 1])'],
  [
    "c*v' = i; v = f - k*i",
    ', inputs = "f", outputs = "i"',
    'system(E = [c 0; 0 0], A = [0 1; -1 -k], B = [0; 1], C = [0 1])',
  ],
  ["p' = q; q' = -p", ', states = "q, p"', 'system(E = [0 1; 1 0], A = [1 0; 0 -1])'],
  ['x(k+1) = 0.5x(k) + u(k); y(k) = 2x(k) - u(k)', '', 'system(A = 1/2, B = 1, C = 2, D = -1, time = "discrete")'],
  ['di/dt = -c/m i + sin (k) u', '', 'system(A = -c/m, B = sin(k))'],
  ['x[n] = c*x[n-1] + u[n-1]', '', 'system(A = c, B = 1, time = "discrete")'],
  ['ẋ = gain*x + u2 - u1', ', alpha = 1/2', 'system(A = 7, B = [-1 1], alpha = 1/2)'],
])('builds %s', (text, options, expected) => {
  expectClaims(`symbols m, c, k\ngain = 7\ncheck fromEquations("${text}"${options}) == ${expected}`)
})

it('has the transfer function of any input-output equation, with any derivatives or shifts', () => {
  const coefficients = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 })
  const shifts = fc.integer({ min: -3, max: 0 })
  forAll([coefficients, coefficients, shifts, shifts], (a, b, p, q) => {
    const sum = (list, term) => list.map((c, k) => `${c}*${term(k)}`).join(' + ')
    const [primed, shifted] = [
      (name) => (k) => name + "'".repeat(k),
      (name, by) => (k) => `${name}(k${k + by < 0 ? '' : '+'}${k + by})`,
    ]
    const cases = [
      [`${sum(a, primed('y'))} = ${sum(b, primed('u'))}`, `(${sum(b, (k) => `s^${k}`)})/(${sum(a, (k) => `s^${k}`)})`],
      [
        `${sum(a, primed('x'))} = u; y = ${sum(b, primed('x'))}`,
        `(${sum(b, (k) => `s^${k}`)})/(${sum(a, (k) => `s^${k}`)})`,
      ],
      [
        `${sum(a, shifted('y', p))} = ${sum(b, shifted('u', q))}`,
        `(${sum(b, (k) => `z^${k + q}`)})/(${sum(a, (k) => `z^${k + p}`)})`,
      ],
    ]
    for (const [text, expected] of cases) expect(equal(transfer(fromEquations(text)), exact(expected)), text).toBe(true)
  })
})

it('lists the state in its derivation', () => {
  expect(
    explain(fromEquations, "q'' = u")
      .steps.map(({ text }) => text)
      .join(),
  ).toContain("$(q, q')$")
})

it.each([
  ["x' = x*u", /not linear in/],
  ["x' = sin(x)", /not linear in x/],
  ["x' = x^2", /not linear in x/],
  ["x' = -x + 1", /holds no signal/],
  ["x' = -x + f", /1 equations for the unknowns x, f/],
  ["x' = t*x", /changes with time/],
  ['x(k+1) = k*x(k)', /changes with time/],
  ["x' = x(t-1)", /cannot be mixed/],
  ['x(k+1) = x(2*k)', /a signal is written/],
  ["x' = 0,5*x", /a decimal takes a point/],
  ["x' = 1/R C x", /where the divisor ends/],
  ["x' = x/R C", /where the divisor ends/],
  ["x' = 1/2a x", /where the divisor ends/],
  ["x' + x", /one = sign/],
])('refuses %s', (text, message) => expect(errorOf(`fromEquations("${text}")`)).toMatch(message))
