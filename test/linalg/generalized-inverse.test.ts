import fc from 'fast-check'
import { expect, it } from 'vitest'
import { blockDiagonal } from '../../src/linalg/blocks'
import { inverse } from '../../src/linalg/echelon'
import { drazinInverse } from '../../src/linalg/generalized-inverse'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { invertibleMatrices } from '../support/matrices'

it.each([[[]], [[1]], [[1, 2, 3]], [[4, 9]], [Array(13).fill(1)]])(
  'finds the planted Drazin inverse of order 13 with nilpotent blocks %j',
  (blocks) => {
    const N = shiftBlocks(blocks)
    const parts = fc.tuple(invertibleMatrices(13), invertibleMatrices(13 - N.rows))
    const expectPlanted = ([T, J]) => {
      const similar = (M: Matrix) => T.multiply(M, inverse(T))
      const expected = similar(blockDiagonal(inverse(J), Matrix.zeros(N.rows)))
      expect(String(drazinInverse(similar(blockDiagonal(J, N))))).toBe(String(expected))
    }
    forAll([parts], expectPlanted, 3)
  },
)
