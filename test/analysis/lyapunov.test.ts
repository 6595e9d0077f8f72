import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { diagonalLyapunov } from '../../src/analysis/lyapunov/diagonal'
import { projectedLyapunov } from '../../src/analysis/lyapunov/projected'
import { blockDiagonal, fromBlocks } from '../../src/linalg/blocks'
import { isPositiveDefinite } from '../../src/linalg/definiteness'
import { inverse } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices, regularPencils } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const times = fc.constantFrom('continuous' as const, 'discrete' as const)
const congruent = (T: Matrix, M: Matrix, right = T) => T.transpose().multiply(M, right)

test('the projected equation gives back a planted solution at any index', () => {
  const check = ({ E, A: plain, P, J }, time, root) => {
    // Every entry of J is below 5 in size, so after this shift no two eigenvalues have the sum 0 or the product 1.
    const A = plain.add(E.scale(rational(20)))
    const rows = inverse(P).sliceRows(0, J.rows)
    const X = congruent(root.sliceColumns(0, J.rows).multiply(rows), Matrix.identity(3))
    const side =
      time === 'discrete' ? congruent(A, X).subtract(congruent(E, X)) : congruent(E, X, A).add(congruent(A, X, E))
    expect(projectedLyapunov(new System({ E, A, time }), side.negate()).toString()).toBe(X.toString())
  }
  forAll([regularPencils(), times, integerMatrices(3)], check, 40)
})

test('a stable positive pair has a diagonal function that falls on its consistent states', () => {
  const parts = [integerMatrices(3, 3, { min: 0, max: 3 }), integerMatrices(2, 3, { min: 0, max: 3 })]
  const check = (N, X, P, time) => {
    const J = time === 'discrete' ? N.scale(rational(1, 10)) : N.subtract(Matrix.identity(3).scale(rational(10)))
    const E = blockDiagonal(Matrix.identity(3), Matrix.zeros(2))
    const A = fromBlocks([
      [J, Matrix.zeros(3, 2)],
      [X, Matrix.identity(2).negate()],
    ])
    const Y = diagonalLyapunov(new System({ E: P.multiply(E), A: P.multiply(A), time }))
    const Z = congruent(fromBlocks([[Matrix.identity(3)], [X]]), Y)
    const change = time === 'discrete' ? congruent(J, Z).subtract(Z) : J.transpose().multiply(Z).add(Z.multiply(J))
    expect([isPositiveDefinite(Y), isPositiveDefinite(change.negate())]).toEqual([true, true])
  }
  forAll([...parts, invertibleMatrices(5), times], check, 40)
})

test('the decrease holds on the image of Pr only, and X is singular and may have a negative entry', () => {
  expectClaims(`sys = system(E = [1 1; 0 0], A = -eye(2)); r = spectralSplit(sys); Y = diagonalLyapunov(sys)
    check det(r.Af'*Y + Y*r.Af) == -Y[1, 1]^2
    F = r.Af - (eye(2) - r.Pr)
    check matrixClass(F'*Y + Y*F).negativeDefinite
    check lyapunov(system(E = diag([1 0]), A = diag([1/2 1]), time = "discrete")) == diag([4/3 0])
    check lyapunov(system(E = [0 1; 0 0], A = eye(2))) == zeros(2, 2)
    X = lyapunov(system(E = diag([1 1 0]), A = [1/2 -1/2 0; 0 0 0; 0 0 1], time = "discrete"), eye(3))
    check X[1, 2] == -1/3 and matrixClass(X).positiveSemidefinite and not matrixClass(X).doublyNonnegative
    symbols a
    check lyapunov(ss(a), 2) == -1/a
    check subs(diagonalLyapunov(ss([-1 a; 0 -1])), a = 1) == diag([1/2 2])`)
  expect(errorOf('lyapunov(ss([0 1; -1 0]))')).toMatch(/no unique solution/)
  expect(errorOf('diagonalLyapunov(ss([-1 2; 2 -1]))')).toMatch(/no Lyapunov matrix, because the pole 1/)
  expect(errorOf('symbols a\nsubs(diagonalLyapunov(ss([-1 a; 1 -1])), a = 2)')).toMatch(/assum/)
  expect(errorOf('lyapunov(system(A = -1, alpha = 1/2))')).toMatch(/integer order/)
})

test('switching', () => {
  expectClaims(`mode1 = system(E = diag([1 0]), A = [-1 0; 2 -1]); mode2 = system(E = diag([0 1]), A = [-1 2; 0 -1])
    r = commonLyapunov(switchedSystem({mode1, mode2}), shift = 1); x = r.jumpTest.witness.x; jumped = spectralSplit(mode2).Pr*x
    check r.status == "solved" and jumped'*r.Y*jumped > x'*r.Y*x
    check stability(switchedSystem({mode1, mode2})).witness.modes == {1, 2}
    mild = switchedSystem({system(E = diag([1 0]), A = [-1 0; 0 -1]), ss([-3 1; 1 -2])})
    check commonLyapunov(mild).jumpTest and stability(mild)
    check not stability(switchedSystem({ss([-1 3; 0 -1]), ss([-1 0; 3 -1])}))
    check commonLyapunov(switchedSystem({ss([-1 3; 0 -1]), ss([-1 0; 3 -1])})).status == "not found"
    check commonLyapunov(switchedSystem({ss(-1), ss(0)})).mode == 2
    step1 = system(A = [0 1; 0 0], time = "discrete"); step2 = system(A = [0 0; 1 0], time = "discrete")
    check not stability(switchedSystem({step1, step2}))
    check stability(switchedSystem({step1, system(A = step2.A/2, time = "discrete")}))`)
  expect(errorOf('switchedSystem({ss(-1), ss(-eye(2))})')).toMatch(/differ/)
})

test('poles on the edge are allowed exactly when they have no Jordan chain', () => {
  expectClaims(`R = [0 1; -1 0]; O = zeros(2, 2); T = eye(4) + [0 1 2 3; 0 0 1 2; 0 0 0 1; 0 0 0 0]'
    check marginalStability(T \\ [R O; O R]*T) and not marginalStability(T \\ [R eye(2); O R]*T)
    check marginalStability(blockDiag([-1 1; 0 -1], O)) and not marginalStability(diag([0 1e-30]))
    check marginalStability(system(E = blockDiag(1, [0 1; 0 0]), A = diag([-1 1 1]), time = "discrete"))
    check marginalStability(system(A = [1 1; 0 1], time = "discrete")).witness.polynomial == z - 1`)
})
