import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { mittagLeffler, type Scalar } from '../../src/index'
import { inverse } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { invertibleMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const overlap = (a: Scalar, b: Scalar) => a.subtract(b).zeroTest() !== false

test('the elementary cases, where the series cancels too', () => {
  expectClaims(`check mittagLeffler(-400, 2) ~~ cos(20) within 1e-14
    check mittagLeffler(-250000, 2, 2) ~~ sin(500)/500 within 1e-16
    check mittagLeffler(-200, 1)*exp(200) ~~ 1 within 1e-14
    check mittagLeffler(-50 + 3i, 1, 2, digits = 40) ~~ (exp(-50 + 3i) - 1)/(-50 + 3i) within 1e-40
    check mittagLeffler([-1 2; -3 -4], 1) ~~ expm([-1 2; -3 -4]) within 1e-14
    check mittagLeffler(-100, 1/2) ~~ 0.00564161378298943`)
})

test('E(z) + E(-z) = 2 E(z^2) of twice the order, within the stated errors', () => {
  const orders = fc.constantFrom(['1/2', '1'], ['3/4', '3/2'], ['9/10', '9/5'], ['5/4', '5/2'])
  const part = fc.integer({ min: -12, max: 12 })
  forAll(
    [orders, fc.constantFrom('1', '1/3', '-1/2'), part, part],
    ([alpha, twice], beta, re, im) => {
      const z = `(${re} + ${im}*i)`
      const [plus, minus] = [z, `-${z}`].map((point) => mittagLeffler(point, alpha, beta) as Scalar)
      const even = mittagLeffler(`${z}^2`, twice, beta) as Scalar
      expect(overlap(plus.add(minus), even.multiply(rational(2)))).toBe(true)
      expect(even.enclose(0).accuracy()).toBeGreaterThan(50)
    },
    6,
  )
})

test('a Jordan block takes the derivative, by the series and by the modes', () => {
  // For the order 1/2, E'(z) = 2 z E(z) + 2 / sqrt(pi).
  const slopeAtZero = mittagLeffler('0', '1/2', '3/2') as Scalar
  forAll(
    [invertibleMatrices(2), fc.constantFrom(-1, -60)],
    (T, z) => {
      const value = mittagLeffler(z, '1/2') as Scalar
      const slope = value.multiply(rational(2 * z)).add(slopeAtZero)
      const similar = (diagonal: Scalar, above: Scalar) =>
        T.multiply(Matrix.of(2, 2, [diagonal, above, rational(0), diagonal]), inverse(T))
      const computed = mittagLeffler(similar(rational(z), rational(1)), '1/2') as Matrix
      expect(computed.entries.every((entry, k) => overlap(entry, similar(value, slope).entries[k]))).toBe(true)
    },
    4,
  )
})

test('symbols need a nilpotent matrix, and the order must be positive', () => {
  expectClaims('symbols a\ncheck mittagLeffler([0 1; 0 0], a) == [1, 1/gamma(a + 1); 0, 1]')
  expect(errorOf('symbols a\nmittagLeffler(a, 1/2)')).toMatch(/numbers for a/)
  expect(errorOf('mittagLeffler(1, 0)')).toMatch(/must be positive/)
  expect(errorOf('mittagLeffler([1 2], 1)')).toMatch(/square/)
})
