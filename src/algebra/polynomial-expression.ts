/** How polynomials and their quotients are laid out for reading. */
import { type Expression, integerExpression, negationOf, powerOf, productOf, quotientOf, sumOf } from './expression'
import * as P from './polynomial'
import type { Polynomial } from './polynomial'
import { polynomialGcd } from './polynomial-gcd'
import { isReservedSymbol } from './symbols'

/** Gives the expression of a variable that stands for something else, such as sqrt(2); undefined for a symbol. */
export type Meaning = (variable: string) => Expression | undefined

const PLAIN: Meaning = () => undefined

/** Descending powers, with the coefficients of s, z and t collected: `s^2 + (a + b)*s + a*b`. */
export function polynomialExpression(p: Polynomial, meaning: Meaning = PLAIN): Expression {
  if (typeof p !== 'bigint' && isReservedSymbol(p.variable)) return collectedExpression(p, 1n, meaning)
  // A number reads best with its rational part first: 1 + sqrt(2), -1 + 2*i.
  const isNumber = P.variablesOf(p).every((name) => meaning(name) !== undefined)
  const ordered = isNumber ? P.termsOf(p).reverse() : P.termsOf(p)
  const terms = ordered.map((term) => termExpression(term, meaning))
  const readsBetterReversed =
    !isNumber && terms.length === 2 && terms[0].kind === 'negation' && terms[1].kind !== 'negation'
  return sumOf(readsBetterReversed ? terms.reverse() : terms)
}

/** numerator / denominator. A polynomial in s, z or t keeps its terms apart: `s^2 - s/3 - 2/3`. */
export function fractionExpression(
  numerator: Polynomial,
  denominator: Polynomial,
  meaning: Meaning = PLAIN,
): Expression {
  if (
    typeof numerator !== 'bigint' &&
    isReservedSymbol(numerator.variable) &&
    !P.variablesOf(denominator).some(isReservedSymbol)
  ) {
    return collectedExpression(numerator, denominator, meaning)
  }
  return quotientOf(polynomialExpression(numerator, meaning), polynomialExpression(denominator, meaning))
}

function termExpression({ coefficient, powers }: P.Term, meaning: Meaning): Expression {
  const constantsFirst = powers.toSorted(([a], [b]) => Number(!meaning(a)) - Number(!meaning(b)))
  const factors = constantsFirst.map(([name, exponent]) => powerOf(meaning(name) ?? { kind: 'name', name }, exponent))
  return productOf([integerExpression(coefficient), ...factors])
}

function collectedExpression(p: P.Expansion, denominator: Polynomial, meaning: Meaning): Expression {
  const terms = p.coefficients.map((coefficient, exponent) => {
    if (coefficient === 0n) return integerExpression(0n)
    const common = polynomialGcd(coefficient, denominator)
    const [top, bottom] = [P.divideExactly(coefficient, common), P.divideExactly(denominator, common)]
    if (exponent === 0) return fractionExpression(top, bottom, meaning)
    const factors = [
      withSignOutside(polynomialExpression(top, meaning)),
      powerOf({ kind: 'name', name: p.variable }, exponent),
    ]
    return quotientOf(productOf(factors), polynomialExpression(bottom, meaning))
  })
  return sumOf(terms.reverse())
}

/** Turns `-a - b` into `-(a + b)`. */
function withSignOutside(expression: Expression): Expression {
  if (expression.kind !== 'sum' || expression.terms[0].kind !== 'negation') return expression
  return negationOf(sumOf(expression.terms.map(negationOf)))
}
