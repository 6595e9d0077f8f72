/** A small dense solver for semidefinite programs, in double precision. Its answers are proposals, not proofs. */
import {
  floatAdd,
  floatCholesky,
  floatCholeskySolve,
  floatInnerProduct,
  floatMultiply,
  floatScale,
  floatSymmetricPart,
} from '../numeric/dense'
import { euclideanNorm, floatIdentity, type FloatMatrix, floatZeros } from '../numeric/float-matrix'

/** constant + the sum of y[k] * terms.get(k). */
export interface AffineFloatMatrix {
  readonly constant: FloatMatrix
  readonly terms: ReadonlyMap<number, FloatMatrix>
}

/** Minimise cost . y while every block, which is symmetric, stays positive semidefinite. */
export interface SemidefiniteProgram {
  readonly cost: readonly number[]
  readonly blocks: readonly AffineFloatMatrix[]
}

export type SemidefiniteResult =
  | {
      /** "stalled" means that rounding errors ended the iteration before the gap closed. */
      readonly status: 'optimal' | 'stalled'
      /** The best point met at which every block is positive definite. */
      readonly point: readonly number[]
      readonly value: number
    }
  | { readonly status: 'infeasible' | 'unbounded' | 'failed'; readonly point?: undefined }

/** The unknowns, the slack S that tends to the blocks' value, and the multiplier X. */
interface Iterate {
  readonly y: readonly number[]
  readonly S: readonly FloatMatrix[]
  readonly X: readonly FloatMatrix[]
}

const MOST_ITERATIONS = 100

/** An iterate this many times larger than the data is taken for a ray. */
const DIVERGENCE = 1e10

/**
 * The primal-dual path-following method from an infeasible start, with the direction of Helmberg, Rendl, Vanderbei and
 * Wolkowicz (An interior-point method for semidefinite programming, 1996) and Mehrotra's predictor and corrector. It stops
 * when the duality gap is below `tolerance` times 1 + |value|.
 */
export function solveSemidefinite(program: SemidefiniteProgram, tolerance = 1e-8): SemidefiniteResult {
  const { cost } = program
  const blocks = program.blocks.filter(({ constant }) => constant.rows > 0).map(indexed)
  let iterate = startingPoint(cost, blocks)
  let best: { point: readonly number[]; value: number } | undefined
  for (let count = 0; count < MOST_ITERATIONS; count++) {
    const { y, S, X } = iterate
    const value = cost.reduce((sum, c, k) => sum + c * y[k], 0)
    const isFeasible = blocks.every((block) => floatCholesky(valueAt(block, y)))
    if (isFeasible && value <= (best?.value ?? Infinity)) best = { point: y, value }
    const pull = adjoint(blocks, X, cost.length)
    const dualError = Math.hypot(...cost.map((c, k) => c - pull[k])) / (1 + Math.hypot(...cost))
    const isClosed = innerProduct(X, S) <= tolerance * (1 + Math.abs(value)) && dualError <= Math.max(tolerance, 1e-7)
    if (best && isFeasible && isClosed) return { status: 'optimal', ...best }
    const dualValue = -blocks.reduce((sum, { constant }, b) => sum + floatInnerProduct(constant, X[b]), 0)
    if (!best && dualValue > DIVERGENCE * Math.hypot(...pull)) return { status: 'infeasible' }
    if (isFeasible && value < -DIVERGENCE * (1 + Math.abs(dualValue))) return { status: 'unbounded' }
    const next = advance(cost, blocks, iterate)
    if (!next) break
    iterate = next
  }
  return best ? { status: 'stalled', ...best } : { status: 'failed' }
}

export function valueAt({ constant, terms }: AffineFloatMatrix, y: readonly number[]): FloatMatrix {
  const data = constant.data.slice()
  for (const [k, term] of terms) for (let at = 0; at < data.length; at++) data[at] += y[k] * term.data[at]
  return { ...constant, data }
}

interface Block extends AffineFloatMatrix {
  /** Each term with the places of its nonzero entries, by ascending unknown. */
  readonly sparse: readonly { readonly unknown: number; readonly F: FloatMatrix; readonly places: Int32Array }[]
}

function indexed(block: AffineFloatMatrix): Block {
  const sparse = [...block.terms]
    .sort(([j], [k]) => j - k)
    .map(([unknown, F]) => ({ unknown, F, places: Int32Array.from(F.data.keys()).filter((at) => F.data[at] !== 0) }))
  return { ...block, sparse: sparse.filter(({ places }) => places.length > 0) }
}

function sparseProduct({ F, places }: Block['sparse'][number], { data }: FloatMatrix): number {
  let sum = 0
  for (let k = 0; k < places.length; k++) sum += F.data[places[k]] * data[places[k]]
  return sum
}

/** The inner product of each unknown's terms with the given matrices. */
function adjoint(blocks: readonly Block[], matrices: readonly FloatMatrix[], count: number): number[] {
  const products = new Array<number>(count).fill(0)
  blocks.forEach(({ sparse }, b) =>
    sparse.forEach((term) => (products[term.unknown] += sparseProduct(term, matrices[b]))),
  )
  return products
}

function innerProduct(left: readonly FloatMatrix[], right: readonly FloatMatrix[]): number {
  return left.reduce((sum, M, b) => sum + floatInnerProduct(M, right[b]), 0)
}

