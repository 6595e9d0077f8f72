/** Random stable systems, and their frequency responses by plain floating-point elimination. */
import fc from 'fast-check'
import { range } from '../../../src/core/arrays'
import { rational } from '../../../src/algebra/rational'
import { blockDiagonal } from '../../../src/linalg/blocks'
import { shiftBlocks } from '../../../src/linalg/jordan-chains'
import { Matrix } from '../../../src/linalg/matrix'
import { floatAdd, floatFromBlocks, floatMultiply, floatScale, floatSolve } from '../../../src/numeric/dense'
import { floatEigenvalues } from '../../../src/numeric/eigenvalues'
import { floatTranspose } from '../../../src/numeric/float-matrix'
import { toFloatMatrix } from '../../../src/spectrum/eigenvalues'
import { matrixNorm } from '../../../src/spectrum/norm'
import { System, type Time } from '../../../src/systems/system'
import { integerMatrices, invertibleMatrices } from '../../support/matrices'

/** Dense descriptor systems of index at most 1, whose dynamic part is stable by its norm. */
export function stableSystems(time: Time, order = 3) {
  const size = fc.integer({ min: 1, max: 3 })
  return fc.tuple(fc.nat(order), fc.nat(2), size, size).chain(([r, q, m, p]) => {
    const n = r + q
    const parts = [integerMatrices(r), integerMatrices(n, m), integerMatrices(p, n), integerMatrices(p, m)]
    return fc.tuple(invertibleMatrices(n), invertibleMatrices(n), ...parts).map(([P, Q, M, B, C, D]) => {
      const bound = matrixNorm(M, 'inf').add(rational(1))
      const skew = M.subtract(M.transpose())
      const J = time === 'discrete' ? M.scale(bound.reciprocal()) : skew.subtract(Matrix.identity(r))
      const E = P.multiply(blockDiagonal(Matrix.identity(r), shiftBlocks(range(q).map(() => 1))), Q)
      return new System({ E, A: P.multiply(blockDiagonal(J, Matrix.identity(q)), Q), B, C, D, time })
    })
  })
}

/** The squared singular values, one for each input, at the midpoints of so many arcs of the upper half circle. */
export function squaredGains(system: System, count: number): number[][] {
  const [E, A, B, C, D] = [system.E, system.A, system.B, system.C, system.D].map(toFloatMatrix)
  const complex = (re, im = floatScale(re, 0)) =>
    floatFromBlocks([
      [re, floatScale(im, -1)],
      [im, re],
    ])
  return range(count).map((k) => {
    const angle = (Math.PI * (k + 0.5)) / count
    const [re, im] = system.time === 'discrete' ? [Math.cos(angle), Math.sin(angle)] : [0, Math.tan(angle / 2)]
    const pencil = complex(floatAdd(floatScale(E, re), A, -1), floatScale(E, im))
    const G = floatAdd(floatMultiply(complex(C), floatSolve(pencil, complex(B))), complex(D))
    const twice = floatEigenvalues(floatMultiply(floatTranspose(G), G)).map(({ re }) => re)
    return twice.sort((a, b) => a - b).filter((_, place) => place % 2 === 1)
  })
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}
