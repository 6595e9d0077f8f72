import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational } from '../../../src/algebra/rational'
import { range } from '../../../src/core/arrays'
import { isControllable, reachability, reachabilityMatrix, simulate } from '../../../src/index'
import { rank } from '../../../src/linalg/echelon'
import { Matrix } from '../../../src/linalg/matrix'
import { DelaySystem } from '../../../src/systems/delay-system'
import { PeriodicSystem } from '../../../src/systems/periodic-system'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { integerMatrices, regularPlants } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

const orders = fc.constantFrom(null, rational(1, 2))
const sparse = (rows: number, columns: number) =>
  integerMatrices(rows, columns, { min: -2, max: 1 }).map((M) => M.map((entry) => rational(entry.sign() > 0 ? 1 : 0)))

const positiveModels = fc
  .tuple(sparse(3, 3), sparse(3, 3), sparse(3, 2), sparse(3, 2), orders, fc.boolean())
  .map(([A0, A1, B0, B1, alpha, isPeriodic]) =>
    isPeriodic ? new PeriodicSystem([A0, A1], [B0, B1]) : new DelaySystem({ A: [A0, A1], B: [B0, B1], alpha }),
  )

test('the matrix takes the inputs to the simulated state', () => {
  forAll(
    [positiveModels, integerMatrices(5, 2)],
    (sys, u) => {
      const reached = reachabilityMatrix(sys, 5).multiply(Matrix.vector(u.entries))
      expect(String(reached.transpose())).toBe(String(simulate(sys, { u }).x.sliceRows(5)))
    },
    30,
  )
})

test('the least horizon, or the proof of none, agrees with the matrices of 16 steps', () => {
  const hasUnits = (R: Matrix) =>
    range(3).every((i) => range(R.columns).some((j) => range(3).every((k) => R.get(k, j).isZero() !== (k === i))))
  forAll(
    [positiveModels],
    (sys) => {
      const matrices = range(17).map((horizon) => reachabilityMatrix(sys, horizon))
      const [signed, positive] = [reachability(sys), reachability(sys, { positive: true })]
      expect(signed.horizon ?? -1).toBe(matrices.findIndex((R) => rank(R) === 3))
      expect(positive.horizon ?? -1).toBe(matrices.findIndex(hasUnits))
      expect(positive.holds).toBe(positive.horizon !== null)
    },
    40,
  )
})

test('a descriptor system is reachable exactly when it is completely controllable', () => {
  forAll(
    [regularPlants({ finite: 2, index: 3 }).filter(({ A }) => A.rows > 0), orders, fc.constantFrom('state', 'dynamic')],
    ({ E, A, B }, alpha, start) => {
      const verdict = reachability(new System({ E, A, B, alpha, time: 'discrete' }), { start })
      expect(verdict.holds).toBe(isControllable(new System({ E, A, B })))
    },
    30,
  )
})

test('the rank may stall, and may depend on the order', () => {
  expectClaims(`symbols alpha
    A0 = [0 0 0 0; 1 0 0 0; 0 1 0 0; 0 0 -1 0]
    sys = delaySystem(A = {A0, [zeros(3, 4); 0 0 1 0], [zeros(3, 4); 1 0 0 0]}, B = {[1; 0; 0; 0]}, alpha = alpha)
    check reachability(subs(sys, alpha = 1/3)).horizon == 5
    check reachability(subs(sys, alpha = 1/2)).witness.separator == [0; 0; 0; 1]
    check reachability(sys).when == (alpha != 1/2)
    check reachability(delaySystem(A = {0, 0}, B = {0, 0, 0, 1})).horizon == 4
    check not isReachable(delaySystem(A = {zeros(2, 2)}, B = {[1; 0], [0; 1]}), horizon = 1)`)
})

test('positive reachability can take longer than the stacked state has entries', () => {
  expectClaims(`Z = zeros(3, 3)
    A = {diag([1 0 0]), Z, Z, diag([0 1 0]), diag([0 0 1])}
    B = {[1 0 0; 1 1 0; 1 0 1], [0 0 0; 1 0 0; 1 0 0], [0 0 0; 1 0 0; 1 0 0], [0 0 0; 0 0 0; 1 0 0]}
    check reachability(delaySystem(A = A, B = B), positive = true).horizon == 20`)
})

test('the algebraic equations at step 0 cost a step', () => {
  expectClaims(`sys = system(E = diag([1 1 0]), A = diag([1 1/2 -1]), B = [0 1; 1 0; 1 1], alpha = 1/2, time = "discrete")
    check reachability(sys, positive = true).horizon == 2
    check isReachable(sys, horizon = 1, positive = true, start = "reduced")
    check reachability(sys, positive = true, start = "dynamic").horizon == 1
    check reachableCone(sys, 1).generators == [0; 0; 1]
    check not isReachable(system(E = diag([1 0]), A = [1 0; 1 -1], B = eye(2), alpha = 1/2, time = "discrete"), positive = true)`)
})

test('a solid cone is not the orthant, and one step without growth does not make it final', () => {
  expectClaims(`sys = system(A = [1 0; 1 1], B = [1; 0], time = "discrete")
    check reachableCone(sys, 3).solid and not reachableCone(sys, 3).final and not isReachable(sys, positive = true)
    check reachability(sys, positive = true, target = [1; 9]).horizon == 10
    check not isReachable(sys, positive = true, target = [0; 1])
    check reachableCone(delaySystem(A = {zeros(2, 2)}, B = {[1; 0], [0; 0], [0; 1]}), 1).final == null
    check reachability(system(A = [0 -1; 1 0], B = [-1; 0], time = "discrete"), positive = true).horizon == 4
    check not isReachable(system(A = [1 -1; 0 1], B = [0; 1], time = "discrete"), positive = true)`)
})

