import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseDecimal, rational } from '../../../src/algebra/rational'
import { isolateRealRoots, refineRealRoot } from '../../../src/algebra/roots/real-roots'
import * as U from '../../../src/algebra/univariate'
import { distinctBy, range } from '../../../src/core/arrays'
import { rationals } from '../../support/arbitraries'
import { forAll } from '../../support/for-all'

const holds = ({ low, high }, x) => low.compare(x) <= 0 && x.compare(high) <= 0

function expectPlanted(roots, cofactor = [rational(1)]) {
  const p = U.clearDenominators(U.multiply(U.fromRoots(roots), cofactor)).numerators
  const expected = distinctBy(roots, String).sort((a, b) => a.compare(b))
  const found = isolateRealRoots(p)
  expect(found).toHaveLength(expected.length)
  found.forEach((interval, k) => {
    expect(holds(interval, expected[k])).toBe(true)
    if (k > 0) expect(found[k - 1].high.compare(interval.low)).toBe(-1)
    const fine = refineRealRoot(p, interval, 200)
    expect(holds(fine, expected[k])).toBe(true)
    expect(fine.high.subtract(fine.low).compare(rational(2).power(-200))).toBeLessThan(1)
  })
}

it('finds planted roots, repeated ones once', () => {
  const noRealRoots = [rational(1), rational(1), rational(3)]
  forAll([fc.array(rationals, { maxLength: 9 })], (roots) => expectPlanted([...roots, ...roots.slice(5)], noRealRoots))
})

it("isolates the roots of Wilkinson's polynomial", () => expectPlanted(range(1, 21).map((k) => rational(k))))

it('separates roots 1e-30 apart', () => {
  expectPlanted([-1, 0, 1].map((k) => rational(1, 3).add(parseDecimal(`${k}e-30`))))
})

it('refines sqrt(2) to 20000 bits', () => {
  const { low, high } = refineRealRoot([-2n, 0n, 1n], isolateRealRoots([-2n, 0n, 1n])[1], 20000)
  expect([low.power(2).compare(rational(2)), high.power(2).compare(rational(2))]).toEqual([-1, 1])
  expect(high.subtract(low).compare(rational(2).power(-20000))).toBeLessThan(1)
})

it('refuses the zero polynomial and an interval without a root', () => {
  expect(() => isolateRealRoots([])).toThrow(/zero polynomial/)
  expect(() => refineRealRoot([-2n, 0n, 1n], { low: rational(2), high: rational(3) }, 9)).toThrow(/does not isolate/)
})
