import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { asInteger, ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { blockDiagonal, kroneckerProduct } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { matrixNorm } from '../../spectrum/norm'
import { isList } from '../../formats/value'
import { type Declared, optional, repeated, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput } from '../loose-input'
import { asMatrix, asWholeNumber } from '../operators/convert'
import { anything, choice, count, either, matrix, positiveCount, scalars, type Type } from '../types'

/** A size given as `rows`, as `rows, columns`, or as the result of size. */
const extent: Type<number | readonly number[], number[]> = {
  description: 'a whole number, 0 or more, or a size',
  read(raw, context) {
    const sizes = scalars.read(raw, context)?.map(asWholeNumber)
    return sizes && [1, 2].includes(sizes.length) && sizes.every((n) => n >= 0) ? sizes : undefined
  },
}

function filled(
  name: string,
  summary: string,
  example: string,
  build: (rows: number, columns: number) => Matrix,
): Declared & ((rows: number | readonly number[], columns?: number) => Matrix) {
  return define({
    name,
    summary,
    example,
    parameters: [required('rows', extent), optional('columns', count)],
    run: ([[rows, second = rows], columns = second]) => build(rows, columns),
  }) as ReturnType<typeof filled>
}

export const eye = filled(
  'eye',
  'The identity matrix; with two sizes, ones on the diagonal.',
  'check eye(2) == [1 0; 0 1]',
  (m, n) => Matrix.identity(m, n),
)
export const zeros = filled(
  'zeros',
  'A matrix of zeros, square if one size is given.',
  'check zeros(1, 2) == [0 0]',
  (m, n) => Matrix.zeros(m, n),
)
export const ones = filled(
  'ones',
  'A matrix of ones, square if one size is given.',
  'check ones(2, 1) == [1; 1]',
  (m, n) => Matrix.build(m, n, () => ONE),
)

function offsetDiagonal(M: Matrix, offset: Scalar): Matrix {
  const k = asInteger(offset) ?? fail('argument', 'the number of a diagonal must be whole')
  if (Math.min(M.rows, M.columns) > 1) return Matrix.vector(M.toArray().flatMap((row, i) => row[i + k] ?? []))
  const size = M.entries.length + Math.abs(k)
  enforceLimit('dimension', size)
  return Matrix.build(size, size, (i, j) => (j - i === k ? M.entries[Math.min(i, j)] : ZERO))
}

export const diag = define({
  name: 'diag',
  summary:
    'The diagonal matrix of a vector, or of several scalars; of any other matrix, its diagonal as a column. diag(x, k) takes the k-th diagonal above the main one.',
  example:
    'check diag([1 2]) == [1 0; 0 2]\ncheck diag([1 2; 3 4]) == [1; 4]\ncheck diag([1 2], 1) == [0 1 0; 0 0 2; 0 0 0] and diag([1 2; 3 4], -1) == 3',
  parameters: [repeated('x', matrix)],
  run([parts]) {
    if (parts.length === 2 && parts[0].entries.length > 1 && parts[1].entries.length === 1)
      return offsetDiagonal(parts[0], parts[1].get(0, 0))
    if (parts.length !== 1) {
      const isScalars = parts.every((part) => part.entries.length === 1)
      return isScalars
        ? blockDiagonal(...parts)
        : fail('argument', 'give one vector or matrix, or scalars; blockDiag takes blocks')
    }
    const [M] = parts
    const size = Math.min(M.rows, M.columns)
    return size <= 1 ? Matrix.diagonal(M.entries) : Matrix.vector(range(size).map((k) => M.get(k, k)))
  },
})

export const blockDiag = define({
  name: 'blockDiag',
  summary: 'The block diagonal matrix of the blocks given.',
  example: 'check blockDiag([1 2], 3) == [1 2 0; 0 0 3]',
  parameters: [repeated('block', matrix)],
  run: ([blocks]) => blockDiagonal(...blocks),
})

export const size = define({
  name: 'size',
  summary: 'The numbers of rows and columns, as a list; with a dimension of 1 or 2, that number alone.',
  example: 'check size([1 2 3]) == [1 3]\ncheck size([1 2 3], 2) == 3',
  parameters: [required('M', matrix), optional('dimension', positiveCount)],
  run([M, dimension]) {
    const sizes = [M.rows, M.columns]
    return dimension === undefined ? sizes : (sizes[dimension - 1] ?? fail('argument', 'the dimension must be 1 or 2'))
  },
}) as unknown as Declared & { (M: MatrixInput): [number, number]; (M: MatrixInput, dimension: 1 | 2): number }

export const length = define({
  name: 'length',
  summary: 'The number of items of a list, or the larger size of a matrix that is not empty.',
  example: 'check length({1, [1 2], "a"}) == 3',
  parameters: [required('x', anything)],
  run([x]) {
    if (isList(x)) return x.length
    const { rows, columns } = asMatrix(x)
    return rows * columns === 0 ? 0 : Math.max(rows, columns)
  },
})

export const kron = define({
  name: 'kron',
  summary: 'The Kronecker product, whose (i, j) block is A[i, j]*B.',
  example: 'check kron([1 2], eye(2)) == [1 0 2 0; 0 1 0 2]',
  parameters: [required('A', matrix), required('B', matrix)],
  run: ([A, B]) => kroneckerProduct(A, B),
})

export const trace = define({
  name: 'trace',
  summary: 'The sum of the diagonal.',
  example: 'check trace([1 2; 3 4]) == 5',
  parameters: [required('M', matrix)],
  run: ([M]) => M.trace(),
})

export const transpose = define({
  name: 'transpose',
  summary: "The transpose, M.'. The operator ' also conjugates.",
  example: 'check transpose([1 2i]) == [1; 2i]',
  parameters: [required('M', matrix)],
  run: ([M]) => M.transpose(),
})

const infinity: Type<number, 'inf'> = { description: 'inf', read: (raw) => (raw === Infinity ? 'inf' : undefined) }

export const norm = define({
  name: 'norm',
  summary:
    'The norm of a vector, or the induced norm of a matrix, for p = 1, 2 (the default) or inf; "fro" is that of Frobenius.',
  example: 'check norm([3 4]) == 5\ncheck norm([1 -2; 3 4], inf) == 7',
  parameters: [required('M', matrix), optional('p', either(choice('fro', 'inf'), either(infinity, positiveCount)))],
  run: ([M, p = 2], _, { recorder }) => matrixNorm(M, p, recorder),
})

export { blockDiag as blkdiag }
