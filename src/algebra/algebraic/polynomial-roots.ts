/** Exact roots of polynomials whose coefficients are rational, algebraic or hold symbols. */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { withoutAssumptions } from '../assumptions'
import { factorPolynomial } from '../factor'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { ONE, Rational, rational, ZERO } from '../rational'
import { RationalFunction } from '../rational-function'
import type { Scalar } from '../scalar'
import { symbolsOf } from '../symbols'
import * as U from '../univariate'
import type { Univariate } from '../univariate'
import { Algebraic, partsOf } from './algebraic'
import { numbersOf } from './generator'
import { compareNumbers, normPolynomial, UNKNOWN } from './numbers'
import { RootFamily } from './root-family'
import { eitherSquareRoot, sqrt } from './square-root'

export interface RepeatedRoot {
  readonly root: Scalar
  readonly multiplicity: number
}

/** A monic square-free factor, all of whose roots have one multiplicity and are roots of one irreducible `multiple`. */
interface Piece {
  readonly factor: Univariate
  readonly multiplicity: number
  readonly multiple?: readonly Polynomial[]
}

/**
 * The distinct roots with their multiplicities: numbers by real then imaginary part, then those with symbols. With
 * symbols they are the generic ones, and the leading coefficient is assumed nonzero.
 */
export function rootsWithMultiplicities(p: Univariate): RepeatedRoot[] {
  const pieces = piecesOf(p)
  const roots = pieces.flatMap((piece) =>
    rootsOfPiece(piece, false).map((root) => ({ root, multiplicity: piece.multiplicity })),
  )
  if (pieces.length === 1 && pieces[0].factor.every((c) => c instanceof Rational)) return roots
  const isNumber = ({ root }: RepeatedRoot): boolean => root.symbols().length === 0
  const numbers = roots.filter(isNumber)
  return [...numbers.sort((a, b) => compareNumbers(a.root, b.root)), ...roots.filter((entry) => !isNumber(entry))]
}

/** All roots, each as often as its multiplicity, in the order of `rootsWithMultiplicities`. */
export function rootsOfPolynomial(p: Univariate): Scalar[] {
  return rootsWithMultiplicities(p).flatMap(({ root, multiplicity }) => new Array<Scalar>(multiplicity).fill(root))
}

/** The distinct real roots, ascending. */
export function realRootsOfPolynomial(p: Univariate): Scalar[] {
  refuseSymbols(p)
  return piecesOf(p)
    .flatMap((piece) => rootsOfPiece(piece, true))
    .sort(compareNumbers)
}

/** The k-th root, counted from 1 with multiplicity, by real then imaginary part. */
export function rootOf(p: Univariate, k: number): Scalar {
  refuseSymbols(p)
  if (p.length < 2) fail('argument', 'a constant polynomial has no roots to choose from')
  if (!Number.isInteger(k) || k < 1 || k > U.degree(p)) {
    fail('argument', `the roots of this polynomial are numbered from 1 to ${U.degree(p)}, so there is no root ${k}`)
  }
  const text = p.join()
  if (latest?.text !== text) latest = { text, roots: rootsOfPolynomial(p) }
  return latest.roots[k - 1]
}

/** The text of one closed form names the roots of one polynomial many times. */
let latest: { readonly text: string; readonly roots: readonly Scalar[] } | undefined

/** The principal n-th root: real for positive x, and otherwise the one with the argument of x over n. */
export function nthRoot(x: Scalar, n: number): Scalar {
  if (!Number.isInteger(n) || n < 1) fail('argument', `the order of a root must be a positive integer, not ${n}`)
  enforceLimit('degree', n)
  if (n === 1 || x.zeroTest()) return x
  if (n % 2 === 0) return sqrt(nthRoot(x, n / 2))
  if (x.symbols().length > 0) fail('unsupported', `only square roots may hold symbols, as ${x.toString()} does`)
  const p = [x.negate(), ...range(n - 1).map(() => ZERO), ONE]
  // The principal root is the last by real then imaginary part.
  return (x.sign() === 1 ? realRootsOfPolynomial(p) : rootsOfPolynomial(p)).at(-1)!
}

