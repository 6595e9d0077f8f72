/** Diagonal solutions of a Lyapunov inequality, by a barrier method that uses the rank-two structure of its terms. */
import { floatAdd, floatCholesky, floatCholeskySolve, floatMultiply, floatScale } from './dense'
import { type FloatMatrix, floatIdentity, floatTranspose, floatZeros } from './float-matrix'

/** S(p) = -(A P + P A' + load), or P - A P A' - load, must be positive definite for P = diag(p). */
export interface DiagonalInequality {
  readonly A: FloatMatrix
  readonly load: FloatMatrix
  readonly isDiscrete: boolean
}

const RELATIVE_GAP = 1e-6
const MOST_ROUNDS = 60
const MOST_NEWTON_STEPS = 400

/**
 * Points of the central path for the least costs' p, from a feasible start; the last is the best. Each damped Newton step
 * on costs' p / mu - log det S(p) - sum of log p takes O(n^3) operations. The path ends early if rounding blocks it.
 */
export function centralPath(
  inequality: DiagonalInequality,
  costs: readonly number[],
  start: readonly number[],
): number[][] {
  const price = (p: readonly number[]): number => p.reduce((total, value, i) => total + costs[i] * value, 0)
  const path: number[][] = []
  let p = [...start]
  for (let mu = price(p); path.length < MOST_ROUNDS && 10 * p.length * mu > RELATIVE_GAP * price(p); mu /= 5) {
    for (let steps = 0, decrement = 1; decrement > 0.1 && steps < MOST_NEWTON_STEPS; steps++) {
      const step = newtonStep(inequality, p, costs, mu)
      if (!step) return path
      decrement = step.decrement
      p = p.map((value, i) => value * (1 - step.relative[i] / (1 + step.decrement)))
    }
    path.push(p)
  }
  return path
}

function newtonStep(
  { A, load, isDiscrete }: DiagonalInequality,
  p: readonly number[],
  costs: readonly number[],
  mu: number,
): { relative: Float64Array; decrement: number } | undefined {
  const n = p.length
  const P = floatZeros(n, n)
  p.forEach((value, i) => (P.data[i * n + i] = value))
  const [At, AP] = [floatTranspose(A), floatMultiply(A, P)]
  const change = isDiscrete ? floatAdd(floatMultiply(AP, At), P, -1) : floatAdd(AP, floatTranspose(AP))
  const factor = floatCholesky(floatScale(floatAdd(change, load), -1))
  if (!factor) return undefined
  const W = floatCholeskySolve(factor, floatIdentity(n))
  const WA = floatMultiply(W, A)
  const [w, wa, awa] = [W.data, WA.data, floatMultiply(At, WA).data]

  const [gradient, hessian] = [floatZeros(n, 1), floatIdentity(n)]
  for (let i = 0; i < n; i++) {
    const ii = i * n + i
    gradient.data[i] = p[i] * (costs[i] / mu + (isDiscrete ? awa[ii] - w[ii] : 2 * wa[ii])) - 1
    for (let j = 0; j < n; j++) {
      const [ij, ji] = [i * n + j, j * n + i]
      const curvature = isDiscrete
        ? awa[ij] ** 2 - wa[ij] ** 2 - wa[ji] ** 2 + w[ij] ** 2
        : 2 * (wa[ij] * wa[ji] + w[ij] * awa[ij])
      hessian.data[ij] += p[i] * p[j] * curvature
    }
  }
  const root = floatCholesky(hessian)
  if (!root) return undefined
  const relative = floatCholeskySolve(root, gradient).data
  const decrement = Math.sqrt(relative.reduce((total, value, i) => total + value * gradient.data[i], 0))
  return Number.isFinite(decrement) ? { relative, decrement } : undefined
}
