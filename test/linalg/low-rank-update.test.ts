import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { characteristicPolynomial } from '../../src/linalg/determinant'
import { updatedCharacteristicPolynomial } from '../../src/linalg/low-rank-update'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'

test('the update formula gives the characteristic polynomial of A - B K', () => {
  const triples = fc
    .tuple(fc.nat(6), fc.nat(4))
    .chain(([n, m]) => fc.tuple(integerMatrices(n), integerMatrices(n, m), integerMatrices(m, n)))
  forAll(
    [triples],
    (matrices) => {
      const [A, B, K] = matrices.map((matrix, k) => matrix.scale(rational(1, k + 2)))
      expect(String(updatedCharacteristicPolynomial(A, B, K))).toBe(
        String(characteristicPolynomial(A.subtract(B.multiply(K)))),
      )
    },
    40,
  )
})