function refuseSymbols(p: Univariate): void {
  const names = symbolsOf(p)
  if (names.length > 0) fail('undecided', `the order of the roots, and which are real, depends on ${names.join(', ')}`)
}

/** Splits p by the irreducible factors of its norm (B. Trager, Algebraic factoring and rational function integration, 1976). */
function piecesOf(p: Univariate): Piece[] {
  if (p.length === 0) fail('undefined', 'every number is a root of the zero polynomial')
  const monic = U.monic(p)
  if (monic.length <= 2) return monic.length === 2 ? [{ factor: monic, multiplicity: 1 }] : []
  const isOwnNorm = monic.every((c) => partsOf(c).tower.length === 0)
  return withoutAssumptions(() =>
    factorPolynomial(normPolynomial(U.toScalar(monic, UNKNOWN))).factors.flatMap(({ factor, multiplicity }) => {
      const multiple = P.coefficientsIn(factor, UNKNOWN)
      if (multiple.length < 2) return []
      const irreducible = multiple.map((c) => RationalFunction.of(c, multiple.at(-1)))
      const pieces = isOwnNorm ? [{ factor: irreducible, multiplicity }] : commonPieces(monic, irreducible)
      return pieces.map((piece) => ({ ...piece, multiple }))
    }),
  )
}

/** The roots that p shares with a square-free polynomial, split by their multiplicity in p. */
function commonPieces(p: Univariate, squareFree: Univariate): Piece[] {
  const pieces: Piece[] = []
  let [rest, common] = [p, U.gcd(squareFree, p)]
  for (let multiplicity = 1; U.degree(common) > 0; multiplicity++) {
    rest = U.divide(rest, common).quotient
    const deeper = U.gcd(rest, common)
    if (deeper.length < common.length) pieces.push({ factor: U.divide(common, deeper).quotient, multiplicity })
    common = deeper
  }
  return pieces
}

function rootsOfPiece({ factor, multiple }: Piece, onlyReal: boolean): Scalar[] {
  const isNumeric = symbolsOf(factor).length === 0
  const holdsOnlyRadicals = (c: Scalar): boolean => numbersOf(partsOf(c).tower).every((g) => !g.family)
  if (!multiple || !isNumeric || (U.degree(factor) === 2 ? factor.every(holdsOnlyRadicals) : U.degree(factor) === 1)) {
    return rootsByRadicals(factor).filter((root) => !onlyReal || root.sign() !== null)
  }
  const family = new RootFamily(multiple as bigint[])
  const candidates = (onlyReal ? family.realMembers() : family.members()).map((g) => Algebraic.generator(g))
  if (factor.length === multiple.length) return candidates
  const roots = candidates.filter((candidate) => U.evaluate(factor, candidate).isZero())
  certify(onlyReal || roots.length === U.degree(factor), 'as many roots as the degree')
  return roots
}

/** For a monic polynomial that is linear, quadratic, or biquadratic about the mean of its roots. */
function rootsByRadicals(p: Univariate): Scalar[] {
  const degree = U.degree(p)
  const mean = p[degree - 1].divide(rational(-degree))
  if (degree === 1) return [mean]
  const centred = U.composeQuotient(p, [mean, ONE], [ONE])
  const around = (square: Scalar): Scalar[] => {
    const root = eitherSquareRoot(square)
    return [mean.subtract(root), mean.add(root)]
  }
  if (degree === 2) return around(centred[0].negate())
  if (degree === 4 && centred[1].isZero()) return rootsByRadicals([centred[0], centred[2], ONE]).flatMap(around)
  const shown = U.toScalar(p, symbolsOf(p).includes('s') ? 'z' : 's').toString()
  return fail('unsupported', `with symbols only linear, quadratic and biquadratic factors are solved, and not ${shown}`)
}
