/** Reading floating-point numbers as exact ones. */
import { fail } from '../core/errors'
import { IMAGINARY_UNIT } from '../algebra/algebraic'
import { Approximate } from '../algebra/approximate'
import { parseDecimal, rational, rationalOfDouble } from '../algebra/rational'
import { simplestNear } from '../algebra/rounding'
import type { Scalar } from '../algebra/scalar'

export const DOUBLE_READINGS = ['binary', 'decimal', 'nearest'] as const

/** "approximate" is for functions with a floating-point path, which take a double as it is. */
export type Doubles = (typeof DOUBLE_READINGS)[number] | 'approximate'

/** A double with this many significant digits is more likely a rounded result than something a person typed. */
const SUSPECT_DIGITS = 15

/** A number means its shortest decimal text. */
export function readDouble(value: number, doubles?: Doubles): Scalar {
  if (!Number.isFinite(value)) fail('argument', `${value} is not a finite number`)
  if (Number.isSafeInteger(value)) return rational(value)
  if (doubles === 'binary') return rationalOfDouble(value)
  const text = String(value)
  if (doubles === 'approximate' && isSuspect(text, SUSPECT_DIGITS))
    return Approximate.ofDoubles(value, undefined, Math.abs(value) * 2 ** -53)
  return readDecimal(text, SUSPECT_DIGITS, doubles)
}

export function readDecimal(text: string, suspectDigits: number, doubles?: Doubles): Scalar {
  if (!/\d/.test(text)) fail('argument', `${text} is not a finite number`)
  const value = parseDecimal(text)
  if (value.denominator === 1n || !isSuspect(text, suspectDigits) || doubles === 'decimal' || doubles === 'binary')
    return value
  if (doubles === 'nearest') return simplestNear(value, value.abs().multiply(rational(10).power(-suspectDigits)))
  const fix = 'pass text such as "1/3", or say how to read it: exact(x, { doubles: "binary" | "decimal" | "nearest" })'
  return fail('argument', `${text} looks rounded, and would become false exact data; ${fix}`)
}

/** The rational or complex rational that stands for an approximate value: its centre, its digits, or the simplest within its error. */
export function readApproximate(value: Approximate, doubles: (typeof DOUBLE_READINGS)[number]): Scalar {
  const [re, im] = (['re', 'im'] as const).map((part) => {
    if (doubles === 'binary') return value.box[part].centre()
    const digits = value.shownPart(part)
    return doubles === 'decimal' ? digits : simplestNear(digits, parseDecimal(value.errorText()))
  })
  return re.add(im.multiply(IMAGINARY_UNIT))
}

function isSuspect(text: string, digits: number): boolean {
  return text.replace(/[eE].*|\D/g, '').replace(/^0+/, '').length >= digits
}
