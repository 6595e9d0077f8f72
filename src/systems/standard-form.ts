import { range } from '../core/arrays'
import { enforceLimit } from '../core/limits'
import type { Recorder } from '../core/steps'
import type { Matrix } from '../linalg/matrix'
import { type Constraints, type ExplicitEquation, shuffle } from '../pencil/shuffle'
import { hasMemory, lagMatrix } from './memory'
import type { System } from './system'

/** x' = A x + B[0] u + B[1] u' + ..., with forward shifts in discrete time. */
export interface StandardForm {
  /** The number of shuffles, which is the index of the pencil. */
  readonly index: number
  /** With a fractional difference, the coefficient of x(k). */
  readonly A: Matrix
  /** The coefficients of u and of its derivatives or forward shifts. */
  readonly B: Matrix[]
  /** With a fractional difference, the coefficients of x(k - 1), x(k - 2), ...; otherwise empty. */
  readonly lagged: Matrix[]
  /** What the start must obey. */
  readonly constraints: Constraints
}

/** The system's equation, solved for the derivative or the next state. */
export function explicitEquation(system: System, recorder?: Recorder): ExplicitEquation {
  const kind = hasMemory(system) ? 'shift with memory' : system.time === 'discrete' ? 'shift' : 'derivative'
  return shuffle({ E: system.E, B: system.B, lag: (j) => lagMatrix(system, j), kind }, recorder)
}

const DEFAULT_LAGS = 2

export function standardForm(system: System, lags?: number, recorder?: Recorder): StandardForm {
  const count = lags ?? (hasMemory(system) ? (system.memory ?? DEFAULT_LAGS) : 0)
  enforceLimit('horizon', count)
  const explicit = explicitEquation(system, recorder)
  const { index, B, constraints } = explicit
  const [A, ...lagged] = range(count + 1).map((lag) => explicit.lag(lag))
  recorder?.note(`The standard form is $${equationText(system, index)}$, together with the constraints.`)
  return { index, A, B, lagged, constraints }
}

function equationText(system: System, index: number): string {
  const derivative = (name: string, order: number): string => {
    if (system.time === 'discrete') return order === 0 ? `${name}(k)` : `${name}(k+${order})`
    if (order === 0) return name
    if (system.alpha) return `${order === 1 ? 'D^\\alpha' : `(D^\\alpha)^{${order}}`} ${name}`
    return order === 1 ? `\\dot{${name}}` : `${name}^{(${order})}`
  }
  const inputs = system.B.columns === 0 ? [] : range(index + 1).map((j) => `B_{${j + 1}} ${derivative('u', j)}`)
  const memory = hasMemory(system) ? ['\\sum_{j \\ge 1} \\mathrm{lagged}_j \\, x(k-j)'] : []
  return `${derivative('x', 1)} = ${[`A ${derivative('x', 0)}`, ...memory, ...inputs].join(' + ')}`
}
