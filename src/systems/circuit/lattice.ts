import { ONE, Rational, rational, sum } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'

export interface Lattice {
  readonly size: readonly [nx: number, ny: number, nz: number]
  /** The shares of resistors, inductors and capacitors. */
  readonly fractions: readonly Scalar[]
  readonly values: Readonly<Record<'R' | 'L' | 'C' | 'sourceResistance', Scalar>>
  readonly seed: number
}

/**
 * The netlist of a grid whose neighbouring nodes are joined by one element each, as are the nodes of two opposite nx by nz
 * faces and the two electrodes. The kinds of the elements are shuffled by the seed (Galvão, Kienitz and Hadjiloucas,
 * Conversion of descriptor representations to state-space form, 2018).
 */
export function latticeNetlist({ size: [nx, ny, nz], fractions, values, seed }: Lattice): string {
  enforceLimit('dimension', nx * ny * nz)
  const [ground, electrode] = [0, 1]
  const node = (x: number, y: number, z: number): number => 2 + x + nx * (y + ny * z)
  const branches: [number, number][] = []
  for (let z = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      for (let x = 0; x < nx; x++) {
        const here = node(x, y, z)
        if (y === 0) branches.push([electrode, here])
        if (x + 1 < nx) branches.push([here, node(x + 1, y, z)])
        branches.push([here, y + 1 < ny ? node(x, y + 1, z) : ground])
        if (z + 1 < nz) branches.push([here, node(x, y, z + 1)])
      }
    }
  }
  const kinds = shuffled(kindsInShares(branches.length, fractions), seed)
  const lines = branches.map(([from, to], k) => `${kinds[k]}${k + 1} ${from} ${to} {${values[kinds[k]].toString()}}`)
  return [`V1 ${electrode} ${ground} Rser={${values.sourceResistance.toString()}}`, ...lines].join('; ')
}

function kindsInShares(count: number, fractions: readonly Scalar[]): ('R' | 'L' | 'C')[] {
  const shares = fractions.filter((share) => share instanceof Rational).filter((share) => share.sign() >= 0)
  if (fractions.length !== 3 || shares.length !== 3 || !sum(shares).equals(ONE))
    fail('argument', 'fractions must be three nonnegative numbers with the sum 1, for R, L and C')
  const rounded = (share: Scalar): number =>
    Number((share.multiply(rational(count)).add(rational(1, 2)) as Rational).floor())
  const [resistors, notCapacitors] = [rounded(shares[0]), rounded(shares[0].add(shares[1]))]
  return Array.from({ length: count }, (_, k) => (k < resistors ? 'R' : k < notCapacitors ? 'L' : 'C'))
}

/** The Fisher-Yates shuffle, driven by the Park-Miller generator. */
function shuffled<T>(items: readonly T[], seed: number): T[] {
  const modulus = 2_147_483_647
  const result = items.slice()
  let state = (seed % (modulus - 1)) + 1
  for (let last = result.length - 1; last > 0; last--) {
    state = (state * 48_271) % modulus
    const other = state % (last + 1)
    ;[result[last], result[other]] = [result[other], result[last]]
  }
  return result
}
