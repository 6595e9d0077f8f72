/** Splits the right singular blocks off a pencil, with no equation larger than the pencil itself. */
import { range } from '../core/arrays'
import type { Recorder } from '../core/steps'
import { beside, stack } from '../linalg/blocks'
import { solve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { extension, kernel, leftKernel, primitiveColumns } from '../linalg/subspaces'
import { type Pencil, transposePencil } from './pencil'

/** (sE - A) columns = images * (the right blocks), and (sE - A) otherColumns = otherImages * rest. */
export interface RightSplit {
  readonly indices: number[]
  readonly columns: Matrix
  readonly images: Matrix
  readonly otherColumns: Matrix
  readonly otherImages: Matrix
  readonly rest: Pencil
}

/** {x : E x in A * basis}. */
function preimage({ E, A }: Pencil, basis: Matrix): Matrix {
  return primitiveColumns(kernel(leftKernel(A.multiply(basis)).multiply(E)))
}

/** x_1 = start and A x_(j+1) = E x_j, with each later vector taken from the next of the subspaces. */
function chainFrom({ E, A }: Pencil, start: Matrix, subspaces: readonly Matrix[]): Matrix[] {
  const chain = [start]
  for (const basis of subspaces) chain.push(basis.multiply(solve(A.multiply(basis), E.multiply(chain.at(-1)!))))
  return chain
}

/**
 * A block of index k is a chain A x_1 = 0, A x_(j+1) = E x_j, E x_(k+1) = 0. It starts where ker A meets the Wong subspace
 * W_(k+1) beyond W_k. Chains of rows y_j A = y_(j+1) E with y_1 E x_1 = 1 map the pencil back onto the blocks, so their
 * kernels are a complement.
 */
export function splitOffRightBlocks(pencil: Pencil, recorder?: Recorder): RightSplit {
  const { E, A } = pencil
  const [m, n] = [A.rows, A.columns]
  const dual = transposePencil({ E: A, A: E })
  const [indices, columns, images]: [number[], Matrix[], Matrix[]] = [[], [Matrix.zeros(n, 0)], [Matrix.zeros(m, 0)]]
  const [coordinates, equations] = [[Matrix.zeros(0, n)], [Matrix.zeros(0, m)]]
  const [wong, continuable]: Matrix[][] = [[], []]
  let [reached, known] = [Matrix.zeros(n, 0), Matrix.zeros(n, 0)]
  for (let next = preimage(pencil, reached); next.columns > reached.columns; next = preimage(pencil, reached)) {
    const k = wong.length
    const starts = primitiveColumns(extension(known, next.multiply(kernel(A.multiply(next)))))
    if (starts.columns > 0) {
      const chain = chainFrom(pencil, starts, wong)
      for (const j of range(starts.columns)) {
        const block = beside(...chain.map((vectors) => vectors.selectColumns([j])))
        recorder?.note(`A chain $A x_1 = 0$, $A x_{j+1} = E x_j$ that ends in $\\ker E$ gives a block of index ${k}.`, {
          X: block,
        })
        indices.push(k)
        columns.push(block)
        images.push(E.multiply(block.sliceColumns(0, k)))
      }
      const [first, ...later] = continuable
      const reading = k === 0 ? starts : first.transpose().multiply(E, starts)
      const weights = solve(reading.transpose(), Matrix.identity(starts.columns))
      const rows = k === 0 ? [] : chainFrom(dual, first.multiply(weights), later).map((vectors) => vectors.transpose())
      coordinates.push(
        ...(k === 0 ? [weights.transpose()] : [rows[0].multiply(E), ...rows.map((row) => row.multiply(A))]),
      )
      equations.push(...rows)
    }
    ;[reached, known] = [next, beside(known, starts)]
    wong.unshift(next)
    continuable.unshift(k === 0 ? Matrix.identity(m) : preimage(dual, continuable[0]))
  }
  const [otherColumns, otherImages] = [coordinates, equations].map((rows) => primitiveColumns(kernel(stack(...rows))))
  const restricted = (M: Matrix): Matrix => solve(otherImages, M.multiply(otherColumns))
  return {
    indices,
    columns: beside(...columns),
    images: beside(...images),
    otherColumns,
    otherImages,
    rest: { E: restricted(E), A: restricted(A) },
  }
}
