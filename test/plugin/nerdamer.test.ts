import { createRequire } from 'node:module'
import { describe, expect, it } from 'vitest'
import { decimal, equal, exact } from '../../src/index'
import { fromNerdamer, register, toNerdamer } from '../../src/plugin/nerdamer'

const require = createRequire(import.meta.url)

describe.each(['nerdamer/all.js', 'nerdamer-prime/all.js'])('%s', (name) => {
  const nerdamer = require(`../../node_modules/${name}`)
  register(nerdamer)
  register(nerdamer)

  it.each([
    '-123456789012345678901/11',
    '(a^2 - b)/(3*a*b + 1)',
    'E*e + E_ - PI*pi',
    'gamma*beta + C*S',
    '(1 + sqrt(5))/2 - 2i',
    't*exp(-2*t) + sin(3*t)/2 + exp(1)',
    'gamma(1/3)',
    '[1/3 E; -s^2 sqrt(2)]',
    '[1 a]',
    '[1; a]',
  ])('takes %s there and back', (text) => {
    const there = toNerdamer(text, nerdamer)
    expect(equal(fromNerdamer(there), exact(text))).toBe(true)
    expect(equal(fromNerdamer(toNerdamer(text)), exact(text))).toBe(true)
  })

  it('means the same there', () => {
    const at = (text, values) => Number(nerdamer(toNerdamer(text)).evaluate(values).text('decimals'))
    expect(at('-E^2/(2*e)', { E_: 3, e_: 2 })).toBe(-2.25)
    expect(at('gamma(1/3)')).toBeCloseTo(2.678938534707747, 8)
  })

  it.each([
    ['rank(matrix([a+b,a^2-b^2],[1,a-b]))', '1'],
    ['pw_det(matrix([1/3,1],[1,x]))*3', 'x - 3'],
    ['pw_inv(matrix([1,2],[3,4]))', '[-2 1; 3/2 -1/2]'],
    ['pencilIndex(matrix([0,1],[0,0]),imatrix(2))', '2'],
    ['eigenvalues(matrix([0,1],[2,0]))', '{-sqrt(2), sqrt(2)}'],
    ['isStable(matrix([1,0],[0,0]),matrix([-1,1],[1,-2]))', '1'],
    ['transfer(matrix([2]),matrix([-1]),matrix([1]),matrix([1]))', '[1/(2*s + 1)]'],
    ['place(imatrix(2),matrix([0,1],[0,0]),matrix([0],[1]),[-1,-2])', '[2 3]'],
    ['factor(x^2-1)+determinant(matrix([1,2],[3,4]))', 'x^2 - 3'],
  ])('evaluates %s', (text, expected) => expect(equal(fromNerdamer(nerdamer(text)), exact(expected))).toBe(true))

  it('gives an empty vector for a pencil with no finite eigenvalue', () => {
    expect(fromNerdamer(nerdamer('eigenvalues(matrix([0]),matrix([1]))'))).toEqual([])
  })

  it('reports failures, and leaves nerdamer exact', () => {
    expect(() => nerdamer('pw_inv(matrix([a+b,a^2-b^2],[1,a-b]))')).toThrow('singular')
    expect(nerdamer('sqrt(2)+1/3').toString()).toBe('1/3+sqrt(2)')
  })

  it('refuses a symbol that a global variable would replace', () => {
    nerdamer.setVar('s', '2')
    try {
      expect(() => toNerdamer('s + 1', nerdamer)).toThrow('s has a value in nerdamer')
      expect(() => nerdamer('charpoly(matrix([1]))')).toThrow('s has a value in nerdamer')
    } finally {
      nerdamer.clearVars()
    }
  })
})

it('refuses what nerdamer would hold inexactly', () => {
  for (const value of [decimal('pi'), exact('root(s^5 - s - 1, 1)'), exact('k > 0')])
    expect(() => toNerdamer(value)).toThrow('nerdamer has no exact form')
})
