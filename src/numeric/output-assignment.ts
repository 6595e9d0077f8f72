/** Searches in doubles for a gain K that gives A - B K C wanted eigenvalues. Neither proves anything. */
import { range } from '../core/arrays'
import { type Complex, difference, modulus, product, quotient } from './complex'
import { floatAdd, floatFromBlocks, floatInverse, floatMultiply, floatScale, floatSolve } from './dense'
import { floatEigenvalues } from './eigenvalues'
import { euclideanNorm, floatIdentity, type FloatMatrix, floatTranspose, floatZeros } from './float-matrix'

export interface FloatPlant {
  readonly A: FloatMatrix
  readonly B: FloatMatrix
  readonly C: FloatMatrix
}

/** The x of least |M x - b|^2 + damping * sum of |column j of M|^2 x_j^2. */
function dampedLeastSquares(M: FloatMatrix, b: FloatMatrix, damping: number): FloatMatrix | undefined {
  const normal = floatMultiply(floatTranspose(M), M)
  for (let k = 0; k < M.columns; k++)
    normal.data[k * (M.columns + 1)] = normal.data[k * (M.columns + 1)] * (1 + damping) || 1
  return floatSolve(normal, floatMultiply(floatTranspose(M), b))
}

/** The eigenvectors that one real eigenvalue, or one complex pair, may have: bases with one block of n rows per vector. */
export interface EigenvectorSpaces {
  readonly right: FloatMatrix
  readonly left: FloatMatrix
}

const SWEEPS = 60

/**
 * Right eigenvectors U and left ones V from the allowed spaces with V'U near I, by alternating least squares (N. Li, A matrix
 * inverse eigenvalue problem and its application, 1997). Returns U', whose rows are the vectors.
 */
export function alternatingEigenvectors(
  spaces: readonly EigenvectorSpaces[],
  n: number,
  random: () => number,
): FloatMatrix | undefined {
  const asRows = (vector: FloatMatrix): FloatMatrix[] => [{ rows: vector.rows / n, columns: n, data: vector.data }]
  const fit = (other: FloatMatrix, side: keyof EigenvectorSpaces): FloatMatrix | undefined => {
    const blocks: FloatMatrix[][] = []
    let row = 0
    for (const { [side]: basis } of spaces) {
      const size = basis.rows / n
      const part = (k: number): FloatMatrix => ({
        ...basis,
        rows: n,
        data: basis.data.subarray(k * n * basis.columns, (k + 1) * n * basis.columns),
      })
      const wanted = floatZeros(size * n, 1)
      for (const k of range(size)) wanted.data[k * n + row++] = 1
      const weights = dampedLeastSquares(
        floatFromBlocks(range(size).map((k) => [floatMultiply(other, part(k))])),
        wanted,
        1e-12,
      )
      if (!weights) return undefined
      blocks.push(asRows(floatMultiply(basis, weights)))
    }
    return floatFromBlocks(blocks)
  }
  const drawn = ({ left }: EigenvectorSpaces): FloatMatrix[] =>
    asRows(
      floatMultiply(left, { rows: left.columns, columns: 1, data: Float64Array.from(range(left.columns), random) }),
    )
  let U = fit(floatFromBlocks(spaces.map(drawn)), 'right')
  for (let sweep = 0; U && sweep < SWEEPS; sweep++) {
    const V = fit(U, 'left')
    if (V && euclideanNorm(floatAdd(floatMultiply(V, floatTranspose(U)), floatIdentity(n), -1).data) < 1e-6) break
    U = V && fit(V, 'right')
  }
  return U
}

/** The K for which A - B K C is nearest to U L U^-1. */
export function gainForEigenvectors({ A, B, C }: FloatPlant, Ut: FloatMatrix, L: FloatMatrix): FloatMatrix | undefined {
  const U = floatTranspose(Ut)
  const inverse = floatInverse(U)
  const F = inverse && dampedLeastSquares(B, floatAdd(A, floatMultiply(U, L, inverse), -1), 0)
  const Kt = F && dampedLeastSquares(floatTranspose(C), floatTranspose(F), 0)
  return Kt && floatTranspose(Kt)
}

/** At a point z: the ratio of the open loop's polynomial to the target, and the transfer matrix. */
interface Sample {
  readonly ratio: Complex
  readonly re: FloatMatrix
  readonly im: FloatMatrix
}

/** Points of the upper half of a circle around the wanted poles, `margin` times as wide as they lie. */
export function samplesAround(
  { A, B, C }: FloatPlant,
  poles: readonly Complex[],
  margin: number,
): Sample[] | undefined {
  const n = A.rows
  const open = floatEigenvalues(A)
  const centre = poles.reduce((total, { re }) => total + re, 0) / n
  const reach = (values: readonly Complex[]): number =>
    Math.max(...values.map(({ re, im }) => Math.hypot(re - centre, im)))
  const radius = margin * (Math.max(reach(poles), reach(open) / 4) || 1)
  const count = Math.ceil(n / 2)
  const samples = range(count).map((k) => {
    const angle = (Math.PI * (k + 0.5)) / count
    const z = { re: centre + radius * Math.cos(angle), im: radius * Math.sin(angle) }
    const ratio = range(n).reduce(
      (total, j) => product(total, quotient(difference(z, open[j]), difference(z, poles[j]))),
      { re: 1, im: 0 },
    )
    const [shifted, turn] = [floatAdd(floatScale(floatIdentity(n), z.re), A, -1), floatScale(floatIdentity(n), z.im)]
    const resolvent = floatFromBlocks([
      [shifted, floatScale(turn, -1)],
      [turn, shifted],
    ])
    const X = floatSolve(resolvent, floatFromBlocks([[B], [floatZeros(n, B.columns)]]))
    const half = (k: number): FloatMatrix =>
      floatMultiply(C, { ...B, data: X!.data.subarray(k * B.data.length, (k + 1) * B.data.length) })
    return X && { ratio, re: half(0), im: half(1) }
  })
  return samples.every((sample) => sample !== undefined) ? samples : undefined
}

