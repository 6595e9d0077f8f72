/** Whether computed values agree with printed numbers. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { allTrue, type Sign, type Truth } from '../../core/truth'
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import { decimal } from '../../algebra/decimal'
import { ONE, Rational, rational, ZERO } from '../../algebra/rational'
import { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import type { Value } from '../../formats/value'
import type { Precision } from '../../syntax/tree'
import { pairEquality } from './comparison'
import { asScalar, asWholeNumber } from './convert'
import { type Pair, pairUp } from './pairing'

/** How closely numbers must agree. Without a tolerance they must be equal. */
export type Tolerance =
  /** The printed numbers are rounded to, or cut off at, multiples of this unit. */
  { readonly unit: Scalar } | { readonly significant: number } | { readonly within: Scalar }

export type Closeness = 'exact' | 'rounded' | 'truncated' | 'within'

export interface Agreement {
  readonly outcome: Closeness | 'wrong' | 'undecided'
  /** The parts that do not agree, or could not be judged. */
  readonly differences: readonly Pair[]
}

export function statedTolerance({ kind, amount }: Precision<Value>): Tolerance {
  if (kind === 'decimals') return { unit: rational(10).power(-asWholeNumber(amount)) }
  const size = asScalar(amount)
  if (size.sign() !== 1) fail('argument', `${kind} needs a positive number`)
  return kind === 'within' ? { within: size } : { significant: asWholeNumber(size) }
}

/** All printed numbers must be rounded, or all cut off: an author does one or the other. */
export function agreement(computed: Value, printed: Value, tolerance?: Tolerance): Agreement {
  const ways: Closeness[] = !tolerance
    ? ['exact']
    : 'within' in tolerance
      ? ['exact', 'within']
      : ['exact', 'rounded', 'truncated']
  let nearest: Agreement | undefined
  for (const way of ways) {
    const test = (a: Scalar, b: Scalar): Truth => scalarsAgree(a, b, way, tolerance)
    const judged = pairUp(computed, printed, (a, b) => test(a, b) !== false).map((pair) => ({
      pair,
      truth:
        pair.left instanceof Scalar && pair.right instanceof Scalar
          ? test(pair.left, pair.right)
          : pairEquality(pair).truth(),
    }))
    const truth = allTrue(judged.map((entry) => entry.truth))
    if (truth === true) return { outcome: way, differences: [] }
    if (way === 'exact' && tolerance) continue
    const differences = judged.filter((entry) => entry.truth === truth).map(({ pair }) => pair)
    const isNearer =
      !nearest || (nearest.outcome === 'wrong' && (truth === null || differences.length < nearest.differences.length))
    if (isNearer) nearest = { outcome: truth === null ? 'undecided' : 'wrong', differences }
  }
  return nearest!
}

function scalarsAgree(computed: Scalar, printed: Scalar, way: Closeness, tolerance?: Tolerance): Truth {
  if (way === 'exact' || !tolerance) return computed.subtract(printed).zeroTest()
  const [variable] = symbolsOf([computed, printed])
  if (variable !== undefined) {
    if (computed.subtract(printed).zeroTest() === true) return true
    const pairs = coefficientPairs(computed, printed, variable)
    return pairs ? allTrue(pairs.map(([a, b]) => scalarsAgree(a, b, way, tolerance))) : null
  }
  // Forty digits settle nearly every case without exact arithmetic on real and imaginary parts.
  const estimate = computed.kind === 'rational' ? null : numbersAgree(decimal(computed, 40), printed, way, tolerance)
  return estimate ?? numbersAgree(computed, printed, way, tolerance)
}

/** The coefficients of two polynomials, or of two quotients once their denominators are monic. */
function coefficientPairs(a: Scalar, b: Scalar, variable: string): [Scalar, Scalar][] | undefined {
  const [first, second] = [a, b].map((value) => {
    const [numerator, denominator] = value.asQuotient().map((part) => part.coefficientsIn(variable))
    return (
      numerator && denominator && [numerator, denominator].map((part) => part.map((c) => c.divide(denominator.at(-1)!)))
    )
  })
  if (!first || !second) return undefined
  return first.flatMap((mine, part) =>
    range(Math.max(mine.length, second[part].length)).map((k): [Scalar, Scalar] => [
      mine[k] ?? ZERO,
      second[part][k] ?? ZERO,
    ]),
  )
}

function numbersAgree(computed: Scalar, printed: Scalar, way: Closeness, tolerance: Tolerance): Truth {
  if ('within' in tolerance) {
    const gap = computed.subtract(printed)
    const squared = realPart(gap).power(2).add(imaginaryPart(gap).power(2))
    return hasSign(tolerance.within.power(2).subtract(squared), 0, 1)
  }
  return allTrue(
    [realPart, imaginaryPart].map((part) => {
      const [x, shown] = [part(computed), part(printed)]
      const unit = 'unit' in tolerance ? tolerance.unit : significantUnit(shown, tolerance.significant)
      return way === 'rounded' ? roundsTo(x, shown, unit) : isCutTo(x, shown, unit)
    }),
  )
}

function hasSign(value: Scalar, ...signs: Sign[]): Truth {
  const sign = value.sign()
  return sign === null ? null : signs.includes(sign)
}

/** A tie may go either way. */
function roundsTo(x: Scalar, shown: Scalar, unit: Scalar): Truth {
  const twice = x.subtract(shown).multiply(rational(2))
  return allTrue([hasSign(unit.subtract(twice), 0, 1), hasSign(unit.add(twice), 0, 1)])
}

function isCutTo(x: Scalar, shown: Scalar, unit: Scalar): Truth {
  const direction = shown.sign()
  if (direction === null) return null
  if (direction === 0) return allTrue([hasSign(unit.subtract(x), 1), hasSign(unit.add(x), 1)])
  const lost = x.subtract(shown).multiply(rational(direction))
  return allTrue([hasSign(lost, 0, 1), hasSign(unit.subtract(lost), 1)])
}

/** The place of the last of so many significant digits. A printed zero has none, and must be exact. */
function significantUnit(shown: Scalar, digits: number): Scalar {
  if (shown.zeroTest() !== false) return ZERO
  const ten = rational(10)
  if (!(shown instanceof Rational)) return ten.power(Math.floor(Math.log10(Math.abs(shown.toNumber()))) + 1 - digits)
  const size = shown.abs()
  const guess = size.numerator.toString().length - size.denominator.toString().length
  return ten.power(guess + (size.divide(ten.power(guess)).compare(ONE) < 0 ? 0 : 1) - digits)
}
