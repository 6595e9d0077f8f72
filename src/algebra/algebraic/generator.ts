/** The irrational quantities from which algebraic values are built. Each is a variable of their polynomials. */
import { distinctBy } from '../../core/arrays'
import type { Expression } from '../expression'
import { integerGcd } from '../integers'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import type { IntegerPolynomial } from '../roots/integer-polynomial'
import type { Disk } from '../roots/root-disk'
import type { Scalar, Substitution } from '../scalar'

interface Common {
  /** Starts with '~' and spells out the definition, so equal names mean equal values without any registry. */
  readonly name: string
  /** A polynomial in `name` that vanishes here. Its leading coefficient holds no generator. */
  readonly relation: Polynomial
  /** All generators that the definition rests on, directly or not. */
  readonly below: Tower
  conjugate(): Scalar
  toExpression(): Expression
}

/** An algebraic number. */
export interface NumberGenerator extends Common {
  readonly isNumber: true
  readonly isReal: boolean
  /** A positive integer that turns the number into an algebraic integer. */
  readonly scale: bigint
  /** No solution of the relations is above 2^sizeBits in modulus. */
  readonly sizeBits: number
  /** n, if this is the square root of the integer n. */
  readonly square?: bigint
  /** Set if this is a root of an irreducible polynomial of degree 3 or more. */
  readonly family?: Family
  /** A disk of this precision, a few units wide. */
  enclose(precision: number): Disk
}

/** The principal square root of something with symbols. */
export interface SymbolicGenerator extends Common {
  readonly isNumber: false
  readonly radicand: Scalar
  substitute(values: Substitution): Scalar
}

export type Generator = NumberGenerator | SymbolicGenerator

/** The roots of one irreducible polynomial. */
export interface Family {
  readonly name: string
  readonly polynomial: IntegerPolynomial
  /** m, if these are the primitive m-th roots of unity. */
  readonly order: number | undefined
  members(): readonly NumberGenerator[]
  /** x + y - 2c, if all roots lie symmetrically about a point c and the image y of the root x is among `others`. */
  mirrorRelation(root: NumberGenerator, others: readonly NumberGenerator[]): Polynomial | undefined
  /** The e with root = base^e, for roots of unity. */
  exponentOver(root: NumberGenerator, base: NumberGenerator): number
}

/** Generators together with all that they rest on, each before those below it, and numbers last. */
export type Tower = readonly Generator[]

export function towerOf(generators: readonly Generator[]): Tower {
  const all = distinctBy([...generators, ...generators.flatMap((g) => g.below)], (g) => g.name)
  return all.sort(
    (a, b) => Number(a.isNumber) - Number(b.isNumber) || b.below.length - a.below.length || (a.name < b.name ? 1 : -1),
  )
}

export function joinTowers(a: Tower, b: Tower): Tower {
  const holdsAll = b.every((g) => a.some((other) => other.name === g.name))
  return holdsAll ? a : towerOf([...a, ...b])
}

export function occurringIn<G extends Generator>(p: Polynomial, generators: readonly G[]): G[] {
  return generators.filter((g) => P.degreeIn(p, g.name) > 0)
}

export function degreeOf(generator: Generator): number {
  return P.degreeIn(generator.relation, generator.name)
}

export function numbersOf(tower: Tower): NumberGenerator[] {
  return tower.filter((g) => g.isNumber)
}

/** The generators that are roots of one polynomial, grouped, in the order of the tower. */
export function siblingsOf(tower: Tower): NumberGenerator[][] {
  const roots = numbersOf(tower).filter((g) => g.family)
  if (roots.length < 2) return roots.map((root) => [root])
  const firsts = distinctBy(roots, (g) => g.family!.name)
  return firsts.map((first) => roots.filter((g) => g.family!.name === first.family!.name))
}

/**
 * True proves that the numbers of a tower obey no relations but their own, so that reduced polynomials are canonical.
 * That holds for square roots of coprime non-squares, also beside one root of odd degree, and for i beside a real root.
 */
export function isIndependent(tower: Tower): boolean {
  const numbers = numbersOf(tower)
  const squares = numbers.flatMap((g) => g.square ?? [])
  const [root, ...more] = numbers.filter((g) => g.square === undefined)
  if (more.length > 0 || (root && !root.family)) return false
  if (root && degreeOf(root) % 2 === 0) return squares.every((n) => n === -1n && root.isReal)
  return squares.every((n, k) => squares.slice(0, k).every((m) => integerGcd(m, n) === 1n))
}
