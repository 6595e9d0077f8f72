/** Equality and order. With symbols they give a condition. */
import { fail } from '../../core/errors'
import { Condition, equivalent, type Relation, signCondition } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { Scalar } from '../../algebra/scalar'
import { isComplexSymbol, isReservedSymbol } from '../../algebra/symbols'
import { fromRoots } from '../../algebra/univariate'
import { Matrix } from '../../linalg/matrix'
import { Region } from '../../spectrum/region'
import { describe, fieldsOf, isInAnyOrder, isList, type Value } from '../../formats/value'
import type { Comparator } from '../../syntax/tree'
import { entrywise } from './arithmetic'
import { asMatrix, asScalar, tryCondition, tryItems, tryScalar } from './convert'
import { type Pair, pairUp } from './pairing'

export function areIdentical(a: Scalar, b: Scalar): boolean {
  return a.subtract(b).zeroTest() === true
}

export function equality(left: Value, right: Value): Condition {
  const pairs = pairUp(left, right, areIdentical)
  const isFree = isInAnyOrder(left) || isInAnyOrder(right)
  const open = pairs.filter((pair) => pairEquality(pair).truth() !== true)
  if (!isFree || open.length < 2) return Condition.all(open.map(pairEquality))
  // What is left may still match in any order, which is to say that both sets are the roots of one polynomial.
  const [mine, theirs] = (['left', 'right'] as const).map((side) => fromRoots(open.map((pair) => asScalar(pair[side]))))
  return Condition.all(mine.map((c, k) => vanishing(c.subtract(theirs[k]))))
}

export function pairEquality({ left, right }: Pair): Condition {
  if (left instanceof Scalar && right instanceof Scalar) {
    const namesPoint = isReservedSymbol(left.toString()) && right.sign() !== null
    return namesPoint ? signCondition(left.subtract(right), '==') : vanishing(left.subtract(right))
  }
  if (right === null) return Condition.of(left === null)
  const [a, b] = [tryCondition(left), tryCondition(right)]
  if (a && b) {
    const same = equivalent(a, b, currentGiven())
    return same === null ? Condition.undecided('the two conditions could not be compared') : Condition.of(same)
  }
  if (left instanceof Region && right instanceof Region) return Condition.of(left.toString() === right.toString())
  const areAlike = [isText, isNumeric, tryItems, fieldsOf].some((test) => test(left) && test(right))
  if (areAlike || left === null) return Condition.of(left === right)
  return fail('argument', `${describe(left)} cannot be compared with ${describe(right)}`)
}

function isText(value: Value): boolean {
  return typeof value === 'string'
}

function isNumeric(value: Value): boolean {
  return typeof value === 'number' || value instanceof Scalar
}

/** The condition on the parameters under which a value is zero for all s, z and t. */
export function vanishing(value: Scalar): Condition {
  const symbols = value.symbols()
  const reserved = symbols.find(isReservedSymbol)
  if (reserved === undefined) return signCondition(value, '==')
  if (symbols.every(isReservedSymbol) && value.zeroTest() === false) return Condition.FALSE
  const coefficients = value.asQuotient()[0].coefficientsIn(reserved)
  if (coefficients?.some((c) => c.kind === 'rational' && !c.isZero())) return Condition.FALSE
  return coefficients ? Condition.all(coefficients.map(vanishing)) : signCondition(value, '==')
}

/** a1 r1 a2 r2 a3 ...; only inequalities of one direction may be chained. */
export function compareChain(operands: readonly Value[], relations: readonly Comparator[]): Condition {
  if (
    relations.length > 1 &&
    !['<', '>'].some((direction) => relations.every((relation) => relation.includes(direction)))
  ) {
    fail('syntax', 'only inequalities of one direction can be chained; join the comparisons with and')
  }
  return Condition.all(relations.map((relation, k) => compare(operands[k], relation, operands[k + 1])))
}

function compare(left: Value, comparator: Comparator, right: Value): Condition {
  if (comparator === '==') return equality(left, right)
  if (comparator === '!=') return equality(left, right).not()
  const relation = comparator.replace('.', '') as Relation
  if (comparator.startsWith('.')) {
    const differences = entrywise(asMatrix(left), asMatrix(right), (a, b) => a.subtract(b))
    return Condition.all(differences.entries.map((difference) => ordered(difference, relation)))
  }
  if ([left, right].some((side) => isList(side) || (side instanceof Matrix && !tryScalar(side)))) {
    fail(
      'argument',
      `${relation} on a matrix is ambiguous: write .${relation} for every entry, or ask for definiteness by name`,
    )
  }
  if ([left, right].some((side) => side === Infinity || side === -Infinity)) {
    const [a, b] = [left, right].map((side) =>
      typeof side === 'number' && !Number.isFinite(side) ? side : Number(!asScalar(side)),
    )
    return Condition.of(a === b ? relation.includes('=') : relation.includes(a < b ? '<' : '>'))
  }
  return ordered(asScalar(left).subtract(asScalar(right)), relation)
}

function ordered(difference: Scalar, relation: Relation): Condition {
  const complex = difference.symbols().find(isComplexSymbol)
  if (complex) fail('argument', `${complex} is complex, so it has no place in an inequality`)
  return signCondition(difference, relation)
}
