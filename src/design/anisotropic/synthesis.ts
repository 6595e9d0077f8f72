/** Anisotropic state feedback for a standard plant by semidefinite programming. All of it is a proposal in floating point. */
import { range } from '../../core/arrays'
import { rational } from '../../algebra/rational'
import { isWhite, type Level } from '../../analysis/norms/anisotropy'
import { floatAdd, floatCholesky, floatInverse, floatMultiply, floatScale } from '../../numeric/dense'
import {
  euclideanNorm,
  floatIdentity,
  type FloatMatrix,
  floatSubmatrix,
  floatTranspose,
  floatZeros,
} from '../../numeric/float-matrix'
import { floatRiccati } from '../../numeric/riccati'
import { Affine } from '../../optimize/affine-matrix'
import { MatrixInequalities } from '../../optimize/lmi'
import { Disk, type Region } from '../../spectrum/region'
import { squaredBound } from './determinant-condition'
import type { StandardPlant } from './plant'
import { realStretch, regionInequality, relativeTo, sizedFor } from './pole-region'

type Plant = StandardPlant<FloatMatrix>

/** The law v = F x + N (seen w), with the storage function |R x|^2 that bounds its norm by gamma. */
export interface Proposal {
  readonly F: FloatMatrix
  readonly N: FloatMatrix
  readonly R: FloatMatrix
  readonly eta: number
  readonly gamma: number
  /** The region's own Lyapunov matrix S S', in the coordinates R x / gamma. */
  readonly S?: FloatMatrix
}

/** A pole at the distance 1/g from the unit circle raises the norm about g times above the first guess. */
const SLOW_MODE_GROWTHS = [1, 1e2, 1e4, 1e6]

const MOST_RESCALINGS = 4
const MOST_REFINEMENTS = 25

/** Rounds times the squared order, since large plants make each round dear. */
const REFINEMENT_BUDGET = 1000

/** A round that gains less than this share of gamma is the last. */
const PROGRESS = 1e-5

/** The least bound that one Lyapunov matrix can prove together with the region. Each round rescales by the one before. */
export function leastBound(plant: Plant, a: Level, region?: Region): Proposal | undefined {
  const frame = firstFrame(plant, region)
  if (!frame) return undefined
  let best: Proposal | undefined
  for (const growth of SLOW_MODE_GROWTHS) {
    const guess = { ...frame, gamma: frame.gamma * growth, R: floatScale(frame.R, Math.sqrt(growth)) }
    best ??= solveNear(plant, a, guess, region, false)
  }
  for (let round = 0; best && round < MOST_RESCALINGS; round++) {
    const next = solveNear(plant, a, best, region, false)
    if (!next || next.gamma > best.gamma) break
    const isSettled = next.gamma > best.gamma * (1 - 10 * PROGRESS)
    best = next
    if (isSettled) break
  }
  return best
}

/** Laws by rising norm: the optimum without the region, which may lie in it; a refinement of the start; and the start. */
export function* proposalsFrom(start: Proposal, plant: Plant, a: Level, region?: Region): Generator<Proposal> {
  const free = region && leastBound(plant, a)
  if (free && free.gamma < start.gamma) yield free
  if (region instanceof Disk) yield refined(plant, a, region, start)
  yield start
}

/**
 * Lowers the norm further by giving the disk a Lyapunov matrix of its own. The product of the two is linearised at the last
 * solution, which stays feasible, so the bound falls in every round; the limit is a local optimum.
 */
function refined(plant: Plant, a: Level, disk: Disk, start: Proposal): Proposal {
  let best = start
  const rounds = Math.min(MOST_REFINEMENTS, REFINEMENT_BUDGET / plant.A.rows ** 2)
  for (let round = 0; round < rounds; round++) {
    const next = solveNear(plant, a, best, disk, true)
    if (!next || next.gamma > best.gamma * (1 - PROGRESS)) break
    best = next
  }
  return best
}

/** A Riccati gain that puts the poles in the region, with its Lyapunov matrix: they set the scale of the first round. */
function firstFrame({ A, Bu, Bw, C, Du, Dw, seen }: Plant, region?: Region): Proposal | undefined {
  const [I, reach] = [floatIdentity(A.rows), euclideanNorm(Bu.data) || 1]
  for (const { from, to } of [realStretch(region), realStretch()]) {
    const [centre, radius] = [(to + from) / 2, (to - from) / 2]
    const shifted = { A: floatScale(floatAdd(A, I, -centre), 1 / radius), B: floatScale(Bu, 1 / reach) }
    const solution = floatRiccati({ ...shifted, Q: I, R: floatIdentity(Bu.columns), time: 'discrete' })
    const factor = solution && floatCholesky(solution.P)
    if (!factor) continue
    const F = floatScale(solution.K, -radius / reach)
    const output = floatMultiply(floatAdd(C, floatMultiply(Du, F)), floatInverse(floatTranspose(factor))!)
    const R = floatScale(floatTranspose(factor), euclideanNorm(output.data) || 1)
    const gamma = Math.hypot(euclideanNorm(floatMultiply(R, Bw).data), euclideanNorm(Dw.data)) || 1
    return { F, N: floatZeros(Bu.columns, seen.rows), R, eta: gamma ** 2, gamma }
  }
  return undefined
}

