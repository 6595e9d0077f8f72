/** Sums of terms coefficient * atom^power * ... * exp(exponent): the ring that closed forms are quotients of. */
import { enforceLimit } from '../../core/limits'
import type { Box } from '../intervals/box'
import { ONE, ZERO } from '../rational'
import { isPolynomialQuotient } from '../rational-function'
import type { Scalar } from '../scalar'
import { chargeForTerms } from './allowance'

/** pi, or a function that has no algebra of its own at one argument. */
export interface Atom {
  /** Its text. Equal keys mean equal values. */
  readonly key: string
  readonly name: string
  readonly argument?: Scalar
  /** The same function at another argument. */
  at(argument: Scalar): Scalar
  conjugate(): Scalar
  /** The derivative by the argument. */
  slope(): Scalar
  enclose(precision: number): Box
}

export interface Term {
  /** Algebraic, and not zero. It may hold symbols. */
  readonly coefficient: Scalar
  /** Ordered by key, with no power of zero. */
  readonly powers: readonly (readonly [atom: Atom, power: number])[]
  readonly exponent: Scalar
}

/** No two terms are alike. */
export type Sum = readonly Term[]

export const UNIT: Term = { coefficient: ONE, powers: [], exponent: ZERO }

export function isConstant({ powers, exponent }: Term): boolean {
  return powers.length === 0 && exponent.kind === 'rational' && exponent.isZero()
}

const texts = /* @__PURE__ */ new WeakMap<Scalar, string>()

function textOf(value: Scalar): string {
  if (!texts.has(value)) texts.set(value, value.toString())
  return texts.get(value)!
}

export function atomsKey({ powers }: Term): string {
  return powers.map(([atom, power]) => `${atom.key}^${power}`).join()
}

/** Adds up like terms. An irrational exponent has several spellings, so those are also compared by value. */
export function collect(terms: readonly Term[]): Sum {
  enforceLimit('closedTerms', terms.length)
  const sums: Term[] = []
  const places = new Map<string, number>()
  const irrational: { readonly place: number; readonly atoms: string; readonly estimate: number }[] = []
  const placeByValue = ({ exponent }: Term, atoms: string): number | undefined => {
    const estimate = estimateOf(exponent)
    const alike = irrational.find(
      (other) =>
        !(Math.abs(other.estimate - estimate) > APART) &&
        other.atoms === atoms &&
        areEqual(sums[other.place].exponent, exponent),
    )
    if (!alike) irrational.push({ place: sums.length, atoms, estimate })
    return alike?.place
  }
  for (const term of terms) {
    const atoms = atomsKey(term)
    const key = `${atoms}|${textOf(term.exponent)}`
    const place = places.get(key) ?? (isPolynomialQuotient(term.exponent) ? undefined : placeByValue(term, atoms))
    if (place !== undefined)
      sums[place] = { ...sums[place], coefficient: sums[place].coefficient.add(term.coefficient) }
    places.set(key, place ?? sums.push(term) - 1)
  }
  return sums.filter(({ coefficient }) => coefficient.kind !== 'rational' || !coefficient.isZero())
}

function areEqual(a: Scalar, b: Scalar): boolean {
  return a.subtract(b).kind === 'rational' && a.equals(b)
}

const APART = 1e-6

const estimates = /* @__PURE__ */ new WeakMap<Scalar, number>()

/** A mix of the two parts of an algebraic number, good to far less than `APART`; NaN for other values. */
function estimateOf(value: Scalar): number {
  if (!estimates.has(value)) {
    const box = value.kind === 'algebraic' && value.symbols().length === 0 ? value.enclose(64) : undefined
    const isSharp = box && box.magnitude() < 20 && Math.max(box.re.uncertainty(), box.im.uncertainty()) < -32
    estimates.set(value, isSharp ? box.re.centre().toNumber() + Math.PI * box.im.centre().toNumber() : NaN)
  }
  return estimates.get(value)!
}

function weightOf({ coefficient, exponent }: Term): number {
  return 2 + coefficient.complexity() + (isPolynomialQuotient(exponent) ? 0 : exponent.complexity())
}

export function termProduct(a: Term, b: Term): Term {
  chargeForTerms(() => weightOf(a) * weightOf(b))
  const powers = new Map(a.powers.map((entry) => [entry[0].key, entry]))
  for (const [atom, power] of b.powers) powers.set(atom.key, [atom, power + (powers.get(atom.key)?.[1] ?? 0)])
  return {
    coefficient: a.coefficient.multiply(b.coefficient),
    powers: [...powers.values()].filter(([, power]) => power !== 0).sort(([x], [y]) => (x.key < y.key ? -1 : 1)),
    exponent: a.exponent.add(b.exponent),
  }
}

export function termInverse({ coefficient, powers, exponent }: Term): Term {
  return {
    coefficient: coefficient.reciprocal(),
    powers: powers.map(([atom, power]) => [atom, -power]),
    exponent: exponent.negate(),
  }
}

export function timesTerm(sum: Sum, factor: Term): Sum {
  return factor === UNIT ? sum : sum.map((term) => termProduct(term, factor))
}

export function negated(sum: Sum): Sum {
  return sum.map((term) => ({ ...term, coefficient: term.coefficient.negate() }))
}

export function sumProduct(a: Sum, b: Sum): Sum {
  if (a.length === 1 || b.length === 1) return a.length === 1 ? timesTerm(b, a[0]) : timesTerm(a, b[0])
  enforceLimit('closedTerms', a.length * b.length)
  return collect(a.flatMap((term) => timesTerm(b, term)))
}

/** The scalars that a term is built from. */
export function partsOfTerm({ coefficient, powers, exponent }: Term): Scalar[] {
  return [coefficient, exponent, ...powers.flatMap(([{ argument }]) => argument ?? [])]
}
