import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { realRootsOfPolynomial } from '../../../src/algebra/algebraic'
import {
  Condition,
  equivalent,
  isSatisfiable,
  samplePoint,
  signCondition,
  simplify,
} from '../../../src/algebra/conditions'
import { Budget } from '../../../src/core/budget'
import { decompose } from '../../../src/algebra/conditions/decomposition'
import { rational, ZERO } from '../../../src/algebra/rational'
import { rationals } from '../../support/arbitraries'
import { forAll } from '../../support/for-all'
import { conditionOf, grid, holdsAt, products, trees, valuesOf } from './random-formulas'
import { read } from './reading'

const SMALL = [-2, -1, 0, 1, 2].map((n) => rational(n))

function expectAgreement(tree, given, points) {
  const simplified = simplify(conditionOf(tree), conditionOf(given))
  for (const point of points.filter((point) => holdsAt(given, point))) {
    expect(simplified.substitute(point).truth()).toBe(holdsAt(tree, point))
  }
}

describe('random formulas', () => {
  it('in one symbol agree with their solution at, beside and between the ends', () => {
    const polynomials = products(['k'], { degree: 3 })
    const quotients = fc.tuple(polynomials, polynomials).map(([a, b]) => (b.isZero() ? a : a.divide(b)))
    forAll(
      [trees(quotients), trees(polynomials, 0)],
      (tree, given) => {
        const parts = [tree, given].flatMap(valuesOf).flatMap((value) => value.asQuotient())
        const ends = parts.flatMap((part) => (part.isZero() ? [] : realRootsOfPolynomial(part.coefficientsIn('k'))))
        const beside = ends.flatMap((end) =>
          [-1, 1].map((side) => rational(Math.round(end.toNumber() * 1e6) + side, 1e6)),
        )
        expectAgreement(tree, given, grid(['k'], [...ends, ...beside, ...SMALL]))
      },
      40,
    )
  })

  it.each([
    [
      ['a', 'b'],
      [...SMALL, rational(1, 2), rational(-1, 3)],
    ],
    [['a', 'b', 'c'], SMALL.slice(1)],
  ])('in %j agree with their simplified form on a grid', (names, values) => {
    forAll(
      [trees(products(names)), trees(products(names), 1)],
      (tree, given) => expectAgreement(tree, given, grid(names, values)),
      40,
    )
  })

  it('have a true witness, or else hold nowhere on a grid', () => {
    forAll(
      [trees(products(['a', 'b'], { degree: 2 }))],
      (tree) => {
        const condition = conditionOf(tree)
        const point = samplePoint(condition)
        if (point) expect(holdsAt(tree, new Map([['a', ZERO], ['b', ZERO], ...point]))).toBe(true)
        else
          expect([isSatisfiable(condition), grid(['a', 'b'], SMALL).some((at) => holdsAt(tree, at))]).toEqual([
            false,
            false,
          ])
      },
      60,
    )
  })

  it('are equivalent to the text of their simplified form', () => {
    forAll(
      [trees(products(['a', 'b'], { terms: 2 }))],
      (tree) => {
        const text = String(simplify(conditionOf(tree)))
        expect(equivalent(conditionOf(tree), read(text))).toBe(true)
      },
      40,
    )
  })
})

describe('a planted point', () => {
  const points = (names) =>
    fc.tuple(...names.map(() => rationals)).map((list) => new Map(list.map((value, k) => [names[k], value])))

  it.each([[['a', 'b']], [['a', 'b', 'c']]])('in %j tells two conditions apart', (names) => {
    forAll(
      [trees(products(names), 1), points(names)],
      (tree, point) => {
        const distance = names.reduce((total, name) => total.add(read(name).subtract(point.get(name)).power(2)), ZERO)
        const [plain, isPlanted] = [conditionOf(tree), signCondition(distance, '<=')]
        expect(equivalent(plain, plain.or(isPlanted))).toBe(holdsAt(tree, point))
      },
      25,
    )
  })

  it('is not lost by the decomposition when weak inequalities meet there', () => {
    const names = ['a', 'b']
    forAll(
      [fc.array(products(names), { minLength: 3, maxLength: 4 }), points(names)],
      (values, point) => {
        const meeting = Condition.all(
          values.map((value) => signCondition(value.subtract(value.substitute(point)), '>=')),
        )
        expect(decompose(meeting.formula, new Budget(1e7))).toBeInstanceOf(Map)
      },
      30,
    )
  })
})
