import { inverseModulo } from '../../algebra/primes'
import { range } from '../../core/arrays'
import { checkpoint } from '../../core/time-budget'
import { LIMB_BITS, LimbConverter } from './limbs'
import { PRIME_BITS, primeSequence, reduce } from './residues'
import { Rows, RowSum } from './rows'

/** Below EXACT_LIMBS, and about where products of bigints overtake products of limbs. */
const MOST_PRIMES_IN_A_GROUP = 63

/** The product m of a few primes, and the sums of multiples of m / p_i, which are found in limbs. */
class PrimeGroup {
  readonly product: bigint
  readonly cofactors: readonly bigint[]
  private readonly multiples: Float64Array
  private readonly total: RowSum
  private readonly converter: LimbConverter

  constructor(
    private readonly primes: readonly number[],
    readonly start: number,
  ) {
    this.product = primes.reduce((product, p) => product * BigInt(p), 1n)
    this.cofactors = primes.map((p) => this.product / BigInt(p))
    const length = Math.ceil((primes.length * PRIME_BITS) / LIMB_BITS)
    const limbs = new Float64Array((primes.length + 1) * length)
    this.converter = new LimbConverter(length)
    ;[...this.cofactors, this.product].forEach((integer, i) => this.converter.split(integer, length, limbs, i * length))
    this.total = new RowSum(Rows.of(primes.length + 1, length, limbs))
    this.multiples = new Float64Array(primes.length + 1)
  }

  /** The sum of terms[start + i] m / p_i, less the multiple of m that is nearest to it. */
  sum(terms: Float64Array): bigint {
    const { primes, multiples, start } = this
    let turns = 0
    for (let i = 0; i < primes.length; i++) turns += (multiples[i] = terms[start + i]) / primes[i]
    multiples[primes.length] = -Math.round(turns)
    return this.converter.join(this.total.combine(multiples, 0))
  }
}

/** A product of primes, split in halves down to groups. */
type ProductTree = PrimeGroup | { readonly product: bigint; readonly halves: readonly [ProductTree, ProductTree] }

function productTree(primes: readonly number[], start: number, end: number): ProductTree {
  if (end - start <= MOST_PRIMES_IN_A_GROUP) return new PrimeGroup(primes.slice(start, end), start)
  const middle = (start + end) >> 1
  const halves = [productTree(primes, start, middle), productTree(primes, middle, end)] as const
  return { product: halves[0].product * halves[1].product, halves }
}

/** Congruent, modulo the product m of the tree, to the sum of terms[i] m / p_i over its primes. */
function sumOver(tree: ProductTree, terms: Float64Array): bigint {
  if (tree instanceof PrimeGroup) return tree.sum(terms)
  const [left, right] = tree.halves
  return sumOver(left, terms) * right.product + sumOver(right, terms) * left.product
}

/** Chinese remaindering by Lagrange's formula x = sum of (x_i / m_i mod p_i) m_i, where m_i = modulus / p_i. */
export class ChineseRemainders {
  readonly modulus: bigint
  private readonly most: bigint
  private readonly least: bigint
  private readonly tree: ProductTree
  /** 1 / m_i modulo p_i. */
  private readonly weights: Float64Array

  constructor(private readonly primes: readonly number[]) {
    this.tree = productTree(primes, 0, primes.length)
    this.modulus = this.tree.product
    this.most = this.modulus >> 1n
    this.least = -this.most
    this.weights = new Float64Array(primes.length)
    this.weigh(this.tree, 1n)
  }

  /** The integer of least magnitude that is congruent to residues[i] modulo the i-th prime, for every i. */
  integer(residues: readonly number[]): bigint {
    const terms = this.weights.map((weight, i) => reduce(residues[i] * weight, this.primes[i]))
    return this.balanced(sumOver(this.tree, terms))
  }

  /** The same for each place of the images, with the residues scales[i] * images[i][place]. */
  reader(images: readonly Int32Array[], scales?: readonly number[]): (place: number) => bigint {
    const { primes } = this
    const weights = this.weights.map((weight, i) => reduce(weight * (scales?.[i] ?? 1), primes[i]))
    const terms = new Float64Array(primes.length)
    return (place) => {
      checkpoint()
      let isZero = true
      for (let i = 0; i < primes.length; i++) {
        const residue = images[i][place]
        if (residue !== 0) isZero = false
        terms[i] = reduce(residue * weights[i], primes[i])
      }
      return isZero ? 0n : this.balanced(sumOver(this.tree, terms))
    }
  }

  /** The integer of least magnitude that is congruent to x. */
  balanced(x: bigint): bigint {
    if (x >= this.least && x <= this.most) return x
    const rest = x % this.modulus
    return rest < this.least ? rest + this.modulus : rest > this.most ? rest - this.modulus : rest
  }

  /** `others` is congruent, modulo the product of the tree, to the product of all primes outside it. */
  private weigh(tree: ProductTree, others: bigint): void {
    const rest = others % tree.product
    if (!(tree instanceof PrimeGroup))
      return tree.halves.forEach((half, side) => this.weigh(half, rest * tree.halves[1 - side].product))
    tree.cofactors.forEach((cofactor, i) => {
      const p = this.primes[tree.start + i]
      this.weights[tree.start + i] = inverseModulo(Number(rest % BigInt(p)) * Number(cofactor % BigInt(p)), p)
    })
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
  return range(images[0].length).map(new ChineseRemainders(primes).reader(images))
}

/** Whether a modulus tells apart the integers below 2^bits in magnitude: one bit for the sign, one to spare. */
export function determines(modulusBits: number, bits: number): boolean {
  return modulusBits >= bits + 2
}
