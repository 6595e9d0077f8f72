import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { range } from '../../src/core/arrays'
import { exact } from '../../src/index'
import { stack } from '../../src/linalg/blocks'
import { rank, solveNonsingular } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { solveLinearProgram } from '../../src/optimize/linear-program'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'

const matrix = (text: string) => exact(text) as Matrix
const constraints = (A: string, b: string) => ({ A: matrix(A), b: matrix(b) })

function subsets(count: number, size: number): number[][] {
  if (size === 0) return [[]]
  return range(count).flatMap((last) => subsets(last, size - 1).map((rest) => [...rest, last]))
}

/** The least cost over the vertices of A x <= b, cut down to a box. */
function leastOverVertices(cost, A, b, side) {
  const n = cost.rows
  const normals = stack(A, Matrix.identity(n), Matrix.identity(n).negate())
  const limits = stack(b, Matrix.vector(range(2 * n).map(() => rational(side))))
  let least
  for (const rows of subsets(normals.rows, n)) {
    const x = solveNonsingular(normals.selectRows(rows), limits.selectRows(rows))
    if (!x || limits.subtract(normals.multiply(x)).entries.some((room) => room.sign() === -1)) continue
    const value = cost.transpose().multiply(x).get(0, 0)
    if (!least || value.subtract(least).sign() === -1) least = value
  }
  return least
}

const small = { min: -2, max: 2 }
const bounds = (n) =>
  fc.array(
    fc.option(
      fc.integer(small).map((k) => rational(k, 2)),
      { freq: 2 },
    ),
    { minLength: n, maxLength: n },
  )
const system = (rows, n) =>
  fc.record({
    A: integerMatrices(rows, n, small).map((A) => A.scale(rational(2, 3))),
    b: integerMatrices(rows, 1, { min: -1, max: 1 }),
  })
const programs = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(2), fc.nat(4)).chain(([n, p, q]) =>
  fc.record({
    cost: integerMatrices(n, 1, small).map((c) => c.scale(rational(1, 5))),
    equalities: system(p, n),
    inequalities: system(q, n),
    lower: bounds(n),
    upper: bounds(n).map((list) => list.map((bound) => bound?.add(ONE) ?? null)),
  }),
)

describe('linear programmes', () => {
  it('agree with vertex enumeration on small degenerate problems', () => {
    const seen = new Set()
    const agrees = (program) => {
      const { cost, equalities, inequalities, lower, upper } = program
      const I = Matrix.identity(cost.rows)
      const side = (list, sign) => {
        const rows = range(cost.rows).filter((j) => list[j])
        return { A: I.selectRows(rows).scale(sign), b: Matrix.vector(rows.map((j) => list[j])).scale(sign) }
      }
      const opposite = { A: equalities.A.negate(), b: equalities.b.negate() }
      const all = [equalities, opposite, inequalities, side(upper, ONE), side(lower, ONE.negate())]
      const [A, b] = [stack(...all.map(({ A }) => A)), stack(...all.map(({ b }) => b))]
      const least = leastOverVertices(cost, A, b, 1000)
      const result = solveLinearProgram(program)
      seen.add(result.status)
      expect(result.status === 'infeasible').toBe(least === undefined)
      if (result.status === 'unbounded') expect(leastOverVertices(cost, A, b, 2000).subtract(least).sign()).toBe(-1)
      if (result.status !== 'optimal') return
      expect(String(result.value)).toBe(String(least))
      const { basis } = result
      const active = stack(
        equalities.A.selectRows(basis.equalities),
        inequalities.A.selectRows(basis.inequalities),
        I.selectRows([...basis.lower, ...basis.upper]),
      )
      expect([rank(active), active.rows]).toEqual([rank(A), rank(A)])
    }
    forAll([programs], agrees, 150)
    expect(seen.size).toBe(3)
  })

  it('tell a gap of 1e-30 from none', () => {
    const statusAt = (limit) =>
      solveLinearProgram({
        cost: matrix('[0; 0]'),
        inequalities: constraints('[1 1; -3 0; 0 -3]', `[${limit}; -1; -2]`),
      }).status
    expect(['1 - 1e-30', '1', '1 + 1e-30'].map(statusAt)).toEqual(['infeasible', 'optimal', 'optimal'])
  })

  it('are exact also where floating point proposes the basis', () => {
    const n = 50
    const ones = Matrix.build(n, 1, () => ONE)
    const tiny = rational(1, 10n ** 30n)
    const planted = (A, x) => {
      // The rows of A are active at x, and the cost is minus their sum, so x is optimal.
      const cost = A.transpose().multiply(ones).negate()
      const value = cost.transpose().multiply(x)
      const result = solveLinearProgram({ cost, inequalities: { A, b: A.multiply(x) }, lower: ZERO })
      expect(result.status === 'optimal' && String(result.value)).toBe(String(value.get(0, 0)))
      for (const gap of [ONE, tiny]) {
        const b = stack(
          A.multiply(x),
          value.map((least) => least.subtract(gap)),
        )
        expect(
          solveLinearProgram({ cost, inequalities: { A: stack(A, cost.transpose()), b }, lower: ZERO }).status,
        ).toBe('infeasible')
      }
    }
    forAll([integerMatrices(n, n, small), integerMatrices(n, 1, { min: 0, max: 2 })], planted, 1)
  })

  it('end on problems where the largest-coefficient rule cycles', () => {
    const beale = solveLinearProgram({
      cost: matrix('[-3/4; 150; -1/50; 6]'),
      inequalities: constraints('[1/4 -60 -1/25 9; 1/2 -90 -1/50 3; 0 0 1 0]', '[0; 0; 1]'),
      lower: ZERO,
    })
    expect(beale.status === 'optimal' && String(beale.value)).toBe('-1/20')
    const chvatal = solveLinearProgram({
      cost: matrix('[-10; 57; 9; 24]'),
      inequalities: constraints('[1/2 -11/2 -5/2 9; 1/2 -3/2 -1/2 1; 1 0 0 0]', '[0; 0; 1]'),
      lower: ZERO,
    })
    expect(chvatal.status === 'optimal' && String(chvatal.value)).toBe('-1')
  })

  it('take algebraic numbers', () => {
    const result = solveLinearProgram({
      cost: matrix('[-1; -1]'),
      inequalities: constraints('[sqrt(2) 1; 1 sqrt(2)]', '[1; 1]'),
    })
    expect(result.status === 'optimal' && result.point.equals(matrix('[sqrt(2) - 1; sqrt(2) - 1]'))).toBe(true)
  })

  it('take no variables, and refuse symbols and sizes that do not fit', () => {
    const empty = {
      cost: Matrix.zeros(0, 1),
      inequalities: { A: Matrix.zeros(1, 0), b: Matrix.vector([rational(-1)]) },
    }
    expect(solveLinearProgram(empty).status).toBe('infeasible')
    expect(() => solveLinearProgram({ cost: matrix('[k; 1]') })).toThrow('give k a value')
    expect(() => solveLinearProgram({ cost: matrix('[1; 1]'), lower: [ZERO] })).toThrow('do not fit')
  })
})
