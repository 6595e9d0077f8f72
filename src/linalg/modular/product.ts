import { bitLength } from '../../algebra/integers'
import { checkpoint } from '../../core/time-budget'
import { type IntegerMatrix, longestBits, transpose, zeros } from './integer-matrix'
import { LIMB_BITS, LimbConverter } from './limbs'
import { integersFromImages } from './remainders'
import { PRIME_BITS, reducer, toDoubles } from './residues'
import { Rows, RowSum } from './rows'

/** A change of representation costs about this many short bigint products, and two more for each entry. */
const SETUP_PRODUCTS = 500

/** A B, in doubles if no sum can pass 2^53, and otherwise in bigints, limbs or residues, whichever costs least. */
export function modularProduct(A: IntegerMatrix, B: IntegerMatrix): IntegerMatrix {
  return { rows: A.rows, columns: B.columns, entries: productEntries(A, B) }
}

function productEntries(A: IntegerMatrix, B: IntegerMatrix): readonly bigint[] {
  const products = countNonzeroProducts(A, B)
  const converted = A.entries.length + B.entries.length + A.rows * B.columns
  if (products < SETUP_PRODUCTS + 2 * converted) return bigintProduct(A, B)
  const [bitsOfA, bitsOfB] = [longestBits(A.entries), longestBits(B.entries)]
  const bits = bitsOfA + bitsOfB + bitLength(BigInt(A.columns))
  if (bits <= 53) return toBigints(doubleProduct(A, B, toDoubles(A.entries), toDoubles(B.entries)))
  const costInBigints = products * bigintCost(bitsOfA, bitsOfB)
  if (Math.min(bitsOfA, bitsOfB) + bitLength(BigInt(A.columns)) + LIMB_BITS <= 52) {
    if (costInBigints < limbCost(A, B, converted, bits)) return bigintProduct(A, B)
    return (bitsOfA > bitsOfB ? limbProduct(A, B, bits) : transpose(limbProduct(transpose(B), transpose(A), bits)))
      .entries
  }
  if (costInBigints < residueCost(A, B, bitsOfA, bitsOfB)) return bigintProduct(A, B)
  const [left, right] = [reducer(A.entries), reducer(B.entries)]
  return integersFromImages(bits, (p) => doubleProduct(A, B, left(p), right(p), p))
}

function countNonzeroProducts(A: IntegerMatrix, B: IntegerMatrix): number {
  let products = 0
  for (let k = 0; k < A.columns; k++) {
    let inColumn = 0
    let inRow = 0
    for (let i = 0; i < A.rows; i++) if (A.entries[i * A.columns + k] !== 0n) inColumn++
    for (let j = 0; j < B.columns; j++) if (B.entries[k * B.columns + j] !== 0n) inRow++
    products += inColumn * inRow
  }
  return products
}

/** The cost of one bigint product and sum. Costs are fitted to timings, in units of one product of doubles. */
function bigintCost(bitsOfA: number, bitsOfB: number): number {
  return 100 + (bitsOfA + bitsOfB) / 10 + (bitsOfA * bitsOfB) / 1000
}

/** The cost of reducing both factors, multiplying them modulo each prime, and recombining. */
function residueCost(A: IntegerMatrix, B: IntegerMatrix, bitsOfA: number, bitsOfB: number): number {
  const primes = (bitsOfA + bitsOfB) / PRIME_BITS + 1
  const reduction = (A.entries.length * bitsOfA + B.entries.length * bitsOfB) / 14
  return primes * (15_000 + reduction + A.rows * B.columns * (A.columns + 120 + primes))
}

function limbCost(A: IntegerMatrix, B: IntegerMatrix, converted: number, bits: number): number {
  return 15_000 + (bits / LIMB_BITS + 4) * (50 * converted + A.rows * A.columns * B.columns)
}

/** A B with entries below 2^bits, for a B so short that it multiplies the limbs of A exactly in doubles. */
function limbProduct(A: IntegerMatrix, B: IntegerMatrix, bits: number): IntegerMatrix {
  const length = Math.ceil(bits / LIMB_BITS)
  const [converter, limbs] = [new LimbConverter(length), new Rows(A.columns, length)]
  const [sum, columnsOfB] = [new RowSum(limbs), toDoubles(transpose(B).entries)]
  const product = zeros(A.rows, B.columns)
  for (let i = 0; i < A.rows; i++) {
    checkpoint()
    for (let k = 0; k < A.columns; k++) {
      converter.split(A.entries[i * A.columns + k], length, limbs.data, k * length)
      limbs.measure(k)
    }
    for (let j = 0; j < B.columns; j++)
      product.entries[i * B.columns + j] = converter.join(sum.combine(columnsOfB, j * A.columns))
  }
  return product
}

function bigintProduct(A: IntegerMatrix, B: IntegerMatrix): bigint[] {
  const entries = new Array<bigint>(A.rows * B.columns).fill(0n)
  for (let k = 0; k < A.columns; k++) {
    const nonzero: number[] = []
    for (let j = 0; j < B.columns; j++) if (B.entries[k * B.columns + j] !== 0n) nonzero.push(j)
    for (let i = 0; i < A.rows; i++) {
      const factor = A.entries[i * A.columns + k]
      if (factor !== 0n) for (const j of nonzero) entries[i * B.columns + j] += factor * B.entries[k * B.columns + j]
    }
  }
  return entries
}

/** The product of `left` and `right`, which have the shapes of A and B, modulo p if it is given. */
function doubleProduct(
  A: IntegerMatrix,
  B: IntegerMatrix,
  left: Float64Array,
  right: Float64Array,
  p?: number,
): Float64Array {
  const product = new Float64Array(A.rows * B.columns)
  const sum = new RowSum(Rows.of(B.rows, B.columns, right), p)
  for (let i = 0; i < A.rows; i++) product.set(sum.combine(left, i * A.columns), i * B.columns)
  return product
}

function toBigints(doubles: Float64Array): bigint[] {
  const entries = new Array<bigint>(doubles.length).fill(0n)
  for (let place = 0; place < doubles.length; place++) if (doubles[place] !== 0) entries[place] = BigInt(doubles[place])
  return entries
}
