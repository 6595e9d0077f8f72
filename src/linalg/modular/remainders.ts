import { inverseModulo } from '../../algebra/primes'
import { range } from '../../core/arrays'
import { primeSequence, reduce } from './residues'

/** The product of the primes from `start` up to `end`, split in halves down to pairs, which fit in a double. */
interface ProductTree {
  readonly start: number
  readonly end: number
  readonly product: bigint
  readonly halves?: readonly [ProductTree, ProductTree]
}

function productTree(primes: readonly number[], start: number, end: number): ProductTree {
  if (end - start <= 2) return { start, end, product: BigInt(primes[start] * (end - start > 1 ? primes[end - 1] : 1)) }
  const middle = start + 2 * Math.ceil((end - start) / 4)
  const halves = [productTree(primes, start, middle), productTree(primes, middle, end)] as const
  return { start, end, product: halves[0].product * halves[1].product, halves }
}

/** Chinese remaindering by Lagrange's formula x = sum of (x_i / m_i mod p_i) m_i, where m_i = modulus / p_i. */
export class ChineseRemainders {
  readonly modulus: bigint
  private readonly half: bigint
  private readonly tree: ProductTree
  /** 1 / m_i modulo p_i. */
  private readonly weights: Float64Array
  private readonly terms: Float64Array

  constructor(private readonly primes: readonly number[]) {
    this.tree = productTree(primes, 0, primes.length)
    this.modulus = this.tree.product
    this.half = this.modulus >> 1n
    this.weights = new Float64Array(primes.length)
    this.terms = new Float64Array(primes.length)
    this.weigh(this.tree, 1n)
  }

  /** The integer of least magnitude that is congruent to residue(i) modulo the i-th prime, for every i. */
  integer(residue: (i: number) => number): bigint {
    const { primes, weights, terms } = this
    let isZero = true
    for (let i = 0; i < primes.length; i++) {
      terms[i] = reduce(residue(i) * weights[i], primes[i])
      if (terms[i] !== 0) isZero = false
    }
    return isZero ? 0n : this.balanced(this.sum(this.tree))
  }

  /** The integer of least magnitude that is congruent to x. */
  balanced(x: bigint): bigint {
    const rest = x % this.modulus
    if (rest < 0n) return -rest > this.half ? rest + this.modulus : rest
    return rest > this.half ? rest - this.modulus : rest
  }

  /** `others` is congruent, modulo the product of the node, to the product of all primes outside it. */
  private weigh({ start, end, product, halves }: ProductTree, others: bigint): void {
    const rest = others % product
    if (halves) return halves.forEach((half, side) => this.weigh(half, rest * halves[1 - side].product))
    for (let i = start; i < end; i++) {
      const p = this.primes[i]
      this.weights[i] = inverseModulo(reduce(Number(rest), p) * (Number(product) / p), p)
    }
  }

  private sum({ start, end, halves }: ProductTree): bigint {
    if (halves) return this.sum(halves[0]) * halves[1].product + this.sum(halves[1]) * halves[0].product
    const { terms, primes } = this
    return BigInt(end - start > 1 ? terms[start] * primes[end - 1] + terms[end - 1] * primes[start] : terms[start])
  }
}

/** The integers below 2^bits in magnitude whose residues modulo any prime p are image(p), where that is defined. */
export function integersFromImages(bits: number, image: (p: number) => ArrayLike<number> | undefined): bigint[] {
  const primes: number[] = []
  const images: Int32Array[] = []
  let modulusBits = 0
  for (const p of primeSequence()) {
    const residues = image(p)
    if (!residues) continue
    primes.push(p)
    images.push(new Int32Array(residues))
    modulusBits += Math.log2(p)
    if (determines(modulusBits, bits)) break
  }
  const remainders = new ChineseRemainders(primes)
  return range(images[0].length).map((place) => remainders.integer((i) => images[i][place]))
}

/** Whether a modulus tells apart the integers below 2^bits in magnitude: one bit for the sign, one to spare. */
export function determines(modulusBits: number, bits: number): boolean {
  return modulusBits >= bits + 2
}
