import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { sqrt } from '../../../src/algebra/algebraic'
import { equivalent, samplePoint, signCondition, simplify } from '../../../src/algebra/conditions'
import { rational } from '../../../src/algebra/rational'
import { RationalFunction } from '../../../src/algebra/rational-function'
import { polynomials } from '../../support/arbitraries'
import { forAll } from '../../support/for-all'
import { grid, HOLDS, relations } from './random-formulas'
import { read } from './reading'

describe('algebraic numbers and square roots', () => {
  it.each([
    ['k^2 > 2', 'k < -sqrt(2) or k > sqrt(2)'],
    ['sqrt(2)*k > 2', 'k > sqrt(2)'],
    ['1/(k - sqrt(2)) >= 0', 'k > sqrt(2)'],
    ['k^2 + 2 <= 2*sqrt(2)*k', 'k == sqrt(2)'],
    ['k^3 > k + 1', 'k > root(s^3 - s - 1, 3)'],
    ['(1 - sqrt(2))*(a - b) < 0', 'a > b'],
    ['sqrt(2) < a*b', 'a*b > sqrt(2)'],
    ['2*a + sqrt(2)*b + 1 > 0', '2*a + sqrt(2)*b > -1'],
    ['sqrt(k) < k - 2', 'k > 4'],
    ['sqrt(1 - k) < 1', '0 < k <= 1'],
    ['1/sqrt(k) > 1', '0 < k < 1'],
    ['sqrt(k) != -1', 'true'],
    ['sqrt(k) + sqrt(k + 1) == 2', 'k == 9/16'],
    ['sqrt(a^2 + b^2) < 1', 'a^2 + b^2 < 1'],
    ['a + i*b == 0', 'a == 0 and b == 0'],
    ['k + i*(k - 1) != 0', 'true'],
    ['i == 0', 'false'],
  ])('%s is %s', (source, text) => {
    expect(String(simplify(read(source)))).toBe(text)
  })

  it.each(['i > 0', 'k + i <= 0'])('refuses %s', (text) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ code: 'argument' }))
  })

  it('keeps apart ends that differ by 1e-60', () => {
    const sliver = read('k > 0 and 2 < k^2 < 2 + 1/10^60')
    const k = samplePoint(sliver)!.get('k')!
    expect([k.kind, k.power(2).subtract(rational(2)).sign()]).toEqual(['rational', 1])
    expect(k.power(2).subtract(read('2 + 1/10^60')).sign()).toBe(-1)
  })

  it('gives an irrational witness where there is no other', () => {
    const point = samplePoint(read('a^2 + b^2 <= 1 and 2*a*b >= 1 and a > 0'))!
    expect([...point.values()].map(String)).toEqual(['sqrt(2)/2', 'sqrt(2)/2'])
  })

  it('reasons with algebraic coefficients in several symbols', () => {
    expect(equivalent(read('a > sqrt(2)*b'), read('a > 0 and a^2 > 2*b^2'), read('b > 0'))).toBe(true)
    expect(equivalent(read('a > sqrt(2)*b'), read('a > 0 and a^2 > 2*b^2'))).toBe(false)
  })

  it('squares A + B*sqrt(D) without gaining or losing a point', () => {
    const values = polynomials(['a', 'b'], { terms: 2, degree: 1, size: 2n }).map((p) => RationalFunction.of(p))
    const radicands = fc.constantFrom('a', 'a - b', '1 - a*b', 'b^2 + 1').map(read)
    const points = grid(
      ['a', 'b'],
      [-1, 0, 1, 2].map((n) => rational(n)),
    )
    forAll(
      [values, values.filter((b) => !b.isZero()), radicands, relations],
      (a, b, d, relation) => {
        const x = a.add(b.multiply(sqrt(d)))
        const condition = signCondition(x, relation)
        for (const point of points) {
          const value = x.substitute(point)
          const isComparable = ['==', '!='].includes(relation) || d.substitute(point).sign() >= 0
          expect(condition.substitute(point).truth()).toBe(isComparable && HOLDS[relation](value.sign() ?? NaN))
        }
      },
      60,
    )
  })
})
