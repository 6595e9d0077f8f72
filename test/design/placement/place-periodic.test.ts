import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as U from '../../../src/algebra/univariate'
import { place } from '../../../src/index'
import { characteristicPolynomial } from '../../../src/linalg/determinant'
import { PeriodicSystem } from '../../../src/systems/periodic-system'
import { forAll } from '../../support/for-all'
import { integerMatrices } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

test('the multipliers of any planted loop are found again, with singular steps and missing inputs', () => {
  const sparse = (rows, columns) => integerMatrices(rows, columns, { min: 0, max: 1 })
  const periods = fc.integer({ min: 1, max: 4 }).chain((n) =>
    fc.array(
      fc.nat(2).chain((m) => fc.tuple(sparse(n, n), sparse(n, m), integerMatrices(m, n))),
      { minLength: 1, maxLength: 3 },
    ),
  )
  forAll(
    [periods],
    (steps) => {
      const multipliers = (gains) =>
        characteristicPolynomial(
          steps
            .map(([A, B], k) => A.subtract(B.multiply(gains[k])))
            .reduce((earlier, later) => later.multiply(earlier)),
        )
      const target = multipliers(steps.map(([, , K]) => K))
      const { K } = place(
        new PeriodicSystem(
          steps.map(([A]) => A),
          steps.map(([, B]) => B),
        ),
        [U.toScalar(target, 'z')],
      )
      expect(String(multipliers(K))).toBe(String(target))
    },
    60,
  )
})

test('a gain chosen for one step alone can fix a multiplier', () => {
  expectClaims(`
    sys = periodicSystem(A = {[0 8; 1 0], [0 1; 0 0]}, B = {[0; 1]})
    check place(sys, z^2, gains = {null, [-1/4 0]}).fixedModes == z - 2
    check charpoly(place(sys, z^2).closedLoop) == z^2`)
  expect(errorOf('place(periodicSystem(A = {1, 1}, B = {1}), {0}, gains = {null})')).toMatch(/period is 2/)
})

test('no single step need be controllable, and reachability may depend on the time', () => {
  expectClaims(`
    check poles(place(periodicSystem(A = {eye(2), eye(2)}, B = {[1; 0], [0; 1]}), {i/2, -i/2}).closedLoop) == {i/2, -i/2}
    check place(periodicSystem(A = {2, 1}, B = {0, 1}), {1/2}).K == {0, 3/4}
    sys = periodicSystem(A = {1, 0}, B = {1, 0})
    check isControllable(liftedSystem(sys, at = 1)) and not isControllable(liftedSystem(sys))
    check place(sys, {1/2}).fixedModes == z
    steps = periodicSystem(A = {[0 2; 0 0], [0 0; 2 0]}, B = {[1; 1]})
    check poles(steps) == {0, 4} and isStable(place(steps, disk(0, 1)).closedLoop)`)
})

test('part of the multipliers', () => {
  expectClaims(`
    sys = periodicSystem(A = {[2 0; 0 1/2], [0 1; 1 0], [0 1; 1 0]}, B = {[1; 1]})
    r = place(sys, {1/4}, keep = disk(0, 1))
    check poles(r.closedLoop) == {1/4, 1/2} and monodromy(r.closedLoop)*[0; 1] == [0; 1/2]`)
})

test('the fixed multipliers are those of every step, each counted once', () => {
  expectClaims(`
    late = periodicSystem(A = {1, 0}, B = {1, 0})
    check fixedModes(late) == z and not isControllable(late) and isStabilizable(late)
    stuck = periodicSystem(A = {diag([2 1]), diag([3 1])}, B = {[0; 1], [0; 0]})
    check fixedModes(stuck) == z - 6 and not isStabilizable(stuck)
    check isControllable(periodicSystem(A = {eye(2), eye(2)}, B = {[1; 0], [0; 1]}))`)
})
