import fc from 'fast-check'
import { expect, it } from 'vitest'
import { exp, log } from '../../src/algebra/functions'
import { rational } from '../../src/algebra/rational'
import * as U from '../../src/algebra/univariate'
import { allRoots } from '../../src/spectrum/any-roots'
import { enclosedRoots } from '../../src/spectrum/enclosed-roots'
import { forAll } from '../support/for-all'
import { errorOf, expectClaims } from '../support/worksheet'
import { complex, points, realPolynomials } from './planted-roots'

/** Removes from `found` one value that `matches` each planted root. */
function expectOneEach(found, planted, matches) {
  const left = [...found]
  for (const root of planted) {
    const place = left.findIndex((value) => matches(value.subtract(root)))
    expect(place, `${root} among ${found}`).toBeGreaterThanOrEqual(0)
    left.splice(place, 1)
  }
  expect(left).toEqual([])
}

it('recovers planted exponentials exactly, repeated and complex ones too', () => {
  forAll(
    [fc.array(points, { minLength: 1, maxLength: 4 })],
    (list) => {
      const planted = list.map(([re, im]) => exp(complex(re, im)))
      expectOneEach(allRoots(U.fromRoots(planted)), planted, (gap) => gap.zeroTest() === true)
    },
    40,
  )
})

it('encloses planted roots tightly, in clusters too', () => {
  const shift = log(rational(3))
  forAll(
    [realPolynomials(3)],
    ({ roots }) => {
      fc.pre(roots.length > 0)
      const planted = roots.map(([re, im]) => complex(re, im).add(shift))
      const found = enclosedRoots(U.fromRoots(planted))
      expectOneEach(found, planted, (gap) => gap.zeroTest() !== false && gap.enclose(64).magnitude() < -25)
    },
    25,
  )
})

it('serves every function that needs roots', () => {
  expectClaims(`
    symbols a, h
    check eigenvalues([cos(1) sin(1); -sin(1) cos(1)]) == {exp(i), exp(-i)}
    check eigenvalues([pi 1; 1 0]) == {(pi + sqrt(pi^2 + 4))/2, (pi - sqrt(pi^2 + 4))/2}
    check eigenvalues([pi + 1, 1; 0, pi + 1]) == {pi + 1, pi + 1}
    check poles(c2d(ss([-a 1; 0 -2], [0; 1]), h)) == {exp(-a*h), exp(-2*h)}
    check jordanForm(expm([-1 1; 0 -1])).J == [exp(-1) 1; 0 exp(-1)]
    check spectralRadius(expm([0 1; -2 -3])) == exp(-1)
    check abs(roots(s^3 - pi)[3]^3 - pi) < 1e-40
    check norm([pi 0; 0 1]) == pi
    noise = decimal(1/3, 20) - 1/3
    check norm([noise noise; 0 noise]) < 1e-9 and norm([noise; noise]) < 1e-9
  `)
  expect(errorOf('jordanForm([0 1 0; 0 0 1; pi 1 0])')).toContain('no closed form was found')
})
