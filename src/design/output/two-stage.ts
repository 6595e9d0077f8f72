/** Output feedback for more inputs and outputs than states, by linear equations alone. */
import { draws } from '../../algebra/factor/draws'
import { ONE } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { cheapest, range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { polynomialAt } from '../../linalg/determinant'
import { trySolve } from '../../linalg/echelon'
import type { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { distinctFactors } from '../../spectrum/factorwise'
import {
  changesAlong,
  coefficientColumns,
  drawnMatrix,
  loopPolynomial,
  multiplicityIn,
  type StaticProblem,
  unitRows,
} from './problem'

const ATTEMPTS = 16
const COMPARED = 4

/** Monic factors of the target with a degree from `least` to `most`. */
function factorsOfDegree(target: Univariate, least: number, most: number, turn: number): Univariate[] {
  const primes = distinctFactors(target).flatMap((f) => range(multiplicityIn(target, f)).map(() => U.monic(f)))
  const byDegree = new Map<number, Univariate>([[0, [ONE]]])
  for (const k of range(primes.length)) {
    const prime = primes[(k + turn) % primes.length]
    for (const [degree, p] of [...byDegree])
      if (!byDegree.has(degree + U.degree(prime))) byDegree.set(degree + U.degree(prime), U.multiply(p, prime))
  }
  return range(least, most + 1).flatMap((degree) => (byDegree.has(degree) ? [byDegree.get(degree)!] : []))
}

/**
 * One gain of rank one assigns a factor of the target whose degree is at least n - m and below the number of outputs. A second
 * one, which does not see those modes, assigns the rest (H. Kimura, Pole assignment by gain output feedback, 1975). Of a few
 * such gains the shortest is returned; `round` varies the choices.
 */
export function twoStageGain(problem: StaticProblem, round: number, recorder?: Recorder): Matrix | undefined {
  const { A, B, C, target } = problem
  const [n, m, r] = [A.rows, B.columns, C.rows]
  const draw = draws()
  const found: { K: Matrix; first: Matrix; part: Univariate }[] = []
  for (let attempt = 0; attempt < ATTEMPTS && found.length < (A.integers ? COMPARED : 1); attempt++) {
    const parts = factorsOfDegree(target, n - m, r - 1, attempt)
    if (parts.length === 0) return undefined
    const part = parts[attempt % parts.length]
    const spread = 1 + round + Math.floor(attempt / 4)
    const start = drawnMatrix(m, r, attempt < 2 && round === 0 ? 0 : spread, draw)
    const f = drawnMatrix(m, 1, spread, draw)
    const first = solveAlong(
      problem,
      start,
      unitRows(r).map((g) => f.multiply(g)),
      part,
    )
    if (!first) continue
    const blind = leftKernel(C.multiply(kernel(polynomialAt(part, A.subtract(B.multiply(first, C))))))
    const g = blind.rows === 1 ? blind : drawnMatrix(1, blind.rows, spread, draw).multiply(blind)
    const K = solveAlong(
      problem,
      first,
      unitRows(m).map((unit) => unit.transpose().multiply(g)),
      target,
    )
    if (K) found.push({ K, first, part })
  }
  const best = cheapest(found, ({ K }) => K.toString().length)
  if (!best) return undefined
  recorder?.note('Linear equations for one rank-one term give a first gain whose loop has this factor of the target.', {
    p_1: U.toScalar(best.part, 's'),
    G_1: best.first,
  })
  recorder?.note('A second rank-one term does not see those modes, and linear equations for it assign the rest.', {
    G: best.K,
  })
  return best.K
}

/** The gain K + sum of x_j directions_j whose polynomial is a multiple of the divisor; the sum must have rank one. */
function solveAlong(problem: StaticProblem, K: Matrix, directions: Matrix[], divisor: Univariate): Matrix | undefined {
  const remainders = (polynomials: Univariate[]): Matrix =>
    coefficientColumns(
      polynomials.map((p) => U.divide(p, divisor).remainder),
      U.degree(divisor),
    )
  const x = trySolve(
    remainders(changesAlong(problem, K, directions)),
    remainders([loopPolynomial(problem, K)]).negate(),
  )
  return x && directions.reduce((total, direction, j) => total.add(direction.scale(x.get(j, 0))), K)
}