/** det(I + re + i im). */
function returnDifference(re: FloatMatrix, im: FloatMatrix): Complex {
  const m = re.rows
  const rows = range(m).map((i) =>
    range(m).map((j) => ({ re: re.data[i * m + j] + Number(i === j), im: im.data[i * m + j] })),
  )
  let determinant = { re: 1, im: 0 }
  for (let k = 0; k < m; k++) {
    let pivot = k
    for (let i = k + 1; i < m; i++) if (modulus(rows[i][k]) > modulus(rows[pivot][k])) pivot = i
    ;[rows[k], rows[pivot]] = [rows[pivot], rows[k]]
    determinant = product(product(determinant, rows[k][k]), { re: pivot === k ? 1 : -1, im: 0 })
    if (modulus(rows[k][k]) === 0) break
    for (let i = k + 1; i < m; i++) {
      const factor = quotient(rows[i][k], rows[k][k])
      for (let j = k + 1; j < m; j++) rows[i][j] = difference(rows[i][j], product(factor, rows[k][j]))
    }
  }
  return determinant
}

type ErrorOf = (K: FloatMatrix) => FloatMatrix

const MOST_STEPS = 100
const MOST_STRIDES = 120

/**
 * A gain near `start` at which the relative error of the loop's polynomial vanishes at the sample points; undefined unless it
 * becomes small. With at least as many entries as poles, the polynomial is first led to the target along a straight line.
 */
export function fitPolynomial(samples: readonly Sample[], start: FloatMatrix, n: number): FloatMatrix | undefined {
  const errorAt: ErrorOf = (K) => {
    const parts = samples.flatMap(({ ratio, re, im }) => {
      const value = product(ratio, returnDifference(floatMultiply(K, re), floatMultiply(K, im)))
      return [value.re - 1, value.im]
    })
    return { rows: n, columns: 1, data: Float64Array.from(parts.slice(0, n)) }
  }
  const K = descend(errorAt, (start.data.length >= n && followLine(errorAt, start)) || start)
  return euclideanNorm(errorAt(K).data) < 1e-7 ? K : undefined
}

/** The error is affine in each entry of K, so differences give its Jacobian. */
function jacobianAt(errorAt: ErrorOf, K: FloatMatrix, error: FloatMatrix): FloatMatrix {
  const moved = (k: number): FloatMatrix => ({ ...K, data: K.data.with(k, K.data[k] + 1) })
  return floatFromBlocks([range(K.data.length).map((k) => floatAdd(errorAt(moved(k)), error, -1))])
}

/** Takes off a share of the error at each stride, by Newton steps of least norm. */
function followLine(errorAt: ErrorOf, start: FloatMatrix): FloatMatrix | undefined {
  let [K, error, share] = [start, errorAt(start), 0.25]
  for (let stride = 0; stride < MOST_STRIDES && share > 1e-5; stride++) {
    const size = euclideanNorm(error.data)
    if (size < 1e-9) return K
    const J = jacobianAt(errorAt, K, error)
    const inverse = floatSolve(floatMultiply(J, floatTranspose(J)), J)
    if (!inverse) return undefined
    for (; share > 1e-5; share /= 2) {
      const goal = floatScale(error, 1 - share)
      let [next, after] = [K, error]
      for (let k = 0; k < 4; k++) {
        next = floatAdd(next, floatMultiply(floatTranspose(floatAdd(after, goal, -1)), inverse), -1)
        after = errorAt(next)
      }
      if (!(euclideanNorm(floatAdd(after, goal, -1).data) < 0.05 * share * size)) continue
      ;[K, error, share] = [next, after, Math.min(1, 2 * share)]
      break
    }
  }
  return undefined
}

/** Levenberg-Marquardt steps. */
function descend(errorAt: ErrorOf, start: FloatMatrix): FloatMatrix {
  let [K, error, damping] = [start, errorAt(start), 1e-3]
  for (let step = 0; step < MOST_STEPS && damping < 1e6 && euclideanNorm(error.data) > 1e-13; step++) {
    const [here, present] = [K, error]
    const jacobian = jacobianAt(errorAt, K, error)
    for (; damping < 1e6 && K === here; damping *= 4) {
      const change = dampedLeastSquares(jacobian, present, damping)
      const next = change && floatAdd(here, change, -1)
      const after = next && errorAt(next)
      if (after && euclideanNorm(after.data) < euclideanNorm(present.data))
        [K, error, damping] = [next, after, Math.max(damping / 40, 1e-16)]
    }
  }
  return K
}
