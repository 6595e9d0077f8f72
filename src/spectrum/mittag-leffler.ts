/** The Mittag-Leffler function of a matrix. */
import { Approximate } from '../algebra/approximate'
import { decimal } from '../algebra/decimal'
import { gamma } from '../algebra/functions'
import { Ball } from '../algebra/intervals/ball'
import { Box } from '../algebra/intervals/box'
import { asInteger, ONE, product, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import type { Recorder } from '../core/steps'
import { sumOfMatrices } from '../linalg/blocks'
import { Matrix, requireSquare } from '../linalg/matrix'
import { kummer, MittagLeffler } from '../numeric/mittag-leffler'
import { type Mode, modesOf } from './modes'

export const DEFAULT_DIGITS = 15

/** Beyond this growth of the series, a matrix with exact eigenvalues is split into its modes. */
const MOST_SERIES_GROWTH = 150
const MOST_SPLIT_SIZE = 6

const MOST_DRIFT = 500

/**
 * Multiplies term k of the series by Kummer's function 1F1(rise; alpha k + beta; exponent). That turns the response to
 * t^(rise - 1) into the response to t^(rise - 1) exp(rate t), where the exponent is rate t.
 */
export interface Drift {
  readonly rise: Scalar
  readonly exponent: Scalar
}

/** E_(alpha, beta)(factor M) X on intervals, for one matrix and one alpha, and any beta, factor and X. */
export class MatrixMittagLeffler {
  private readonly functions = new Map<string, MittagLeffler>()
  private modes?: Mode[]

  constructor(
    private readonly M: Matrix,
    private readonly alpha: Scalar,
  ) {}

  private scalarFunction(beta: Scalar): MittagLeffler {
    const key = beta.toString()
    if (!this.functions.has(key)) this.functions.set(key, new MittagLeffler(this.alpha, beta))
    return this.functions.get(key)!
  }

  /** The entries, row by row. */
  enclose(beta: Scalar, factor: Scalar, X: Matrix, bits: number, drift?: Drift): Box[] {
    const { M } = this
    const scalar = this.scalarFunction(beta)
    if (X.entries.length === 0) return []
    if (M.rows === 1 && !drift) {
      const value = scalar.enclose(M.get(0, 0).multiply(factor), bits)
      return X.entries.map((entry) => entry.enclose(bits + 32).multiply(value))
    }
    const size = normBound(M).multiply(factor.enclose(64).modulus())
    const canSplit = M.entries.every(({ kind }) => kind === 'rational' || kind === 'algebraic')
    const mostGrowth = M.rows <= MOST_SPLIT_SIZE ? MOST_SERIES_GROWTH : 10 * MOST_SERIES_GROWTH
    if (!drift && canSplit && scalar.growth(size) > mostGrowth) return this.byModes(beta, factor, X, bits)

    const reach = drift?.exponent.enclose(64).modulus().centre().toNumber() ?? 0
    if (reach > MOST_DRIFT) fail('limit', `the rate of an input times the time may be at most ${MOST_DRIFT}`)
    const magnitude = Math.ceil(reach * Math.LOG2E) + 1
    const precision = scalar.seriesPrecision(size, bits + magnitude)
    const scale = factor.enclose(precision)
    const rows = M.toArray().map((row) => row.map((entry) => entry.enclose(precision).multiply(scale)))
    const next = (v: readonly Box[]): Box[] =>
      rows.flatMap((row) =>
        range(X.columns).map((j) =>
          row.map((entry, k) => entry.multiply(v[k * X.columns + j])).reduce((a, b) => a.add(b)),
        ),
      )
    const start = X.entries.map((entry) => entry.enclose(precision))
    if (!drift) return scalar.series(start, next, size, M.rows, precision)
    const [rise, exponent] = [drift.rise, drift.exponent].map((value) => value.enclose(precision))
    const at = (k: number): Box => kummer(rise, this.alpha.multiply(rational(k)).add(beta).enclose(precision), exponent)
    return scalar.series(start, next, size, M.rows, precision, { magnitude, at })
  }

  /** f(M) is the sum of f^(j)(eigenvalue) (M - eigenvalue I)^j P / j! over the spectral projectors P. */
  private byModes(beta: Scalar, factor: Scalar, X: Matrix, bits: number): Box[] {
    const parts = (this.modes ??= modesOf(this.M)).flatMap(({ rate, terms }) =>
      terms.map((term, j) => {
        const value = this.derivative(j, beta, rate, factor, bits)
        return term.multiply(X).entries.map((entry) => entry.enclose(bits + 32).multiply(value))
      }),
    )
    const sums = parts.reduce((total, part) => total.map((entry, k) => entry.add(part[k])))
    const isReal = [...this.M.entries, ...X.entries, factor].every((entry) => entry.isReal())
    return isReal ? sums.map(({ re }) => new Box(re)) : sums
  }

  /**
   * The j-th derivative of r -> E(factor r) at the rate. It follows from alpha r f'_beta = f_(beta-1) - (beta - 1) f_beta,
   * differentiated j - 1 times.
   */
  private derivative(j: number, beta: Scalar, rate: Scalar, factor: Scalar, bits: number): Box {
    const precision = bits + 32
    const scalar = this.scalarFunction(beta)
    if (rate.isZero()) {
      const weight = product(range(1, j + 1).map((k) => factor.multiply(rational(k))))
      return weight.enclose(precision).multiply(scalar.coefficient(j, precision))
    }
    if (j === 0) return scalar.enclose({ enclose: (p) => rate.enclose(p).multiply(factor.enclose(p)) }, bits)
    const lower = beta.subtract(ONE)
    const weight = lower.add(this.alpha.multiply(rational(j - 1))).enclose(precision)
    return this.derivative(j - 1, lower, rate, factor, bits)
      .subtract(weight.multiply(this.derivative(j - 1, beta, rate, factor, bits)))
      .divide(this.alpha.multiply(rate).enclose(precision))
  }
}

/** No row has a larger sum of moduli. */
function normBound(M: Matrix): Ball {
  const bounds = M.toArray().map((row) => {
    const total = row.map((entry) => entry.enclose(64).modulus()).reduce((a, b) => a.add(b))
    return total.centre().add(total.halfWidth())
  })
  return Ball.rational(
    bounds.reduce((a, b) => (a.subtract(b).sign() < 0 ? b : a)),
    64,
  )
}

/**
 * Approximate values with so many digits, from intervals that narrow as the bits rise. One that stays too near to zero
 * keeps the error it has.
 */
export function settle(enclose: (bits: number) => readonly Box[], digits: number): Scalar[] {
  enforceLimit('decimals', digits)
  const wanted = Math.ceil(digits * Math.log2(10)) + 12
  let boxes = enclose(wanted + 16)
  for (let extra = 128; extra <= 512 && boxes.some((box) => box.accuracy() < wanted); extra *= 4)
    boxes = enclose(wanted + extra)
  return boxes.map((box) => (box.magnitude() === -Infinity ? ZERO : decimal(Approximate.of(box), digits)))
}

/** The finite sum for E_(alpha, beta)(factor M) X, if some power of M annuls X. It may hold symbols. */
export function finiteMittagLeffler(
  M: Matrix,
  alpha: Scalar,
  beta: Scalar,
  factor: Scalar,
  X: Matrix,
): Matrix | undefined {
  const powers = [X]
  while (powers.at(-1)!.zeroTest() !== true) {
    if (powers.length > M.rows) return undefined
    powers.push(M.multiply(powers.at(-1)!))
  }
  const terms = powers.slice(0, -1).flatMap((power, k) => {
    const argument = alpha.multiply(rational(k)).add(beta)
    return (asInteger(argument) ?? 1) <= 0 ? [] : power.scale(factor.power(k).divide(gamma(argument)))
  })
  return sumOfMatrices(terms, X.rows, X.columns)
}

/** The sum of M^k / Γ(alpha k + beta). It is approximate for numbers; with symbols M must be nilpotent. */
export function mittagLeffler(
  M: Matrix,
  alpha: Scalar,
  beta: Scalar,
  digits = DEFAULT_DIGITS,
  recorder?: Recorder,
): Matrix {
  requireSquare(M, 'the Mittag-Leffler function')
  if (alpha.symbols().length === 0 && alpha.sign() !== 1)
    fail('argument', `alpha must be positive, but it is ${alpha.toString()}`)
  if (!beta.isReal()) fail('argument', `beta must be real, but it is ${beta.toString()}`)
  const identity = Matrix.identity(M.rows)
  const symbols = symbolsOf([M, alpha, beta])
  if (symbols.length > 0) {
    const finite = finiteMittagLeffler(M, alpha, beta, ONE, identity)
    recorder?.note('The matrix is nilpotent, so the series $\\sum_k M^k / \\Gamma(\\alpha k + \\beta)$ ends.')
    return finite ?? fail('unsupported', `the value has no closed form, so it needs numbers for ${symbols.join(', ')}`)
  }
  const kernel = new MatrixMittagLeffler(M, alpha)
  const value = Matrix.of(
    M.rows,
    M.rows,
    settle((bits) => kernel.enclose(beta, ONE, identity, bits), digits),
  )
  recorder?.note(
    'Enclose $\\sum_k M^k / \\Gamma(\\alpha k + \\beta)$ in intervals, with a bound on the omitted terms.',
    {
      'E_{\\alpha,\\beta}(M)': value,
    },
  )
  return value
}
