import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { superstability, superstabilize } from '../../src/index'
import { rank } from '../../src/linalg/echelon'
import { spectralSplit } from '../../src/pencil/spectral-split'
import { closedLoop } from '../../src/systems/closed-loop'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const cases = fc
  .tuple(regularPlants({ finite: 2, index: 3, blocks: 1 }), fc.constantFrom(null, rational(2, 5)), fc.boolean())
  .filter(([{ E }]) => E.rows > 0)
  .chain(([{ E, A, B }, alpha, dynamic]) =>
    fc.record({
      system: fc.constant(new System({ E, A: A.scale(rational(1, 4)), B, time: 'discrete', alpha })),
      dynamic: fc.constant(dynamic),
      changes: fc.array(integerMatrices(B.columns, E.rows), { minLength: 3, maxLength: 3 }),
    }),
  )

describe('superstabilize', () => {
  it('reports the norm of its own loop, which no other gain beats where it claims so', () => {
    const holds = ({ system, dynamic, changes }) => {
      const { status, K, Kd, norm } = superstabilize(system, { dynamic })
      if (!K) return expect([status, dynamic]).toEqual(['impossible', true])
      const loop = closedLoop(system, { K, Kd: Kd! })
      const own = superstability(loop)
      expect([String(own.norm), own.holds]).toEqual([String(norm), status === 'solved'])
      expect(dynamic ? rank(loop.E) === loop.E.rows : Kd!.isZero()).toBe(true)
      const isExact = dynamic || spectralSplit(system, system.B).K.every((term) => term.isZero())
      if (!dynamic) expect(superstability(system).norm!.subtract(norm!).sign()).not.toBe(-1)
      for (const change of changes) {
        const other = superstability(closedLoop(system, { K: K.add(change.scale(rational(1, 50))), Kd: Kd! }))
        if (isExact) expect(other.norm!.subtract(norm!).sign()).not.toBe(-1)
        if (status === 'impossible') expect(other.holds).toBe(false)
      }
    }
    forAll([cases], holds, 40)
  })

  it('gives the gain and the least norm also when that is too large', () => {
    expectClaims(`
      sys = system(A = [1 1; 1/2 1], B = [1; 0], time = "discrete")
      design = superstabilize(sys)
      check design.status == "impossible" and design.norm == 3/2 and design.K == [1 1]
      check superstabilize(sys, dynamic = true).norm == 3/2
      check superstabilize(system(A = [1 0; 0 -1], B = [1; 1], time = "discrete")).norm == 1`)
  })

  it('proves impossibility for a descriptor system by a fixed mode, or by the rank of [E B]', () => {
    expectClaims(`
      fixed = superstabilize(system(E = diag([1 0]), A = diag([2 1]), B = [0; 1], time = "discrete"))
      check fixed.status == "impossible" and fixed.witness == z - 2
      sys = system(E = diag([1 0]), A = diag([2 1]), B = [1; 0], time = "discrete")
      check superstabilize(sys).norm == 0
      check superstabilize(sys, dynamic = true).status == "impossible"`)
  })

  it('takes a singular pencil, and refuses symbols', () => {
    expectClaims(
      'check superstabilize(system(E = diag([1 0]), A = [2 1; 0 0], B = [0; 1], time = "discrete")).norm == 0',
    )
    expect(errorOf('symbols k\nsuperstabilize(system(A = k, B = 1, time = "discrete"))')).toContain('give k a value')
  })
})

it('superstabilize refuses a programme that would take too long', () => {
  expect(errorOf('superstabilize(ss(eye(40), ones(40, 1), [], [], 1))')).toMatch(/at most 20 states/)
})
