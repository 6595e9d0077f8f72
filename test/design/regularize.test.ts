import { describe, expect, it } from 'vitest'
import { symbol } from '../../src/algebra/rational-function'
import { isRegular, regularize } from '../../src/index'
import { beside } from '../../src/linalg/blocks'
import { rank } from '../../src/linalg/echelon'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'
import { expectClaims } from '../support/worksheet'

describe('regularize', () => {
  it('succeeds exactly when [sE - A, B] has full normal rank', () => {
    const factors = [integerMatrices(4, 2), integerMatrices(2, 4), integerMatrices(4, 1), integerMatrices(1, 4)]
    const seen = new Set()
    const holds = (E1, E2, A1, A2, B, choice) => {
      const [E, A] = [E1.multiply(E2), A1.multiply(A2)]
      const system = new System({ E, A, B: choice.get(0, 0).sign() === 1 ? B : A1 })
      const design = regularize(system)
      seen.add(design.status)
      expect(design.status === 'solved').toBe(rank(beside(E.scale(symbol('s')).subtract(A), system.B)) === 4)
      if (design.status === 'solved') expect(isRegular(E, A.subtract(system.B.multiply(design.K)))).toBe(true)
    }
    forAll([...factors, integerMatrices(4, 1), integerMatrices(1)], holds, 30)
    expect(seen.size).toBe(2)
  })

  it('settles for a higher index where it must, and proves a refusal', () => {
    expectClaims(`
      high = system(E = [0 1 0; 0 0 0; 0 0 0], A = [1 0 0; 0 1 0; 0 0 0], B = [0; 0; 1])
      check pencilIndex(regularize(high).closedLoop) == 2
      sys = system(E = [1 0; 0 0], A = [0 0; 1 0], B = [0; 0])
      check regularize(sys).witness*(s*sys.E - sys.A) == [0 0]
      check rank(regularize(sys).witness) == 1`)
  })
})
