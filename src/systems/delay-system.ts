import type { Scalar, Substitution } from '../algebra/scalar'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { Matrix } from '../linalg/matrix'
import { Model, requireAllOfShape } from './model'

export interface DelayArguments {
  readonly A: readonly Matrix[]
  readonly B?: readonly Matrix[]
  readonly C?: readonly Matrix[]
  readonly D?: Matrix
  readonly alpha?: Scalar | null
  readonly memory?: number | null
}

/**
 * x(k+1) = sum of A[j] x(k-j) + sum of B[j] u(k-j), and y(k) = sum of C[j] x(k-j) + D u(k). With `alpha` the left side is
 * Δ^alpha x(k+1), whose sum reaches back to x(0), or at most `memory` steps before x(k).
 */
export class DelaySystem extends Model {
  readonly type = 'delaySystem'
  readonly time = 'discrete'
  readonly A: readonly Matrix[]
  readonly B: readonly Matrix[]
  readonly C: readonly Matrix[]
  readonly D: Matrix
  readonly alpha: Scalar | null
  readonly memory: number | null

  constructor({ A, B = [], C = [], D, alpha = null, memory = null }: DelayArguments) {
    super()
    const n = A[0]?.rows ?? fail('argument', 'A needs at least one matrix')
    this.A = requireAllOfShape('A', A, n, n)
    this.B = B.length > 0 ? requireAllOfShape('B', B, n, B[0].columns) : [Matrix.zeros(n, D?.columns ?? 0)]
    this.C = C.length > 0 ? requireAllOfShape('C', C, C[0].rows, n) : [Matrix.identity(n)]
    const [outputs, inputs] = [this.C[0].rows, this.B[0].columns]
    this.D = D ?? Matrix.zeros(outputs, inputs)
    if (this.D.rows !== outputs || this.D.columns !== inputs)
      fail('shape', `D is ${this.D.shapeText()}, but C and B make it ${outputs} by ${inputs}`)
    this.alpha = alpha
    this.memory = memory
    if (alpha?.isReal() === false) fail('argument', `the order alpha must be real, but it is ${alpha.toString()}`)
    if (memory !== null && !alpha) fail('argument', 'memory needs an order alpha')
    enforceLimit('horizon', memory ?? 0)
    this.requireFreeParameters()
  }

  toArguments(): Readonly<Required<Pick<DelaySystem, keyof DelayArguments>>> {
    const { A, B, C, D, alpha, memory } = this
    return { A, B, C, D, alpha, memory }
  }

  map(change: (entry: Scalar) => Scalar): DelaySystem {
    const [A, B, C, [D]] = [this.A, this.B, this.C, [this.D]].map((list) =>
      list.map((matrix) => matrix.map((entry) => change(entry))),
    )
    return new DelaySystem({ A, B, C, D, alpha: this.alpha && change(this.alpha), memory: this.memory })
  }

  substitute(values: Substitution): DelaySystem {
    return this.map((entry) => entry.substitute(values))
  }
}
