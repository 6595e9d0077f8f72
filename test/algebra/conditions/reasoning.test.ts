import { describe, expect, it } from 'vitest'
import {
  Condition,
  equivalent,
  implies,
  isSatisfiable,
  samplePoint,
  signCondition,
  simplify,
} from '../../../src/algebra/conditions'
import { rational, sum } from '../../../src/algebra/rational'
import { symbol } from '../../../src/algebra/rational-function'
import { range } from '../../../src/core/arrays'
import { read } from './reading'

describe('simplify', () => {
  it.each([
    ['alpha < 2', '0 < alpha < 1', 'true'],
    ['R/L > 0 and 1/(L*C) > 0', 'R > 0 and L > 0 and C > 0', 'true'],
    ['-1 < k < 1', 'k > 0', 'k < 1'],
    ['k^2 != 1', 'k > 0', 'k != 1'],
    ['k == 0', 'k >= 0', 'k == 0'],
    ['k > 0', 'k != 0', 'k > 0'],
    ['(a != 0 and a*b > 1) or (a == 0 and false)', 'true', 'a*b > 1'],
    ['(a != 0 and b > 0) or (a == 0 and b > 0)', 'true', 'b > 0'],
    ['(a != 0 and a*b > -1) or a == 0', 'true', 'a*b > -1'],
    ['(a != b and (a - b)^2*c > 0) or (a == b and c > 0)', 'true', 'c > 0'],
    ['a > 0 and a*b > 0', 'true', 'a > 0 and b > 0'],
    ['a + b > 0 and a*b > 0', 'true', 'a > 0 and b > 0'],
    ['a + b <= 0 or a*b <= 0', 'true', 'a <= 0 or b <= 0'],
    ['-1 < a < 1 and b > 0 and a > b', 'true', 'a < 1 and b > 0 and a > b'],
    ['1/(R1*C1) != 1/(R2*C2)', 'R1 > 0 and R2 > 0 and C1 > 0 and C2 > 0', 'C1*R1 != C2*R2'],
    ['a*b < 1', '0 < a < 1 and 0 < b <= 1', 'true'],
    ['a*b < 1', '0 < a <= 1 and 0 < b <= 1', 'a*b < 1'],
    ['a*b - a - b + 2 > 0', 'a >= 1 and b >= 1', 'true'],
    ['(a - b)*c > 0', 'a > b + 1', 'c > 0'],
    ['a^2 - a*b + b^2 >= 0', 'true', 'true'],
    ['a + b > 2', 'a^2 + b^2 < 2', 'false'],
    ['L1*L2 > M*M/2', 'L1*L2 > M^2', 'true'],
    ['p*u + q*v + r*w > q*u + r*v', 'p > q > r > 0 and u > 0 and v > 0 and w > 0', 'true'],
  ])('%s, given %s, is %s', (source, given, text) => {
    expect(String(simplify(read(source), read(given)))).toBe(text)
  })

  describe('with 25 symbols and thousands of terms', () => {
    const symbols = range(25).map((k) => symbol(`x${k}`))
    const above = (bound) => Condition.all(symbols.map((x) => signCondition(x.subtract(rational(bound)), '>')))
    const large = sum(symbols).power(3).add(symbols[0])

    it('reads a sign off the terms', () => {
      expect(simplify(signCondition(large, '>'), above(0)).truth()).toBe(true)
    })

    it('measures from the bounds', () => {
      const lowered = signCondition(large.subtract(rational(25 ** 3 + 1)), '>')
      expect(simplify(lowered, above(1)).truth()).toBe(true)
      expect(simplify(lowered, above(0)).truth()).toBe(null)
    })
  })
})

describe('equivalence', () => {
  it.each([
    ['a*b > 0', '(a > 0 and b > 0) or (a < 0 and b < 0)', true],
    ['a^2 + b^2 == 0', 'a == 0 and b == 0', true],
    ['a^2 + b^2 + c^2 <= a*b + b*c + c*a', 'a == b and b == c', true],
    ['a > 0 and b > 0 and c > 0', 'a + b + c > 0 and a*b + b*c + c*a > 0 and a*b*c > 0', true],
    ['a > 0 and c > 0 and a*b > c', 'b > 0 and c > 0 and a*b > c', true],
    ['b^2 < 1 and a^2 < (1 + b)^2', 'b < 1 and 1 + a + b > 0 and 1 - a + b > 0', true],
    ['a^2 + b^2 <= 2 and a + b >= 2', 'a == 1 and b == 1', true],
    ['a^2 + b^2 <= 1 and a^4 + b^4 <= 1', 'a^2 + b^2 <= 1', true],
    ['a^4*b^2 + a^2*b^4 + 1 >= 3*a^2*b^2', 'true', true],
    ['a^4*b^2 + a^2*b^4 + 1 > 3*a^2*b^2', 'a^2 != 1 or b^2 != 1', true],
    ['a^2 + b^2 + c^2 < 1 and 27*a^2*b^2*c^2 >= 1', 'false', true],
    ['a*b > 0', 'a > 0 and b > 0', false],
    ['a*b > 1', 'a*b >= 1', false],
    ['a > 0 and a*b > c', 'b > 0 and a*b > c', false],
    ['a^2 + b^2 <= 1 and a + b >= 1414213/1000000', 'false', false],
    ['(a^2 - 2)^2 + (b^2 - 3)^2 > 0', 'true', false],
    ['a^2 + b^2 + c^2 <= 1 and 27*a^2*b^2*c^2 >= 1', 'false', false],
  ])('%s against %s: %s', (first, second, same) => {
    expect(equivalent(read(first), read(second))).toBe(same)
  })

  it('looks only where the given facts hold', () => {
    expect(equivalent(read('a^2 > b^2'), read('a > b'), read('a > 0 and b > 0'))).toBe(true)
    expect(implies(read('a^2 > b^2'), read('a > b'))).toBe(false)
  })
})

describe('the search for a witness', () => {
  it.each([
    'k^2 > 2 and k < 3/2 and k > 0',
    'a*b == 1 and a + b > 5',
    'a*b + c == 0 and a == 0 and b > c',
    'a > b > c > 100*a + 1000',
  ])('finds a rational one for %s', (text) => {
    const point = samplePoint(read(text))!
    expect([...point.values()].map((value) => value.kind)).toEqual(
      read(text)
        .symbols()
        .map(() => 'rational'),
    )
    expect(read(text).substitute(point).truth()).toBe(true)
  })

  it('finds none where there is none', () => {
    expect(samplePoint(read('a > b and b > c and c > a'))).toBeUndefined()
  })

  it('gives up on a true inequality that is out of reach', () => {
    const means = 'a^8 + b^8 + c^8 + d^8 + e^8 + f^8 + g^8 + h^8 < 8*a*b*c*d*e*f*g*h'
    expect(isSatisfiable(read(means))).toBe(null)
    expect(simplify(read(means)).truth()).toBe(null)
  })
})
