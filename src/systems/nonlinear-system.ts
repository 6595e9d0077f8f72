import { symbol } from '../algebra/rational-function'
import type { Scalar, Substitution } from '../algebra/scalar'
import { isReservedSymbol, symbolsOf } from '../algebra/symbols'
import { fail } from '../core/errors'
import { Matrix } from '../linalg/matrix'
import { Model, type ModelArgument } from './model'
import { System } from './system'

export interface NonlinearArguments {
  readonly E?: Matrix
  readonly A?: Matrix
  readonly f?: Matrix
  readonly g?: Matrix
  readonly alpha?: Scalar | null
  readonly states: readonly string[]
  readonly inputs?: readonly string[]
  readonly counter?: string | null
}

/**
 * E x(k+1) = A x(k) + f(x(k), u(k), k) and y(k) = g(x(k), u(k), k). With `alpha` the left side is E Δ^alpha x(k+1).
 * The symbols of the states, the inputs and the counter are bound: they are not among its parameters.
 */
export class NonlinearSystem extends Model {
  readonly type = 'nonlinearSystem'
  readonly time = 'discrete'
  /** E, A and alpha, with no input. */
  readonly linear: System
  readonly f: Matrix
  readonly g: Matrix
  readonly states: readonly string[]
  readonly inputs: readonly string[]
  readonly counter: string | null

  constructor({ E, A, f, g, alpha = null, states, inputs = [], counter = null }: NonlinearArguments) {
    super()
    const n = states.length
    this.states = states
    this.inputs = inputs
    this.counter = counter
    for (const [name, M] of Object.entries({ E, A })) {
      if (M && (M.rows !== n || M.columns !== n))
        fail('shape', `${name} is ${M.shapeText()}, but the states make it ${n} by ${n}`)
    }
    this.linear = new System({ E, A: A ?? Matrix.zeros(n), alpha, time: 'discrete' })
    this.f = f ? asColumn('f', f) : Matrix.zeros(n, 1)
    this.g = g ? asColumn('g', g) : this.stateVector()
    if (this.f.rows !== n) fail('shape', `f has ${this.f.rows} entries, but it needs one for each of the ${n} states`)
    this.checkVariables()
    this.requireFreeParameters()
  }

  private checkVariables(): void {
    const { variables } = this
    const twice = variables.find((name, k) => variables.indexOf(name) < k)
    if (twice) fail('argument', `${twice} is named twice among the states, the inputs and the counter`)
    const reserved = variables.find(isReservedSymbol)
    if (reserved) fail('argument', `${reserved} is reserved and cannot be a state, an input or the counter`)
    const misplaced = this.linear.symbols().find((name) => variables.includes(name))
    if (misplaced) fail('argument', `E, A and alpha must be constant, but they contain ${misplaced}`)
    if (this.entries.some((entry) => entry.isReal() === false)) fail('argument', 'E and A must be real')
  }

  get variables(): readonly string[] {
    return [...this.states, ...this.inputs, ...(this.counter ? [this.counter] : [])]
  }

  stateVector(): Matrix {
    return Matrix.vector(this.states.map(symbol))
  }

  /** The values of its variables at one step. */
  point(x: readonly Scalar[], u: readonly Scalar[], k: Scalar): Substitution {
    const values = [...x, ...u, k]
    return new Map(this.variables.map((name, j) => [name, values[j]]))
  }

  override get entries(): readonly Scalar[] {
    return this.linear.entries
  }

  override symbols(): readonly string[] {
    return symbolsOf([this.linear, this.f, this.g]).filter((name) => !this.variables.includes(name))
  }

  toArguments(): Readonly<Record<keyof NonlinearArguments, ModelArgument>> {
    const { linear, f, g, states, inputs, counter } = this
    const variables = {
      states: states.map(symbol),
      inputs: inputs.map(symbol),
      counter: counter === null ? null : symbol(counter),
    }
    return { E: linear.E, A: linear.A, f, g, alpha: linear.alpha, ...variables }
  }

  map(change: (entry: Scalar) => Scalar): NonlinearSystem {
    const { E, A, alpha } = this.linear.map(change)
    const [f, g] = [this.f, this.g].map((column) => column.map((entry) => change(entry)))
    return new NonlinearSystem({ E, A, f, g, alpha, states: this.states, inputs: this.inputs, counter: this.counter })
  }

  substitute(values: Substitution): NonlinearSystem {
    const free = new Map([...values].filter(([name]) => !this.variables.includes(name)))
    return this.map((entry) => entry.substitute(free))
  }
}

function asColumn(name: string, M: Matrix): Matrix {
  return Math.min(M.rows, M.columns) <= 1
    ? Matrix.vector(M.entries)
    : fail('shape', `${name} is ${M.shapeText()}, but it must be a vector`)
}
