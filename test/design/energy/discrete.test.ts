import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { differenceWeights } from '../../../src/algebra/fractional-difference'
import { ONE, rational, ZERO } from '../../../src/algebra/rational'
import { range } from '../../../src/core/arrays'
import { explain, minimumEnergy, minimumHorizon, simulate } from '../../../src/index'
import { beside, fromBlocks, stack } from '../../../src/linalg/blocks'
import { trySolve } from '../../../src/linalg/echelon'
import { Matrix } from '../../../src/linalg/matrix'
import { leftKernel } from '../../../src/linalg/subspaces'
import { solveQuadraticProgram } from '../../../src/optimize/quadratic-program'
import { DelaySystem } from '../../../src/systems/delay-system'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { integerMatrices, regularPlants } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

const orders = fc.constantFrom(null, rational(1, 2), rational(4, 3))
const small = (rows: number, columns = rows) => integerMatrices(rows, columns, { min: -1, max: 1 })

/** The original equations of all steps, then the start and the end, as states * X + inputs * U = right side. */
function stackedEquations({ E, A, B, alpha }, index: number, horizon: number, start: string) {
  const [n, m, steps] = [A.rows, B.columns, horizon + index]
  const weights = alpha ? differenceWeights(alpha, steps + 1) : [ONE]
  const only = (at: number, M: Matrix) => range(steps + 1).map((j) => (j === at ? M : Matrix.zeros(n)))
  const dynamics = range(steps).map((k) =>
    only(k, A.negate()).map((block, j) => block.add(E.scale(weights[k + 1 - j] ?? ZERO))),
  )
  const first = start === 'state' ? Matrix.identity(n) : E
  const states = fromBlocks([...dynamics, only(0, first), only(horizon, Matrix.identity(n))])
  const inputs = fromBlocks(
    range(steps + 2).map((k) => range(steps).map((j) => (j === k ? B.negate() : Matrix.zeros(n, m)))),
  )
  return { states, inputs, first }
}

test('descriptor systems of any index have the optimum of their stacked original equations', () => {
  const cases = regularPlants({ finite: 2, blocks: 2, index: 3 })
    .filter(({ A }) => A.rows > 0 && A.rows <= 5)
    .chain((plant) => fc.tuple(fc.constant(plant), small(8, plant.B.columns), small(plant.A.rows, 1)))
  let [solved, saturated] = [0, 0]
  forAll(
    [cases, orders, fc.constantFrom('state', 'dynamic'), fc.integer({ min: 1, max: 4 }), fc.boolean()],
    ([{ E, A, B, Q, index, J }, inputs, dynamic], alpha, start, horizon, isPlanted) => {
      const sys = new System({ E, A, B, alpha, time: 'discrete' })
      const x0 = trySolve(
        Q,
        dynamic.map((entry, i) => (i < J.rows ? entry : ZERO)),
      )
      const planted = stack(Matrix.zeros(index, B.columns), inputs)
      const target = isPlanted
        ? simulate(sys, { x0, u: planted, steps: horizon }).x.sliceRows(horizon).transpose()
        : dynamic
      const design = minimumEnergy(sys, target, horizon, { x0, start, lower: -1, upper: 1 })

      const { states, inputs: acting, first } = stackedEquations(sys, index, horizon, start)
      const right = stack(Matrix.zeros(states.rows - 2 * A.rows, 1), first.multiply(x0), target)
      const [free, each] = [leftKernel(states), (value) => range(acting.columns).map(() => value)]
      const expected = solveQuadraticProgram({
        weights: each(Matrix.identity(1)),
        K: free.multiply(acting),
        b: free.multiply(right),
        lower: each(rational(-1)),
        upper: each(ONE),
      })
      expect(design.status).toBe(expected.status === 'optimal' ? 'solved' : 'impossible')
      if (design.status !== 'solved') return
      solved++
      if (!design.closedFormula) saturated++
      expect([design.u.entries, design.energy].map(String)).toEqual(
        [expected.point.entries, expected.value].map(String),
      )
      const X = trySolve(states, right.subtract(acting.multiply(Matrix.vector(design.u.entries))))
      expect(String(design.x.entries)).toBe(String(X.sliceRows(0, (horizon + 1) * A.rows).entries))
    },
    60,
  )
  expect(solved).toBeGreaterThan(20)
  expect(saturated).toBeGreaterThan(1)
})

test('with delays and histories the optimum reaches a planted target, and costs no more than the planted input', () => {
  forAll(
    [fc.tuple(small(2), small(2), small(2)), fc.tuple(small(2), small(2)), orders, small(2, 4), small(4, 2)],
    (A, B, alpha, before, planted) => {
      const sys = new DelaySystem({ A, B, alpha })
      const [x0, first, second, earlier] = range(4).map((j) => before.selectColumns([j]))
      const past = { x0, history: [first, second], inputHistory: [earlier] }
      const target = simulate(sys, { ...past, u: planted }).x.sliceRows(4)
      const weight = beside(Matrix.vector([rational(2), ONE]), Matrix.vector([ONE, rational(4)]))
      const { u, energy } = minimumEnergy(sys, target, 4, { ...past, weight, lower: -1, upper: 1 })
      expect(
        simulate(sys, { ...past, u })
          .x.sliceRows(4)
          .equals(target),
      ).toBe(true)
      expect(u.multiply(weight, u.transpose()).trace().equals(energy)).toBe(true)
      expect(planted.multiply(weight, planted.transpose()).trace().compare(energy)).toBeGreaterThanOrEqual(0)
    },
    30,
  )
})

