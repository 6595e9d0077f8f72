/** Matrices put together from blocks. */
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { integerLcm } from '../algebra/integers'
import { Matrix } from './matrix'
import type { IntegerMatrix } from './modular'
import * as Integers from './modular/integer-matrix'

/** The blocks one below the other. */
export function stack(...blocks: Matrix[]): Matrix {
  const columns = blocks[0]?.columns ?? 0
  const misfit = blocks.find((block) => block.columns !== columns)
  if (misfit) fail('shape', `a ${misfit.shapeText()} block cannot stand below a ${blocks[0].shapeText()} block`)
  const rows = blocks.reduce((count, block) => count + block.rows, 0)
  enforceLimit('dimension', rows)
  const common = overOneDenominator(blocks)
  if (!common) return Matrix.of(rows, columns, concatenated(blocks))
  return Matrix.ofIntegers({ rows, columns, entries: concatenated(common.parts) }, common.denominator)
}

/** The blocks side by side. */
export function beside(...blocks: Matrix[]): Matrix {
  const misfit = blocks.find((block) => block.rows !== blocks[0].rows)
  if (misfit) fail('shape', `a ${misfit.shapeText()} block cannot stand beside a ${blocks[0].shapeText()} block`)
  const columns = blocks.reduce((count, block) => count + block.columns, 0)
  enforceLimit('dimension', columns)
  const common = blocks.length > 0 && overOneDenominator(blocks)
  if (!common) return stack(...blocks.map((block) => block.transpose())).transpose()
  return Matrix.ofIntegers(Integers.beside(...common.parts), common.denominator)
}

/** Undefined unless all blocks are rational. */
function overOneDenominator(blocks: readonly Matrix[]): { parts: IntegerMatrix[]; denominator: bigint } | undefined {
  const own = blocks.flatMap((block) => block.integers ?? [])
  if (own.length < blocks.length) return undefined
  const denominator = own.reduce((common, part) => integerLcm(common, part.denominator), 1n)
  const parts = own.map((part) => {
    const factor = denominator / part.denominator
    return factor === 1n ? part : { ...part, entries: part.entries.map((entry) => entry * factor) }
  })
  return { parts, denominator }
}

function concatenated<T>(blocks: readonly { readonly entries: readonly T[] }[]): T[] {
  return ([] as T[]).concat(...blocks.map(({ entries }) => entries))
}

/** A matrix given as rows of blocks. */
export function fromBlocks(rows: readonly (readonly Matrix[])[]): Matrix {
  return stack(...rows.map((row) => beside(...row)))
}

export function blockDiagonal(...blocks: Matrix[]): Matrix {
  return fromBlocks(
    blocks.map((block, i) => blocks.map((other, j) => (i === j ? block : Matrix.zeros(block.rows, other.columns)))),
  )
}

/** The Kronecker product: the block matrix whose (i, j) block is A(i, j) * B. */
export function kroneckerProduct(A: Matrix, B: Matrix): Matrix {
  return Matrix.build(A.rows * B.rows, A.columns * B.columns, (i, j) =>
    A.get(Math.floor(i / B.rows), Math.floor(j / B.columns)).multiply(B.get(i % B.rows, j % B.columns)),
  )
}

/** The sum of some matrices of the given size. */
export function sumOfMatrices(terms: readonly Matrix[], rows: number, columns: number): Matrix {
  return terms.reduce((total, term) => total.add(term), Matrix.zeros(rows, columns))
}
