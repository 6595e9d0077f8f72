import { expect, test } from 'vitest'
import { blockDiagonal } from '../../src/linalg/blocks'
import { inverse } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { projectorChain } from '../../src/pencil/projector-chain'
import { forAll } from '../support/for-all'
import { regularPencils } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

test('the direct and the updated canonical chain both give the planted finite part', () => {
  const check = ({ E, A, Q, J, index }) => {
    const Af = inverse(Q).multiply(blockDiagonal(J, Matrix.zeros(A.rows - J.rows)), Q)
    const admissible = projectorChain({ E, A }, false)
    expect([admissible.admissible, admissible.Q.length]).toEqual([true, index])
    for (const start of [[], admissible.Q]) {
      const chain = projectorChain({ E, A }, true, start)
      expect(inverse(chain.E[index]).multiply(chain.A[index]).toString()).toBe(Af.toString())
    }
  }
  forAll([regularPencils()], check, 30)
})

test('the chain of (M, I) gives the Drazin inverse, and ends with the eigenvalue -1 if M is singular', () => {
  expectClaims(`M = [1 1 0; 0 0 1; 0 0 0]; c = projectorChain(M, eye(3))
    check c.E[end] \\ c.Pr == drazin(M)
    check c.E[end]*c.Q[1] == -c.Q[1] and not matrixClass(c.E[end]).mMatrix
    check not projectorChain([2 2; 0 0], eye(2), kind = "admissible", projectors = {[1 0; -1 0]}).canonical`)
  expect(errorOf('projectorChain([1 0; 0 0], [1 0; 0 0])')).toMatch(/singular/)
  expect(errorOf('projectorChain([1 0; 0 0], eye(2), projectors = {eye(2)})')).toMatch(/not a projector onto/)
})
