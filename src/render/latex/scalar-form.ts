/** The form in which a scalar or a matrix is shown: factored or expanded, in fractions or in decimals. */
import { Approximate } from '../../algebra/approximate'
import { decimal } from '../../algebra/decimal'
import { decimalText, roundToPlace, terminatingText } from '../../algebra/decimal-text'
import { type Expression, negationOf, productOf, sumOf } from '../../algebra/expression'
import { factored } from '../../algebra/factored'
import { ONE, Rational } from '../../algebra/rational'
import { RationalFunction } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { clearDenominators } from '../../algebra/univariate'
import { attempt } from '../../core/errors'
import type { Matrix } from '../../linalg/matrix'
import { expressionLatex } from './expression'
import { widthOf } from './width'

export interface NumberStyle {
  /** Round numbers to so many decimal places. */
  readonly decimals?: number
  /** Round numbers to so many significant digits. */
  readonly significant?: number
  /** Write terminating decimals as such, as for values that were typed so. */
  readonly asTyped?: boolean
}

const MOST_TERMS_TO_FACTOR = 120

function digitsExpression(digits: string): Expression {
  return digits.startsWith('-') ? negationOf(digitsExpression(digits.slice(1))) : { kind: 'number', digits }
}

/** Whether the digits shown are not the whole value. */
export function isRounded(value: Scalar, { decimals, significant }: NumberStyle): boolean {
  if (value.kind === 'approximate') return true
  if (value.symbols().length > 0 || (decimals ?? significant) === undefined) return false
  if (!(value instanceof Rational)) return true
  if (decimals !== undefined) return !roundToPlace(value, -decimals).equals(value)
  return (terminatingText(value)?.replace(/^[-0.]+|\./g, '').length ?? Infinity) > significant!
}

function roundedExpression(value: Scalar, { decimals, significant }: NumberStyle): Expression {
  if (significant !== undefined) return decimal(value, significant).toExpression()
  if (decimals === undefined || (value instanceof Approximate && Number(value.errorText()) > 10 ** -decimals))
    return value.toExpression()
  const box = decimal(value, decimals + 40).box
  const [re, im] = [value instanceof Rational ? value : box.re.centre(), box.im.centre()].map((part) =>
    digitsExpression(decimalText(roundToPlace(part, -decimals), -decimals)),
  )
  return im.kind === 'number' && im.digits === '0' ? re : sumOf([re, productOf([im, { kind: 'name', name: 'i' }])])
}

export function scalarForm(value: Scalar, style: NumberStyle = {}): Expression {
  if (isRounded(value, style))
    return attempt(['undecided'], () => roundedExpression(value, style)) ?? value.toExpression()
  const wantsDecimals = style.asTyped === true || (style.decimals ?? style.significant) !== undefined
  const digits = wantsDecimals && value instanceof Rational ? terminatingText(value) : undefined
  if (digits) return digitsExpression(digits)
  const expanded = value.toExpression()
  if (!(value instanceof RationalFunction) || value.complexity() > MOST_TERMS_TO_FACTOR || value.complexity() < 3)
    return expanded
  const product = attempt(['limit'], () => factored(value).toExpression()) ?? expanded
  return widthOf(expressionLatex(product)) < widthOf(expressionLatex(expanded)) - 0.5 ? product : expanded
}

/** The matrix as numerators over a common denominator, where most entries have one and the numerators stay short. */
export function overCommonDenominator(M: Matrix, style: NumberStyle): { denominator: Scalar; numerators: Matrix } {
  const plain = { denominator: ONE, numerators: M }
  const nonzero = M.entries.filter((entry) => entry.kind !== 'rational' || !entry.isZero())
  const wantsDecimals =
    (style.decimals ?? style.significant) !== undefined ||
    (style.asTyped && M.entries.every((entry) => entry instanceof Rational && terminatingText(entry)))
  const cleared = nonzero.length > 1 && !wantsDecimals ? clearDenominators(nonzero) : undefined
  const fractions = nonzero.filter((entry) => !entry.asQuotient()[1].equals(ONE))
  if (!cleared || fractions.length < 2 || 2 * fractions.length <= nonzero.length) return plain
  const denominator = RationalFunction.of(cleared.denominator)
  const length = (values: readonly Scalar[]): number =>
    values.reduce((total, value) => total + value.toString().length, 0)
  const numerators = M.scale(denominator)
  return length([...numerators.entries, denominator]) <= length(M.entries) ? { denominator, numerators } : plain
}
