/** The methods for static output feedback on a standard system, from the cheapest and most exact to the last resort. */
import { assumeNonzero, withoutAssumptions } from '../../algebra/assumptions'
import { draws } from '../../algebra/factor/draws'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import { cheapest, range } from '../../core/arrays'
import { attempt } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { characteristicPolynomial } from '../../linalg/determinant'
import { inverse, simplestEchelon } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, krylovMatrix, leftKernel } from '../../linalg/subspaces'
import { assignPolynomial } from '../placement/state-placement'
import { iteratedGains } from './iteration'
import { affineGains, gainsByElimination, gainsOnQuadric, minorCount, solveForMinors } from './minors'
import { drawnMatrix, type Finding, type StaticProblem, transposed } from './problem'
import { twoStageGain } from './two-stage'

const MOST_MINORS = 500
const ROUNDS = 3

/** Findings, one after another, until the caller has a gain that it can use or a proof. */
export function* staticGains(problem: StaticProblem, recorder?: Recorder): Generator<Finding> {
  const { A, B, C } = transposed(controllablePart(transposed(controllablePart(problem))))
  const fixedModes = U.divide(characteristicPolynomial(problem.A), characteristicPolynomial(A)).quotient
  const { quotient: target, remainder } = U.divide(problem.target, fixedModes)
  if (remainder.length > 0) {
    assumeNonzero(
      cheapest(
        remainder.filter((c) => !c.isZero()),
        (c) => c.complexity(),
      )!,
    )
    yield { gains: [], extent: 'all', reason: 'a fixed mode is not among the poles', fixedModes }
    return
  }
  if (A.rows < problem.A.rows)
    recorder?.note('Keep the controllable and observable part; the other modes are among the poles.', { A, B, C })
  if (Math.min(B.columns, C.rows) <= 1) {
    yield* reducedGains({ A, B, C, target }, recorder)
    return
  }
  const [inputs, outputs] = [B, C.transpose()].map((M) =>
    Matrix.identity(M.columns).selectColumns(simplestEchelon(M).pivots),
  )
  const [idle, blind] = [kernel(B), leftKernel(C)]
  const isWhole = idle.columns + blind.rows === 0
  const reduced = { A, B: B.multiply(inputs), C: outputs.transpose().multiply(C), target }
  if (!isWhole) recorder?.note('Drop the dependent inputs and outputs.', { B: reduced.B, C: reduced.C })
  const draw = draws()
  for (const finding of reducedGains(reduced, recorder)) {
    const gains = finding.gains.map((K) => inputs.multiply(K, outputs.transpose()))
    if (isWhole || gains.length === 0) {
      yield { ...finding, gains }
      continue
    }
    for (const spread of [0, 1, 3, 50]) {
      const unseen = idle
        .multiply(drawnMatrix(idle.columns, C.rows, spread, draw))
        .add(drawnMatrix(B.columns, blind.rows, spread, draw).multiply(blind))
      yield { ...finding, gains: gains.map((K) => K.add(unseen)), extent: 'some' }
    }
  }
}

function controllablePart(problem: StaticProblem): StaticProblem {
  const { A, B, C } = problem
  const { reduced, pivots } = simplestEchelon(krylovMatrix(A, B).transpose())
  if (pivots.length === A.rows) return problem
  const basis = reduced.transpose()
  return { ...problem, A: A.selectRows(pivots).multiply(basis), B: B.selectRows(pivots), C: C.multiply(basis) }
}

/** For a minimal system whose inputs and outputs are independent, or that has at most one of either. */
function* reducedGains(problem: StaticProblem, recorder?: Recorder): Generator<Finding> {
  const { A, B, C, target } = problem
  const [n, m, r] = [A.rows, B.columns, C.rows]
  if (n === 0 && Math.min(m, r) === 0) {
    yield { gains: [Matrix.zeros(m, r)], extent: 'some', reason: 'no pole can move, and none has to' }
    return
  }
  const isAffine = Math.min(m, r) === 1
  if (!isAffine && m + r > n) yield* byLinearStages(problem, recorder)
  const minors = minorCount(m, r) <= MOST_MINORS || isAffine ? solveForMinors(problem, recorder) : undefined
  if (minors && ('gains' in minors || isAffine)) {
    yield 'gains' in minors ? minors : affineGains(minors)
    return
  }
  const equations = minors && minors.family.rows - minors.family.columns
  const mayBeFinite = equations !== undefined && equations >= m * r
  const exact =
    minors && (gainsOnQuadric(minors, recorder) ?? (mayBeFinite ? gainsByElimination(minors, recorder) : undefined))
  if (exact) yield exact
  if (symbolsOf([A, B, C, ...target]).length === 0) yield* iteratedGains(problem, recorder)
  const last = minors && !mayBeFinite && gainsByElimination(minors, recorder)
  if (last) yield last
}

function* byLinearStages(problem: StaticProblem, recorder?: Recorder): Generator<Finding> {
  const sides = [problem, transposed(problem)]
  const asFinding = (K: Matrix, side: StaticProblem, reason: string): Finding => {
    if (side !== problem) recorder?.note('That was done for the dual system, so transpose the gain.')
    return { gains: [side === problem ? K : K.transpose()], extent: 'some', reason }
  }
  for (const side of sides.filter(({ C }) => C.isSquare())) {
    recorder?.note('The outputs give the whole state, so any state feedback $K$ will do, as $G = K C^{-1}$.')
    const K = assignPolynomial(side.A, side.B, side.target, recorder)
    if (K) yield asFinding(K.multiply(inverse(side.C)), side, 'the problem is one of state feedback')
  }
  for (const round of range(ROUNDS))
    for (const side of sides) {
      const K = withoutAssumptions(() => attempt(['limit'], () => twoStageGain(side, round, recorder)))
      if (K) yield asFinding(K, side, 'two linear stages give the gain')
    }
}
