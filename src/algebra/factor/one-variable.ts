import { cheapest, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { absolute, bitLength } from '../integers'
import * as P from '../polynomial'
import type { Expansion, Polynomial } from '../polynomial'
import { isPrime } from '../primes'
import { type Coefficients, type LiftedFactors, liftFactors, multiplyModulo } from './hensel'
import { candidatePartitions } from './knapsack'
import { type DegreeClass, degreeClasses, splitClass } from './modular-factors'
import * as F from './prime-field'

const MOST_DEGREE = 512
const MOST_MODULAR_FACTORS = 100
const MOST_LIFTING_WORK = 2e7
const PRIMES_COMPARED = 7

interface ModularImage {
  readonly prime: number
  readonly classes: readonly DegreeClass[]
}

/**
 * The irreducible factors of a primitive square-free polynomial in one variable, with positive leading coefficients.
 *
 * The degree of a factor is a sum of degrees of modular factors for every prime, which mostly proves irreducibility
 * (D. R. Musser, On the efficiency of a polynomial irreducibility test, 1978). Otherwise the factors modulo the best
 * prime are lifted and recombined.
 */
export function factorInOneVariable(p: Expansion): Polynomial[] {
  const f = p.coefficients as Coefficients
  const degree = f.length - 1
  if (degree === 1) return [p]
  if (degree > MOST_DEGREE)
    fail('limit', `factoring is limited to degree ${MOST_DEGREE}, and this has degree ${degree}`)
  const images: ModularImage[] = []
  let possibleDegrees = -1n
  for (const image of modularImages(f)) {
    possibleDegrees &= degreeSums(image)
    if (possibleDegrees === 1n + (1n << BigInt(degree))) return [p]
    if (images.push(image) === Math.min(degree + 1, PRIMES_COMPARED)) break
  }
  const { prime, classes } = cheapest(images, (image) => image.classes.reduce((total, { count }) => total + count, 0))!
  return recombine(
    p,
    classes.flatMap((part) => splitClass(part, prime)),
    prime,
  )
}

function* modularImages(f: Coefficients): Generator<ModularImage> {
  for (let prime = 101; prime < 2 ** 20; prime += 2) {
    if (!isPrime(prime)) continue
    const image = F.residuesOf(f, prime)
    if (image.length < f.length || !F.isSquareFree(image, prime)) continue
    yield { prime, classes: degreeClasses(F.monic(image, prime), prime) }
  }
  fail('limit', 'factoring found no prime that keeps the roots of this polynomial apart')
}

/** Bit d is set if some modular factors have degrees that add up to d. */
function degreeSums({ classes }: ModularImage): bigint {
  let sums = 1n
  for (const { degree, count } of classes) for (let k = 0; k < count; k++) sums |= sums << BigInt(degree)
  return sums
}

function recombine(p: Expansion, modular: readonly F.Residues[], prime: number): Polynomial[] {
  const f = p.coefficients as Coefficients
  // With |f| the sum of absolute coefficients, those of f g' / g are at most n |f| and those of lead(f / g) g at most 2^n |f|.
  const size = bitLength(f.reduce((total, c) => total + absolute(c), 0n)) + 1
  for (let bits = Math.max(40, 2 * modular.length); ; bits *= 2) {
    const precision = size + Math.max(f.length, bits + bitLength(BigInt(f.length)))
    if (precision * f.length > MOST_LIFTING_WORK) fail('limit', 'this polynomial is too large to factor')
    const lifted = liftFactors(f, modular, prime, precision)
    const singles = divideOut(
      p,
      lifted,
      range(modular.length).map((k) => [k]),
    )
    if (singles.rest === 1n) return singles.found
    // A proper splitting of two or three modular factors leaves one of them alone.
    if (singles.unused.length <= 3) return [...singles.found, singles.rest]
    if (singles.unused.length > MOST_MODULAR_FACTORS)
      fail('limit', `factoring is limited to ${MOST_MODULAR_FACTORS} modular factors to recombine`)
    const remaining = { ...lifted, factors: singles.unused.map((k) => lifted.factors[k]) }
    for (const parts of candidatePartitions(f, remaining, bits)) {
      const { found, rest } = divideOut(singles.rest as Expansion, remaining, parts)
      if (rest === 1n) return [...singles.found, ...found]
    }
  }
}

/** Divides p by every part whose product is a true factor; `unused` lists the modular factors of the other parts. */
function divideOut(
  p: Expansion,
  { factors, modulus }: LiftedFactors,
  parts: readonly number[][],
): { found: Polynomial[]; rest: Polynomial; unused: number[] } {
  const found: Polynomial[] = []
  const unused: number[] = []
  let rest: Polynomial = p
  for (const part of parts) {
    const product = part.reduce<Coefficients>(
      (g, k) => multiplyModulo(g, factors[k], modulus),
      [P.leadingInteger(rest)],
    )
    const candidate = P.primitivePart(P.fromCoefficients(p.variable, product)) as Expansion
    const endsDivide =
      candidate.coefficients[0] === 0n || P.quotient(p.coefficients[0], candidate.coefficients[0]) !== undefined
    const quotient: Polynomial | undefined = endsDivide ? P.quotient(rest, candidate) : undefined
    if (quotient === undefined) unused.push(...part)
    else {
      found.push(candidate)
      rest = quotient
    }
  }
  return { found, rest, unused }
}
