import fc from 'fast-check'
import { range } from '../../../src/core/arrays'
import { type IntegerMatrix, primeSequence } from '../../../src/linalg/modular'
import { identity, tabulate } from '../../../src/linalg/modular/integer-matrix'

export const at = (M: IntegerMatrix, i: number, j: number) => M.entries[i * M.columns + j]
export const fromRows = (rows: bigint[][]) => tabulate(rows.length, rows[0].length, (i, j) => rows[i][j])
export const diagonal = (values: bigint[]) =>
  tabulate(values.length, values.length, (i, j) => (i === j ? values[i] : 0n))
export const scaled = (M: IntegerMatrix, factor: bigint) => ({ ...M, entries: M.entries.map((x) => x * factor) })

/** The product by its definition. */
export const times = (...factors: IntegerMatrix[]) =>
  factors.reduce((A, B) =>
    tabulate(A.rows, B.columns, (i, j) => range(A.columns).reduce((sum, k) => sum + at(A, i, k) * at(B, k, j), 0n)),
  )

/** The first primes that the kernels will try. */
export function firstPrimes(count: number) {
  const primes = primeSequence()
  return range(count).map(() => BigInt(primes.next().value))
}

const signed = (bound: bigint) => fc.bigInt(-bound, bound)
const unlucky = fc.subarray(firstPrimes(5)).map((primes) => primes.reduce((a, b) => a * b, 1n))

/** Kinds of entries: sparse, short, around the limit of doubles, 200 digits long, and multiples of the primes. */
export const entryKinds = fc.constantFrom(
  fc.constantFrom(0n, 0n, 0n, 1n, -1n),
  signed(99n),
  signed(2n ** 54n),
  signed(10n ** 200n),
  fc.oneof(signed(2n), unlucky),
)

export const list = (length: number, entry: fc.Arbitrary<bigint>) =>
  fc.array(entry, { minLength: length, maxLength: length })

export const matrices = (rows: number, columns: number, entry: fc.Arbitrary<bigint>) =>
  list(rows * columns, entry).map((entries): IntegerMatrix => ({ rows, columns, entries }))

/** A matrix of determinant 1 and its inverse, from additions of one row to another. */
export function unimodular(n: number, factor = signed(3n)) {
  const index = fc.nat(Math.max(0, n - 1))
  return fc.array(fc.tuple(index, index, factor), { maxLength: 6 * n, size: 'max' }).map((steps) => {
    const [forward, backward] = [[...identity(n).entries], [...identity(n).entries]]
    for (const [target, source, multiple] of steps.filter(([i, j]) => i !== j)) {
      for (const k of range(n)) {
        forward[target * n + k] += multiple * forward[source * n + k]
        backward[k * n + source] -= multiple * backward[k * n + target]
      }
    }
    return { U: { rows: n, columns: n, entries: forward }, inverse: { rows: n, columns: n, entries: backward } }
  })
}

/** Upper triangular, with the given diagonal. */
export const triangular = (values: bigint[], above: IntegerMatrix) =>
  tabulate(values.length, values.length, (i, j) => (i === j ? values[i] : i < j ? at(above, i, j) : 0n))

/** A reproducible dense matrix with entries of about the given number of bits. */
export function dense(rows: number, columns: number, bits: number, seed = 1) {
  let state = seed
  const next = () => BigInt((state = (state * 48271) % 2147483647) & 0xffff)
  const entry = () => range(Math.ceil(bits / 16)).reduce((value) => (value << 16n) | next(), 0n)
  return tabulate(rows, columns, () => BigInt.asIntN(bits, entry()))
}