test('the least horizon is the first feasible one, and "impossible" is never contradicted', () => {
  const fractions = (rows: number) =>
    integerMatrices(rows, rows, { min: -2, max: 2 }).map((M) => M.scale(rational(1, 3)))
  const bounds = fc.constantFrom({ lower: -1, upper: 1 }, { lower: 0 }, { lower: 0, upper: 1 }, { lower: 1, upper: 2 })
  const models = fc.tuple(fractions(2), fractions(2), small(2, 1), fc.constantFrom(null, rational(1, 2)), fc.nat(2))
  const seen = new Set<string>()
  forAll(
    [models, bounds, integerMatrices(2, 1, { min: -2, max: 2 }), small(2, 1), fc.boolean()],
    ([A, delayed, B, alpha, kind], limits, target, x0, isAtRest) => {
      const E = Matrix.diagonal([ONE, kind === 1 && !A.get(1, 1).isZero() ? ZERO : ONE])
      const sys =
        kind === 2
          ? new DelaySystem({ A: [A, delayed], B: [B], alpha })
          : new System({ E, A, B, alpha, time: 'discrete' })
      const options = { ...limits, start: 'dynamic', ...(isAtRest ? {} : { x0 }) }
      const design = minimumHorizon(sys, target, { ...options, limit: 4 })
      const last = design.status === 'impossible' ? 9 : 4
      const first = range(last + 1).find((horizon) => minimumEnergy(sys, target, horizon, options).status === 'solved')
      expect(design.horizon).toBe(first)
      seen.add(design.status)
    },
    50,
  )
  expect(seen).toContain('impossible')
  expect(seen).toContain('solved')
})

