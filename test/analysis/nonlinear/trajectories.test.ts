import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { differenceWeights } from '../../../src/algebra/fractional-difference'
import { rational } from '../../../src/algebra/rational'
import { symbol } from '../../../src/algebra/rational-function'
import { range } from '../../../src/core/arrays'
import { equal, fromJSON, isConsistent, nonlinearSystem, simulate, system, toJSON } from '../../../src/index'
import { sumOfMatrices } from '../../../src/linalg/blocks'
import { inverse } from '../../../src/linalg/echelon'
import { Matrix } from '../../../src/linalg/matrix'
import { forAll } from '../../support/for-all'
import { integerMatrices, invertibleMatrices, regularPlants } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

const names = (stem: string, count: number) => range(count).map((j) => `${stem}${j + 1}`)
const column = (list: string[]) => Matrix.vector(list.map(symbol))
const SYMBOLS = 'symbols x1, x2, x3, u, k, a\n'
const model = (args: string) =>
  `${SYMBOLS}sys = nonlinearSystem(${args}, states = {x1, x2}, inputs = {u}, counter = k)\n`
const twoRoots = model('E = [1 0; 0 0], A = [0 1; 0 1], f = [0; x2^2 + u]')

describe('trajectories', () => {
  test('a linear system has its one response, however it is shared between A and f', () => {
    const cases = regularPlants({ finite: 2, index: 3 })
      .filter(({ A }) => A.rows > 0 && A.rows < 6)
      .chain((plant) => fc.tuple(fc.constant(plant), integerMatrices(8, plant.B.columns), fc.boolean()))
    forAll(
      [cases],
      ([{ E, A, B }, u, isMoved]) => {
        const { x } = simulate(system({ E, A, B, alpha: '1/3', time: 'discrete' }), { u, steps: 3 })
        const [states, inputs] = [names('x', A.rows), names('u', B.columns)]
        const moved = A.scale(rational(Number(isMoved)))
        const f = moved.multiply(column(states)).add(B.multiply(column(inputs)))
        const sys = nonlinearSystem({ E, A: A.subtract(moved), f, alpha: '1/3', states, inputs })
        const { branches } = simulate(sys, { x0: x.selectRows([0]), u, steps: 3 })
        expect(branches.map((branch) => branch.x.equals(x))).toEqual([true])
      },
      8,
    )
  })

  test('planted branches are all found in dense coordinates, and satisfy the equation from step 0', () => {
    // In w: the successor of w1 is w1 + w2, and (w2 - w1)(w2 - w1 - 1 - u^2) = 0.
    forAll(
      [invertibleMatrices(2), invertibleMatrices(2), integerMatrices(4, 1)],
      (P, Q, u) => {
        const states = names('x', 2)
        const [w1, w2] = inverse(Q).multiply(column(states)).entries
        const gap = w2.subtract(w1)
        const f = P.multiply(
          Matrix.vector([w1.add(w2), gap.multiply(gap.subtract(symbol('u').power(2).add(rational(1))))]),
        )
        const E = P.multiply(Matrix.diagonal([rational(1), rational(0)]), inverse(Q))
        const sys = nonlinearSystem({ E, f, alpha: '1/2', states, inputs: ['u'] })
        const x0 = Q.multiply(Matrix.vector([rational(1), rational(1)]))
        const { branches } = simulate(sys, { x0, u, steps: 3 })
        expect(isConsistent(sys, x0, { u })).toBe(true)
        expect(new Set(branches.map(({ x }) => x.toString())).size).toBe(8)
        for (const { x } of branches) {
          for (const k of range(3)) {
            const terms = differenceWeights(rational(1, 2), k + 2).map((c, j) => x.selectRows([k + 1 - j]).scale(c))
            const right = f.substitute(sys.point(x.toArray()[k], [u.get(k, 0)], rational(k)))
            expect(E.multiply(sumOfMatrices(terms, 1, 2).transpose()).equals(right)).toBe(true)
          }
        }
      },
      4,
    )
  })

  test('a regular linear part gives neither existence nor uniqueness', () => {
    expectClaims(`${twoRoots}check consistentState(sys, [0; 5]) == {[0; -1], [0; 0]}
      r = simulate(sys, x0 = [0; 0], u = [0; 1], steps = 2)
      check length(r.branches) == 0 and r.failedAt == 1
      check simulate(sys, x0 = [0; 0], u = [0; 1/4]).x == [0 0; 0 -1/2]
      check simulate(sys, x0 = [0; 0], u = [0; -2], branch = "nonnegative").x == [0 0; 0 1]
      check consistency(sys, [0; a]).when == (a == 0 or a == -1)`)
  })

  test('coupled constraints, with a solution at which a leading coefficient vanishes', () => {
    expectClaims(`${SYMBOLS}sys = nonlinearSystem(E = diag([1 0 0]), f = [x1; x2^2 + x3^2 - 5*x1; x2*x3 - 2], states = {x1, x2, x3})
      check consistentState(sys, [1 0 0]) == {[1; -2; -1], [1; -1; -2], [1; 1; 2], [1; 2; 1]}
      axes = nonlinearSystem(E = diag([1 0 0]), f = [x1; x2^2 + x3^2 - x1; x2*x3], states = {x1, x2, x3})
      check consistentState(axes, [1 0 0]) == {[1; -1; 0], [1; 0; -1], [1; 0; 1], [1; 1; 0]}`)
  })

  test('f may raise the index', () => {
    expectClaims(`${model('E = [1 0; 0 0], A = [0 1; 0 -1], f = [0; x2 + x1 - k^2]')}
      check simulate(sys, steps = 2).x == [0 1; 1 4; 4 9]
      check pencilIndex(sys) == 1
      check not isConsistent(sys, [0 2])`)
  })

  test('values that outgrow exact forms go on as intervals', () => {
    expectClaims(`${SYMBOLS}map = nonlinearSystem(f = 2*x1*(1 - x1), states = {x1})
      check simulate(map, x0 = 1/4, steps = 4).x[end] == (1 - 2^(-16))/2
      check simulate(map, x0 = 1/3, steps = 5, digits = 30).x[end] ~~ (1 - 3^(-32))/2 within 1e-29
      check simulate(map, x0 = 1/3, steps = 50).x[end] ~~ 1/2 within 1e-14
      roots = nonlinearSystem(f = sqrt(x1) + exp(-k), states = x1, counter = k)
      check simulate(roots, x0 = 1, steps = 3).x[end] ~~ sqrt(sqrt(2) + exp(-1)) + exp(-2) within 1e-14
      cubic = nonlinearSystem(E = [1 0; 0 0], f = [x1; x2^3 - 3*x2 - 2*cos(x1)], states = {x1, x2})
      r = consistentState(cubic, [1 0])
      check [r[1][2] r[2][2] r[3][2]] ~~ 2*[cos((1 + 2*pi)/3) cos((1 + 4*pi)/3) cos(1/3)] within 1e-14`)
  })

  test("Newton's method says whether it may have missed a solution", () => {
    expectClaims(`${model('E = [1 0; 0 0], f = [x1 + 1; x2 + exp(x2) - x1]')}r = simulate(sys, x0 = [1; 0], steps = 1)
      check r.complete
      check r.x[2, 2] ~~ 0.4428544010
      ${model('E = [1 0; 0 0], f = [x1 + 1/2; sin(x2) - x1]')}r = simulate(sys, x0 = [0; 0], steps = 1, guess = [0; 0])
      check not r.complete
      check r.x[2, 2] ~~ pi/6 within 1e-14`)
  })

  test('a branch ends where f has no real value', () => {
    expectClaims(`${SYMBOLS}check simulate(nonlinearSystem(f = 1/x1 - 1, states = x1), x0 = 1, steps = 3).failedAt == 1
      check simulate(nonlinearSystem(f = sqrt(x1) - 2, states = x1), x0 = 4, steps = 4).failedAt == 2`)
  })

  test('parameters are free and variables are bound, also through JSON', () => {
    const sys = nonlinearSystem({ f: 'a*x^2 + k', alpha: '1/2', states: ['x'], counter: 'k' })
    expect(sys.symbols()).toEqual(['a'])
    expect(String(fromJSON(toJSON(sys)))).toBe(String(sys))
    expect(equal(simulate(sys, { x0: 'x', steps: 1 }).x, '[x; a*x^2 + x/2]')).toBe(true)
  })

  test.each([
    [
      `${model(
        `E = [1 0; 0 0], f = [0; ${range(33)
          .map((j) => `(x2 - ${j})`)
          .join('*')}]`,
      )}simulate(sys, steps = 1)`,
      /more than 1024 branches/,
    ],
    [`${twoRoots}simulate(sys, u = a, steps = 0)`, /only when a <= 1\/4/],
    [`${twoRoots}consistentState(sys, [0; 0], u = 1)`, /no real consistent state/],
    [`${twoRoots}nonlinearSplit(sys, P = eye(2), Q = eye(2))`, /not blockDiag/],
    [`${model('E = [1 0; 0 0], f = [x1; 0]')}simulate(sys, steps = 1)`, /not determined/],
    [`${model('E = [1 0; 0 0], f = [1/2; sin(x2) - x1]')}simulate(sys, x0 = [0 0], steps = 1)`, /guess/],
    [model('A = [x1 0; 0 0]'), /must be constant/],
    [`${model('f = [x1^2 + 1; 0]')}simulate(sys, steps = 40, digits = 5)`, /passes 10\^10000/],
    [model('f = x1'), /one for each/],
  ])('refuses bad input %#', (text, message) => expect(errorOf(text)).toMatch(message))
})

