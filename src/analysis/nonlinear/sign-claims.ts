/** Claims about the signs of the functions in a nonlinear system, and their proofs. */
import { range } from '../../core/arrays'
import { allTrue, type Truth } from '../../core/truth'
import { withoutAssumptions } from '../../algebra/assumptions'
import { ClosedForm } from '../../algebra/closed-form/closed-form'
import type { Sum } from '../../algebra/closed-form/terms'
import { Condition, implies, type Relation, signCondition } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { ONE, sum, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { rank, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { leftKernel } from '../../linalg/subspaces'
import { lagMatrix } from '../../systems/memory'
import type { NonlinearSystem } from '../../systems/nonlinear-system'
import { memoryReach } from '../../systems/recurrence'
import type { SplitEquations } from './split'

/** The values are not negative wherever `nonnegative` are not and `zero` vanish. */
export interface Claim {
  readonly nonnegative: readonly Scalar[]
  readonly zero: readonly Scalar[]
  readonly values: readonly Scalar[]
}

export function allSigns(values: readonly Scalar[], relation: Relation): Condition {
  return Condition.all(values.map((value) => signCondition(value, relation)))
}

export function premiseOf({ nonnegative, zero }: Claim): Condition {
  return allSigns(nonnegative, '>=').and(allSigns(zero, '=='))
}

function mapClaim({ nonnegative, zero, values }: Claim, change: (value: Scalar) => Scalar): Claim {
  return { nonnegative: nonnegative.map(change), zero: zero.map(change), values: values.map(change) }
}

function follows(claim: Claim, given: Condition): Truth {
  const premise = premiseOf(claim).and(given)
  return allTrue(claim.values.map((value) => implies(premise, signCondition(value, '>='))))
}

/** For all parameters that the assumptions allow. What is assumed of a symbol that the system binds does not count. */
export function holds(system: NonlinearSystem, claim: Claim): Truth {
  const bound = symbolsOf([...claim.nonnegative, ...claim.zero, ...claim.values]).filter(
    (name) => !system.symbols().includes(name),
  )
  const renaming = new Map(bound.map((name) => [name, symbol(`${name}#`)]))
  return withoutAssumptions(() => {
    const renamed = mapClaim(claim, (value) => value.substitute(renaming))
    return follows(renamed, currentGiven()) ?? (followsForAnyExponentials(renamed) || null)
  })
}

/** Each real exponential becomes a positive symbol, which leaves a stronger claim that is algebraic. */
function followsForAnyExponentials(claim: Claim): Truth {
  const positives = new Map<string, Scalar>()
  const relaxedSum = (terms: Sum): Scalar =>
    sum(
      terms.map((term) => {
        if (term.exponent.zeroTest() || !term.exponent.isReal()) return ClosedForm.of([term])
        const key = term.exponent.toString()
        if (!positives.has(key)) positives.set(key, symbol(`#${positives.size}`))
        return ClosedForm.of([{ ...term, exponent: ZERO }]).multiply(positives.get(key)!)
      }),
    )
  const relaxed = mapClaim(claim, (value) =>
    value instanceof ClosedForm ? relaxedSum(value.numerator).divide(relaxedSum(value.denominator)) : value,
  )
  return positives.size > 0 && follows(relaxed, currentGiven().and(allSigns([...positives.values()], '>')))
}

function driversOf({ inputs, counter }: NonlinearSystem): Scalar[] {
  return [...inputs, ...(counter ? [counter] : [])].map(symbol)
}

/** The symbol of a state or an input one step later. */
export function successorName(name: string): string {
  return `${name}'`
}

/**
 * With weights c_j >= 0, the claim on the output and any one claim on the steps prove positivity by induction. Where the
 * nonzero columns of E are independent, their states give the others and their own successors. The last claim takes a
 * whole step, for any E.
 */
export function inductionClaims(system: NonlinearSystem): { output: Claim; steps: Claim[] } {
  const { E } = system.linear
  const x = system.stateVector()
  const right = lagMatrix(system.linear, 0).multiply(x).add(system.f)
  const constraints = leftKernel(E).multiply(right)
  const now = { nonnegative: [...x.entries, ...driversOf(system)], zero: constraints.entries }
  const output = { ...now, values: system.g.entries }

  const [next, nextInputs] = [system.states, system.inputs].map((names) =>
    names.map((name) => symbol(successorName(name))),
  )
  const later = system.point(next, nextInputs, system.counter ? symbol(system.counter).add(ONE) : ZERO)
  const past = system.states.map((name) => (memoryReach(system.linear) > 0 ? symbol(`${name}*`) : ZERO))
  const step = E.multiply(Matrix.vector(next).subtract(Matrix.vector(past))).subtract(right)
  const wholeStep = {
    nonnegative: [...now.nonnegative, ...nextInputs, ...past],
    zero: [...step.entries, ...constraints.substitute(later).entries],
    values: next,
  }

  const dynamic = range(E.columns).filter((j) => !E.selectColumns([j]).isZero())
  const columns = E.selectColumns(dynamic)
  if (rank(columns) < dynamic.length) return { output, steps: [wholeStep] }
  const successors = solve(columns.transpose(), Matrix.identity(dynamic.length)).transpose().multiply(right)
  const nonnegative = [...x.selectRows(dynamic).entries, ...driversOf(system)]
  return { output, steps: [{ nonnegative, zero: now.zero, values: [...x.entries, ...successors.entries] }, wholeStep] }
}

/** The signs in the split equations, for w, u and the counter not negative; null where one could not be settled. */
export interface SplitSigns {
  /** Whether Q has one positive entry in each row and column, and zeros elsewhere. */
  readonly monomialQ: Truth
  /** Whether A1 >= 0. */
  readonly A1: Truth
  /** Whether h1 >= 0. */
  readonly h1: Truth
  /** Whether h2 >= 0. */
  readonly h2: Truth
  /** Whether h2 <= 0. */
  readonly minusH2: Truth
  /** Whether g >= 0, for x >= 0. */
  readonly g: Truth
}

/**
 * The conditions of Theorem 1 in T. Kaczorek, Fractional descriptor standard and positive discrete-time nonlinear systems.
 * They are neither necessary nor sufficient for positivity.
 */
export function splitSigns(system: NonlinearSystem, { Q, A1, h1, h2, variables }: SplitEquations): SplitSigns {
  const isNonnegative = (M: Matrix, state = variables): Truth => {
    const answer = holds(system, { nonnegative: [...state.entries, ...driversOf(system)], zero: [], values: M.entries })
    return answer === false && M.symbols().some((name) => system.symbols().includes(name)) ? null : answer
  }
  return {
    monomialQ: Q.entries.filter((entry) => !entry.isZero()).length === Q.rows && isNonnegative(Q),
    A1: isNonnegative(A1),
    h1: isNonnegative(h1),
    h2: isNonnegative(h2),
    minusH2: isNonnegative(h2.negate()),
    g: isNonnegative(system.g, system.stateVector()),
  }
}
