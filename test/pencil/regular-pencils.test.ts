import fc from 'fast-check'
import { expect, it } from 'vitest'
import { differenceWeights } from '../../src/algebra/fractional-difference'
import { range } from '../../src/core/arrays'
import * as pw from '../../src/index'
import { blockDiagonal, sumOfMatrices } from '../../src/linalg/blocks'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices, regularPencils, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

it('recovers the planted Weierstrass form for index 0 to 4, small and large', () => {
  forAll(
    [fc.oneof(regularPencils(), regularPencils({ finite: 10, blocks: 4 }))],
    ({ E, A, J, infiniteBlocks, index }) => {
      const form = pw.weierstrassForm(E, A)
      expect([pw.isRegular(E, A), pw.pencilIndex(E, A), pw.shuffle(E, A).index]).toEqual([true, index, index])
      expect(
        form.P.multiply(E, form.Q).equals(blockDiagonal(Matrix.identity(J.rows), shiftBlocks(infiniteBlocks))),
      ).toBe(true)
      expect(form.P.multiply(A, form.Q).equals(blockDiagonal(form.J, Matrix.identity(form.N.rows)))).toBe(true)
      expect(pw.isSimilar(form.J, J)).toBe(true)
    },
  )
})

it('returns the same with a recorder', () => {
  forAll(
    [regularPlants({ index: 3 })],
    ({ E, A, B }) => {
      for (const operation of [pw.weierstrassForm, pw.shuffle, pw.spectralSplit]) {
        const sys = pw.system({ E, A, B })
        expect(pw.toJSON(pw.explain(operation, sys).value)).toEqual(pw.toJSON(operation(sys)))
      }
    },
    15,
  )
})

it('recovers the planted projectors', () => {
  forAll([regularPlants()], ({ E, A, B, P, Q, J }) => {
    const { Pr, Pl } = pw.spectralSplit(E, A, B)
    const finite = blockDiagonal(Matrix.identity(J.rows), Matrix.zeros(A.rows - J.rows))
    expect([Q.multiply(Pr).equals(finite.multiply(Q)), Pl.multiply(P).equals(P.multiply(finite))]).toEqual([true, true])
  })
})

it('knows a scrambled singular pencil, with a witness', () => {
  forAll(
    [invertibleMatrices(4), invertibleMatrices(4)],
    (P, Q) => {
      const [E, A] = ['[1 0 0 0; 0 0 1 0; 0 0 0 0; 0 0 0 1]', '[0 1 0 0; 0 0 0 0; 0 0 1 0; 0 0 0 2]'].map((M) =>
        P.multiply(pw.exact(M), Q),
      )
      const { holds, witness } = pw.regularity(E, A)
      expect(holds).toBe(false)
      expect(pw.rank([[E.multiply(witness), A.multiply(witness)]])).toBeLessThan(pw.rank(witness))
      for (const operation of [pw.pencilIndex, pw.weierstrassForm, pw.shuffle])
        expect(() => operation(E, A)).toThrow(/singular/)
    },
    10,
  )
})

it('gives a continuous standard form that every solution satisfies', () => {
  forAll([regularPlants()], ({ E, A, B }) => {
    const point = pw.exact('101/7')
    const form = pw.shuffle(E, A, B)
    const x = pw.linsolve(E.scale(point).subtract(A), B)
    const inputs = (terms, rows) =>
      sumOfMatrices(
        terms.map((term, j) => term.scale(point.power(j))),
        rows,
        B.columns,
      )
    expect(x.scale(point).equals(form.A.multiply(x).add(inputs(form.B, A.rows)))).toBe(true)
    expect(
      form.constraints.state.multiply(x).add(inputs(form.constraints.input, form.constraints.state.rows)).isZero(),
    ).toBe(true)
  })
})

it('carries the whole fractional memory through every shuffle', () => {
  // With B = I, any sequence of states is a solution for the inputs that the equation then defines.
  const cases = regularPencils().chain((pencil) => fc.tuple(fc.constant(pencil), integerMatrices(pencil.A.rows, 9)))
  forAll(
    [cases, fc.constantFrom('1/2', '1/3', '7/5')],
    ([{ E, A }, states], alpha) => {
      const n = A.rows
      const x = range(9).map((k) => states.selectColumns([k]))
      const weights = differenceWeights(pw.exact(alpha), 9)
      const u = range(8).map((k) =>
        E.multiply(
          sumOfMatrices(
            range(k + 2).map((j) => x[k + 1 - j].scale(weights[j])),
            n,
            1,
          ),
        ).subtract(A.multiply(x[k])),
      )
      const form = pw.shuffle(pw.system({ E, A, B: Matrix.identity(n), alpha, time: 'discrete' }), { lags: 3 })
      for (const k of range(4)) {
        const past = [form.A, ...form.lagged].slice(0, k + 1).map((term, j) => term.multiply(x[k - j]))
        expect(
          sumOfMatrices([...past, ...form.B.map((term, j) => term.multiply(u[k + j]))], n, 1).equals(x[k + 1]),
        ).toBe(true)
      }
    },
    30,
  )
})

it('keeps the memory that a second shuffle meets', () => {
  expectClaims(`r = shuffle(system(E = [0 1; 0 0], A = eye(2), B = [0; -1], alpha = 1/2, time = "discrete"))
    check r.A == [-1/2 -3/8; 1 1/2] and r.lagged == {[0 -1/8; 0 1/8], [0 -9/128; 0 1/16]} and r.B[3] == [1; 0]`)
})

it('works with symbols and with hidden irrational ranks', () => {
  expectClaims(`symbols a
    check pencilIndex([sqrt(2) 2; 1 sqrt(2)], eye(2)) == 1
    w = weierstrassForm([1 0; 0 0], [0 1; 1 a])
    check w.J == -1/a and w.assumptions == {a != 0}
    check weierstrassForm(eye(2), [3 1; -1 1], jordan = true).J == [2 1; 0 2]
    check not regularity([1 0], [0 1]).holds`)
  expect(errorOf('symbols a\nsubs(weierstrassForm([1 0; 0 0], [0 1; 1 a]), a = 0)')).toMatch(/assuming a != 0/)
})
