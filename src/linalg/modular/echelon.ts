import { absolute, bitLength } from '../../algebra/integers'
import { complement, range } from '../../core/arrays'
import { eliminate } from './elimination'
import { beside, type IntegerMatrix, longestBits, minorBits, selectColumns, transpose } from './integer-matrix'
import { modularProduct } from './product'
import { type Fractions, reconstructFractions, SURPRISE_BITS } from './reconstruction'
import { ChineseRemainders, determines } from './remainders'
import { primeSequence, reducer, residuesModulo } from './residues'

/** The reduced row echelon form modulo p. */
interface Image {
  readonly p: number
  readonly pivots: number[]
  /** The rows that are independent of those above them. */
  readonly rows: number[]
  /** The minor on those rows and the pivot columns. */
  readonly minor: number
  /** The columns without a pivot, row after row. */
  readonly free: Int32Array
}

/** A guess at the answer is made each time the number of primes has grown by this factor, up to half the bound. */
const GUESS_SPACING = 1.4

/** The rank modulo one prime. It is never above the rank, and equal to it unless the prime divides certain minors. */
export function rankLowerBound(M: IntegerMatrix): number {
  const p = primeSequence().next().value
  return eliminate(M, residuesModulo(M.entries, p), p).elimination.rank
}

export function modularRank(M: IntegerMatrix): number {
  const bound = rankLowerBound(M)
  if (bound === Math.min(M.rows, M.columns)) return bound
  return solveForFreeColumns(M.rows < M.columns ? transpose(M) : M).pivots.length
}

/** The pivot columns and the nonzero rows of the reduced row echelon form, over one positive denominator. */
export function modularEchelon(M: IntegerMatrix): { pivots: number[]; numerators: IntegerMatrix; denominator: bigint } {
  const { pivots, numerators, denominator } = solveForFreeColumns(M)
  const free = complement(pivots, M.columns)
  const entries = new Array<bigint>(pivots.length * M.columns).fill(0n)
  pivots.forEach((pivot, i) => {
    entries[i * M.columns + pivot] = denominator
    free.forEach((column, j) => (entries[i * M.columns + column] = numerators[i * free.length + j]))
  })
  return { pivots, numerators: { rows: pivots.length, columns: M.columns, entries }, denominator }
}

/** A numerators = denominator B with denominator > 0, for a square A; undefined exactly if A is singular. */
export function modularSolve(
  A: IntegerMatrix,
  B: IntegerMatrix,
): { numerators: IntegerMatrix; denominator: bigint } | undefined {
  if (modularRank(A) < A.rows) return undefined
  const { numerators, denominator } = solveForFreeColumns(beside(A, B))
  return { numerators: { rows: A.rows, columns: B.columns, entries: numerators }, denominator }
}

/**
 * The pivots of M, and the other columns of its reduced row echelon form. Only the primes that agree on the best
 * pivots and rows seen so far are used. The work ends as soon as a guess passes `expressesFreeColumns`, and at the
 * latest when their product exceeds twice every minor of order up to r + 1, for r pivots. Then the minors that
 * vanish modulo all of them are zero, which proves the rank and the pivots, and Cramer's rule gives the rest.
 */
function solveForFreeColumns(M: IntegerMatrix): Fractions & { pivots: number[] } {
  const residues = reducer(M.entries)
  const primes = primeSequence()
  let images: Image[] = []
  let [modulusBits, boundBits, nextGuess] = [0, 0, 0]
  for (;;) {
    const p = primes.next().value
    const image = echelonImage(M, residues(p), p)
    const { pivots } = image
    const order = images.length === 0 ? -1 : compareProfiles(image, images[0])
    if (order > 0) continue
    if (order < 0) [images, modulusBits, boundBits, nextGuess] = [[], 0, minorBits(M, pivots.length + 1), 1]
    images.push(image)
    modulusBits += Math.log2(p)
    if (determines(modulusBits, boundBits)) return { pivots, ...overMinor(images, remaindersOf(images)) }
    if (images.length < nextGuess || 2 * modulusBits > boundBits) continue
    nextGuess = images.length * GUESS_SPACING
    const guess = guessFractions(images)
    if (guess && expressesFreeColumns(M, pivots, guess, modulusBits)) return { pivots, ...guess }
  }
}

function echelonImage(M: IntegerMatrix, residues: Float64Array, p: number): Image {
  const { elimination, independentRows } = eliminate(M, residues, p)
  return {
    p,
    pivots: elimination.pivots.toSorted((a, b) => a - b),
    rows: independentRows,
    minor: elimination.minor(),
    free: new Int32Array(elimination.freeColumns().data),
  }
}

/** Negative if a is nearer the truth than b: an unlucky prime can only lower the rank, or delay a pivot or a row. */
function compareProfiles(a: Image, b: Image): number {
  const firstDifference = (x: number[], y: number[]): number => x.reduce((found, at, k) => found || at - y[k], 0)
  return b.pivots.length - a.pivots.length || firstDifference(a.pivots, b.pivots) || firstDifference(a.rows, b.rows)
}

function remaindersOf(images: readonly Image[]): ChineseRemainders {
  return new ChineseRemainders(images.map(({ p }) => p))
}

function freeColumnsOf(images: readonly Image[]): Int32Array[] {
  return images.map(({ free }) => free)
}

/** The free columns with the pivot minor as denominator. The numerators are minors as well. */
function overMinor(images: readonly Image[], remainders: ChineseRemainders): Fractions {
  const minor = remainders.integer(images.map((image) => image.minor))
  const scales = images.map((image) => (minor < 0n ? -image.minor : image.minor))
  const numerators = range(images[0].free.length).map(remainders.reader(freeColumnsOf(images), scales))
  return { numerators, denominator: absolute(minor) }
}

/** Short fractions that agree with the images: over the pivot minor if that looks complete, else reconstructed. */
function guessFractions(images: readonly Image[]): Fractions | undefined {
  const remainders = remaindersOf(images)
  const shortBits = bitLength(remainders.modulus) - SURPRISE_BITS
  if (bitLength(remainders.integer(images.map((image) => image.minor))) < shortBits) {
    const fractions = overMinor(images, remainders)
    if (longestBits(fractions.numerators) < shortBits) return fractions
  }
  return reconstructFractions(remainders, images[0].free.length, remainders.reader(freeColumnsOf(images)))
}

/**
 * Whether (pivot columns) numerators = denominator (free columns). The pivot columns are independent, as they are
 * so modulo a prime, and the guess has the zeros of an echelon form, so this proves it. The equation is known to
 * hold modulo the primes used; if both sides are too short to differ by their product, nothing need be multiplied.
 */
function expressesFreeColumns(M: IntegerMatrix, pivots: number[], guess: Fractions, modulusBits: number): boolean {
  const { numerators, denominator } = guess
  const guessBits = Math.max(longestBits(numerators), bitLength(denominator))
  if (determines(modulusBits, longestBits(M.entries) + guessBits + bitLength(BigInt(pivots.length)))) return true
  const free = selectColumns(M, complement(pivots, M.columns))
  const coefficients = { rows: pivots.length, columns: free.columns, entries: numerators }
  const product = modularProduct(selectColumns(M, pivots), coefficients)
  return product.entries.every((entry, place) => entry === denominator * free.entries[place])
}
