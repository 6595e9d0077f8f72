import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { Condition, signCondition } from '../algebra/conditions'
import { asInteger, rational } from '../algebra/rational'
import type { Scalar, Substitution } from '../algebra/scalar'
import { Matrix } from '../linalg/matrix'
import { Model } from './model'

export type Time = 'continuous' | 'discrete'

export interface SystemArguments {
  readonly E?: Matrix
  readonly A: Matrix
  readonly B?: Matrix
  readonly C?: Matrix
  readonly D?: Matrix
  readonly time?: Time
  readonly alpha?: Scalar | null
  readonly memory?: number | null
  readonly sampleTime?: Scalar | null
}

/**
 * E D x = A x + B u, y = C x + D u. The operator D is the derivative or the forward shift; with `alpha` it is the Caputo
 * derivative, or the Grünwald-Letnikov difference Δ^alpha x(k+1), which reaches back `memory` steps before x(k).
 */
export class System extends Model {
  readonly type = 'system'
  readonly E: Matrix
  readonly A: Matrix
  readonly B: Matrix
  readonly C: Matrix
  readonly D: Matrix
  readonly time: Time
  readonly alpha: Scalar | null
  /** Null for the full memory. */
  readonly memory: number | null
  readonly sampleTime: Scalar | null

  constructor({ E, A, B, C, D, time, alpha = null, memory = null, sampleTime = null }: SystemArguments) {
    super()
    if (!E && !A.isSquare()) fail('shape', `A is ${A.shapeText()}; without E it must be square`)
    this.E = E ?? Matrix.identity(A.rows)
    this.A = A
    this.B = B ?? Matrix.zeros(A.rows, D?.columns ?? 0)
    this.C = C ?? Matrix.identity(A.columns)
    this.D = D ?? Matrix.zeros(this.C.rows, this.B.columns)
    this.time = time ?? (sampleTime ? 'discrete' : 'continuous')
    this.alpha = alpha
    this.memory = memory
    this.sampleTime = sampleTime
    checkShapes(this)
    this.requireFreeParameters()
    checkParameters(this)
  }

  /** The variable of its polynomials and transfer functions. */
  get variable(): 's' | 'z' {
    return this.time === 'discrete' ? 'z' : 's'
  }

  toArguments(): Readonly<Required<Pick<System, keyof SystemArguments>>> {
    const { E, A, B, C, D, time, alpha, memory, sampleTime } = this
    return { E, A, B, C, D, time, alpha, memory, sampleTime }
  }

  /** The same system with some arguments replaced. */
  with(changes: Partial<SystemArguments>): System {
    return new System({ ...this.toArguments(), ...changes })
  }

  map(change: (entry: Scalar) => Scalar): System {
    const [E, A, B, C, D] = [this.E, this.A, this.B, this.C, this.D].map((matrix) => matrix.map(change))
    const [alpha, sampleTime] = [this.alpha, this.sampleTime].map((value) => value && change(value))
    return this.with({ E, A, B, C, D, alpha, sampleTime })
  }

  substitute(values: Substitution): System {
    return this.map((entry) => entry.substitute(values))
  }

  /** What its order and its sample time must satisfy. */
  domain(): Condition {
    return orderRange(this.alpha).and(this.sampleTime ? signCondition(this.sampleTime, '>') : Condition.TRUE)
  }

  /** Whether D is a fractional operator. A Caputo derivative of order 1 is not, but a difference of order 1 is no shift. */
  isFractional(): boolean {
    return this.alpha !== null && (this.time === 'discrete' || asInteger(this.alpha) !== 1)
  }

  /** Whether D means the same in both. A sample time that is not stated agrees with any. */
  hasOperatorOf(other: System): boolean {
    const [mine, theirs] = [this, other].map((system) => (system.isFractional() ? system.alpha : null))
    const isSameOrder = mine && theirs ? mine.equals(theirs) : mine === theirs
    const isSameStep = !this.sampleTime || !other.sampleTime || this.sampleTime.equals(other.sampleTime)
    return this.time === other.time && this.memory === other.memory && isSameOrder && isSameStep
  }

  /** The system (E', A', C', B', D'), which is controllable exactly when this one is observable. */
  dual(): System {
    const [E, A, B, C, D] = [this.E, this.A, this.C, this.B, this.D].map((matrix) => matrix.transpose())
    return this.with({ E, A, B, C, D })
  }
}

function orderRange(alpha: Scalar | null): Condition {
  return alpha ? signCondition(alpha, '>').and(signCondition(alpha.subtract(rational(2)), '<')) : Condition.TRUE
}

function checkShapes({ E, A, B, C, D }: System): void {
  if (!E.hasShapeOf(A)) fail('shape', `E is ${E.shapeText()} but A is ${A.shapeText()}; they must have the same size`)
  if (B.rows !== A.rows) fail('shape', `B is ${B.shapeText()}, but it needs ${A.rows} rows, like A`)
  if (C.columns !== A.columns) fail('shape', `C is ${C.shapeText()}, but it needs ${A.columns} columns, like A`)
  if (D.rows !== C.rows || D.columns !== B.columns) {
    fail('shape', `D is ${D.shapeText()}, but C and B make it ${C.rows} by ${B.columns}`)
  }
}

function checkParameters(system: System): void {
  const { time, alpha, memory, sampleTime } = system
  if (orderRange(alpha).truth() === false)
    fail('argument', `the order alpha must lie between 0 and 2, but it is ${String(alpha)}`)
  if (memory !== null && (time !== 'discrete' || !alpha))
    fail('argument', 'memory needs time = "discrete" and an order alpha')
  enforceLimit('horizon', memory ?? 0)
  if (sampleTime && time !== 'discrete') fail('argument', 'a continuous system has no sampleTime')
  if (system.domain().truth() === false)
    fail('argument', `sampleTime must be positive, but it is ${String(sampleTime)}`)
}
