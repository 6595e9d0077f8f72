/** Minimum energy control in continuous time, of order 1 or with a Caputo derivative. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeNonzero } from '../../algebra/assumptions'
import { provedSign } from '../../algebra/conditions/given'
import { isProvedNonnegative } from '../../algebra/order'
import { asInteger, rational, ZERO } from '../../algebra/rational'
import { symbolsOf } from '../../algebra/symbols'
import type { Method } from '../../analysis/reachability/gramian'
import { hasSimpleModes } from '../../spectrum/modes'
import { allowsZero } from '../../analysis/reachability/least-horizon'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { krylovMatrix, splitRows } from '../../linalg/subspaces'
import { exactSpectrum } from '../../spectrum/eigenvalues'
import { matrixExponential } from '../../spectrum/matrix-exponential'
import { isDecoupled, isDiagonal } from './channels'
import { closedFormOptimum } from './closed-form'
import {
  type ContinuousDesign,
  type ContinuousProblem,
  fitsZeroPattern,
  keepsNonnegative,
  ZERO_PATTERN,
} from './continuous-problem'
import { DIVERGENCE, freeMotion, saturatedOptimum } from './saturated'

/** The closed form of a Gramian's inverse grows quickly with the number of states that are coupled. */
const MOST_COUPLED_STATES = 3

export function continuousMinimumEnergy(
  problem: ContinuousProblem,
  { method, feedback = false }: { method?: Method; feedback?: boolean },
  recorder?: Recorder,
): ContinuousDesign {
  const { A, B, alpha, x0, target, weight, penalty, horizon, limits } = problem
  const bounds = [...limits.lower, ...limits.upper].filter((bound) => bound !== null)
  const symbols = symbolsOf([A, B, alpha, x0, target, weight, horizon, ...bounds, ...(penalty ? [penalty] : [])])
  const isOrdinary = asInteger(alpha) === 1
  if (!isOrdinary && (symbols.length > 0 || method === 'exact' || feedback))
    fail(
      'unsupported',
      'with a Caputo derivative the optimum is computed from numbers, in floating point and as an open loop',
    )
  const { independent, relations } = splitRows(krylovMatrix(A, B))
  const isExactData = [
    ...[A, B, x0, target, weight].flatMap(({ entries }) => entries),
    horizon,
    penalty,
    ...bounds,
  ].every((value) => value?.kind !== 'approximate')
  const isExact =
    isOrdinary && isExactData && (symbols.length > 0 || feedback || (method ? method === 'exact' : isSmall(problem)))
  const needsExactStart = isOrdinary && !x0.isZero() && (isExact || !relations.multiply(A, x0).isZero())
  const d = target.subtract(
    needsExactStart ? matrixExponential(A.scale(horizon)).multiply(x0) : freeMotion(problem, horizon),
  )

  const stuck = relations.multiply(A, x0).isZero() ? relations.multiply(target.subtract(x0)) : relations.multiply(d)
  const refusal = penalty ? undefined : whyNotReached(problem, d, relations, stuck, recorder)
  if (refusal) return refusal
  const rows = penalty ? range(A.rows) : independent
  const exact = isExact ? closedFormOptimum(problem, rows, feedback, recorder) : undefined
  if (exact) return { status: 'solved', reason: 'no bound is active, so the Gramian formula is optimal', ...exact }
  if (symbols.length > 0 || method === 'exact')
    fail(
      'unsupported',
      'the closed form is not proved to keep the bounds, and a saturated optimum is computed from numbers, in floating point',
    )
  if (isExact) recorder?.note('The Gramian formula is not proved to keep the bounds.')
  if (d.zeroTest() && allowsZero(limits) && A.multiply(x0).isZero()) return atRest(problem)
  if (independent.length === 0) fail('unsupported', 'no input moves the state')

  const diverges = isProvedNonnegative(rational(1, 2).subtract(alpha))
  if (diverges && !penalty && canActEverLater(problem, d)) {
    recorder?.note('The Gramian diverges, since its integrand grows like $t^{2\\alpha - 2}$ near 0.')
    return { status: 'impossible', reason: `no input has the least energy: ${DIVERGENCE}`, separator: null }
  }
  return diverges && bounds.length === 0
    ? { status: 'not found', reason: DIVERGENCE }
    : saturatedOptimum(problem, rows, d, recorder)
}

/** Whether some state must move, and can be moved on its own by an input without a bound. */
function canActEverLater({ A, B, weight, limits }: ContinuousProblem, d: Matrix): boolean {
  if ([...limits.lower, ...limits.upper].every((bound) => !bound)) return rank(B) === A.rows && d.zeroTest() === false
  if (!isDecoupled({ A, B }) || !isDiagonal(weight) || !allowsZero(limits)) return false
  const pushes = B.transpose()
    .multiply(d)
    .entries.map((entry) => entry.sign())
  return pushes.some((sign, j) => sign && !(sign > 0 ? limits.upper : limits.lower)[j])
}

function isSmall({ A, B, weight }: ContinuousProblem): boolean {
  const isShort =
    A.rows <= MOST_COUPLED_STATES &&
    hasSimpleModes(A) &&
    (A.rows <= 2 || exactSpectrum(A).every(({ root }) => root.kind === 'rational'))

  return (isDecoupled({ A, B }) && isDiagonal(weight)) || A.power(A.rows).zeroTest() || isShort
}

/** The exact obstacles: a combination of the states that no input moves, and a state that positive inputs can only raise. */
function whyNotReached(
  problem: ContinuousProblem,
  d: Matrix,
  relations: Matrix,
  stuck: Matrix,
  recorder?: Recorder,
): ContinuousDesign | undefined {
  const refuse = (separator: Matrix, reason: string): ContinuousDesign => {
    recorder?.note('No admissible input makes $y^T x(T)$ as large as the target does.', { y: separator })
    return { status: 'impossible', reason, separator }
  }
  const missed = stuck.entries.findIndex((entry) => entry.zeroTest() === false)
  if (missed >= 0) {
    const gap = stuck.get(missed, 0)
    assumeNonzero(gap)
    const separator = relations
      .selectRows([missed])
      .transpose()
      .scale(gap.sign() ? rational(gap.sign()!) : gap)
    return refuse(separator, 'the target differs from the free motion in a direction that no input moves')
  }
  if (!stuck.zeroTest())
    return { status: 'not found', reason: 'cannot decide whether the states that no input moves meet the target' }
  const low = keepsNonnegative(problem) ? d.entries.findIndex((entry) => provedSign(entry) === -1) : -1
  if (low < 0) {
    const hasPattern = keepsNonnegative(problem) && d.entries.every((entry) => entry.sign() !== null)
    return hasPattern && !fitsZeroPattern(problem, d)
      ? { status: 'impossible', reason: ZERO_PATTERN, separator: null }
      : undefined
  }
  const reason = `the free motion already takes state ${low + 1} past its target, and nonnegative inputs only raise it`
  return refuse(Matrix.identity(d.rows).selectColumns([low]).negate(), reason)
}

function atRest({ B, x0, horizon }: ContinuousProblem): ContinuousDesign {
  const [u, none] = [Matrix.zeros(B.columns, 1), Matrix.zeros(x0.rows, 1)]
  return {
    status: 'solved',
    reason: 'the state rests at the target without any input',
    ...{ u, x: x0, energy: ZERO, cost: ZERO, miss: none, closedFormula: true, multipliers: none },
    ...{ pieces: [{ from: ZERO, to: horizon, u }], K: null, G: null },
  }
}