test('symbols give conditions, and open signs leave the verdict undecided', () => {
  expectClaims(`symbols a
    check reachability(system(A = diag([a 1]), B = [1; 1], time = "discrete"), target = [1; 2]).when == (a != 1)
    sys = system(A = [a 0; 1 0], B = [1; 0], time = "discrete")
    check reachability(sys, positive = true).when == null
    assume a >= 0
    check reachability(sys, positive = true).when == (a == 0)`)
})

test('in continuous time each state needs an input of its own, though one target may not', () => {
  expectClaims(`check isReachable(system(A = diag([2 1]), B = [0 1 1; 1 0 1], alpha = 1/2), positive = true)
    sys = ss([0 0; 1 0], [1; 0])
    check isReachable(sys) and not isReachable(sys, positive = true)
    check isReachable(sys, positive = true, target = [1; 1/6], horizon = 1)
    check not isReachable(sys, positive = true, target = [1; 2], horizon = 1)
    check not isReachable(sys, positive = true, target = [1; 0])
    check not isReachable(ss(eye(2), [1; 1]), target = [1; 2])`)
})

test('null controllability', () => {
  expectClaims(`sys = system(A = diag([2 0]), B = [1; 0], time = "discrete")
    check nullControllability(sys).horizon == 1 and not isReachable(sys)
    check nullControllability(sys, positive = true).witness == [1; 0]
    check not isNullControllable(system(A = diag([2 1]), B = [1; 0], time = "discrete"))
    check nullControllability(delaySystem(A = {1, 1}, B = {0, 1})).horizon == 2
    check isNullControllable(ss([0 1; 0 0], [0; 1])) and not isNullControllable(ss(-eye(2), [1; 1]))`)
})

test('Gramians give the least energy', () => {
  expectClaims(`sys = system(E = diag([1 1 0]), A = diag([1 1/2 -1]), B = [0 1; 1 0; 1 1], alpha = 1/2, time = "discrete")
    check ones(1, 3)*inv(gramian(sys, 2, weight = 2, start = "state"))*ones(3, 1) == 103/21
    check gramian(system(A = diag([1/2 3]), B = [1; 0], time = "discrete")) == diag([4/3 0])
    check gramian(system(E = diag([1 0]), A = diag([1/2 -1]), B = [1; 2], time = "discrete")) == diag([4/3 4])
    check gramian(delaySystem(A = {0, 1/2}, B = {1}), inf) == 4/3
    check gramian(ss([0 1; -1 0], [0; 1]), pi) == pi/2*eye(2)
    cubic = ss([0 1 0; 0 0 1; -1 -3 -1], [0; 0; 1])
    check gramian(cubic, 100) ~~ gramian(cubic) within 1e-14
    check gramian(system(A = -1, B = 1, alpha = 3/4), 1) ~~ 0.606028814328
    check gramian(system(A = 0, B = 1, alpha = 3/4), 4) == 4/gamma(3/4)^2`)
  expect(errorOf('gramian(system(A = diag([2 1]), B = eye(2), alpha = 1/2), 1)')).toMatch(/diverges/)
  expect(errorOf('gramian(system(A = -1, B = 1, alpha = 0.3), 1)')).toMatch(/diverges/)
  expect(errorOf('gramian(ss(0, 1))')).toMatch(/diverges/)
  expect(errorOf('reachabilityMatrix(ss(0, 1), 2)')).toMatch(/discrete time/)
})

test('gives a periodic witness that no phase reaches', () => {
  expectClaims(`
    sys = periodicSystem(A = {zeros(2, 2), zeros(2, 2)}, B = {[1; 0], [0; 1]})
    check not reachability(sys, target = reachability(sys).witness.target)
    check not reachability(sys, positive = true) and reachability(sys, positive = true).witness == null`)
})

test('gives a matrix that row operations do not change, and that simulate confirms for any input', () => {
  expectClaims(`
    sys = system(E = [1 0 0; 0 0 1; 0 0 0], A = [1 2 1; 1 1 0; 1 0 1], B = [1; 2; 1], time = "discrete", alpha = 1/2)
    R = reachabilityMatrix(sys, 2)
    check reachabilityMatrix(restrictedEquivalence(sys, [0 1 2; 1 1 1; 3 0 1], eye(3)), 2) == R
    u = [3; -1; 4; 2]
    check R*u[1:(2 + pencilIndex(sys))] == simulate(sys, u = u, steps = 2).x[end, :]'`)
})

test('gives up on signs that are not assumed, and decides once they are', () => {
  expectClaims(`
    symbols a, b
    sys = delaySystem(A = {[0 0; 0 1], [0 1; 1 0]}, B = {[a 0; 1 a], [1/2 -1; 0 0]})
    check reachability(sys, positive = true).when == null
    assume b >= 0
    check reachability(system(A = [0 1; b 0], B = [1; 0], time = "discrete"), positive = true).when == (b > 0)`)
})

test('the first named arguments also work by position', () => {
  expectClaims(`
    sys = ss(1, 1, 1, 0, 1)
    check not reachability(sys, 2, true, -1) and gramian(sys, 2, 4) == 1/2
    check simulate(sys, 1, [1; 1], 1).x == [1; 2] and toStateSpace(sys, "shuffle", 2).V == 1/2`)
})
