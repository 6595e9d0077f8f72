/** The free response of a loop without impulses, as exact sums of modes. */
import { range } from '../../core/arrays'
import { certify } from '../../core/errors'
import { sumOfExponentialTerms } from '../../algebra/closed-form/integration'
import { raise } from '../../algebra/functions'
import { ONE, rational, sum, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { rank, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { krylovMatrix } from '../../linalg/subspaces'
import { modesOf } from '../../spectrum/modes'
import { weierstrassForm } from '../../pencil/weierstrass'
import type { System, Time } from '../../systems/system'
import type { Signal } from '../../analysis/overshoot/overshoot'

/** Ones above the diagonal and the negated coefficients in the last row, so that the first unit row observes it. */
export function companionMatrix(p: Univariate): Matrix {
  const order = U.degree(p)
  return Matrix.build(order, order, (i, j) => (i === order - 1 ? p[j].negate() : j === i + 1 ? ONE : ZERO))
}

/** The outputs of the loop from E x(0) = E x0, for t > 0 or from step 0, and their first values. */
export function freeOutputs(loop: System, x0: Matrix): { signals: Signal[]; first: Matrix } {
  const { P, Q, J, index } = weierstrassForm(loop)
  certify(index <= 1, 'the closed loop is free of impulses')
  const start = P.sliceRows(0, J.rows).multiply(loop.E, x0)
  const moments = loop.C.multiply(Q.sliceColumns(0, J.rows), krylovMatrix(J, start, 2 * J.rows + 1))
  return { signals: moments.toArray().map((row) => signalOfMoments(row, loop.time)), first: moments.sliceColumns(0, 1) }
}

/** From c J^k x for k up to twice the order. Their shortest recurrence holds only the modes that show, so hidden ones need no roots. */
function signalOfMoments(moments: readonly Scalar[], time: Time): Signal {
  const hankel = (size: number): Matrix => Matrix.build(size, size, (i, j) => moments[i + j])
  const order = rank(hankel((moments.length - 1) / 2))
  if (order === 0) return { terms: [], start: [] }
  const recurrence = solve(hankel(order), Matrix.vector(moments.slice(order, 2 * order))).negate()
  const state = Matrix.vector(moments.slice(0, order))
  const modes = modesOf(companionMatrix([...recurrence.entries, ONE])).map(({ rate, terms }) => ({
    rate,
    weights: terms.map((term) => term.sliceRows(0, 1).multiply(state).get(0, 0)),
  }))
  const lasting = modes.filter(({ rate }) => time === 'continuous' || !rate.isZero())
  const terms = lasting.flatMap(({ rate, weights }) =>
    (time === 'continuous' ? weights : inPowersOfStep(weights, rate)).map((coefficient, power) => ({
      coefficient,
      power,
      rate,
    })),
  )
  const transient = modes.find((mode) => !lasting.includes(mode))?.weights.length ?? 0
  return { terms: terms.filter(({ coefficient }) => !coefficient.isZero()), start: moments.slice(0, transient) }
}

/** J^t = rate^t times the sum of t (t - 1) ... (t - k + 1) weights[k] / rate^k, as a polynomial in t. */
function inPowersOfStep(weights: readonly Scalar[], rate: Scalar): Univariate {
  return weights.reduce<Univariate>(
    (total, weight, k) =>
      U.add(total, U.scale(U.fromRoots(range(k).map((j) => rational(j))), weight.multiply(rate.power(-k)))),
    [],
  )
}

/** The signal as an expression in t. In discrete time it holds once the modes at 0 have died out. */
export function closedFormOf({ terms }: Signal, time: Time): Scalar {
  const t = symbol('t')
  if (time === 'continuous') return sumOfExponentialTerms(terms, t)
  return sum(terms.map(({ coefficient, power, rate }) => coefficient.multiply(t.power(power)).multiply(raise(rate, t))))
}
