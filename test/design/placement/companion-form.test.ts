import { expect, test } from 'vitest'
import { rational } from '../../../src/algebra/rational'
import * as U from '../../../src/algebra/univariate'
import { companionForm, deadbeatGain, elementary, parametricGain } from '../../../src/index'
import { Matrix } from '../../../src/linalg/matrix'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { errorOf, expectClaims } from '../../support/worksheet'
import { monicDeterminant, plantedPairs, targets } from '../plants'

test('the invariants are the planted chain lengths, and the operations lead to the form', () => {
  forAll(
    [plantedPairs],
    ({ A, B, lengths, fixed }) => {
      const form = companionForm(new System({ A, B }))
      expect(form.invariants.filter((p) => p > 0).toSorted()).toEqual(lengths.toSorted())
      expect(form.T.multiply(form.A).equals(A.multiply(form.T)) && form.T.multiply(form.B).equals(B)).toBe(true)
      expect(String(form.fixedModes)).toBe(String(U.toScalar(fixed, 's')))
      const { result, right } = elementary(A, form.operations)
      expect(result.equals(form.A) && right.equals(form.T)).toBe(true)
    },
    20,
  )
})

test('a deadbeat loop takes as many steps as the longest chain', () => {
  forAll(
    [plantedPairs],
    ({ A, B, lengths, fixed }) => {
      const design = deadbeatGain(new System({ A, B, time: 'discrete' }))
      expect(design.status).toBe(fixed.slice(0, -1).every((c) => c.isZero()) ? 'solved' : 'impossible')
      if (fixed.length > 1) return
      expect(design.steps).toBe(Math.max(...lengths))
      expect(A.subtract(B.multiply(design.K)).power(design.steps).isZero()).toBe(true)
    },
    30,
  )
})

test('every member of the linear family has the poles', () => {
  forAll(
    [plantedPairs.filter(({ A }) => A.rows <= 5), targets],
    ({ A, B, order, fixed }, ofDegree) => {
      const target = U.multiply(ofDegree(order), fixed)
      const { K, parameters } = parametricGain(new System({ A, B }), [U.toScalar(target, 's')], { linear: true })
      const member = K.substitute(new Map(parameters.map((name, k) => [String(name), rational(k + 2, 3)])))
      expect(monicDeterminant(Matrix.identity(A.rows), A.subtract(B.multiply(member)))).toBe(String(target))
    },
    10,
  )
})

test('a member of the whole family of a dense pair has the poles', () => {
  expectClaims(`
    sys = ss([1 2 0 -1; 3 1 1 0; 0 -2 1 4; 1 1 0 2], [1 0; 2 1; 0 1; -1 3])
    r = parametricGain(sys, (s + 1)^2*(s^2 + s + 1))
    check charpoly(sys.A - sys.B*subs(r.K, g1 = 1, g2 = -2, g3 = 1/3, g4 = 5)) == (s + 1)^2*(s^2 + s + 1)`)
})

test('regular invariants that increase move the ones of the form', () => {
  expectClaims(`
    sys = ss([0 1 0; 0 0 1; 1 2 3], [1 0; 0 0; 0 1])
    r = companionForm(sys)
    check r.invariants == {1, 2} and r.regular
    check inv(r.T) == [1 0 0; 0 0 1; 0 1 0] and r.B0 == eye(2) and r.A == [0 0 1; 1 3 2; 0 1 0]
    family = parametricGain(sys, (s^2 + 1)*(s - 2))
    check length(family.parameters) == 3
    check subs(family.K, g1 = 0, g2 = 0, g3 = 1) == [0 0 0; -1 3 1]`)
})

test('adding D fails for a complex pair in one chain, and the right gain is given instead', () => {
  expectClaims(`
    D = [0 1/2; -1/2 0]
    check eigenvalues([0 0; 1 0] + D) == {-1/2, 1/2}
    r = companionGain(ss([0 0; 1 0], [1; 0]), D)
    check not r.added and r.K == [0 1/4]
    long = companionGain(ss([0 0 0; 1 0 0; 0 1 0], [1; 0; 0]), diag([1 2 3]))
    check long.added and long.K == [-6 11 -6]`)
})

test('symbols, an invertible E and a singular one', () => {
  expectClaims(`
    symbols a, g1
    check companionForm(ss([0 a; 0 0], [0; 1])).T == [0 a; 1 0]
    check companionForm(system(E = 2*eye(2), A = [0 2; 0 0], B = [0; 2])).B == [1; 0]
    check charpoly(parametricGain(ss([g1 0; 0 1], eye(2)), {-1, -1}).closedLoop) == (s + 1)^2
    check charpoly(deadbeatGain(system(E = [1 0; 0 0], A = [1 1; 1 0], B = [0; 1], time = "discrete")).closedLoop) == z`)
  expect(errorOf('companionForm(system(E = [1 0; 0 0], A = eye(2), B = [1; 1]))')).toMatch(/invertible E/)
  expect(errorOf('parametricGain(ss(zeros(5), eye(5)), s^5)')).toMatch(/linear = true/)
})
