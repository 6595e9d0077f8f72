import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import { contractionEnvelope, isStable, monotoneDecay, superstability } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { spectralSplit } from '../../src/pencil/spectral-split'
import { matrixNorm } from '../../src/spectrum/norm'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { regularPencils } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const alpha = rational(2, 5)

/** Scaled so that both answers occur. */
const systems = fc
  .tuple(regularPencils({ index: 3 }), fc.constantFrom(null, 0, 2), fc.constantFrom(1, 100))
  .filter(([{ E }]) => E.rows > 0)
  .map(([{ E, A }, memory, scale]) => {
    const shrunk = A.scale(rational(1, scale)).subtract(E.scale(alpha))
    return new System({ E, A: shrunk, time: 'discrete', alpha, memory })
  })

describe('superstability', () => {
  it('finds the least norm, as a state that attains it proves, and an envelope that holds', () => {
    const holds = (system) => {
      const { holds, norm, F, G, witness } = superstability(system)
      const { Pr, Af } = spectralSplit(system, system.B)
      const plain = Af.add(Pr.scale(alpha))
      expect(F!.equals(plain.add(G!.multiply(Matrix.identity(Pr.rows).subtract(Pr))))).toBe(true)
      expect(String(matrixNorm(F!, 'inf'))).toBe(String(norm))
      if (holds) return expect(isStable(system)).toBe(true)
      expect(Pr.multiply(witness!).equals(witness!)).toBe(true)
      expect([witness!, plain.multiply(witness!)].map((x) => String(matrixNorm(x, 'inf')))).toEqual(['1', String(norm)])
      const room = contractionEnvelope(system, 4).subtract(monotoneDecay(system, witness!, 4).norms)
      expect(room.entries.every((x) => x.sign() !== -1)).toBe(true)
    }
    forAll([systems], holds, 30)
  })

  it('gives a condition on a symbol that agrees with the verdict at each value', () => {
    const withSymbol = (k) => {
      const E = Matrix.diagonal([1, 1, 0].map((x) => rational(x)))
      const rows = [
        [k, 0, rational(1, 2)],
        [rational(1, 4), 0, 0],
        [1, k, -2],
      ]
      const A = Matrix.fromRows(rows.map((row) => row.map((x) => (typeof x === 'number' ? rational(x) : x))))
      return superstability(new System({ E, A, time: 'discrete' }))
    }
    const { when } = withSymbol(symbol('k'))
    for (let tenths = -16; tenths <= 16; tenths++) {
      const k = rational(tenths, 10)
      expect(when!.substitute(new Map([['k', k]])).truth()).toBe(withSymbol(k).holds)
    }
    expectClaims(`
      symbols k, alpha
      check superstability(system(A = [k 1/2; 0 0], time = "discrete")).when == (-1/2 < k < 1/2)
      check superstability(system(E = k, A = 1, time = "discrete")).when == (k < -1 or k == 0 or k > 1)
      assume 0 < alpha < 1
      check superstability(system(A = -1/2, time = "discrete", alpha = alpha)).when == (alpha > 1/4)`)
  })

  it('is a contraction test, which is wider than the published interval and promises no monotone norm', () => {
    expectClaims(`
      sys = system(A = -3/10, time = "discrete", alpha = 2/5, memory = 2)
      check isSuperstable(sys) and superstabilityInterval(sys).inside
      check monotoneDecay(sys, 1, 2).norms == [1; 1/10; 13/100]
      zero = system(A = -2/5, time = "discrete", alpha = 2/5, memory = 2)
      check isSuperstable(zero) and not superstabilityInterval(zero).inside
      check not isSuperstable(system(A = 0, time = "discrete", alpha = 2/5))
      check superstableMemory(system(A = 0, time = "discrete", alpha = 2/5)) == inf
      check superstableMemory(system(A = 3/5, time = "discrete", alpha = 2/5)) == null
      check superstability(system(A = -1, time = "discrete", alpha = 3/2)).bound == 1/2`)
  })

  it('measures the whole state, and not the larger of its two parts', () => {
    expectClaims(`
      sys = system(E = diag([1 1 0]), A = [-9/10 0 0; 4/5 -9/10 0; 0 1 -1], B = [0; 0; -1], time = "discrete", alpha = 9/10)
      loop = closedLoop(sys, K = [0 1 0])
      check simulate(loop, [1; 0; 0], steps = 1).x[2, :] == [0 4/5 8/5]
      check superstability(loop).norm == 8/5`)
  })

  it('rests on the consistent states and the poles of the pencil itself', () => {
    expectClaims(`
      sys = system(E = [1 0 0; 0 0 1; 0 0 0], A = diag([-1/4 1 1]), B = [0; 0; 1], time = "discrete", alpha = 1/2)
      check consistentState(closedLoop(sys, K = [1 0 0]), [1; 0; 0]) == [1; -1/4; 1]
      check superstability(system(E = diag([1 0]), A = diag([0 1]), time = "discrete", alpha = 1/2)).norm == 1/2
      check isStable(system(A = 0, time = "discrete", alpha = 1/2))
      check isStable(system(A = -7/5, time = "discrete", alpha = 1/2))
      check isStable(system(A = -7/5, time = "discrete", alpha = 1/2, memory = 2))
      check not isStable(system(A = -7/5, time = "discrete", alpha = 1/2, memory = 3))`)
  })

  it('answers no for a singular pencil, and refuses continuous time', () => {
    expectClaims('check not isSuperstable(system(E = 0, A = 0, time = "discrete"))')
    expect(errorOf('superstability(ss(-1))')).toContain('discrete')
  })
})
