/** What a fractional derivative or difference puts for the variable of a rational transfer function. */
import {
  type Expression,
  expressionText,
  integerExpression,
  negationOf,
  powerOf,
  productOf,
  quotientOf,
  sumOf,
} from '../algebra/expression'
import { raise } from '../algebra/functions'
import { ONE, rational } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import { copyOfScalar, type Scalar, type Substitution } from '../algebra/scalar'

const S: Expression = { kind: 'name', name: 's' }
const Z: Expression = { kind: 'name', name: 'z' }

/** s^alpha, or z (1 - 1/z)^alpha in discrete time. */
export class FractionalOperator {
  constructor(
    /** The symbol that stands for it. */
    private readonly placeholder: string,
    private readonly variable: 's' | 'z',
    private readonly alpha: Scalar,
  ) {}

  /** The values with the operator's own added. It is taken at the value of s or z among them, if there is one. */
  valuesWith(values: Substitution): Substitution {
    const point = values.get(this.variable) ?? symbol(this.variable)
    const alpha = this.alpha.substitute(values)
    const operator =
      this.variable === 's' ? raise(point, alpha) : point.multiply(raise(ONE.subtract(point.reciprocal()), alpha))
    return new Map([...values, [this.placeholder, operator]])
  }

  /**
   * The value of a rational function of the operator. It is shown and evaluated as that quotient, because its canonical form
   * clears roots from the denominator, which hides the poles and adds points where it is 0/0.
   */
  into(quotient: Scalar): Scalar {
    const value = quotient.substitute(this.valuesWith(new Map()))
    if (!quotient.symbols().includes(this.placeholder)) return value
    const shown = this.written(quotient.toExpression())
    return Object.assign(copyOfScalar(value), {
      toExpression: () => shown,
      substitute: (values: Substitution) => this.substituted(quotient, values),
    })
  }

  private substituted(quotient: Scalar, values: Substitution): Scalar {
    if (values.has(this.variable)) return quotient.substitute(this.valuesWith(values))
    const parameters = new Map([...values].filter(([name]) => name !== this.placeholder))
    const operator = new FractionalOperator(this.placeholder, this.variable, this.alpha.substitute(values))
    return operator.into(quotient.substitute(parameters))
  }

  private written(node: Expression): Expression {
    const inner = (part: Expression): Expression => this.written(part)
    const isOperator = (part: Expression): boolean => part.kind === 'name' && part.name === this.placeholder
    switch (node.kind) {
      case 'name':
        return isOperator(node) ? this.powerShown(1) : node
      case 'power':
        return isOperator(node.base) && node.exponent.kind === 'number'
          ? this.powerShown(Number(node.exponent.digits))
          : { ...node, base: inner(node.base), exponent: inner(node.exponent) }
      case 'negation':
        return negationOf(inner(node.operand))
      case 'sum':
        return sumOf(node.terms.map(inner))
      case 'product':
        return withShiftsJoined(productOf(node.factors.map(inner)))
      case 'quotient':
        return quotientOf(inner(node.numerator), inner(node.denominator))
      case 'call':
        return { ...node, args: node.args.map(inner) }
      case 'number':
        return node
    }
  }

  private powerShown(k: number): Expression {
    const order = this.alpha.multiply(rational(k))
    const raised = (base: Expression): Expression =>
      order.subtract(ONE).zeroTest() ? base : { kind: 'power', base, exponent: order.toExpression() }
    if (this.variable === 's') return raised(S)
    const one = integerExpression(1n)
    return productOf([powerOf(Z, k), raised(sumOf([one, negationOf(quotientOf(one, Z))]))])
  }
}

/** z z^2 as z^3. */
function withShiftsJoined(product: Expression): Expression {
  if (product.kind !== 'product') return product
  const shiftOf = (factor: Expression): number => {
    const [whole, power = 1] = /^z(?:\^(\d+))?$/.exec(expressionText(factor)) ?? []
    return whole ? Number(power) : 0
  }
  const shifts = product.factors.map(shiftOf)
  const [first, total] = [shifts.findIndex(Boolean), shifts.reduce((a, b) => a + b)]
  return productOf(product.factors.flatMap((factor, k) => (k === first ? powerOf(Z, total) : shifts[k] ? [] : factor)))
}
