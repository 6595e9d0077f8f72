/**
 * Decides a formula by visiting one point in each cell of a cylindrical decomposition, abandoning a cylinder as soon
 * as the formula fails on its base (G. E. Collins and H. Hong, Partial cylindrical algebraic decomposition for
 * quantifier elimination, 1991).
 */
import { range } from '../../core/arrays'
import { minimalPolynomial } from '../algebraic'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { Rational } from '../rational'
import { evaluatePolynomial, symbol } from '../rational-function'
import type { Scalar, Substitution } from '../scalar'
import { trimmed, type Univariate } from '../univariate'
import type { Budget } from '../../core/budget'
import { type Formula, mapLeaves, unknown } from './formula'
import { ifComputable, isAlgebraic } from './numbers'
import { distinctRealRoots, isPoint, overlay, sampleOf, uniform } from './partition'
import { type Level, project } from './projection'
import { truthAt } from './substitution'

/** A point where a formula holds; false if there is none; null if that was not settled. */
export type Outcome = Substitution | false | null

/** The first witness; false only if every case is proved to have none. */
export function firstWitness<T>(cases: Iterable<T>, search: (item: T) => Outcome): Outcome {
  let result: Outcome = false
  for (const item of cases) {
    const outcome = search(item)
    if (outcome) return outcome
    if (outcome === null) result = null
  }
  return result
}

/** The highest degree over the rationals that the coordinates of a point may reach together. */
const HIGHEST_FIELD_DEGREE = 24

export function decompose(formula: Formula, budget: Budget): Outcome {
  const levels = project(formula, budget)
  if (!levels) return null
  // The cells take no account of closed forms, so those can confirm a witness but never rule out a cell.
  const relaxed = mapLeaves(formula, (leaf) => (isSemialgebraic(leaf) ? leaf : unknown('not algebraic')))
  const lift = (point: Substitution, fieldDegree: number): Outcome => {
    if (!budget.spend(formula.size * fieldDegree ** 2)) return null
    if (truthAt(relaxed, point) === false) return false
    if (point.size === levels.length) return truthAt(formula, point) ? point : null
    const level = levels[point.size]
    const samples = samplesAbove(point, level, fieldDegree, budget)
    if (!samples) return null
    return firstWitness(samples, (sample) => {
      const degree = fieldDegree * (sample instanceof Rational ? 1 : minimalPolynomial(sample).length - 1)
      return ifComputable(() => lift(new Map(point).set(level.symbol, sample), degree)) ?? null
    })
  }
  return ifComputable(() => lift(new Map(), 1)) ?? null
}

function isSemialgebraic(leaf: Formula): boolean {
  return leaf.kind === 'membership' ? leaf.set.ends.every(isAlgebraic) : leaf.kind !== 'opaque'
}

/** One value of the level's symbol in each cell over the point that needs a visit, rational ones first. */
function samplesAbove(point: Substitution, level: Level, fieldDegree: number, budget: Budget): Scalar[] | undefined {
  let line = uniform(false)
  for (const { factor, confining } of level.walls) {
    const degree = fieldDegree * P.degreeIn(factor.polynomial, level.symbol)
    if (fieldDegree > 1 && degree > HIGHEST_FIELD_DEGREE) return undefined
    if (!budget.spend((factor.size + 10 * degree ** 2) * fieldDegree)) return undefined
    const ends = distinctRealRoots(restriction(factor.polynomial, point, level.symbol))
    const cells = range(2 * ends.length + 1).map((cell) => confining && isPoint(cell))
    line = overlay(line, { ends, cells }, (a, b) => a || b)!
  }
  const visited = range(line.cells.length).filter((cell) => !isPoint(cell) || line.cells[cell])
  const samples = visited.map((cell) => sampleOf(line.ends, cell))
  return samples.sort((a, b) => Number(b instanceof Rational) - Number(a instanceof Rational))
}

/** p on the line over a point. Where it vanishes on the whole line, Lazard's rule takes its first derivative that does not. */
function restriction(p: Polynomial, point: Substitution, name: string): Univariate {
  const onLine = (q: Polynomial): Univariate =>
    trimmed(P.coefficientsIn(q, name).map((c) => evaluatePolynomial(c, (other) => point.get(other)!)))
  const plain = onLine(p)
  if (plain.length > 0) return plain
  let derived = p
  const fixed = new Map<string, Scalar>()
  for (const [other, value] of point) {
    fixed.set(other, value)
    while (evaluatePolynomial(derived, (x) => fixed.get(x) ?? symbol(x)).isZero())
      derived = P.derivative(derived, other)
  }
  return onLine(derived)
}
