/**
 * Polynomials as sorted lists of terms, with all exponents of a term packed into one number, so that monomials
 * multiply by addition. For long sums of products whose degrees are known beforehand.
 */
import { checkpoint } from '../core/time-budget'
import { compareVariables, type Polynomial } from './polynomial'

export interface PackedPolynomial {
  /** Ascending. */
  readonly monomials: readonly number[]
  /** None is zero. */
  readonly coefficients: readonly bigint[]
}

export class Packing {
  private constructor(
    private readonly variables: readonly string[],
    /** The packed form of each variable. The first variable has the largest. */
    private readonly units: readonly number[],
  ) {}

  /** For polynomials of at most these degrees; undefined if their monomials are too many to count in a double. */
  static within(degrees: ReadonlyMap<string, number>): Packing | undefined {
    const variables = [...degrees.keys()].sort(compareVariables)
    const units = [1]
    for (const name of variables.toReversed()) units.unshift(units[0] * (degrees.get(name)! + 1))
    return Number.isSafeInteger(units[0]) ? new Packing(variables, units.slice(1)) : undefined
  }

  pack(p: Polynomial): PackedPolynomial {
    const [monomials, coefficients]: [number[], bigint[]] = [[], []]
    const visit = (part: Polynomial, monomial: number): void => {
      if (typeof part !== 'bigint') {
        const unit = this.units[this.variables.indexOf(part.variable)]
        part.coefficients.forEach((coefficient, power) => visit(coefficient, monomial + power * unit))
      } else if (part !== 0n) {
        monomials.push(monomial)
        coefficients.push(part)
      }
    }
    visit(p, 0)
    return { monomials, coefficients }
  }

  unpack({ monomials, coefficients }: PackedPolynomial): Polynomial {
    const { variables, units } = this
    let next = 0
    /** The next terms, as far as they lie below base + span, divided by the monomial `base`. */
    const read = (base: number, span: number, first: number): Polynomial => {
      let last = next
      while (last + 1 < monomials.length && monomials[last + 1] < base + span) last++
      const highest = monomials[last] - base
      if (highest === 0) return coefficients[next++]
      let level = first
      while (units[level] > highest) level++
      const unit = units[level]
      const byPower = new Array<Polynomial>((highest - (highest % unit)) / unit + 1)
      for (let power = 0, start = base; power < byPower.length; power++, start += unit) {
        byPower[power] = monomials[next] < start + unit ? read(start, unit, level + 1) : 0n
      }
      return { variable: variables[level], coefficients: byPower }
    }
    return monomials.length === 0 ? 0n : read(0, Infinity, 0)
  }
}

/** coefficient * monomial * polynomial. */
interface Multiple {
  readonly coefficient: bigint
  readonly monomial: number
  readonly polynomial: PackedPolynomial
}

const NOTHING: PackedPolynomial = { monomials: [], coefficients: [] }

/** A sum of products, collected one product at a time. */
export class PackedSum {
  private readonly multiples: Multiple[] = []

  /** Adds a * b, or subtracts it. */
  add(a: PackedPolynomial, b: PackedPolynomial, subtract: boolean): void {
    if (a.monomials.length > b.monomials.length) return this.add(b, a, subtract)
    a.coefficients.forEach((c, k) =>
      this.multiples.push({ coefficient: subtract ? -c : c, monomial: a.monomials[k], polynomial: b }),
    )
  }

  total(): PackedPolynomial {
    const { multiples } = this
    let [products, highest] = [0, 0]
    for (const { monomial, polynomial } of multiples) {
      products += polynomial.monomials.length
      highest = Math.max(highest, monomial + (polynomial.monomials.at(-1) ?? 0))
    }
    return highest < SLOTS_PER_PRODUCT * products ? denseSum(multiples, highest) : sumOf(multiples, 0, multiples.length)
  }
}

/** A slot for every monomial beats merging while there are no more than this many for each product of terms. */
const SLOTS_PER_PRODUCT = 4

function denseSum(multiples: readonly Multiple[], highest: number): PackedPolynomial {
  const bound = multiples.reduce(
    (total, { coefficient, polynomial }) => total + Math.abs(Number(coefficient)) * inDoubles(polynomial).height,
    0,
  )
  if (bound < 2 ** 52) return denseSumOfDoubles(multiples, highest)
  const slots = new Array<bigint>(highest + 1).fill(0n)
  for (const { coefficient, monomial, polynomial } of multiples) {
    checkpoint()
    const { monomials, coefficients } = polynomial
    for (let k = 0; k < monomials.length; k++) slots[monomials[k] + monomial] += coefficient * coefficients[k]
  }
  const monomials: number[] = []
  for (let monomial = 0; monomial <= highest; monomial++) if (slots[monomial] !== 0n) monomials.push(monomial)
  return { monomials, coefficients: monomials.map((monomial) => slots[monomial]) }
}

const doubles = /* @__PURE__ */ new WeakMap<PackedPolynomial, { values: number[]; height: number }>()

function inDoubles(polynomial: PackedPolynomial): { values: number[]; height: number } {
  if (!doubles.has(polynomial)) {
    const values = polynomial.coefficients.map(Number)
    doubles.set(polynomial, { values, height: values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) })
  }
  return doubles.get(polynomial)!
}

/** For sums so small that doubles hold every partial one exactly. */
function denseSumOfDoubles(multiples: readonly Multiple[], highest: number): PackedPolynomial {
  checkpoint()
  const slots = new Float64Array(highest + 1)
  for (const { coefficient, monomial, polynomial } of multiples) {
    const [factor, { monomials }, { values }] = [Number(coefficient), polynomial, inDoubles(polynomial)]
    for (let k = 0; k < monomials.length; k++) slots[monomials[k] + monomial] += factor * values[k]
  }
  const monomials: number[] = []
  for (let monomial = 0; monomial <= highest; monomial++) if (slots[monomial] !== 0) monomials.push(monomial)
  return { monomials, coefficients: monomials.map((monomial) => BigInt(slots[monomial])) }
}

/** Each multiple is merged with all before it, so longer runs are summed in halves. */
const LONGEST_RUN = 32

function sumOf(multiples: readonly Multiple[], start: number, end: number): PackedPolynomial {
  if (end - start > LONGEST_RUN) {
    const middle = (start + end) >> 1
    const polynomial = sumOf(multiples, middle, end)
    return merged(sumOf(multiples, start, middle), { coefficient: 1n, monomial: 0, polynomial })
  }
  let sum = NOTHING
  for (let k = start; k < end; k++) sum = merged(sum, multiples[k])
  return sum
}

function merged(sum: PackedPolynomial, { coefficient, monomial, polynomial }: Multiple): PackedPolynomial {
  checkpoint()
  const monomials: number[] = []
  const coefficients: bigint[] = []
  let i = 0
  for (let j = 0; j < polynomial.monomials.length; j++) {
    const added = polynomial.monomials[j] + monomial
    for (; i < sum.monomials.length && sum.monomials[i] < added; i++) {
      monomials.push(sum.monomials[i])
      coefficients.push(sum.coefficients[i])
    }
    const meets = i < sum.monomials.length && sum.monomials[i] === added
    const total = meets
      ? sum.coefficients[i++] + coefficient * polynomial.coefficients[j]
      : coefficient * polynomial.coefficients[j]
    if (total === 0n) continue
    monomials.push(added)
    coefficients.push(total)
  }
  for (; i < sum.monomials.length; i++) {
    monomials.push(sum.monomials[i])
    coefficients.push(sum.coefficients[i])
  }
  return { monomials, coefficients }
}
