/** Plants that some gain makes positive and stable, because they were built backwards from such a loop. */
import fc from 'fast-check'
import { ONE, rational, sum, ZERO } from '../../../src/algebra/rational'
import { range } from '../../../src/core/arrays'
import { beside, fromBlocks, stack } from '../../../src/linalg/blocks'
import { Matrix } from '../../../src/linalg/matrix'
import { System } from '../../../src/systems/system'
import { integerMatrices, invertibleMatrices } from '../../support/matrices'

/** Nonnegative, with many zeros. */
const sparse = (rows, columns) =>
  integerMatrices(rows, columns, { min: -2, max: 2 }).map((M) => M.map((x) => (x.sign() === 1 ? x : ZERO)))

const TIMES = [
  { time: 'continuous' },
  { time: 'continuous', alpha: rational(1, 2) },
  { time: 'discrete' },
  { time: 'discrete', alpha: rational(1, 2) },
  { time: 'discrete', alpha: rational(1, 3), memory: 2 },
] as const

/** Positive and stable in the given time, along a vector that is not constant. */
function stableMatrix(M: Matrix, { time, alpha }: { time: string; alpha? }) {
  const d = range(M.rows).map((i) => rational(1 + ((3 * i) % 4)))
  const rows = M.toArray().map((row, i) => sum(row.map((x, j) => x.multiply(d[j]))).divide(d[i]))
  const margin = rows.map((total) => total.add(rational(1, 4)))
  if (time === 'continuous') return M.subtract(Matrix.diagonal(margin))
  const contraction = M.map((x, i) => x.divide(margin[i]))
  return alpha ? contraction.subtract(Matrix.identity(M.rows)).scale(alpha) : contraction
}

/** The gain is `full`, has `random` zeros, or is `decentralized` between the dynamic and the algebraic block. */
export function plantedPlants(structure: 'full' | 'random' | 'decentralized', most = 3) {
  const least = structure === 'decentralized' ? 1 : 0
  const size = (min, max) => fc.noBias(fc.integer({ min, max }))
  return fc.tuple(size(least, most), size(least, most), size(2 * least, 3)).chain(([r, q, m]) =>
    fc
      .record({
        M: sparse(r, r),
        X: sparse(q, r),
        Y: sparse(q, m),
        Bs: sparse(r, m),
        output: sparse(1, r + m),
        C2: integerMatrices(1, q),
        A12: structure === 'decentralized' ? sparse(r, q) : integerMatrices(r, q),
        H: invertibleMatrices(q),
        rows: invertibleMatrices(r + q),
        gain: integerMatrices(m, r + q),
        zeros: integerMatrices(m, r + q, { min: 0, max: 2 }),
        order: fc.shuffledSubarray(range(r + q), { minLength: r + q }),
        time: fc.constantFrom(...TIMES),
      })
      .map(({ M, X, A12, H, C2, output, rows, gain, zeros, order, time, ...input }) => {
        const isSplit = structure === 'decentralized'
        const pattern = zeros.map((x, i, j) =>
          isSplit ? rational(Number((i === 0) === j < r)) : structure === 'full' ? ONE : x,
        )
        const K = gain.map((x, i, j) => (pattern.get(i, j).isZero() ? ZERO : x))
        const Y = input.Y.map((x, _, j) => (isSplit && j === 0 ? ZERO : x))
        const B1 = isSplit ? input.Bs.map((x, _, j) => (j === 0 ? x : ZERO)) : input.Bs.subtract(A12.multiply(Y))
        const B = stack(B1, H.multiply(Y).negate())
        const closed = fromBlocks([
          [stableMatrix(M, time).subtract(A12.multiply(X)), A12],
          [H.multiply(X).negate(), H],
        ])
        const D = output.sliceColumns(r).subtract(C2.multiply(Y))
        const C = beside(output.sliceColumns(0, r).subtract(C2.multiply(X)), C2).add(D.multiply(K))
        const E = Matrix.diagonal(range(r + q).map((i) => (i < r ? ONE : ZERO)))
        const shuffled = (matrix) => (isSplit ? matrix : matrix.selectColumns(order))
        const system = new System({
          E: shuffled(rows.multiply(E)),
          A: shuffled(rows.multiply(closed.add(B.multiply(K)))),
          B: rows.multiply(B),
          ...(!isSplit && { C: shuffled(C), D }),
          ...time,
        })
        return { system, pattern: shuffled(pattern), K: shuffled(K), sizes: [r, q] }
      }),
  )
}
