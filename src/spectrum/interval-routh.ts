/** Routh's table in fixed-point interval arithmetic. Its entries stay short, where exact ones grow with every row. */
import { diskAround } from '../algebra/algebraic'
import { absolute, bitLength, signOfInteger } from '../algebra/integers'
import { atPrecision } from '../algebra/roots/root-disk'
import type { Univariate } from '../algebra/univariate'

/** The numbers within `radius` of `middle`, in a unit that a whole row shares. */
interface Entry {
  readonly middle: bigint
  readonly radius: bigint
}

const NOTHING: Entry = { middle: 0n, radius: 0n }

/**
 * The sign changes in the first column of the table of a real polynomial, which are its roots right of the imaginary
 * axis; none is then on it. Undefined if some entry of that column cannot be told from zero at this precision.
 */
export function routhSignChanges(p: Univariate, bits: number): number | undefined {
  if (!p.every(({ kind }) => kind === 'rational' || kind === 'algebraic')) return undefined
  const disks = p.toReversed().map((c) => diskAround(c, bits))
  const unit = Math.max(...disks.map((disk) => disk.precision))
  const entries = disks.map((disk) => atPrecision(disk, unit)).map(({ re, radius }) => ({ middle: re, radius }))
  const lengths = entries.filter(isNonzero).map(({ middle }) => bitLength(middle))
  const shift = BigInt(bits + Math.max(0, Math.max(...lengths) - Math.min(...lengths)))

  // Each row is divided by its first entry, so that the next is a plain difference.
  const signs: number[] = []
  const rows: Entry[][] = []
  for (let k = 0; k < entries.length; k++) {
    const row = k < 2 ? entries.filter((_, j) => j % 2 === k) : difference(rows[k - 2], rows[k - 1])
    if (!isNonzero(row[0])) return undefined
    signs.push(signOfInteger(row[0].middle) * (signs[k - 2] ?? 1))
    rows.push(row.slice(1).map((entry) => quotient(entry, row[0], shift)))
  }
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length
}

function isNonzero({ middle, radius }: Entry): boolean {
  return absolute(middle) > radius
}

function difference(upper: readonly Entry[], lower: readonly Entry[]): Entry[] {
  return upper.map((a, k) => {
    const b = lower[k] ?? NOTHING
    return { middle: a.middle - b.middle, radius: a.radius + b.radius }
  })
}

/** a / b in units of 2^-shift. */
function quotient(a: Entry, b: Entry, shift: bigint): Entry {
  const middle = (a.middle << shift) / b.middle
  const spread = (a.radius << shift) + (absolute(middle) + 1n) * b.radius
  return { middle, radius: spread / (absolute(b.middle) - b.radius) + 2n }
}
