import { IMAGINARY_UNIT, sqrt } from '../../../src/algebra/algebraic'
import { Condition, signCondition } from '../../../src/algebra/conditions'
import { rational } from '../../../src/algebra/rational'
import { symbol } from '../../../src/algebra/rational-function'

const names = { sqrt, i: IMAGINARY_UNIT }

/** Reads a scalar or a condition, so that tests can state them as text. */
export function read(text: string) {
  const tokens = text.match(/\w+|[<>=!]=|\S/g)!
  const take = (...wanted) => (wanted.includes(tokens[0]) ? tokens.shift() : undefined)
  const leftToRight = (operand, operations) => () => {
    let value = operand()
    for (let sign; (sign = take(...Object.keys(operations)));) value = value[operations[sign]](operand())
    return value
  }
  const bracketed = () => [disjunction(), take(')')][0]
  const primary = () => {
    const token = tokens.shift()!
    if (token === '(') return bracketed()
    if (token === 'true' || token === 'false') return Condition.of(token === 'true')
    if (/^\d/.test(token)) return rational(BigInt(token))
    return take('(') ? names[token](bracketed()) : (names[token] ?? symbol(token))
  }
  const power = () => {
    if (take('-')) return power().negate()
    const base = primary()
    return take('^') ? base.power(Number(tokens.shift())) : base
  }
  const sum = leftToRight(leftToRight(power, { '*': 'multiply', '/': 'divide' }), { '+': 'add', '-': 'subtract' })
  const chain = () => {
    if (take('not')) return chain().not()
    const links = []
    let left = sum()
    for (let relation; (relation = take('<', '<=', '==', '!=', '>=', '>'));) {
      const right = sum()
      links.push(signCondition(left.subtract(right), relation))
      left = right
    }
    return links.length > 0 ? Condition.all(links) : left
  }
  const disjunction = leftToRight(leftToRight(chain, { and: 'and' }), { or: 'or' })
  return disjunction()
}
