import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ONE, rational, rationalOfDouble } from '../../../src/algebra/rational'
import { range } from '../../../src/core/arrays'
import { minimumEnergy, minimumHorizon, simulate, toJSON } from '../../../src/index'
import { Matrix } from '../../../src/linalg/matrix'
import { solveQuadraticProgram } from '../../../src/optimize/quadratic-program'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { integerMatrices } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

const small = integerMatrices(2, 2, { min: -1, max: 1 })
const rounded = (M: Matrix) => M.map((entry) => rationalOfDouble(entry.toNumber()))
const WEIGHT = Matrix.of(
  2,
  2,
  [2, 1, 1, 3].map((entry) => rational(entry)),
)

/** The effect of inputs that are held between the given times to go, and the length of each interval. */
function heldInputs(responses: Matrix[], times, stride: number) {
  const cuts = range(times.length).filter((k) => k % stride === 0)
  const lengths = cuts.slice(1).map((to, k) => times[to].subtract(times[cuts[k]]))
  const K = Matrix.build(2, 2 * lengths.length, (i, j) => {
    const [k, response] = [Math.floor(j / 2), responses[j % 2]]
    return response.get(cuts[k + 1], i).subtract(response.get(cuts[k], i))
  })
  return { K, lengths }
}

test.each([rational(2, 5), rational(3, 4), ONE])(
  'at order %s piecewise constant inputs approach the optimum from above',
  (alpha) => {
    const times = range(17).map((k) => rational(k, 16).power(alpha === ONE ? 1 : 2))
    forAll(
      [small, small, fc.constantFrom(0, -1)],
      (A, upper, lower) => {
        const B = upper.map((entry, i, j) => (i === j ? ONE : i < j ? entry : rational(0)))
        const sys = new System({ A, B, alpha })
        const responses = [
          [1, 0],
          [0, 1],
        ].map((u) => rounded(simulate(sys, { u, times, digits: 15 }).x))
        const target = responses[0]
          .sliceRows(16)
          .scale(rational(4, 5))
          .add(responses[1].sliceRows(16).scale(rational(1, 5)))
          .transpose()
        const best = minimumEnergy(sys, target, 1, { weight: WEIGHT, lower, upper: 1, method: 'float' })
        const [coarse, fine] = [4, 1].map((stride) => {
          const { K, lengths } = heldInputs(responses, times, stride)
          const [low, high] = [rational(lower), ONE].map((bound) => range(K.columns).map(() => bound))
          const weights = lengths.map((length) => WEIGHT.scale(length))
          return (
            solveQuadraticProgram({ weights, K, b: target, lower: low, upper: high }).value.toNumber() /
              best.energy.toNumber() -
            1
          )
        })
        expect(fine).toBeGreaterThan(-1e-11)
        expect(fine).toBeLessThan(coarse / 3 + 1e-11)
        expect(fine).toBeLessThan(0.01)
      },
      2,
    )
  },
)

test('the formula can go negative, and the optimum then waits', () => {
  expectClaims(`sys = ss([0 0; 1 0], [1; 0])
    free = minimumEnergy(sys, [1; 1/6], 1)
    check free.u == 4*t - 1 and free.energy == 7/3
    r = minimumEnergy(sys, [1; 1/6], 1, lower = 0)
    check r.energy ~~ 8/3 within 1e-11
    check r.pieces[1].u == 0 and length(r.pieces) == 2 and not r.closedFormula
    check r.pieces[2].from ~~ 1/2 within 1e-11
    check subs(2*r.pieces[2].u - t, t = 3/4) ~~ 13/4 within 1e-11
    check subs(r.x, t = 3/4) ~~ [1/4; 1/48] within 1e-10
    check minimumEnergy(sys, [1; 1/3], 1, lower = 0).u == 2*t
    check minimumEnergy(sys, [1; 0], 1, lower = 0).status == "impossible"
    check minimumEnergy(sys, [1; 1.001], 1, lower = 0).status == "impossible"
    check minimumEnergy(sys, [1; 1], 1, lower = 0).status == "not found"`)
})

