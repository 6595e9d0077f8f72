/**
 * Decoupling a standard system row by row (P. L. Falb and W. A. Wolovich, Decoupling in the design and synthesis of
 * multivariable control systems, 1967), with any feedthrough and any reachable transfer function in each channel.
 */
import { ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { range } from '../../core/arrays'
import { beside, stack, sumOfMatrices } from '../../linalg/blocks'
import { polynomialAt } from '../../linalg/determinant'
import { rank, trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { krylovMatrix } from '../../linalg/subspaces'
import type { System } from '../../systems/system'

/** The transfer function wanted from one new input to its output. */
export interface Channel {
  readonly numerator: Univariate
  readonly denominator: Univariate
}

export interface RowStructure {
  /** For each output, how often it is differentiated before an input appears; the order of the system if none does. */
  readonly degrees: number[]
  /** The coefficients of the input at that point. */
  readonly Bstar: Matrix
}

/** Row i of D, C B, C A B, .... */
function* markovRows({ A, B, C, D }: System, output: number): Generator<Matrix, never> {
  yield D.selectRows([output])
  for (let row = C.selectRows([output]); ; row = row.multiply(A)) yield row.multiply(B)
}

export function rowStructure(standard: System): RowStructure {
  const firsts = range(standard.C.rows).map((output) => {
    const rows = markovRows(standard, output)
    for (let degree = 0; ; degree++) {
      const row = rows.next().value
      if (rank(row) > 0 || degree === standard.A.rows) return { degree, row }
    }
  })
  const none = Matrix.zeros(0, standard.B.columns)
  return { degrees: firsts.map(({ degree }) => degree), Bstar: stack(none, ...firsts.map(({ row }) => row)) }
}

/** The equation v_i = input * u + state * x, under which output i is the channel's transfer function times v_i. */
export interface ChannelLaw {
  readonly input: Matrix
  readonly state: Matrix
}

/**
 * Solves input + state (sI - A)^-1 B = (row i of the transfer matrix) / channel with input nonzero; undefined if that
 * has no solution. For a constant numerator, state is C_i denominator(A). Otherwise both sides are expanded in 1/s: their
 * difference has a denominator of degree n + deg numerator at most, so that many terms decide.
 */
export function channelLaw(standard: System, output: number, degree: number, channel: Channel): ChannelLaw | undefined {
  const { A, B, C } = standard
  const { numerator, denominator } = channel
  if (U.degree(denominator) - U.degree(numerator) !== degree) return undefined
  const count = numerator.length === 1 ? 0 : A.rows + U.degree(numerator)
  const rows = markovRows(standard, output)
  const markov = range(degree + count + 1)
    .map(() => rows.next().value)
    .slice(degree)
  const series = seriesAtInfinity(denominator, numerator, count + 1)
  const [input, ...later] = range(count + 1).map((k) =>
    sumOfMatrices(
      range(k + 1).map((j) => markov[k - j].scale(series[j])),
      1,
      B.columns,
    ),
  )
  const state =
    count === 0
      ? polynomialAt(U.scale(denominator, numerator[0].reciprocal()), A, C.selectRows([output]))
      : trySolve(krylovMatrix(A, B, count).transpose(), beside(...later).transpose())?.transpose()
  return state && { input, state }
}

/** The first coefficients of top / bottom in falling powers of the variable. */
function seriesAtInfinity(top: Univariate, bottom: Univariate, count: number): Scalar[] {
  const padding = new Array<Scalar>(count + U.degree(bottom)).fill(ZERO)
  return U.divide([...padding, ...top], bottom)
    .quotient.toReversed()
    .slice(0, count)
}
