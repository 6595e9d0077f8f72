import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { perronFrobenius } from '../../src/analysis/perron-frobenius'
import { finiteEigenvalues } from '../../src/analysis/poles'
import { range } from '../../src/core/arrays'
import { blockDiagonal, fromBlocks } from '../../src/linalg/blocks'
import { Matrix } from '../../src/linalg/matrix'
import { nonnegativeProjectorForm } from '../../src/linalg/nonnegative-projector'
import { schurComplement } from '../../src/linalg/schur-complement'
import { isNonnegative } from '../../src/linalg/signs'
import { largestModulus } from '../../src/spectrum/eigenvalues'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const nonnegative = (rows: number, columns = rows, max = 2) => integerMatrices(rows, columns, { min: 0, max })

test('a nonnegative finite part has the radius of the floating-point eigenvalues, with a nonnegative eigenvector', () => {
  const check = (J, X, P) => {
    const E = P.multiply(blockDiagonal(Matrix.identity(4), Matrix.zeros(1)))
    const A = P.multiply(
      fromBlocks([
        [J, Matrix.zeros(4, 1)],
        [X, Matrix.identity(1).negate()],
      ]),
    )
    const { condition, radius, vector } = perronFrobenius({ E, A })
    const estimate = largestModulus(finiteEigenvalues({ E: Matrix.identity(4), A: J }, 'float'))
    expect(radius!.toNumber()).toBeCloseTo(estimate.toNumber(), 3)
    expect([condition, isNonnegative(vector!), vector!.isZero()]).toEqual([true, true, false])
    expect(A.multiply(vector!).equals(E.multiply(vector!).scale(radius!))).toBe(true)
  }
  forAll([nonnegative(4, 4, 1), nonnegative(1, 4), invertibleMatrices(5)], check, 30)
})

test('where the condition fails the spectrum answers', () => {
  expectClaims(`r = perronFrobenius([3 -1; 0 1])
    check not r.condition and r.radius == 3 and r.vector == [1; 0]
    check perronFrobenius([0 -2; 2 0]).radius == 2 and perronFrobenius([0 -2; 2 0]).dominant == null
    check perronFrobenius([2 -1; -1 2]).multiplicity == 1 and perronFrobenius([2 -1; -1 2]).vector == null
    check perronFrobenius([1 1; 0 1]).multiplicity == 2 and perronFrobenius([1 1; 0 1]).vector == [1; 0]
    check perronFrobenius([1 1; 1 0]).vector == [1; (sqrt(5) - 1)/2]
    check perronFrobenius([0 1; 0 0], eye(2)).vector == null
    symbols a
    check perronFrobenius([a 1; 1 a], assume = a > 1).radius == a + 1
    check perronFrobenius([1 a; 0 2]).condition == (a >= 0)
    check perronFrobenius([1 a; 0 2], assume = a > 0).vector == [1; 1/a]`)
})

test('a planted nonnegative projector is taken apart, and its Schur complements are nonnegative projectors', () => {
  const orders = fc.shuffledSubarray(range(6), { minLength: 6 })
  forAll(
    [nonnegative(3, 2), nonnegative(1, 3), orders],
    (G, F, order) => {
      const half = rational(1, 2)
      const J = blockDiagonal(
        Matrix.fromRows([
          [half, ONE],
          [rational(1, 4), half],
        ]),
        Matrix.identity(1),
      )
      const columns = fromBlocks([[Matrix.identity(3)], [Matrix.zeros(2, 3)], [F]])
      const rows = fromBlocks([[Matrix.identity(3), G, Matrix.vector([ZERO, ZERO, ZERO])]])
      const P = columns.multiply(J, rows).select(order, order)
      const { classes, U, V, form, permutation } = nonnegativeProjectorForm(P)
      expect(classes.map((members) => members.map((k) => order[k - 1]).sort()).sort()).toEqual([[0, 1], [2]])
      expect([isNonnegative(U), isNonnegative(V), U.multiply(V).equals(P)]).toEqual([true, true, true])
      expect(permutation.multiply(P, permutation.transpose()).equals(form)).toBe(true)
      const at = (...planted: number[]) => planted.map((k) => order.indexOf(k))
      for (const S of [schurComplement(P, at(0, 1)), schurComplement(P, at(2)), schurComplement(P, at(0, 3), true)])
        expect([isNonnegative(S), S.multiply(S).equals(S)]).toEqual([true, true])
    },
    30,
  )
  expect(errorOf('nonnegativeProjectorForm([1 -1; 0 0])')).toMatch(/P\[1, 2\] is -1/)
  expect(errorOf('nonnegativeProjectorForm([1 1; 0 1])')).toMatch(/not a projector/)
  expect(errorOf('schurComplement(eye(2), {3})')).toMatch(/no row and column 3/)
})

test('keeps a radius whose eigenvector has open signs', () => {
  expectClaims(`
    symbols a
    r = perronFrobenius([1 a; 0 2])
    check r.radius == 2 and r.vector == null`)
})
