/** Writes down the split equations step after step, and solves what they determine. */
import { range } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { collectAssumptions, inheritAssumptions } from '../../algebra/assumptions'
import { provedSign } from '../../algebra/conditions/given'
import { isProvedNonnegative } from '../../algebra/order'
import { rational, sum } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { blockDiagonal, stack } from '../../linalg/blocks'
import { inverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import type { NonlinearSystem } from '../../systems/nonlinear-system'
import { memoryWeights } from '../../systems/recurrence'
import { samplesOf } from '../response/signals'
import { type Branch, EMPTY_BRANCH, withEquations } from './branch'
import { canContinue, type DeadEnd, Solver } from './elimination'
import { hasOutgrownExactness, holdsRadical, withinLimits } from './growth'
import { enclosed } from './real-roots'
import type { SplitEquations } from './split'

export interface SearchOptions {
  /** Only trajectories whose states are not negative. */
  readonly branch?: 'all' | 'nonnegative'
  readonly guess?: Matrix
  readonly digits?: number
}

export interface Search extends SearchOptions {
  /** The first entries of w(0): all of them, or the dynamic ones. */
  readonly start: readonly Scalar[]
  /** One row per step. */
  readonly u: Matrix
  readonly steps: number
  /** The equations of at least so many steps must hold. */
  readonly window: number
}

export interface Found {
  /** The states at steps 0 to `steps`, each with its branch. */
  readonly paths: readonly { readonly x: Matrix[]; readonly branch: Branch }[]
  /** The number of steps whose equations were used. */
  readonly window: number
  readonly deadEnd?: DeadEnd
  /** Whether Newton's method passed over no solution. */
  readonly complete: boolean
}

const MOST_BRANCHES = 1024

const nameOf = (row: number, step: number): string => `w${row + 1}(${step})`
const stepOf = (name: string): number => Number(/\((\d+)\)$/.exec(name)![1])
const isInternal = (name: string): boolean => name.endsWith(')')

export function unroll(system: NonlinearSystem, split: SplitEquations, search: Search, recorder?: Recorder): Found {
  const { value, nonzero, conditions } = collectAssumptions(() => new Unrolling(system, split, search).run(recorder))
  const isOfParameters = (subject: { symbols(): readonly string[] }): boolean => !subject.symbols().some(isInternal)
  inheritAssumptions({ nonzero: nonzero.filter(isOfParameters), conditions: conditions.filter(isOfParameters) })
  return value
}

class Unrolling {
  private readonly rows: number[]
  private readonly left: Matrix
  private readonly right: Matrix
  private readonly weights: Scalar[]
  private readonly inputs: Matrix[]
  private readonly solver: Solver
  /** f may raise the index, so the window may grow by a step for each state. */
  private readonly longestWindow: number

  constructor(
    private readonly system: NonlinearSystem,
    private readonly split: SplitEquations,
    private readonly search: Search,
  ) {
    const { A1, N, n1, n2, variables, h1, h2, Q } = split
    this.rows = range(n1 + n2)
    this.left = blockDiagonal(Matrix.identity(n1), N)
    this.right = blockDiagonal(A1, Matrix.identity(n2)).multiply(variables).add(stack(h1, h2))
    this.longestWindow = search.window + n1 + n2 + 1
    this.inputs = samplesOf(search.u, this.longestWindow)
    this.weights = memoryWeights(system.linear, this.longestWindow)
    const bits = Math.ceil((search.digits ?? 15) * Math.log2(10)) + 96 + Math.min(4 * search.steps, 4000)
    const isNumeric = symbolsOf([system, search.u, ...search.start]).length === 0
    // A closed form cannot be put under the square root of a symbol.
    const hasRadicals = [...system.f.entries, ...system.g.entries].some(holdsRadical)
    const guess = search.guess && inverse(Q).multiply(search.guess)
    this.solver = new Solver({
      bits,
      keep(name, value) {
        // The first steps stay exact, because they are checked against the start.
        const mayRound = isNumeric && stepOf(name) >= Math.max(1, split.index)
        const isRounded =
          mayRound &&
          ((hasRadicals && value.kind === 'closedForm') || hasOutgrownExactness(value, search.digits !== undefined))
        return withinLimits(isRounded ? enclosed(value, bits) : value, stepOf(name))
      },
      guess(name, { values }) {
        const row = parseInt(name.slice(1)) - 1
        return guess && (values.get(nameOf(row, stepOf(name) - 1)) ?? guess.entries[row])
      },
    })
  }

  run(recorder?: Recorder): Found {
    const { start, steps } = this.search
    const known = new Map(start.map((value, row) => [nameOf(row, 0), value]))
    let branches: Branch[] = [
      { ...EMPTY_BRANCH, values: known, open: this.namesAt(0).filter((name) => !known.has(name)) },
    ]
    let complete = true
    const isOpen = ({ open }: Branch): boolean => open.some((name) => stepOf(name) <= steps)
    let window = 0
    for (; branches.length > 0 && (window < this.search.window || branches.some(isOpen)); window++) {
      if (window === this.longestWindow) {
        const step = Math.min(...branches.flatMap(({ open }) => open.map(stepOf)))
        fail('undefined', `the state at step ${step} is not determined by the equations up to step ${window - 1}`)
      }
      branches = branches.flatMap((branch) =>
        window < this.search.window || isOpen(branch) ? this.advance(branch, window) : branch,
      )
      complete &&= branches.every((branch) => branch.complete)
      branches = branches.filter((branch) => this.obeysRule(branch, window + 1))
      if (branches.length > MOST_BRANCHES)
        fail(
          'limit',
          `there are more than ${MOST_BRANCHES} branches by step ${window}; take fewer steps, or branch = "nonnegative"`,
        )
      recorder?.note(`With the equations of step ${window} the number of real branches is ${branches.length}.`)
    }
    const paths = branches
      .filter((branch) => this.obeysRule(branch, 0))
      .flatMap((branch) => (canContinue(branch) ? branch : this.solver.end(branch.equations[0] ?? branch.nonzero[0])))
      .map((branch) => ({ branch, x: range(steps + 1).map((step) => this.stateAt(branch, step)!) }))
    return { paths, window, deadEnd: this.solver.deadEnd, complete }
  }

  /** The tails of the blocks come before their heads. */
  private namesAt(step: number): string[] {
    const { n1 } = this.split
    return [...this.rows.slice(0, n1), ...this.rows.slice(n1).reverse()].map((row) => nameOf(row, step))
  }

  private stateAt({ values }: Branch, step: number): Matrix | undefined {
    const w = this.rows.map((row) => values.get(nameOf(row, step)))
    return w.every((value) => value !== undefined) ? this.split.Q.multiply(Matrix.vector(w)) : undefined
  }

  /** Looks at the states that the equations up to this step may have settled. */
  private obeysRule(branch: Branch, step: number): boolean {
    if (this.search.branch !== 'nonnegative') return true
    const recent = range(
      Math.max(0, step - this.rows.length - this.split.index - 2),
      Math.min(step, this.search.steps) + 1,
    )
    return recent.every((k) => this.stateAt(branch, k)?.entries.every(isNonnegative) ?? true)
  }

  private advance(branch: Branch, step: number): Branch[] {
    const { system, split, rows, weights } = this
    const values = new Map(branch.values)
    const named = (name: string, value?: Scalar): Scalar => {
      if (value && value.kind !== 'approximate') return value
      if (value) values.set(name, value)
      return symbol(name)
    }
    const w = (row: number, k: number): Scalar => named(nameOf(row, k), values.get(nameOf(row, k)))
    const difference = (row: number): Scalar => {
      const terms = range(1, Math.min(step + 1, weights.length)).map((lag) => ({
        weight: weights[lag],
        name: nameOf(row, step - lag),
      }))
      const past = sum(terms.flatMap(({ weight, name }) => values.get(name)?.multiply(weight) ?? []))
      const open = sum(terms.flatMap(({ weight, name }) => (values.has(name) ? [] : weight.multiply(symbol(name)))))
      return w(row, step + 1)
        .subtract(named(`past${row + 1}(${step})`, past))
        .subtract(open)
    }
    const u = this.inputs[step].entries.map((value, j) => named(`u${j + 1}(${step})`, value))
    const point = new Map([
      ...system.point(system.stateVector().entries, u, rational(step)),
      ...rows.map((row) => [split.variables.entries[row].toString(), w(row, step)] as const),
    ])
    const left = this.left.multiply(Matrix.vector(rows.map(difference)))
    const equations = rows.map((row) => {
      const value = attempt(['undefined'], () => this.right.entries[row].substitute(point).subtract(left.entries[row]))
      return value && { step, row, value }
    })
    if (!equations.every((equation) => equation !== undefined))
      return this.solver.end({ step, row: equations.indexOf(undefined) })
    return this.solver.solve(
      withEquations({ ...branch, values, open: [...branch.open, ...this.namesAt(step + 1)] }, equations),
    )
  }
}

function isNonnegative(value: Scalar): boolean {
  if (value.zeroTest() || isProvedNonnegative(value)) return true
  return provedSign(value) === -1 ? false : fail('undecided', `the sign of the state ${value.toString()} is not known`)
}
