/** Minimum energy control of order 1 in closed form, where no bound is active. */
import { range } from '../../core/arrays'
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeDefined, collectAssumptions, inheritAssumptions } from '../../algebra/assumptions'
import type { ExponentialTerm } from '../../algebra/closed-form/integration'
import { ONE, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { modalGramian } from '../../analysis/reachability/gramian'
import { atTime } from '../../analysis/response/signals'
import { inverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { type Mode, modesOf, sumOfModes } from '../../spectrum/modes'
import type { ContinuousOptimum, ContinuousProblem } from './continuous-problem'
import { adjugateForm, leftProduct, type Quotients } from './quotients'
import { staysNonnegative } from './within-bounds'

/**
 * u(t) = Q^-1 B' exp(A' (T - t)) y with W(T) y = d. `rows` are the states that determine the others, so that this block of the
 * Gramian is invertible. Undefined unless the input is proved to keep its bounds at all times.
 */
export function closedFormOptimum(
  problem: ContinuousProblem,
  rows: readonly number[],
  wantsFeedback: boolean,
  recorder?: Recorder,
): ContinuousOptimum | undefined {
  const { A, B, x0, target, weight, penalty, horizon } = problem
  const [n, t, compliance, modes] = [A.rows, symbol('t'), inverse(weight), modesOf(A)]
  const flow = (time: Scalar): Matrix => sumOfModes(modes, time, n, n)
  const gramian = modalGramian(A, modes, B, compliance, t)
  const [embedding, slack] = [
    Matrix.identity(n).selectColumns(rows),
    Matrix.identity(n).scale(penalty?.reciprocal() ?? ZERO),
  ]
  const inverseAt = (time: Scalar): Quotients => {
    const { numerators, denominators } = adjugateForm(atTime(gramian, time).add(slack).select(rows, rows))
    return {
      numerators: embedding.multiply(numerators, embedding.transpose()),
      denominators: range(n).map((i) => denominators[rows.indexOf(i)] ?? ONE),
    }
  }
  const d = target.subtract(flow(horizon).multiply(x0))
  const { numerators, denominators } = inverseAt(horizon)
  const timesY = (M: Matrix): Matrix => leftProduct(M, { numerators: numerators.multiply(d), denominators })
  const y = timesY(Matrix.identity(n))
  assumeDefined(y.entries)
  recorder?.note('Integrate $e^{A t} B Q^{-1} B^T e^{A^T t}$, and subtract the free motion from the target.', {
    W: atTime(gramian, horizon),
    d,
  })
  const pull = compliance.multiply(B.transpose())
  const { value: isWithin, ...relied } = collectAssumptions(() => keepsBounds(problem, modes, pull, timesY))
  if (!isWithin) return undefined
  inheritAssumptions(relied)

  const back = flow(horizon.subtract(t)).transpose()
  const u = timesY(pull.multiply(back))
  const x = leftProduct(
    gramian.multiply(back),
    { numerators: numerators.multiply(d), denominators },
    flow(t).multiply(x0),
  )
  const miss = slack.multiply(y)
  certify(timesY(atTime(gramian, horizon).add(slack)).subtract(d).zeroTest() !== false, 'W y = d')
  const [cost, lost] = [d, miss].map((vector) => timesY(vector.transpose()).get(0, 0))
  recorder?.note(
    `Solve $${penalty ? '(W + I/\\rho)' : 'W'} y = d$; then $u(t) = Q^{-1} B^T e^{A^T (T - t)} y$ breaks no bound, and $J = d^T y$.`,
    { y, u, J: cost },
  )
  const G = wantsFeedback ? leftProduct(pull.multiply(back), inverseAt(horizon.subtract(t))) : null
  return {
    ...{ u, x, energy: cost.subtract(lost), cost, miss, closedFormula: true, multipliers: y },
    ...{ pieces: [{ from: ZERO, to: horizon, u }], K: G?.multiply(back.transpose()) ?? null, G },
  }
}

/** Each input is a sum of exponential terms in the time to go. */
function keepsBounds(
  { limits, horizon }: ContinuousProblem,
  modes: readonly Mode[],
  pull: Matrix,
  timesY: (M: Matrix) => Matrix,
): boolean {
  if ([...limits.lower, ...limits.upper].every((bound) => !bound)) return true
  const waves = modes.flatMap(({ rate, terms }) =>
    terms.map((term, power) => ({ rate, power, inputs: timesY(pull.multiply(term.transpose())) })),
  )
  return range(pull.rows).every((j) =>
    [limits.lower[j], limits.upper[j]].every((bound, isUpper) => {
      if (!bound) return true
      const terms: ExponentialTerm[] = waves.map(({ rate, power, inputs }) => ({
        rate,
        power,
        coefficient: inputs.get(j, 0),
      }))
      const constant = terms.find(({ rate, power }) => power === 0 && rate.isZero())
      const above = [
        ...terms.filter((term) => term !== constant),
        { rate: ZERO, power: 0, coefficient: (constant?.coefficient ?? ZERO).subtract(bound) },
      ]
      return staysNonnegative(
        isUpper ? above.map((term) => ({ ...term, coefficient: term.coefficient.negate() })) : above,
        horizon,
      )
    }),
  )
}
