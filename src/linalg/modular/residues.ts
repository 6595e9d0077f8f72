import { absolute } from '../../algebra/integers'
import { isPrime } from '../../algebra/primes'
import { fail } from '../../core/errors'
import { checkpoint } from '../../core/time-budget'

/** Residues are balanced and held in doubles. With primes below 2^23 they are at most 2^22 in magnitude. */
export const PRIME_BITS = 23

/** So many products of two residues, and one more residue, add up without rounding. */
export const EXACT_TERMS = 500

const SMALLEST_PRIME = 1 << 10
const knownPrimes: number[] = []

/** The primes below 2^23, downwards, as every kernel takes them. Their product has over 3.6 million digits. */
export function* primeSequence(): Generator<number, never> {
  for (let index = 0; ; index++) {
    if (index === knownPrimes.length) {
      let candidate = (knownPrimes.at(-1) ?? 2 ** PRIME_BITS + 1) - 2
      while (!isPrime(candidate)) candidate -= 2
      if (candidate < SMALLEST_PRIME) fail('limit', 'this needs numbers of more than 3.6 million digits')
      knownPrimes.push(candidate)
    }
    checkpoint()
    yield knownPrimes[index]
  }
}

/** Adding and subtracting this rounds a double to an integer, faster than Math.round. */
const ROUNDER = 1.5 * 2 ** 52

/** The residue of x, within p/2 + 2 of zero, for an integer |x| <= 2^53 - p. */
export function reduce(x: number, p: number): number {
  return x - p * (x / p + ROUNDER - ROUNDER)
}

/** The same integers as doubles, for integers below 2^53. */
export function toDoubles(integers: readonly bigint[]): Float64Array {
  const doubles = new Float64Array(integers.length)
  for (let k = 0; k < integers.length; k++) if (integers[k] !== 0n) doubles[k] = Number(integers[k])
  return doubles
}

const LIMB_DIGITS = 6
const LIMB = 16 ** LIMB_DIGITS
/** A limb is up to four times as large as a residue. */
const EXACT_LIMBS = EXACT_TERMS / 4
const SHORT = 2 ** 52

/**
 * Prepares integers for reduction modulo many primes. Long ones are cut into limbs once, so that a residue costs
 * one product of doubles per limb. Each call of the result overwrites the array that the last call returned.
 */
export function reducer(integers: readonly bigint[]): (p: number) => Float64Array {
  const short: number[] = []
  const shortPlaces: number[] = []
  const long: { place: number; limbs: number[] }[] = []
  integers.forEach((integer, place) => {
    if (integer === 0n) return
    const value = Number(integer)
    if (Math.abs(value) < SHORT) {
      short.push(value)
      shortPlaces.push(place)
    } else long.push({ place, limbs: signedLimbs(integer) })
  })
  const powers = new Float64Array(long.reduce((most, { limbs }) => Math.max(most, limbs.length), 0))
  const residues = new Float64Array(integers.length)
  return (p) => {
    for (let k = 0; k < short.length; k++) residues[shortPlaces[k]] = reduce(short[k], p)
    for (let k = 0; k < powers.length; k++) powers[k] = k === 0 ? 1 : reduce(powers[k - 1] * LIMB, p)
    for (const { place, limbs } of long) residues[place] = residueOfLimbs(limbs, powers, p)
    return residues
  }
}

/** The digits in base LIMB, lowest first, each with the sign of the integer. */
function signedLimbs(integer: bigint): number[] {
  const hex = absolute(integer).toString(16)
  const sign = integer < 0n ? -1 : 1
  const limbs: number[] = []
  for (let end = hex.length; end > 0; end -= LIMB_DIGITS) {
    limbs.push(sign * parseInt(hex.slice(Math.max(0, end - LIMB_DIGITS), end), 16))
  }
  return limbs
}

function residueOfLimbs(limbs: readonly number[], powers: Float64Array, p: number): number {
  let sum = 0
  for (let start = 0; start < limbs.length; start += EXACT_LIMBS) {
    const end = Math.min(limbs.length, start + EXACT_LIMBS)
    for (let k = start; k < end; k++) sum += limbs[k] * powers[k]
    sum = reduce(sum, p)
  }
  return sum
}
