/** Exact strictly convex quadratic programming with equations and bounds. */
import { range } from '../core/arrays'
import { attempt, certify, fail } from '../core/errors'
import { assumeCondition, assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { Condition, samplePoint, signCondition, simplify } from '../algebra/conditions'
import { currentGiven } from '../algebra/conditions/given'
import { ONE, rational, ZERO } from '../algebra/rational'
import type { Scalar, Substitution } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import { stack } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import { splitRows } from '../linalg/subspaces'
import { ActiveSetSearch, type Limits, type QuadraticProgram, signsOf, type StationaryPoint } from './active-set'

export type QuadraticProgramResult =
  /** H point = K' multipliers + forces, with forces >= 0 at lower bounds, <= 0 at upper ones and 0 elsewhere. */
  | ({ readonly status: 'optimal'; readonly value: Scalar } & StationaryPoint)
  /** separator' b exceeds separator' K u for every u within the bounds; `despiteBounds` if separator' K is zero. */
  | { readonly status: 'infeasible'; readonly separator: Matrix; readonly despiteBounds: boolean }

/**
 * The unique optimum with its multipliers, or a separating vector; either is certified. The equations may be dependent.
 * With symbols the optimum without bounds is preferred, and the inequalities of the certificate are noted as assumptions.
 */
export function solveQuadraticProgram(program: QuadraticProgram): QuadraticProgramResult {
  const { K, b } = program
  const { independent, relations } = withoutAssumptions(() => splitRows(K))
  const clash = relations.multiply(b).entries.findIndex((entry) => !entry.isZero())
  if (clash >= 0) {
    const row = relations.selectRows([clash])
    const separator = row.transpose().scale(row.multiply(b).get(0, 0).reciprocal())
    return { ...certifiedSeparator(program, separator), despiteBounds: true }
  }
  const reduced = { ...program, K: K.selectRows(independent), b: b.selectRows(independent) }
  const found = withoutAssumptions(() => search(reduced))
  const embedding = Matrix.identity(K.rows).selectColumns(independent)
  if (found instanceof Matrix)
    return { ...certifiedSeparator(program, embedding.multiply(found)), despiteBounds: false }
  return certifiedOptimum(program, { ...found, multipliers: embedding.multiply(found.multipliers) })
}

function search(program: QuadraticProgram): StationaryPoint | Matrix {
  const { weights, K, b, lower, upper } = program
  const bounds = [...lower, ...upper].filter((bound) => bound !== null)
  const symbols = symbolsOf([...weights, K, b, ...bounds])
  if (symbols.length === 0) return new ActiveSetSearch(program).run()

  const free = new ActiveSetSearch(program).unbounded()
  if (allNonnegative(slacks(program, free.point)).truth() !== false) return free
  const point = genericPoint(symbols)
  const found = attempt(['undefined'], () => new ActiveSetSearch(program, (values) => values.substitute(point)).run())
  return found ?? fail('undecided', 'which bounds are active depends on the symbols; give them values')
}

/** A point that meets the assumptions, moved off the simple values at which ties are likely. */
function genericPoint(symbols: readonly string[]): Substitution {
  const given = currentGiven()
  const sample = samplePoint(given) ?? fail('undecided', 'no values were found that meet the assumptions')
  const names = [...new Set([...symbols, ...sample.keys()])]
  const shifted = (direction: number): Substitution =>
    new Map(names.map((name, k) => [name, (sample.get(name) ?? ONE).add(rational(direction, 1009 + 104 * k))]))
  return [1, -1].map(shifted).find((point) => given.substitute(point).truth()) ?? shifted(0)
}

/** The distances of a point from the bounds that exist, as a column. */
function slacks({ lower, upper }: Limits, point: Matrix): Matrix {
  const [above, below] = [lower, upper].map((bounds) => {
    const bounded = range(bounds.length).filter((i) => bounds[i])
    return point.selectRows(bounded).subtract(Matrix.vector(bounded.map((i) => bounds[i]!)))
  })
  return stack(above, below.negate())
}

function allNonnegative(values: Matrix): Condition {
  if (values.symbols().length === 0) return Condition.of(signsOf(values).every((sign) => sign >= 0))
  return simplify(Condition.all(values.entries.map((value) => signCondition(value, '>='))), currentGiven())
}

function rely(condition: Condition, claim: string): void {
  if (condition.isUndecided()) fail('undecided', `cannot decide whether ${claim}; give the symbols values`)
  certify(condition.truth() !== false, claim)
  assumeCondition(condition)
}

function certifiedOptimum(program: QuadraticProgram, found: StationaryPoint): QuadraticProgramResult {
  const { weights, K, b, lower, upper } = program
  const { sides, point, multipliers, forces } = found
  certify(K.multiply(point).equals(b), 'K u = b')
  certify(weighted(weights, point).equals(K.transpose().multiply(multipliers).add(forces)), "H u = K' y + forces")
  const held = range(sides.length).filter((i) => sides[i] !== 0)
  const bounds = Matrix.vector(held.map((i) => (sides[i] > 0 ? lower : upper)[i]!))
  const isSlack = forces.selectRows(range(sides.length).filter((i) => sides[i] === 0)).isZero()
  certify(isSlack && point.selectRows(held).equals(bounds), 'a force acts only at a bound')
  const [pushes, pulls] = [1, -1].map((side) => forces.selectRows(held.filter((i) => sides[i] === side)))
  rely(allNonnegative(stack(slacks(program, point), pushes, pulls.negate())), 'the bounds hold and push inwards')
  for (const values of [point, multipliers]) if (!values.integers) assumeDefined(values.entries)
  const value = b
    .transpose()
    .multiply(multipliers)
    .add(bounds.transpose().multiply(forces.selectRows(held)))
  return { status: 'optimal', value: value.get(0, 0), ...found }
}

/** H u, block by block. */
function weighted(weights: readonly Matrix[], point: Matrix): Matrix {
  // Whole numerators spare each block a gcd of long numbers.
  const scale = rational(point.integers?.denominator ?? 1n)
  const whole = point.scale(scale)
  let row = 0
  const parts = weights.map((Q) => Q.multiply(whole.sliceRows(row, (row += Q.rows))))
  return stack(Matrix.zeros(0, 1), ...parts).scale(scale.reciprocal())
}

function certifiedSeparator(
  { K, b, lower, upper }: QuadraticProgram,
  separator: Matrix,
): { status: 'infeasible'; separator: Matrix } {
  const slopes = K.transpose().multiply(separator)
  const symbols = slopes.symbols()
  const signs = signsOf(symbols.length > 0 ? slopes.substitute(genericPoint(symbols)) : slopes)
  const best = signs.map((sign, i) => (sign === 0 ? ZERO : (sign > 0 ? upper : lower)[i]))
  certify(
    best.every((bound): bound is Scalar => bound !== null),
    'the separator is bounded on the inputs',
  )
  const oriented = slopes.entries.flatMap((slope, i) =>
    signs[i] === 0 ? [slope, slope.negate()] : [slope.multiply(rational(signs[i]))],
  )
  const margin = separator
    .transpose()
    .multiply(b)
    .subtract(slopes.transpose().multiply(Matrix.vector(best)))
  const separates = simplify(signCondition(margin.get(0, 0), '>'), currentGiven())
  rely(separates.and(allNonnegative(Matrix.vector(oriented))), 'the vector separates')
  assumeDefined(separator.entries)
  return { status: 'infeasible', separator }
}
