import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { sqrt } from '../../src/algebra/algebraic'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import * as U from '../../src/algebra/univariate'
import { range } from '../../src/core/arrays'
import { caputoStable, cutMemoryPolynomial, fullMemoryStable } from '../../src/spectrum/fractional-stability'
import { Disk } from '../../src/spectrum/region'
import { countRoots } from '../../src/spectrum/root-count'
import { noRootInSector } from '../../src/spectrum/sector-index'
import { forAll } from '../support/for-all'
import { halves, integers, pair, productOf, realPolynomials, TINY } from './planted-roots'

const [k, a, b, order] = ['k', 'a', 'b', 'alpha'].map(symbol)
const HALF = rational(1, 2)
const UNIT = new Disk(ZERO, ONE)
const GRID = range(-6, 7).map((j) => rational(j, 2))
const at = (values) => new Map(Object.entries(values))
const angle = ([re, im]) => Math.abs(Math.atan2(im.toNumber(), re.toNumber()))
const avoidSector = (roots, alpha) => roots.every((root) => angle(root) > (alpha.toNumber() * Math.PI) / 2 + 1e-9)
const orders = fc.integer({ min: 1, max: 39 }).map((j) => rational(j, 20))

function expectAgreement(test, p, samples) {
  const condition = test(p)
  for (const values of samples) {
    const special = p.map((c) => c.substitute(values))
    if (special.at(-1).isZero()) continue
    expect(condition.substitute(values).truth(), `${condition} at ${[...values]}`).toBe(test(special).truth())
  }
}

describe('the Caputo sector', () => {
  it('agrees with the angles of planted roots, by enclosures and by the Cauchy index', () => {
    // Each order with 4 cos(alpha pi / 2)^2.
    const known = fc.constantFrom([1, 3, 3], [1, 2, 2], [2, 3, 1], [4, 3, 1], [3, 2, 2], [5, 3, 3])
    forAll(
      [realPolynomials(3), orders, known],
      ({ p, roots }, alpha, [top, bottom, gamma]) => {
        expect(caputoStable(p, alpha).truth()).toBe(avoidSector(roots, alpha))
        if (roots.length === 0) return
        expect(noRootInSector(p, rational(top, bottom), rational(gamma)).truth()).toBe(
          avoidSector(roots, rational(top, bottom)),
        )
      },
      200,
    )
  })

  it('tells an edge from 1e-30 beside it', () => {
    const verdicts = [TINY.negate(), ZERO, TINY].map((offset) => caputoStable(pair(ONE, ONE.add(offset)), HALF).truth())
    expect(verdicts).toEqual([false, false, true])
    // The roots of s^n + 1 nearest the positive axis have the angle pi / n.
    for (const n of [5, 7]) {
      const p = integers(1, ...range(n - 1).map(() => 0), 1)
      expect([rational(2, n).subtract(TINY), rational(2, n)].map((alpha) => caputoStable(p, alpha).truth())).toEqual([
        true,
        false,
      ])
    }
  })

  it('solves for a gain', () => {
    expect(String(caputoStable([ONE, k, ONE], rational(2, 3)))).toBe('k > -1')
    expect(String(caputoStable([ONE, k, ONE], rational(4, 3)))).toBe('k > 1')
    expect(String(caputoStable([ONE, k, ONE], HALF))).toBe('k > -sqrt(2)')
    const some = fc.constantFrom(HALF, rational(2, 3), rational(3, 2), rational(4, 5))
    forAll(
      [realPolynomials(2), fc.array(halves, { maxLength: 3 }), some],
      ({ p }, direction, alpha) => {
        expectAgreement(
          (q) => caputoStable(q, alpha),
          U.add(p, U.scale(direction, k)),
          GRID.map((value) => at({ k: value })),
        )
      },
      30,
    )
  })

  it('is exact for a cubic with two symbols', () => {
    const samples = range(-3, 4).flatMap((x) => range(-3, 4).map((y) => at({ a: rational(x), b: rational(y) })))
    expectAgreement((q) => caputoStable(q, HALF), [rational(2), b, a, ONE], samples)
  })

  it('solves for the order', () => {
    expect(String(caputoStable(pair(ONE, ONE), order))).toBe('alpha < 1/2')
    expect(caputoStable(integers(1, 3, 1), order).truth()).toBe(true)
    forAll(
      [realPolynomials(3), orders],
      ({ p, roots }, alpha) => {
        expect(caputoStable(p, order).substitute(at({ alpha })).truth()).toBe(avoidSector(roots, alpha))
      },
      50,
    )
  })

  it('refuses an order outside its range', () =>
    expect(() => caputoStable([ONE, ONE], rational(2))).toThrow('between 0 and 2'))
})

