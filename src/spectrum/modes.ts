import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { exp } from '../algebra/functions'
import { ONE, rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import { sumOfMatrices } from '../linalg/blocks'
import { characteristicPolynomial } from '../linalg/determinant'
import { isApproximate } from '../linalg/enclosures'
import { Matrix } from '../linalg/matrix'
import { exactSpectrum } from './eigenvalues'
import { distinctFactors } from './factorwise'

/** exp(A t) is the sum of exp(rate t) t^k terms[k] over all modes. */
export interface Mode {
  readonly rate: Scalar
  /** terms[0] is the spectral projector, and terms[k] = (A - rate I)^k terms[0] / k!. */
  readonly terms: Matrix[]
}

/** A closed form in roots of a higher degree takes minutes, and fills pages. */
const MOST_ROOT_DEGREE = 12

/** The highest degree of an irreducible factor of the characteristic polynomial of a rational matrix. */
export function eigenvalueDegree(A: Matrix): number {
  return Math.max(0, ...distinctFactors(characteristicPolynomial(A)).map(U.degree))
}

/** Whether the eigenvalues are rational or roots of quadratics, so that closed forms stay short. */
export function hasSimpleModes(A: Matrix): boolean {
  return A.integers ? eigenvalueDegree(A) <= 2 : !isApproximate(A) && A.rows <= 2
}

/** The modes of exp(A t). Each projector is the polynomial in A that is 1 at its eigenvalue and 0 at the others, to full order. */
export function modesOf(A: Matrix): Mode[] {
  const n = A.rows
  if (n > MOST_ROOT_DEGREE && A.integers && eigenvalueDegree(A) > MOST_ROOT_DEGREE)
    fail(
      'limit',
      `a closed form in t may hold roots of degree ${MOST_ROOT_DEGREE} at most; ask for values at given times`,
    )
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
      terms.length < multiplicity && (terms.length === 0 || !term.isZero());
      term = shifted.multiply(term).scale(rational(1, terms.length))
    )
      terms.push(term)
    certify(isResidualZero(term), "X' = A X")
    assumeDefined(terms[0].entries)
    return { rate: root, terms }
  })
  const projectors = modes.map(({ terms }) => terms[0])
  certify(isResidualZero(sumOfMatrices(projectors, n, n).subtract(powers[0])), 'X(0) = I')
  return modes
}

/** A zero that hides behind pi or a logarithm cannot be proved, and passes if no interval refutes it. */
function isResidualZero(residual: Matrix): boolean {
  return residual.entries.every((entry) => entry.zeroTest() ?? entry.kind === 'closedForm')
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
