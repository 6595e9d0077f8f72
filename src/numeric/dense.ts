/** Arithmetic and triangular factorisations of small dense matrices in double precision. No argument is changed. */
import { checkpoint } from '../core/time-budget'
import { type FloatMatrix, floatIdentity, floatZeros } from './float-matrix'

/** A + factor * B. */
export function floatAdd(A: FloatMatrix, B: FloatMatrix, factor = 1): FloatMatrix {
  const sum = floatZeros(A.rows, A.columns)
  for (let k = 0; k < sum.data.length; k++) sum.data[k] = A.data[k] + factor * B.data[k]
  return sum
}

export function floatScale(A: FloatMatrix, factor: number): FloatMatrix {
  return { ...A, data: A.data.map((entry) => entry * factor) }
}

/** The product of two or more matrices. */
export function floatMultiply(A: FloatMatrix, B: FloatMatrix, ...more: FloatMatrix[]): FloatMatrix {
  checkpoint()
  const product = floatZeros(A.rows, B.columns)
  const [a, b, c, width] = [A.data, B.data, product.data, B.columns]
  for (let i = 0; i < A.rows; i++) {
    for (let k = 0; k < A.columns; k++) {
      const factor = a[i * A.columns + k]
      if (factor !== 0) for (let j = 0; j < width; j++) c[i * width + j] += factor * b[k * width + j]
    }
  }
  return more.reduce((left, right) => floatMultiply(left, right), product)
}

/** (A + A') / 2. */
export function floatSymmetricPart({ rows: n, data }: FloatMatrix): FloatMatrix {
  const result = floatZeros(n, n)
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) result.data[i * n + j] = (data[i * n + j] + data[j * n + i]) / 2
  return result
}

/** trace(A' B). */
export function floatInnerProduct(A: FloatMatrix, B: FloatMatrix): number {
  let sum = 0
  for (let k = 0; k < A.data.length; k++) sum += A.data[k] * B.data[k]
  return sum
}

/** A matrix given as rows of blocks. */
export function floatFromBlocks(blocks: readonly (readonly FloatMatrix[])[]): FloatMatrix {
  const result = floatZeros(
    blocks.reduce((count, row) => count + row[0].rows, 0),
    blocks[0].reduce((count, block) => count + block.columns, 0),
  )
  let at = 0
  for (const row of blocks) {
    for (let i = 0; i < row[0].rows; i++) {
      for (const { columns, data } of row) {
        result.data.set(data.subarray(i * columns, (i + 1) * columns), at)
        at += columns
      }
    }
  }
  return result
}

/** The solution of A X = B by elimination with row pivoting; undefined if A is singular to working precision. */
export function floatSolve(A: FloatMatrix, B: FloatMatrix): FloatMatrix | undefined {
  checkpoint()
  const { rows: n, columns: width, data } = floatFromBlocks([[A, B]])
  for (let k = 0; k < n; k++) {
    let pivot = k
    for (let i = k + 1; i < n; i++) if (Math.abs(data[i * width + k]) > Math.abs(data[pivot * width + k])) pivot = i
    const row = data.slice(pivot * width, (pivot + 1) * width)
    data.copyWithin(pivot * width, k * width, (k + 1) * width).set(row, k * width)
    for (let i = k + 1; i < n; i++) {
      const factor = data[i * width + k] / row[k]
      if (factor !== 0) for (let j = k + 1; j < width; j++) data[i * width + j] -= factor * row[j]
    }
  }
  const X = floatZeros(n, B.columns)
  for (let i = n - 1; i >= 0; i--) {
    for (let j = 0; j < X.columns; j++) {
      let rest = data[i * width + n + j]
      for (let k = i + 1; k < n; k++) rest -= data[i * width + k] * X.data[k * X.columns + j]
      X.data[i * X.columns + j] = rest / data[i * width + i]
    }
  }
  return X.data.every(Number.isFinite) ? X : undefined
}

export function floatInverse(A: FloatMatrix): FloatMatrix | undefined {
  return floatSolve(A, floatIdentity(A.rows))
}

/** The lower triangular L with L L' = A, read from the lower triangle of A; undefined unless A is positive definite. */
export function floatCholesky({ rows: n, data }: FloatMatrix): FloatMatrix | undefined {
  checkpoint()
  const L = floatZeros(n, n)
  const l = L.data
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = data[i * n + j]
      for (let k = 0; k < j; k++) rest -= l[i * n + k] * l[j * n + k]
      if (j === i && !(rest > 0 && rest < Infinity)) return undefined
      l[i * n + j] = j === i ? Math.sqrt(rest) : rest / l[j * n + j]
    }
  }
  return L
}

/** The solution of L L' X = B, for a Cholesky factor L. */
export function floatCholeskySolve({ rows: n, data: l }: FloatMatrix, B: FloatMatrix): FloatMatrix {
  const [x, width] = [B.data.slice(), B.columns]
  for (let j = 0; j < width; j++) {
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) x[i * width + j] -= l[i * n + k] * x[k * width + j]
      x[i * width + j] /= l[i * n + i]
    }
    for (let i = n - 1; i >= 0; i--) {
      x[i * width + j] /= l[i * n + i]
      for (let k = 0; k < i; k++) x[k * width + j] -= l[i * n + k] * x[i * width + j]
    }
  }
  return { ...B, data: x }
}
