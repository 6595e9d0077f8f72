import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { integerGcd, integerRoot } from '../../src/algebra/integers'
import { parseDecimal, rational, rationalOfDouble } from '../../src/algebra/rational'
import { rationals } from '../support/arbitraries'
import { itIsAField } from '../support/field-axioms'
import { forAll } from '../support/for-all'

const large = fc.bigInt(-(10n ** 300n), 10n ** 300n)

describe('integers', () => {
  it("agrees with Euclid's algorithm on the gcd", () => {
    const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b))
    const agrees = (a, b, c) => expect(integerGcd(a * c, b * c)).toBe(euclid(a * c, b * c))
    forAll([large, large, large], agrees, 500)
  })

  it('brackets a number between consecutive powers of its root', () => {
    forAll([fc.bigInt(0n, 10n ** 300n), fc.integer({ min: 2, max: 7 })], (n, degree) => {
      const root = integerRoot(n, degree)
      expect(root ** BigInt(degree) <= n && n < (root + 1n) ** BigInt(degree)).toBe(true)
    })
  })
})

describe('rationals', () => {
  itIsAField(rationals)

  it('reads decimals exactly', () => {
    expect(['0.1', '-1.25e-3', '.5', '3.', '2E3'].map((text) => String(parseDecimal(text)))).toEqual([
      '1/10',
      '-1/800',
      '1/2',
      '3',
      '2000',
    ])
  })

  it('gives the nearest double', () => {
    forAll([fc.double({ min: 1e-300, max: 1e300, noNaN: true })], (x) => {
      expect(rationalOfDouble(-x).toNumber()).toBe(-x)
      expect(parseDecimal(String(x)).toNumber()).toBe(x)
    })
  })

  it('converts to a Fraction, but never silently to a number', () => {
    expect(rational(-2, 6).toFraction().toFraction()).toBe('-1/3')
    expect(() => rational(1, 3) + 1).toThrow(/toNumber/)
  })

  it('refuses a division by zero and an enormous power', () => {
    expect(() => rational(1).divide(rational(0))).toThrow(/division by zero/)
    expect(() => rational(9).power(387420489)).toThrow(/limit/)
  })
})
