/** The linear-quadratic regulator. */
import { rootsOfPolynomial, sqrt } from '../../algebra/algebraic'
import { assumeCondition, assumeDefined } from '../../algebra/assumptions'
import { Condition, signCondition } from '../../algebra/conditions'
import { ONE } from '../../algebra/rational'
import { isPolynomialQuotient } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import { requireExactEntries } from '../../analysis/exact-entries'
import { finiteEigenvalues } from '../../analysis/poles'
import { stabilizability } from '../../analysis/stability'
import { attempt, fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { characteristicPolynomial } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import { isRealNumbers } from '../../spectrum/eigenvalues'
import { isApproximate } from '../../linalg/enclosures'
import { type Region, stabilityRegion } from '../../spectrum/region'
import {
  hamiltonianOf,
  type Riccati,
  type RiccatiSolution,
  solutionForFactor,
  stabilizingSolution,
} from '../../spectrum/riccati'
import { approximateMatrix, rationalized } from '../../spectrum/rounding'
import { closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { inDecimals, needsNumerics, trustedBits } from '../inexact-plant'
import { nearPoles, SPAN, stabilizingRounding } from './rounded-gain'
import { type Weights } from './weights'
import { standardProblem } from './standard-problem'
import type { RegionObstacle, StateFeedback } from '../state-feedback'

export interface Regulator extends StateFeedback {
  /** The least cost from x(0) is x(0)' P x(0). */
  readonly P: Matrix
  /** Whether K is the optimal gain rounded; P is then approximate. */
  readonly approximate: boolean
  /** Those of the loop; null if they could not be listed. */
  readonly poles: Scalar[] | null
}

export type RegulatorDesign = Design<Regulator, RegionObstacle>

const GAIN_DIGITS = 12

/** A loop with very sensitive poles needs more digits than were asked for. They are sought up to this many. */
const MOST_DIGITS = 400

export function requireRegulable(system: System): void {
  if (!system.A.isSquare()) fail('shape', `a regulator needs a square pencil, but this one is ${system.A.shapeText()}`)
  if (system.alpha) {
    const fix = system.time === 'discrete' ? '; with a memory = L, design for augment(sys)' : ''
    fail('unsupported', `a regulator needs a system of integer order${fix}`)
  }
}

/**
 * The feedback u = -K x of least cost among those that stabilise (R. E. Kalman, Contributions to the theory of optimal
 * control, 1960). An irrational gain is rounded, and the poles of the rounded loop are proved stable.
 */
export function regulator(
  system: System,
  weights: Weights,
  digits = GAIN_DIGITS,
  recorder?: Recorder,
): RegulatorDesign {
  enforceLimit('decimals', digits)
  const work = (plant: System): RegulatorDesign => optimalFeedback(plant, weights, digits, recorder)
  return symbolsOf([weights.Q, weights.R, weights.S]).length > 0
    ? work(system)
    : inDecimalsIfNeeded(system, digits, work)
}

/** Designs for an inexact plant with enclosures of its entries, and goes back to exact ones if those decide nothing. */
export function inDecimalsIfNeeded<D extends { readonly status: string; readonly K?: Matrix }>(
  system: System,
  digits = GAIN_DIGITS,
  work: (plant: System) => D,
): D {
  const design = needsNumerics(system)
    ? attempt(['undecided', 'unsupported'], () => work(inDecimals(system, 2 * (digits + SPAN))))
    : undefined
  if (design) return design.K ? { ...design, closedLoop: closedLoop(system, { K: design.K }) } : design
  requireExactEntries(system.with({ C: undefined, D: undefined }))
  return work(system)
}

function optimalFeedback(system: System, weights: Weights, digits: number, recorder?: Recorder): RegulatorDesign {
  const blocked = blockedInRegion(system, stabilityRegion(system.time))
  if (blocked) return blocked
  const problem = standardProblem(system, weights, recorder)
  if ('status' in problem) return problem
  for (let kept = digits; ; kept = 2 * (kept + SPAN)) {
    const solution = solveEquation(problem.equation, bitsFor(kept), kept === digits ? recorder : undefined)
    if (solution.status === 'not found') return solution
    if (solution.status === 'impossible')
      return {
        status: 'impossible',
        reason: `no stabilising feedback is optimal: ${solution.reason}`,
        fixedModes: null,
      }
    const optimum = {
      K: solution.K.multiply(problem.state).add(problem.first),
      P: problem.state.transpose().multiply(solution.P, problem.state),
      bits: solution.bits,
    }
    const design =
      optimum.bits === Infinity ? exactRegulator(system, optimum) : roundedRegulator(system, optimum, digits, recorder)
    if (design) return design
    if (kept >= MOST_DIGITS)
      return { status: 'not found', reason: 'the rounded gain was not proved to stabilise; ask for more digits' }
  }
}

function bitsFor(digits: number): number {
  return Math.ceil(Math.log2(10) * (digits + SPAN)) + 16
}

function exactRegulator(system: System, { K, P }: RiccatiSolution): RegulatorDesign {
  assumeDefined([...K.entries, ...P.entries])
  const loop = closedLoop(system, { K })
  const poles = attempt(['unsupported', 'limit', 'undecided'], () => finiteEigenvalues(loop)) ?? null
  const reason = 'P solves the Riccati equation exactly, and the loop is stable'
  return { status: 'solved', reason, K, P, approximate: false, closedLoop: loop, poles }
}

function roundedRegulator(
  system: System,
  { K: optimal, P, bits }: RiccatiSolution,
  digits: number,
  recorder?: Recorder,
): RegulatorDesign | undefined {
  const rounding = stabilizingRounding(system, optimal, digits, Math.floor((bits - 16) / Math.log2(10)))
  if (!rounding) return undefined
  const { K, loop, kept } = rounding
  const finding = isApproximate(loop.A) ? 'stable in floating point' : 'proved stable'
  const shown = approximateMatrix(rationalized(P, bits), Math.min(bits, trustedBits(system)), digits)
  recorder?.note('The stable factor is irrational, so solve for $P$ by iteration in many digits.', { P: shown })
  recorder?.note(`Round the gain to ${kept} digits. Check: this loop is ${finding}.`, { K })
  const reason = `K is the optimal gain rounded to ${kept} digits, and its loop is ${finding}`
  return { status: 'solved', reason, K, P: shown, approximate: true, closedLoop: loop, poles: nearPoles(loop) }
}

/** The proof that no feedback puts all poles into the region, if a fixed mode lies outside. */
export function blockedInRegion(system: System, region: Region): Exclude<RegulatorDesign, { K: Matrix }> | undefined {
  const { holds, when, reason, witness } = stabilizability(system, region)
  if (holds === false) return { status: 'impossible', reason, fixedModes: witness?.polynomial ?? null }
  if (holds === null && when) assumeCondition(when)
  return undefined
}

function solveEquation(equation: Riccati, bits: number, recorder?: Recorder): Design<RiccatiSolution> {
  const { A, B, Q, R, S } = equation
  const matrices = [A, B, Q, R, ...(S ? [S] : [])]
  if (matrices.every(isRealNumbers)) return stabilizingSolution(equation, bits, recorder)
  const symbols = symbolsOf(matrices)
  if (symbols.length === 0) fail('argument', 'a regulator needs real matrices')
  const solution = attempt(['unsupported', 'limit', 'undecided'], () => inSquareRoots(equation, recorder))
  if (solution) return { status: 'solved', reason: 'the poles are square roots', ...solution, bits: Infinity }
  return fail(
    'unsupported',
    `no closed form of the Riccati solution was found; give ${symbols.join(', ')} values with subs`,
  )
}

/** The solution with symbols, if the squares of the eigenvalues of H are rational functions. They are assumed positive. */
function inSquareRoots(equation: Riccati, recorder?: Recorder): { P: Matrix; K: Matrix } | undefined {
  const H = hamiltonianOf(equation)
  if (!H) return undefined
  const fromInfinity = U.fromRoots(new Array<Scalar>(H.rows - 2 * equation.A.rows).fill(ONE))
  const even = U.divide(characteristicPolynomial(H), fromInfinity).quotient
  const squares = rootsOfPolynomial(even.filter((_, k) => k % 2 === 0))
  if (!squares.every(isPolynomialQuotient)) return undefined
  const positive = Condition.all(squares.map((square) => signCondition(square, '>')))
  if (positive.truth() === false) return undefined
  assumeCondition(positive)
  recorder?.note('Form the Hamiltonian matrix; its eigenvalues are the square roots of these values.', {
    H,
    '': squares,
  })
  return solutionForFactor(equation, H, U.fromRoots(squares.map((square) => sqrt(square).negate())), recorder)
}
