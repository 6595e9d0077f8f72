/** The shape in which a scalar is shown. Plain text and LaTeX are both written from this tree. */
export type Expression =
  /** Unsigned digits, perhaps with a decimal point and an exponent: `12`, `0.615`, `1.5e-20`. */
  | { readonly kind: 'number'; readonly digits: string }
  /** A symbol, or one of the constants `i` and `pi`. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'negation'; readonly operand: Expression }
  | { readonly kind: 'sum'; readonly terms: readonly Expression[] }
  | { readonly kind: 'product'; readonly factors: readonly Expression[] }
  | { readonly kind: 'quotient'; readonly numerator: Expression; readonly denominator: Expression }
  | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }

export function integerExpression(value: bigint): Expression {
  return value < 0n ? negationOf(integerExpression(-value)) : { kind: 'number', digits: value.toString() }
}

function isDigits(expression: Expression, digits: string): boolean {
  return expression.kind === 'number' && expression.digits === digits
}

export function negationOf(operand: Expression): Expression {
  return operand.kind === 'negation' ? operand.operand : { kind: 'negation', operand }
}

/** Flattens inner sums and drops zeros. */
export function sumOf(parts: readonly Expression[]): Expression {
  const terms = parts.flatMap((part) => (part.kind === 'sum' ? part.terms : isDigits(part, '0') ? [] : [part]))
  return terms.length > 1 ? { kind: 'sum', terms } : (terms[0] ?? integerExpression(0n))
}

/** Flattens inner products, drops ones and moves signs to the front. */
export function productOf(parts: readonly Expression[]): Expression {
  const negative = parts.findIndex((part) => part.kind === 'negation')
  if (negative >= 0) return negationOf(productOf(parts.with(negative, negationOf(parts[negative]))))
  const factors = parts.flatMap((part) => (part.kind === 'product' ? part.factors : isDigits(part, '1') ? [] : [part]))
  return factors.length > 1 ? { kind: 'product', factors } : (factors[0] ?? integerExpression(1n))
}

/** Drops a denominator of one and moves the numerator's sign to the front. */
export function quotientOf(numerator: Expression, denominator: Expression): Expression {
  if (isDigits(denominator, '1')) return numerator
  if (numerator.kind === 'negation') return negationOf(quotientOf(numerator.operand, denominator))
  if (numerator.kind === 'sum' && numerator.terms.every((term) => term.kind === 'negation')) {
    return negationOf(quotientOf(sumOf(numerator.terms.map(negationOf)), denominator))
  }
  return { kind: 'quotient', numerator, denominator }
}

export function powerOf(base: Expression, exponent: number): Expression {
  if (exponent === 0) return integerExpression(1n)
  return exponent === 1 ? base : { kind: 'power', base, exponent: integerExpression(BigInt(exponent)) }
}

/** How tightly each kind of node holds together; an operand that binds less than its place demands gets brackets. */
export const BINDING = { sum: 0, negation: 1, quotient: 2, product: 2, power: 3, number: 4, name: 4, call: 4 } as const

/** Joins written terms, turning `+ -x` into `- x`. */
export function joinTerms(terms: readonly Expression[], write: (term: Expression, binding: number) => string): string {
  const written = terms.map((term, k) => {
    if (term.kind === 'negation') return `${k === 0 ? '-' : ' - '}${write(term.operand, BINDING.product)}`
    return `${k === 0 ? '' : ' + '}${write(term, BINDING.product)}`
  })
  return written.join('')
}

/** Worksheet syntax with explicit `*`, which reads back to the same value. */
export function expressionText(expression: Expression, binding = 0): string {
  if (BINDING[expression.kind] < binding) return `(${expressionText(expression)})`
  switch (expression.kind) {
    case 'number':
      return expression.digits
    case 'name':
      return expression.name
    case 'negation':
      return joinTerms([expression], expressionText)
    case 'sum':
      return joinTerms(expression.terms, expressionText)
    case 'product':
      return expression.factors.map((factor) => expressionText(factor, BINDING.product)).join('*')
    case 'quotient':
      return `${expressionText(expression.numerator, BINDING.product)}/${expressionText(expression.denominator, BINDING.power)}`
    case 'power':
      return `${expressionText(expression.base, BINDING.name)}^${expressionText(expression.exponent, BINDING.name)}`
    case 'call':
      return `${expression.name}(${expression.args.map((argument) => expressionText(argument)).join(', ')})`
  }
}
