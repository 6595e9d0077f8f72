import { symbol } from '../algebra/rational-function'
import type { Scalar, Substitution } from '../algebra/scalar'
import { fail } from '../core/errors'
import { Matrix, requireSquare } from '../linalg/matrix'
import { Model } from './model'

type Matrices = Readonly<Record<'E' | 'A0' | 'A1' | 'A2' | 'B', Matrix>>

/** E x'(t, i+1) = A0 x(t, i) + A1 x'(t, i) + A2 x(t, i+1) + B u(t, i), with a continuous t and a discrete i. */
export class System2D extends Model implements Matrices {
  readonly type = 'system2D'
  readonly E: Matrix
  readonly A0: Matrix
  readonly A1: Matrix
  readonly A2: Matrix
  readonly B: Matrix

  /** By default E is the identity, and the other matrices are zero. */
  constructor({ E, A0, A1, A2, B }: Partial<Matrices>) {
    super()
    const given = Object.entries({ E, A0, A1, A2 }).flatMap(([name, matrix]) => (matrix ? [{ name, matrix }] : []))
    const first = given[0] ?? fail('argument', 'at least one of E, A0, A1 and A2 is needed')
    requireSquare(first.matrix, 'a 2D system')
    const n = first.matrix.rows
    const misfit = given.find(({ matrix }) => !matrix.hasShapeOf(first.matrix))
    if (misfit) fail('shape', `${misfit.name} is ${misfit.matrix.shapeText()}, but ${first.name} is ${n} by ${n}`)
    if (B && B.rows !== n) fail('shape', `B is ${B.shapeText()}, but it needs ${n} rows`)
    this.E = E ?? Matrix.identity(n)
    this.A0 = A0 ?? Matrix.zeros(n)
    this.A1 = A1 ?? Matrix.zeros(n)
    this.A2 = A2 ?? Matrix.zeros(n)
    this.B = B ?? Matrix.zeros(n, 0)
    this.requireFreeParameters()
  }

  /** G = E s z - A0 - A1 s - A2 z, where s differentiates and z shifts. */
  pencil(): Matrix {
    const [s, z] = [symbol('s'), symbol('z')]
    return this.E.scale(s.multiply(z)).subtract(this.A0).subtract(this.A1.scale(s)).subtract(this.A2.scale(z))
  }

  toArguments(): Matrices {
    const { E, A0, A1, A2, B } = this
    return { E, A0, A1, A2, B }
  }

  map(change: (entry: Scalar) => Scalar): System2D {
    const [E, A0, A1, A2, B] = Object.values(this.toArguments()).map((matrix) => matrix.map((entry) => change(entry)))
    return new System2D({ E, A0, A1, A2, B })
  }

  substitute(values: Substitution): System2D {
    return this.map((entry) => entry.substitute(values))
  }
}
