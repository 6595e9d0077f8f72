/** A plant with a control and a disturbance, and its reduction to a standard one. */
import { fail } from '../../core/errors'
import { stack } from '../../linalg/blocks'
import { simplestEchelon, solve, solveNonsingular } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import type { FloatMatrix } from '../../numeric/float-matrix'
import { requireSquarePencil } from '../../pencil/pencil'
import { requireDiscrete } from '../../analysis/norms/anisotropy'
import { toFloatMatrix } from '../../spectrum/eigenvalues'
import type { Region } from '../../spectrum/region'
import { closedLoop } from '../../systems/closed-loop'
import { semiExplicitForm } from '../../systems/semi-explicit'
import type { System } from '../../systems/system'

/** E x(k+1) = A x + B u + Bw w and z = C x + D u + Dw w. */
export interface DisturbedPlant {
  readonly system: System
  readonly Bw: Matrix
  readonly Dw: Matrix
}

export function disturbedPlant(system: System, Bw?: Matrix, Dw?: Matrix, region?: Region): DisturbedPlant {
  requireDiscrete(system)
  requireSquarePencil(system)
  if (system.alpha) fail('argument', 'anisotropic bounds need an integer order; with a cut memory take augment(sys)')
  if (!Bw) return fail('argument', 'give Bw =, the matrix through which the disturbance enters')
  const [n, m, p] = [system.A.rows, Bw.columns, system.C.rows]
  if (Bw.rows !== n) fail('shape', `Bw is ${Bw.shapeText()}, but it needs ${n} rows, like A`)
  if (m === 0 || p === 0) fail('shape', 'anisotropy needs at least one disturbance input and one output')
  if (Dw && (Dw.rows !== p || Dw.columns !== m))
    fail('shape', `Dw is ${Dw.shapeText()}, but C and Bw make it ${p} by ${m}`)
  const data = [system.E, system.A, system.B, system.C, system.D, Bw, ...(Dw ? [Dw] : [])]
  const names = new Set([...data, ...(region ? [region] : [])].flatMap((part) => part.symbols()))
  if (names.size > 0)
    fail('undecided', `matrix inequalities need numbers; give ${[...names].join(', ')} values with subs`)
  if (data.some((M) => M.entries.some((entry) => !entry.isReal()))) fail('unsupported', 'norms need real matrices')
  return { system, Bw, Dw: Dw ?? Matrix.zeros(p, m) }
}

/** The loop from w to z under u = -K x. */
export function disturbanceLoop({ system, Bw, Dw }: DisturbedPlant, K: Matrix): System {
  return closedLoop(system, { K }).with({ B: Bw, D: Dw })
}

/**
 * x(k+1) = A x + Bu v + Bw w and z = C x + Du v + Dw w, under the law v = F x + N (seen w). The disturbance can be fed
 * forward as far as it enters the algebraic equations, because the algebraic variables then reveal it.
 */
export type StandardPlant<M> = Readonly<Record<'A' | 'Bu' | 'Bw' | 'C' | 'Du' | 'Dw' | 'seen', M>>

export function inFloats(plant: StandardPlant<Matrix>): StandardPlant<FloatMatrix> {
  const converted = Object.entries(plant).map(([name, M]) => [name, toFloatMatrix(M)])
  return Object.fromEntries(converted) as StandardPlant<FloatMatrix>
}

export interface Reduction {
  readonly standard: StandardPlant<Matrix>
  /** The state feedback that has the effect of the law; undefined if it would need an infinite gain. */
  readonly gainFor: (F: Matrix, N: Matrix) => Matrix | undefined
}

/** Eliminates the algebraic variables of the loop under u = -first x + v, whose index is at most 1. */
export function reducePlant({ system, Bw, Dw }: DisturbedPlant, first: Matrix): Reduction {
  const loop = closedLoop(system, { K: first })
  const acting = Matrix.identity(system.B.columns).selectColumns(simplestEchelon(stack(loop.B, loop.D)).pivots)
  const [Bu, Du] = [loop.B.multiply(acting), loop.D.multiply(acting)]
  const { P, rank: r, A11, A12, A21, A22, C1, C2 } = semiExplicitForm(loop)
  // These rows turn the algebraic equations into 0 = x2 + A22^-1 A21 x1 + Bu2 v + Bw2 w, and clear x2 from the others.
  const algebraic = solve(A22, P.sliceRows(r))
  const dynamic = P.sliceRows(0, r).subtract(A12.multiply(algebraic))
  const [slaved, Bu2, Bw2] = [solve(A22, A21), algebraic.multiply(Bu), algebraic.multiply(Bw)]
  const revealing = Matrix.identity(Bw2.rows).selectRows(simplestEchelon(Bw2.transpose()).pivots)
  return {
    standard: {
      A: A11.subtract(A12.multiply(slaved)),
      Bu: dynamic.multiply(Bu),
      Bw: dynamic.multiply(Bw),
      C: C1.subtract(C2.multiply(slaved)),
      Du: Du.subtract(C2.multiply(Bu2)),
      Dw: Dw.subtract(C2.multiply(Bw2)),
      seen: revealing.multiply(Bw2),
    },
    gainFor(F, N) {
      const forward = N.multiply(revealing)
      const law = forward.multiply(algebraic, loop.A).subtract(F.multiply(dynamic, loop.E))
      const gain = solveNonsingular(Matrix.identity(F.rows).add(forward.multiply(Bu2)), law)
      return gain && first.add(acting.multiply(gain))
    },
  }
}
