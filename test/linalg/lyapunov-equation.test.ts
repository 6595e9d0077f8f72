import fc from 'fast-check'
import { expect, test } from 'vitest'
import { kroneckerProduct } from '../../src/linalg/blocks'
import { rank } from '../../src/linalg/echelon'
import { tryLyapunov } from '../../src/linalg/lyapunov-equation'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'

const pairs = fc.nat(4).chain((n) => fc.tuple(integerMatrices(n, n, { min: -2, max: 2 }), integerMatrices(n)))

test.each(['continuous', 'discrete'] as const)('a planted %s solution is found exactly when it is unique', (time) => {
  forAll([pairs], ([A, X]) => {
    const [M, I] = [A.transpose(), Matrix.identity(A.rows)]
    const [image, operator] =
      time === 'continuous'
        ? [M.multiply(X).add(X.multiply(A)), kroneckerProduct(M, I).add(kroneckerProduct(I, M))]
        : [M.multiply(X, A).subtract(X), kroneckerProduct(M, M).subtract(kroneckerProduct(I, I))]
    const isUnique = rank(operator) === operator.rows
    expect(tryLyapunov(A, image.negate(), time)?.toString()).toBe(isUnique ? X.toString() : undefined)
  })
})
