import { fail } from '../core/errors'

/** A real matrix in double precision, stored row by row. */
export interface FloatMatrix {
  rows: number
  columns: number
  data: Float64Array
}

export function floatZeros(rows: number, columns: number): FloatMatrix {
  return { rows, columns, data: new Float64Array(rows * columns) }
}

export function floatIdentity(size: number): FloatMatrix {
  const identity = floatZeros(size, size)
  for (let i = 0; i < size; i++) identity.data[i * size + i] = 1
  return identity
}

export function floatTranspose({ rows, columns, data }: FloatMatrix): FloatMatrix {
  const result = floatZeros(columns, rows)
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result.data[j * rows + i] = data[i * columns + j]
  return result
}

export function floatSubmatrix(M: FloatMatrix, rows: readonly number[], columns: readonly number[]): FloatMatrix {
  const result = floatZeros(rows.length, columns.length)
  let at = 0
  for (const i of rows) for (const j of columns) result.data[at++] = M.data[i * M.columns + j]
  return result
}

/** Refuses anything but a square A, and an E of the same size if there is one, with finite entries. */
export function requireFiniteSquare(A: FloatMatrix, E?: FloatMatrix): void {
  for (const { rows, columns, data } of E ? [A, E] : [A]) {
    if (rows !== columns) fail('shape', `eigenvalues need a square matrix, not ${rows}x${columns}`)
    if (data.length !== rows * columns) fail('shape', `a ${rows}x${columns} matrix cannot have ${data.length} entries`)
    const at = data.findIndex((entry) => !Number.isFinite(entry))
    if (at < 0) continue
    const place = `row ${Math.floor(at / columns) + 1}, column ${(at % columns) + 1}`
    fail('argument', `the entry in ${place} is ${data[at]}; entries must be finite`)
  }
  if (E && E.rows !== A.rows) fail('shape', `E is ${E.rows}x${E.rows} but A is ${A.rows}x${A.rows}`)
}

export function largestMagnitude(entries: Float64Array): number {
  let largest = 0
  for (let i = 0; i < entries.length; i++) largest = Math.max(largest, Math.abs(entries[i]))
  return largest
}

/** The root of the sum of squares, free of overflow and underflow. Of a matrix's data it is the Frobenius norm. */
export function euclideanNorm(entries: Float64Array): number {
  const largest = largestMagnitude(entries)
  if (largest === 0) return 0
  let sum = 0
  for (let i = 0; i < entries.length; i++) sum += (entries[i] / largest) ** 2
  return largest * Math.sqrt(sum)
}
