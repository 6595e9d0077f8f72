/** A descriptor system from linear equations of any order. */
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import { enforceLimit } from '../core/limits'
import type { Recorder } from '../core/steps'
import { Matrix } from '../linalg/matrix'
import { System, type Time } from './system'

/** A multiple of a signal that is differentiated, or shifted forward, `order` times. */
export interface Term {
  readonly signal: string
  readonly order: number
  readonly coefficient: Scalar
}

export type Equation = readonly Term[]

export interface WrittenModel {
  readonly states: readonly string[]
  readonly inputs: readonly string[]
  /** Sums that are zero. */
  readonly dynamics: readonly Equation[]
  /** Sums that are the outputs. With none, the states are. */
  readonly outputs: readonly Equation[]
  readonly time: Time
}

/** x(k) = x(k-1) + u(k-1) is moved to x(k+1) = x(k) + u(k), as far as no input moves into the future. */
function advanced(equation: Equation, inputs: readonly string[]): Equation {
  const room = equation.map(({ signal, order }) => (inputs.includes(signal) ? 0 : 1) - order)
  const steps = Math.max(0, Math.min(...room, Math.max(0, ...equation.map(({ order }) => -order))))
  return equation.map((term) => ({ ...term, order: term.order + steps }))
}

/**
 * The state holds the named states, and after them the further derivatives, future and past values that the equations need.
 * An input with a derivative or a future value gets a copy in the state, tied to it by an algebraic equation.
 */
export function systemOfEquations(model: WrittenModel, recorder?: Recorder): System {
  const { states, inputs, time } = model
  const dynamics = model.dynamics.map((equation) => advanced(equation, inputs))
  const outputs =
    model.outputs.length > 0 ? model.outputs : states.map((signal) => [{ signal, order: 0, coefficient: ONE }])
  const slots = states.map((signal) => ({ signal, order: 0 }))
  const links: Equation[] = []
  const copies: string[] = []
  for (const signal of [...states, ...inputs]) {
    const orders = (equations: readonly Equation[]): number[] =>
      equations.flatMap((terms) => terms.filter((term) => term.signal === signal).map(({ order }) => order))
    const [inDynamics, inOutputs] = [orders(dynamics), orders(outputs)]
    const [lowest, highest] = [
      Math.min(0, ...inDynamics, ...inOutputs),
      Math.max(0, ...inOutputs, ...inDynamics.map((order) => order - 1)),
    ]
    if (inputs.includes(signal) && Math.max(0, ...inDynamics, ...inOutputs) > 0) {
      copies.push(signal)
      slots.push({ signal, order: 0 })
    }
    for (const order of [...range(highest).map((k) => k + 1), ...range(-lowest).map((k) => -k - 1)]) {
      enforceLimit('dimension', slots.push({ signal, order }))
      links.push([{ signal, order: order > 0 ? order : order + 1, coefficient: ONE }])
    }
  }

  const places = new Map(slots.map(({ signal, order }, place) => [`${signal} ${order}`, place]))
  const slot = (signal: string, order: number): number => places.get(`${signal} ${order}`) ?? -1
  const [n, m] = [slots.length, inputs.length]
  /** The place of a term's present value in [x; u]. */
  const held = ({ signal, order }: Term): number =>
    order === 0 && inputs.includes(signal) ? n + inputs.indexOf(signal) : slot(signal, order)
  const blank = (): Scalar[] => range(n + m).map(() => ZERO)
  const rowOf = (terms: Equation, place: (term: Term) => number): Scalar[] => {
    const row = blank()
    for (const term of terms) row[place(term)] = row[place(term)].add(term.coefficient)
    return row
  }
  const negated = (terms: Equation): Equation =>
    terms.map((term) => ({ ...term, coefficient: term.coefficient.negate() }))
  const before = ({ signal, order }: Term): number => slot(signal, order - 1)
  const isAhead = (term: Term): boolean => held(term) < 0
  const rows = [
    ...links.map((link) => [rowOf(link, before), rowOf(link, held)]),
    ...dynamics.map((terms) => {
      const [ahead, present] = [terms.filter(isAhead), terms.filter((term) => !isAhead(term))]
      const isTurned = ahead[0]?.coefficient.toExpression().kind === 'negation'
      return [rowOf(isTurned ? negated(ahead) : ahead, before), rowOf(isTurned ? present : negated(present), held)]
    }),
    ...copies.map((signal) => [
      blank(),
      blank()
        .with(slot(signal, 0), ONE.negate())
        .with(n + inputs.indexOf(signal), ONE),
    ]),
  ]
  const [left, right] = [0, 1].map((side) =>
    Matrix.fromRows(
      rows.map((row) => row[side]),
      n + m,
    ),
  )
  const measured = Matrix.fromRows(
    outputs.map((terms) => rowOf(terms, held)),
    n + m,
  )
  const [[E], [A, B], [C, D]] = [left, right, measured].map((M) => [M.sliceColumns(0, n), M.sliceColumns(n)])
  const shown = ({ signal, order }: { signal: string; order: number }): string =>
    time === 'continuous' ? signal + "'".repeat(order) : `${signal}(k${order > 0 ? '+' : ''}${order || ''})`
  const listed = (names: readonly string[]): string => `$(${names.join(', ').replace(/_(\w+)/g, '_{$1}')})$`
  recorder?.note(`The state is ${listed(slots.map(shown))}${m > 0 ? ` and the input is ${listed(inputs)}` : ''}.`, {})
  recorder?.note('Collect the coefficients, with the highest derivatives or shifts on the left.', { E, A, B, C, D })
  return new System({ E, A, B, C, D, time })
}
