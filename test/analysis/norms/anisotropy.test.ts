import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rationalOfDouble } from '../../../src/algebra/rational'
import type { Scalar } from '../../../src/algebra/scalar'
import { anisotropicNorm } from '../../../src/analysis/norms/anisotropy'
import { meanAnisotropy } from '../../../src/analysis/norms/mean-anisotropy'
import { forAll } from '../../support/for-all'
import { errorOf, expectClaims } from '../../support/worksheet'
import { mean, squaredGains, stableSystems } from './support'

/** The mean anisotropy of a spectral density, from its eigenvalues at all frequencies. */
const anisotropyOf = (spectrum: number[], m: number) =>
  (m / 2) * (Math.log(mean(spectrum)) - mean(spectrum.map(Math.log)))

test('the density (eta I - G* G)^-1 attains the norm at its own anisotropy', () => {
  forAll(
    [stableSystems('discrete'), fc.constantFrom(1.3, 2, 30)],
    (system, factor) => {
      const gains = squaredGains(system, 200).flat()
      const eta = factor * Math.max(...gains)
      const density = gains.map((gain) => 1 / (eta - gain))
      const a = anisotropyOf(density, system.B.columns)
      fc.pre(a > 1e-7 && eta > 1e-9)
      const attained = Math.sqrt(mean(gains.map((gain, k) => gain * density[k])) / mean(density))
      expect(anisotropicNorm(system, rationalOfDouble(a)).toNumber() / attained).toBeCloseTo(1, 7)
    },
    7,
  )
})

test('a static gain [1 0] has the norm in closed form, from tiny to huge a', () => {
  expectClaims(`
    sys = dss(1, [-1 0], 1, [0 0], 0, 1)
    check anisotropicNorm(sys, 1/5, digits = 30) ~~ sqrt((1 + sqrt(1 - exp(-2/5)))/2) within 1e-29
    check anisotropicNorm(sys, 1e-20) ~~ sqrt((1 + sqrt(1 - exp(-2e-20)))/2) within 1e-12
    check anisotropicNorm(sys, 6) ~~ sqrt((1 + sqrt(1 - exp(-12)))/2) within 1e-12
    check anisotropicNorm(sys, 1e9) ~~ 1 within 1e-12`)
})

test('the limits, and systems with one gain, are exact', () => {
  expectClaims(`
    sys = ss(1/2, [1 1], 1, [0 0], 1)
    check anisotropicNorm(sys, 0) == sqrt(4/3)
    check anisotropicNorm(sys, inf) == 2*sqrt(2)
    check anisotropicNorm(sys, 40) ~~ 2*sqrt(2) within 1e-10
    check anisotropicNorm(ss(1/2, 1, 3/4, -1/2, 1), 1/5) == 1
    check anisotropicNorm(ss(1/2, [0 0], 1, [0 0], 1), 1/5) == 0`)
})

test('mean anisotropy agrees with its defining integral', () => {
  forAll(
    [stableSystems('discrete')],
    (filter) => {
      const spectrum = squaredGains(filter.dual(), 400).flat()
      const found = meanAnisotropy(filter)
      if (found === Infinity) expect(Math.min(...spectrum)).toBeLessThan(1e-7)
      else expect(Math.abs((found as Scalar).toNumber() - anisotropyOf(spectrum, filter.C.rows))).toBeLessThan(5e-3)
    },
    7,
  )
})

test('zeros inside, on and outside the circle count as Jensen says', () => {
  expectClaims(`
    check meanAnisotropy(ss(0, 1, 1/2, 1, 1)) == log(5/4)/2
    check meanAnisotropy(ss(0, 1, 2, 1, 1)) == log(5/4)/2
    check meanAnisotropy(ss(0, 1, 1, 1, 1)) == log(2)/2
    check meanAnisotropy(ss(1/2, 1, 3/4, -1/2, 1)) == 0
    check meanAnisotropy(ss(0, [1 0], 1, [1 0], 1), digits = 20) ~~ log(2)/2 within 1e-19
    check meanAnisotropy(ss(0, [0 0], 1, [1 1], 1)) == 0
    check meanAnisotropy(ss(0, [1 1], [1; 1], zeros(2, 2), 1)) == inf
    plastic = root(z^3 - z - 1, 3)
    check meanAnisotropy(ss([0 1 0; 0 0 1; 0 0 0], [0; 0; 1], [1 0 -1], -1, 1)) ~~ log(3)/2 - log(plastic) within 1e-11`)
})

test('bad input is named', () => {
  expect(errorOf('anisotropicNorm(ss(-1, 1, 1), 1)')).toMatch(/discrete/)
  expect(errorOf('anisotropicNorm(ss(1/2, 1, 1, 0, 1), -1)')).toMatch(/0 or more/)
  expect(errorOf('anisotropicNorm(ss(2, 1, 1, 0, 1), 1)')).toMatch(/stable.*pole 2/)
  expect(errorOf('meanAnisotropy(dss(eye(2), [0; 1], [1 0], 0, [0 1; 0 0], 1))')).toMatch(/causal/)
})
