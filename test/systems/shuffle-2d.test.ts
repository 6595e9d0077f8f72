import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as pw from '../../src/index'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const sparse = (n) =>
  fc
    .tuple(integerMatrices(n), integerMatrices(n, n, { min: 0, max: 2 }))
    .map(([M, mask]) => M.map((entry, i, j) => (mask.get(i, j).isZero() ? entry : pw.exact(0))))
const systems = fc
  .integer({ min: 1, max: 3 })
  .chain((n) => fc.tuple(sparse(n), sparse(n), sparse(n), sparse(n), integerMatrices(n, 1)))
  .map(([E, A0, A1, A2, B]) => pw.system2D({ E, A0, A1, A2, B }))
  .filter((sys) => pw.isRegular(sys))

it('reduces every regular system, and goes back', () => {
  forAll(
    [systems],
    (sys) => {
      const form = pw.shuffle(sys)
      expect(pw.subs(pw.diff(pw.diff(form.H, 's'), 'z'), { s: 0, z: 0 }).isIdentity()).toBe(true)
      expect(form.H.multiply(pw.transfer(sys)).equals(form.C)).toBe(true)
      expect(String(pw.shuffle(sys, { operations: form.operations }).H)).toBe(String(form.H))
      expect(String(pw.toDescriptor2D(form))).toBe(String(sys))
      expect(pw.isReduction2D(pw.toDescriptor2D(form.H, form.C), form.H, form.C)).toBe(true)
    },
    60,
  )
})

it('reduces a system for which no shuffle raises the rank', () => {
  expectClaims(`sys = system2D(E = [1 0; 0 0], A0 = [0 1; 1 0], B = [1; 0])
    check shuffle(sys).L == [0, -s*z; -s*z, 0]
    check length(shuffle(sys).constraints) == 4`)
})

it('says when no form can be stepped forward', () => {
  expectClaims(`check not shuffle(system2D(E = 0, A1 = 1, A2 = 1)).mayBeExplicit
    check shuffle(system2D(E = 1, A1 = 1, A2 = 1)).mayBeExplicit`)
})

it('proves that no descriptor system has the same state, and gives a larger one', () => {
  expect(errorOf('toDescriptor2D(s*z - s^2 - 1, 1)')).toMatch(/no descriptor system has this state/)
  expectClaims('check transfer(toDescriptor2D(s*z - s^2 - 1, z + s, moreStates = true))[1] == (z + s)/(s*z - s^2 - 1)')
})

it('handles symbols and refuses what is no reduction', () => {
  expectClaims(`symbols a
    check regularity(system2D(E = diag([1 0]), A0 = diag([1 a]))).when == (a != 0)
    check shuffle(system2D(E = 0, A1 = a, A0 = 1, B = 1)).H == s*z + z/a
    check not isReduction2D(system2D(E = 0, A1 = 1, B = 1), s*z + s, -z - 1)`)
  expect(errorOf('shuffle(system2D(E = 0, A1 = 1), operations = "L[1*(z + 1)]")')).toMatch(/no step of a reduction/)
  expect(errorOf('shuffle(system2D(E = 0, A1 = 1), operations = "L[1*2]")')).toMatch(/not the identity/)
  expect(errorOf('shuffle(system2D(E = 0))')).toMatch(/singular/)
})