describe('fractional differences', () => {
  const stable = (p, alpha, zeroBlock = 0) => fullMemoryStable(p, alpha, zeroBlock).truth()

  it('shows that no finite memory settles the full one', () => {
    const p = [rational(7, 5), ONE]
    expect(range(4).map((L) => countRoots(cutMemoryPolynomial(p, HALF, L), UNIT).inside === L + 1)).toEqual([
      true,
      false,
      true,
      false,
    ])
    expect(stable(p, HALF)).toBe(true)
    expect(cutMemoryPolynomial(p, HALF, 1)).toEqual([rational(-1, 8), rational(9, 10), ONE])
  })

  it('lets the root 0 decay only if its block times the order is below 1', () => {
    const p = integers(0, 0, 1, 1)
    expect([stable(p, HALF, 1), stable(p, HALF, 2), stable(p, rational(2, 5), 2)]).toEqual([true, false, true])
  })

  it('is exact at -2^alpha, and at +-i for the order 1/2, where z = exp(i pi / 3)', () => {
    const offsets = [TINY.negate(), ZERO, TINY]
    expect(offsets.map((d) => stable([sqrt(rational(2)).add(d), ONE], HALF))).toEqual([true, false, false])
    expect(offsets.map((d) => stable(pair(ZERO, ONE.add(d)), HALF))).toEqual([true, false, false])
    // z = i gives root^2 = z^2 - z = -1 - i.
    expect(stable(U.scale(integers(2, 0, 2, 0, 1), ONE), HALF)).toBe(false)
  })

  it('agrees with the winding of z (1 - 1/z)^alpha about a root', () => {
    const eighths = fc.integer({ min: -17, max: 9 }).map((j) => rational(2 * j + 1, 16))
    forAll(
      [eighths, eighths, orders],
      (re, im, alpha) => {
        const exponent = alpha.toNumber()
        const directions = range(4001).map((j) => {
          const t = (Math.PI * j) / 2000
          const [x, y] = [1 - Math.cos(t), Math.sin(t)]
          const [modulus, turn] = [j % 4000 === 0 ? 0 : Math.hypot(x, y) ** exponent, t + exponent * Math.atan2(y, x)]
          return Math.atan2(modulus * Math.sin(turn) - im.toNumber(), modulus * Math.cos(turn) - re.toNumber())
        })
        const steps = directions.slice(1).map((d, j) => ((d - directions[j] + 3 * Math.PI) % (2 * Math.PI)) - Math.PI)
        fc.pre(steps.every((step) => Math.abs(step) < 2.5))
        expect(stable(pair(re, im), alpha)).toBe(steps.reduce((x, y) => x + y) > Math.PI)
      },
      60,
    )
  })

  it('solves for real roots with symbols', () => {
    expect(String(fullMemoryStable([k, ONE], HALF, 0))).toBe('0 <= k < sqrt(2)')
    const samples = range(-4, 2).map((j) => at({ k: rational(j, 4) }))
    expectAgreement(
      (q) => fullMemoryStable(q, HALF, 1),
      productOf([
        [k, ONE, ONE],
        [HALF, ONE],
      ]),
      samples,
    )
  })
})