/** The plant under a proposal's F, in coordinates where its Lyapunov matrix is I, its gamma is 1 and each input has size 1. */
function rescaled(plant: Plant, { F, R, gamma }: Proposal): (Plant & Record<'T' | 'inputs', FloatMatrix>) | undefined {
  const T = floatScale(R, 1 / gamma)
  const back = floatInverse(T)
  if (!back) return undefined
  const [Bu, Du] = [floatMultiply(T, plant.Bu), floatScale(plant.Du, 1 / gamma)]
  const inputs = floatIdentity(Bu.columns)
  for (const j of range(Bu.columns)) {
    const size = Math.hypot(...[Bu, Du].map((M) => euclideanNorm(floatSubmatrix(M, range(M.rows), [j]).data)))
    inputs.data[j * (Bu.columns + 1)] = 1 / (size || 1)
  }
  return {
    A: floatMultiply(T, floatAdd(plant.A, floatMultiply(plant.Bu, F)), back),
    Bu: floatMultiply(Bu, inputs),
    Bw: floatMultiply(T, plant.Bw),
    C: floatScale(floatMultiply(floatAdd(plant.C, floatMultiply(plant.Du, F)), back), 1 / gamma),
    Du: floatMultiply(Du, inputs),
    Dw: floatScale(plant.Dw, 1 / gamma),
    seen: floatScale(plant.seen, 1 / euclideanNorm(plant.seen.data)),
    T,
    inputs,
  }
}

/** One semidefinite program, in the unknowns Y = L^-1, Z = F Y and N of the anisotropic bounded real lemma. */
function solveNear(
  plant: Plant,
  a: Level,
  near: Proposal,
  region: Region | undefined,
  apart: boolean,
): Proposal | undefined {
  const scaled = rescaled(plant, near)
  if (!scaled) return undefined
  const { A, Bu, Bw, C, Du, Dw, seen, T, inputs } = scaled
  const [r, m, I] = [A.rows, Bw.columns, floatIdentity(C.rows)]
  const lmis = new MatrixInequalities()
  const [Y, Z, N] = [lmis.symmetricUnknown(r), lmis.unknown(Bu.columns, r), lmis.unknown(Bu.columns, seen.rows)]
  const [AY, CY] = [Y.after(A).add(Z.after(Bu)), Y.after(C).add(Z.after(Du))]
  const [B, D] = [N.times(seen).after(Bu).add(Bw), N.times(seen).after(Du).add(Dw)]
  const energy = lmis.symmetricUnknown(m)
  lmis.requirePositive(Affine.symmetric([[energy], [B, Y], [D, 0, I]]))
  const eta = isWhite(a) ? undefined : lmis.unknown()
  lmis.requirePositive(
    Affine.symmetric(eta ? [[Y], [0, eta.timesIdentity(m)], [AY, B, Y], [CY, D, 0, I]] : [[Y], [AY, Y], [CY, 0, I]]),
  )
  const objective = eta
    ? squaredBound(lmis, eta, eta.timesIdentity(m).subtract(energy), a, m)
    : energy.trace().scale(rational(1, m))

  const S = near.S ?? floatIdentity(r)
  const own = apart && region instanceof Disk ? ownLyapunovMatrix(lmis, region, Y, AY, S) : undefined
  if (region && !own) lmis.requirePositive(regionInequality(region, Y, AY))

  const value = lmis.propose(objective, Y.trace().add(eta ?? energy.trace()))
  const factor = value && floatCholesky(value(Y))
  const inverse = factor && floatInverse(factor)
  if (!value || !inverse) return undefined
  const gamma = near.gamma * Math.sqrt(value(objective).data[0])
  const ownFactor = own && floatCholesky(value(own))
  return {
    F: floatAdd(near.F, floatMultiply(inputs, value(Z), floatTranspose(inverse), inverse, T)),
    N: floatScale(floatMultiply(inputs, value(N)), 1 / euclideanNorm(plant.seen.data)),
    R: floatMultiply(inverse, near.R),
    eta: eta ? near.gamma ** 2 * value(eta).data[0] : Infinity,
    gamma,
    S: ownFactor && floatMultiply(inverse, S, ownFactor),
  }
}

/**
 * A matrix X with A X A' < X, for A relative to the disk and in the coordinates of S, from G' X^-1 G >= G + G' - X with
 * G = Y (de Oliveira, Bernussou and Geromel, A new discrete-time robust stability condition, 1999).
 */
function ownLyapunovMatrix(lmis: MatrixInequalities, disk: Disk, Y: Affine, AY: Affine, S: FloatMatrix): Affine {
  const back = floatInverse(S) ?? floatZeros(S.rows, S.rows)
  const [G, AG] = [Y, AY].map((M) => M.after(back).times(S))
  const X = lmis.symmetricUnknown(Y.rows)
  lmis.requirePositive(
    Affine.symmetric([[sizedFor(disk, G.plusTranspose().subtract(X))], [relativeTo(disk, G, AG), sizedFor(disk, X)]]),
  )
  return X
}
