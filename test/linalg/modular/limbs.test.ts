import fc from 'fast-check'
import { expect, it } from 'vitest'
import { bitLength } from '../../../src/algebra/integers'
import { LIMB_BITS, LimbConverter } from '../../../src/linalg/modular/limbs'
import { integersFromImages } from '../../../src/linalg/modular/remainders'
import { reducer, residuesModulo } from '../../../src/linalg/modular/residues'

/** Powers of two and their neighbours, where carries run furthest, and numbers without a pattern. */
function integersOf(bits: number): bigint[] {
  const top = 1n << BigInt(bits)
  const random = fc.sample(fc.noBias(fc.bigInt(0n, top - 1n)), { numRuns: 3, seed: bits })
  return [0n, 1n, top - 1n, top >> 1n, (top >> 1n) + 1n, (top >> 1n) - 1n, ...random].flatMap((x) => [x, -x])
}

const LENGTHS = [2, 23, 24, 33, 52, 53, 54, 63, 64, 65, 96, 192, 767, 768, 1023, 1024, 1025, 1440, 1450, 2977, 7000]

it.each(LENGTHS)('cuts integers of %i bits into limbs, and joins them again', (bits) => {
  const count = Math.ceil(bits / LIMB_BITS)
  const [converter, limbs] = [new LimbConverter(count), new Float64Array(count)]
  for (const x of integersOf(bits)) {
    converter.split(x, count, limbs, 0)
    expect(limbs.reduceRight((total, limb) => (total << 24n) + BigInt(limb), 0n)).toBe(x)
    expect(converter.join(limbs)).toBe(x)
    expect(bitLength(x)).toBe(x === 0n ? 0 : x.toString(2).replace('-', '').length)
  }
})

it.each(LENGTHS)('recovers integers of %i bits from their residues', (bits) => {
  const integers = integersOf(bits)
  expect(integersFromImages(bits, reducer(integers))).toEqual(integers)
  expect(integersFromImages(bits, (p) => residuesModulo(integers, p))).toEqual(integers)
})
