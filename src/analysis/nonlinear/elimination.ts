/**
 * The real solutions of a system of equations, as far as it determines them. Equations in one unknown are solved, and the
 * others are brought to triangular form by pseudo-division, with a case of its own wherever a leading coefficient
 * vanishes (D. Wang, Elimination Methods, 2001). So no solution is lost and none is added.
 */
import { cheapest } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import { assumeNonzero, divideAssuming } from '../../algebra/assumptions'
import { Condition, isSatisfiable, signCondition, simplify } from '../../algebra/conditions'
import { currentGiven, provedSign } from '../../algebra/conditions/given'
import { roundToPlace } from '../../algebra/decimal-text'
import { ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import {
  type Branch,
  type Equation,
  type Origin,
  realValue,
  unknownsIn,
  withEquations,
  without,
  withValue,
} from './branch'
import { newton } from './newton'
import { realRoots } from './real-roots'

/** Why a case ended. The residual is null where an equation has no real solution or no value. */
export interface DeadEnd extends Origin {
  readonly residual: Scalar | null
}

export interface SolverSettings {
  readonly bits: number
  /** The value to go on with: the same, or an interval around it. */
  keep(name: string, value: Scalar): Scalar
  /** Where Newton's method starts; undefined if nothing was stated. */
  guess(name: string, branch: Branch): Scalar | undefined
}

const MOST_MOVES = 20_000

/** A solution found by Newton's method is tried as an exact decimal that ends at this place. */
const SHORT_PLACE = -6

export class Solver {
  /** The latest step at which a case ended. */
  deadEnd?: DeadEnd

  constructor(private readonly settings: SolverSettings) {}

  /** The cases into which a branch falls, each solved as far as it goes. */
  solve(start: Branch): Branch[] {
    const [solved, pending]: Branch[][] = [[], [start]]
    for (let moves = 0; pending.length > 0; moves++) {
      if (moves > MOST_MOVES) fail('limit', 'the elimination has too many cases')
      const branch = pending.pop()!
      const cases = this.check(branch) ?? this.solveOne(branch) ?? this.reduce(branch) ?? this.iterate(branch)
      if (cases) pending.push(...cases.reverse())
      else solved.push(branch)
    }
    return solved
  }

  end({ step, row }: Origin, residual: Scalar | null = null): [] {
    if (!this.deadEnd || step > this.deadEnd.step) this.deadEnd = { step, row, residual }
    return []
  }

  /** Settles a statement that has no unknown left. */
  private check(branch: Branch): Branch[] | undefined {
    const closed = [...branch.nonzero, ...branch.equations].find(({ value }) => unknownsIn(branch, value).length === 0)
    if (!closed) return undefined
    const value = realValue(closed.value, branch.values)
    if (!value) return this.end(closed)
    const rest = without(branch, closed)
    const isZero =
      value.zeroTest() ?? fail('undecided', `an equation of step ${closed.step} can be neither proved nor refuted`)
    if (branch.nonzero.includes(closed)) {
      assumeNonzero(value)
      return isZero ? this.end(closed) : [rest]
    }
    const when = isZero ? branch.when : simplify(branch.when.and(signCondition(value, '==')), currentGiven())
    return when.truth() === false ? this.end(closed, value) : [{ ...rest, when }]
  }

  /** Takes every real root of the simplest polynomial equation in one unknown. */
  private solveOne(branch: Branch): Branch[] | undefined {
    const candidates = branch.equations.flatMap((equation) => {
      const [name, another] = unknownsIn(branch, equation.value)
      const coefficients = another ? undefined : equation.value.coefficientsIn(name)
      return coefficients ? { equation, name, coefficients } : []
    })
    const simplest = cheapest(candidates, ({ coefficients }) => coefficients.length)
    if (!simplest) return undefined
    const { equation, name } = simplest
    const coefficients = simplest.coefficients.map((c) => realValue(c, branch.values))
    if (!coefficients.every((c) => c !== undefined)) return this.end(equation)
    const { roots, when } = realRoots(U.trimmed(coefficients), this.settings.bits)
    if (roots.length === 0) return this.end(equation)
    const rest = { ...without(branch, equation), when: branch.when.and(when) }
    return roots.flatMap((root) => withValue(rest, name, this.settings.keep(name, root)) ?? this.end(equation))
  }

  /** Lowers the degree of one of two equations that end in the same unknown. */
  private reduce(branch: Branch): Branch[] | undefined {
    for (const name of branch.open.toReversed()) {
      const rivals = branch.equations
        .filter(({ value }) => unknownsIn(branch, value).at(-1) === name)
        .map((equation) => ({ equation, p: equation.value.coefficientsIn(name) }))
      const isFixed = (p: U.Univariate): boolean => unknownsIn(branch, p.at(-1)!).length === 0
      const pivot = cheapest(rivals, ({ p }) => (p ? 2 * p.length + Number(!isFixed(p)) : Infinity))
      if (!pivot?.p) continue
      const [q, lead] = [pivot.p, pivot.p.at(-1)!]
      const isExplicit = q.length === 2 && isFixed(q)
      const other = rivals.find((rival) => rival !== pivot && (isExplicit || rival.p))
      if (!other) continue

      const origin = pivot.equation.step > other.equation.step ? pivot.equation : other.equation
      const generic = { ...without(branch, other.equation), nonzero: [...branch.nonzero, { ...origin, value: lead }] }
      const reduced = isExplicit
        ? attempt(['undefined'], () =>
            other.equation.value.substitute(new Map([[name, divideAssuming(q[0].negate(), lead)]])),
          )
        : withoutFactors(U.evaluate(pseudoRemainder(other.p!, q), symbol(name)), generic)
      const cases = reduced ? [withEquations(generic, [{ ...origin, value: reduced }])] : this.end(origin)
      if (isFixed(q)) return cases
      const lower = [lead, U.evaluate(q.slice(0, -1), symbol(name))].map((value) => ({ ...pivot.equation, value }))
      return [...cases, withEquations(without(branch, pivot.equation), lower)]
    }
    return undefined
  }

  /** Newton's method, on the earliest equations that are as many as their unknowns. */
  private iterate(branch: Branch): Branch[] | undefined {
    const square = squarePart(branch)
    if (!square) return undefined
    const { equations, names } = square
    const values = equations.map(({ value }) => value)
    const { step } = equations.at(-1)!
    const parameters = symbolsOf(values).filter((name) => !names.includes(name) && !branch.values.has(name))
    if (parameters.length > 0)
      fail('unsupported', `step ${step} is not polynomial, so it needs numbers for ${parameters.join(', ')}`)
    const isMonotone = names.length === 1 && isStrictlyMonotone(values[0], names[0])
    const guess = names.map(
      (name) =>
        this.settings.guess(name, branch) ??
        (isMonotone
          ? ZERO
          : fail('unsupported', `step ${step} is not polynomial; give a state as guess = for Newton's method`)),
    )
    const valueAt = (expression: Scalar, point: readonly Scalar[]): Scalar | undefined =>
      realValue(expression, new Map([...branch.values, ...names.map((name, j) => [name, point[j]] as const)]))
    const solution =
      newton(values, names, guess, valueAt, this.settings.bits) ??
      fail('undecided', `Newton's method found no solution at step ${step}; another guess may`)
    const rest: Branch = { ...without(branch, ...equations), complete: branch.complete && isMonotone }
    const nearby = solution.map((value) => roundToPlace(value.enclose(64).re.centre(), SHORT_PLACE))
    const point = values.every((value) => valueAt(value, nearby)?.zeroTest()) ? nearby : solution
    return names.reduce<Branch[]>(
      (cases, name, j) => cases.flatMap((known) => withValue(known, name, point[j]) ?? this.end(equations[0])),
      [rest],
    )
  }
}

function squarePart(branch: Branch): { equations: Equation[]; names: string[] } | undefined {
  const single = branch.equations.find(({ value }) => unknownsIn(branch, value).length === 1)
  if (single) return { equations: [single], names: unknownsIn(branch, single.value) }
  const equations: Equation[] = []
  for (const last of branch.open) {
    equations.push(...branch.equations.filter(({ value }) => unknownsIn(branch, value).at(-1) === last))
    const names = [...new Set(equations.flatMap(({ value }) => unknownsIn(branch, value)))]
    if (names.length > 0 && equations.length >= names.length)
      return { equations: equations.slice(0, names.length), names }
  }
  return undefined
}

/** On the whole line, and whatever the other symbols are. */
function isStrictlyMonotone(value: Scalar, name: string): boolean {
  return Boolean(attempt(['unsupported', 'undefined'], () => provedSign(value.derivative(name))))
}

/** The remainder of a power of the leading coefficient of q times p. */
function pseudoRemainder(p: U.Univariate, q: U.Univariate): U.Univariate {
  while (p.length >= q.length) {
    const shifted = [...p.slice(q.length).map(() => ZERO), ...U.scale(q, p.at(-1)!)]
    p = U.subtract(U.scale(p, q.at(-1)!).slice(0, -1), shifted.slice(0, -1))
  }
  return p
}

/** Divides out what is known not to vanish. */
function withoutFactors(value: Scalar, branch: Branch): Scalar {
  for (const { value: factor } of branch.nonzero) {
    if (factor.kind !== 'rationalFunction' || unknownsIn(branch, factor).length === 0) continue
    while (value.kind === 'rationalFunction' && value.divide(factor).asQuotient()[1].symbols().length === 0)
      value = value.divide(factor)
  }
  return value
}

/** Whether the equations that are left over have a real solution. */
export function canContinue(branch: Branch): boolean {
  const mains = branch.equations.map(({ value }) => unknownsIn(branch, value).at(-1)!)
  const isExplicit = ({ value }: Equation, k: number): boolean => {
    const p = value.coefficientsIn(mains[k])
    return p?.length === 2 && p[1].symbols().length === 0 && mains.indexOf(mains[k]) === k
  }
  const isFree = ({ value }: Equation): boolean => unknownsIn(branch, value).every((name) => !mains.includes(name))
  if (branch.equations.every(isExplicit) && branch.nonzero.every(isFree)) return true
  const rest = Condition.all([
    ...branch.equations.map(({ value }) => signCondition(value, '==')),
    ...branch.nonzero.map(({ value }) => signCondition(value, '!=')),
  ])
  const answer = rest.symbols().every((name) => branch.open.includes(name)) ? isSatisfiable(rest) : null
  return (
    answer ?? fail('undecided', 'it could not be decided whether the equations past the last step have a real solution')
  )
}
