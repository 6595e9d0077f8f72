import { expect, test } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { assignEigenstructure, isAdmissible, simulate, trackNonovershooting } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'
import { inverse } from '../../src/linalg/echelon'

test('a planted gain is found again from its eigenvectors', () => {
  forAll(
    [invertibleMatrices(3), invertibleMatrices(3), integerMatrices(2, 3)],
    (V, T, K) => {
      const [poles, B] = [[-1, -1, 2].map((pole) => rational(pole)), T.sliceColumns(1)]
      const A = V.multiply(Matrix.diagonal(poles), inverse(V)).add(B.multiply(K))
      expect(assignEigenstructure(new System({ A, B }), poles, { vectors: V }).K.equals(K)).toBe(true)
    },
    15,
  )
})

test('complex vectors, and vectors that no feedback gives', () => {
  expectClaims(`
    check assignEigenstructure(ss(zeros(2), eye(2)), {-1 + i, -1 - i}, vectors = [1 1; i -i]).K == [1 -1; 1 1]
    chain = ss([0 1; 0 0], [0; 1])
    check assignEigenstructure(chain, {-1, -2}).K == [2 3]
    check assignEigenstructure(chain, {-1, -2}, vectors = eye(2)).status == "impossible"
    check assignEigenstructure(chain, {-1, -1}, vectors = [1 2; -1 -2]).status == "impossible"`)
  expect(errorOf('assignEigenstructure(ss(zeros(2), eye(2)), {i, -i}, vectors = eye(2))')).toMatch(/conjugate/)
})

test('the error of an automatic design is that of the simulated loop', () => {
  let solved = 0
  forAll(
    [regularPlants({ finite: 2, blocks: 1, index: 2, outputs: 2 })],
    ({ E, A, B, C }) => {
      const reference = Matrix.build(C.rows, 1, (k) => rational(k + 1))
      const design = trackNonovershooting(new System({ E, A, B, C }), reference)
      if (design.status !== 'solved') return
      solved++
      expect(isAdmissible(design.closedLoop)).toBe(true)
      const u = design.uss.add(design.K.multiply(design.xss))
      const { y } = simulate(design.closedLoop, { u })
      expect(reference.subtract(y).equals(design.error)).toBe(true)
    },
    25,
  )
  expect(solved).toBeGreaterThan(5)
})

test('the modes must be independent, and the fixed ones must be hidden', () => {
  expectClaims(`
    sys = system(E = diag([1 1 0]), A = [0 1 0; 0 0 0; 0 0 -1], B = [0 0; 0 1; 1 0], C = [0 0 1; 1 0 0])
    check trackNonovershooting(sys, [1; 1], poles = {{-1}, {-2}}).status == "impossible"
    r = trackNonovershooting(sys, [1; 1])
    check r.error == [0; 2*exp(-t) - exp(-2*t)] and not r.global
    fixed = system(E = diag([1 1 0]), A = [-1 0 0; 0 0 0; 0 2 -1], B = [0; 1; 1], C = [0 0 1])
    check trackNonovershooting(fixed, 1, poles = {{-5}}).hiddenModes == s + 1
    check trackNonovershooting(fixed, 1, poles = {{-5}}, hidden = {-2}).fixedModes == s + 1
    check trackNonovershooting(ss(diag([1 0]), [0; 1], [0 1]), 1).fixedModes == s - 1
    check trackNonovershooting(ss([0 1; -1 -1], [0; 1], [0 1]), 1).status == "impossible"
    check trackNonovershooting(ss([0 1; 0 0], [0; 1], [1 0]), 1, poles = {{-1}}).status == "impossible"`)
  expect(errorOf('trackNonovershooting(ss(0, 1, 1), 1, poles = {{1}})')).toMatch(/must be stable/)
  expect(errorOf('trackNonovershooting(ss(0, 1, 1), [1; 2])')).toMatch(/1 output, but/)
})

test('an output that jumps past its reference is reported', () => {
  expectClaims(`
    r = trackNonovershooting(system(E = diag([1 0]), A = [0 0; 1 -1], B = [1; 1], C = [0 1]), 1, poles = {{-2}})
    check r.error == -exp(-2*t) and r.initialOutput == 2 and r.nonovershooting`)
})

