/** The roots of a polynomial whose coefficients may be of any kind: exact where that can be had, and otherwise enclosed. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import {
  IMAGINARY_UNIT,
  imaginaryPart,
  realPart,
  type RepeatedRoot,
  rootsWithMultiplicities,
} from '../algebra/algebraic'
import { exponentialRoots } from '../algebra/closed-form/exponential-roots'
import { isAlgebraic } from '../algebra/conditions/numbers'
import { decimal } from '../algebra/decimal'
import { squareRoot } from '../algebra/functions'
import { rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { closedFormSize, enclosure } from '../linalg/enclosures'
import { enclosedRoots } from './enclosed-roots'

const SHOWN_DIGITS = 15

/** Roots that are written with longer closed forms than this are of no use to a reader. */
const MOST_READABLE_SIZE = 60

export function hasAlgebraicCoefficients(p: Univariate): boolean {
  return p.every(isAlgebraic)
}

/** The distinct exact roots. Fails if some have no closed form. */
export function exactRoots(p: Univariate): RepeatedRoot[] {
  const roots = distinctRoots(p)
  return roots.some(({ root }) => root.kind === 'approximate')
    ? fail('unsupported', 'the entries are transcendental, and no closed form was found for the eigenvalues')
    : roots
}

/** With multiplicity: numbers by real and then imaginary part, then those with symbols. */
export function allRoots(p: Univariate): Scalar[] {
  return distinctRoots(p).flatMap(({ root, multiplicity }) => range(multiplicity).map(() => root))
}

function distinctRoots(p: Univariate): RepeatedRoot[] {
  if (hasAlgebraicCoefficients(p)) return rootsWithMultiplicities(p)
  if (p.length === 1) return []
  const isExact =
    p.every(({ kind }) => kind !== 'approximate') &&
    (closedFormSize(p.slice(-1)) <= MOST_READABLE_SIZE || p.length === 2)
  const { roots, rest } = isExact ? exponentialRoots(p) : { roots: [], rest: p }
  const all = [...roots]
  const others =
    isExact && hasAlgebraicCoefficients(rest) ? rootsWithMultiplicities(rest) : remainingRoots(rest, isExact)
  for (const found of others) {
    const place = all.findIndex(({ root }) => root.subtract(found.root).zeroTest())
    if (place < 0) all.push(found)
    else all[place] = { ...found, multiplicity: all[place].multiplicity + found.multiplicity }
  }
  const numbers = all.filter(({ root }) => root.symbols().length === 0)
  const near = new Map(numbers.map(({ root }) => [root, enclosure(root)]))
  const order = (a: RepeatedRoot, b: RepeatedRoot): number => {
    const gap = near.get(a.root)!.subtract(near.get(b.root)!)
    return realPart(gap).sign() || imaginaryPart(gap).sign() || 0
  }
  return [...numbers.sort(order), ...all.filter((entry) => !numbers.includes(entry))]
}

function remainingRoots(p: Univariate, isExact: boolean): RepeatedRoot[] {
  const simple = (roots: readonly Scalar[]): RepeatedRoot[] => roots.map((root) => ({ root, multiplicity: 1 }))
  if (p.length === 2) return simple([p[0].divide(p[1]).negate()])
  if (isExact && p.length === 3 && closedFormSize(p) <= MOST_READABLE_SIZE) {
    const mean = p[1].divide(rational(-2))
    const square = mean.power(2).subtract(p[0])
    const half = square.sign() === -1 ? squareRoot(square.negate()).multiply(IMAGINARY_UNIT) : squareRoot(square)
    return simple([mean.subtract(half), mean.add(half)])
  }
  if (symbolsOf(p).length > 0)
    fail('unsupported', `no closed form was found for ${U.degree(p)} of the roots; give the symbols values with subs`)
  return simple(enclosedRoots(p).map((root) => decimal(root, SHOWN_DIGITS)))
}
