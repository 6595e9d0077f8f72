import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range } from '../../../src/core/arrays'
import {
  modularCharacteristicPolynomial,
  modularDeterminant,
  modularPencilDeterminant,
} from '../../../src/linalg/modular'
import { determinantDivisor } from '../../../src/linalg/modular/lifting'
import { identity, tabulate, transpose } from '../../../src/linalg/modular/integer-matrix'
import {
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

const product = (values: bigint[]) => values.reduce((a, b) => a * b, 1n)

/** The product of the factors e s - a, constant term first, without trailing zeros. */
function expand(e: bigint[], a: bigint[]) {
  let result = [1n]
  for (const k of range(e.length))
    result = [...result, 0n].map((c, power) => e[k] * (result[power - 1] ?? 0n) - a[k] * c)
  while (result.at(-1) === 0n) result.pop()
  return result
}

const planted = fc.tuple(fc.nat(7), entryKinds).chain(([n, entry]) =>
  fc.record({
    e: list(n, fc.oneof(fc.constant(0n), entry)),
    a: list(n, entry),
    aboveE: matrices(n, n, entry),
    aboveA: matrices(n, n, entry),
    left: unimodular(n),
    right: unimodular(n),
  }),
)

describe('modularDeterminant', () => {
  it('recovers a planted determinant', () => {
    fc.assert(
      fc.property(planted, ({ a, aboveA, left, right }) => {
        expect(modularDeterminant(times(left.U, triangular(a, aboveA), right.U))).toBe(product(a))
      }),
      { numRuns: 200 },
    )
  })

  it("is right where Hadamard's bound is attained", () => {
    const parity = (bits: number): bigint => (bits === 0 ? 1n : -parity(bits & (bits - 1)))
    const sylvester = tabulate(8, 8, (i, j) => parity(i & j))
    for (const bits of range(70)) {
      const scale = 2n ** BigInt(bits) - 1n
      expect(modularDeterminant(scaled(sylvester, scale))).toBe(8n ** 4n * scale ** 8n)
      expect(modularDeterminant(diagonal([-scale]))).toBe(-scale)
    }
  })

  it('recovers a planted determinant at orders where a divisor is lifted', () => {
    const large = fc
      .integer({ min: 32, max: 40 })
      .chain((n) =>
        fc.tuple(list(n, fc.bigInt(-60n, 60n)), matrices(n, n, fc.bigInt(-9n, 9n)), unimodular(n, fc.bigInt(-1n, 1n))),
      )
    fc.assert(
      fc.property(large, ([values, above, { U }]) => {
        const M = times(U, triangular(values, above))
        expect(modularDeterminant(M)).toBe(product(values))
        if (!values.includes(0n)) expect(determinantDivisor(M)).toBeGreaterThan(1n)
      }),
    )
  })

  it.each(firstPrimes(3))('is right when the prime %s divides a large determinant', (p) => {
    const values = range(40).map((k) => (k === 20 ? p : BigInt(k + 1)))
    expect(modularDeterminant(triangular(values, dense(40, 40, 8)))).toBe(product(values))
  })

  it('agrees with the characteristic polynomial where lifting meets the limit of doubles', () => {
    for (const bits of range(22, 29)) {
      const M = dense(62, 62, bits)
      expect(modularDeterminant(M)).toBe(modularCharacteristicPolynomial(M)[0])
    }
  })

  it('takes entries of 5000 digits', () => {
    const M = dense(2, 2, 16_610)
    const [a, b, c, d] = M.entries
    expect(modularDeterminant(M)).toBe(a * d - b * c)
  })
})

describe('modularCharacteristicPolynomial', () => {
  it('recovers planted eigenvalues, repeated or not', () => {
    fc.assert(
      fc.property(planted, ({ a, aboveA, left }) => {
        const expected = expand(
          a.map(() => 1n),
          a,
        )
        for (const T of [triangular(a, aboveA), diagonal(a)]) {
          const M = times(left.U, T, left.inverse)
          for (const similar of [T, M, transpose(M)]) expect(modularCharacteristicPolynomial(similar)).toEqual(expected)
        }
      }),
      { numRuns: 200 },
    )
  })

  it('reads the coefficients off a companion matrix', () => {
    const coefficients = dense(1, 30, 100).entries
    const companion = tabulate(30, 30, (i, j) => (j === 29 ? -coefficients[i] : i === j + 1 ? 1n : 0n))
    expect(modularCharacteristicPolynomial(companion)).toEqual([...coefficients, 1n])
  })
})

describe('modularPencilDeterminant', () => {
  it('recovers planted finite and infinite eigenvalues, and singular pencils', () => {
    fc.assert(
      fc.property(planted, ({ e, a, aboveE, aboveA, left, right }) => {
        const [E, A] = [triangular(e, aboveE), triangular(a, aboveA)].map((T) => times(left.U, T, right.U))
        expect(modularPencilDeterminant(E, A)).toEqual(expand(e, a))
      }),
      { numRuns: 300 },
    )
  })

  it('is constant for a nilpotent block of full index', () => {
    const shift = tabulate(9, 9, (i, j) => (j === i + 1 ? 1n : 0n))
    expect(modularPencilDeterminant(shift, identity(9))).toEqual([-1n])
    expect(modularPencilDeterminant(transpose(shift), identity(9))).toEqual([-1n])
  })

  it('finds a pencil singular although E and A share no null vector', () => {
    const E = fromRows([
      [1n, 0n, 0n],
      [0n, 0n, 1n],
      [0n, 0n, 0n],
    ])
    const A = fromRows([
      [0n, 1n, 0n],
      [0n, 0n, 0n],
      [0n, 0n, 1n],
    ])
    expect(modularPencilDeterminant(E, A)).toEqual([])
  })
})
