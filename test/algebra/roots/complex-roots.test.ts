import fc from 'fast-check'
import { expect, it } from 'vitest'
import { ONE, parseDecimal, rational, Rational, sum, ZERO } from '../../../src/algebra/rational'
import { isolateComplexRoots, refineComplexRoot } from '../../../src/algebra/roots/complex-roots'
import { isolateRealRoots } from '../../../src/algebra/roots/real-roots'
import * as U from '../../../src/algebra/univariate'
import { distinctBy, range } from '../../../src/core/arrays'
import { forAll } from '../../support/for-all'

const tiny = parseDecimal('1e-30')
const scaled = (n, { precision }) => Rational.of(n, 1n << BigInt(precision))
const centre = (disk) => [disk.re, disk.im].map((n) => scaled(n, disk).toNumber())

function holds(disk, [re, im]) {
  const distance = sum([scaled(disk.re, disk).subtract(re).power(2), scaled(disk.im, disk).subtract(im).power(2)])
  return distance.compare(scaled(disk.radius, disk).power(2)) <= 0
}

/** For distinct points with im >= 0, and their conjugates. */
function expectPlanted(upper) {
  const factors = upper.map(([re, im]) =>
    im.isZero() ? [re.negate(), ONE] : [re.power(2).add(im.power(2)), re.multiply(rational(-2)), ONE],
  )
  const p = U.clearDenominators(factors.reduce(U.multiply, [ONE])).numerators
  const points = distinctBy([...upper, ...upper.map(([re, im]) => [re, im.negate()])], String)
  points.sort((x, y) => x[0].compare(y[0]) || x[1].compare(y[1]))
  const roots = isolateComplexRoots(p)
  expect(roots).toHaveLength(points.length)
  roots.forEach(({ disk, conjugate }, k) => {
    expect(points[conjugate]).toEqual([points[k][0], points[k][1].negate()])
    const fine = refineComplexRoot(p, disk, 600)
    expect([holds(disk, points[k]), holds(fine, points[k])]).toEqual([true, true])
    expect(scaled(fine.radius, fine).compare(rational(2).power(-600))).toBeLessThan(1)
  })
}

it('finds planted roots in order, many with equal real parts', () => {
  const point = fc.tuple(fc.integer({ min: -2, max: 2 }), fc.nat(4)).map((pair) => pair.map((n) => rational(n, 3)))
  forAll([fc.array(point, { maxLength: 6 })], (points) => expectPlanted(distinctBy(points, String)))
})

it("isolates Wilkinson's polynomial", () => expectPlanted(range(1, 31).map((k) => [rational(k), ZERO])))

it('separates clusters 1e-30 wide, on and off the real axis', () => {
  const [third, near] = [rational(1, 3), rational(1, 3).add(tiny)]
  expectPlanted([
    [third, ZERO],
    [near, ZERO],
    [third, tiny],
    [third, ONE],
    [near, ONE],
    [third, ONE.add(tiny)],
  ])
})

it('copes with roots of very different sizes', () => {
  expectPlanted([
    [tiny.power(5), tiny.power(5)],
    [tiny.power(-5), ONE],
    [ONE, ZERO],
    [ZERO, ZERO],
  ])
})

it("parts the close pair of Mignotte's s^20 - 2 (100 s - 1)^2 as PARI/GP does", () => {
  const p = [-2n, 400n, -20000n, ...range(17).map(() => 0n), 1n]
  const real = isolateComplexRoots(p).filter(({ conjugate }, k) => conjugate === k)
  expect(real).toHaveLength(4)
  const digits = ['0.0099999999999999999999292893218813452475649', '0.0100000000000000000000707106781186547524451']
  digits.forEach((text, k) => {
    const disk = refineComplexRoot(p, real[k + 1].disk, 200)
    expect(scaled(disk.re, disk).subtract(parseDecimal(text)).abs().compare(parseDecimal('1e-42'))).toBe(-1)
  })
})

it('orders roots that share an irrational real part', () => {
  // The roots are +-sqrt(2) + i y, with y^4 - 3 y^2 + 1 = 0.
  const p = [121n, 0n, -62n, 0n, 23n, 0n, -2n, 0n, 1n]
  const golden = (1 + Math.sqrt(5)) / 2
  const expected = [-1, 1].flatMap((sign) =>
    [-golden, 1 - golden, golden - 1, golden].map((y) => [sign * Math.SQRT2, y]),
  )
  expect(isolateComplexRoots(p).map(({ disk }) => centre(disk))).toEqual(
    expected.map((z) => z.map((x) => expect.closeTo(x, 9))),
  )
})

it('agrees at degree 60 with the trace and with the count of real roots', () => {
  const p = [...range(60).map((k) => BigInt(((k * k * 7919 + 13) % 2001) - 1000)), 7n]
  const roots = isolateComplexRoots(p)
  expect(roots.filter(({ conjugate }, k) => conjugate === k)).toHaveLength(isolateRealRoots(p).length)
  expect(roots.reduce((total, { disk }) => total + centre(disk)[0], 0)).toBeCloseTo(-Number(p[59]) / 7, 9)
})

it('refuses a repeated root', () => expect(() => isolateComplexRoots([1n, 2n, 1n])).toThrow(/repeated root/))
