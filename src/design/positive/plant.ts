/** A plant in the coordinates in which its positivity can be read, and its closed loops there. */
import { complement, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { assumeCondition } from '../../algebra/assumptions'
import { Condition, signCondition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { ONE, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { beside, stack } from '../../linalg/blocks'
import { inverse, rank, solveNonsingular } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { onesVector } from '../../linalg/matrix-classes'
import { entryText, type NamedEntry, signTest } from '../../linalg/signs'
import { solveLinearProgram } from '../../optimize/linear-program'
import { requireSquarePencil } from '../../pencil/pencil'
import { memoryWeights } from '../../systems/recurrence'
import { semiExplicitForm } from '../../systems/semi-explicit'
import type { System } from '../../systems/system'

/** What positivity and stability ask of the matrix M of a standard system, besides signs off its diagonal. */
export interface TimeRule {
  /** The least diagonal entry of a positive system, if there is one. */
  readonly floor: Scalar | null
  /** A positive system is stable when M d < bound d for some d > 0. */
  readonly bound: Scalar
}

export const CONTINUOUS: TimeRule = { floor: null, bound: ZERO }

function timeRule(system: System): TimeRule {
  const { time, alpha, memory } = system
  if (alpha) {
    const atMostOne = simplify(signCondition(alpha.subtract(ONE), '<='), currentGiven())
    if (atMostOne.truth() === false) fail('unsupported', 'positive feedback design needs an order alpha of at most 1')
    assumeCondition(atMostOne)
  }
  if (time === 'continuous') return CONTINUOUS
  if (!alpha) return { floor: ZERO, bound: ONE }
  return { floor: alpha.negate(), bound: memory === null ? ZERO : ONE.subtract(sum(memoryWeights(system, Infinity))) }
}

/**
 * With x = T [x1; x2], the equations Q times the plant's are [D x1; 0] = A [x1; x2] + B u, and the signals that must not
 * be negative are C [x1; x2] + D u: the state x, then the output.
 */
export interface Blocks {
  /** The size of x1. */
  readonly order: number
  readonly A: Matrix
  readonly B: Matrix
  readonly C: Matrix
  readonly D: Matrix
  readonly rule: TimeRule
}

export interface Plant extends Blocks {
  readonly Q: Matrix
  readonly T: Matrix
  /** Whether T is a permutation. Otherwise x1 = F x with F >= 0, and the conditions on a loop are only sufficient. */
  readonly isPermuted: boolean
}

/** Needs independent columns of E of which the others are nonnegative combinations, as zero columns are. */
export function plantOf(system: System): Plant {
  requireSquarePencil(system)
  const { E, A, B, C, D } = system
  const ordered = Matrix.identity(E.rows).selectColumns(generatorsFirst(E))
  const form = semiExplicitForm(system.with({ E: E.multiply(ordered), A: A.multiply(ordered) }))
  const T = ordered.multiply(form.Q)
  return {
    order: form.rank,
    A: form.system.A,
    B: form.system.B,
    C: stack(T, C.multiply(T)),
    D: stack(Matrix.zeros(E.rows, B.columns), D),
    rule: timeRule(system),
    Q: form.P,
    T,
    isPermuted: form.keepsOrthant,
  }
}

function generatorsFirst(E: Matrix): number[] {
  let kept = range(E.columns).filter((j) => !E.selectColumns([j]).isZero())
  const length = rank(E)
  for (const j of [...kept].reverse()) {
    if (kept.length === length || E.symbols().length > 0) break
    const others = kept.filter((k) => k !== j)
    const equalities = { A: E.selectColumns(others), b: E.selectColumns([j]) }
    const { status } = solveLinearProgram({ cost: Matrix.zeros(others.length, 1), equalities, lower: ZERO })
    if (status === 'optimal') kept = others
  }
  if (kept.length === length) return [...kept, ...complement(kept, E.columns)]
  return fail(
    'unsupported',
    'the nonzero columns of E are dependent, and not as nonnegative combinations of independent ones, so no change of ' +
      'coordinates that keeps the orthant separates the dynamic variables',
  )
}

/** A loop of index at most 1: D x1 = As x1 + Bs v, x2 = X x1 + Y v, and the signals are Cs x1 + Ds v. */
export interface ReducedLoop {
  /** From x1 to D x1. */
  readonly As: Matrix
  /** From v to D x1. */
  readonly Bs: Matrix
  /** From x1 to x2. */
  readonly X: Matrix
  /** From v to x2. */
  readonly Y: Matrix
  /** From x1 to the signals. */
  readonly Cs: Matrix
  /** From v to the signals. */
  readonly Ds: Matrix
}

/** The loop under u = -gain [x1; x2] + v, or undefined if it is singular or of a higher index. */
export function reduceLoop({ order, A, B, C, D }: Blocks, gain: Matrix): ReducedLoop | undefined {
  const [closed, signals] = [A.subtract(B.multiply(gain)), C.subtract(D.multiply(gain))]
  const all = stack(beside(closed, B), beside(signals, D))
  const n = A.rows
  const [kept, solved] = [[...range(order), ...range(n, all.columns)], range(order, n)]
  const XY = solveNonsingular(all.select(solved, solved).negate(), all.select(solved, kept))
  if (!XY) return undefined
  const reduced = all.selectColumns(kept).add(all.selectColumns(solved).multiply(XY))
  const halves = (M: Matrix): Matrix[] => [M.sliceColumns(0, order), M.sliceColumns(order)]
  const [[As, Bs], [X, Y], [Cs, Ds]] = [reduced.sliceRows(0, order), XY, reduced.sliceRows(n)].map(halves)
  return { As, Bs, X, Y, Cs, Ds }
}

/** The entries of M D - floor D that positivity keeps nonnegative, given M D and the diagonal matrix D. */
export function signedPart(product: Matrix, D: Matrix, { floor }: TimeRule): Matrix {
  return floor ? product.subtract(D.scale(floor)) : product.map((entry, i, j) => (i === j ? ZERO : entry))
}

/** The solution of (bound I - M) d = 1, which is positive exactly when the positive system with the matrix M is stable. */
export function decayVector(M: Matrix, bound: Scalar): Matrix | undefined {
  return solveNonsingular(Matrix.identity(M.rows).scale(bound).subtract(M), onesVector(M.rows))
}

/** The condition for a positive loop, and the first entry that breaks it. */
export function loopSigns(
  plant: Plant,
  { As, Bs, X, Y, Cs, Ds }: ReducedLoop,
  freeMotion: boolean,
): { when: Condition; no?: string; witness?: NamedEntry } {
  const { floor } = plant.rule
  // After a permutation, the rows of the signals that belong to the state only repeat X and Y.
  const first = plant.isPermuted ? plant.A.rows : 0
  const parts = {
    [floor && !floor.isZero() ? '(As + alpha*I)' : 'As']: signedPart(As, Matrix.identity(As.rows), plant.rule),
    X,
    Cs: Cs.sliceRows(first),
    ...(!freeMotion && { Y, Bs, Ds: Ds.sliceRows(first) }),
  }
  const conditions: Condition[] = []
  for (const [matrix, M] of Object.entries(parts)) {
    const { when, entry: witness } = signTest(M, '>=')
    if (witness) return { when, no: entryText(matrix, witness), witness: { matrix, ...witness } }
    conditions.push(when)
  }
  return { when: Condition.all(conditions) }
}

/** Which entries of a gain may differ from zero. */
export type Pattern = (input: number, state: number) => boolean

/** The entries of K T that can be chosen freely without touching a zero of the pattern for K. */
export function patternInBlocks({ T, B }: Plant, pattern: Pattern): Pattern {
  const rows = inverse(T).toArray()
  const table = range(B.columns).map((i) => rows.map((row) => row.every((entry, k) => entry.isZero() || pattern(i, k))))
  return (i, j) => table[i][j]
}
