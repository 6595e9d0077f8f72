import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fromBlocks } from '../../src/linalg/blocks'
import type { Matrix } from '../../src/linalg/matrix'
import * as F from '../../src/numeric/dense'
import { type FloatMatrix, floatZeros, largestMagnitude } from '../../src/numeric/float-matrix'
import { toFloatMatrix as floats } from '../../src/spectrum/eigenvalues'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'

const pairs = fc.nat(4).chain((n) => fc.tuple(invertibleMatrices(n), integerMatrices(n, 2)))

function expectNear(found: FloatMatrix, exact: Matrix) {
  expect([found.rows, found.columns]).toEqual([exact.rows, exact.columns])
  expect(largestMagnitude(F.floatAdd(found, floats(exact), -1).data)).toBeLessThan(1e-6)
}

test('products and blocks agree with exact arithmetic', () => {
  forAll([pairs], ([A, X]) => {
    const [At, Xt] = [A.transpose(), X.transpose()]
    expectNear(F.floatMultiply(floats(Xt), floats(A), floats(X)), Xt.multiply(A, X))
    expectNear(F.floatScale(F.floatSymmetricPart(floats(A)), 2), A.add(At))
    const blocks = [
      [A, X],
      [Xt, Xt.multiply(X)],
    ]
    expectNear(F.floatFromBlocks(blocks.map((row) => row.map(floats))), fromBlocks(blocks))
  })
})

test('both solvers recover a planted solution', () => {
  forAll([pairs], ([A, X]) => {
    expectNear(F.floatSolve(floats(A), floats(A.multiply(X))), X)
    const S = A.multiply(A.transpose())
    expectNear(F.floatCholeskySolve(F.floatCholesky(floats(S)), floats(S.multiply(X))), X)
  })
})

test('rows are exchanged, and singular or indefinite matrices are refused', () => {
  const exchange = { rows: 2, columns: 2, data: Float64Array.of(0, 1, 1, 0) }
  expect(F.floatInverse(exchange)).toEqual(exchange)
  expect(F.floatCholesky(exchange)).toBeUndefined()
  expect(F.floatInverse(floatZeros(2, 2))).toBeUndefined()
})