function startingPoint(cost: readonly number[], blocks: readonly Block[]): Iterate {
  const multiples = (size: (block: Block) => number): FloatMatrix[] =>
    blocks.map((block) => floatScale(floatIdentity(block.constant.rows), 10 * Math.max(1, size(block))))
  return {
    y: cost.map(() => 0),
    S: multiples(({ constant, sparse }) => Math.max(...[constant, ...sparse.map(({ F }) => F)].map(frobenius))),
    X: multiples(({ sparse }) => Math.max(...sparse.map(({ unknown, F }) => Math.abs(cost[unknown]) / frobenius(F)))),
  }
}

function frobenius({ data }: FloatMatrix): number {
  return euclideanNorm(data)
}

/** One predictor and corrector step; undefined if rounding errors leave none. */
function advance(cost: readonly number[], blocks: readonly Block[], { y, S, X }: Iterate): Iterate | undefined {
  const inverses = S.map((M) => floatCholeskySolve(floatCholesky(M)!, floatIdentity(M.rows)))
  const normal = normalFactor(blocks, X, inverses, cost.length)
  if (!normal) return undefined
  const residuals = blocks.map((block, b) => floatAdd(valueAt(block, y), S[b], -1))

  /** The Newton step towards X S = target. */
  const direction = (targets: readonly FloatMatrix[]): Iterate => {
    const multiplier = (slack: readonly FloatMatrix[]): FloatMatrix[] =>
      slack.map((dS, b) => floatMultiply(floatAdd(targets[b], floatMultiply(X[b], dS), -1), inverses[b]))
    const right = adjoint(blocks, multiplier(residuals), cost.length).map((pull, k) => pull - cost[k])
    const dy = [...floatCholeskySolve(normal, { rows: right.length, columns: 1, data: Float64Array.from(right) }).data]
    const dS = blocks.map(({ terms }, b) => valueAt({ constant: residuals[b], terms }, dy))
    return { y: dy, S: dS, X: multiplier(dS).map((M, b) => floatAdd(floatSymmetricPart(M), X[b], -1)) }
  }

  const predictor = direction(X.map(({ rows }) => floatZeros(rows, rows)))
  const [alongX, alongS] = [longestStep(X, predictor.X, 1), longestStep(S, predictor.S, 1)]
  const gap = innerProduct(X, S)
  const predicted = innerProduct(moved(X, predictor.X, alongX), moved(S, predictor.S, alongS))
  const shortest = Math.min(alongX, alongS)
  const centring = Math.min(1, predicted / gap) ** Math.max(1, 3 * shortest ** 2)
  const target = (centring * gap) / X.reduce((size, { rows }) => size + rows, 0)
  const corrector = direction(
    X.map(({ rows }, b) =>
      floatAdd(floatScale(floatIdentity(rows), target), floatMultiply(predictor.X[b], predictor.S[b]), -1),
    ),
  )
  const share = 0.9 + 0.08 * shortest
  const [stepX, stepS] = [longestStep(X, corrector.X, 1 / share), longestStep(S, corrector.S, 1 / share)].map(
    (step) => step * share,
  )
  const next = {
    y: y.map((value, k) => value + stepS * corrector.y[k]),
    S: moved(S, corrector.S, stepS),
    X: moved(X, corrector.X, stepX),
  }
  return Math.max(stepX, stepS) > 1e-6 && next.S.every((M) => floatCholesky(M)) ? next : undefined
}

/** The Cholesky factor of the matrix of trace(F_j X F_k S^-1), its diagonal raised as little as that needs. */
function normalFactor(
  blocks: readonly Block[],
  X: readonly FloatMatrix[],
  inverses: readonly FloatMatrix[],
  count: number,
): FloatMatrix | undefined {
  const normal = floatZeros(count, count)
  blocks.forEach(({ sparse }, b) => {
    sparse.forEach(({ unknown, F }, j) => {
      const image = floatMultiply(X[b], floatMultiply(F, inverses[b]))
      for (let k = 0; k <= j; k++) normal.data[unknown * count + sparse[k].unknown] += sparseProduct(sparse[k], image)
    })
  })
  for (let raise = 1e-15; raise < 1e-6; raise *= 30) {
    for (let at = 0; at < count * count; at += count + 1) normal.data[at] = normal.data[at] * (1 + raise) || 1
    const factor = floatCholesky(normal)
    if (factor) return factor
  }
  return undefined
}

function moved(from: readonly FloatMatrix[], direction: readonly FloatMatrix[], step: number): FloatMatrix[] {
  return from.map((M, b) => floatAdd(M, direction[b], step))
}

/** To a few percent, the longest step up to `most` that keeps every matrix positive definite. */
function longestStep(from: readonly FloatMatrix[], direction: readonly FloatMatrix[], most: number): number {
  return from.reduce((limit, M, b) => {
    const holds = (step: number): boolean => floatCholesky(floatAdd(M, direction[b], step)) !== undefined
    if (holds(limit)) return limit
    let low = limit / 2
    while (!holds(low)) if ((low /= 2) < 1e-12) return 0
    for (let width = low / 2; width > low / 100; width /= 2) if (holds(low + width)) low += width
    return low
  }, most)
}
