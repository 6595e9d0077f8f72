import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { differenceWeights } from '../../../src/algebra/fractional-difference'
import { rational, ZERO } from '../../../src/algebra/rational'
import { range } from '../../../src/core/arrays'
import { consistentState, exact, isConsistent, simulate, system, transitionMatrices } from '../../../src/index'
import { sumOfMatrices } from '../../../src/linalg/blocks'
import { Matrix } from '../../../src/linalg/matrix'
import { forAll } from '../../support/for-all'
import { integerMatrices, regularPlants } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

const at = (signal: Matrix, k: number) => signal.selectRows([k]).transpose()
const plants = (structure = {}) =>
  regularPlants(structure)
    .filter(({ A }) => A.rows > 0)
    .chain((plant) =>
      fc.tuple(fc.constant(plant), integerMatrices(plant.A.rows, 1), integerMatrices(12, plant.B.columns)),
    )
const orders = fc.constantFrom(
  {},
  { alpha: '1/2' },
  { alpha: '3/2' },
  { alpha: '2/5', memory: 2 },
  { alpha: '1/3', memory: 0 },
)

describe('discrete time', () => {
  test('every trajectory satisfies the original equation from step 0, and a shorter one is its beginning', () => {
    forAll(
      [plants(), orders],
      ([{ E, A, B, C, index }, guess, u], order) => {
        const sys = system({ E, A, B, C, time: 'discrete', ...order })
        const x0 = consistentState(sys, guess, { u })
        const { x, y } = simulate(sys, { x0, u, steps: 7 })
        const weights = sys.alpha ? differenceWeights(sys.alpha, (sys.memory ?? 7) + 2) : [rational(1)]
        expect(at(x, 0).equals(x0)).toBe(true)
        for (const k of range(7)) {
          const terms = weights.slice(0, k + 2).map((weight, j) => at(x, k + 1 - j).scale(weight))
          const right = A.multiply(at(x, k)).add(B.multiply(at(u, k)))
          expect(E.multiply(sumOfMatrices(terms, A.rows, 1)).equals(right)).toBe(true)
        }
        expect(y.equals(x.multiply(C.transpose()))).toBe(true)
        expect(simulate(sys, { x0, u: u.sliceRows(0, 2 + index), steps: 2 }).x.equals(x.sliceRows(0, 3))).toBe(true)
        expect(isConsistent(sys, guess, { u })).toBe(guess.equals(x0))
      },
      20,
    )
  })

  test('both kinds of transition matrices carry a consistent start', () => {
    forAll(
      [plants({ index: 3 }), orders, fc.constantFrom('shuffle', 'drazin')],
      ([{ E, A }, guess], order, method) => {
        const sys = system({ E, A, time: 'discrete', ...order })
        const x0 = consistentState(sys, guess)
        const { x } = simulate(sys, { x0, steps: 4 })
        const Phi = transitionMatrices(sys, 4, { method }) as Matrix[]
        expect(Phi.map((M, k) => M.multiply(x0).equals(at(x, k)))).toEqual([true, true, true, true, true])
      },
      20,
    )
  })

  test('the algebraic rows carry memory at index 2, also for a symbolic order', () => {
    expectClaims(`symbols alpha
      chain = system(E = [0 1; 0 0], A = eye(2), B = [0; -1], alpha = alpha, time = "discrete")
      x = simulate(chain, u = [1; 0; 0; 0; 0], steps = 3).x
      check x[2, 1] == alpha*(alpha - 1)/2
      check subs(x, alpha = 1/2) == [-1/2 1; -1/8 0; -1/16 0; -5/128 0]`)
  })

  test('a history enters through the delays, and not through the fractional memory', () => {
    expectClaims(`symbols p, q
      sys = delaySystem(A = {0, 1}, B = {1, 10}, C = {1, 2}, D = 3, alpha = 1/2)
      r = simulate(sys, x0 = 0, u = [1 0 0], steps = 2, history = {p}, inputHistory = {q})
      check r.x == [0; p + 10*q + 1; (p + 10*q + 1)/2 + 10]
      check r.y[1:2] == [2*p + 3; p + 10*q + 1]
      check simulate(delaySystem(A = {1, 1, 10}), x0 = 1, history = [2 3], steps = 1).x == [1; 33]
      cut = delaySystem(A = {[0 1; 1 0], [1 2; 0 1]}, B = {[1; 0], [0; 2]}, alpha = 1/3, memory = 2)
      check simulate(cut, x0 = [1 2], u = 1:6).x == simulate(augment(cut), x0 = [1 2 0 0 0 0 0], u = 1:6).y`)
  })

  test('a periodic system takes its matrices in turn', () => {
    expectClaims(`sys = periodicSystem(A = {[1 1; 0 1], [2 0; 0 1]}, B = {[0; 1], eye(2)})
      check simulate(sys, x0 = [0 1], u = [1 0; 1 1; 0 0]).x == [0 1; 1 2; 3 3; 6 3]
      check transitionMatrices(sys, 2, start = 1)[3] == monodromy(sys, at = 1)`)
  })
})

