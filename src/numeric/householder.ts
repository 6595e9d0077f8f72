import { checkpoint } from '../core/time-budget'
import { euclideanNorm } from './float-matrix'

/** The reflection I - tau v v', with v[0] = 1, that takes a given vector to `image` times the first unit vector. */
export interface Reflector {
  v: Float64Array
  tau: number
  image: number
}

/** Against a matrix of norm about 1 such a length is nothing, and dividing by it would lose digits to underflow. */
const VANISHING = 1e-290

/** The reflector for a column of an n x n matrix from `row` down; undefined if nothing below `row` needs clearing. */
function columnReflector(data: Float64Array, n: number, row: number, column: number): Reflector | undefined {
  const v = new Float64Array(n - row)
  for (let i = 1; i < v.length; i++) v[i] = data[(row + i) * n + column]
  const tail = euclideanNorm(v)
  if (tail < VANISHING) return undefined
  const head = data[row * n + column]
  const image = (head < 0 ? 1 : -1) * Math.hypot(head, tail)
  for (let i = 1; i < v.length; i++) v[i] /= head - image
  v[0] = 1
  return { v, tau: (image - head) / image, image }
}

/** Reflects the rows from `row` down so that the column is zero below `row`. Earlier columns must be zero there. */
export function clearColumn(data: Float64Array, n: number, row: number, column: number): Reflector | undefined {
  checkpoint()
  const reflector = columnReflector(data, n, row, column)
  for (let i = row + 1; i < n; i++) data[i * n + column] = 0
  if (!reflector) return undefined
  data[row * n + column] = reflector.image
  reflectLastRows(data, n, reflector, column + 1)
  return reflector
}

/** Reflects the last rows of an n x n matrix, from column `start` on. Rows go in fours to spare memory access. */
export function reflectLastRows(data: Float64Array, n: number, { v, tau }: Reflector, start: number): void {
  const top = n - v.length
  const spare = v.length % 4
  const sums = new Float64Array(n)
  for (let i = 0; i < spare; i++) for (let j = start; j < n; j++) sums[j] += v[i] * data[(top + i) * n + j]
  for (let i = spare; i < v.length; i += 4) gatherFourRows(data, (top + i) * n, v, i, sums, start)
  for (let j = start; j < n; j++) sums[j] *= tau
  for (let i = 0; i < spare; i++) for (let j = start; j < n; j++) data[(top + i) * n + j] -= v[i] * sums[j]
  for (let i = spare; i < v.length; i += 4) updateFourRows(data, (top + i) * n, v, i, sums, start)
}

function gatherFourRows(
  data: Float64Array,
  offset: number,
  v: Float64Array,
  i: number,
  sums: Float64Array,
  start: number,
): void {
  const n = sums.length | 0
  const a = v[i]
  const b = v[i + 1]
  const c = v[i + 2]
  const d = v[i + 3]
  for (let j = start | 0; j < n; j++) {
    const first = (offset + j) | 0
    const third = (first + n + n) | 0
    sums[j] += a * data[first] + b * data[(first + n) | 0] + (c * data[third] + d * data[(third + n) | 0])
  }
}

function updateFourRows(
  data: Float64Array,
  offset: number,
  v: Float64Array,
  i: number,
  sums: Float64Array,
  start: number,
): void {
  const n = sums.length | 0
  const a = v[i]
  const b = v[i + 1]
  const c = v[i + 2]
  const d = v[i + 3]
  for (let j = start | 0; j < n; j++) {
    const first = (offset + j) | 0
    const third = (first + n + n) | 0
    const sum = sums[j]
    data[first] -= a * sum
    data[(first + n) | 0] -= b * sum
    data[third] -= c * sum
    data[(third + n) | 0] -= d * sum
  }
}

/** Reflects the last columns of an n x n matrix. */
export function reflectLastColumns(data: Float64Array, n: number, { v, tau }: Reflector): void {
  const length = v.length
  for (let offset = n - length; offset < n * n; offset += n) {
    let sum = 0
    for (let j = 0; j < length; j++) sum += data[(offset + j) | 0] * v[j]
    sum *= tau
    for (let j = 0; j < length; j++) data[(offset + j) | 0] -= sum * v[j]
  }
}
