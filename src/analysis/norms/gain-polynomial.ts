/** The singular values of a frequency response, as the roots of one polynomial with integer coefficients. */
import { range } from '../../core/arrays'
import { certify } from '../../core/errors'
import * as P from '../../algebra/polynomial'
import type { Polynomial } from '../../algebra/polynomial'
import { ONE, type Rational, rational, ZERO } from '../../algebra/rational'
import type { IntegerPolynomial } from '../../algebra/roots/integer-polynomial'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { fromBlocks } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import { solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import type { System } from '../../systems/system'

/** The variable h, which stands for a squared gain. */
export const LEVEL = 'h'

/** The variable x >= 0: the squared frequency, or tan(angle/2)^2 on the unit circle. */
export const FREQUENCY = 'x'

/**
 * q(x) det(h I - G* G), for a stable system with E = I and rational entries. The factor q has the order of the system as its
 * degree and is positive for x >= 0. The determinant is taken at one level for each of its coefficients in h.
 */
export function gainPolynomial(system: System): Polynomial {
  const levels = range(system.B.columns + 1).map((k) => rational(k))
  const order = system.A.rows
  const values = levels.map((level) => onFrequencyAxis(system, level))
  const table = solve(
    Matrix.build(levels.length, levels.length, (i, j) => levels[i].power(j)),
    Matrix.build(levels.length, order + 1, (i, j) => values[i][2 * j]?.multiply(rational((-1) ** j)) ?? ZERO),
  )
  const { entries } = table.scale(rational(table.get(levels.length - 1, 0).sign()!)).integers!
  const rows = levels.map((_, i) =>
    P.fromCoefficients(FREQUENCY, entries.slice(i * (order + 1), (i + 1) * (order + 1))),
  )
  const whole = P.fromCoefficients(LEVEL, rows)
  certify(P.degreeIn(rows.at(-1)!, FREQUENCY) === order, 'the gain polynomial has the degree of the system')
  return P.divideExactly(whole, P.integerContent(whole))
}

/** The determinant of the Hamiltonian or symplectic pencil at a level, as an even polynomial in s. */
function onFrequencyAxis({ A, B, C, D, time }: System, level: Rational): Univariate {
  const [n, m] = [B.rows, B.columns]
  const [I, O, tall, wide] = [Matrix.identity(n), Matrix.zeros(n), Matrix.zeros(n, m), Matrix.zeros(m, n)]
  const [At, Ct, Dt] = [A, C, D].map((M) => M.transpose())
  const adjointRow = [Ct.multiply(C), At, Ct.multiply(D)].map((M) => M.negate())
  const shiftRow = [O, I, tall]
  const [slope, constant] =
    time === 'continuous' ? [shiftRow, adjointRow] : [adjointRow, shiftRow.map((M) => M.negate())]
  const determinant = pencilDeterminant(
    fromBlocks([[I, O, tall], slope, [wide, wide, Matrix.zeros(m)]]),
    fromBlocks([
      [A, O, B],
      constant,
      [Dt.multiply(C), B.transpose(), Dt.multiply(D).subtract(Matrix.identity(m).scale(level))],
    ]),
  )
  if (time === 'continuous') return determinant
  return U.composeQuotient(determinant, [ONE, ONE], [ONE, ONE.negate()], 2 * n)
}

/** The system or its dual, whichever has fewer inputs. The two have the same nonzero singular values. */
export function withFewerInputs(system: System): System {
  return system.C.rows < system.B.columns ? system.dual() : system
}

/** The coefficients of a polynomial in the one variable that it has left. */
export function integerCoefficients(p: Polynomial): IntegerPolynomial {
  return P.coefficientsIn(p, P.variablesOf(p)[0] ?? FREQUENCY) as IntegerPolynomial
}

/** denominator^degree times the polynomial at a rational value of one variable. */
export function sliceAt(p: Polynomial, variable: string, { numerator, denominator }: Rational): IntegerPolynomial {
  let [total, weight]: [Polynomial, bigint] = [0n, 1n]
  for (const coefficient of P.coefficientsIn(p, variable).toReversed()) {
    total = P.add(P.multiply(total, numerator), P.multiply(coefficient, weight))
    weight *= denominator
  }
  return integerCoefficients(total)
}

/** The coefficient of the highest power of one variable: q(x), or the polynomial in h at infinite frequency. */
export function leadingSlice(p: Polynomial, variable: string): IntegerPolynomial {
  return integerCoefficients(P.coefficientsIn(p, variable).at(-1)!)
}