test('a bound that the formula breaks only briefly is seen', () => {
  expectClaims(`sys = ss([0 1 0; 0 0 1; 0 0 0], [0; 0; 1])
    goal = subs(simulate(sys, u = (t - 0.37)^2 - 1e-6).x, t = 1)
    check length(minimumEnergy(sys, goal, 1, lower = 0).pieces) == 3
    check minimumEnergy(sys, goal, 1, lower = -2e-6).u == (t - 0.37)^2 - 1e-6`)
})

test('on the edge of the reachable set the stated error covers the bang-bang optimum', () => {
  const sys = new System({
    A: Matrix.build(2, 2, (i, j) => rational(j > i ? 1 : 0)),
    B: Matrix.vector([rational(0), ONE]),
  })
  const { value, error } = toJSON(minimumEnergy(sys, [1, 0], 2, { lower: -1, upper: 1 }).energy)
  expect(Math.abs(Number(value) - 2)).toBeLessThanOrEqual(Number(error))
  expect(Number(error)).toBeLessThan(1e-4)
})

test('approximate data take the floating-point path', () => {
  expectClaims('check minimumEnergy(ss(0, 1), decimal(1/3, 15), decimal(2, 15)).energy ~~ 1/18 within 1e-11')
})

test('closed forms satisfy the model, in open loop and as feedback', () => {
  expectClaims(`A = [0 1; -2 -3]
    r = minimumEnergy(ss(A, [0; 1]), [1; 0], 1, x0 = [1; 1])
    check diff(r.x, t) == A*r.x + [0; 1]*r.u and subs(r.x, t = 1) == [1; 0] and subs(r.x, t = 0) == [1; 1]
    check minimumEnergy(ss(A, [0; 1]), [1; 0], 1, x0 = [1; 1], method = "float").energy ~~ r.energy within 1e-11
    check minimumEnergy(ss([0 1; -1 0], [0; 1]), [1; 0], pi).u == 2*sin(t)/pi
    r = minimumEnergy(ss(1/2, 1), 55, 2, x0 = 1, feedback = true)
    check subs(r.G*55 - r.K*r.x, t = 1) ~~ 13.49
    symbols a, T
    check minimumEnergy(ss(a, 1), 1, T).energy == 2*a/(exp(2*a*T) - 1)
    check minimumEnergy(ss(0, 2), 3, T, lower = 0).u == 3/(2*T)`)
})

test('uncontrollable and algebraic parts, and a free end', () => {
  expectClaims(`twins = ss(-eye(2), [1; 1])
    check minimumEnergy(twins, [1; 1], 1).energy == 2/(1 - exp(-2))
    check minimumEnergy(twins, [1; 2], 1).status == "impossible"
    check minimumEnergy(system(E = diag([1 0]), A = [-1 0; 1 -1], B = [1; 0]), [1; 1], 1).energy == 2/(1 - exp(-2))
    check minimumEnergy(ss(0, 1), 1, 1, penalty = 1).cost == 1/2
    check minimumEnergy(ss(0, 1), 1, 1, penalty = 1, upper = 1/4).cost ~~ 5/8 within 1e-11
    check minimumEnergy(ss(1, 1), 2, 1, x0 = 1, lower = 0).status == "impossible"`)
  expect(errorOf('minimumEnergy(system(E = diag([1 0]), A = -eye(2), B = [1; 1]), [1; 1], 1)')).toMatch(
    /algebraic part/,
  )
})

test('above order 1/2 the formula is unbounded, and a bound always saturates', () => {
  expectClaims(`sys = system(A = -1, B = 1, alpha = 3/4)
    free = minimumEnergy(sys, 1/2, 1)
    check free.energy ~~ 0.4125216394
    check subs(free.u, t = 1 - 1e-8) ~~ 67.3
    r = minimumEnergy(sys, 1/2, 1, lower = 0, upper = 1)
    check r.energy ~~ 0.5316502975
    check r.multipliers ~~ 1.451522891
    check 1 - r.pieces[2].from ~~ 0.2684262864
    check not minimumEnergy(system(A = -1, B = 1, alpha = 0.999), 0.01, 1, upper = 100).closedFormula`)
})

