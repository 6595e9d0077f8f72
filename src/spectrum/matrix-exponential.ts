import { attempt, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { Approximate } from '../algebra/approximate'
import { withinAllowance } from '../algebra/closed-form/allowance'
import { decimal } from '../algebra/decimal'
import type { Box } from '../algebra/intervals/box'
import { ONE, rational } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import { holdsTranscendentals, isApproximate } from '../linalg/enclosures'
import { Matrix, requireSquare } from '../linalg/matrix'
import { isRealNumbers } from './eigenvalues'
import { DEFAULT_DIGITS, MatrixMittagLeffler, settle } from './mittag-leffler'
import { eigenvalueDegree, modesOf, sumOfModes } from './modes'

/** With eigenvalues of a higher degree, numbers serve better than a closed form. */
const MOST_EXACT_DEGREE = 6

/** The digits that an approximate exponential holds, beyond those that it shows. */
const HELD_DIGITS = 40

/** For transcendental entries, a moment of work. */
const ALLOWANCE = 30_000

const MOST_SQUARINGS = 20

/** exp(M). A factor common to all entries, such as t, is kept out of the eigenvalue problem. */
export function matrixExponential(M: Matrix, recorder?: Recorder): Matrix {
  requireSquare(M, 'the exponential')
  const time = commonFactor(M)
  return flowMatrix(M.scale(time.reciprocal()), time, recorder)
}

/** exp(A time): in closed form, or approximate for numbers whose closed form is out of reach. */
export function flowMatrix(A: Matrix, time: Scalar, recorder?: Recorder): Matrix {
  if (symbolsOf([A, time]).length > 0) return byModes(A, time, recorder)
  const stepsBefore = recorder?.steps.length ?? 0
  const exact = attempt(['undecided', 'unsupported', 'limit'], () => shortClosedForm(A, time, recorder))
  if (exact) return exact
  recorder?.steps.splice(stepsBefore)
  recorder?.note('No short closed form was found. Sum the series for a small step in intervals, and square it up.')
  const entries = settle((bits) => enclosedFlow(A, time, bits), HELD_DIGITS)
  return Matrix.of(A.rows, A.rows, entries).map((entry) => (entry.zeroTest() ? entry : decimal(entry, DEFAULT_DIGITS)))
}

function shortClosedForm(A: Matrix, time: Scalar, recorder?: Recorder): Matrix | undefined {
  if (A.integers ? eigenvalueDegree(A) > MOST_EXACT_DEGREE : isApproximate(A)) return undefined
  if (!holdsTranscendentals(A)) return byModes(A, time, recorder)
  // A form too tangled to be seen as real would stop whatever is computed from it.
  return withinAllowance(ALLOWANCE, () => {
    const flow = byModes(A, time, recorder)
    return isRealNumbers(flow) || !isRealNumbers(A.scale(time)) ? flow : undefined
  })
}

function enclosedFlow(A: Matrix, time: Scalar, bits: number): Box[] {
  const size = Math.max(...A.entries.map((entry) => entry.enclose(64).magnitude())) + time.enclose(64).magnitude()
  const squarings = Math.max(0, Math.ceil(size + Math.log2(A.rows)))
  if (squarings > MOST_SQUARINGS)
    fail('limit', `the entries of an approximate exponent must be below 2^${MOST_SQUARINGS}`)
  const step = time.multiply(rational(2).power(-squarings))
  const boxes = new MatrixMittagLeffler(A, ONE).enclose(ONE, step, Matrix.identity(A.rows), bits + 4 * squarings)
  let flow = Matrix.of(
    A.rows,
    A.rows,
    boxes.map((box) => Approximate.of(box)),
  )
  for (let k = 0; k < squarings; k++) flow = flow.multiply(flow)
  return flow.entries.map((entry) => entry.enclose(bits))
}

function byModes(A: Matrix, time: Scalar, recorder?: Recorder): Matrix {
  const modes = modesOf(A)
  recorder?.note(
    'Write the matrix as $A \\tau$; then $e^{A \\tau} = \\sum_\\lambda e^{\\lambda \\tau} \\sum_k C_k \\tau^k$.',
    { '\\tau': time },
  )
  for (const { rate, terms } of recorder ? modes : []) {
    const named = Object.fromEntries(terms.map((term, k) => [`C_{${k}}`, term]))
    recorder?.note('$C_0$ is the spectral projector, and $C_k = (A - \\lambda I)^k C_0 / k!$.', {
      '\\lambda': rate,
      ...named,
    })
  }
  return sumOfModes(modes, time, A.rows, A.columns)
}

/** A scalar by which the matrix can be divided to hold numbers only, or else to be free of t; otherwise 1. */
function commonFactor(M: Matrix): Scalar {
  const entry = M.entries.find(
    (value) => value.zeroTest() === false && (value.symbols().length > 0 || value.kind === 'closedForm'),
  )
  const isAlgebraic = (value: Scalar): boolean =>
    value.kind === 'rational' || (value.kind === 'algebraic' && value.symbols().length === 0)
  if (entry && M.scale(entry.reciprocal()).entries.every(isAlgebraic)) return entry
  const t = symbol('t')
  return M.symbols().includes('t') && !M.scale(t.reciprocal()).symbols().includes('t') ? t : ONE
}
