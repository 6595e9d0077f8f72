import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { bitLength, floorDivide } from '../algebra/integers'
import { ONE, Rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { isReservedSymbol } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import { cheapest, range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { applyOperations, type Operation, type Side, withMultipliers } from './elementary'
import type { Matrix } from './matrix'
import { Tableau } from './tableau'

/** A ring with division with remainder. */
interface EuclideanRing {
  /** How poor a pivot a nonzero element makes. A remainder costs less than its divisor. */
  cost(a: Scalar): number
  quotient(a: Scalar, b: Scalar): Scalar
  /** The unit that a nonzero element is divided by to make it monic or positive. */
  unit(a: Scalar): Scalar
}

const INTEGERS: EuclideanRing = {
  cost: (a) => bitLength((a as Rational).numerator),
  // Rounding to the nearest leaves a remainder that is at least one bit shorter.
  quotient(a, b) {
    const { numerator, denominator } = a.divide(b) as Rational
    return Rational.of(floorDivide(2n * numerator + denominator, 2n * denominator))
  },
  unit: (a) => (a.sign() === 1 ? ONE : ONE.negate()),
}

function polynomialsIn(variable: string): EuclideanRing {
  const read = (a: Scalar): U.Univariate => U.fromScalar(a, variable)
  return {
    cost: (a) => read(a).length + 1 - 1 / (1 + read(a).at(-1)!.complexity()),
    quotient: (a, b) => U.toScalar(U.divide(read(a), read(b)).quotient, variable),
    unit: (a) => read(a).at(-1)!,
  }
}

function ringOf(M: Matrix): EuclideanRing {
  if (M.integers?.denominator === 1n) return INTEGERS
  const reserved = M.symbols().filter(isReservedSymbol)
  const [variable = 's', another] = reserved.length > 0 ? reserved : M.symbols()
  if (another)
    fail('argument', `a Smith form needs polynomials in one variable, but there are ${variable} and ${another}`)
  return polynomialsIn(variable)
}

export interface SmithForm {
  /** The unimodular left factor. */
  U: Matrix
  /** Diagonal, with each entry dividing the next. */
  S: Matrix
  /** The unimodular right factor. */
  V: Matrix
}

/**
 * U M V = S, diagonal with each entry dividing the next, by Euclid's algorithm on rows and columns
 * (F. R. Gantmacher, The Theory of Matrices, vol. 1, 1959, chapter VI).
 */
export function smithForm(M: Matrix, recorder?: Recorder): SmithForm {
  const ring = ringOf(M)
  const operations: Operation[] = []
  let tableau = recorder && Tableau.of(M).show('Diagonalise the matrix by operations on rows and columns.', recorder)
  let S = M
  for (let corner = 0; corner < Math.min(M.rows, M.columns);) {
    const move = withoutAssumptions(() => nextMove(S, corner, ring))
    if (!move) corner++
    else {
      S = applyOperations(S, move.operations)
      operations.push(...move.operations)
      tableau = recorder && tableau!.apply(move.operations, move.text, recorder)
    }
  }
  const { left, right } = withMultipliers(M, operations)
  certify(left.multiply(M, right).equals(S), 'U M V = S')
  for (const matrix of [left, right, S]) assumeDefined(matrix.entries)
  return { U: left, S, V: right }
}

/** What brings the corner entry closer to its final value; nothing once it has that. */
function nextMove(
  S: Matrix,
  corner: number,
  ring: EuclideanRing,
): { operations: Operation[]; text: string } | undefined {
  const places = range(corner, S.rows).flatMap((i) => range(corner, S.columns).map((j) => [i, j] as const))
  const nonzero = places.filter(([i, j]) => !S.get(i, j).isZero())
  const best = cheapest(nonzero, ([i, j]) => ring.cost(S.get(i, j)))
  if (!best) return undefined
  const sides: readonly Side[] = ['L', 'R']
  const swaps = sides.flatMap((side, k): Operation[] =>
    best[k] === corner ? [] : [{ side, kind: 'swap', target: corner, source: best[k] }],
  )
  if (swaps.length > 0) return { operations: swaps, text: 'Move the smallest entry to the corner.' }

  const pivot = S.get(corner, corner)
  const unit = ring.unit(pivot)
  if (!unit.equals(ONE))
    return {
      operations: [{ side: 'L', kind: 'scale', target: corner, factor: unit.reciprocal() }],
      text: 'Normalise the pivot.',
    }

  const reductions = nonzero
    .filter(([i, j]) => (i === corner) !== (j === corner))
    .map(([i, j]): Operation => {
      const factor = ring.quotient(S.get(i, j), pivot).negate()
      return { side: j === corner ? 'L' : 'R', kind: 'add', target: Math.max(i, j), source: corner, factor }
    })
  if (reductions.length > 0) return { operations: reductions, text: 'Reduce its row and column to remainders.' }

  const stray = nonzero.find(([i, j]) => !ring.quotient(S.get(i, j), pivot).multiply(pivot).equals(S.get(i, j)))
  if (!stray) return undefined
  const factor = ring.quotient(S.get(...stray), pivot).negate()
  return {
    operations: [
      { side: 'L', kind: 'add', target: corner, source: stray[0], factor: ONE },
      { side: 'R', kind: 'add', target: stray[1], source: corner, factor },
    ],
    text: 'The pivot does not divide every entry, so bring a remainder into its row.',
  }
}
