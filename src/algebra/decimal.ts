import { attempt, fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { Approximate } from './approximate'
import { decimalExponent, roundToPlace } from './decimal-text'
import type { Ball } from './intervals/ball'
import { Box } from './intervals/box'
import { refine } from './intervals/refine'
import { Rational } from './rational'
import type { Scalar } from './scalar'

/** A number to so many correct significant digits. For a complex one they count from its larger part. */
export function decimal(x: Scalar, digits: number): Approximate {
  enforceLimit('decimals', digits)
  const bits = Math.ceil(digits * Math.log2(10)) + 48
  if (x instanceof Approximate) return x.box.accuracy() < bits - 44 ? x : Approximate.of(x.box, digits)
  if (x instanceof Rational) return Approximate.of(awayFromTies(x, bits), digits)
  const isSettled = (box: Box): boolean => box.accuracy() >= bits && roundsOneWay(box, digits)
  const box = refine(x, bits, isSettled) ?? refine(x, bits, (wide) => wide.accuracy() >= bits)
  if (!box) return fail('undecided', `${x.toString()} cannot be told from zero, so its digits are unknown`)
  const isReal = !box.im.sign() && attempt(['limit'], () => x.isReal())
  return Approximate.of(isReal ? new Box(box.re) : box, digits)
}

/** An enclosure whose centre is no nearer to zero than x, and rounds as x does. */
function awayFromTies(x: Rational, bits: number): Box {
  const box = Box.rational(x.abs(), bits + x.denominator.toString(2).length)
  const raised = box.add(Box.rational(box.re.halfWidth(), box.precision)).widen(box.re.uncertainty() + 1)
  return x.sign() < 0 ? raised.negate() : raised
}

function roundsOneWay({ re, im }: Box, digits: number): boolean {
  const place = Math.max(decimalExponent(re.centre()), decimalExponent(im.centre())) + 1 - digits
  const isClear = (part: Ball): boolean => {
    const [centre, width] = [part.centre(), part.halfWidth()]
    return roundToPlace(centre.subtract(width), place).equals(roundToPlace(centre.add(width), place))
  }
  return isClear(re) && isClear(im)
}

/** A value as it stands in a sentence: six digits take the place of a long exact number. */
export function briefText(x: Scalar): string {
  const text = x.toString()
  return text.length > 40 && x.symbols().length === 0 ? decimal(x, 6).toString() : text
}
