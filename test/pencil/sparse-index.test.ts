import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ONE, rational } from '../../src/algebra/rational'
import { range } from '../../src/core/arrays'
import { blockDiagonal } from '../../src/linalg/blocks'
import { Matrix } from '../../src/linalg/matrix'
import { primeSequence } from '../../src/linalg/modular'
import { SparseElimination } from '../../src/linalg/sparse'
import { sparseIndex } from '../../src/pencil/sparse-index'
import { forAll } from '../support/for-all'
import { regularPencils } from '../support/matrices'

const padded = (E, A) => ({ E: blockDiagonal(E, Matrix.identity(30)), A: blockDiagonal(A, Matrix.zeros(30)) })

describe('sparseIndex', () => {
  it('finds the planted index of shuffled blocks', () => {
    const blocks = fc.array(regularPencils({ finite: 2, index: 4 }), { minLength: 1, maxLength: 2 })
    forAll([blocks], (planted) => {
      const [E, A] = ['E', 'A'].map((name) =>
        blockDiagonal(...planted.map((pencil) => pencil[name]), Matrix.identity(45)),
      )
      const order = range(E.rows).sort((i, j) => ((i * 37) % 101) - ((j * 37) % 101))
      const pencil = { E: E.selectRows(order).scale(rational(1, 3)), A: A.selectRows(order) }
      expect(sparseIndex(pencil)).toBe(Math.max(...planted.map(({ index }) => index)))
    })
  })

  it('is not misled by its prime', () => {
    const prime = rational(primeSequence().next().value)
    expect(sparseIndex(padded(Matrix.vector([prime]), Matrix.identity(1)))).toBe(0)
  })

  it('refuses singular pencils', () => {
    const [E, A] = [Matrix.diagonal([ONE, rational(0)]), Matrix.identity(2).selectColumns([1, 0])]
    expect(() => sparseIndex(padded(E, E.multiply(A)))).toThrow(/singular/)
    expect(() => sparseIndex(padded(E, A.multiply(E)))).toThrow(/singular/)
  })

  it('leaves dense pencils and heavy fill-in to the dense way', () => {
    const dense = Matrix.build(20, 20, () => ONE)
    expect(sparseIndex({ E: dense, A: dense })).toBeUndefined()
    const rows = range(4).map((i) => new Map(range(4).map((j) => [j, BigInt((i + 1) ** j)])))
    expect(new SparseElimination(4, 10).insert(rows)).toBeUndefined()
  })
})
