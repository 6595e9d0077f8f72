import { type Expression, integerExpression, powerOf, productOf, quotientOf } from './expression'
import { factorPolynomial } from './factor'
import type { Polynomial } from './polynomial'
import { polynomialExpression } from './polynomial-expression'
import { RationalFunction } from './rational-function'
import { copyOfScalar, type Scalar } from './scalar'

/** An equal value that is shown as a product of irreducible factors. Any arithmetic gives the expanded form again. */
export function factored(value: Scalar): Scalar {
  if (!(value instanceof RationalFunction)) return value
  const shown = quotientOf(factoredExpression(value.numerator), factoredExpression(value.denominator))
  return Object.assign(copyOfScalar(value), { toExpression: () => shown })
}

function factoredExpression(p: Polynomial): Expression {
  const { content, factors } = factorPolynomial(p)
  const powers = factors.map(({ factor, multiplicity }) => powerOf(polynomialExpression(factor), multiplicity))
  return productOf([integerExpression(content), ...powers])
}
