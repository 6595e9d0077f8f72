import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range } from '../../../src/core/arrays'
import { modularProduct } from '../../../src/linalg/modular'
import { tabulate } from '../../../src/linalg/modular/integer-matrix'
import { dense, entryKinds, firstPrimes, matrices, times } from './planted'

const constant = (rows: number, columns: number, value: bigint) => tabulate(rows, columns, () => value)

describe('modularProduct', () => {
  it('agrees with the definition for every shape', () => {
    const factors = fc
      .tuple(fc.nat(20), fc.nat(20), fc.nat(20), entryKinds, entryKinds)
      .chain(([m, k, n, left, right]) => fc.tuple(matrices(m, k, left), matrices(k, n, right)))
    fc.assert(
      fc.property(factors, ([A, B]) => {
        expect(modularProduct(A, B)).toEqual(times(A, B))
      }),
    )
  })

  it.each([
    [8, 8],
    [30, 30],
    [8, 200],
    [900, 20],
    [100, 100],
    [665, 665],
  ])('multiplies large matrices of %i and %i bits', (left, right) => {
    const [A, B] = [dense(40, 70, left), dense(70, 45, right, 2)]
    expect(modularProduct(A, B)).toEqual(times(A, B))
  })

  it('does not round where sums cross 2^53', () => {
    for (const bits of range(20, 30)) {
      const [a, b] = [2n ** BigInt(bits) - 1n, 1n - 2n ** 24n]
      expect(modularProduct(constant(20, 31, a), constant(31, 20, b))).toEqual(constant(20, 20, 31n * a * b))
    }
  })

  it('does not round where sums of limbs near 2^53', () => {
    for (const bits of range(19, 26)) {
      const [a, b] = [2n ** 240n - 1n, 1n - 2n ** BigInt(bits)]
      expect(modularProduct(constant(30, 63, a), constant(63, 30, b))).toEqual(constant(30, 30, 63n * a * b))
    }
  })

  it('does not round in long sums of the largest residues', () => {
    const [p] = firstPrimes(1)
    const entry = (p - 1n) / 2n - 1n + p * p
    const product = modularProduct(constant(30, 1501, entry), constant(1501, 30, entry))
    expect(product).toEqual(constant(30, 30, 1501n * entry * entry))
  })
})
