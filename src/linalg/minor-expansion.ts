/**
 * Determinants and Cramer's rule for polynomial matrices by Laplace expansion, with each minor computed once. It never
 * multiplies two large polynomials and never divides, so it beats elimination when the matrix is small or sparse
 * (W. M. Gentleman and S. C. Johnson, Analysis of algorithms, a case study: determinants of matrices with polynomial
 * entries, 1976).
 */
import { cheapest, range } from '../core/arrays'
import { type PackedPolynomial, PackedSum, Packing } from '../algebra/packed-polynomial'
import * as P from '../algebra/polynomial'
import type { Polynomial } from '../algebra/polynomial'

/** A numerators = determinant B, where numerators = adj(A) B. */
export interface CramerSolution {
  readonly determinant: Polynomial
  readonly numerator: (row: number, column: number) => Polynomial
}

/** The minor `to` of one more row gains the entry in `column` times the minor `from`. */
interface Step {
  readonly from: number
  readonly to: number
  readonly column: number
  readonly odd: boolean
}

/** A set of columns, one bit for each. */
type Columns = bigint

const MOST_STEPS = 200_000

/** With each further variable, the products of an elimination cost about this much more than those of an expansion. */
const GAIN_PER_VARIABLE = 8

/** From the n rows of [A B], for a square A. Undefined where elimination is likely to be faster. */
export function expandByMinors(rows: readonly (readonly Polynomial[])[]): CramerSolution | undefined {
  const n = rows.length
  const degrees = minorDegrees(rows)
  const packing = degrees.size > 0 && Packing.within(degrees)
  if (!packing) return undefined
  const supports = rows.map((row) => range(row.length).filter((j) => row[j] !== 0n))
  const order = narrowOrder(supports)
  const plan = planSteps(
    order.map((i) => supports[i]),
    affordableSteps(rows, degrees.size),
  )
  if (!plan) return undefined

  let minors = [packing.pack(isOdd(order) ? -1n : 1n)]
  plan.layers.forEach((steps, k) => {
    minors = nextMinors(
      minors,
      rows[order[k]].map((entry) => packing.pack(entry)),
      steps,
    )
  })
  const minorOn = (columns: Columns): Polynomial => {
    const place = plan.places.get(columns)
    return place === undefined ? 0n : packing.unpack(minors[place])
  }
  const ofA = bit(n) - 1n
  return {
    determinant: minorOn(ofA),
    numerator(row, column) {
      const minor = minorOn(ofA - bit(row) + bit(n + column))
      return (n - 1 - row) % 2 === 0 ? minor : P.negate(minor)
    },
  }
}

/** An elimination takes its numeric pivots first, so symbols in only a few rows cost it little. */
function affordableSteps(rows: readonly (readonly Polynomial[])[], variables: number): number {
  const share = rows.filter((row) => row.some((entry) => typeof entry !== 'bigint')).length / rows.length
  const gain = GAIN_PER_VARIABLE ** ((variables - 1) * share ** 2)
  return Math.min(MOST_STEPS, rows.length ** 2 * rows[0].length * gain)
}

function bit(column: number): Columns {
  return 1n << BigInt(column)
}

function isOdd(permutation: readonly number[]): boolean {
  return permutation.reduce((count, x, k) => count + permutation.slice(0, k).filter((y) => y > x).length, 0) % 2 === 1
}

/** No minor has a higher degree in a variable than its rows have together. */
function minorDegrees(rows: readonly (readonly Polynomial[])[]): Map<string, number> {
  const degrees = new Map<string, number>()
  for (const row of rows) {
    for (const [name, degree] of P.degreesOf(...row)) degrees.set(name, (degrees.get(name) ?? 0) + degree)
  }
  return degrees
}

/** An order of the rows in which each brings in few new columns, which keeps the minors few. */
function narrowOrder(supports: readonly (readonly number[])[]): number[] {
  const [waiting, met] = [new Set(range(supports.length)), new Set<number>()]
  return supports.map(() => {
    const row = cheapest(waiting, (i) => {
      const known = supports[i].filter((column) => met.has(column)).length
      return supports[i].length - 2 * known
    })!
    waiting.delete(row)
    for (const column of supports[row]) met.add(column)
    return row
  })
}

/**
 * The steps for each row, from the pattern of zeros alone, and the places of the last minors. A minor holds at most one
 * column of B, and may lack only as many columns that no later row can fill.
 */
function planSteps(
  supports: readonly (readonly number[])[],
  budget: number,
): { layers: Step[][]; places: Map<Columns, number> } | undefined {
  const n = supports.length
  const union = (rows: readonly (readonly number[])[]): Columns =>
    rows.reduce((all, row) => row.reduce((set, column) => set | bit(column), all), 0n)
  const ofA = bit(n) - 1n
  const layers: Step[][] = []
  let places = new Map([[0n, 0]])
  let count = 0
  for (const [k, support] of supports.entries()) {
    const later = union(supports.slice(k + 1))
    const closed = ofA & ~later
    const bits = support.map(bit)
    const steps: Step[] = []
    const wider = new Map<Columns, number>()
    for (const [columns, from] of places) {
      support.forEach((column, j) => {
        if ((columns & bits[j]) !== 0n || (column >= n && columns > ofA)) return
        const joined = columns | bits[j]
        const lacking = closed & ~joined
        if (lacking !== 0n && ((lacking & (lacking - 1n)) !== 0n || (joined | later) <= ofA)) return
        if (!wider.has(joined)) wider.set(joined, wider.size)
        steps.push({ from, to: wider.get(joined)!, column, odd: hasOddSize(columns >> BigInt(column)) })
      })
      if (count + steps.length > budget) return undefined
    }
    count += steps.length
    layers.push(steps)
    places = wider
  }
  return { layers, places }
}

function hasOddSize(columns: Columns): boolean {
  let odd = false
  for (let rest = columns; rest !== 0n; rest &= rest - 1n) odd = !odd
  return odd
}

function nextMinors(
  minors: readonly PackedPolynomial[],
  row: readonly PackedPolynomial[],
  steps: readonly Step[],
): PackedPolynomial[] {
  const sums: PackedSum[] = []
  for (const { from, to, column, odd } of steps) (sums[to] ??= new PackedSum()).add(row[column], minors[from], odd)
  return sums.map((sum) => sum.total())
}
