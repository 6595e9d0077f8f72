import { describe, expect, it } from 'vitest'
import { rational } from '../../../src/algebra/rational'
import { isStable, metzlerStability, ss } from '../../../src/index'
import { forAll } from '../../support/for-all'
import { integerMatrices } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

describe('reducedLoop', () => {
  it('judges by the reduced matrix, never by the eigenvalues of the block matrix', () => {
    expectClaims(`
      sys = system(E = diag([1 1 0 0]), A = [zeros(2) eye(2); 0 4 -1 0; 4 0 0 -1], B = [eye(2); zeros(2)])
      K = [1 4 0 0; 4 1 0 0]
      loop = reducedLoop(sys, K)
      check loop.As == -eye(2)
      check loop.positive
      check loop.stable
      check det(eye(4) - (sys.A - sys.B*K)) == 0`)
  })

  it('gives the condition on symbols, and does not apply above index 1', () => {
    expectClaims(`
      symbols k
      loop = reducedLoop(system(E = [0 1; 0 0], A = [1 -2; -1 k], B = [0; 1]))
      check loop.dynamic == {2}
      check loop.positive.when == (k >= 0)
      check loop.stable.when == (k < 2)
      high = reducedLoop(system(E = [0 1; 0 0], A = eye(2)))
      check high.As == null and high.positive.holds == null and high.determinant == 1`)
    expect(errorOf('reducedLoop(system(E = [1 1; 0 0], A = eye(2)))')).toContain('dependent')
  })
})

describe('metzlerStability', () => {
  it('agrees with root counting in each of its three tests', () => {
    forAll(
      [integerMatrices(3, 3, { min: 0, max: 3 })],
      (M) => {
        const A = M.map((x, i, j) => (i === j ? x.subtract(rational(5)) : x))
        const { holds, polynomial, minors, d } = metzlerStability(A)
        const positive = (values) => values?.every((x) => x.sign() === 1) ?? false
        const answers = [holds, positive(polynomial.coefficientsIn('s')), positive(minors), positive(d?.entries)]
        expect(answers).toEqual(Array(4).fill(isStable(ss(A))))
      },
      40,
    )
  })

  it('refuses a matrix that is not Metzler', () => {
    expect(errorOf('metzlerStability([-1 -1; 0 -1])')).toContain('A[1, 2] is -1')
  })
})
