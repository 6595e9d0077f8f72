import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { type Bounds, binarySize, larger, midpointOf, smaller } from '../algebra/intervals/bounds'
import type { Rational } from '../algebra/rational'

interface Sample extends Bounds {
  readonly at: Rational
}

/**
 * Bounds, agreeing to so many bits, on the positive minimum of a convex function over 0 < from <= t <= to, from enclosures
 * of its values. Outside its own stretch a chord lies below the graph, so each gap between samples has a floor; the gap with
 * the lowest floor is split.
 */
export function convexMinimum(
  enclose: (t: Rational) => Bounds,
  from: Rational,
  to: Rational,
  bits: number,
): Bounds & { readonly at: Rational } {
  const sample = (at: Rational): Sample => ({ at, ...enclose(at) })
  const samples = [from, midpointOf(from, to), to].map(sample)
  for (let step = 0; step < 200 + 4 * bits; step++) {
    const floors = range(samples.length - 1).map((k) =>
      [
        ...(k > 0 ? [chordFloor(samples[k - 1], samples[k], samples[k + 1].at)] : []),
        ...(k + 2 < samples.length ? [chordFloor(samples[k + 2], samples[k + 1], samples[k].at)] : []),
      ].reduce(larger),
    )
    const low = floors.reduce(smaller)
    const best = samples.reduce((leader, other) => (other.high.compare(leader.high) < 0 ? other : leader))
    if (binarySize(best.high.subtract(low)) < binarySize(best.high) - bits) return { low, high: best.high, at: best.at }
    const gap = floors.indexOf(low)
    samples.splice(gap + 1, 0, sample(midpointOf(samples[gap].at, samples[gap + 1].at)))
  }
  return fail('limit', 'the minimum could not be enclosed to the digits asked for')
}

/** The least value, between `near` and `end`, of the chord from `far` through `near`. */
function chordFloor(far: Sample, near: Sample, end: Rational): Rational {
  const reach = end.subtract(near.at).divide(near.at.subtract(far.at))
  return smaller(near.low, near.low.add(near.low.subtract(far.high).multiply(reach)))
}
