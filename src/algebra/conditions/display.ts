/** How conditions are laid out for reading. */
import type { Truth } from '../../core/truth'
import { type Expression, expressionText, negationOf, productOf, sumOf } from '../expression'
import { polynomialExpression } from '../polynomial-expression'
import type { Scalar } from '../scalar'
import type { Connective, Formula, Membership } from './formula'
import { type Interval, intervalsOf } from './intervals'
import { opposite, type Relation, relationOf, type Signs } from './signs'

/** The shape in which a condition is shown. Plain text and LaTeX are both written from this tree. */
export type ConditionFormula =
  | { readonly kind: 'truth'; readonly value: Truth }
  | { readonly kind: 'chain'; readonly operands: Expression[]; readonly relations: Relation[] }
  | { readonly kind: 'and' | 'or'; readonly parts: ConditionFormula[] }

export function layOut(formula: Formula): ConditionFormula {
  switch (formula.kind) {
    case 'truth':
      return { kind: 'truth', value: formula.value }
    case 'unknown':
      return { kind: 'truth', value: null }
    case 'membership':
      return layOutMembership(formula)
    case 'sign':
      return balanced(
        productOf(formula.factors.map((factor) => polynomialExpression(factor.polynomial))),
        formula.signs,
      )
    case 'opaque':
      return balanced(formula.value.toExpression(), formula.signs)
    default:
      return joined(formula.kind, formula.parts.map(layOut))
  }
}

function joined(kind: Connective, operands: ConditionFormula[]): ConditionFormula {
  const parts = operands.flatMap((part) => (part.kind === kind ? part.parts : [part]))
  return parts.length === 1 ? parts[0] : { kind, parts }
}

function comparison(left: Expression, relation: Relation, right: Expression): ConditionFormula {
  return { kind: 'chain', operands: [left, right], relations: [relation] }
}

function layOutMembership({ symbols: [name], set }: Membership): ConditionFormula {
  const subject: Expression = { kind: 'name', name }
  const versus = (relation: Relation, end: Scalar): ConditionFormula =>
    comparison(subject, relation, end.toExpression())
  const within = ({ low, high }: Interval): ConditionFormula[] => {
    if (!high) return low ? [versus(low.closed ? '>=' : '>', low.end)] : []
    if (!low) return [versus(high.closed ? '<=' : '<', high.end)]
    if (low.end === high.end) return [versus('==', low.end)]
    const operands = [low.end.toExpression(), subject, high.end.toExpression()]
    return [{ kind: 'chain', operands, relations: [low.closed ? '<=' : '<', high.closed ? '<=' : '<'] }]
  }
  const { intervals, holes } = intervalsOf(set)
  const pieces = intervals.flatMap(within)
  return joined('and', [
    ...(pieces.length > 0 ? [joined('or', pieces)] : []),
    ...holes.map((hole) => versus('!=', hole)),
  ])
}

/** Moves the subtracted terms to the right, or else the constant one: `a*b > 1`, `a + b > -1`. */
function balanced(expression: Expression, signs: Signs): ConditionFormula {
  if (expression.kind === 'quotient' && expression.denominator.kind === 'number')
    return balanced(expression.numerator, signs)
  const terms = expression.kind === 'sum' ? expression.terms : [expression]
  const added = terms.filter((term) => term.kind !== 'negation')
  if (added.every(isConstant) && !terms.every(isConstant))
    return balanced(sumOf(terms.map(negationOf)), opposite(signs))
  const staysLeft = (term: Expression): boolean =>
    term.kind !== 'negation' && (added.length < terms.length || !isConstant(term))
  const right = terms.filter((term) => !staysLeft(term)).map(negationOf)
  return comparison(sumOf(terms.filter(staysLeft)), relationOf(signs), sumOf(right))
}

function isConstant(term: Expression): boolean {
  switch (term.kind) {
    case 'number':
      return true
    case 'name':
      return term.name === 'pi' || term.name === 'i'
    case 'negation':
      return isConstant(term.operand)
    case 'sum':
      return term.terms.every(isConstant)
    case 'product':
      return term.factors.every(isConstant)
    case 'quotient':
      return isConstant(term.numerator) && isConstant(term.denominator)
    case 'power':
      return isConstant(term.base) && isConstant(term.exponent)
    case 'call':
      return term.name === 'root' || term.args.every(isConstant)
  }
}

/** Worksheet syntax. Brackets go round every inner `and` and `or`, so that no reader needs their precedence. */
export function conditionText(formula: ConditionFormula): string {
  if (formula.kind === 'truth') return String(formula.value)
  if (formula.kind === 'chain') {
    const [first, ...rest] = formula.operands.map((operand) => expressionText(operand))
    return first + rest.map((operand, k) => ` ${formula.relations[k]} ${operand}`).join('')
  }
  const parts = formula.parts.map((part) => ('parts' in part ? `(${conditionText(part)})` : conditionText(part)))
  return parts.join(` ${formula.kind} `)
}
