import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational } from '../../src/algebra/rational'
import type { Scalar } from '../../src/algebra/scalar'
import { hinfNorm, isPositive, isStable, parallel, reducePositive } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const nonnegative = (rows: number, columns = rows) => integerMatrices(rows, columns, { min: 0, max: 2 })

test('the reduced system is positive and stable, and the norm of its error is within the bound', () => {
  const choices = [fc.constantFrom('continuous', 'discrete'), fc.constantFrom('truncate', 'perturb'), fc.nat(4)]
  const check = (N, B, C, time, method, order) => {
    const A = time === 'discrete' ? N.scale(rational(1, 9)) : N.subtract(Matrix.identity(4).scale(rational(9)))
    const system = new System({ A, B, C, time })
    const { system: small, errorBound } = reducePositive(system, { order, method })
    expect([small.A.rows, isPositive(small), isStable(small)]).toEqual([order, true, true])
    const error = hinfNorm(parallel(system, small.with({ C: small.C.negate(), D: small.D.negate() }))) as Scalar
    expect(error.toNumber()).toBeLessThanOrEqual(errorBound.toNumber())
  }
  forAll([nonnegative(4), nonnegative(4, 2), nonnegative(2, 4), ...choices], check, 25)
})

test('a descriptor system is reduced through its core, and keeps its polynomial part', () => {
  expectClaims(`P = [1 2 0; 0 1 1; 1 0 1]
    sys = system(E = P*diag([1 1 0]), A = P*[-2 1 0; 1 -2 0; 0 1 -1], B = P*[1; 0; 0], C = [0 0 1])
    check transfer(reducePositive(sys, remove = {2}, method = "perturb").system) == 1/(2*s + 3)
    tied = system(E = [1 1; 1 1]/2, A = [3 -1; -1 3]/4, B = [1; 1], C = [1 0], time = "discrete")
    r = reducePositive(tied, remove = {2}, method = "perturb")
    check r.removed == {1, 2} and transfer(r.system) == 2 and r.errorBound >= 8/3
    E = blockDiag(eye(2), [0 1; 0 0]); A = blockDiag([-1 0; 1 -9], eye(2))
    improper = system(E = E, A = A, B = [1; 0; 0; -1], C = [1 1 2 3], D = 1)
    small = reducePositive(improper, order = 1).system
    check transfer(small) == 1/(s + 1) + 4 + 2*s and positivity(small)
    check transferSplit(improper).coefficients == {4, 2} and transferSplit(small).strictlyProper == 1/(s + 1)`)
})

test('the weights are not Hankel singular values, and a tolerance picks the order', () => {
  expectClaims(`sys = ss([-2 1; 1 -2], [1; 0], [1 1])
    check transfer(sys) == 1/(s + 1) and reducePositive(sys, order = 1).sigma[2] > 0.1
    check reducePositive(sys, tolerance = 0).kept == {1, 2} and reducePositive(sys, tolerance = 100).kept == {}
    check reducePositive(ss(diag([-1 -1]), [1; 0], [1 1]), order = 1).errorBound < 1e-3
    check reducePositive(ss(-eye(2), [0; 0], [0 0]), order = 1).errorBound < 1e-3
    check reducePositive(ss([-1 0; 1e-30 -1e20], [1e40; 0], [1 1]), order = 1).kept == {1}`)
})

test('what cannot be reduced is refused with the cause', () => {
  expect(errorOf('reducePositive(ss([-1 -1; 0 -1], [1; 1]), order = 1)')).toMatch(/positive, but A\[1, 2\] is -1/)
  expect(errorOf('reducePositive(ss([-1 1; 1 -1], [1; 1]), order = 1)')).toMatch(/stable, but the pole 0/)
  expect(errorOf('reducePositive(ss(-1, 1))')).toMatch(/exactly one of/)
  expect(errorOf('reducePositive(ss(-1, 1), order = 2)')).toMatch(/only 1 dynamic/)
  expect(errorOf('reducePositive(system(E = diag([1 0]), A = -eye(2), B = [1; 1]), remove = {2})')).toMatch(/algebraic/)
})
