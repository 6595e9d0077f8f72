import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ONE, ZERO } from '../../src/algebra/rational'
import { tryInverse } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { matrixClasses } from '../../src/linalg/matrix-classes'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { expectClaims } from '../support/worksheet'

const sizes = fc.integer({ min: 1, max: 5 })

test('definiteness follows a planted inertia, and each "no" has its vector', () => {
  const planted = sizes.chain((n) => fc.tuple(integerMatrices(n, 1, { min: -1, max: 3 }), invertibleMatrices(n)))
  forAll([planted], ([d, T]) => {
    const M = T.multiply(Matrix.diagonal(d.entries), T.transpose())
    const least = Math.min(...d.entries.map((entry) => entry.sign()))
    const { positiveDefinite, positiveSemidefinite } = matrixClasses(M)
    expect([positiveDefinite.holds, positiveSemidefinite.holds]).toEqual([least > 0, least >= 0])
    if (least >= 0) return
    const { vector } = positiveSemidefinite.witness as { vector: Matrix }
    expect(vector.transpose().multiply(M, vector).get(0, 0).sign()).toBe(-1)
  })
})

test('an M-matrix has a nonnegative inverse, and an irreducible pattern a positive power', () => {
  forAll([sizes.chain((n) => integerMatrices(n, n, { min: 0, max: 1 })), fc.nat(4)], (P, shift) => {
    const I = Matrix.identity(P.rows)
    const Z = Array.from({ length: shift }).reduce<Matrix>((sum) => sum.add(I), P.negate())
    const { mMatrix, irreducible } = matrixClasses(Z)
    expect(mMatrix.holds).toBe(tryInverse(Z)?.entries.every((entry) => entry.sign()! >= 0) ?? false)
    const paths = I.add(P).power(P.rows)
    expect(irreducible.holds).toBe(paths.entries.every((entry) => entry.sign() === 1))
    const strictlyUpper = P.map((entry, i, j) => (j > i ? entry.add(ONE) : ZERO))
    expect(matrixClasses(strictlyUpper).nilpotent.holds).toBe(true)
  })
})

test('classes of particular matrices, and conditions on symbols', () => {
  expectClaims(`symbols a, b
    check matrixClass([0 2; 3 0]).monomial and not matrixClass([0 2; -3 0]).monomial
    check matrixClass([0 2; 3 0]).monomial.D == diag([2 3]) and matrixClass([0 2; 3 0]).monomial.P == [0 1; 1 0]
    check matrixClass([1 1; 0 1]).monomial.witness.row == 1
    check matrixClass([1 -1; -1 1]).singularMMatrix and not matrixClass([1 -1; -1 1]).mMatrix
    check not matrixClass([0 0; 0 -1]).singularMMatrix
    check not matrixClass([0 0; 0 -1]).positiveSemidefinite
    check matrixClass([0 1; 1 0]).positiveSemidefinite.witness.value < 0
    check not matrixClass([2 1; 0 2]).positiveDefinite
    check matrixClass([2 i; -i 2]).positiveDefinite and not matrixClass([2 i; -i 2]).nonnegative
    check matrixClass([exp(1) 1; 1 sqrt(2)]).doublyNonnegative
    check matrixClass(decimal([pi 0; 0 1/3], 10)).positiveDefinite
    check matrixClass([1 2 3]).nonnegative and not matrixClass([1 2 3]).metzler
    check matrixClass(zeros(0, 0)).positiveDefinite
    check matrixClass([a 0; 0 b]).positiveSemidefinite.when == (a >= 0 and b >= 0)
    check matrixClass([0 a; b 0]).irreducible.when == (a != 0 and b != 0)
    check matrixClass([0 a; b 0]).nilpotent.when == (a == 0 or b == 0)
    check matrixClass([a b; 0 1]).monomial.when == (a > 0 and b == 0)
    check matrixClass([2 a; -1 1]).mMatrix.when == (-2 < a <= 0)`)
})
