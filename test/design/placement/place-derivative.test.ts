import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as U from '../../../src/algebra/univariate'
import { placeDerivative } from '../../../src/index'
import { pencilDeterminant } from '../../../src/linalg/determinant'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { integerMatrices, regularPlants } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'
import { monicDeterminant } from '../plants'

test('the poles of any planted derivative loop are found again', () => {
  const withGain = regularPlants({ finite: 3, index: 3 }).chain((plant) =>
    fc.tuple(fc.constant(plant), integerMatrices(plant.B.columns, plant.A.rows)),
  )
  forAll(
    [withGain],
    ([{ E, A, B }, planted]) => {
      const target = U.monic(pencilDeterminant(E.add(B.multiply(planted)), A))
      if (A.rows === 0 || U.degree(target) < A.rows) return
      const { Kd } = placeDerivative(new System({ E, A, B }), [U.toScalar(target, 's')])
      expect(monicDeterminant(E.add(B.multiply(Kd)), A)).toBe(String(target))
    },
    40,
  )
})

test('the poles are those of the pencil, not their reciprocals, and inputs may outnumber them', () => {
  expectClaims(`
    sys = system(E = diag([0 2]), A = eye(2), B = eye(2), time = "discrete")
    r = placeDerivative(sys, {1/3})
    check r.Kd == [3 0; 0 0] and r.stability
    check placeDerivative(sys, {1/3}, move = {inf}).Kd == r.Kd
    check not placeDerivative(sys, {2}).stability
    check poles(placeDerivative(sys, {i/2, -i/2}).closedLoop) == {i/2, -i/2}
    check isStable(placeDerivative(sys, disk(0, 1/4)).closedLoop, disk(0, 1/4))`)
})

test('only the part that moves need be controllable', () => {
  expectClaims(`
    sys = system(E = diag([0 2]), A = eye(2), B = [1; 0], time = "discrete")
    check placeDerivative(sys, {1/3}, keep = {1/2}).Kd == [3 0]
    check placeDerivative(sys, {1/3, 1/4}).fixedModes == z - 1/2
    r = placeDerivative(system(E = diag([0 2]), A = eye(2), B = [0; 1]), {-1, -2})
    check r.status == "impossible" and r.witness == [1 0]`)
  expect(errorOf('placeDerivative(system(E = diag([0 1]), A = eye(2), B = [1; 1]), {-1})')).toMatch(
    /1 finite and 1 infinite/,
  )
})

test('the eigenvalue 0 is neither made nor removed', () => {
  expectClaims(`
    check placeDerivative(ss(diag([1 2]), [1; 1]), {0, -1}).status == "impossible"
    sys = system(E = diag([1 0]), A = diag([0 1]), B = [1; 1], time = "discrete")
    check placeDerivative(sys, {1/2, 1/3}).fixedModes == z
    check poles(placeDerivative(sys, {0, 1/3}).closedLoop) == {0, 1/3}
    check poles(placeDerivative(sys, {0, 0}).closedLoop) == {0, 0}
    check placeDerivative(sys, {1/3}).Kd == [0 3]
    check isStable(placeDerivative(sys, disk(0, 1)).closedLoop)
    check placeDerivative(sys, disk(1/2, 1/4)).status == "impossible"`)
})

test('symbols, and a repeated pole beside a split factor', () => {
  expectClaims(`
    symbols a, p
    check placeDerivative(system(E = 0, A = a, B = 1), {p}).Kd == a/p
    sys = system(E = blockDiag(eye(3), [0 1; 0 0]), A = blockDiag([0 1 0; 0 0 1; 2 0 0], eye(2)), B = [0 1; 0 0; 1 0; 0 0; 1 1])
    r = placeDerivative(sys, {-1, -1, -1})
    check r.approximate and r.stability
    check countPoles(r.closedLoop, disk(-1, 1e-11)).inside == 3`)
})

test('at index 2 one left eigenvector does not suffice, and the gain is found all the same', () => {
  expectClaims(`sys = system(E = [0 1; 0 0], A = eye(2), B = [0; 1], time = "discrete")
    symbols k
    check det(sys.E + sys.B*[0 k]) == 0
    check placeDerivative(sys, {1/2, 1/3}).Kd == [-6 5]`)
})
