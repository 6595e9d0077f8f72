/** The gains that are read off the vector companion form: deadbeat, with a given diagonal, and with free parameters. */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { withoutAssumptions } from '../../algebra/assumptions'
import { ONE, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { stack } from '../../linalg/blocks'
import { characteristicPolynomial, determinant } from '../../linalg/determinant'
import { inverse, rank, solve } from '../../linalg/echelon'
import { stablePower } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { kernel } from '../../linalg/subspaces'
import { closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { monicFactors, shareFactors } from './chain-polynomials'
import { explicitSystem, noteChains } from './companion-form'
import { type ChainPolynomials, ControlChains, polynomialMatrix } from './control-chains'
import { type DynamicPart, fullestDynamicPart, noteDynamicPart, wholeGain } from '../dynamic-part'
import { assignPolynomial } from './state-placement'
import {
  blockedByFixedModes,
  certifyPoles,
  certifyPolynomial,
  type FixedModesProof,
  requirePlaceable,
  requirePoleCount,
} from './target'
import type { StateFeedback } from '../state-feedback'

type CompanionDesign<Extra> = Design<StateFeedback & Extra, Pick<FixedModesProof, 'fixedModes'>>

interface PairGain<Extra> {
  readonly K: Matrix
  readonly reason: string
  readonly fields: Extra
  /** The polynomial matrix that K belongs to, where a check through it is wanted. */
  readonly P?: ChainPolynomials
}

/** Runs a method for pairs on the system's dynamic part, and certifies the loop or proves that there is none. */
function onCompanionForm<Extra>(
  system: System,
  targetFor: (order: number) => Univariate,
  method: (chains: ControlChains, movable: Univariate, part: DynamicPart) => PairGain<Extra>,
  recorder?: Recorder,
): CompanionDesign<Extra> {
  requirePlaceable(system)
  const part = fullestDynamicPart(system)
  if (!part)
    return (
      blockedByFixedModes(system, [ONE], recorder) ?? {
        status: 'not found',
        reason: 'no trial gain gave a regular loop',
      }
    )
  if (!system.E.isIdentity()) noteDynamicPart(part, recorder)
  const target = targetFor(part.A.rows)
  requirePoleCount(target, part.A.rows)
  const chains = withoutAssumptions(() => new ControlChains(part.A, part.B))
  noteChains(chains, recorder)
  const { quotient, remainder } = U.divide(target, chains.fixed)
  if (remainder.length > 0) return blockedByFixedModes(system, target, recorder)!
  const found = withoutAssumptions(() => method(chains, quotient, part))
  const K = system.E.isIdentity() ? found.K : wholeGain(part, found.K, recorder)
  const loop = closedLoop(system, { K })
  if (found.P && (system.E.isIdentity() || system.symbols().length === 0)) {
    const polynomial = withoutAssumptions(() =>
      polynomialBySimilarity(part.A.subtract(part.B.multiply(found.K)), chains, found.P!),
    )
    certifyPolynomial(polynomial, system.variable, [K], target, recorder)
  } else certifyPoles(loop, [K], target, recorder)
  return { status: 'solved', reason: found.reason, K, closedLoop: loop, ...found.fields }
}

/** The characteristic polynomial of a loop matrix that is proved similar to the companion form of P. Many symbols cost little here. */
function polynomialBySimilarity(closed: Matrix, chains: ControlChains, P: ChainPolynomials): Univariate {
  const [S, V] = [chains.coordinates(), chains.kept]
  const change = S.multiply(V)
  certify(
    rank(change) === chains.order && S.multiply(closed, V).equals(chains.companionMatrix(P).multiply(change)),
    'the loop has the companion form of P',
  )
  return U.multiply(U.fromScalar(determinant(polynomialMatrix(P)), 's'), chains.fixed)
}

export interface Deadbeat {
  /** The number of steps after which the dynamic part of every state is zero. */
  steps: number
}

/** K = B0^-1 G0 T^-1, which clears the first rows. A controllable state then vanishes in max p_i steps, the fewest possible. */
export function deadbeatGain(system: System, recorder?: Recorder): CompanionDesign<Deadbeat> {
  const allZero = (order: number): Univariate => [...range(order).map(() => ZERO), ONE]
  const method = (chains: ControlChains, _: Univariate, { A, B }: DynamicPart): PairGain<{ steps: number }> => {
    const K = chains.gain(chains.polynomials(Matrix.zeros(chains.inputs.length, chains.order)))
    recorder?.note('The gain $K = B_0^{-1} G_0 T^{-1}$ clears the first rows of the companion form.', { K })
    return {
      reason: 'every pole of the closed loop is 0',
      K,
      fields: { steps: stablePower(A.subtract(B.multiply(K))).index },
    }
  }
  return onCompanionForm(system, allZero, method, recorder)
}

export interface AddedForm {
  /** False if the sum had other eigenvalues, so that K is the gain of `place`. */
  added: boolean
}

/**
 * A gain with the eigenvalues of D: add D to the deadbeat companion form, and bring the sum to companion form again
 * (H. A. Tehrani, Pole assignment of linear discrete-time periodic systems in specified discs through state feedback,
 * Theorem 1). The sum has other eigenvalues if a 1 of the form falls inside a block of D; then another gain is given.
 */
export function companionGain(given: System, D: Matrix, recorder?: Recorder): CompanionDesign<AddedForm> {
  const system = explicitSystem(given, recorder)
  if (!D.hasShapeOf(system.A)) fail('shape', `D is ${D.shapeText()}, but this system needs it ${system.A.shapeText()}`)
  const target = characteristicPolynomial(D)
  const method = (chains: ControlChains, movable: Univariate): PairGain<{ added: boolean }> => {
    const P = withDiagonalAdded(chains, D, movable, recorder)
    if (P) return { reason: 'the closed loop has the eigenvalues of D', K: chains.gain(P), fields: { added: true } }
    const reason = 'adding D to the deadbeat form does not give its eigenvalues, so they were placed in another way'
    return { reason, K: assignPolynomial(system.A, system.B, target, recorder)!, fields: { added: false } }
  }
  const design = onCompanionForm(system, () => target, method, recorder)
  return design.status === 'solved' ? { ...design, closedLoop: closedLoop(given, { K: design.K }) } : design
}

function withDiagonalAdded(
  chains: ControlChains,
  D: Matrix,
  movable: Univariate,
  recorder?: Recorder,
): ChainPolynomials | undefined {
  const [count, states] = [chains.inputs.length, range(chains.order)]
  const sum = chains
    .companionMatrix(chains.polynomials(Matrix.zeros(count, chains.order)))
    .add(D.select(states, states))
  recorder?.note('Add $D$ to the companion form whose first rows are zero.', { H: sum })
  const again = new ControlChains(sum, Matrix.identity(chains.order, count))
  if (String(again.lengths) !== String(chains.lengths) || !U.equal(characteristicPolynomial(sum), movable))
    return undefined
  const firstRows = again.coordinates().sliceRows(0, count).multiply(sum, inverse(again.coordinates()))
  recorder?.note('Its own companion form has the first rows $H_0$, and $K = B_0^{-1} (G_0 - H_0) T^{-1}$.', {
    H_0: firstRows,
  })
  return chains.polynomials(firstRows)
}

/** The nonlinear family is a quotient of determinants in all its parameters, which soon outgrows any use. */
const MOST_NONLINEAR_PARAMETERS = 12

export interface GainFamily {
  /** The free symbols of K, for `subs`. */
  parameters: Scalar[]
}

/**
 * Gains with the target's poles and free parameters g1, g2, .... det P is affine in each row of P, so all rows but the
 * last are left free and a linear system gives the last. The linear family frees the entries above a block diagonal P.
 */
export function parametricGain(
  system: System,
  target: Univariate,
  linear: boolean,
  recorder?: Recorder,
): CompanionDesign<GainFamily> {
  const taken = new Set(symbolsOf([system, ...target]))
  const parameters: Scalar[] = []
  const fresh = (): Scalar => {
    const name = range(1, taken.size + 2)
      .map((k) => `g${k}`)
      .find((candidate) => !taken.has(candidate))!
    taken.add(name)
    parameters.push(symbol(name))
    return symbol(name)
  }
  const method = (
    chains: ControlChains,
    movable: Univariate,
    { B }: DynamicPart,
  ): PairGain<{ parameters: Scalar[] }> => {
    const P = linear ? linearFamily(chains, movable, fresh) : nonlinearFamily(chains, movable, fresh)
    recorder?.note('This $P$ has the wanted determinant for all values of its parameters.', {
      'P(s)': polynomialMatrix(P),
    })
    const [idle, { unreached }] = [kernel(B), chains]
    const active = Matrix.identity(B.columns).selectColumns(chains.inputs)
    const K = chains
      .gain(P)
      .add(idle.multiply(Matrix.build(idle.columns, B.rows, fresh)))
      .add(active.multiply(Matrix.build(active.columns, unreached.rows, fresh), unreached))
    recorder?.note('Row $i$ of $B_0 K$ is $\\sum_j q_j P_{ij}(A)$; idle inputs and unreached states add free terms.', {
      K,
    })
    const reason =
      parameters.length > 0
        ? 'the closed loop has the poles asked for, wherever the gain is defined'
        : 'the gain has no freedom'
    return { reason, K, P, fields: { parameters } }
  }
  return onCompanionForm(system, () => target, method, recorder)
}

function linearFamily({ lengths }: ControlChains, movable: Univariate, fresh: () => Scalar): ChainPolynomials {
  const { polynomials, groups } = shareFactors(monicFactors(movable), lengths)
  return polynomials.map((row, i) =>
    row.map((entry, j) => (groups[i] < groups[j] ? range(lengths[j]).map(fresh) : entry)),
  )
}

function nonlinearFamily(chains: ControlChains, movable: Univariate, fresh: () => Scalar): ChainPolynomials {
  const { order, lengths, labels } = chains
  const last = lengths.length - 1
  if (last < 0) return []
  if (last * order > MOST_NONLINEAR_PARAMETERS)
    fail(
      'limit',
      `the whole family has ${last * order} parameters, above the limit of ${MOST_NONLINEAR_PARAMETERS}; ask for linear = true`,
    )
  const free = Matrix.build(last, order, fresh)
  const upper = chains.polynomials(stack(free, Matrix.zeros(1, order))).slice(0, last)
  const rows = Matrix.fromRows(
    upper.map((row) => row.map((entry) => U.toScalar(entry, 's'))),
    last + 1,
  )
  const cofactors = lengths.map((_, j) =>
    U.fromScalar(determinant(stack(rows, Matrix.identity(last + 1).selectRows([j]))), 's'),
  )
  const equations = Matrix.build(order, order, (power, k) => {
    const { chain, depth } = labels[k]
    return cofactors[chain][power - (lengths[chain] - 1 - depth)] ?? ZERO
  })
  const excess = range(order).map((power) => (cofactors[last][power - lengths[last]] ?? ZERO).subtract(movable[power]))
  return chains.polynomials(stack(free, solve(equations, Matrix.vector(excess)).transpose()))
}