test('up to order 1/2 only a bounded input has a least energy', () => {
  expectClaims(`sys = system(A = -1, B = 1, alpha = 1/2)
    check minimumEnergy(sys, 1/4, 1).status == "impossible"
    check minimumEnergy(sys, 1/4, 1, lower = 0).status == "impossible"
    check minimumEnergy(sys, 0.5724, 1, lower = 0, upper = 1).status == "solved"
    check minimumEnergy(sys, 0.5725, 1, lower = 0, upper = 1).status == "impossible"
    check minimumHorizon(sys, 1, lower = 0, upper = 1).status == "impossible"
    check minimumHorizon(sys, 0.943859, lower = 0, upper = 1).horizon ~~ 100 within 0.01`)
})

test('a function without a closed form never passes as exact', () => {
  const sys = new System({ A: Matrix.identity(1), B: Matrix.identity(1), alpha: rational(3, 4) })
  expect(toJSON(minimumEnergy(sys, 1, 1).u.get(0, 0)).type).toBe('approx')
  const call = 'r = minimumEnergy(system(A = 1, B = 1, alpha = 3/4), 1, 1)'
  expect(errorOf(`${call}\nsubs(r.u, t = 2)`)).toMatch(/between 0 and the horizon/)
  expect(errorOf(`${call}\nsubs(r.u, t = 1)`)).toMatch(/without bound/)
  expect(errorOf(`${call}\ndiff(r.u, t)`)).toMatch(/no closed form/)
})

test('waiting for the formula to fit misses feasible problems', () => {
  expectClaims(`check minimumHorizon(ss(-1, 1), 3/4, lower = 0, upper = 1).horizon == log(4)
    check minimumHorizon(ss(-1, 1), 3/4, lower = 0, upper = 1, rule = "unconstrained").status == "impossible"
    T = minimumHorizon(ss(-1, 1), 1/4, lower = 0, upper = 1, rule = "unconstrained").horizon
    check subs(minimumEnergy(ss(-1, 1), 1/4, T).u, t = T) == 1
    T = minimumHorizon(ss(1, 1), 3/4, lower = 0, upper = 1, rule = "unconstrained").horizon
    check subs(minimumEnergy(ss(1, 1), 3/4, T).u, t = 0) == 1
    check minimumHorizon(ss(diag([1 0]), eye(2)), [2; 1], x0 = [1; 0], lower = 0, upper = 1).status == "impossible"`)
})

test('coupled states have the classical fastest transfers', () => {
  expectClaims(`sys = ss([0 1; 0 0], [0; 1])
    check minimumHorizon(sys, [1; 0], lower = -1, upper = 1).horizon ~~ 2 within 1e-9
    check minimumHorizon(sys, [0; 0], x0 = [1; 1], lower = -1, upper = 1).horizon ~~ 1 + sqrt(6) within 1e-9
    chain = ss([-1 0; 1 -1], [1; 0])
    check minimumHorizon(chain, [1; 0.5], lower = 0, upper = 1).status == "impossible"
    check minimumHorizon(chain, [0.1; 0.9], lower = 0, upper = 1).status == "impossible"`)
})

test('a coupled Caputo system can just be steered at its least horizon', () => {
  const A = Matrix.of(
    2,
    2,
    [-1, 0, 1, -1].map((entry) => rational(entry)),
  )
  const sys = new System({ A, B: Matrix.identity(2, 1), alpha: rational(1, 2) })
  const [target, bounds] = [['1/2', '3/10'], { lower: 0, upper: 1 }]
  const least = minimumHorizon(sys, target, bounds).horizon.toNumber()
  const statusAt = (horizon: number) => minimumEnergy(sys, target, rationalOfDouble(horizon), bounds).status
  expect([least - 1e-6, least + 1e-6].map(statusAt)).toEqual(['impossible', 'solved'])
})

test('below order 1 the kernel of an unstable channel has a minimum, not a maximum, at its stationary point', () => {
  expectClaims(`two = system(A = 2, B = 1, alpha = 1/2)
    check transitionMatrices(two, 0.0510135).Phi .< transitionMatrices(two, 0.05101).Phi
    check transitionMatrices(two, 0.0510135).Phi .< transitionMatrices(two, 0.05102).Phi
    one = system(A = 1, B = 1, alpha = 1/2)
    check transitionMatrices(one, 0.2040539).Phi .< transitionMatrices(one, 0.20405).Phi
    check transitionMatrices(one, 0.2040539).Phi .< transitionMatrices(one, 0.20406).Phi`)
})
