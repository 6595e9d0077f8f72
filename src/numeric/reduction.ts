/**
 * A pencil sT - S on its way to Schur form, with S = Q' A Z and T = Q' E Z. For a single matrix T and Qt are absent
 * and Q = Z. The factors are kept transposed, so that every update of them runs along rows, and only if wanted.
 * The kernels expect the largest entries of S and of T to be about 1.
 */
export interface Reduction {
  size: number
  S: Float64Array
  T: Float64Array | undefined
  Qt: Float64Array | undefined
  Zt: Float64Array | undefined
}

/** Whether a 2x2 diagonal block of the quasi-triangular S starts at row k. */
export function startsPair({ size, S }: Reduction, k: number): boolean {
  return k >= 0 && k + 1 < size && S[(k + 1) * size + k] !== 0
}

/** An entry of T, which is the identity if absent. */
export function entryOfT({ size, T }: Reduction, i: number, j: number): number {
  return T ? T[i * size + j] : Number(i === j)
}
