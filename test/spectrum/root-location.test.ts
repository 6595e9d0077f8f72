import fc from 'fast-check'
import { expect, it } from 'vitest'
import { realRootsOfPolynomial } from '../../src/algebra/algebraic'
import { equivalent, signCondition, simplify } from '../../src/algebra/conditions'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import * as U from '../../src/algebra/univariate'
import { range } from '../../src/core/arrays'
import { Recorder } from '../../src/core/steps'
import { hurwitzDeterminants } from '../../src/spectrum/hurwitz'
import { Disk, HalfPlane } from '../../src/spectrum/region'
import { countRoots } from '../../src/spectrum/root-count'
import { allRootsInside } from '../../src/spectrum/root-location'
import { forAll } from '../support/for-all'
import { complex, halves, integers, points, realPolynomials } from './planted-roots'

const [LEFT, UNIT] = [new HalfPlane(ZERO), new Disk(ZERO, ONE)]
const [k, a, b, c] = ['k', 'a', 'b', 'c'].map(symbol)
const positive = (x) => signCondition(x, '>')
const GRID = range(-8, 9).map((j) => rational(j, 2))

function expectAgreement(p, region, samples) {
  const condition = allRootsInside(p, region)
  for (const value of samples) {
    const values = new Map([['k', value]])
    const special = p.map((coefficient) => coefficient.substitute(values))
    if (special.at(-1).isZero()) continue
    const { inside } = countRoots(special, region.substitute(values))
    expect(condition.substitute(values).truth(), `${condition} at ${value}`).toBe(inside === U.degree(p))
  }
}

it('gives the textbook ranges of a gain', () => {
  expect(String(allRootsInside([k, ...integers(2, 3, 1)], LEFT))).toBe('0 < k < 6')
  expect(String(allRootsInside([k, ...integers(-1, 1)], UNIT))).toBe('0 < k < 1')
})

it('gives the conditions of a general cubic and of an RLC circuit', () => {
  const cubic = positive(a)
    .and(positive(c))
    .and(positive(a.multiply(b).subtract(c)))
  expect(equivalent(allRootsInside([c, b, a, ONE], LEFT), cubic)).toBe(true)
  const [R, L, C] = ['R', 'L', 'C'].map(symbol)
  const circuit = allRootsInside([ONE, R.multiply(C), L.multiply(C)], LEFT)
  expect(simplify(circuit, positive(R).and(positive(L)).and(positive(C))).truth()).toBe(true)
})

it('agrees with the count inside, outside and at irrational ends', () => {
  // The determinant of order 2 is k (k + 1) - 3.
  expectAgreement([rational(3), k.add(ONE), k, ONE], LEFT, [...GRID, ...realRootsOfPolynomial(integers(-3, 1, 1))])
})

it('agrees with the count along lines through polynomials with planted roots', () => {
  const regions = fc.constantFrom(
    LEFT,
    new HalfPlane(rational(2)),
    new Disk(rational(-1, 2), rational(5, 2)),
    new HalfPlane(k),
  )
  forAll(
    [realPolynomials(3), fc.array(halves, { maxLength: 4 }), regions],
    ({ p }, direction, region) => {
      expectAgreement(U.add(p, U.scale(direction, k)), region, GRID)
    },
    40,
  )
})

it('agrees with the count for complex coefficients and centres', () => {
  forAll([fc.array(points, { minLength: 1, maxLength: 4 }), points], (roots, [re, im]) => {
    const p = U.fromRoots(roots.map((root) => complex(...root)))
    const region = new Disk(complex(re, im), rational(7, 2))
    expect(allRootsInside(p, region, new Recorder()).truth()).toBe(countRoots(p, region).inside === roots.length)
  })
  expectAgreement([k, ...integers(2, 1)], new Disk(complex(rational(-1), ONE), rational(2)), GRID)
  expectAgreement(integers(2, 2, 1), new Disk(complex(ZERO, k), rational(3)), GRID)
})

it('takes a disk whose radius is not positive to be empty', () => {
  expect(String(allRootsInside(integers(1, 0, 4), new Disk(ZERO, k)))).toBe('k > 1/2')
  expect(String(new Disk(ONE, k).contains(rational(3)))).toBe('k > 2')
})

it("has Orlando's product of the sums of two roots as the last determinant", () => {
  forAll([fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 8 })], (list) => {
    const sums = list.flatMap((x, j) => list.slice(0, j).map((y) => BigInt(x + y)))
    const last = hurwitzDeterminants(U.fromRoots(list.map((x) => rational(-x)))).at(-1)
    expect(last).toEqual(rational(sums.reduce((x, y) => x * y)))
  })
})

it('records the determinants, and answers the same with a recorder', () => {
  const recorder = new Recorder()
  allRootsInside([k, ...integers(2, 3, 1)], LEFT, recorder)
  const shown = recorder.steps.flatMap((step) => step.values)
  expect(shown.find(({ name }) => name === '\\Delta_{2}').value).toEqual(rational(6).subtract(k))
  forAll([realPolynomials(4), fc.constantFrom(new HalfPlane(ONE), new Disk(ZERO, rational(2)))], ({ p }, region) => {
    expect(allRootsInside(p, region, new Recorder()).truth()).toBe(allRootsInside(p, region).truth())
  })
})
