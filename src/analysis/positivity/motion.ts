/** A regular system solved for its variables, in coordinates that no row operation changes. */
import { Condition } from '../../algebra/conditions'
import { range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { beside, stack, sumOfMatrices } from '../../linalg/blocks'
import { simplestEchelon, solveNonsingular } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { Cone } from '../../optimize/cone'
import { spectralSplit } from '../../pencil/spectral-split'
import type { System } from '../../systems/system'
import type { NamedEntry } from '../../linalg/signs'

/** x = V z + sum of K[j] D^j u, where D z = J z + B u and D is the operator of the model. */
export interface Motion {
  readonly V: Matrix
  readonly J: Matrix
  readonly B: Matrix
  /** As many as the index. */
  readonly K: readonly Matrix[]
}

export function motionOf(system: System, recorder?: Recorder): Motion {
  const { E, A, B } = system
  const n = A.rows
  if (E.isIdentity()) return { V: E, J: A, B, K: [] }
  const explicit = solveNonsingular(E, beside(A, B))
  if (explicit) {
    const [J, input] = [explicit.sliceColumns(0, n), explicit.sliceColumns(n)]
    recorder?.note('$E$ is invertible.', { 'A_f = E^{-1} A': J, 'B_f = E^{-1} B': input })
    return { V: Matrix.identity(n), J, B: input, K: [] }
  }
  const { Pr, Af, Bf, K, index } = spectralSplit(system, B)
  recorder?.note(`The index is ${index}. The dynamic part $P_r x$ obeys $A_f$ and $B_f$; the $K_j$ give the rest.`, {
    P_r: Pr,
    A_f: Af,
    B_f: Bf,
    ...Object.fromEntries(K.map((term, j) => [`K_{${j}}`, term])),
  })
  const { reduced, pivots } = simplestEchelon(Pr.transpose())
  const V = reduced.transpose()
  return { V, J: Af.selectRows(pivots).multiply(V), B: Bf.selectRows(pivots), K }
}

/** The highest order at which the input acts on the state without delay; 0 if it does not. */
export function highestOrder({ K }: Motion): number {
  return Math.max(
    0,
    K.findLastIndex((term) => !term.isZero()),
  )
}

/** Linear forms in the free data w = [z; u_0; u_1; ...]: the dynamic state, and the input's derivatives or samples. */
export class FreeData {
  readonly z: Matrix
  readonly u: readonly Matrix[]

  constructor(
    private readonly motion: Motion,
    slots: number,
  ) {
    const [order, inputs] = [motion.B.rows, motion.B.columns]
    const all = Matrix.identity(order + slots * inputs)
    this.z = all.sliceRows(0, order)
    this.u = range(slots).map((j) => all.sliceRows(order + j * inputs, order + (j + 1) * inputs))
  }

  /** x, from z and from u, D u, ...; terms that are left out count as zero. */
  state(z: Matrix, terms: readonly Matrix[]): Matrix {
    const { V, K } = this.motion
    const algebraic = K.slice(0, terms.length).map((coefficient, j) => coefficient.multiply(terms[j]))
    return sumOfMatrices([V.multiply(z), ...algebraic], V.rows, z.columns)
  }

  /** D z. */
  drift(z: Matrix, u: Matrix): Matrix {
    return this.motion.J.multiply(z).add(this.motion.B.multiply(u))
  }

  /** The data for which these forms and all inputs are nonnegative. */
  cone(forms: Matrix): Cone {
    return new Cone(stack(forms, ...this.u))
  }
}

/** For an invertible E, the entry of [state matrix, input matrix] that a form shows at a unit vector. */
export function entryAt(
  names: readonly [string, string],
  forms: Matrix,
  row: number,
  point: Matrix,
  n: number,
): NamedEntry {
  const column = point.entries.findIndex((entry) => entry.zeroTest() !== true)
  const [matrix, offset] = column < n ? [names[0], 0] : [names[1], n]
  return { matrix, row: row + 1, column: column - offset + 1, value: forms.get(row, column) }
}

/** A remark for a "yes" that owes something to the lack of nonnegative starts. */
export function scarcityRemark({ K }: Motion, cone: Cone, x: Matrix): string {
  if (K.length === 0) return ''
  const pinned = range(x.rows).filter((i) => cone.test(x.selectRows([i]).negate()).when === Condition.TRUE)
  if (pinned.length === x.rows) return '; but the constraints leave no nonnegative start except x = 0'
  if (x.selectRows(pinned).zeroTest()) return ''
  const names = pinned.map((i) => `x[${i + 1}]`).join(', ')
  return `; but the constraints leave few nonnegative starts, all with ${names} at 0`
}
