/** Which eigenvalues a partial assignment moves, and which it keeps. */
import { distinctBy, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { minimalPolynomial, rootsOfPolynomial } from '../../algebra/algebraic'
import { simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { Region } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'
import { allRootsInside } from '../../spectrum/root-location'
import { monicFactors, productOf } from './chain-polynomials'
import { liesIn } from './pole-regions'
import { targetPolynomial } from './target'

export interface Selection {
  readonly role: 'move' | 'keep'
  /** A region, a list of eigenvalues, or their polynomial alone in a list. */
  readonly which: Region | readonly Scalar[]
  /** Split an irreducible factor of any degree with algebraic numbers. */
  readonly isExact?: boolean
}

/** Irreducible factors with roots on both sides. No rational gain keeps those roots exactly. */
export interface DividedFactors {
  readonly polynomial: Univariate
  readonly moved: readonly Scalar[]
  readonly kept: readonly Scalar[]
}

export interface SpectrumSplit {
  /** The factor that is kept exactly. */
  readonly kept: Univariate
  readonly divided?: DividedFactors
  readonly movedCount: number
}

/** An irreducible factor is split with algebraic numbers up to this degree. */
const MOST_EXACT_DEGREE = 2

/** A distinct factor, and how many copies of it are selected: of the whole, or of each root. */
interface Share {
  readonly factor: Univariate
  readonly multiplicity: number
  readonly copies: number | ReadonlyMap<Scalar, number>
}

export function splitSpectrum(open: Univariate, { role, which, isExact }: Selection, variable: string): SpectrumSplit {
  const isRational = open.every((c) => c.kind === 'rational')
  if (!(which instanceof Region) && !(isRational && which.some(needsRootMatching))) {
    const given = targetPolynomial(which)
    const { quotient, remainder } = U.divide(open, given)
    if (remainder.length > 0)
      refuseStrangers(role, U.toScalar(U.divide(given, U.gcd(open, given)).quotient, variable), open, variable)
    const kept = role === 'keep' ? given : quotient
    return { kept, movedCount: U.degree(open) - U.degree(kept) }
  }

  const all = monicFactors(open)
  const factors = distinctBy(all, String).map((factor) => ({
    factor,
    multiplicity: all.filter((other) => U.equal(other, factor)).length,
  }))
  const shares =
    which instanceof Region ? factors.map((entry) => shareInRegion(entry, which)) : listedShares(factors, which, role)
  const whole: Univariate[] = []
  const divided = { factors: [] as Univariate[], moved: [] as Scalar[], kept: [] as Scalar[] }
  for (const { factor, multiplicity, copies } of shares) {
    const staying = (selected: number): number => (role === 'keep' ? selected : multiplicity - selected)
    if (typeof copies === 'number') {
      whole.push(...repeated(factor, staying(copies)))
      continue
    }
    const kept = [...copies].flatMap(([root, count]) => repeated(root, staying(count)))
    const isUnpaired = ([root, count]: [Scalar, number]): boolean =>
      [...copies].some(([other, times]) => times !== count && other.subtract(root.conjugate()).zeroTest() === true)
    if ([...copies].some(isUnpaired))
      fail('argument', `${role} must hold both members of a complex pair, or the gain would not be real`)
    if (isExact || !isRational || U.degree(factor) <= MOST_EXACT_DEGREE) whole.push(U.fromRoots(kept))
    else if ([...copies.values()].some((count) => count % multiplicity !== 0))
      fail(
        'unsupported',
        'only some copies of a repeated irrational eigenvalue would move; move them all, or ask for method = "exact"',
      )
    else {
      divided.factors.push(...repeated(factor, multiplicity))
      divided.kept.push(...kept)
      divided.moved.push(...[...copies].flatMap(([root, count]) => repeated(root, multiplicity - staying(count))))
    }
  }
  const kept = productOf(whole)
  const movedCount = U.degree(open) - U.degree(kept) - divided.kept.length
  if (divided.factors.length === 0) return { kept, movedCount }
  return {
    kept,
    movedCount,
    divided: { polynomial: productOf(divided.factors), moved: divided.moved, kept: divided.kept },
  }
}

function repeated<T>(item: T, times: number): T[] {
  return range(times).map(() => item)
}

/** Products of such numbers are approximate or costly, so they are looked up among the roots instead. */
function needsRootMatching(value: Scalar): boolean {
  if (value.kind === 'approximate') return true
  return (
    value.kind === 'algebraic' &&
    value.symbols().length === 0 &&
    minimalPolynomial(value).length > MOST_EXACT_DEGREE + 1
  )
}

function refuseStrangers(role: string, strangers: Scalar, open: Univariate, variable: string): never {
  const polynomial = U.toScalar(open, variable).toString()
  return fail(
    'argument',
    `${role} must name eigenvalues, but its factor ${strangers.toString()} is not left in ${polynomial}; take them from poles(sys), or give a region`,
  )
}

function shareInRegion({ factor, multiplicity }: Omit<Share, 'copies'>, region: Region): Share {
  const undecided = (): never =>
    fail(
      'undecided',
      `the assumptions do not say which eigenvalues lie in ${region.toString()}; list those that move instead`,
    )
  const holds = (point: Scalar): boolean => simplify(liesIn(region, point), currentGiven()).truth() ?? undecided()
  if (symbolsOf([...factor, region]).length === 0) {
    const { inside } = countRoots(factor, region)
    if (inside % U.degree(factor) === 0) return { factor, multiplicity, copies: inside > 0 ? multiplicity : 0 }
  } else if (simplify(allRootsInside(factor, region), currentGiven()).truth())
    return { factor, multiplicity, copies: multiplicity }
  else if (U.degree(factor) > MOST_EXACT_DEGREE) undecided()
  return byRoots(
    factor,
    multiplicity,
    new Map(rootsOfPolynomial(factor).map((root) => [root, holds(root) ? multiplicity : 0])),
  )
}

function listedShares(factors: readonly Omit<Share, 'copies'>[], listed: readonly Scalar[], role: string): Share[] {
  const tallies = factors.map(({ factor }) => new Map(rootsOfPolynomial(factor).map((root) => [root, 0])))
  for (const value of listed) {
    const matches = tallies.flatMap((tally, k) =>
      [...tally.keys()].filter((root) => root.subtract(value).zeroTest() !== false).map((root) => ({ root, k })),
    )
    if (matches.length > 1) fail('undecided', `${value.toString()} is too rough to tell which eigenvalue it is`)
    const { root, k } = matches[0] ?? fail('argument', `${role} must name eigenvalues, but ${value.toString()} is none`)
    tallies[k].set(root, tallies[k].get(root)! + 1)
    if (tallies[k].get(root)! > factors[k].multiplicity)
      fail('argument', `${role} names ${value.toString()} more often than it occurs`)
  }
  return factors.map(({ factor, multiplicity }, k) => byRoots(factor, multiplicity, tallies[k]))
}

function byRoots(factor: Univariate, multiplicity: number, tally: ReadonlyMap<Scalar, number>): Share {
  const counts = new Set(tally.values())
  return { factor, multiplicity, copies: counts.size === 1 ? [...counts][0] : tally }
}
