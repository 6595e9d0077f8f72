/** Eigenvalue assignment for a pair (A, B). */
import { cheapest, distinctBy, range } from '../../core/arrays'
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { withoutAssumptions } from '../../algebra/assumptions'
import { roundToPlace } from '../../algebra/decimal-text'
import { draws } from '../../algebra/factor/draws'
import { type Rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { characteristicPolynomial, polynomialAt } from '../../linalg/determinant'
import { simplestEchelon, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { leftKernel } from '../../linalg/subspaces'
import { monicFactors, type SharedFactors, shareFactors } from './chain-polynomials'
import { noteChains } from './companion-form'
import { type ChainPolynomials, ControlChains, polynomialMatrix } from './control-chains'
import type { WantedPoles } from './feedback-kind'
import { gainCost } from './gain-cost'

/** Up to these orders, gains are compared; beyond them the first one is taken. */
const MOST_STATES_SEARCHED = { rational: 12, symbolic: 4 }

/** Up to this order, so many random orders of the factors are tried, and couplings between the chains. */
const MOST_STATES_SHUFFLED = 6
const SHUFFLES = 3

interface Candidate {
  readonly K: Matrix
  explain(recorder: Recorder): void
}

/**
 * A gain with det(sI - A + B K) = target, or undefined if the fixed modes do not divide the target. Each gain belongs to
 * a polynomial matrix P of the companion form; of those tried, the one with the smallest entries and the shortest
 * fractions is returned. Nothing is assumed here: the caller's certificate justifies the gain.
 */
export function assignPolynomial(A: Matrix, B: Matrix, target: Univariate, recorder?: Recorder): Matrix | undefined {
  return assignPoles(A, B, { polynomial: target }, recorder)
}

/** The same, where the roots of the target may be known. */
export function assignPoles(
  A: Matrix,
  B: Matrix,
  { polynomial, roots }: WantedPoles,
  recorder?: Recorder,
): Matrix | undefined {
  return withoutAssumptions(() => {
    const best = cheapest(candidates(A, B, polynomial, roots), ({ K }) =>
      A.rows > MOST_STATES_SEARCHED.rational ? 0 : gainCost(K),
    )
    if (recorder) best?.explain(recorder)
    return best?.K
  })
}

function* candidates(A: Matrix, B: Matrix, target: Univariate, roots?: readonly Scalar[]): Generator<Candidate> {
  const chains = new ControlChains(A, B)
  const { quotient: movable, remainder } = U.divide(target, chains.fixed)
  if (remainder.length > 0) return
  certify(U.degree(movable) === chains.order, 'there are as many poles as states')
  const factors = chains.lengths.length > 1 ? monicFactors(movable, roots) : chains.order > 0 ? [movable] : []
  const isRational = Boolean(A.integers && B.integers) && target.every((c) => c.kind === 'rational')
  const inputs = range(B.columns)
  if (B.columns < 2 || chains.order === 0 || A.rows > MOST_STATES_SEARCHED[isRational ? 'rational' : 'symbolic']) {
    yield candidateOf(chains, shareFactors(factors, chains.lengths).polynomials, inputs, B.columns)
    return
  }

  for (const order of inputOrders(B.columns, isRational)) {
    const reordered =
      order.every((input, k) => input === k) && order.length === B.columns
        ? chains
        : new ControlChains(A, B.selectColumns(order))
    if (reordered.order < chains.order) continue
    const sharings = factorOrders(factors, A.rows <= MOST_STATES_SHUFFLED ? SHUFFLES : 0).map((shuffled) =>
      shareFactors(shuffled, reordered.lengths),
    )
    for (const sharing of distinctBy(sharings, ({ polynomials }) =>
      polynomials.map((row) => row.join(';')).join('|'),
    )) {
      for (const P of [
        sharing.polynomials,
        ...(isRational && A.rows <= MOST_STATES_SHUFFLED ? withCouplings(reordered, sharing) : []),
      ])
        yield candidateOf(reordered, P, order, B.columns)
    }
  }
  yield* leavingSharedModes(A, B, target)
}

function candidateOf(chains: ControlChains, P: ChainPolynomials, order: readonly number[], inputs: number): Candidate {
  const K = Matrix.identity(inputs).selectColumns(order).multiply(chains.gain(P))
  const explain = (recorder: Recorder): void => {
    if (order.length < inputs || order.some((input, k) => input !== k))
      recorder.note(
        order.length === 1
          ? `Use input ${order[0] + 1} alone.`
          : `Take the inputs in the order ${order.map((input) => input + 1).join(', ')}.`,
      )
    noteChains(chains, recorder)
    recorder.note('Choose $P$ with column degrees $p_j$, whose determinant has the poles that can move.', {
      'P(s)': polynomialMatrix(P),
    })
    const formula =
      P.length === 1
        ? "Ackermann's formula is $K = q \\, P(A)$."
        : 'Row $i$ of $B_0 K$ is $\\sum_j q_j P_{ij}(A)$, where $B_0$ is the top of $T^{-1} B$.'
    recorder.note(formula, { K })
  }
  return { K, explain }
}

/** The inputs from each of them onwards and backwards, and each alone. */
function inputOrders(count: number, isThorough: boolean): number[][] {
  const rotations = range(Math.min(count, 4)).map((start) => range(count).map((k) => (start + k) % count))
  const further = isThorough
    ? [...rotations.map((order) => order.toReversed()), ...range(count).map((input) => [input])]
    : []
  return distinctBy([...rotations, ...further], String)
}

function factorOrders(factors: readonly Univariate[], shuffles: number): Univariate[][] {
  const draw = draws()
  const shuffled = (): Univariate[] => {
    const rest = factors.slice()
    return factors.map(() => rest.splice(draw(rest.length), 1)[0])
  }
  return [factors.slice(), factors.toReversed(), ...range(shuffles).map(shuffled)]
}

/** P is block triangular, and its free coefficients enter the gain linearly: those of least squares, and their roundings. */
function withCouplings(chains: ControlChains, { polynomials, groups }: SharedFactors): ChainPolynomials[] {
  const free = groups.flatMap((own, i) =>
    groups.flatMap((other, j) => (own < other ? range(chains.lengths[j]).map((power) => ({ i, j, power })) : [])),
  )
  if (free.length === 0) return []
  const coupled = (base: ChainPolynomials, values: readonly Scalar[]): ChainPolynomials =>
    base.map((row, i) =>
      row.map((entry, j) =>
        groups[i] < groups[j] ? values.filter((_, k) => free[k].i === i && free[k].j === j) : entry,
      ),
    )
  const none = polynomials.map((row) => row.map((): Univariate => []))
  const units = Matrix.identity(free.length).toArray()
  const directions = Matrix.fromRows(units.map((unit) => chains.gain(coupled(none, unit)).entries))
  const slope = directions.multiply(Matrix.vector(chains.gain(polynomials).negate().entries))
  const best = solve(directions.multiply(directions.transpose()), slope).entries as Rational[]
  if (best.every((value) => value.equals(ZERO))) return []
  const roundings = [0, -1].map((place) => best.map((value) => roundToPlace(value, place)))
  return [...roundings, best].map((values) => coupled(polynomials, values))
}

/** Where some wanted poles are there already, a gain that vanishes on their modes is often the smallest. */
function* leavingSharedModes(A: Matrix, B: Matrix, target: Univariate): Generator<Candidate> {
  const open = characteristicPolynomial(A)
  const shared = U.gcd(open, target)
  const moving = U.divide(open, shared).quotient
  if (shared.length === 1 || U.gcd(shared, moving).length > 1) return
  const { reduced: W, pivots } = simplestEchelon(leftKernel(polynomialAt(moving, A)))
  const pair = { A: W.multiply(A.selectColumns(pivots)), B: W.multiply(B) }
  for (const inner of candidates(pair.A, pair.B, U.divide(target, shared).quotient)) {
    const K = inner.K.multiply(W)
    const explain = (recorder: Recorder): void => {
      recorder.note('Some wanted poles are there already. The others belong to the coordinates $W x$.', { W, ...pair })
      inner.explain(recorder)
      recorder.note('Multiply that gain by $W$.', { K })
    }
    yield { K, explain }
  }
}
