import type { Recorder } from '../core/steps'
import type { Scalar, Substitution } from '../algebra/scalar'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { Matrix } from '../linalg/matrix'
import { Model, requireAllOfShape } from './model'

/** x(k+1) = A[k] x(k) + B[k] u(k), with the lists repeated for ever from k = 0. */
export class PeriodicSystem extends Model {
  readonly type = 'periodicSystem'
  readonly time = 'discrete'
  readonly A: readonly Matrix[]
  /** The number of inputs may differ from step to step. */
  readonly B: readonly Matrix[]

  /** One input matrix stands for all steps. */
  constructor(A: readonly Matrix[], B: readonly Matrix[] = []) {
    super()
    const n = A[0]?.rows ?? fail('argument', 'A needs at least one matrix')
    if (B.length > 1 && B.length !== A.length) fail('shape', `A lists ${A.length} matrices, but B lists ${B.length}`)
    this.A = requireAllOfShape('A', A, n, n)
    this.B = A.map((_, k) => B[k] ?? B[0] ?? Matrix.zeros(n, 0))
    const misfit = this.B.findIndex((matrix) => matrix.rows !== n)
    if (misfit >= 0) fail('shape', `B[${misfit + 1}] is ${this.B[misfit].shapeText()}, but it needs ${n} rows, like A`)
    this.requireFreeParameters()
  }

  get period(): number {
    return this.A.length
  }

  /** A(to - 1) ... A(from), which takes the free motion from one step to a later one. */
  transition(to: number, from: number): Matrix {
    return range(from, to).reduce(
      (product, k) => this.A[k % this.period].multiply(product),
      Matrix.identity(this.A[0].rows),
    )
  }

  monodromy(at = 0, recorder?: Recorder): Matrix {
    recorder?.note(`Multiply the matrices of steps ${at} to ${at + this.period - 1}, with later ones on the left.`)
    return this.transition(at + this.period, at)
  }

  toArguments(): Pick<PeriodicSystem, 'A' | 'B'> {
    return { A: this.A, B: this.B }
  }

  map(change: (entry: Scalar) => Scalar): PeriodicSystem {
    const [A, B] = [this.A, this.B].map((list) => list.map((matrix) => matrix.map((entry) => change(entry))))
    return new PeriodicSystem(A, B)
  }

  substitute(values: Substitution): PeriodicSystem {
    return this.map((entry) => entry.substitute(values))
  }
}
