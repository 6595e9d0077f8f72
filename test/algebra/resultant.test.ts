import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as P from '../../src/algebra/polynomial'
import { discriminant, resultant } from '../../src/algebra/resultant'
import { nonzeroPolynomials, polynomials } from '../support/arbitraries'
import { forAll } from '../support/for-all'

const product = (factors) => factors.reduce(P.multiply, 1n)
const roots = fc.array(polynomials(['a'], { terms: 2, degree: 1 }), { minLength: 1, maxLength: 4 })
const withRoots = (lead, list) => product([lead, ...list.map((root) => P.subtract(P.variable('b'), root))])
const leads = nonzeroPolynomials(['s'], { terms: 2, degree: 1 })

it('is the product of one polynomial over the roots of the other', () => {
  forAll([leads, roots, nonzeroPolynomials(['a', 'b'], { degree: 5 })], (lead, list, q) => {
    const values = list.map((root) => P.substitute(q, 'b', root))
    expect(resultant(withRoots(lead, list), q, 'b')).toEqual(product([P.power(lead, P.degreeIn(q, 'b')), ...values]))
  })
})

it('is multiplicative where the degrees fall by several at a step', () => {
  const sparse = nonzeroPolynomials(['s'], { terms: 3, degree: 9 })
  forAll([sparse, sparse, sparse], (p, q, r) => {
    expect(resultant(P.multiply(p, q), r, 's')).toBe(P.multiply(resultant(p, r, 's'), resultant(q, r, 's')))
  })
})

it('gives the discriminant as the product of squared differences', () => {
  forAll([leads, roots], (lead, list) => {
    const differences = list.flatMap((root, k) => list.slice(0, k).map((other) => P.subtract(root, other)))
    expect(discriminant(withRoots(lead, list), 'b')).toEqual(
      P.power(product([P.power(lead, list.length - 1), ...differences]), 2),
    )
  })
})
