import { range } from '../core/arrays'
import { ONE, ZERO } from '../algebra/rational'
import { beside, blockDiagonal } from './blocks'
import { Matrix } from './matrix'
import { extension, kernel, primitiveColumns } from './subspaces'

/**
 * The Jordan chains of the eigenvalue 0, shortest first. The columns of a chain satisfy M v_1 = 0 and M v_j = v_(j-1).
 * A chain starts wherever ker M^j reaches beyond ker M^(j-1) and the longer chains.
 */
export function jordanChains(M: Matrix): Matrix[] {
  const kernels = [Matrix.zeros(M.rows, 0)]
  for (let power = M; ; power = power.multiply(M)) {
    const next = kernel(power)
    if (next.columns === kernels.at(-1)!.columns) break
    kernels.push(next)
  }
  let chains: Matrix[] = []
  for (let level = kernels.length - 1; level > 0; level--) {
    chains = chains.map((chain) => beside(M.multiply(chain.sliceColumns(0, 1)), chain))
    const known = beside(kernels[level - 1], ...chains.map((chain) => chain.sliceColumns(0, 1)))
    const starts = primitiveColumns(extension(known, kernels[level]))
    chains = [...range(starts.columns).map((j) => starts.selectColumns([j])), ...chains]
  }
  return chains
}

/** The block diagonal of nilpotent Jordan blocks, with ones above the diagonal. */
export function shiftBlocks(sizes: readonly number[]): Matrix {
  return blockDiagonal(...sizes.map((size) => Matrix.build(size, size, (i, j) => (j === i + 1 ? ONE : ZERO))))
}
