/** Optimal control of a time-varying system with a linear cost and bounded inputs. */
import { range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import type { Design } from '../core/verdict'
import { provedSign } from '../algebra/conditions/given'
import { isProvedNonnegative } from '../algebra/order'
import { sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { signalOf } from '../analysis/response/signals'
import { beside, stack } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { solveLinearProgram } from '../optimize/linear-program'

type Bound = Scalar | null

/** One step x+ = A x + B u, which costs stateCost' x + inputCost' u. */
export interface Stage {
  readonly A: Matrix
  readonly B: Matrix
  readonly stateCost: Matrix
  readonly inputCost: Matrix
  readonly lower: readonly Bound[]
  readonly upper: readonly Bound[]
}

export interface LinearCostProblem {
  readonly stages: readonly Stage[]
  readonly x0: Matrix
  readonly finalCost: Matrix
  /** Bounds on the final state; equal ones fix an entry. */
  readonly finalLower: readonly Bound[]
  readonly finalUpper: readonly Bound[]
  /** C x(k) <= cap at the steps from 1 on. */
  readonly path?: { readonly C: Matrix; readonly cap: Matrix }
}

export type LinearCostDesign = Design<{
  /** The optimal input, one row for each step. */
  readonly u: Matrix
  /** The state, one row for each step. */
  readonly x: Matrix
  /** The least total cost. */
  readonly cost: Scalar
  /** What a unit of each input adds to the total cost, laid out like u. */
  readonly switching: Matrix
  /** False where a switching value is zero; null if the state is constrained. */
  readonly unique: boolean | null
}>

/**
 * With the costate p(k) = stateCost + A' p(k+1), the total cost is p(0)' x0 plus the sum of (inputCost + B' p(k+1))' u(k),
 * so the sign of each switching value picks a bound. Constraints on the state make it a linear programme.
 */
export function linearCostControl(problem: LinearCostProblem, recorder?: Recorder): LinearCostDesign {
  const { stages, x0, finalCost, finalLower, finalUpper, path } = problem
  const m = stages[0].B.columns
  const costates = [finalCost]
  for (const { A, stateCost } of stages.toReversed())
    costates.unshift(stateCost.add(A.transpose().multiply(costates[0])))
  const slopes = stages.map(({ B, inputCost }, k) => inputCost.add(B.transpose().multiply(costates[k + 1])))
  const switching = signalOf(slopes, m)
  recorder?.note('Run the costate backwards, $p(k) = c_x + A^T p(k+1)$.', { p: signalOf(costates, x0.rows) })
  recorder?.note('The switching value $\\sigma(k) = c_u + B^T p(k+1)$ is the whole cost of a unit of input.', {
    '\\sigma': switching,
  })

  const isConstrained = path !== undefined || [...finalLower, ...finalUpper].some((bound) => bound !== null)
  const chosen = isConstrained ? byLinearProgram(problem, stack(...slopes), recorder) : bySigns(stages, switching)
  if (typeof chosen === 'string') return { status: 'impossible', reason: chosen }
  const inputs = stages.map((_, k) => Matrix.vector(chosen.slice(k * m, (k + 1) * m)))
  const states = [x0]
  for (const [k, { A, B }] of stages.entries()) states.push(A.multiply(states[k]).add(B.multiply(inputs[k])))
  const running = stages.flatMap((stage, k) => [dot(stage.stateCost, states[k]), dot(stage.inputCost, inputs[k])])
  const cost = sum([...running, dot(finalCost, states.at(-1)!)])
  const predicted = sum([dot(costates[0], x0), ...slopes.map((slope, k) => dot(slope, inputs[k]))])
  certify(cost.subtract(predicted).zeroTest() !== false, "cost = p(0)' x0 + sum of sigma' u")
  const [u, x] = [signalOf(inputs, m), signalOf(states, x0.rows)]
  recorder?.note('Check: the simulated cost equals $p(0)^T x_0 + \\sum_k \\sigma(k)^T u(k)$.', { u, x, J: cost })
  const isTie = ({ lower, upper }: Stage, k: number): boolean =>
    slopes[k].entries.some(
      (slope, j) => provedSign(slope) !== 1 && provedSign(slope) !== -1 && !(upper[j] && lower[j]?.equals(upper[j])),
    )
  const reason = isConstrained
    ? 'a linear programme proves the optimum'
    : 'each input follows the sign of its switching value'
  return { status: 'solved', reason, u, x, cost, switching, unique: isConstrained ? null : !stages.some(isTie) }
}

function dot(a: Matrix, b: Matrix): Scalar {
  return a.transpose().multiply(b).get(0, 0)
}

/** The inputs in time order, or why there is no optimum. */
function bySigns(stages: readonly Stage[], switching: Matrix): Scalar[] | string {
  const chosen: Scalar[] = []
  for (const [k, { lower, upper }] of stages.entries()) {
    for (const j of range(switching.columns)) {
      const slope = switching.get(k, j)
      const [rises, falls] = [slope, slope.negate()].map(isProvedNonnegative)
      if (!rises && !falls)
        fail('undecided', `the assumptions leave the sign of the switching value ${slope.toString()} open`)
      const best = rises && falls ? (lower[j] ?? upper[j] ?? ZERO) : rises ? lower[j] : upper[j]
      if (!best && provedSign(slope) === null)
        fail('undecided', `the assumptions let the switching value ${slope.toString()} vanish`)
      if (!best)
        return `the cost falls without end: input ${j + 1} needs ${rises ? 'a lower' : 'an upper'} bound at step ${k}`
      chosen.push(best)
    }
  }
  return chosen
}

function byLinearProgram(problem: LinearCostProblem, cost: Matrix, recorder?: Recorder): readonly Scalar[] | string {
  const { stages, x0, finalLower, finalUpper, path } = problem
  const [rows, caps] = [[Matrix.zeros(0, cost.rows)], [Matrix.zeros(0, 1)]]
  let [free, R] = [x0, Matrix.zeros(x0.rows, 0)]
  const limit = (C: Matrix, cap: Matrix): void => {
    rows.push(beside(C.multiply(R), Matrix.zeros(C.rows, cost.rows - R.columns)))
    caps.push(cap.subtract(C.multiply(free)))
  }
  for (const { A, B } of stages) {
    ;[free, R] = [A.multiply(free), beside(A.multiply(R), B)]
    if (path) limit(path.C, path.cap)
  }
  for (const [i, unit] of Matrix.identity(x0.rows).toArray().entries()) {
    if (finalUpper[i]) limit(Matrix.fromRows([unit]), Matrix.vector([finalUpper[i]]))
    if (finalLower[i]) limit(Matrix.fromRows([unit]).negate(), Matrix.vector([finalLower[i].negate()]))
  }
  const [lower, upper] = [stages.flatMap((stage) => stage.lower), stages.flatMap((stage) => stage.upper)]
  const outcome = solveLinearProgram(
    { cost, inequalities: { A: stack(...rows), b: stack(...caps) }, lower, upper },
    recorder,
  )
  if (outcome.status === 'optimal') return outcome.point.entries
  return outcome.status === 'unbounded'
    ? 'the cost falls without end'
    : 'no input within the bounds meets the constraints on the state'
}
