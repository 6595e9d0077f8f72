/**
 * With zeros forced in the gain, the conditions are bilinear in its two parts. Once the part on x2 is fixed they are
 * linear again, so this file proposes such parts, and an exact programme completes each.
 */
import { range } from '../../core/arrays'
import { extremum } from '../../algebra/order'
import { ONE, rational, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { beside } from '../../linalg/blocks'
import { solve, trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { onesVector } from '../../linalg/matrix-classes'
import { isNonnegative } from '../../linalg/signs'
import { MatrixProgram, type Named } from '../../optimize/matrix-program'
import { nonsingularPoint } from '../../optimize/nonsingular-point'
import { type Blocks, CONTINUOUS, type Pattern, type ReducedLoop, reduceLoop, signedPart } from './plant'
import { changedLoop, inputSigns, type Motion, positiveMotion } from './programs'

export interface Problem {
  readonly plant: Blocks
  readonly allowed: Pattern
  /** Asks nothing of the path from the new input. */
  readonly freeMotion: boolean
}

export interface Proposal {
  /** Only its columns for x2 count. */
  readonly gain: Matrix
  /** A clause for the derivation. */
  readonly source: string
}

/** The gain with the proposed part on x2 that solves the problem, if there is one. */
export function completeGain({ plant, allowed, freeMotion }: Problem, proposed: Matrix): Matrix | undefined {
  const { order, rule } = plant
  const K2 = proposed.sliceColumns(order)
  const loop = reduceLoop(plant, beside(Matrix.zeros(K2.rows, order), K2))
  if (!loop) return undefined
  if (!freeMotion && !Object.values(inputSigns(loop)).every(isNonnegative)) return undefined
  const motion = positiveMotion({ order, A: loop.As, B: loop.Bs, C: loop.Cs, D: loop.Ds, rule }, allowed)
  return 'farkas' in motion ? undefined : beside(motion.U, K2)
}

/** A gain within the pattern that makes A - B K Metzler and Hurwitz, or the Farkas weights that exclude one. */
export function metzlerGain(A: Matrix, B: Matrix, allowed: Pattern): Motion | { farkas: Named } {
  const [C, D] = [Matrix.zeros(0, A.rows), Matrix.zeros(0, B.columns)]
  return positiveMotion({ order: A.rows, A, B, C, D, rule: CONTINUOUS }, allowed)
}

/** The rates of decay that the algebraic block is given, one after the other. */
const RATES = [0, 1, 4, 16, 256]

export function* proposals(problem: Problem, base: Matrix, motion: Motion): Generator<Proposal> {
  const { plant, allowed } = problem
  const { order, A, B, rule } = plant
  const [m, n] = [B.columns, A.rows]
  const onAlgebraic = (K2: Matrix): Matrix => beside(Matrix.zeros(m, order), K2)

  const shift = Matrix.diagonal(range(n).map((i) => (i < order ? rule.bound : ZERO)))
  const joint = metzlerGain(A.subtract(shift), B, allowed)
  if ('U' in joint) yield { gain: joint.U, source: 'Make the whole block matrix Metzler and Hurwitz' }
  for (const rate of RATES) {
    const corner = A.select(range(order, n), range(order, n)).add(Matrix.identity(n - order).scale(rational(rate)))
    const step = metzlerGain(corner, B.sliceRows(order), (i, j) => allowed(i, order + j))
    if ('farkas' in step) break
    yield { gain: onAlgebraic(step.U), source: `Make $A_{22} - B_2 K_2 + ${rate} I$ Metzler and Hurwitz` }
  }
  yield { gain: base, source: 'Take any gain that gives index 1' }
  const fitted = fitMotion(problem, motion)
  if (fitted) yield { gain: fitted, source: 'Fit the gain to the free motion found above' }

  const loop = reduceLoop(plant, base)!
  for (const pattern of invariantPatterns(loop, allowed)) {
    for (const start of [motion.d, onesVector(order)]) {
      for (const change of alternate({ ...problem, allowed: pattern }, loop, start)) {
        yield { gain: base.add(change), source: 'Alternate between the gain and the vector $d$' }
      }
    }
  }
}

/** Solves K1 + K2 X = U within the pattern, row by row. */
function fitMotion({ plant, allowed }: Problem, { X, U }: Motion): Matrix | undefined {
  const states = beside(Matrix.identity(plant.order), X.transpose())
  const I = Matrix.identity(states.columns)
  const rows = range(U.rows).flatMap((i) => {
    const free = range(states.columns).filter((j) => allowed(i, j))
    const row = trySolve(states.selectColumns(free), U.selectRows([i]).transpose())
    return row ? [I.selectColumns(free).multiply(row).entries] : []
  })
  return rows.length === U.rows ? Matrix.fromRows(rows, states.columns) : undefined
}

/**
 * Whether Z2 Y Z has the pattern whenever Z has, so that Z and the change S^-1 Z of the gain have it together
 * (M. Rotkowitz and S. Lall, A characterization of convex problems in decentralized control, 2006).
 */
export function isInvariant({ As, Y }: ReducedLoop, allowed: Pattern): boolean {
  const [order, inputs, states] = [As.rows, range(Y.columns), range(As.rows + Y.rows)]
  const hears = (i: number, j: number): boolean =>
    range(Y.rows).some((k) => allowed(i, order + k) && !Y.get(k, j).isZero())
  return inputs.every((i) => inputs.every((j) => !hears(i, j) || states.every((l) => !allowed(j, l) || allowed(i, l))))
}

/** The pattern if it is invariant; otherwise invariant parts of it, one grown from each row. */
function invariantPatterns(loop: ReducedLoop, allowed: Pattern): Pattern[] {
  if (isInvariant(loop, allowed)) return [allowed]
  const [m, n] = [loop.Y.columns, loop.As.rows + loop.Y.rows]
  return range(m).map((first) => {
    const places = new Set<number>()
    const pattern: Pattern = (i, j) => places.has(i * n + j)
    for (const place of range(m * n).map((k) => (first * n + k) % (m * n))) {
      if (!allowed(Math.floor(place / n), place % n)) continue
      places.add(place)
      if (!isInvariant(loop, pattern)) places.delete(place)
    }
    return pattern
  })
}

/** All signs of the changed loop, and the least growth rate along d, down to `least`, if it is at most `most`. */
export function growthProgram(
  { plant: { rule }, allowed, freeMotion }: Problem,
  loop: ReducedLoop,
  d: Matrix,
  least: Scalar,
  most?: Scalar,
): MatrixProgram<'Z' | 'growth'> {
  const order = loop.As.rows
  return new MatrixProgram(
    {
      Z: { rows: loop.Y.columns, columns: order + loop.Y.rows, allowed, split: true },
      growth: { rows: 1, columns: 1, lower: least },
    },
    ({ Z, growth }, magnitudes) => {
      const changed = changedLoop(loop, Z)
      return {
        costs: [most ? sum(magnitudes.Z.entries) : growth.get(0, 0)],
        nonnegative: {
          signs: signedPart(changed.As, Matrix.identity(order), rule),
          signals: changed.Cs,
          ...(!freeMotion && inputSigns(changed)),
          decay: d.multiply(growth).add(d.scale(rule.bound)).subtract(changed.As.multiply(d)),
          ...(most && { level: Matrix.vector([most]).subtract(growth) }),
        },
      }
    },
  )
}

const ROUNDS = 8

/** For a fixed d the best change is a linear programme; d then moves towards the Perron vector of the loop that it gives. */
function* alternate(problem: Problem, loop: ReducedLoop, start: Matrix): Generator<Matrix> {
  const least = ONE.negate()
  let d = start
  for (let round = 0; round < ROUNDS; round++) {
    const best = growthProgram(problem, loop, d, least).solve()
    if (!best.feasible) return
    const growth = best.values.growth.get(0, 0)
    // The optimum itself may need an infinite gain, so some of it is given up.
    const level =
      growth.sign() === -1 ? growth.divide(rational(2)) : growth.multiply(rational(17, 16)).add(rational(1, 1000))
    const program = growthProgram(problem, loop, d, least, level)
    const near = program.solve()
    const values = near.feasible && nonsingularPoint(program, near.point, ({ Z }) => changedLoop(loop, Z).S)
    if (typeof values !== 'object') return
    yield solve(changedLoop(loop, values.Z).S, values.Z)
    const { As } = changedLoop(loop, best.values.Z)
    const next = shortened(solve(Matrix.identity(d.rows).scale(level.add(problem.plant.rule.bound)).subtract(As), d))
    if (next.equals(d)) return
    d = next
  }
}

/** A positive vector, scaled to a largest entry of 1 and rounded up to four decimals. */
function shortened(d: Matrix): Matrix {
  const largest = extremum([ZERO, ...d.entries], 1)
  return d.map((entry) => rational(Math.max(1, Math.ceil(entry.divide(largest).toNumber() * 10_000)), 10_000))
}
