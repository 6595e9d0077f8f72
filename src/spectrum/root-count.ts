import type { Recorder } from '../core/steps'
import { decimal } from '../algebra/decimal'
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { attempt, fail } from '../core/errors'
import { allRoots, hasAlgebraicCoefficients } from './any-roots'
import { requireNonzero, toLeftHalfPlane, withRealCoefficients } from './change-of-variable'
import { enclosedRoots } from './enclosed-roots'
import { routhSignChanges } from './interval-routh'
import type { Region } from './region'

export interface RootCount {
  /** How many roots lie in the open region, with multiplicity. */
  inside: number
  /** How many lie on its edge. */
  boundary: number
  /** How many lie beyond it. */
  outside: number
}

const FIRST_BITS = 64
const BITS_PER_DEGREE = 4
const PRECISION_DOUBLINGS = 3

/**
 * How many roots of p lie inside a region, on its edge and outside, with multiplicity. No root is rounded.
 *
 * The region is mapped to the left half-plane, where the signs in Routh's table give the count (F. R. Gantmacher, The
 * Theory of Matrices, vol. 2, 1959, chapter XV). Intervals prove those signs; exact arithmetic takes over at a zero.
 */
export function countRoots(p: Univariate, region: Region, recorder?: Recorder): RootCount {
  requireNonzero(p)
  const symbols = symbolsOf([...p, region])
  if (symbols.length > 0)
    fail('undecided', `the number of roots in ${region.toString()} depends on ${symbols.join(', ')}`)
  const located = hasAlgebraicCoefficients(p) ? undefined : countByLocating(p, region, recorder)
  if (located) return located
  const mapped = toLeftHalfPlane(p, region)
  const real = withRealCoefficients(mapped)
  recorder?.note('Map the region to the left half-plane, which gives a real polynomial $q$.', {
    'q(s)': U.toScalar(real, 's'),
  })
  const copies = real.length > mapped.length ? 2 : 1
  const { left, right } = countSides(real)
  recorder?.note(
    `The signs in Routh's table put ${left} of its roots left of the imaginary axis, and ${right} right of it.`,
  )
  return { inside: left / copies, boundary: U.degree(p) - (left + right) / copies, outside: right / copies }
}

/** Transcendental coefficients swell in Routh's table. Undefined if a root that is only enclosed may lie on the edge. */
function countByLocating(p: Univariate, region: Region, recorder?: Recorder): RootCount | undefined {
  for (const find of [enclosedRoots, allRoots]) {
    const roots = attempt(['undecided'], () => find(p))
    const sides = roots?.map((root) => region.excess(root).sign())
    if (!sides || sides.includes(null)) continue
    recorder?.note('Each root, found exactly or within a proved interval, is compared with the edge.', {
      '': roots!.map((root) => (root.kind === 'approximate' ? decimal(root, 6) : root)),
    })
    const [inside, boundary, outside] = [-1, 0, 1].map((side) => sides.filter((own) => own === side).length)
    return { inside, boundary, outside }
  }
  return undefined
}

/** The roots of a real polynomial on either side of the imaginary axis. */
function countSides(p: Univariate): { left: number; right: number } {
  const q = p.slice(p.findIndex((c) => !c.isZero()))
  const bits = FIRST_BITS + BITS_PER_DEGREE * U.degree(q)
  const changes = routhSignChanges(q, bits)
  if (changes !== undefined) return { left: U.degree(q) - changes, right: changes }

  // Roots that come in pairs w, -w include all those on the axis. Adding the derivative of their polynomial pushes
  // roots off the axis to the left only.
  const paired = U.gcd(
    q,
    q.map((c, k) => (k % 2 === 0 ? c : c.negate())),
  )
  if (paired.length === 1) {
    const right = countRightOfAxis(q, bits)
    return { left: U.degree(q) - right, right }
  }
  const pairs = countSides(U.add(paired, U.derivative(paired))).right
  const rest = countSides(U.divide(q, paired).quotient)
  return { left: rest.left + pairs, right: rest.right + pairs }
}

/** For a real q without a pair of roots w, -w. */
function countRightOfAxis(q: Univariate, bits: number): number {
  // The reciprocal roots and one more at -1 give the same count, and seldom the same accidental zero in the table.
  const variant = U.multiply(q.toReversed(), [ONE, ONE])
  for (let doublings = 0; doublings <= PRECISION_DOUBLINGS; doublings++) {
    const changes = routhSignChanges(variant, bits << doublings) ?? routhSignChanges(q, 2 * (bits << doublings))
    if (changes !== undefined) return changes
  }
  const n = U.degree(q)
  const part = (offset: number): Univariate =>
    U.trimmed(q.map((c, k) => ((n - k) % 4 === offset ? c : (n - k) % 4 === offset + 2 ? c.negate() : ZERO)))
  return (n - cauchyIndex(part(1), part(0))) / 2
}

/** The jumps of a quotient from -inf to +inf less those the other way, along the real line, by Sturm's sequence. */
function cauchyIndex(numerator: Univariate, denominator: Univariate): number {
  let index = 0
  for (let [a, b] = [denominator, numerator]; b.length > 0;) {
    if ((a.length + b.length) % 2 === 1) index += provedSign(a.at(-1)!) * provedSign(b.at(-1)!)
    ;[a, b] = [b, U.scale(U.divide(a, b).remainder, ONE.negate())]
  }
  return index
}

function provedSign(value: Scalar): number {
  return value.sign() ?? fail('undecided', `cannot decide the sign of ${value.toString()}`)
}
