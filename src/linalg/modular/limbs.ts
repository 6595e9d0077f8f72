/** The way between bigints and their digits in base 2^24, whose products with residues add up exactly in doubles. */
import { absolute } from '../../algebra/integers'

export const LIMB_BITS = 24
export const LIMB = 2 ** LIMB_BITS

/** So many products of a limb and a residue, and one more residue, add up without rounding. */
export const EXACT_LIMBS = 124

/** Each shift copies the whole number, so one of more 64-bit words than this is halved first. */
const WORDS_IN_A_RUN = 12

/** Converts integers below LIMB^length in magnitude. Limbs are listed lowest first. */
export class LimbConverter {
  private readonly words: number
  private readonly bytes: DataView

  constructor(length: number) {
    this.words = wordsFor(length)
    this.bytes = new DataView(new ArrayBuffer(8 * this.words + 4))
  }

  /** Writes the `count` limbs of an integer that has no more, each with the sign of the integer. */
  split(integer: bigint, count: number, target: Float64Array | Int32Array, offset: number): void {
    const sign = integer < 0n ? -1 : 1
    this.writeWords(absolute(integer), 0, wordsFor(count))
    for (let k = 0; k < count; k++) target[offset + k] = sign * (this.bytes.getInt32(3 * k, true) & (LIMB - 1))
  }

  /** The sum of limbs[k] LIMB^k, where the limbs may be any integers below 2^53 - 2^30 in magnitude. */
  join(limbs: Float64Array): bigint {
    const { bytes, words } = this
    let carry = 0
    for (let k = 0; 3 * k < 8 * words; k++) {
      const value = k < limbs.length ? limbs[k] + carry : carry
      carry = Math.floor(value / LIMB)
      bytes.setInt32(3 * k, value - carry * LIMB, true)
    }
    return this.readWords(0, words)
  }

  private writeWords(integer: bigint, start: number, end: number): void {
    if (end - start > WORDS_IN_A_RUN) {
      const middle = (start + end) >> 1
      this.writeWords(BigInt.asUintN(64 * (middle - start), integer), start, middle)
      return this.writeWords(integer >> BigInt(64 * (middle - start)), middle, end)
    }
    for (let k = start, rest = integer; k < end; k++, rest >>= 64n) this.bytes.setBigUint64(8 * k, rest, true)
  }

  /** The bytes are in two's complement, so the last word of all has the sign. */
  private readWords(start: number, end: number): bigint {
    if (end - start > WORDS_IN_A_RUN) {
      const middle = (start + end) >> 1
      return (this.readWords(middle, end) << BigInt(64 * (middle - start))) + this.readWords(start, middle)
    }
    const { bytes } = this
    let integer = end === this.words ? bytes.getBigInt64(8 * end - 8, true) : bytes.getBigUint64(8 * end - 8, true)
    for (let k = end - 2; k >= start; k--) integer = (integer << 64n) + bytes.getBigUint64(8 * k, true)
    return integer
  }
}

/** With room for a sign. */
function wordsFor(limbs: number): number {
  return Math.ceil((limbs * LIMB_BITS + 1) / 64)
}
