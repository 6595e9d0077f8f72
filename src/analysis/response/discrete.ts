/** Exact trajectories in discrete time. */
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { Matrix } from '../../linalg/matrix'
import type { DelaySystem } from '../../systems/delay-system'
import type { PeriodicSystem } from '../../systems/periodic-system'
import { memoryWeights } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import { algebraicSamples, dynamicStart, splitOf } from './consistency'
import { difference, inputRows, type Response, samplesOf, signalOf, weightedPast } from './signals'
import { type PastArguments, pastOf } from './past'

export interface DiscreteRequest extends PastArguments {
  readonly u?: Matrix
  readonly steps?: number
}

/** Without `steps`, as many as the rows of the input determine. */
export function stepsFor({ steps, u }: DiscreteRequest, rows: Matrix, index: number): number {
  return steps ?? (u ? Math.max(0, rows.rows - index) : fail('argument', 'give the number of steps, as steps = 5'))
}

function recorded(response: Response, recorder?: Recorder): Response {
  recorder?.note('Each row is one step, from step 0.', { x: response.x, y: response.y })
  return response
}

/** The dynamic part runs forward by D x1 = Af x1 + Bf u, and the algebraic part is the sum of K[j] D^j u. */
export function descriptorResponse(system: System, request: DiscreteRequest, recorder?: Recorder): Response {
  const { E, A, B, C, D } = system
  const rows = inputRows(request.u, B.columns)
  const split = splitOf(system, recorder)
  const steps = stepsFor(request, rows, split.index)
  const u = samplesOf(rows, steps + Math.max(1, split.index))
  const weights = memoryWeights(system, steps)
  const algebraic = algebraicSamples(system, split, rows, steps + 1)
  const dynamic = [dynamicStart(split, request.x0, algebraic[0], recorder)]
  for (let k = 0; k < steps; k++)
    dynamic.push(
      split.Af.multiply(dynamic[k])
        .add(split.Bf.multiply(u[k]))
        .add(weightedPast(weights, dynamic, k)),
    )
  const x = dynamic.map((part, k) => part.add(algebraic[k]))
  recorder?.note(
    `Run the dynamic part forward, $x_1(k+1) = A_f x_1(k) + B_f u(k)${system.alpha ? ' + \\sum_j c_j x_1(k-j)' : ''}$.`,
    system.alpha ? { c: weights } : {},
  )
  if (split.index > 0) {
    recorder?.note('Add the algebraic part $\\sum_j K_j (D^j u)(k)$.', { x_2: signalOf(algebraic, A.columns) })
    const residuals = difference(weights, x).map((rate, k) =>
      E.multiply(rate).subtract(A.multiply(x[k])).subtract(B.multiply(u[k])),
    )
    certify(
      residuals.every((residual) => residual.zeroTest() !== false),
      'E D x = A x + B u',
    )
    recorder?.note('Check: the original equation holds at every step.')
  }
  const y = x.map((state, k) => C.multiply(state).add(D.multiply(u[k])))
  const used = D.zeroTest() === true ? u.slice(0, steps + split.index) : u
  return recorded({ x: signalOf(x, A.columns), y: signalOf(y, C.rows), u: signalOf(used, B.columns) }, recorder)
}

/** The history enters through the delays only: the fractional difference reaches back no further than x(0). */
export function delayResponse(system: DelaySystem, request: DiscreteRequest, recorder?: Recorder): Response {
  const { A, B, C, D } = system
  const [n, m] = [A[0].rows, D.columns]
  const rows = inputRows(request.u, m)
  const steps = stepsFor(request, rows, 0)
  const u = samplesOf(rows, steps + 1)
  const { x0, history, inputHistory } = pastOf(system, request)
  const delayed = (matrices: readonly Matrix[], v: readonly Matrix[], before: readonly Matrix[], k: number): Matrix =>
    matrices
      .slice(0, k + 1 + before.length)
      .map((M, j) => M.multiply(j <= k ? v[k - j] : before[j - k - 1]))
      .reduce((a, b) => a.add(b))
  const weights = memoryWeights(system, steps)
  const x = [x0]
  for (let k = 0; k < steps; k++)
    x.push(
      delayed(A, x, history, k)
        .add(delayed(B, u, inputHistory, k))
        .add(weightedPast(weights, x, k)),
    )
  recorder?.note(
    `Run $x(k+1) = \\sum_j A_j x(k-j) + \\sum_j B_j u(k-j)${system.alpha ? ' + \\sum_{j \\le k} c_j x(k-j)' : ''}$ forward.`,
    system.alpha ? { c: weights } : {},
  )
  const y = x.map((_, k) => delayed(C, x, history, k).add(D.multiply(u[k])))
  const used = D.zeroTest() === true ? u.slice(0, steps) : u
  return recorded({ x: signalOf(x, n), y: signalOf(y, D.rows), u: signalOf(used, m) }, recorder)
}

/** The output is the state. A step with fewer inputs than the others takes the first entries of its row. */
export function periodicResponse(system: PeriodicSystem, request: DiscreteRequest, recorder?: Recorder): Response {
  const [n, m] = [system.A[0].rows, Math.max(...system.B.map((B) => B.columns))]
  const rows = inputRows(request.u, m)
  const u = samplesOf(rows, stepsFor(request, rows, 0))
  const x = [pastOf(system, request).x0]
  for (const [k, input] of u.entries()) {
    const [A, B] = [system.A[k % system.period], system.B[k % system.period]]
    if (input.sliceRows(B.columns).zeroTest() !== true)
      fail('shape', `step ${k} has ${B.columns} of the ${m} inputs, so the rest of row ${k + 1} of u must be zero`)
    x.push(A.multiply(x[k]).add(B.multiply(input.sliceRows(0, B.columns))))
  }
  recorder?.note('Run $x(k+1) = A_k x(k) + B_k u(k)$ forward.')
  return recorded({ x: signalOf(x, n), y: signalOf(x, n), u: signalOf(u, m) }, recorder)
}