describe('continuous time', () => {
  test('the closed form starts at x0 and satisfies the equation', () => {
    const inputs = fc.constantFrom('1', 't^3', 'exp(t)', 't*sin(2*t)')
    forAll(
      [plants({ finite: 2, index: 3 }), inputs, inputs],
      ([{ E, A, B }, guess], ...texts) => {
        const sys = system({ E, A, B })
        const u = exact(texts.slice(0, B.columns).map((text) => [text])) as Matrix
        const x0 = consistentState(sys, guess, { u })
        const { x } = simulate(sys, { x0, u })
        expect(x.substitute(new Map([['t', ZERO]])).equals(x0)).toBe(true)
        expect(E.multiply(x.map((entry) => entry.derivative('t'))).equals(A.multiply(x).add(B.multiply(u)))).toBe(true)
      },
      8,
    )
  })

  test('resonance, symbols, times and held inputs', () => {
    expectClaims(`symbols a
      check simulate(ss([0 1; -1 0], [0; 1], [1 0]), u = cos(t)).y == t*sin(t)/2
      check simulate(ss(-a, 1), u = 1).x == (1 - exp(-a*t))/a
      check simulate(ss(-1, 1), x0 = 2, u = 1, times = [0 1]).x == [2; 1 + exp(-1)]
      check simulate(ss(-1, 1, 1, 1), u = [1; 0; 2], times = 0:2).y == [1; 1 - exp(-1); exp(-1) - exp(-2) + 2]
      check transitionMatrices(ss([0 1; 0 0])).S == [t t^2/2; 0 t]`)
    expect(errorOf('symbols a\nsubs(simulate(ss(-a, 1), u = 1).x, a = 0)')).toMatch(/a != 0/)
  })
})

describe('Caputo time', () => {
  test('the step response of order 1/2 is 1 - exp(t) erfc(sqrt(t)), also where its series cancels', () => {
    expectClaims(`sys = system(A = -1, B = 1, alpha = 1/2)
      check simulate(sys, u = 1, times = [1 100 10000]).x ~~ [0.572416; 0.943859; 0.994358]
      S = transitionMatrices(sys, 2).S - transitionMatrices(sys, 1).S
      check simulate(sys, u = [1; 0], times = 0:2).x[3] ~~ S within 1e-13`)
  })

  test('a planted solution x = t^2 is found from the input that it needs', () => {
    expectClaims(`A = [-1 2; -3 -1]
      u = 2*t^(4/3)/gamma(7/3)*[1; 1] - A*[1; 1]*t^2
      check simulate(system(A = A, B = eye(2), alpha = 2/3), u = u, times = [1/2 3]).x ~~ [1/4 1/4; 9 9] within 1e-12`)
  })

  test('a sine and an exponential as inputs agree with quadrature', () => {
    // The convolution of r^(-1/2) E_(1/2,1/2)(-sqrt(r)) with each input, by mpmath.
    expectClaims(`sys = system(A = -1, B = 1, alpha = 1/2)
      check simulate(sys, u = sin(3*t), times = 2).x ~~ -0.25892622808379 within 1e-13
      check simulate(sys, u = sqrt(t)*exp(-t), times = 5).x ~~ 0.039610045724253 within 1e-13`)
  })

  test('approximate data take the same series with the order 1', () => {
    expectClaims(`A = [0 1; -2 -3]
      known = simulate(ss(A, [0; 1]), x0 = [1 0], u = t*cos(t), times = [1 4]).x
      check simulate(ss(decimal(A, 30), [0; 1]), x0 = [1 0], u = t*cos(t), times = [1 4]).x ~~ known within 1e-13`)
  })

  test('nilpotent dynamics and algebraic states are exact', () => {
    expectClaims(`check simulate(system(A = 0, B = 1, alpha = 1/2), x0 = 1, u = sqrt(t)).x == 1 + sqrt(pi)*t/2
      chain = system(E = [0 1; 0 0], A = eye(2), B = [0; -1], alpha = 1/2)
      check simulate(chain, u = t).x == [2*sqrt(t)/sqrt(pi); t]
      check consistentState(chain, [0; 0], u = 1 + sqrt(t)) == [sqrt(pi)/2; 1]`)
  })
})

describe('consistency', () => {
  const plant = 'sys = system(E = [1 0; 0 0], A = [-1 0; 1 -1], B = [0; 1])\n'

  test('a verdict has the condition on symbols, special values included', () => {
    expectClaims(`symbols k
      ${plant}check consistency(sys, [1; k], u = 2 + t).when == (k == 3)
      check consistency(sys, [1; 0]).witness.consistentState == [1; 1]
      check consistency(system(E = [1 0; 0 k], A = eye(2)), [1; 1]).when == (k != 0)`)
  })

  test.each([
    [`${plant}simulate(sys, x0 = [1; 0], u = 2)`, /x0\[1\] - x0\[2\] == -2 fails.*consistentState gives \[1; 3\]/],
    [`symbols k\n${plant}simulate(sys, x0 = [1; k])`, /consistent only when k == 1/],
    [`${plant}simulate(sys, x0 = [1; 1; 1])`, /length 2/],
    [`${plant}simulate(sys, steps = 3)`, /times, not steps/],
    [`${plant}simulate(sys, times = [0 -1])`, /not negative/],
    ['simulate(system(E = [1 0; 0 0], A = [1 0; 0 0]))', /singular/],
    ['simulate(ss(1, 1, 1, 0, 1), x0 = 1)', /number of steps/],
    ['simulate(delaySystem(A = {1, 1}), steps = 1, history = {1, 2})', /reach back only 1/],
    ['simulate(system(A = -1, alpha = 1/2), x0 = 1)', /give the times/],
    ['simulate(system(E = [0 1; 0 0], A = eye(2), B = [0; 1]), u = [0; 1], times = [0 1])', /may not jump/],
    ['simulate(system(E = [0 1; 0 0], A = eye(2), B = [0; 1], alpha = 1/2), u = t^(1/3))', /unbounded/],
  ])('refuses bad input %#', (text, message) => expect(errorOf(text)).toMatch(message))
})
