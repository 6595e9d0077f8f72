import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range } from '../../../src/core/arrays'
import { modularKrylovLowerBound, rankLowerBound } from '../../../src/linalg/modular'
import { beside, tabulate } from '../../../src/linalg/modular/integer-matrix'
import { diagonal, entryKinds, firstPrimes, list, matrices, times, unimodular } from './planted'

const ones = (n: number) => tabulate(n, 1, () => 1n)

describe('modularKrylovLowerBound', () => {
  it('is the rank of [B, AB, ...] modulo the prime', () => {
    const pairs = fc
      .tuple(fc.nat(6), fc.nat(3), entryKinds)
      .chain(([n, m, entry]) => fc.tuple(matrices(n, n, entry), matrices(n, m, entry)))
    fc.assert(
      fc.property(pairs, ([A, B]) => {
        const kalman = range(A.rows).reduce((blocks) => beside(B, times(A, blocks)), B)
        expect(modularKrylovLowerBound(A, B)).toBe(rankLowerBound(kalman))
      }),
      { numRuns: 200 },
    )
  })

  it('counts the distinct eigenvalues that one input reaches', () => {
    const modes = fc.nat(9).chain((n) => fc.tuple(list(n, fc.bigInt(-4n, 4n)), unimodular(n)))
    fc.assert(
      fc.property(modes, ([values, { U, inverse }]) => {
        const [A, B] = [times(U, diagonal(values), inverse), times(U, ones(values.length))]
        expect(modularKrylovLowerBound(A, B)).toBe(new Set(values).size)
      }),
    )
  })

  it('falls short when the prime merges two eigenvalues', () => {
    expect(modularKrylovLowerBound(diagonal([0n, ...firstPrimes(1)]), ones(2))).toBe(1)
  })
})
