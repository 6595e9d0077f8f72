/** The search for the active bounds of a strictly convex quadratic programme whose equations are independent. */
import { complement, range } from '../core/arrays'
import { fail } from '../core/errors'
import { quotientToNumber, rational, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { stack, sumOfMatrices } from '../linalg/blocks'
import { inverse, solveNonsingular } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { kernel } from '../linalg/subspaces'

/** One entry for each variable; null is no bound. */
export interface Limits {
  readonly lower: readonly (Scalar | null)[]
  readonly upper: readonly (Scalar | null)[]
}

/** Minimise u' H u subject to K u = b and lower <= u <= upper. */
export interface QuadraticProgram extends Limits {
  /** The diagonal blocks of H, each symmetric and positive definite. */
  readonly weights: readonly Matrix[]
  readonly K: Matrix
  readonly b: Matrix
}

/** Where a variable is held: 1 at its lower bound, -1 at its upper one, 0 nowhere. Its force must not have the opposite sign. */
export type Side = 1 | -1 | 0

/** The optimum when some variables are held and the bounds of the others are ignored: H u = K' multipliers + forces. */
export interface StationaryPoint {
  readonly sides: readonly Side[]
  readonly point: Matrix
  readonly multipliers: Matrix
  readonly forces: Matrix
}

/** The share of one block: its variables are `point` and its forces `forces`, times [multipliers; 1]. */
interface Share {
  readonly point: readonly [Matrix, Matrix]
  readonly forces: readonly [Matrix, Matrix]
  readonly gramian: Matrix
  readonly reached: Matrix
}

const MOST_BLOCK_EXCHANGES = 20

/**
 * The dual method of D. Goldfarb and A. Idnani (A numerically stable dual method for solving strictly convex quadratic
 * programs, 1983), started from a guess that exchanges all wrong bounds at once. Each added bound raises the cost, so it
 * ends on degenerate data too. Every system that is solved has only as many unknowns as there are equations.
 */
export class ActiveSetSearch {
  private readonly shares = new Map<string, Share>()
  private readonly blocks: number[][] = []

  constructor(
    private readonly program: QuadraticProgram,
    /** The numbers whose signs steer the search; with symbols, the values at one point. */
    private readonly numbers: (values: Matrix) => Matrix = (values) => values,
  ) {
    for (const { rows } of program.weights) {
      const first = (this.blocks.at(-1)?.at(-1) ?? -1) + 1
      this.blocks.push(range(first, first + rows))
    }
  }

  /** The optimum without bounds. */
  unbounded(): StationaryPoint {
    return this.stationary(this.program.lower.map(() => 0))!
  }

  /** The optimum, or a vector y for which y' b exceeds y' K u throughout the bounds. */
  run(): StationaryPoint | Matrix {
    let current: StationaryPoint | Matrix = this.guess()
    while (!(current instanceof Matrix)) {
      const [worst] = this.violations(current.point)
      if (!worst) break
      if (this.separates(current.multipliers)) return current.multipliers
      current = this.hold(current, worst.index, worst.side)
    }
    return current
  }

  /** The multipliers of an infeasible programme run away, and mostly separate long before every bound is held. */
  private separates(y: Matrix): boolean {
    const { K, b, lower, upper } = this.program
    const slopes = y.transpose().multiply(K)
    const best = signsOf(this.numbers(slopes)).map((sign, i) => (sign === 0 ? ZERO : (sign > 0 ? upper : lower)[i]))
    if (!best.every((bound) => bound !== null)) return false
    return (
      this.signOf(
        y
          .transpose()
          .multiply(b)
          .subtract(slopes.multiply(Matrix.vector(best)))
          .get(0, 0),
      ) > 0
    )
  }

  /** A stationary point whose forces all have the right sign, or a separating vector that turns up on the way. */
  private guess(): StationaryPoint | Matrix {
    let current = this.unbounded()
    const seen = new Set<string>()
    while (seen.size < MOST_BLOCK_EXCHANGES && !seen.has(current.sides.join())) {
      seen.add(current.sides.join())
      if (this.separates(current.multipliers)) return current.multipliers
      const released = this.released(current)
      let next: StationaryPoint | undefined
      const violations = this.violations(current.point)
      for (let count = violations.length; !next; count = Math.floor(count / 2)) {
        const sides = [...released]
        for (const { index, side } of violations.slice(0, count)) sides[index] = side
        next = sides.join() === current.sides.join() ? current : this.stationary(sides)
      }
      current = next
    }
    for (let sides = this.released(current); sides.join() !== current.sides.join(); sides = this.released(current))
      current = this.stationary(sides)!
    return current
  }

  private released({ sides, forces }: StationaryPoint): Side[] {
    const signs = signsOf(this.numbers(forces))
    return sides.map((side, i) => (side * signs[i] < 0 ? 0 : side))
  }

  /** The broken bounds, the worst first. */
  private violations(point: Matrix): { index: number; side: Side; size: number }[] {
    const broken = ([1, -1] as const).flatMap((side) => {
      const bounds = side > 0 ? this.program.lower : this.program.upper
      if (bounds.every((bound) => !bound)) return []
      const gaps = this.numbers(point.subtract(Matrix.vector(bounds.map((bound) => bound ?? ZERO))))
      return signsOf(gaps).flatMap((sign, index) =>
        bounds[index] && sign * side < 0 ? [{ index, side, size: sizeOf(gaps, index) }] : [],
      )
    })
    return broken.sort((a, b) => b.size - a.size)
  }

  /** Pushes one variable to its bound, and releases on the way each held one whose force passes through zero. */
  private hold(from: StationaryPoint, index: number, side: Side): StationaryPoint | Matrix {
    let sides = from.sides.with(index, side)
    let forces = from.forces
    for (;;) {
      const goal = this.stationary(sides)
      const ray = goal ? undefined : this.dualRay(sides, index)
      const change = goal?.forces.subtract(forces) ?? this.program.K.transpose().multiply(ray!).negate()
      const signs = signsOf(this.numbers(goal?.forces ?? change))
      const blocking = range(sides.length).filter((i) => i !== index && sides[i] * signs[i] < 0)
      if (blocking.length === 0) return goal ?? ray!
      const steps = blocking.map((i) => ({ i, length: forces.get(i, 0).divide(change.get(i, 0)).negate() }))
      const first = steps.reduce((best, step) => (this.signOf(step.length.subtract(best.length)) < 0 ? step : best))
      forces = forces.add(change.scale(first.length))
      sides = sides.with(first.i, 0)
    }
  }

  /** Where the equations fix the variable, the change of the multipliers that moves nothing and raises its force. */
  private dualRay(sides: readonly Side[], index: number): Matrix {
    const { K } = this.program
    const ray = kernel(K.selectColumns(range(K.columns).filter((i) => sides[i] === 0)).transpose())
    const pull = ray.transpose().multiply(K.selectColumns([index]))
    return ray.scale(rational(-sides[index] * this.signOf(pull.get(0, 0))))
  }

  private signOf(value: Scalar): number {
    return signsOf(this.numbers(Matrix.vector([value])))[0]
  }

  /** Undefined if the free variables do not reach every equation. */
  private stationary(sides: readonly Side[]): StationaryPoint | undefined {
    const { b } = this.program
    const shares = this.blocks.map((_, block) => this.share(block, sides))
    const total = (part: 'gramian' | 'reached', columns: number): Matrix =>
      sumOfMatrices(
        shares.map((share) => share[part]),
        b.rows,
        columns,
      )
    const multipliers = solveNonsingular(total('gramian', b.rows), b.subtract(total('reached', 1)))
    if (!multipliers) return undefined
    const [point, forces] = (['point', 'forces'] as const).map((part) =>
      stack(Matrix.zeros(0, b.rows), ...shares.map((share) => share[part][0]))
        .multiply(multipliers)
        .add(stack(Matrix.zeros(0, 1), ...shares.map((share) => share[part][1]))),
    )
    return { sides, point, multipliers, forces }
  }

  private share(block: number, sides: readonly Side[]): Share {
    const indices = this.blocks[block]
    const key = `${block}:${indices.map((i) => sides[i]).join()}`
    const known = this.shares.get(key)
    if (known) return known
    const { weights, lower, upper } = this.program
    const [Q, K] = [weights[block], this.program.K.selectColumns(indices)]
    const held = range(indices.length).filter((j) => sides[indices[j]] !== 0)
    const free = complement(held, indices.length)
    const embedding = Matrix.identity(indices.length).selectColumns(free)
    const compliance = embedding.multiply(inverse(Q.select(free, free)), embedding.transpose())
    const bounds = Matrix.vector(indices.map((i) => (sides[i] === 0 ? ZERO : (sides[i] > 0 ? lower : upper)[i]!)))
    const point = [compliance.multiply(K.transpose()), bounds.subtract(compliance.multiply(Q, bounds))] as const
    const forces = [Q.multiply(point[0]).subtract(K.transpose()), Q.multiply(point[1])] as const
    const share = { point, forces, gramian: K.multiply(point[0]), reached: K.multiply(point[1]) }
    this.shares.set(key, share)
    return share
  }
}

/** The signs of a matrix of real numbers, row by row; rationals are not brought to lowest terms for it. */
export function signsOf(values: Matrix): number[] {
  return (
    values.integers?.entries.map((entry) => (entry > 0n ? 1 : entry < 0n ? -1 : 0)) ??
    values.entries.map((entry) => entry.sign() ?? fail('undecided', `cannot decide the sign of ${entry.toString()}`))
  )
}

function sizeOf(column: Matrix, index: number): number {
  const { integers } = column
  return Math.abs(
    integers ? quotientToNumber(integers.entries[index], integers.denominator) : column.get(index, 0).toNumber(),
  )
}
