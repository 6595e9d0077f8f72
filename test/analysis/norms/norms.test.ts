import { describe, expect, test } from 'vitest'
import { h2Norm } from '../../../src/analysis/norms/h2'
import { hinfNorm } from '../../../src/analysis/norms/hinf'
import type { Scalar } from '../../../src/algebra/scalar'
import { Recorder } from '../../../src/core/steps'
import { forAll } from '../../support/for-all'
import { errorOf, expectClaims } from '../../support/worksheet'
import { mean, squaredGains, stableSystems } from './support'

const square = (norm: Scalar | number) => (norm as Scalar).toNumber() ** 2

describe('h2Norm', () => {
  test('is the mean of the squared singular values on the circle', () => {
    forAll(
      [stableSystems('discrete')],
      (system) => {
        const expected = mean(squaredGains(system, 150).map((gains) => mean(gains) * gains.length))
        expect(Math.abs(square(h2Norm(system)) - expected)).toBeLessThan(1e-7 * (1 + expected))
      },
      7,
    )
  })

  test('has the textbook values, with symbols too', () => {
    const results = expectClaims(`
      symbols a, b
      check h2Norm(ss([0 1; -b -a], [0; 1], [1 0]))^2 == 1/(2*a*b)
      check h2Norm(ss(a, 1, 1, 2, 1))^2 == 4 + 1/(1 - a^2)
      check h2Norm(ss(-sqrt(2), 1, 1))^4 == 1/8`)
    expect(JSON.stringify(results.find(({ kind }) => kind === 'check').assumptions)).toContain('a > 0')
  })

  test('a feedthrough counts only if the algebraic part does not cancel it', () => {
    expectClaims(`
      check h2Norm(dss([-1 0; 0 1], [1; 1], [1 1], 0, [1 0; 0 0])) == inf
      check h2Norm(dss([-1 0; 0 1], [1; 1], [1 1], 1, [1 0; 0 0])) == sqrt(1/2)`)
  })
})

describe('hinfNorm', () => {
  test.each(['continuous', 'discrete'] as const)('is the peak of a frequency sweep in %s time', (time) => {
    forAll(
      [stableSystems(time)],
      (system) => {
        const swept = Math.max(...squaredGains(system, 300).flat())
        const norm = hinfNorm(system)
        expect(square(norm)).toBeGreaterThan(swept * (1 - 1e-8) - 1e-12)
        expect(square(norm)).toBeLessThan(swept * 1.01 + 1e-12)
        expect(String(hinfNorm(system, undefined, new Recorder()))).toBe(String(norm))
      },
      7,
    )
  })

  test('is exact at a resonance, at either end, and for all-pass and zero systems', () => {
    expectClaims(`
      check hinfNorm(ss([0 1; -1 -2e-9], [0; 1], [1 0]))^2 == 1/(4e-18*(1 - 1e-18))
      check hinfNorm(ss(-1/2, 1, 1, 0, 1)) == 2
      check hinfNorm(ss(-2, 1, -1, 1)) == 1
      check hinfNorm(ss(-1, 1, -2, 1)) == 1
      check hinfNorm(ss([0 1; -1 -3], [0; 1], [0 1])) == 1/3
      check hinfNorm(ss(-eye(2), [1 -2; 3 4], eye(2))) == norm([1 -2; 3 4], 2)
      check hinfNorm(ss(-eye(2), [1; -1], [1 1])) == 0
      check hinfNorm(ss(-1, zeros(1, 0), 1)) == 0
      R = [0 1; -1 -1]
      check hinfNorm(ss(blockDiag(R, R), blockDiag([0; 1], [0; 1]), blockDiag([1 0], [1 0]))) == 2/sqrt(3)`)
  })

  test('is not caught by an end that is only nearly the peak', () => {
    expectClaims(`
      d = 1.41421356
      check hinfNorm(ss([0 1; -1 -d], [0; 1], [1 0]))^2 == 1/(d^2*(1 - d^2/4))`)
  })

  test('encloses to the digits asked for, with irrational entries too', () => {
    expectClaims(`
      R = [0 1; -1 -1]
      A = blockDiag(R, -diag(1:7))
      sys = ss(A, blockDiag([0; 1], ones(7, 1)), blockDiag([1 0], ones(1, 7)/10))
      check hinfNorm(sys, digits = 60) ~~ 2/sqrt(3) within 1e-58
      check hinfNorm(ss([0 1; -1 -sqrt(1/2)], [0; 1], [1 0]), digits = 30) ~~ 4/sqrt(7) within 1e-28
      check hinfNorm(ss(exp(-1), 1, 1, 0, 1)) ~~ 1/(1 - exp(-1)) within 1e-13`)
  })

  test('takes symbols in a positive or a first-order system, and otherwise asks for values', () => {
    expectClaims('symbols k\nassume k > 0\ncheck hinfNorm(ss([-k 0; 1 -2], [1; 0], [0 1])) == 1/(2*k)')
    expectClaims(`
      symbols k
      check hinfNorm(ss(-k, 1, 1)) == 1/k
      peak = hinfNorm(ss(k, 1, 1, 0, 1))
      check subs(peak, k = -3/4) == 4 and subs(peak, k = 1/2) == 2`)
    expect(errorOf('symbols k\nhinfNorm(ss([0 1; -1 -k], [0; 1], [1 0]))')).toMatch(/depends on k/)
  })
})

test('both norms belong to the transfer function', () => {
  expectClaims(`
    hidden = ss([-1 0; 0 3], [1; 0], [1 1])
    check hinfNorm(hidden) == 1 and h2Norm(hidden) == sqrt(1/2)
    check hinfNorm(ss(1, 1, 1)) == inf and h2Norm(ss(0, 1, 1)) == inf and hinfNorm(ss(-1, 1, 1, 0, 1)) == inf
    N = [0 1 0; 0 0 1; 0 0 0]
    check hinfNorm(dss(eye(3), [0; 0; 1], [1 0 0], 0, N)) == inf
    check hinfNorm(dss(eye(3), [2; 0; 0], [1 0 0], 0, N)) == 2
    ahead = dss(eye(3), [0; 0; 1], [1 -2 3], 0, N, 1)
    check hinfNorm(ahead) == 6 and h2Norm(ahead) == sqrt(14)
    check hinfNorm(delaySystem(A = {1/4, 1/4}, B = {1})) == 2`)
  expect(errorOf('h2Norm(system(A = -1, B = 1, alpha = 1/2))')).toMatch(/rational transfer function/)
  expect(errorOf('hinfNorm(system(E = 0, A = 0, B = 1))')).toMatch(/singular/)
})
