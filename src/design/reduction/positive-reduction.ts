/**
 * Model reduction that keeps positivity and stability, from diagonal solutions of Lyapunov inequalities
 * (E. Virnik, Analysis of positive descriptor systems, 2008, Chapter 6). A descriptor system is reduced through its core.
 */
import type { Rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { comparisonMatrix } from '../../analysis/lyapunov/diagonal'
import { requireIntegerOrder } from '../../analysis/lyapunov/projected'
import { positivity } from '../../analysis/positivity'
import { type Core, coreOf } from '../../analysis/positivity/core'
import { stability } from '../../analysis/stability'
import { complement, range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { beside, blockDiagonal, fromBlocks, stack } from '../../linalg/blocks'
import { isPositiveSemidefinite } from '../../linalg/definiteness'
import { solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { mMatrixWhen } from '../../linalg/matrix-classes'
import { schurComplement } from '../../linalg/schur-complement'
import type { System } from '../../systems/system'
import { diagonalGramian, rounded, twiceSumOfRoots } from './gramians'

export type ReductionMethod = 'truncate' | 'perturb'

/** One of the first three says what goes. */
export interface ReductionRequest {
  /** How many dynamic states stay. */
  readonly order?: number
  /** Original states, counted from 1. */
  readonly remove?: readonly number[]
  readonly tolerance?: Scalar
  readonly method?: ReductionMethod
}

interface Bound {
  /** At least the H-infinity norm of the error: twice the sum of sqrt(P(i, i) Q(i, i)) over the removed states. */
  readonly errorBound: Scalar
  /** The diagonal Gramians of the dynamic part that prove it. */
  readonly P: Matrix
  /** The diagonal Gramian of the outputs; P is that of the inputs. */
  readonly Q: Matrix
}

export interface Reduction extends Bound {
  /** The reduced system. */
  readonly system: System
  /** The original variables behind the dynamic states, counted from 1. */
  readonly kept: number[]
  /** The original variables behind the removed states, counted from 1. */
  readonly removed: number[]
  /** The weights that rank the dynamic states, rounded. */
  readonly sigma: Scalar[]
  /** The diagonal scaling that about balances the kept states. */
  readonly T: Matrix
}

export function reducePositive(system: System, request: ReductionRequest, recorder?: Recorder): Design<Reduction> {
  const { order, remove, tolerance, method = 'truncate' } = request
  if ([order, remove, tolerance].filter((choice) => choice !== undefined).length !== 1)
    fail('argument', 'give exactly one of order, remove and tolerance')
  if (tolerance && (tolerance.sign() ?? -1) < 0) fail('argument', 'the tolerance must be a number, 0 or more')
  const parts = reducibleParts(system, recorder)
  const { core, classes, rank } = parts
  if (order !== undefined && order > rank)
    fail('argument', `order is ${order}, but there are only ${rank} dynamic states`)

  const ones = range(rank).map(() => 1)
  const traced = gramians(core, ones, ones)
  const [p, q] = traced.map((gramian) => gramian.map((entry) => entry.toNumber()))
  const sigma = p.map((entry, i) => rounded(Math.sqrt(entry) * Math.sqrt(q[i]), 4))
  recorder?.note('Diagonal Gramians of least trace rank the states by $\\sigma_i = \\sqrt{p_i q_i}$.', {
    '\\sigma': sigma,
  })
  const ranking = range(rank).sort((i, j) => sigma[j].subtract(sigma[i]).sign() || i - j)
  const beyond = (count: number): number[] => ranking.slice(count).sort((i, j) => i - j)
  const isWithin = (count: number): boolean =>
    tolerance!.subtract(boundFor(core, beyond(count), traced).errorBound).sign()! >= 0
  const removed = remove ? classesOf(remove, parts) : beyond(order ?? range(rank + 1).find(isWithin)!)
  const kept = complement(removed, rank)

  const bound = boundFor(core, removed, traced)
  recorder?.note('Minimise again over the removed states; both inequalities are proved exactly.', {
    P: bound.P,
    Q: bound.Q,
    '2 \\sum \\sqrt{p_i q_i}': bound.errorBound,
  })
  const small = method === 'truncate' ? truncated(core, kept) : perturbed(core, removed)
  recorder?.note(method === 'truncate' ? 'Drop the removed states.' : 'Put the removed states at their equilibrium.', {
    A_r: small.A,
    B_r: small.B,
    C_r: small.C,
    D_r: small.D,
  })
  const reduced = withPolynomialPart(small, system, parts.K)
  certifyReduction(core, small, reduced, bound.errorBound)
  recorder?.note('Check: the result is positive and stable, and its error in the steady state is within the bound.')
  const variables = (states: readonly number[]): number[] =>
    states.flatMap((state) => classes[state]).sort((i, j) => i - j)
  return {
    status: 'solved',
    reason: `the reduced system is positive and stable, with an H-infinity error of at most ${bound.errorBound.toNumber()}`,
    system: reduced,
    ...bound,
    kept: variables(kept),
    removed: variables(removed),
    sigma,
    T: Matrix.diagonal(kept.map((i) => rounded(p[i] ** 0.25 / q[i] ** 0.25, 4))),
  }
}

function reducibleParts(system: System, recorder?: Recorder): Core {
  requireIntegerOrder(system)
  const [symbol] = system.symbols()
  if (symbol) fail('unsupported', `the Gramians are found numerically, so give ${symbol} a value`)
  const { holds, reason } = positivity(system)
  if (!holds) fail(holds === null ? 'undecided' : 'argument', `the system must be positive, but ${reason}`)
  const parts = coreOf(system, system.E.isIdentity() ? undefined : recorder)
  if (!isStablePositive(parts.core)) fail('argument', `the system must be stable, but ${stability(system).reason}`)
  if (!positivity(withPolynomialPart(parts.core, system, parts.K)).holds)
    fail('unsupported', 'the dynamic and the polynomial part of the system must each be positive')
  return parts
}

function isStablePositive({ A, time }: System): boolean {
  return mMatrixWhen(comparisonMatrix(A, time)).truth() === true
}

/** Variables of one class share one dynamic state, so they go together. */
function classesOf(variables: readonly number[], { classes, order }: Core): number[] {
  const states = variables.map((variable) => {
    if (variable > order.length) fail('argument', `there is no state ${variable}; the system has ${order.length}`)
    const state = classes.findIndex((members) => members.includes(variable))
    return state >= 0 ? state : fail('argument', `x[${variable}] is algebraic, and only a dynamic state can be removed`)
  })
  return [...new Set(states)].sort((i, j) => i - j)
}

type Gramians = readonly [p: Rational[], q: Rational[]]

function gramians(core: System, costsOfP: readonly number[], costsOfQ: readonly number[]): Gramians {
  return [diagonalGramian(core, costsOfP), diagonalGramian(core.dual(), costsOfQ)]
}

/** The kept states do not enter the bound, but a small cost keeps their entries finite. */
const COST_OF_KEPT = 1e-10

function boundFor(core: System, removed: readonly number[], traced: Gramians): Bound {
  const costs = range(core.A.rows).map((i) => (removed.includes(i) ? 1 : COST_OF_KEPT))
  const candidates = removed.length === 0 ? [traced] : [traced, gramians(core, costs, costs)]
  const bounds = candidates.map(([p, q]) => ({
    errorBound: twiceSumOfRoots(removed.map((i) => p[i].multiply(q[i]))),
    P: Matrix.diagonal(p),
    Q: Matrix.diagonal(q),
  }))
  return bounds.reduce((a, b) => (b.errorBound.subtract(a.errorBound).sign() === -1 ? b : a))
}

function truncated(core: System, kept: readonly number[]): System {
  const { A, B, C } = core
  return core.with({
    E: Matrix.identity(kept.length),
    A: A.select(kept, kept),
    B: B.selectRows(kept),
    C: C.selectColumns(kept),
  })
}

function perturbed(core: System, removed: readonly number[]): System {
  const { A, B, C, D, time } = core
  const whole = fromBlocks([
    [A, B],
    [C, D],
  ])
  const rest = schurComplement(whole, removed, time === 'discrete')
  const n = A.rows - removed.length
  const [top, bottom] = [rest.sliceRows(0, n), rest.sliceRows(n)]
  const [[Ar, Br], [Cr, Dr]] = [top, bottom].map((rows) => [rows.sliceColumns(0, n), rows.sliceColumns(n)])
  return core.with({ E: Matrix.identity(n), A: Ar, B: Br, C: Cr, D: Dr })
}

/** Appends variables w_0 = u, w_1 = D w_0, ..., as far as the original output sees them. */
function withPolynomialPart(standard: System, { C, D }: System, K: readonly Matrix[]): System {
  const gains = K.map((term) => C.multiply(term))
  const seen = gains.slice(0, gains.findLastIndex((gain) => !gain.isZero()) + 1)
  const size = seen.length * D.columns
  const shift = Matrix.identity(size + D.columns).select(range(size), range(D.columns, size + D.columns))
  return standard.with({
    E: blockDiagonal(standard.E, shift),
    A: blockDiagonal(standard.A, Matrix.identity(size)),
    B: stack(standard.B, Matrix.identity(size, D.columns).negate()),
    C: beside(standard.C, ...seen),
    D: standard.D.add(D),
  })
}

function certifyReduction(core: System, small: System, reduced: System, bound: Scalar): void {
  certify(positivity(reduced).holds === true && isStablePositive(small), 'the reduced system is positive and stable')
  const gain = ({ A, B, C, D, time }: System): Matrix => C.multiply(solve(comparisonMatrix(A, time), B)).add(D)
  const gap = gain(core).subtract(gain(small))
  const room = Matrix.identity(gap.columns).scale(bound.power(2)).subtract(gap.transpose().multiply(gap))
  certify(isPositiveSemidefinite(room), 'the error in the steady state is within the bound')
}
