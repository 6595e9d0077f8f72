/** Plants and poles with a planted structure. */
import fc from 'fast-check'
import { ONE, rational } from '../../src/algebra/rational'
import * as U from '../../src/algebra/univariate'
import { beside, blockDiagonal, stack } from '../../src/linalg/blocks'
import { characteristicPolynomial, pencilDeterminant } from '../../src/linalg/determinant'
import { inverse } from '../../src/linalg/echelon'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { integerMatrices, invertibleMatrices } from '../support/matrices'

/** A dense pair with chains of known lengths, up to two fixed modes, and perhaps an input that repeats the others. */
export const plantedPairs = fc
  .tuple(fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 3 }), fc.nat(2), fc.boolean())
  .chain(([lengths, hidden, hasSpare]) => {
    const [order, m] = [lengths.reduce((a, b) => a + b), lengths.length]
    const n = order + hidden
    const parts = [integerMatrices(m, order), integerMatrices(order, hidden), integerMatrices(hidden)]
    return fc
      .tuple(...parts, invertibleMatrices(n), invertibleMatrices(m), integerMatrices(m, hasSpare ? 1 : 0))
      .map(([F, coupling, H, T, mixer, spare]) => {
        const ends = lengths.map((_, i) => lengths.slice(0, i + 1).reduce((a, b) => a + b) - 1)
        const inputs = Matrix.identity(order).selectColumns(ends)
        const A = stack(
          beside(shiftBlocks(lengths).add(inputs.multiply(F)), coupling),
          beside(Matrix.zeros(hidden, order), H),
        )
        const B = blockDiagonal(inputs, Matrix.zeros(hidden, 0)).multiply(beside(mixer, spare))
        return { A: T.multiply(A, inverse(T)), B: T.multiply(B), lengths, order, fixed: characteristicPolynomial(H) }
      })
  })

/** Makes a monic polynomial of any degree up to 16, with real, complex and repeated roots. */
export const targets = fc
  .array(fc.tuple(fc.integer({ min: -4, max: 4 }), fc.nat(2)), { minLength: 16, maxLength: 16 })
  .map((roots) => (degree: number) => {
    let p = [ONE]
    for (const [re, im] of roots) {
      const room = degree - U.degree(p)
      if (room === 0) break
      const factor = im > 0 && room > 1 ? [re * re + im * im, -2 * re, 1] : [-re, 1]
      p = U.multiply(
        p,
        factor.map((c) => rational(c)),
      )
    }
    return p
  })

export function monicDeterminant(E: Matrix, A: Matrix): string {
  return String(U.monic(pencilDeterminant(E, A)))
}
