/** The polynomials that cut space into cylinders, on whose cells every leaf of a formula keeps its truth value. */
import { cheapest, distinctBy } from '../../core/arrays'
import { minimalPolynomial } from '../algebraic'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { discriminant, resultant } from '../resultant'
import type { Scalar } from '../scalar'
import type { Budget } from '../../core/budget'
import { type Factor, factorsOf, LARGEST_FACTORED } from './factors'
import { type Formula, leavesOf, symbolsIn } from './formula'
import { isAlgebraic } from './numbers'
import { NULL } from './signs'

export interface Wall {
  readonly factor: Factor
  /**
   * Whether a solution may be confined to this wall. That is so only if it comes from equations and weak inequalities
   * alone: from any other wall a solution can be moved aside, since strict inequalities hold on open sets.
   */
  readonly confining: boolean
}

/** The walls in this symbol and those of earlier levels. */
export interface Level {
  readonly symbol: string
  readonly walls: readonly Wall[]
}

const HIGHEST_DEGREE = 48

/**
 * Eliminates one symbol after another, keeping leading and trailing coefficients, discriminants and resultants
 * (D. Lazard, An improved projection for cylindrical algebraic decomposition, 1994; proved valid by S. McCallum,
 * A. Parusiński and L. Paunescu, 2019). Undefined if that passes the budget.
 */
export function project(formula: Formula, budget: Budget): Level[] | undefined {
  let walls = distinct(leavesOf(formula).flatMap(wallsOf))
  const levels: Level[] = []
  for (let left = formula.symbols; left.length > 0;) {
    if (walls.some(({ factor }) => factor.size > LARGEST_FACTORED)) return undefined
    const symbol = cheapest(left, (name) => difficulty(walls, name))!
    const own = walls.filter(({ factor }) => factor.symbols.includes(symbol))
    levels.unshift({ symbol, walls: own })
    left = left.filter((name) => name !== symbol)
    const shadows = left.length > 0 ? eliminate(own, symbol, budget) : []
    if (!shadows) return undefined
    walls = distinct([...walls.filter((wall) => !own.includes(wall)), ...shadows])
  }
  return levels
}

function wallsOf(leaf: Formula): Wall[] {
  if (leaf.kind === 'sign') return leaf.factors.map((factor) => ({ factor, confining: (leaf.signs & NULL) !== 0 }))
  if (leaf.kind !== 'membership') return []
  const { ends, cells } = leaf.set
  const isBoundary = (k: number): boolean => cells[2 * k + 1]
  return ends.flatMap((end, k) => (isAlgebraic(end) ? wallsAt(vanishingAt(end, leaf.symbols[0]), isBoundary(k)) : []))
}

function vanishingAt(end: Scalar, name: string): Polynomial {
  return P.fromCoefficients(name, minimalPolynomial(end))
}

function wallsAt(p: Polynomial, confining: boolean): Wall[] {
  return factorsOf(p).map(({ factor }) => ({ factor, confining }))
}

function distinct(walls: readonly Wall[]): Wall[] {
  return distinctBy([...walls.filter((wall) => wall.confining), ...walls], (wall) => wall.factor.key)
}

/** Low degree first, then few occurrences. */
function difficulty(walls: readonly Wall[], name: string): number {
  const degrees = walls.map(({ factor }) => P.degreeIn(factor.polynomial, name))
  return 1000 * Math.max(0, ...degrees) + degrees.reduce((total, degree) => total + degree, 0)
}

function eliminate(walls: readonly Wall[], name: string, budget: Budget): Wall[] | undefined {
  const pairs = walls.flatMap((first, k) => walls.slice(k).map((second) => [first, second]))
  const cost = pairs.reduce((total, [a, b]) => total + eliminationCost(a.factor, b.factor, name), 0)
  if (!budget.spend(cost)) return undefined
  const shadows: Wall[] = []
  for (const [a, b] of pairs) {
    const [p, q] = [a.factor.polynomial, b.factor.polynomial]
    for (const shadow of a === b ? ownShadows(p, name) : [resultant(p, q, name)]) {
      if (P.termCount(shadow) > LARGEST_FACTORED) return undefined
      shadows.push(...wallsAt(shadow, a.confining && b.confining))
    }
  }
  return shadows
}

function ownShadows(p: Polynomial, name: string): Polynomial[] {
  const coefficients = P.coefficientsIn(p, name)
  return [coefficients[0], coefficients.at(-1)!, coefficients.length > 2 ? discriminant(p, name) : 1n]
}

/** From a bound on the number of terms of the resultant. */
function eliminationCost(a: Factor, b: Factor, name: string): number {
  const [m, n] = [P.degreeIn(a.polynomial, name), P.degreeIn(b.polynomial, name)]
  if (a === b && m === 1) return 10 * a.size
  const degrees = symbolsIn([a, b])
    .filter((other) => other !== name)
    .map((other) => n * P.degreeIn(a.polynomial, other) + m * P.degreeIn(b.polynomial, other))
  if (degrees.some((degree) => degree > HIGHEST_DEGREE)) return Infinity
  const terms = Math.min(
    degrees.reduce((count, degree) => count * (degree + 1), 1),
    a.size ** n * b.size ** m,
  )
  return 20 + terms * (10 + m * n)
}
