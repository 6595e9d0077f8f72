import fc from 'fast-check'
import { range } from '../../src/core/arrays'
import { euclideanNorm, floatIdentity, floatTranspose, floatZeros } from '../../src/numeric/float-matrix'
import { seededIntegers } from '../bench/harness'

export const EPS = Number.EPSILON

/** Streams of whole numbers: `next(b)` lies between -b and b. */
export const streams = fc.integer({ min: 1, max: 2 ** 30 }).map(stream)

export function stream(seed) {
  const next = seededIntegers(seed, 1_000_000)
  return (bound) => (Math.abs(next()) % (2 * bound + 1)) - bound
}

export function build(n, entry) {
  const data = Float64Array.from({ length: n * n }, (_, at) => entry(Math.floor(at / n), at % n))
  return { rows: n, columns: n, data }
}

export const matrix = (rows) => build(rows.length, (i, j) => rows[i][j])
export const at = (M, i, j) => M.data[i * M.columns + j]
export const scaled = (M, factor) => build(M.rows, (i, j) => at(M, i, j) * factor(i, j))
export const cyclic = (n) => build(n, (i, j) => +(i === (j + 1) % n))
export const jordan = (n, value) => build(n, (i, j) => (i === j ? value : +(j === i + 1)))
export const real = (re) => ({ re, im: 0 })

export function multiply(A, B) {
  const C = floatZeros(A.rows, B.columns)
  for (let i = 0; i < A.rows; i++) {
    for (let k = 0; k < A.columns; k++) {
      const factor = at(A, i, k)
      for (let j = 0; j < B.columns; j++) C.data[i * B.columns + j] += factor * B.data[k * B.columns + j]
    }
  }
  return C
}

export function blockDiagonal(blocks) {
  const places = blocks.flatMap((block, index) => range(block.rows).map((i) => [index, i]))
  return build(places.length, (i, j) =>
    places[i][0] === places[j][0] ? at(blocks[places[i][0]], places[i][1], places[j][1]) : 0,
  )
}

/** |M - Q S Z'| / |M| in the Frobenius norm. */
export function backwardError(M, Q, S, Z) {
  const residual = euclideanNorm(multiply(multiply(Q, S), floatTranspose(Z)).data.map((x, i) => x - M.data[i]))
  return residual === 0 ? 0 : residual / euclideanNorm(M.data)
}

export function orthogonalityError(Q) {
  const identity = floatIdentity(Q.rows)
  return backwardError(identity, Q, identity, Q)
}

/** A dense integer matrix and its integer inverse, so that planted eigenvalues survive without rounding. */
export function unimodular(n, next) {
  const [P, inverse] = [floatIdentity(n), floatIdentity(n)]
  for (let step = 0; n > 1 && step < 3 * n; step++) {
    const i = step % n
    const j = (i + 1 + (Math.abs(next(1000)) % (n - 1))) % n
    const sign = next(1000) < 0 ? -1 : 1
    for (let k = 0; k < n; k++) {
      P.data[i * n + k] += sign * P.data[j * n + k]
      inverse.data[k * n + j] -= sign * inverse.data[k * n + i]
    }
  }
  return [P, inverse]
}

export function similar(M, next) {
  const [P, inverse] = unimodular(M.rows, next)
  return multiply(multiply(P, M), inverse)
}

export function equivalent(matrices, next) {
  const [[P], [Q]] = [unimodular(matrices[0].rows, next), unimodular(matrices[0].rows, next)]
  return matrices.map((M) => multiply(multiply(P, M), Q))
}

/** Whether the true values can be dealt out, one each, to computed values that have them within their error. */
export function covers(computed, truth) {
  const owner = truth.map(() => -1)
  const assign = (i, tried) =>
    truth.some(({ re, im }, j) => {
      if (tried.has(j) || !(Math.hypot(computed[i].re - re, computed[i].im - im) <= computed[i].error)) return false
      tried.add(j)
      if (owner[j] >= 0 && !assign(owner[j], tried)) return false
      owner[j] = i
      return true
    })
  return computed.length === truth.length && computed.every((_, i) => assign(i, new Set()))
}
