/** Choosing poles, closed under conjugation, in a half-plane or in a union of discs. */
import { cheapest, range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { imaginaryPart, realPart, rootsOfPolynomial, squaredModulus } from '../../algebra/algebraic'
import { assumeCondition } from '../../algebra/assumptions'
import { Condition, simplify } from '../../algebra/conditions'
import { currentGiven, provedSign } from '../../algebra/conditions/given'
import { decimal } from '../../algebra/decimal'
import { extremum, magnitude } from '../../algebra/order'
import { ONE, Rational, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { Disk, HalfPlane, type Region } from '../../spectrum/region'
import { allRootsInside } from '../../spectrum/root-location'
import { monicFactors, productOf } from './chain-polynomials'

export interface WantedRegions {
  /** One half-plane, or any number of discs. */
  readonly regions: readonly Region[]
  /** How many new poles each gets. */
  readonly counts?: readonly number[]
}

export interface PoleChoice {
  /** The number of poles in all. */
  readonly total: number
  /** The poles that every loop has. */
  readonly fixed: Univariate
  /** The open loop's polynomial. In a single region, its factors that lie there already are left as they are. */
  readonly open: Univariate
  readonly variable: string
  readonly avoidsZero?: boolean
}

/** Where poles can be put: on the real axis, or as a pair with one member in each of two discs. */
interface Site {
  readonly discs: readonly number[]
  poles(count: number): Scalar[]
}

/** Whether a point lies in the region. Thirty digits settle it quickly, unless it is on the edge. */
export function liesIn(region: Region, point: Scalar): Condition {
  const isCostly = point.kind === 'algebraic' && symbolsOf([point, region]).length === 0
  const estimate = isCostly ? region.contains(decimal(point, 30)) : undefined
  return estimate && estimate.truth() !== null ? estimate : region.contains(point)
}

function rootsInUnion(factor: Univariate, regions: readonly Region[]): Condition {
  const inOne = Condition.any(regions.map((region) => allRootsInside(factor, region)))
  if (regions.length === 1 || factor.length === 2 || inOne.truth() === true) return inOne
  return Condition.all(
    rootsOfPolynomial(factor).map((root) => Condition.any(regions.map((region) => liesIn(region, root)))),
  )
}

/** A real polynomial that holds the fixed poles and has all its roots in the regions, or the proof that there is none. */
function choosePoles(
  { regions, counts }: WantedRegions,
  { total, fixed, open, variable, avoidsZero = false }: PoleChoice,
  recorder?: Recorder,
): Design<{ target: Univariate }, { fixedModes: Scalar | null }> {
  if (regions.length > 1 && !regions.every((region) => region instanceof Disk))
    fail('argument', 'a list of regions may hold discs only')
  const inside = (factor: Univariate): Condition => simplify(rootsInUnion(factor, regions), currentGiven())
  const fixedFactors = monicFactors(fixed).map((factor) => ({ factor, when: inside(factor) }))
  const outside = fixedFactors.filter(({ when }) => when.truth() === false).map(({ factor }) => factor)
  if (outside.length > 0) {
    const stuck = U.toScalar(productOf(outside), variable)
    recorder?.note('No gain moves the roots of $f$, and they do not all lie where the poles should.', { f: stuck })
    const reason = `no feedback moves the roots of ${stuck.toString()}, and they do not all lie in ${regions.join(' or ')}`
    return { status: 'impossible', reason, fixedModes: U.toScalar(fixed, variable) }
  }
  for (const { when } of fixedFactors) {
    if (when.isUndecided()) fail('undecided', `cannot locate the fixed modes: ${when.undecidedReason()}`)
    assumeCondition(when)
  }

  const mayStay = regions.length === 1 && !counts && open.length > 0 && symbolsOf(open).length === 0
  const staying = (mayStay ? monicFactors(U.monic(U.divide(open, U.gcd(open, fixed)).quotient)) : []).filter(
    (factor) => !(avoidsZero && factor[0].isZero()) && inside(factor).truth() === true,
  )
  const present = productOf([fixed, ...staying])
  const needed = total - U.degree(present)
  const sites = sitesOf(regions, avoidsZero)
  const shares = counts ? givenShares(sites, counts, regions, needed) : evenShares(sites, needed)
  if (!shares) {
    const lack =
      sites.length === 0
        ? 'no point of the region has its conjugate there too'
        : 'one pole must be real, but no disc meets the real axis'
    return {
      status: 'impossible',
      reason: `the poles of a real loop are symmetric about the real axis: ${lack}`,
      fixedModes: null,
    }
  }
  const poles = sites.flatMap((site, k) => site.poles(shares[k]))
  for (const pole of poles) {
    const when = simplify(Condition.any(regions.map((region) => region.contains(pole))), currentGiven())
    certify(when.truth() !== false, 'each chosen pole lies in the region')
    assumeCondition(when)
  }
  if (present.length > 1)
    recorder?.note('These poles lie in the region already, and stay.', { '': U.toScalar(present, variable) })
  if (poles.length > 0) recorder?.note('Spread the poles that are free evenly over the region.', { '\\lambda': poles })
  return { status: 'solved', reason: 'every root lies in the region', target: U.multiply(present, U.fromRoots(poles)) }
}

function sitesOf(regions: readonly Region[], avoidsZero: boolean): Site[] {
  const [first] = regions
  if (first instanceof HalfPlane) {
    const { bound } = first
    const start = bound instanceof Rational ? extremum([ZERO, rational(-bound.negate().floor())], -1) : bound
    return [{ discs: [0], poles: (count) => range(count).map((k) => start.subtract(rational(k + 1))) }]
  }
  const discs = regions as readonly Disk[]
  const reaches = discs.map(({ centre, radius }) => radius.subtract(magnitude(imaginaryPart(centre))))
  const isReal = discs.map(({ centre }, k) => imaginaryPart(centre).isZero() || isPositive(reaches[k]))
  const real = discs.flatMap(({ centre }, k): Site[] =>
    isReal[k] ? [{ discs: [k], poles: (count) => spread(realPart(centre), reaches[k], count, avoidsZero) }] : [],
  )
  const pairs: Site[] = []
  for (const [k, disc] of discs.entries()) {
    const isServed = (j: number): boolean => pairs.some((site) => site.discs.includes(j))
    if (isReal[k] || isServed(k)) continue
    const mirrors = discs.map(({ centre, radius }) => overlap(disc, new Disk(centre.conjugate(), radius)))
    const partners = range(discs.length).filter((j) => mirrors[j])
    const partner = cheapest(partners, (j) => Number(isReal[j] || isServed(j)))
    if (partner === undefined) continue
    const { centre, radius } = mirrors[partner]!
    const poles = (count: number): Scalar[] =>
      spread(centre, radius, count, false).flatMap((pole) => [pole, pole.conjugate()])
    pairs.push({ discs: [k, partner], poles })
  }
  return [...real, ...pairs]
}

function isPositive(value: Scalar): boolean {
  return (
    (provedSign(value) ?? fail('undecided', `the position of the discs depends on the sign of ${value.toString()}`)) > 0
  )
}

/** A disc inside both, if they meet. */
function overlap(a: Disk, b: Disk): Disk | undefined {
  const [gap, span] = [b.centre.subtract(a.centre), a.radius.add(b.radius)]
  const slack = ONE.subtract(squaredModulus(gap).divide(span.power(2)))
  if (!isPositive(slack)) return undefined
  const least = extremum([a.radius, b.radius], -1)
  if (gap.isZero()) return new Disk(a.centre, least)
  return new Disk(a.centre.add(gap.multiply(a.radius).divide(span)), least.multiply(slack).divide(rational(2)))
}

/** Evenly spaced points on the horizontal diameter. */
function spread(centre: Scalar, radius: Scalar, count: number, avoidsZero: boolean): Scalar[] {
  const points = (k: number): Scalar[] =>
    range(k).map((j) => centre.add(radius.multiply(rational(2 * j + 1 - k, k + 1))))
  const nonzero = (k: number): Scalar[] => points(k).filter((point) => !avoidsZero || !point.isZero())
  return nonzero(count).length === count ? points(count) : nonzero(count + 1).slice(-count)
}

function evenShares(sites: readonly Site[], needed: number): number[] | undefined {
  const shares = sites.map(() => 0)
  for (let left = needed; left > 0;) {
    const emptiest = cheapest(
      range(sites.length).filter((k) => sites[k].discs.length <= left),
      (k) => shares[k],
    )
    if (emptiest === undefined) return undefined
    shares[emptiest]++
    left -= sites[emptiest].discs.length
  }
  return shares
}

function givenShares(
  sites: readonly Site[],
  counts: readonly number[],
  regions: readonly Region[],
  needed: number,
): number[] {
  if (counts.length !== regions.length)
    fail('argument', `there are ${regions.length} regions, but ${counts.length} counts`)
  const total = counts.reduce((sum, count) => sum + count, 0)
  if (total !== needed) fail('argument', `${needed} poles are free, but the counts add up to ${total}`)
  const left = counts.slice()
  const shares = sites.toReversed().map(({ discs }) => {
    const share = Math.min(...discs.map((k) => left[k]))
    for (const k of discs) left[k] -= share
    return share
  })
  const unserved = left.findIndex((count) => count > 0)
  if (unserved >= 0)
    fail(
      'argument',
      `${regions[unserved].toString()} misses the real axis, so it needs a mirror image with the same count`,
    )
  return shares.reverse()
}

/** Like `choosePoles`, for a loop that must also have the carried poles, which may lie anywhere. */
export function chooseAround(
  wanted: WantedRegions,
  choice: PoleChoice,
  carried: Univariate,
  recorder?: Recorder,
): ReturnType<typeof choosePoles> {
  const without = (p: Univariate): Univariate => U.divide(p, U.gcd(p, carried)).quotient
  const rest = { total: choice.total - U.degree(carried), fixed: without(choice.fixed), open: without(choice.open) }
  const design = choosePoles(wanted, { ...choice, ...rest }, recorder)
  return design.status === 'solved' ? { ...design, target: U.multiply(design.target, carried) } : design
}
