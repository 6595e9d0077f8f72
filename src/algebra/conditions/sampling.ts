/** The search for a witness by trial. */
import { coefficientsIn, degreeIn } from '../polynomial'
import { Rational, rational, ZERO } from '../rational'
import { evaluatePolynomial } from '../rational-function'
import type { Scalar, Substitution } from '../scalar'
import type { Budget } from '../../core/budget'
import { Facts } from './facts'
import { factorsIn, type Formula, partsOf, type SignTest, TRUE } from './formula'
import { ifComputable, simplestBetween } from './numbers'
import { isPoint, memberOf, type RealSet, sampleOf } from './partition'
import { NULL } from './signs'
import { substitute, truthAt } from './substitution'

const TRIALS = 24
const LINES = 6

/** A whole number below `count`. */
type Draw = (count: number) => number

/** Lehmer's generator, started afresh for every search so that answers do not depend on earlier calls. */
function seededDraw(): Draw {
  let state = 20_011
  return (count) => (state = (state * 48_271) % 2_147_483_647) % count
}

/** Tries points within the bounds of the symbols, moving each onto an equation that is linear in one of them. */
export function witnessAtRandom(formula: Formula, budget: Budget): Substitution | undefined {
  const equation = partsOf(formula, 'and').find(isEquation)?.factors[0]
  const solved = equation?.linearSymbol()
  if (equation && !solved) return undefined
  const line = solved ? coefficientsIn(equation!.polynomial, solved) : []
  for (const point of trialPoints(formula, TRIALS)) {
    if (!budget.spend(formula.size)) return undefined
    const [offset, slope] = line.map((c) => evaluatePolynomial(c, (name) => point.get(name)!))
    if (solved && slope.zeroTest() === false) point.set(solved, offset.negate().divide(slope))
    if (truthAt(formula, point)) return point
  }
  return undefined
}

/** Fixes all symbols but one at random, and solves for that one exactly. */
export function witnessOnLines(formula: Formula, budget: Budget): Substitution | undefined {
  let turn = 0
  for (const point of trialPoints(formula, LINES)) {
    const free = formula.symbols[turn++ % formula.symbols.length]
    if (!budget.spend(200 + 20 * formula.size + degreeOf(formula, free) ** 3)) continue
    point.delete(free)
    if (![...point.values()].every((value) => value instanceof Rational)) continue
    const rest = ifComputable(() => substitute(formula, point))
    if (rest === TRUE) return point.set(free, ZERO)
    if (rest?.kind === 'membership') return point.set(free, memberOf(rest.set))
  }
  return undefined
}

function degreeOf(formula: Formula, name: string): number {
  return Math.max(0, ...factorsIn(formula).map((factor) => degreeIn(factor.polynomial, name)))
}

export function isEquation(formula: Formula): formula is SignTest {
  return formula.kind === 'sign' && formula.signs === NULL
}

function* trialPoints(formula: Formula, count: number): Generator<Map<string, Scalar>> {
  const facts = Facts.of(formula)
  const draw = seededDraw()
  for (let trial = 0; trial < count; trial++) {
    yield new Map(formula.symbols.map((name) => [name, drawFrom(facts.domainOf(name), trial, draw)]))
  }
}

/** Later trials reach further out, and closer to the ends. */
function drawFrom({ ends, cells }: RealSet, trial: number, draw: Draw): Scalar {
  const inside = [...cells.keys()].filter((cell) => cells[cell])
  const intervals = inside.filter((cell) => !isPoint(cell))
  if (intervals.length === 0) return sampleOf(ends, inside[draw(inside.length)])
  const cell = intervals[draw(intervals.length)]
  const [low, high] = [ends[cell / 2 - 1], ends[cell / 2]] as (Scalar | undefined)[]
  const middle = simplestBetween(low, high)
  if (trial === 0) return middle
  const upward = draw(2) === 0
  const end = upward ? high : low
  const stride = rational(1 + draw(1 + trial * trial))
  if (!end) return upward ? middle.add(stride) : middle.subtract(stride)
  if (end instanceof Rational) return end.add(middle.subtract(end).divide(stride))
  return upward ? simplestBetween(middle, end) : simplestBetween(end, middle)
}
