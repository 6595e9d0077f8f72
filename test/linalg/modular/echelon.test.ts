import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range } from '../../../src/core/arrays'
import {
  type IntegerMatrix,
  modularEchelon,
  modularRank,
  modularSolve,
  rankLowerBound,
} from '../../../src/linalg/modular'
import { identity, tabulate, transpose } from '../../../src/linalg/modular/integer-matrix'
import {
  at,
  dense,
  diagonal,
  entryKinds,
  firstPrimes,
  fromRows,
  list,
  matrices,
  scaled,
  times,
  triangular,
  unimodular,
} from './planted'

/** M has the reduced row echelon form R / d. The weights of its rows need not be of the same size as R. */
const planted = fc
  .tuple(fc.nat(7), fc.nat(3), entryKinds, entryKinds)
  .chain(([columns, surplus, entry, weight]) =>
    fc.subarray(range(columns)).chain((pivots) =>
      fc.record({
        pivots: fc.constant(pivots),
        d: entry.map((x) => x || 1n),
        free: matrices(pivots.length, columns, entry),
        weights: list(pivots.length, weight),
        scramble: unimodular(pivots.length + surplus),
      }),
    ),
  )
  .map(({ pivots, d, free, weights, scramble }) => {
    const R = tabulate(free.rows, free.columns, (i, j) =>
      j === pivots[i] ? d : j < pivots[i] || pivots.includes(j) ? 0n : at(free, i, j),
    )
    const spread = tabulate(scramble.U.rows, R.rows, (i, j) => (i === j ? weights[i] || 1n : 0n))
    return { pivots, R, d, M: times(scramble.U, spread, R) }
  })

function expectEchelon(M: IntegerMatrix, pivots: number[], R: IntegerMatrix, d = 1n) {
  const found = modularEchelon(M)
  expect(found.pivots).toEqual(pivots)
  expect(found.denominator).toBeGreaterThan(0n)
  expect(scaled(found.numerators, d)).toEqual(scaled(R, found.denominator))
}

function expectSolved(A: IntegerMatrix, B: IntegerMatrix) {
  const { numerators, denominator } = modularSolve(A, B)!
  expect(denominator).toBeGreaterThan(0n)
  expect(times(A, numerators)).toEqual(scaled(B, denominator))
}

const [p, q, r] = firstPrimes(3)

describe('modularEchelon', () => {
  it('recovers a planted echelon form', () => {
    fc.assert(
      fc.property(planted, ({ M, pivots, R, d }) => expectEchelon(M, pivots, R, d)),
      { numRuns: 400 },
    )
  })

  it.each([p, q, p * q, p * r, p * q * r])('is not misled by primes that divide %s', (m) => {
    expectEchelon(fromRows([[m, 1n]]), [0], fromRows([[m, 1n]]), m)
    expectEchelon(fromRows([[1n, m + 1n]]), [0], fromRows([[1n, m + 1n]]))
    expectEchelon(
      fromRows([
        [1n, 1n],
        [1n, m + 1n],
      ]),
      [0, 1],
      identity(2),
    )
    const row = fromRows([[3n ** 90n, 2n ** 150n]])
    expectEchelon(times(fromRows([[m], [1n]]), row), [0], row, 3n ** 90n)
  })

  it('finds a short answer without going as far as the minors', () => {
    const R = tabulate(12, 13, (i, j) => (j === 12 ? BigInt(i - 5) : i === j ? 7n : 0n))
    const M = times(dense(14, 12, 16_610), R)
    expectEchelon(M, range(12), R, 7n)
    expect(modularEchelon(M).denominator).toBe(7n)
  })
})

describe('modularRank', () => {
  it('recovers a planted rank, which one prime never overstates', () => {
    fc.assert(
      fc.property(planted, ({ M, pivots }) => {
        expect([modularRank(M), modularRank(transpose(M))]).toEqual([pivots.length, pivots.length])
        expect(rankLowerBound(M)).toBeLessThanOrEqual(pivots.length)
      }),
      { numRuns: 200 },
    )
  })

  it('sees through primes that each lower the rank', () => {
    const M = diagonal([p * q * r, p * q, p, 1n, 0n])
    expect([rankLowerBound(M), modularRank(M)]).toEqual([1, 4])
  })
})

describe('modularSolve', () => {
  it('multiplies back, and refuses exactly the singular matrices', () => {
    const systems = fc
      .tuple(fc.nat(6), fc.nat(3), entryKinds, entryKinds)
      .chain(([n, m, entry, right]) =>
        fc.tuple(list(n, entry), matrices(n, n, entry), unimodular(n), unimodular(n), matrices(n, m, right)),
      )
    fc.assert(
      fc.property(systems, ([values, above, left, right, B]) => {
        const A = times(left.U, triangular(values, above), right.U)
        for (const side of [B, identity(A.rows), A]) {
          if (values.includes(0n)) expect(modularSolve(A, side)).toBeUndefined()
          else expectSolved(A, side)
        }
      }),
      { numRuns: 150 },
    )
  })

  it.each([
    [30, 8],
    [8, 665],
    [2, 16_610],
  ])('inverts a dense matrix of order %i with %i-bit entries', (n, bits) => {
    expectSolved(dense(n, n, bits), identity(n))
  })

  it('solves a system with more rows than products that add exactly in a double', () => {
    const A = dense(520, 520, 24)
    const x = dense(520, 1, 5, 2)
    const { numerators, denominator } = modularSolve(A, times(A, x))!
    expect(numerators).toEqual(scaled(x, denominator))
  })
})
