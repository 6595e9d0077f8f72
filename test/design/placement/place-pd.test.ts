import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as pw from '../../../src/index'
import { forAll } from '../../support/for-all'
import { integerMatrices } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'

const plants = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }))
  .chain(([n, m]) => fc.tuple(...[n, n, m].map((columns) => integerMatrices(n, columns, { min: -1, max: 1 }))))

const PENCILS = {
  continuous: (E, A, BK, BKd) => E.add(BKd).scale(pw.exact('s')).subtract(A).add(BK),
  euler: (E, A, BK, BKd) => E.add(BKd).scale(pw.exact('7*(z - 1)')).subtract(A).add(BK),
  tustin: (E, A, BK, BKd) =>
    E.add(BKd)
      .scale(pw.exact('7*(z - 1)'))
      .subtract(A.subtract(BK).scale(pw.exact('(z + 1)/2'))),
  hybrid: (E, A, BK, BKd) =>
    E.add(BKd)
      .scale(pw.exact('7*(z - 1)'))
      .subtract(A.scale(pw.exact('(z + 1)/2')))
      .add(BK),
}

it.each(Object.keys(PENCILS))(
  'assigns any poles to the %s loop exactly when the plant is completely controllable',
  (method) => {
    forAll(
      [plants],
      ([E, A, B]) => {
        const sys = pw.system({ E, A, B })
        const target = pw.exact(`(${method === 'continuous' ? 's' : 'z'} + 2/11)^${A.rows}`)
        const design = pw.placePD(sys, target, method === 'continuous' ? {} : { step: '1/7', method })
        expect(design.status).toBe(pw.isControllable(sys) ? 'solved' : 'impossible')
        if (design.status !== 'solved') return
        expect(
          pw.monic(pw.det(PENCILS[method](E, A, B.multiply(design.K), B.multiply(design.Kd)))).equals(target),
        ).toBe(true)
      },
      40,
    )
  },
)

const EXAMPLE =
  'E = [1 -2; -2 4]; A = [1 0; 2 -2]; B = [1; -1]; Kd = [1 1]; d = 1/10\nsys = system(E = E, A = A, B = B)\n'

it("shows what the sign printed in Kaczorek's (25b) would do", () => {
  expectClaims(`${EXAMPLE}F = E + B*Kd
    K = place(ss(eye(2) - d*(F\\A), d*(F\\B)), {-2, -3}).K
    check K == [1057.25 -1905.5]
    check charpoly(closedLoop(sys, K = K, Kd = Kd, step = d)) == z^2 + 74/15*z - 1346/75`)
})

it('states its sign convention, and keeps the hybrid scheme apart from Tustin', () => {
  expectClaims(`${EXAMPLE}r = placePD(sys, {-2, -3}, Kd = -Kd, step = d, method = "hybrid")
    check r.convention == "u = -K x - Kd x' + v"
    check charpoly(closedLoop(sys, K = -r.K, Kd = Kd, step = d, method = "hybrid")) == z^2 + 3551/589*z + 4384/589
    check poles(closedLoop(sys, K = [7 2], Kd = Kd, step = d, method = "tustin")) == {9/11, 17/23}
    check charpoly(closedLoop(sys, K = [7 2], Kd = Kd, step = d, method = "hybrid")) == monic(589*z^2 - 862*z + 309)
    check r.status == "solved" and not r.stability.holds`)
})

it("does not take Tustin's rank condition for the weaker one", () => {
  expectClaims(`B = [0; 1]
    check placePD(system(E = diag([1 0]), A = diag([20 1]), B = B), {0, 0}, step = 0.1, method = "hybrid").status == "impossible"
    stuck = system(E = diag([0 1]), A = eye(2), B = B)
    check placePD(stuck, {0, 0}, step = 0.1, method = "hybrid").fixedModes == z + 1
    check placePD(stuck, {0, -1}, step = 0.1, method = "hybrid").status == "solved"`)
})

it('assigns poles that include the fixed modes, and to singular pencils', () => {
  expectClaims(`sys = system(E = diag([1 0]), A = diag([-1 1]), B = [0; 1])
    check charpoly(placePD(sys, {-1, -4}).closedLoop) == (s + 1)*(s + 4)
    check placePD(sys, {-2, -4}).fixedModes == s + 1
    r = placePD(system(E = diag([1 0]), A = [0 1; 0 0], B = [0; 1]), {-2, -3})
    check r.Kd == [0 1] and r.K == [6 5]
    w = normalizingGain(system(E = diag([0 1]), A = eye(2), B = [0; 1])).witness
    check w == [1 0]`)
})

it('takes complex and symbolic poles, and refuses bad ones', () => {
  expectClaims(`${EXAMPLE}symbols p
    check charpoly(placePD(sys, {-1 + 2i, -1 - 2i}).closedLoop) == s^2 + 2*s + 5
    check charpoly(placePD(sys, {p, p}).closedLoop) == (s - p)^2`)
  expect(errorOf(`${EXAMPLE}placePD(sys, {i, 2})`)).toMatch(/conjugate pairs/)
  expect(errorOf(`${EXAMPLE}placePD(sys, {1})`)).toMatch(/2 poles, but 1 was given/)
  expect(errorOf(`${EXAMPLE}placePD(sys, {1, 2}, Kd = [1 -2])`)).toMatch(/leaves E \+ B\*Kd singular/)
})

it('judges stability under what the design assumes', () => {
  expectClaims(`symbols b
    check placePD(system(E = [1 0; 0 0], A = [1 1; 1 1], B = [0; b]), {-1, -2}, [0 1]).stability.holds`)
})
