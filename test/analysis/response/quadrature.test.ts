import { describe, expect, it } from 'vitest'
import { simulate, ss } from '../../../src/index'
import { errorOf, expectClaims } from '../../support/worksheet'

describe('simulate by quadrature', () => {
  it('takes a saturated optimum to its target, as one function or in pieces', () => {
    expectClaims(`
      sys = ss([-1 1; 0 -2], [0; 1])
      r = minimumEnergy(sys, [1; 1]/10, horizon = 2, x0 = [0.05; 0], lower = 0, upper = 0.3)
      check length(r.pieces) > 2
      check simulate(sys, [0.05; 0], r.u, times = [2]).x ~~ [0.1 0.1] within 1e-10
      check simulate(sys, [0.05; 0], r.pieces, times = [0 2]).x ~~ [0.05 0; 0.1 0.1] within 1e-10
      caputo = system(A = -1, B = 1, alpha = 3/4)
      r = minimumEnergy(caputo, 1/2, horizon = 1, lower = 0, upper = 1)
      check simulate(caputo, u = r.pieces, times = [1]).x ~~ 0.5 within 1e-10`)
  })

  it('keeps the one piece of a closed form exact', () => {
    expectClaims(`
      sys = ss([0 1; 0 0], [0; 1])
      check simulate(sys, u = minimumEnergy(sys, [1; 0], horizon = 1).pieces).x == [3*t^2 - 2*t^3; 6*t - 6*t^2]`)
  })

  it('agrees with integrals that are known, with an algebraic variable too', () => {
    expectClaims(`
      sys = system(E = [1 0; 0 0], A = [0 1; 0 -1], B = [0; 1])
      check simulate(sys, [2; 1], 1/(1 + t), times = [3]).x ~~ [2 + log(4), 1/4] within 1e-10
      check simulate(ss(0, 1), u = sqrt(t), times = [4]).x ~~ 16/3 within 1e-10
      check simulate(system(A = 0, B = 1, alpha = 1/2), u = 1/(1 + t), times = [1]).x ~~ sqrt(2/pi)*log(1 + sqrt(2)) within 1e-10`)
  })

  it('integrates pieces that jump', () => {
    const u = [
      { from: 0, to: 1, u: 1 },
      { from: 1, to: 3, u: '-t' },
    ]
    expect(
      simulate(ss(0, 1), { u, times: [3] })
        .x.get(0, 0)
        .toNumber(),
    ).toBeCloseTo(-3, 9)
    expect(() => simulate(ss(0, 1), { u, times: [4] })).toThrow('end at t = 3')
    expect(() => simulate(ss(0, 1), { u: u.slice(1), times: [2] })).toThrow('from t = 0')
    expect(() => simulate(ss(0, 1), { u })).toThrow('needs times')
  })

  it('refuses an input with a pole', () => {
    expect(errorOf('simulate(ss(0, 1), u = 1/(3*t^2 - 1), times = [1])')).toMatch(/too wildly/)
  })
})
