/** The Gramian of a Caputo system from its double power series. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { Approximate } from '../../algebra/approximate'
import { gamma, raise } from '../../algebra/functions'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { MittagLeffler } from '../../numeric/mittag-leffler'
import { DEFAULT_DIGITS, MatrixMittagLeffler, settle } from '../../spectrum/mittag-leffler'
import { matrixNorm } from '../../spectrum/norm'

/** The Gramian of the pair (A, B), shown in the coordinates of `basis`. */
export interface GramianSeries {
  readonly A: Matrix
  readonly B: Matrix
  readonly basis: Matrix
  readonly compliance: Matrix
  /** Order 1 if there is none. */
  readonly alpha?: Scalar | null
  readonly horizon: Scalar
  readonly digits?: number
}

/** The series has about as many terms squared as its terms grow, in powers of e. */
const MOST_GROWTH = 400

/** At order 1, a horizon over which the terms grow more is halved instead. */
const HALVING_GROWTH = 8

/**
 * W is the sum over k and l of v_k Q^-1 v_l' T^(2 alpha - 1) / ((k + l + 2) alpha - 1), where
 * v_k = (A T^alpha)^k B / Γ((k + 1) alpha). For a nilpotent A the sum is finite and exact.
 */
export function caputoGramian(series: GramianSeries, recorder?: Recorder): Matrix {
  const { A, B, basis, compliance, horizon, digits } = series
  const alpha = series.alpha ?? ONE
  const n = basis.rows
  recorder?.note(
    'Integrate the series term by term: $W = \\sum_{k,l} \\frac{A^k B Q^{-1} B^T (A^T)^l T^e}{e \\, \\Gamma((k+1)\\alpha) \\Gamma((l+1)\\alpha)}$ with $e = (k+l+2)\\alpha - 1$.',
  )
  if (digits === undefined && A.power(A.rows).zeroTest()) {
    const v = range(A.rows).map((k) =>
      basis.multiply(A.power(k), B).scale(gamma(alpha.multiply(rational(k + 1))).reciprocal()),
    )
    const terms = v.flatMap((left, k) =>
      v.map((right, l) => {
        const e = exponentOf(alpha, k + l)
        return left.multiply(compliance, right.transpose()).scale(raise(horizon, e).divide(e))
      }),
    )
    return sumOfMatrices(terms, n, n)
  }
  const symbols = symbolsOf([A, B, basis, compliance, horizon, alpha])
  if (symbols.length > 0)
    fail('unsupported', `the Gramian has no closed form, so it needs numbers for ${symbols.join(', ')}`)
  const enclose = (bits: number): Box[] =>
    basis.multiply(enclosedGramian(series, bits), basis.transpose()).entries.map((entry) => entry.enclose(bits))
  return Matrix.of(n, n, settle(enclose, digits ?? DEFAULT_DIGITS))
}

function exponentOf(alpha: Scalar, degree: number): Scalar {
  return alpha.multiply(rational(degree + 2)).subtract(ONE)
}

function enclosedGramian(series: GramianSeries, bits: number): Matrix {
  const { A, B, compliance, horizon } = series
  const alpha = series.alpha ?? ONE
  const scalar = new MittagLeffler(alpha, alpha)
  const size = matrixNorm(A, 'inf').multiply(raise(horizon, alpha)).enclose(64).re
  const growth = scalar.growth(size)
  const asMatrix = (boxes: readonly Box[], columns: number): Matrix =>
    Matrix.of(
      A.rows,
      columns,
      boxes.map((box) => Approximate.of(box)),
    )
  if (!series.alpha && growth > HALVING_GROWTH) {
    const halvings = Math.ceil(Math.log2(growth / HALVING_GROWTH))
    const [step, precision] = [horizon.multiply(rational(2).power(-halvings)), bits + 8 * halvings]
    let W = enclosedGramian({ ...series, horizon: step }, precision)
    let flow = asMatrix(
      new MatrixMittagLeffler(A, ONE).enclose(ONE, step, Matrix.identity(A.rows), precision + 32),
      A.rows,
    )
    for (let k = 0; k < halvings; k++) [W, flow] = [W.add(flow.multiply(W, flow.transpose())), flow.multiply(flow)]
    return W
  }
  if (growth > MOST_GROWTH) fail('limit', 'the horizon is too long for the series of the Gramian')
  const precision = bits + 32 + Math.ceil(2 * growth * Math.LOG2E)
  const { v, tail } = seriesTerms(series, scalar, size, precision)

  const weights = range(2 * v.length).map((degree) => exponentOf(alpha, degree).reciprocal().enclose(precision).re)
  const products = v.map((term, k) => {
    const mixed = term.map((_, j) => v.map((other, l) => other[j].multiply(weights[k + l])).reduce((a, b) => a.add(b)))
    const [left, right] = [term, mixed].map((balls) =>
      asMatrix(
        balls.map((ball) => new Box(ball)),
        B.columns,
      ),
    )
    return left.multiply(compliance, right.transpose())
  })
  const head = Math.max(...v.flat().map((entry) => entry.magnitude())) + Math.log2(v.length)
  const factor =
    matrixNorm(compliance, 'inf').enclose(64).magnitude() + Math.log2(3 * B.columns) + weights[0].magnitude()
  const rest = Ball.of(1n, 0n, Math.ceil(tail + Math.max(head, tail) + factor), precision)
  const scale = raise(horizon, exponentOf(alpha, 0))
  return sumOfMatrices(products, A.rows, A.rows).map((entry) =>
    Approximate.of(new Box(entry.enclose(precision).re.widen(rest))).multiply(scale),
  )
}

/** The v_k, row by row, until the omitted ones sum to less than 2^tail: their ratios fall, and are below 1/2 by then. */
export function seriesTerms(
  { A, B, horizon }: Pick<GramianSeries, 'A' | 'B' | 'horizon'>,
  scalar: MittagLeffler,
  size: Ball,
  precision: number,
): { v: Ball[][]; tail: number } {
  const step = raise(horizon, scalar.alpha).enclose(precision).re
  const rows = A.toArray().map((row) => row.map((entry) => entry.enclose(precision).re.multiply(step)))
  const v: Ball[][] = []
  let power = B.entries.map((entry) => entry.enclose(precision).re)
  for (let largest = -Infinity; ;) {
    const [weight, next] = [v.length, v.length + 1].map((k) => scalar.coefficient(k, precision).re)
    const term = power.map((entry) => entry.multiply(weight))
    const magnitude = Math.max(largest - 2 * precision, ...term.map((entry) => entry.magnitude()))
    if (magnitude < largest - precision && size.multiply(next).divide(weight).magnitude() < 0)
      return { v, tail: magnitude + 1 }
    largest = Math.max(largest, magnitude)
    v.push(term)
    power = rows.flatMap((row) =>
      range(B.columns).map((j) =>
        row.map((entry, k) => entry.multiply(power[k * B.columns + j])).reduce((a, b) => a.add(b)),
      ),
    )
  }
}
