/** An order of terms that multiplication keeps. It guides division and layout; no result depends on it for its truth. */
import { attempt } from '../../core/errors'
import { rational, type Rational } from '../rational'
import type { Scalar, Substitution } from '../scalar'
import { isReservedSymbol } from '../symbols'
import type { Sum, Term } from './terms'

/**
 * Values with no simple relation among them; each `round` gives others. Parameters lie between 0 and 1, and s, z and t above 1,
 * so that their higher powers are the larger ones.
 */
export function genericPoint(symbols: readonly string[], round = 0): Substitution {
  const valueOf = (name: string): Rational => {
    const hash = [...name].reduce((total, letter) => (total * 389 + letter.charCodeAt(0) * (round + 57)) % 907, 11)
    return rational(hash + 53 + (isReservedSymbol(name) ? 1009 : 0), 1009)
  }
  return new Map(symbols.map((name) => [name, valueOf(name)]))
}

const estimates = /* @__PURE__ */ new WeakMap<Scalar, readonly [number, number]>()

/** The real and imaginary part at a generic point, roughly. */
export function estimate(value: Scalar): readonly [re: number, im: number] {
  if (!estimates.has(value)) {
    const box = attempt(['undefined', 'undecided', 'unsupported', 'limit'], () =>
      value.substitute(genericPoint(value.symbols())).enclose(64),
    )
    estimates.set(value, box ? [box.re.centre().toNumber(), box.im.centre().toNumber()] : [0, 0])
  }
  return estimates.get(value)!
}

export function compareEstimates(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-13 * (1 + Math.abs(a)) ? 0 : a - b
}

/** By the powers of the atoms, then by the real part of the exponent. */
export function compareGrowth(a: Term, b: Term): number {
  const powerIn = ({ powers }: Term, key: string): number => powers.find(([atom]) => atom.key === key)?.[1] ?? 0
  const keys = [...a.powers, ...b.powers].map(([atom]) => atom.key).sort()
  const byAtoms = keys.map((key) => powerIn(a, key) - powerIn(b, key)).find((difference) => difference !== 0)
  return byAtoms ?? compareEstimates(estimate(a.exponent)[0], estimate(b.exponent)[0])
}

export function compareTerms(a: Term, b: Term): number {
  return compareGrowth(a, b) || compareEstimates(estimate(a.exponent)[1], estimate(b.exponent)[1])
}

export function descending(sum: Sum): Sum {
  return sum.toSorted((a, b) => compareTerms(b, a))
}
