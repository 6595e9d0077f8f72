/** The search for gains under which each output shows its own modes only, and all other modes are hidden. */
import { range } from '../../core/arrays'
import { ONE, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { beside, stack } from '../../linalg/blocks'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { krylovMatrix } from '../../linalg/subspaces'
import type { Region } from '../../spectrum/region'
import type { System } from '../../systems/system'
import { fixedModes } from '../../analysis/characteristic'
import { zeroPolynomial } from '../../analysis/zeros'
import { monicFactors, productOf } from '../placement/chain-polynomials'
import { independentModes, type ModeSpace, modeSpace } from './eigenstructure'
import { chainings, selections, type StableZeros, stableZeros, withRealRootsSplit } from './hidden-modes'
import { companionMatrix } from './tracking-error'

export interface TrackingModes {
  /** [V; W], hidden modes first. */
  readonly modes: Matrix
  /** The polynomial of each output. */
  readonly visible: readonly Univariate[]
  readonly hidden: readonly Univariate[]
}

/** The choices of hidden modes that are tried for one choice of visible ones. */
const MOST_HIDINGS = 24
/** The ways to share the visible modes among the outputs that are tried for one number of them. */
const MOST_SHARES = 12

export class ModeSearch {
  readonly order: number
  readonly zeros: StableZeros
  readonly fixed: Univariate
  /** Whether some input can move the state without showing in the outputs, so that modes can be hidden anywhere. */
  readonly hasSpareInputs: boolean
  private readonly zeroPolynomial: Univariate
  private readonly spaces = new Map<string, ModeSpace | undefined>()

  constructor(
    private readonly system: System,
    stable: Region,
  ) {
    const { E, A, B, C, D } = system
    this.order = rank(E)
    this.fixed = fixedModes(system)
    this.zeroPolynomial = zeroPolynomial(system)
    this.zeros = stableZeros(this.zeroPolynomial, stable)
    const free = this.nextFree(this.defaultPole, [])
    const pencil = stack(beside(A.subtract(E.scale(free)), B), beside(C, D))
    this.hasSpareInputs = rank(pencil) < A.columns + rank(stack(B, D))
  }

  /** -1, -2, ..., or in discrete time 1/2, 1/3, .... */
  private readonly defaultPole = (k: number): Scalar =>
    this.system.time === 'discrete' ? rational(1, k + 2) : rational(-k - 1)

  /** The first pole of a sequence that is neither a zero nor taken. */
  private nextFree(sequence: (k: number) => Scalar, taken: readonly Univariate[]): Scalar {
    for (let k = 0; ; k++)
      if ([this.zeroPolynomial, ...taken].every((p) => !U.evaluate(p, sequence(k)).isZero())) return sequence(k)
  }

  private freshFactors(count: number, sequence: (k: number) => Scalar, taken: readonly Univariate[]): Univariate[] {
    return range(count).reduce<Univariate[]>(
      (found) => [...found, [this.nextFree(sequence, [...taken, ...found]).negate(), ONE]],
      [],
    )
  }

  /** The modes with the polynomial p that show in one output alone, or in none. */
  spaceOf(p: Univariate, output?: number): ModeSpace | undefined {
    const key = `${output}: ${String(p)}`
    const { C, D } = this.system
    const shown = Matrix.build(C.rows, U.degree(p), (i, j) => (i === output && j === 0 ? ONE : ZERO))
    if (!this.spaces.has(key)) this.spaces.set(key, modeSpace(this.system, companionMatrix(p), beside(C, D), shown))
    return this.spaces.get(key)
  }

  /** An irrational factor of a rational one takes its modes from those of the whole, which need no algebraic numbers. */
  private hiddenSpace(p: Univariate): ModeSpace {
    const isIrrational = p.some((c) => c.kind === 'algebraic')
    const powers = (isIrrational ? monicFactors(this.zeroPolynomial) : []).flatMap((factor) =>
      range(U.degree(p)).map((k) => productOf(range(k + 1).map(() => factor))),
    )
    const whole = powers.find((power) => U.divide(power, p).remainder.length === 0)
    if (!whole) return this.spaceOf(p)!
    const restriction = krylovMatrix(
      companionMatrix(p).transpose(),
      Matrix.identity(U.degree(p), 1),
      U.degree(whole),
    ).transpose()
    const { particular, free } = this.spaceOf(whole)!
    return { particular: particular.multiply(restriction), free: free.map((modes) => modes.multiply(restriction)) }
  }

  /** The spaces of the visible modes; undefined if some pole cannot show in its output alone. */
  visibleSpaces(visible: readonly Univariate[]): ModeSpace[] | undefined {
    const spaces = visible.flatMap((p, output) =>
      [...firstOf(chainings(monicFactors(p)), 1)][0].map((chain) => this.spaceOf(chain, output)),
    )
    return spaces.every((space) => space !== undefined) ? spaces : undefined
  }

  /** Independent modes for these visible ones, one set for each choice of hidden ones that allows it. */
  *withVisible(visible: readonly Univariate[], given?: Univariate): Generator<TrackingModes> {
    const shown = this.visibleSpaces(visible)
    if (!shown) return
    const needed = this.order - U.degree(productOf(visible))
    for (const hidden of firstOf(given ? [monicFactors(given)] : this.hidings(needed, visible), MOST_HIDINGS)) {
      for (const chains of firstOf(chainings(hidden), MOST_HIDINGS)) {
        const modes = independentModes(
          this.system.E,
          [...chains.map((chain) => this.hiddenSpace(chain)), ...shown],
          this.system.B.columns,
        )
        if (!modes) continue
        yield { modes, visible, hidden }
        break
      }
    }
  }

  private *hidings(needed: number, visible: readonly Univariate[]): Generator<Univariate[]> {
    const unreached = U.divide(this.fixed, U.gcd(this.fixed, productOf(visible))).quotient
    for (let spare = 0; spare <= (this.hasSpareInputs ? needed : 0); spare++) {
      const extra = this.freshFactors(spare, this.defaultPole, visible)
      for (const chosen of selections(this.zeros.factors, needed - spare, unreached)) yield [...chosen, ...extra]
    }
    const finer = withRealRootsSplit(this.zeros.factors)
    if (finer.length > this.zeros.factors.length) yield* selections(finer, needed, unreached)
  }

  /** Polynomials for the outputs: the fewest modes first, shared evenly first, each at several spacings. */
  *proposals(hiddenCount?: number): Generator<Univariate[][]> {
    const outputs = this.system.C.rows
    const hideable = this.hasSpareInputs
      ? Math.max(this.order - outputs, U.degree(productOf(this.zeros.factors)))
      : U.degree(productOf(this.zeros.factors))
    const counts =
      hiddenCount === undefined ? range(Math.max(0, this.order - hideable), this.order + 1) : [this.order - hiddenCount]
    const sequences =
      this.system.time === 'discrete'
        ? [
            this.defaultPole,
            (k: number) => rational(1, 4).power(k + 1),
            (k: number) => (k === 0 ? rational(9, 10) : rational(1, 10 * k)),
          ]
        : [
            this.defaultPole,
            (k: number) => rational(-4 * (k + 1)),
            (k: number) => rational(k === 0 ? -1 : -16 * k),
            (k: number) => rational(-32 * (k + 1)),
            (k: number) => rational(-k - 1, 8),
          ]
    for (const count of counts) {
      const unevenness = (share: readonly number[]): number => share.reduce((total, part) => total + part * part, 0)
      const shares = [...firstOf(compositions(count, outputs), 2000)].sort((a, b) => unevenness(a) - unevenness(b))
      for (const share of shares.slice(0, MOST_SHARES))
        yield sequences.map((sequence) => share.map((modes) => productOf(this.freshFactors(modes, sequence, []))))
    }
  }
}

function* compositions(total: number, parts: number): Generator<number[], void, undefined> {
  if (parts <= 1) return yield parts === 1 ? [total] : []
  const nearEven = range(total + 1).sort((a, b) => Math.abs(a - total / parts) - Math.abs(b - total / parts))
  for (const first of nearEven) for (const rest of compositions(total - first, parts - 1)) yield [first, ...rest]
}

function* firstOf<T>(items: Iterable<T>, count: number): Generator<T> {
  let left = count
  for (const item of items) {
    yield item
    if (--left === 0) return
  }
}
