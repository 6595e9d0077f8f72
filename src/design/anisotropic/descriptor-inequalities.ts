/**
 * The inequalities of Belov and Andrianova (On anisotropy-based control problem with regional pole assignment for descriptor
 * systems, 2017) in the coordinates E = diag(I, 0). They differ from print twice: the block of the inputs in (12) is -eta I,
 * and the matrix G of (31) is block triangular.
 */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import type { Level } from '../../analysis/norms/anisotropy'
import { beside, blockDiagonal, stack } from '../../linalg/blocks'
import { rank, solve, solveNonsingular } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { Affine } from '../../optimize/affine-matrix'
import { MatrixInequalities } from '../../optimize/lmi'
import { Disk, type Region } from '../../spectrum/region'
import { semiExplicitForm } from '../../systems/semi-explicit'
import type { System } from '../../systems/system'
import { squaredBound } from './determinant-condition'
import type { DisturbedPlant } from './plant'

/** The fixed weight of the algebraic equations in the output row of (12). */
const OUTPUT_WEIGHT = rational(100)

interface Unknowns extends Readonly<Record<'L' | 'Q' | 'R' | 'S' | 'eta' | 'Theta' | 'Pi' | 'Gamma', Affine>> {
  readonly lmis: MatrixInequalities
}

function descriptorUnknowns(n: number, r: number): Unknowns {
  const lmis = new MatrixInequalities()
  const [L, Q, R, S] = [lmis.symmetricUnknown(r), lmis.unknown(r), lmis.unknown(r, n - r), lmis.unknown(n - r)]
  lmis.requirePositive(L)
  const [Theta, Pi] = [Affine.diagonal(L, Matrix.zeros(n - r)), Affine.diagonal(Matrix.zeros(r), S)]
  return { lmis, L, Q, R, S, eta: lmis.unknown(), Theta, Pi, Gamma: Affine.blocks([[Q, R]]) }
}

/** Requires (12) of a system whose products Gamma A and Pi A are given, and returns the matrix Psi of (11). */
function requireBoundedReal(
  { lmis, L, Q, eta, Theta, Pi, Gamma }: Unknowns,
  { GammaA, PiA, B, C, D }: Record<'GammaA' | 'PiA', Affine> & Record<'B' | 'C' | 'D', Matrix>,
): Affine {
  const [half, weighted] = [rational(1, 2), C.scale(OUTPUT_WEIGHT)]
  const [GammaB, PiB, level] = [Gamma.times(B), Pi.times(B), eta.timesIdentity(B.columns)]
  lmis.requireNegative(
    Affine.symmetric([
      [Q.plusTranspose().scale(half).negate()],
      [GammaA.transpose(), PiA.plusTranspose().subtract(Theta)],
      [GammaB.transpose(), PiB.transpose(), level.negate()],
      [L.subtract(Q).subtract(Q.transpose().scale(half)), GammaA, GammaB, Q.plusTranspose().negate()],
      [0, PiA.after(weighted).add(C), PiB.after(weighted).add(D), 0, Matrix.identity(C.rows).negate()],
    ]),
  )
  return level.subtract(Theta.times(B).after(B.transpose())).subtract(D.transpose().multiply(D))
}

function requireRank(holds: boolean, condition: string): void {
  if (!holds)
    fail('argument', `this method is valid only if ${condition} = rank E; the default method needs no such condition`)
}

export type DescriptorCertificate = Readonly<Record<'L' | 'Q' | 'R' | 'S', Matrix>> & {
  readonly eta: Scalar
  readonly square: Scalar
  /** The system in the coordinates that the matrices refer to. */
  readonly system: System
}

/** Theorem 1: an exact solution of (11) and (12), which proves that the squared norm is below `square`. */
export function descriptorBound(original: System, a: Level): DescriptorCertificate | undefined {
  const { system, rank: r, B2 } = semiExplicitForm(original)
  requireRank(B2.isZero(), 'rank [E B]')
  const unknowns = descriptorUnknowns(system.A.rows, r)
  const { lmis, L, Q, R, S, eta, Gamma, Pi } = unknowns
  const products = { GammaA: Gamma.times(system.A), PiA: Pi.times(system.A) }
  const Psi = requireBoundedReal(unknowns, { ...system, ...products })
  const objective = squaredBound(lmis, eta, Psi, a, Psi.rows)
  const value = lmis.prove(objective)
  if (!value) return undefined
  const matrices = { L: value(L), Q: value(Q), R: value(R), S: value(S) }
  return { ...matrices, eta: value(eta).get(0, 0), square: value(objective).get(0, 0), system }
}

/**
 * Theorem 3, which applies Theorem 1 to the transposed loop: a gain and the bound on the squared norm. With `isTight`, the
 * determinant of (30) is padded to the number of disturbances, so that the bound is one for the loop itself.
 * `lowerLeft` gives the block of G below Q; the theorem holds only where that is zero.
 */
export function dualDesign(
  plant: DisturbedPlant,
  a: Level,
  region: Region | undefined,
  isTight: boolean,
  lowerLeft: (R: Affine) => Affine = (R) => Affine.of(Matrix.zeros(R.columns, R.rows)),
): { K: Matrix; square: Scalar } | undefined {
  const { system, P, Q: V, rank: r, C2 } = semiExplicitForm(plant.system)
  const { E, A, B, C, D } = system
  const [Bw, n, m] = [P.multiply(plant.Bw), A.rows, plant.Bw.columns]
  requireRank(rank(beside(E, Bw)) === r, 'rank [E Bw]')
  requireRank(C2.isZero(), 'rank [E; C]')
  if (C.rows > m || !D.isZero()) fail('argument', 'this method needs D = 0, and no more outputs than disturbances')
  const unknowns = descriptorUnknowns(n, r)
  const { lmis, Q, R, S, eta, Gamma, Pi } = unknowns
  const Z = lmis.unknown(n, B.columns)
  const ZB = Z.times(B.transpose())
  const transposed = {
    GammaA: Gamma.times(A.transpose()).add(ZB.select(range(r), range(n))),
    PiA: Pi.times(A.transpose()).add(ZB.after(Matrix.identity(n).subtract(E))),
    B: C.transpose(),
    C: Bw.transpose(),
    D: plant.Dw.transpose(),
  }
  const objective = squaredBound(lmis, eta, requireBoundedReal(unknowns, transposed), a, isTight ? m : C.rows)
  const blocksOfG = (corner: Affine): Affine =>
    Affine.blocks([
      [Q, R],
      [corner, S],
    ])
  if (region) {
    const { centre, radius } = realDisk(region)
    const [Gt, X] = [blocksOfG(lowerLeft(R)).transpose(), lmis.symmetricUnknown(n)]
    const column = Gt.after(stack(A.subtract(E.scale(centre)), E.negate())).add(
      ZB.transpose().after(Matrix.identity(2 * n, n)),
    )
    const Delta = beside(blockDiagonal(Matrix.zeros(r), Matrix.identity(n - r)), E)
    lmis.requireNegative(Affine.diagonal(X.scale(radius.power(2).negate()), X).add(column.times(Delta).plusTranspose()))
  }
  const value = lmis.prove(objective)
  const Ft = value && solveNonsingular(value(blocksOfG(Affine.of(Matrix.zeros(n - r, r)))), value(Z))
  return Ft && { K: solve(V.transpose(), Ft).transpose().negate(), square: value(objective).get(0, 0) }
}

function realDisk(region: Region): Disk {
  return region instanceof Disk && region.centre.isReal()
    ? region
    : fail('argument', 'this method needs a disk with a real centre')
}
