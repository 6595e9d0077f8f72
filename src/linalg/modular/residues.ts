import { bitLength } from '../../algebra/integers'
import { isPrime } from '../../algebra/primes'
import { fail } from '../../core/errors'
import { checkpoint } from '../../core/time-budget'
import { EXACT_LIMBS, LIMB, LIMB_BITS, LimbConverter } from './limbs'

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

/** The residue of x, within p/2 + 3 of zero, for an integer |x| <= 2^53 - p. */
export function reduce(x: number, p: number): number {
  return x - p * (x * (1 / p) + ROUNDER - ROUNDER)
}

/** The nearest doubles, which are the same integers below 2^53. */
export function toDoubles(integers: readonly bigint[]): Float64Array {
  const doubles = new Float64Array(integers.length)
  for (let k = 0; k < integers.length; k++) if (integers[k] !== 0n) doubles[k] = Number(integers[k])
  return doubles
}

const SHORT = 2 ** 52

/** The residues modulo one prime; `reducer` is faster for many. */
export function residuesModulo(integers: readonly bigint[], p: number): Float64Array {
  const residues = toDoubles(integers)
  const modulus = BigInt(p)
  for (let k = 0; k < residues.length; k++) {
    residues[k] = reduce(Math.abs(residues[k]) < SHORT ? residues[k] : Number(integers[k] % modulus), p)
  }
  return residues
}

/** `residueOfLimbs` takes so many limbs in one step. */
const STRIDE = 4

/**
 * Prepares integers for reduction modulo many primes. Long ones are cut into limbs once, so that a residue costs
 * one product of doubles per limb. Each call of the result overwrites the array that the last call returned.
 */
export function reducer(integers: readonly bigint[]): (p: number) => Float64Array {
  const doubles = toDoubles(integers)
  const long: { place: number; start: number; end: number }[] = []
  let [total, longest] = [0, 0]
  for (let place = 0; place < doubles.length; place++) {
    if (Math.abs(doubles[place]) < SHORT) continue
    const count = STRIDE * Math.ceil(bitLength(integers[place]) / (STRIDE * LIMB_BITS))
    long.push({ place, start: total, end: (total += count) })
    longest = Math.max(longest, count)
  }
  const [limbs, converter] = [new Int32Array(total), new LimbConverter(longest)]
  for (const { place, start, end } of long) converter.split(integers[place], end - start, limbs, start)
  const powers = new Float64Array(longest)
  const residues = new Float64Array(integers.length)
  return (p) => {
    for (let k = 0; k < doubles.length; k++) residues[k] = reduce(doubles[k], p)
    for (let k = 0; k < powers.length; k++) powers[k] = k === 0 ? 1 : reduce(powers[k - 1] * LIMB, p)
    for (const { place, start, end } of long) residues[place] = residueOfLimbs(limbs, start, end - start, powers, p)
    return residues
  }
}

function residueOfLimbs(limbs: Int32Array, offset: number, count: number, powers: Float64Array, p: number): number {
  let sum = 0
  for (let start = 0; start < count; start += EXACT_LIMBS) {
    const end = Math.min(count, start + EXACT_LIMBS)
    for (let k = start, at = offset + start; k < end; k = (k + STRIDE) | 0, at = (at + STRIDE) | 0) {
      const low = limbs[at] * powers[k] + limbs[(at + 1) | 0] * powers[(k + 1) | 0]
      sum += low + (limbs[(at + 2) | 0] * powers[(k + 2) | 0] + limbs[(at + 3) | 0] * powers[(k + 3) | 0])
    }
    sum = reduce(sum, p)
  }
  return sum
}