describe('where the Gramian formula fails', () => {
  const SHEAR = 'sys = system(A = [1 0; 1 1], B = [1; 0], time = "discrete")'

  test('it can be negative although the system is positively reachable', () => {
    expectClaims(`sys = delaySystem(A = {zeros(2, 2)}, B = {[1; 0], [0; 1], [1; 1]})
      check minimumEnergy(sys, [1; 0], 3).u == [1; -1; 2]/3
      r = minimumEnergy(sys, [1; 0], 3, lower = 0)
      check r.u == [0; 0; 1] and r.energy == 1 and not r.closedFormula
      ${SHEAR}
      check minimumEnergy(sys, [4; 1], 3).energy == 59/6
      check minimumEnergy(sys, [4; 1], 3, lower = 0).u == [0; 1; 3]`)
  })

  test('a nonnegative target can lie outside the cone', () => {
    expectClaims(`${SHEAR}
      r = minimumEnergy(sys, [1; 3], 3, lower = 0)
      check r.status == "impossible" and r.separator'*[1; 3] > 0
      check r.separator'*reachabilityMatrix(sys, 3) .<= 0`)
  })

  test('singular Gramians, parallel columns and a free end', () => {
    expectClaims(`check minimumEnergy(system(A = eye(2), B = [1; 1], time = "discrete"), [2; 2], 2, lower = 0).u == [1; 1]
      check minimumEnergy(system(A = diag([2 1]), B = eye(2), time = "discrete"), [5; 0], 2, lower = 0).u == [2 0; 1 0]
      sys = system(A = 2, B = 1, time = "discrete")
      check minimumEnergy(sys, 3, 2, x0 = 1, penalty = 1).u == [-1/3; -1/6]
      r = minimumEnergy(sys, 3, 2, x0 = 1, penalty = 1, lower = 0)
      check r.u == [0; 0] and r.cost == 1 and r.energy == 0`)
  })

  test('the feedback form holds where the remaining Gramian is singular', () => {
    expectClaims(`sys = system(A = [0 0 0 0; 1 0 0 0; 0 1 0 0; 0 0 0 0], B = [1 0; 0 0; 0 0; 0 1], time = "discrete")
      goal = [1; 2; 3; 4]
      r = minimumEnergy(sys, goal, 3, x0 = [1; 1; 1; 1], feedback = true)
      check r.G[2]*goal - r.K[2]*r.x[2, :]' == [2; 0]
      check r.G[3]*goal - r.K[3]*r.x[3, :]' == [1; 4]`)
  })

  test('the three kinds of start differ', () => {
    expectClaims(`sys = system(E = diag([1 0]), A = [0 1; 0 -1], B = [0 1; 1 0], alpha = 1/2, time = "discrete")
      check minimumEnergy(sys, [1; 1], 1, start = "reduced").energy == 2
      check minimumEnergy(sys, [1; 1], 1, start = "dynamic").energy == 3/2
      check minimumEnergy(sys, [1; 1], 1).u[1, 1] == 0
      check minimumEnergy(sys, [1; 1], 1, x0 = [0; -1], lower = 0).status == "impossible"`)
  })

  test('a longer horizon can cost more', () => {
    expectClaims(`sys = delaySystem(A = {-1/2, 1}, B = {1}, alpha = 1/2)
      check minimumEnergy(sys, 9/8, 1, x0 = 1).energy == 81/64
      check minimumEnergy(sys, 9/8, 2, x0 = 1).energy == 0
      check minimumEnergy(sys, 9/8, 3, x0 = 1).energy == 289/580
      check minimumHorizon(sys, 9/8, x0 = 1, lower = -1/100, upper = 1/100).horizon == 2`)
  })

  test('raising the horizon need not end', () => {
    expectClaims(`sys = delaySystem(A = {-1/2, 0}, B = {1}, alpha = 1/2)
      check minimumHorizon(sys, 3, lower = -1, upper = 1).status == "impossible"
      check minimumHorizon(sys, 2, lower = -1, upper = 1).status == "impossible"
      check minimumHorizon(sys, 3/2, lower = -1, upper = 1).horizon == 16
      check minimumHorizon(sys, 3/2, lower = -1, upper = 1, rule = "unconstrained", limit = 24).status == "not found"
      check minimumHorizon(system(A = diag([1/2 2]), B = eye(2), time = "discrete"), [2; 1], lower = 0, upper = 1).status == "impossible"
      check minimumHorizon(system(A = 2, B = 1, time = "discrete"), 1/2, x0 = 1, lower = 0).status == "impossible"`)
  })

  test('symbols give the conditions under which the same bounds are active', () => {
    expectClaims(`symbols a, b, k
      check minimumEnergy(system(A = a, B = b, time = "discrete"), k, 2).energy == k^2/(b^2*(1 + a^2))
      ${SHEAR}
      assume 0 < k < 1
      check minimumEnergy(sys, [4; k], 3, lower = 0).u == [0; k; 4 - k]`)
    expect(errorOf(`symbols k\n${SHEAR}\nsubs(minimumEnergy(sys, [4; k], 3, lower = 0).u, k = 1)`)).toMatch(/assuming/)
  })

  test('a periodic system, and bounds that differ between inputs', () => {
    expectClaims(`check minimumEnergy(periodicSystem(A = {2, 3}, B = {1, 1}), 10, 2).u == [3; 1]
      check minimumEnergy(system(A = 0, B = [1 1], time = "discrete"), 4, 1, upper = {1, inf}).u == [1 3]`)
  })

  test('a derivation ends in the same optimum', () => {
    const sys = new System({ A: Matrix.identity(1), B: Matrix.identity(1), time: 'discrete' })
    const { value, steps } = explain(minimumEnergy, sys, 3, 2, { upper: 2 })
    expect(String(value.u)).toBe('[3/2; 3/2]')
    expect(steps.at(-1).text).toMatch(/Check/)
  })

  test.each([
    ['[1; 2; 3], 2', /target is 3 by 1/],
    ['[1; 2], 2.5', /whole number of steps/],
    ['[1; 2], 2, weight = -1', /positive definite/],
    ['[1; 2], 2, weight = eye(2)', /must be 1 by 1/],
    ['[1; 2], 2, lower = 1, upper = 0', /lower exceeds upper/],
    ['[1; 2], 2, lower = [0 0 0]', /lower has 3 entries/],
    ['[1; 2], 2, penalty = 0', /penalty must be positive/],
    ['[1; i], 2', /must be real/],
    ['[1; decimal(1/3, 5)], 2, method = "exact"', /needs exact data/],
    ['[1; 2], 2, history = {[1; 1]}', /only a delaySystem/],
    ['[1; 2], 1e9', /limit/],
  ])('minimumEnergy(sys, %s) is refused', (call, message) => {
    expect(errorOf(`${SHEAR}\nminimumEnergy(sys, ${call})`)).toMatch(message)
  })
})

test('a weight with a nonnegative inverse does not keep the formula nonnegative', () => {
  expectClaims(`sys = system(A = zeros(2, 2), B = [1 0 1; 0 1 1], time = "discrete")
    check minimumEnergy(sys, [1; 0], 1).u == [2 -1 1]/3
    check minimumEnergy(sys, [1; 0], 1, lower = 0).u == [1 0 0]`)
})

test('on the edge of the cone the formula costs less than any nonnegative input', () => {
  expectClaims(`two = system(A = [1 0; 1 1], B = [1 0; 1 1], time = "discrete")
    R = [3 -1; -1 2]
    check minimumEnergy(two, [5; 8], 3, x0 = [1; 1], weight = R).energy/2 == 1000/69
    check minimumEnergy(two, [5; 8], 3, x0 = [1; 1], weight = R, lower = 0).energy/2 == 24
    three = system(A = two.A, B = [1 0 1; 1 1 1], time = "discrete")
    R = [3 -1 1; -1 2 2; 1 2 9]
    check minimumEnergy(three, [5; 8], 3, x0 = [1; 1], weight = R).energy/2 == 2826/263
    check minimumEnergy(three, [5; 8], 3, x0 = [1; 1], weight = R, lower = 0).energy/2 == 104/5`)
})