test('complex, repeated and irrational zeros are hidden, and spare inputs hide more', () => {
  expectClaims(`
    A = [0 1 0; 0 0 1; 0 0 0]
    check trackNonovershooting(ss(A, [0; 0; 1], [2 2 1]), 1, poles = {{-7}}).error == exp(-7*t)
    check trackNonovershooting(ss(A, [0; 0; 1], [1 2 1]), 1, poles = {{-7}}).hiddenModes == (s + 1)^2
    check trackNonovershooting(ss(A, [0; 0; 1], [-2 0 1]), 1, poles = {{-3, -4}}).hiddenModes == s + sqrt(2)
    cubic = ss([0 1 0 0; 0 0 1 0; 0 0 0 1; 0 0 0 0], [0; 0; 0; 1], [-2 0 0 1])
    check trackNonovershooting(cubic, 1, poles = {{-1, -2}}).hiddenModes*(s - root(s^3 - 2, 3)) == s^3 - 2
    twice = ss(blockDiag([0 1; 0 0], [0 1; 0 0]), blockDiag([0; 1], [0; 1]), blockDiag([1 1], [1 1]))
    check trackNonovershooting(twice, [1; 2], poles = {{-3}, {-3}}).error == [1; 2]*exp(-3*t)
    spare = trackNonovershooting(ss(A, [0 1; 0 0; 1 0], [1 0 0]), 1, poles = {{-9}}, x0 = [3; 1; -4])
    check spare.error == -2*exp(-9*t) and spare.global`)
})

test('a symbolic start gives the set of good starts, and a repeated pole a polynomial factor', () => {
  expectClaims(`
    symbols a, b, p
    sys = ss([0 1; 0 0], [0; 1], [1 0])
    check trackNonovershooting(sys, 0, poles = {{-1, -2}}, x0 = [a; b]).nonovershooting.when == (a*(2*a + b) >= 0)
    check trackNonovershooting(sys, 1, poles = {-1, -1}).error == (1 + t)*exp(-t)
    check trackNonovershooting(ss(0, 1, 1), 1, poles = {{p}}).error == exp(p*t)
    check not trackNonovershooting(sys, 1, poles = {{-1 + i, -1 - i}}).nonovershooting`)
})

test('discrete time, with deadbeat and negative poles and an observer', () => {
  expectClaims(`
    sys = system(A = [1 1; 0 1], B = [0; 1], C = [1 0], time = "discrete")
    check trackNonovershooting(sys, 1, poles = {{1/2, 1/2}}).error == (1 + t)*(1/2)^t
    dead = trackNonovershooting(sys, 1, poles = {{0, 0}}, x0 = [0; 3])
    check dead.firstErrors == [1; -2] and dead.nonovershooting.crossings == {1}
    check not trackNonovershooting(sys, 1, poles = {{-1/2, 1/4}}).nonovershooting
    seen = trackNonovershooting(sys, 1, poles = {{1/2, 1/4}}, observer = {0, 0})
    check seen.L == [2; 1] and seen.error == 3*(1/2)^t - 2*(1/4)^t`)
})

test('the observer of a descriptor system leaves its own pencil and that of the controller free of impulses', () => {
  expectClaims(`
    sys = system(E = diag([1 0]), A = [-1 1; 1 0], B = [0; 1], C = [1 1])
    r = trackNonovershooting(sys, 1, poles = {{-3}}, observer = {-5}, x0 = [3; 0])
    check poles(system(E = sys.E, A = sys.A - r.L*sys.C)) == {-5}
    check pencilIndex(sys.E, sys.A - sys.B*r.K - r.L*sys.C) == 1
    check trackNonovershooting(ss(diag([-1 0]), [1; 1], [0 1]), 1, observer = {-3, -4}).fixedModes == s + 1`)
})

test('eigenstructure takes a polynomial, and one input gives a pole one eigenvector only', () => {
  expectClaims(`sys = ss([0 1; 0 0], [0; 1])
    check assignEigenstructure(sys, s^2 + 2*s + 2).K == [2 2]
    check assignEigenstructure(sys, {-1, -1}).status == "impossible"`)
})
