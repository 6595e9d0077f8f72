/** Exact linear programming with certificates. */
import { range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { ONE, rational, sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import { Matrix } from '../linalg/matrix'
import { signOfNumber, simplex, type VariableKind } from './simplex'

export interface LinearConstraints {
  readonly A: Matrix
  /** A column. */
  readonly b: Matrix
}

/** One bound for every variable, or one each, where null is no bound. */
export type Bounds = Scalar | readonly (Scalar | null)[]

/** Minimise cost' x. Variables are free unless bounded. The data are real numbers whose signs can be decided. */
export interface LinearProgram {
  /** A column; all zeros asks for any feasible point. */
  readonly cost: Matrix
  /** A x = b. */
  readonly equalities?: LinearConstraints
  /** A x <= b. */
  readonly inequalities?: LinearConstraints
  readonly lower?: Bounds
  readonly upper?: Bounds
}

export type ConstraintGroup = 'equalities' | 'inequalities' | 'lower' | 'upper'

/**
 * A column of weights for each group of constraints, nonnegative except for the equalities, and zero where there is no
 * bound. They combine the constraints into g' x <= h, where g = A_eq' equalities + A' inequalities - lower + upper.
 */
export type Multipliers = Readonly<Record<ConstraintGroup, Matrix>>

export type LinearProgramResult =
  | {
      readonly status: 'optimal'
      /** A vertex, if the feasible set has one. */
      readonly point: Matrix
      readonly value: Scalar
      /** As many independent constraints as there are, all active at the point, by their indices from 0. */
      readonly basis: Readonly<Record<ConstraintGroup, readonly number[]>>
      /** They give g = -cost and h = -value. */
      readonly multipliers: Multipliers
    }
  /** The weights give g = 0 and h < 0. */
  | { readonly status: 'infeasible'; readonly farkas: Multipliers }
  /** point + t ray is feasible for all t >= 0, and cost' ray < 0. */
  | { readonly status: 'unbounded'; readonly point: Matrix; readonly ray: Matrix }

/** Solves a linear programme by the fraction-free simplex method, and checks the certificate of each outcome. */
export function solveLinearProgram(program: LinearProgram, recorder?: Recorder): LinearProgramResult {
  const problem = completed(program)
  const result = solveCompleted(problem)
  certifyResult(problem, result)
  if (result.status === 'optimal') {
    recorder?.note('The simplex method ends at a point whose value is matched by a dual solution.', {
      x: result.point,
      'c^T x': result.value,
    })
  } else if (result.status === 'unbounded') {
    recorder?.note('The cost falls without end along a feasible ray $x + t d$.', { x: result.point, d: result.ray })
  } else recorder?.note('A combination of the constraints reads $0 \\le h$ with $h < 0$.', { y: result.farkas })
  return result
}

interface Problem {
  readonly cost: Matrix
  readonly equalities: LinearConstraints
  readonly inequalities: LinearConstraints
  readonly lower: readonly (Scalar | null)[]
  readonly upper: readonly (Scalar | null)[]
}

function completed(program: LinearProgram): Problem {
  const { cost } = program
  const n = cost.rows
  const none = { A: Matrix.zeros(0, n), b: Matrix.zeros(0, 1) }
  const { equalities = none, inequalities = none } = program
  const [lower, upper] = [program.lower, program.upper].map((bounds) =>
    bounds && 'length' in bounds ? bounds : range(n).map(() => bounds ?? null),
  )
  const fits = ({ A, b }: LinearConstraints): boolean => A.columns === n && b.rows === A.rows && b.columns === 1
  if (cost.columns !== 1 || !fits(equalities) || !fits(inequalities) || lower.length !== n || upper.length !== n) {
    fail('shape', 'the cost, the constraints and the bounds of a linear programme do not fit together')
  }
  const matrices = [cost, equalities.A, equalities.b, inequalities.A, inequalities.b]
  const bounds = [...lower, ...upper].filter((bound) => bound !== null)
  const [symbol] = [...matrices.flatMap((matrix) => matrix.symbols()), ...symbolsOf(bounds)]
  if (symbol) fail('unsupported', `a linear programme needs numbers, so give ${symbol} a value`)
  return { cost, equalities, inequalities, lower, upper }
}

/** A variable of the simplex method: `scale` times the slack of one constraint. */
interface Slack {
  readonly group: ConstraintGroup
  readonly index: number
  readonly scale: Scalar
}

const commonDenominator = (entries: readonly Scalar[]): Scalar =>
  rational(Matrix.of(1, entries.length, entries).integers?.denominator ?? 1n)

/** Measures each variable from one of its bounds, and scales rows and constants apart so that integers stay short. */
function solveCompleted({ cost, equalities, inequalities, lower, upper }: Problem): LinearProgramResult {
  const n = cost.rows
  const origin = Matrix.vector(range(n).map((j) => lower[j] ?? upper[j] ?? ZERO))
  const isReversed = (j: number): boolean => lower[j] === null && upper[j] !== null
  const slacks = range(n).map((index): Slack | undefined =>
    (lower[index] ?? upper[index]) ? { group: isReversed(index) ? 'upper' : 'lower', index, scale: ONE } : undefined,
  )
  const kinds = slacks.map((slack): VariableKind => (slack ? 'nonnegative' : 'free'))
  const constants: Scalar[] = []
  const coefficients: Scalar[][] = []
  const addRow = (normal: readonly Scalar[], room: Scalar): Scalar => {
    const scale = commonDenominator(normal)
    constants.push(room.multiply(scale))
    coefficients.push(normal.map((entry, j) => (isReversed(j) ? entry : entry.negate()).multiply(scale)))
    return scale
  }
  const addConstraint = (group: ConstraintGroup, index: number, normal: readonly Scalar[], room: Scalar): void => {
    slacks.push({ group, index, scale: addRow(normal, room) })
    kinds.push(group === 'equalities' ? 'zero' : 'nonnegative')
  }
  for (const [group, { A, b }] of [['equalities', equalities] as const, ['inequalities', inequalities] as const]) {
    const room = b.subtract(A.multiply(origin))
    A.toArray().forEach((normal, i) => addConstraint(group, i, normal, room.get(i, 0)))
  }
  upper.forEach((bound, j) => {
    if (!bound || isReversed(j)) return
    const unit = range(n).map((k) => (k === j ? ONE : ZERO))
    addConstraint('upper', j, unit, bound.subtract(origin.get(j, 0)))
  })
  const costScale = addRow(cost.entries, ZERO)
  const zoom = commonDenominator(constants)
  const rows = coefficients.map((row, i) => [constants[i].multiply(zoom), ...row])
  const outcome = simplex({ rows, kinds: [...kinds, 'free'] })

  const displacement = (values: readonly Scalar[]): Matrix =>
    Matrix.vector(range(n).map((j) => (isReversed(j) ? values[j].negate() : values[j])))
  const multipliers = (weights: readonly Scalar[], divisor: Scalar): Multipliers => {
    const sizes = { equalities: equalities.A.rows, inequalities: inequalities.A.rows, lower: n, upper: n }
    return perGroup((group) => {
      const column = range(sizes[group]).map((): Scalar => ZERO)
      slacks.forEach((slack, k) => {
        if (slack?.group === group) column[slack.index] = weights[k].multiply(slack.scale).divide(divisor)
      })
      return Matrix.vector(column)
    })
  }
  if (outcome.status === 'infeasible') return { status: 'infeasible', farkas: multipliers(outcome.weights, ONE) }
  const point = origin.add(displacement(outcome.values).scale(zoom.reciprocal()))
  if (outcome.status === 'unbounded') return { status: 'unbounded', point, ray: displacement(outcome.ray) }
  const active = [...outcome.nonbasic].sort((a, b) => a - b).flatMap((k) => slacks[k] ?? [])
  return {
    status: 'optimal',
    point,
    value: dot(cost, point),
    basis: perGroup((group) => active.filter((slack) => slack.group === group).map((slack) => slack.index)),
    multipliers: multipliers(outcome.weights, costScale),
  }
}

function perGroup<T>(make: (group: ConstraintGroup) => T): Record<ConstraintGroup, T> {
  return {
    equalities: make('equalities'),
    inequalities: make('inequalities'),
    lower: make('lower'),
    upper: make('upper'),
  }
}

const dot = (a: Matrix, b: Matrix): Scalar => a.transpose().multiply(b).get(0, 0)

const allNonnegative = (column: Matrix): boolean => column.entries.every((entry) => signOfNumber(entry) >= 0)

function certifyResult(problem: Problem, result: LinearProgramResult): void {
  if (result.status === 'infeasible') {
    const { g, h } = combine(problem, result.farkas)
    certify(g.isZero() && signOfNumber(h) < 0, 'the Farkas vector gives 0 <= h < 0')
    return
  }
  certify(satisfies(problem, result.point, ONE), 'the point is feasible')
  if (result.status === 'unbounded') {
    const descends = signOfNumber(dot(problem.cost, result.ray)) < 0
    certify(descends && satisfies(problem, result.ray, ZERO), 'the ray is feasible and lowers the cost')
    return
  }
  const { g, h } = combine(problem, result.multipliers)
  certify(g.add(problem.cost).isZero() && h.add(result.value).isZero(), 'the primal and dual values are equal')
}

/** Whether x meets the constraints with their constants multiplied by `weight`: 1 for a point, 0 for a ray. */
function satisfies({ equalities, inequalities, lower, upper }: Problem, x: Matrix, weight: Scalar): boolean {
  const room = ({ A, b }: LinearConstraints): Matrix => b.scale(weight).subtract(A.multiply(x))
  const side = (bound: Scalar | null, j: number): number =>
    bound ? signOfNumber(x.get(j, 0).subtract(bound.multiply(weight))) : 0
  return (
    room(equalities).isZero() &&
    allNonnegative(room(inequalities)) &&
    lower.every((bound, j) => side(bound, j) >= 0) &&
    upper.every((bound, j) => side(bound, j) <= 0)
  )
}

function combine({ equalities, inequalities, lower, upper }: Problem, y: Multipliers): { g: Matrix; h: Scalar } {
  certify([y.inequalities, y.lower, y.upper].every(allNonnegative), 'the multipliers are nonnegative')
  const weighted = (bounds: Problem['lower'], weights: Matrix): Scalar =>
    sum(
      weights.entries.map((weight, j) => {
        certify(bounds[j] !== null || weight.isZero(), 'only bounds that exist have multipliers')
        return weight.multiply(bounds[j] ?? ZERO)
      }),
    )
  const normals = equalities.A.transpose()
    .multiply(y.equalities)
    .add(inequalities.A.transpose().multiply(y.inequalities))
  const constants = dot(equalities.b, y.equalities).add(dot(inequalities.b, y.inequalities))
  return {
    g: normals.add(y.upper).subtract(y.lower),
    h: constants.add(weighted(upper, y.upper)).subtract(weighted(lower, y.lower)),
  }
}
