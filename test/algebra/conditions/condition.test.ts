import { describe, expect, it } from 'vitest'
import { Condition, equivalent, implies, isSatisfiable, simplify } from '../../../src/algebra/conditions'
import { currentGiven, provedSign, withGiven } from '../../../src/algebra/conditions/given'
import { read } from './reading'

const values = (record) => new Map(Object.entries(record).map(([name, text]) => [name, read(text)]))

describe('the text of a condition', () => {
  it.each([
    ['2*k - 1 > 0', 'k > 1/2'],
    ['(3*k - 1)*(1 - k) > 0', '1/3 < k < 1'],
    ['k^2 > 0', 'k != 0'],
    ['(k - 2)^2 <= 0', 'k == 2'],
    ['k*(k - 1)^2 > 0', 'k > 0 and k != 1'],
    ['k^2*(k - 1) >= 0', 'k == 0 or k >= 1'],
    ['(k^2 - 1)*(k - 2)^2 > 0', '(k < -1 or k > 1) and k != 2'],
    ['k/(1 - k) >= 0', '0 <= k < 1'],
    ['1/k != 0', 'k != 0'],
    ['1/k^2 >= 0', 'k != 0'],
    ['1/k == 0', 'false'],
    ['k^2 + k + 1 > 0', 'true'],
    ['k < 1 or k >= 1', 'true'],
    ['not (0 < k <= 1)', 'k <= 0 or k > 1'],
    ['1/3 < 1/2', 'true'],
    ['1 - a*b < 0', 'a*b > 1'],
    ['a + b + 1 > 0', 'a + b > -1'],
    ['2*R1*C1 - 2*R2*C2 != 0', 'C1*R1 != C2*R2'],
    ['a*b*(a^2 + b^2 + 1) > 0', 'a*b > 0'],
    ['a^2*b > 0', 'a != 0 and b > 0'],
    ['a*(b - 1) == 0', 'a == 0 or b == 1'],
    ['a > b or a == b', 'a >= b'],
  ])('%s is %s, and reads back', (source, text) => {
    expect(String(read(source))).toBe(text)
    expect(String(read(text))).toBe(text)
  })

  it('comes from a plain tree', () => {
    const digits = (text) => ({ kind: 'number', digits: text })
    const operands = [digits('0'), { kind: 'name', name: 'k' }, digits('1')]
    expect(read('0 < k <= 1').toFormula()).toEqual({ kind: 'chain', operands, relations: ['<', '<='] })
  })
})

describe('an unknown truth value', () => {
  const unknown = Condition.undecided('too close to call')

  it('yields to whatever decides the result', () => {
    expect(unknown.and(Condition.FALSE).truth()).toBe(false)
    expect(unknown.or(Condition.TRUE).truth()).toBe(true)
    expect(simplify(unknown.and(read('k < 0')), read('k > 0')).truth()).toBe(false)
    expect(implies(read('a*b > 1'), unknown.or(read('a != 0')))).toBe(true)
  })

  it('is never guessed, nor taken to be the same twice', () => {
    expect(unknown.or(unknown.not()).truth()).toBe(null)
    expect(simplify(unknown.and(read('k > 0')), read('k > 1')).undecidedReason()).toBe('too close to call')
    expect(isSatisfiable(unknown.and(read('k > 0')))).toBe(null)
    expect(equivalent(unknown, unknown)).toBe(null)
    expect([unknown.isUndecided(), read('k > 0').isUndecided()]).toEqual([true, false])
  })
})

describe('substitution', () => {
  it.each([
    ['a*b > 1', { a: '-2' }, 'b < -1/2'],
    ['a > 0 and b < 0', { a: 'b', b: 'a' }, 'a < 0 and b > 0'],
    ['0 < k < 1', { k: '1/m' }, 'm > 1'],
    ['a/b >= 0', { b: '0' }, 'false'],
    ['k != 0', { k: 'a - b' }, 'a != b'],
  ])('%s at %o is %s', (source, record, text) => {
    expect(String(read(source).substitute(values(record)))).toBe(text)
  })
})

describe('assumed facts', () => {
  it.each([
    ['R/L', 'R > 0 and L > 0', 1],
    ['alpha^2 - 1', '0 < alpha < 1', -1],
    ['a^2 - b^2', 'a > b > 0', 1],
    ['k - 2', 'k == 2', 0],
    ['R - L', 'R > 0 and L > 0', null],
    ['k^2', 'true', null],
    ['1/k^2', 'true', null],
    ['-3', 'true', -1],
  ])('%s, given %s, has sign %s', (value, given, sign) => {
    expect(withGiven(read(given), () => provedSign(read(value)))).toBe(sign)
  })

  it('add up in nested scopes and end with them, also on failure', () => {
    expect(String(withGiven(read('k > 0'), () => withGiven(read('k < 1'), currentGiven)))).toBe('0 < k < 1')
    expect(() => withGiven(read('k > 0'), () => read('1/0'))).toThrow('division by zero')
    expect(currentGiven()).toBe(Condition.TRUE)
  })
})
