/** The sign of a closed form, as far as it shows in the way it is written: exp(k) > 0, and h^alpha > 0 for h > 0. */
import type { Expression } from '../expression'
import type { Scalar } from '../scalar'
import type { Facts } from './facts'
import {
  ANY,
  isSubset,
  NONZERO,
  NULL,
  opposite,
  POSITIVE,
  powerSigns,
  productSigns,
  type Signs,
  sumSigns,
} from './signs'

/** Undefined stands for a value that may not be real, or may not exist. */
type RealSigns = Signs | undefined

export function evidentSigns(value: Scalar, facts: Facts): Signs {
  return (value.kind === 'approximate' ? undefined : signsOf(value.toExpression(), facts)) ?? ANY
}

function signsOf(expression: Expression, facts: Facts): RealSigns {
  const combine = (operands: readonly Expression[], rule: (...signs: Signs[]) => RealSigns): RealSigns => {
    const signs = operands.map((operand) => signsOf(operand, facts))
    return signs.every((known) => known !== undefined) ? rule(...signs) : undefined
  }
  switch (expression.kind) {
    case 'number':
      return expression.digits === '0' ? NULL : POSITIVE
    case 'name':
      return expression.name === 'i'
        ? undefined
        : expression.name === 'pi'
          ? POSITIVE
          : facts.signsOfSymbol(expression.name)
    case 'negation':
      return combine([expression.operand], opposite)
    case 'sum':
      return combine(expression.terms, (...signs) => signs.reduce(sumSigns))
    case 'product':
      return combine(expression.factors, (...signs) => signs.reduce(productSigns))
    case 'quotient':
      return combine([expression.numerator, expression.denominator], (top, bottom) =>
        isSubset(bottom, NONZERO) ? productSigns(top, bottom) : undefined,
      )
    case 'power': {
      const { base, exponent } = expression
      const whole = exponent.kind === 'number' && /^[1-9]\d{0,9}$/.test(exponent.digits) ? Number(exponent.digits) : 0
      return combine([base, exponent], (signs) =>
        whole ? powerSigns(signs, whole) : signs === POSITIVE ? POSITIVE : undefined,
      )
    }
    case 'call':
      return expression.args.length === 1
        ? combine(expression.args, (signs) => signsOfCall(expression.name, signs))
        : undefined
  }
}

function signsOfCall(name: string, argument: Signs): RealSigns {
  switch (name) {
    case 'exp':
      return POSITIVE
    case 'sin':
    case 'cos':
      return ANY
    case 'atan':
      return argument
    case 'sqrt':
      return isSubset(argument, POSITIVE | NULL) ? argument : undefined
    case 'gamma':
      return argument === POSITIVE ? POSITIVE : undefined
    case 'log':
      return argument === POSITIVE ? ANY : undefined
    default:
      return undefined
  }
}
