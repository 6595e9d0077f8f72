import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { exp } from '../algebra/functions'
import { ONE, rational } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { sumOfMatrices } from '../linalg/blocks'
import { characteristicPolynomial } from '../linalg/determinant'
import { Matrix, requireSquare } from '../linalg/matrix'
import { exactSpectrum } from './eigenvalues'

/** exp(A t) is the sum of exp(rate t) t^k terms[k] over all modes. */
export interface Mode {
  readonly rate: Scalar
  /** terms[0] is the spectral projector, and terms[k] = (A - rate I)^k terms[0] / k!. */
  readonly terms: Matrix[]
}

/** The modes of exp(A t). Each projector is the polynomial in A that is 1 at its eigenvalue and 0 at the others, to full order. */
export function modesOf(A: Matrix): Mode[] {
  const n = A.rows
  const polynomial = characteristicPolynomial(A)
  const powers = [Matrix.identity(n)]
  while (powers.length < n) powers.push(powers.at(-1)!.multiply(A))
  const modes = exactSpectrum(A).map(({ root, multiplicity }): Mode => {
    const weights = withoutAssumptions(() => indicatorPolynomial(polynomial, root, multiplicity))
    const shifted = A.subtract(powers[0].scale(root))
    const terms: Matrix[] = []
    let term = sumOfMatrices(
      weights.map((weight, k) => powers[k].scale(weight)),
      n,
      n,
    )
    for (
      ;
      terms.length < multiplicity && !term.isZero();
      term = shifted.multiply(term).scale(rational(1, terms.length))
    )
      terms.push(term)
    certify(term.isZero(), "X' = A X")
    assumeDefined(terms[0].entries)
    return { rate: root, terms }
  })
  certify(
    sumOfMatrices(
      modes.map(({ terms }) => terms[0]),
      n,
      n,
    ).equals(powers[0]),
    'X(0) = I',
  )
  return modes
}

/** g h, where g = p / (s - root)^m and h is the Taylor polynomial of 1 / g at the root, of degree m - 1. */
function indicatorPolynomial(p: Univariate, root: Scalar, multiplicity: number): Univariate {
  const others = U.divide(p, U.fromRoots(range(multiplicity).map(() => root))).quotient
  const local = U.composeQuotient(others, [root, ONE], [ONE])
  const series = [local[0].reciprocal()]
  for (let k = 1; k < multiplicity; k++)
    series.push((U.multiply(local, series)[k] ?? rational(0)).multiply(series[0]).negate())
  return U.multiply(others, U.composeQuotient(U.trimmed(series), [root.negate(), ONE], [ONE]))
}

/** exp(A t) from its modes, for any scalar t. */
export function sumOfModes(modes: readonly Mode[], time: Scalar, rows: number, columns: number): Matrix {
  const parts = modes.map(({ rate, terms }) => {
    const polynomial = sumOfMatrices(
      terms.map((term, k) => term.scale(time.power(k))),
      rows,
      columns,
    )
    return polynomial.scale(exp(rate.multiply(time)))
  })
  return sumOfMatrices(parts, rows, columns)
}

/** exp(M) in closed form. A factor common to all entries, such as t, is kept out of the eigenvalue problem. */
export function matrixExponential(M: Matrix, recorder?: Recorder): Matrix {
  requireSquare(M, 'the exponential')
  const time = commonFactor(M)
  const modes = modesOf(M.scale(time.reciprocal()))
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
  return sumOfModes(modes, time, M.rows, M.columns)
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
