import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Rational, rational } from '../../src/algebra/rational'
import * as U from '../../src/algebra/univariate'
import * as pw from '../../src/index'
import { beside, blockDiagonal } from '../../src/linalg/blocks'
import {
  characteristicPolynomial,
  determinant,
  fractionFreeCharacteristicPolynomial,
  fractionFreeDeterminant,
} from '../../src/linalg/determinant'
import { suitsModularKernels } from '../../src/linalg/dispatch'
import { echelon, fractionFreeEchelon, inverse } from '../../src/linalg/echelon'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { primeSequence } from '../../src/linalg/modular'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

function expectPathsAgree(M) {
  expect(suitsModularKernels(M)).toBe(true)
  expect(determinant(M).equals(fractionFreeDeterminant(M))).toBe(true)
  expect(U.equal(characteristicPolynomial(M), fractionFreeCharacteristicPolynomial(M))).toBe(true)
  const wide = beside(M, Matrix.identity(M.rows))
  expect(echelon(wide).reduced.equals(fractionFreeEchelon(wide).reduced)).toBe(true)
  expect(pw.rank(M)).toBe(fractionFreeEchelon(M).pivots.length)
  if (!determinant(M).isZero()) expect(M.multiply(inverse(M)).isIdentity()).toBe(true)
}

it('gets the same from the modular and the fraction-free path', () => {
  const lowRank = fc.integer({ min: 0, max: 13 }).chain((r) => fc.tuple(integerMatrices(13, r), integerMatrices(r, 13)))
  forAll([lowRank], ([F, G]) => expectPathsAgree(F.multiply(G).map((entry, i) => entry.divide(rational(i + 1)))), 15)
})

it('does so for entries of 200 digits', () => {
  const huge = fc.array(fc.noBias(fc.bigInt(-(10n ** 200n), 10n ** 200n)), { minLength: 144, maxLength: 144 })
  forAll(
    [huge],
    (entries) =>
      expectPathsAgree(
        Matrix.of(
          12,
          12,
          entries.map((entry) => Rational.of(entry)),
        ),
      ),
    1,
  )
})

it('does so when the first primes divide a minor', () => {
  const sequence = primeSequence()
  const primes = Array.from({ length: 12 }, () => BigInt(sequence.next().value))
  const D = Matrix.diagonal(primes.map((_, k) => Rational.of(k < 4 ? primes.reduce((a, b) => a * b) : primes[k])))
  forAll(
    [invertibleMatrices(12), invertibleMatrices(12)],
    (P, Q) => [D.multiply(Q), P.multiply(D, Q)].forEach(expectPathsAgree),
    3,
  )
})

const ofRank = fc.tuple(fc.nat(4), fc.nat(4), fc.nat(4)).chain(([m, n, wanted]) => {
  const r = Math.min(m, n, wanted)
  return fc
    .tuple(invertibleMatrices(m), invertibleMatrices(n))
    .map(([P, Q]) => ({ M: P.sliceColumns(0, r).multiply(Q.sliceRows(0, r)), r }))
})

it('recovers a planted rank, kernel and pseudo-inverse, for empty shapes too', () => {
  forAll([ofRank], ({ M, r }) => {
    const [Z, X] = [pw.nullspace(M), pw.pinv(M)]
    expect([pw.rank(M), pw.rank(Z), Z.columns]).toEqual([r, M.columns - r, M.columns - r])
    expect([M.multiply(Z).isZero(), M.multiply(X, M).equals(M), Z.transpose().multiply(X).isZero()]).toEqual([
      true,
      true,
      true,
    ])
    expect(pw.explain(pw.rref, M).value.equals(pw.rref(M))).toBe(true)
  })
})

it('recovers a planted Drazin inverse and index', () => {
  const parts = fc.tuple(
    fc.nat(3).chain(invertibleMatrices),
    fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 2 }),
  )
  const planted = parts.chain(([core, sizes]) =>
    fc.tuple(fc.constant(core), fc.constant(sizes), invertibleMatrices(core.rows + shiftBlocks(sizes).rows)),
  )
  forAll([planted], ([core, sizes, T]) => {
    const N = shiftBlocks(sizes)
    const M = T.multiply(blockDiagonal(core, N), inverse(T))
    expect(
      pw
        .drazin(M)
        .multiply(T)
        .equals(T.multiply(blockDiagonal(inverse(core), Matrix.zeros(N.rows)))),
    ).toBe(true)
    expect(pw.drazinIndex(M)).toBe(Math.max(0, ...sizes))
  })
})

it('gives symbolic results that are right wherever subs accepts the values', () => {
  const small = integerMatrices(3, 3, { min: -1, max: 1 })
  forAll([small, small, fc.integer({ min: -1, max: 1 })], (M0, M1, a) => {
    const [M, special] = [M0.add(M1.scale(pw.exact('a'))), M0.add(M1.scale(pw.exact(a)))]
    expect(pw.subs(pw.charpoly(M), { a }).equals(pw.charpoly(special))).toBe(true)
    expect(pw.subs(pw.rankDrop(M), { a }).truth()).toBe(pw.rank(special) < pw.rank(M))
    for (const operation of [pw.rref, pw.pinv, pw.drazin]) {
      const generic = operation(M)
      let value
      try {
        value = pw.subs(generic, { a })
      } catch (error) {
        expect(error.code).toBe('assumption')
        continue
      }
      expect(String(value)).toBe(String(operation(special)))
    }
  })
})

it('recovers planted invariant factors', () => {
  forAll(
    [invertibleMatrices(3), invertibleMatrices(3)],
    (P, Q) => {
      const mixer = pw.exact('[1 s 0; 0 1 s^2; 0 0 1]')
      const M = P.multiply(mixer, pw.exact('diag([s + 1, s, s^2*(s + 1)])'), Q)
      expect(String(pw.smithForm(M).S)).toBe(String(pw.exact('diag([1, s*(s + 1), s^2*(s + 1)])')))
    },
    8,
  )
})

it("applies operations in the papers' notation", () => {
  expectClaims(`M = [1 0 2; 0 0 0; 2 0 2]
    r = elementary(M, "R[2,3], L[3+1*(-2)], L[1+3*1], L[3*(-1/2)], L[2,3]")
    check r.result == diag([1 1 0]) and r.left*M*r.right == r.result`)
  expect(errorOf('elementary(eye(2), "L[3,1]")')).toMatch(/names row 3/)
  expect(errorOf('elementary(eye(2), "L[1*0]")')).toMatch(/by zero/)
})
