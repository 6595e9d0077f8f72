/** Random matrices, and pencils whose structure is known because it was planted. */
import fc from 'fast-check'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { blockDiagonal } from '../../src/linalg/blocks'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'

export function integerMatrices(rows: number, columns = rows, { min = -4, max = 4 } = {}) {
  return fc
    .array(fc.noBias(fc.integer({ min, max })), { minLength: rows * columns, maxLength: rows * columns })
    .map((entries) =>
      Matrix.of(
        rows,
        columns,
        entries.map((entry) => rational(entry)),
      ),
    )
}

/** Dense, as products of a lower and an upper triangular matrix with no zero on their diagonals. */
export function invertibleMatrices(n: number) {
  return integerMatrices(n, n, { min: -2, max: 2 }).map((M) => {
    const lower = M.map((entry, i, j) => (j < i ? entry : j === i ? ONE : ZERO))
    const upper = M.map((entry, i, j) => (j < i ? ZERO : j === i && entry.isZero() ? ONE : entry))
    return lower.multiply(upper)
  })
}

/** E = P blockDiag(I, N) Q and A = P blockDiag(J, I) Q, where N has the Jordan blocks `infiniteBlocks`, ascending. */
export function regularPencils({ finite = 3, blocks = 2, index = 4 } = {}) {
  return fc
    .tuple(fc.nat(finite), fc.array(fc.integer({ min: 1, max: index }), { maxLength: blocks }))
    .chain(([order, sizes]) => {
      const infiniteBlocks = sizes.toSorted()
      const N = shiftBlocks(infiniteBlocks)
      const n = order + N.rows
      return fc.tuple(integerMatrices(order), invertibleMatrices(n), invertibleMatrices(n)).map(([J, P, Q]) => ({
        E: P.multiply(blockDiagonal(Matrix.identity(order), N), Q),
        A: P.multiply(blockDiagonal(J, Matrix.identity(N.rows)), Q),
        P,
        Q,
        J,
        infiniteBlocks,
        index: infiniteBlocks.at(-1) ?? 0,
      }))
    })
}

/** A planted regular pencil with an input and an output matrix. */
export function regularPlants({ inputs = 2, outputs = 2, ...structure } = {}) {
  const sizes = [inputs, outputs].map((max) => fc.integer({ min: 1, max }))
  return fc
    .tuple(regularPencils(structure), ...sizes)
    .chain(([pencil, m, p]) =>
      fc
        .tuple(integerMatrices(pencil.A.rows, m), integerMatrices(p, pencil.A.rows))
        .map(([B, C]) => ({ ...pencil, B, C })),
    )
}
