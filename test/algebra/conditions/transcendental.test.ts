import { describe, expect, it } from 'vitest'
import { equivalent, implies, samplePoint, signCondition, simplify } from '../../../src/algebra/conditions'
import { exact } from '../../../src/index'
import { read } from './reading'

const test = (text, relation) => signCondition(exact(text), relation)

describe('a closed form', () => {
  const sector = test('alpha*pi/2 - 1', '<')

  it('ends an interval when the symbol occurs linearly', () => {
    expect(String(sector.and(read('alpha > 0')))).toBe('0 < alpha < 2/pi')
    expect(String(test('(k - pi)/(k - 1)', '>='))).toBe('k < 1 or k >= pi')
    expect(simplify(sector, read('0 < alpha < 1/2')).truth()).toBe(true)
    expect(equivalent(sector, test('2 - pi*alpha', '>'))).toBe(true)
    expect(String(samplePoint(sector.and(read('alpha > 636/1000')))!.get('alpha'))).toBe('7/11')
  })

  it('bounds other symbols too', () => {
    const given = sector.and(read('alpha > b > 0'))
    expect(implies(given, read('alpha*b < 41/100'))).toBe(true)
    expect(implies(given, read('alpha*b < 40/100'))).toBe(false)
  })

  it('is dropped as a factor, and shows its sign where that is evident', () => {
    expect(String(test('pi*(a*b - 1)', '<'))).toBe('a*b < 1')
    expect(test('k^2 + pi', '>').truth()).toBe(true)
  })

  it('otherwise waits for a substitution', () => {
    const opaque = test('pi - k^2', '<')
    expect(String(opaque)).toBe('k^2 > pi')
    expect(['1', '2'].map((k) => opaque.substitute(new Map([['k', read(k)]])).truth())).toEqual([false, true])
  })

  it('leaves the sign of a hidden zero undecided', () => {
    expect(test('pi - 16*atan(1/5) + 4*atan(1/239)', '>').isUndecided()).toBe(true)
  })
})