describe('positivity', () => {
  const chain = (sign: string) => model(`E = [0 1; 0 0], A = [1 -1/2; 0 1], f = [0; ${sign}u], alpha = 1/2`)

  test('no sign of h2 is enough at index 2', () => {
    expectClaims(`${chain('')}check nonlinearSplit(sys).signs.h2 and not isPositive(sys)
      ${chain('-')}check nonlinearSplit(sys).signs.minusH2
      w = positivity(sys).witness
      check simulate(sys, x0 = w.x0, u = w.u, steps = w.step).x[end, w.component] < 0
      check simulate(sys, u = [1; 0], steps = 2).x[:, 1] == [0; -1/8; -1/16]`)
  })

  test('a monomial Q is not needed', () => {
    expectClaims(`${model('E = [1 0; 0 0], A = [0 0; 1 -1], alpha = 1/2')}check isPositive(sys)
      check not nonlinearSplit(sys).signs.monomialQ
      ${model('E = [1 0; 0 0], A = [0 0; 0 -1], f = [x2*exp(-k) + x1/(1 + x1); (x1 - u)^2 + exp(-k)], alpha = 1/2')}check isPositive(sys)`)
  })

  test('a narrow dip, an output, an order above 1, and a parameter', () => {
    expectClaims(`${SYMBOLS}check not isPositive(nonlinearSystem(f = (x1 - 3)^2 - 1/100, states = x1))
      check not isPositive(nonlinearSystem(f = x1^2, g = 1 - x1, states = x1))
      check not isPositive(nonlinearSystem(A = -3/2, alpha = 3/2, states = x1))
      check positivity(nonlinearSystem(f = a*x1^2, states = x1)).when == (a >= 0)`)
  })

  test('what is assumed of a state symbol proves nothing', () => {
    expectClaims(`${twoRoots}assume x2 > 0\ncheck not isPositive(sys)`)
  })
})
