import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as pw from '../../src/index'
import { blockDiagonal } from '../../src/linalg/blocks'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { expectClaims } from '../support/worksheet'

const planted = fc
  .array(fc.tuple(fc.integer({ min: -1, max: 1 }), fc.integer({ min: 1, max: 3 })), { maxLength: 3 })
  .chain((blocks) => {
    const ordered = blocks.toSorted((a, b) => a[0] - b[0] || b[1] - a[1])
    const J = blockDiagonal(
      ...ordered.map(([value, size]) => shiftBlocks([size]).add(Matrix.identity(size).scale(pw.exact(value)))),
    )
    return invertibleMatrices(J.rows).map((T) => ({ J, M: T.multiply(J, pw.inv(T)) }))
  })

it('recovers planted Jordan blocks', () => {
  forAll([planted], ({ J, M }) => {
    expect(String(pw.jordanForm(M).J)).toBe(String(J))
    expect(pw.isSimilar(M, Matrix.diagonal(pw.eigenvalues(M)))).toBe(
      J.entries.every((entry, k) => k % (J.rows + 1) === 0 || entry.isZero()),
    )
  })
})

it("solves X' = A X, X(0) = I in real closed form, for defective and irrational spectra too", () => {
  forAll(
    [
      fc.oneof(
        planted.map(({ M }) => M),
        integerMatrices(2),
        integerMatrices(3, 3, { min: -1, max: 1 }),
      ),
    ],
    (A) => {
      const X = pw.expm(A.scale(pw.exact('t')))
      expect(pw.diff(X, 't').equals(A.multiply(X))).toBe(true)
      expect(pw.subs(X, { t: 0 }).equals(Matrix.identity(A.rows))).toBe(true)
      if (!String(X).includes('root')) expect(String(X)).not.toMatch(/\bi\b/)
    },
    30,
  )
})

it('handles repeated complex eigenvalues and symbols', () => {
  expectClaims(`R = [0 1; -1 0]
    M = [R eye(2); zeros(2) R]
    check jordanForm(M).J == blockDiag([-i 1; 0 -i], [i 1; 0 i])
    check expm(M*t)[1, 4] == t*sin(t)
    symbols a, w
    check expm([a w; -w a]*t) == exp(a*t)*[cos(w*t) sin(w*t); -sin(w*t) cos(w*t)]`)
})

it('puts the finite part of a pencil into Jordan form for eigenvalues of degree 6, and for repeated irrational ones', () => {
  expectClaims(`
    A = [1 2 0 3 1 2; 0 1 4 1 1 1; 2 2 1 0 0 1; 1 3 1 1 2 0; 0 1 1 5 1 1; 1 1 0 0 2 3]
    w = weierstrassForm(eye(6), A, jordan = true)
    check w.P*w.Q == eye(6) and w.J == diag(eigenvalues(A))
    w = weierstrassForm(eye(4), [0 1 0 0; 0 0 1 0; 0 0 0 1; -4 0 4 0], jordan = true)
    check w.P*w.Q == eye(4) and w.J == [-sqrt(2) 1 0 0; 0 -sqrt(2) 0 0; 0 0 sqrt(2) 1; 0 0 0 sqrt(2)]
  `)
})
