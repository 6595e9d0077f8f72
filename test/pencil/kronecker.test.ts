import fc from 'fast-check'
import { expect, it } from 'vitest'
import { charpoly, explain, kroneckerForm, rank, semiExplicitForm } from '../../src/index'
import { blockDiagonal } from '../../src/linalg/blocks'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { invertibleMatrices, regularPencils } from '../support/matrices'
import { expectClaims } from '../support/worksheet'

const indices = fc.array(fc.nat(3), { maxLength: 3 }).map((list) => list.toSorted())
const block = (k, offset) => Matrix.identity(k + 1).sliceRows(offset, k + offset)
const assemble = (right, regular, left, offset) =>
  blockDiagonal(...right.map((k) => block(k, offset)), regular, ...left.map((k) => block(k, offset).transpose()))

const planted = fc.tuple(indices, regularPencils({ finite: 2, index: 3 }), indices).chain(([right, regular, left]) => {
  const [E, A] = [assemble(right, regular.E, left, 0), assemble(right, regular.A, left, 1)]
  return fc
    .tuple(invertibleMatrices(E.rows), invertibleMatrices(E.columns))
    .map(([P, Q]) => ({ E: P.multiply(E, Q), A: P.multiply(A, Q), right, regular, left }))
})

it('recovers planted blocks of every kind, with P and Q', () => {
  forAll(
    [planted],
    ({ E, A, right, regular, left }) => {
      const form = kroneckerForm(E, A)
      expect([form.rightIndices, form.leftIndices, form.infiniteBlocks]).toEqual([right, left, regular.infiniteBlocks])
      expect(form.finitePolynomial.equals(charpoly(regular.J))).toBe(true)
      expect(form.normalRank).toBe(E.rows - left.length)
      expect([rank(form.P), rank(form.Q)]).toEqual([E.rows, E.columns])
      const [I, O] = [Matrix.identity(form.J.rows), Matrix.identity(form.N.rows)]
      expect(form.P.multiply(E, form.Q).equals(assemble(right, blockDiagonal(I, form.N), left, 0))).toBe(true)
      expect(form.P.multiply(A, form.Q).equals(assemble(right, blockDiagonal(form.J, O), left, 1))).toBe(true)
    },
    40,
  )
})

it('takes empty and zero pencils', () => {
  expectClaims(`check kroneckerForm(zeros(0, 0), zeros(0, 0)).normalRank == 0
    check kroneckerForm(zeros(0, 2), zeros(0, 2)).rightIndices == {0, 0}
    check kroneckerForm(zeros(3, 0), zeros(3, 0)).leftIndices == {0, 0, 0}
    k = kroneckerForm(zeros(1, 2), zeros(1, 2))
    check k.rightIndices == {0, 0} and k.leftIndices == {0} and k.finitePolynomial == 1`)
})

it('reports where a symbol changes the structure', () => {
  const { rightIndices, assumptions } = kroneckerForm('[1 0]', '[0 a]')
  expect([rightIndices, assumptions.map(String)]).toEqual([[1], ['a != 0']])
})

it('brings any pencil to semi-explicit form, with or without a recorder', () => {
  forAll(
    [planted],
    ({ E, A }) => {
      const { P, Q, rank: r, A22 } = semiExplicitForm(E, A)
      expect(P.multiply(E, Q).equals(blockDiagonal(Matrix.identity(r), Matrix.zeros(E.rows - r, E.columns - r)))).toBe(
        true,
      )
      expect([rank(P), rank(Q)]).toEqual([E.rows, E.columns])
      expect(P.multiply(A, Q).sliceRows(r).sliceColumns(r).equals(A22)).toBe(true)
      if (E.rows < 8) expect(String(explain(semiExplicitForm, E, A).value.P)).toBe(String(P))
    },
    20,
  )
})
