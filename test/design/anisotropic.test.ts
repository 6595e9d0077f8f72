import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { rational } from '../../src/algebra/rational'
import { dualDesign } from '../../src/design/anisotropic/descriptor-inequalities'
import { disturbanceLoop, disturbedPlant } from '../../src/design/anisotropic/plant'
import * as pw from '../../src/index'
import type { Matrix } from '../../src/linalg/matrix'
import { mean, squaredGains, stableSystems } from '../analysis/norms/support'
import { forAll } from '../support/for-all'
import { integerMatrices, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const PAPER = `
  E = [3 0 2 -5; 0 3 -2 2; 2 2 0 -2; 2 -4 4 -6]
  A = [4.7 -3.25 -0.7 0; 0.8 0.4 -6.4 2.6; 1 -1.9 -5.4 2.4; -0.6 -2.7 5.4 -2.8]
  Bw = [3.2 -3.5; 2.5 -7.9; 3.8 -7.6; -1.2 8.2]
  Dw = [1.2 1.3]
  plant = dss(A, [0; 0; 1; 1], [1 1 0 -1], 0, E, 1)
  half = disk(0, 1/2)`

describe('anisotropicFeedback', () => {
  const plants = regularPlants({ finite: 2, blocks: 1, index: 2 })
    .filter(({ A }) => A.rows > 0)
    .chain((plant) => fc.tuple(fc.constant(plant), integerMatrices(plant.A.rows, 2), integerMatrices(plant.C.rows, 2)))
  const regions = fc.constantFrom(undefined, pw.disk(0.25, 0.5), pw.halfPlane(0), pw.disk('i/5', 0.7))

  test('keeps its promise, judged from the gain alone, on random plants', () => {
    forAll(
      [plants, regions, fc.constantFrom(0, 0.3, 2)],
      ([{ E, A, B, C }, Bw, Dw], region, a) => {
        const plant = pw.system({ E, A, B, C, time: 'discrete' })
        const design = pw.anisotropicFeedback(plant, a, { Bw, Dw, region })
        const isPossible =
          pw.isControllable(plant, { kind: 'impulse' }) &&
          pw.isStabilizable(plant) &&
          pw.isStabilizable(plant, { region })
        expect(design.status).toBe(isPossible ? 'solved' : 'impossible')
        if (design.status !== 'solved') return
        const loop = pw.system({ E, A: A.subtract(B.multiply(design.K)), B: Bw, C, D: Dw, time: 'discrete' })
        expect(pw.isAdmissible(loop) && pw.isAdmissible(loop, { region })).toBe(true)
        expect(pw.anisotropicNorm(loop, a).subtract(design.gamma).sign()).toBe(-1)
        expect(mean(squaredGains(loop, 100).flat())).toBeLessThan(design.gamma.toNumber() ** 2 * 1.01 + 1e-9)
      },
      6,
    )
  })

  test('for a = 0 it reaches the optimum of the Riccati equation, whatever the scale', () => {
    // P = 4P + 1 - 4P^2/(1 + P) gives P = 2 + sqrt(5).
    expectClaims(`
      check anisotropicFeedback(ss(2, 1, [1; 0], [0; 1], 1), 0, Bw = 1).norm^2 ~~ 2 + sqrt(5) within 1e-4
      check anisotropicFeedback(ss(2, 1e-5, [1e6; 0], [0; 10], 1), 0, Bw = 1e3).norm^2/1e18 ~~ 2 + sqrt(5) within 1e-4`)
  })

  test('bound and norm are reported apart, and the refinement beats the printed gain', () => {
    expectClaims(`${PAPER}
      d = anisotropicFeedback(plant, 1/5, Bw = Bw, Dw = Dw, region = half)
      check d.gamma ~~ 4.6523
      check d.norm ~~ 4.4485 within 1e-3
      check anisotropicFeedback(plant, 1/5, Bw = Bw, Dw = Dw, region = half, method = "tight").gamma ~~ 4.4850
      check anisotropicFeedback(plant, 1/5, Bw = Bw, Dw = Dw, gamma = 4.2).gamma == 4.2
      check anisotropicFeedback(plant, 1/5, Bw = Bw, Dw = Dw, gamma = 4.1).status == "not found"`)
  })

  test('a disturbance in the algebraic equations is fed forward', () => {
    // 0 = x2 + w and z = x1 with x1(k+1) = u + w: only u = x2 cancels w.
    expectClaims(
      'check anisotropicFeedback(dss([0 0; 0 1], [1; 0], [1 0], 0, [1 0; 0 0], 1), 1, Bw = [1; 1]).norm < 1e-3',
    )
  })

  test('without the rank conditions the descriptor inequalities are refused, and the default is right', () => {
    const plant = 'plant = dss([0 0; 1 1], [1; 0], [0 1], 0, [1 0; 0 0], 1)\n'
    expect(errorOf(`${plant}anisotropicFeedback(plant, 1/5, Bw = [1; 0], method = "dual")`)).toMatch(/rank \[E; C\]/)
    expectClaims(`${plant}check 1 < anisotropicFeedback(plant, 1/5, Bw = [1; 0]).gamma < 1.001`)
  })

  test('"impossible" needs a fixed mode outside the region, or impulses that stay', () => {
    expectClaims(`
      plant = ss([3/4 0; 1 2], [0; 1], [1 1], 0, 1)
      check anisotropicFeedback(plant, 1, Bw = [1; 1]).status == "solved"
      check anisotropicFeedback(plant, 1, Bw = [1; 1], region = disk(0, 1/2)).fixedModes == z - 3/4
      check anisotropicFeedback(dss(eye(2), [1; 0], [1 0], 0, [0 1; 0 0], 1), 1, Bw = [1; 0]).status == "impossible"
      check anisotropicFeedback(ss(2, 1, 1, 0, 1), 1, Bw = 1, region = disk(2, 1)).status == "impossible"
      check anisotropicFeedback(ss(2, 1, 1, 0, 1), 1, Bw = 1, region = disk(i/2, 1/2)).status == "impossible"
      check anisotropicFeedback(ss(2, 1, 1, 0, 1), 1, Bw = 1, region = disk(2, 1.01)).status == "solved"`)
  })

  test("with G = [Q R; R' S] the inequalities hold exactly for a gain whose poles leave the disk", () => {
    const read = (text: string) => pw.exact(text) as Matrix
    const [E, A, Bw, Dw] = PAPER.trim()
      .split('\n')
      .slice(0, 4)
      .map((line) => read(line.split('=')[1].trim()))
    const plant = disturbedPlant(pw.system({ E, A, B: '[0; 0; 1; 1]', C: '[1 1 0 -1]', time: 'discrete' }), Bw, Dw)
    const region = pw.disk(0, 0.5)
    const { K } = dualDesign(plant, rational(1, 5), region, false, (R) => R.transpose())
    expect(pw.isStable(disturbanceLoop(plant, K), { region })).toBe(false)
  })

  test('bad input is named', () => {
    const call = (rest: string) => errorOf(`symbols k\nanisotropicFeedback(ss(2, 1, 1, 0, 1), 1${rest})`)
    expect(call('')).toMatch(/give Bw/)
    expect(call(', Bw = [1; 1]')).toMatch(/Bw is 2 by 1/)
    expect(call(', Bw = 1, Dw = [1 1]')).toMatch(/Dw is 1 by 2/)
    expect(call(', Bw = k')).toMatch(/give k values/)
    expect(call(', Bw = 1, gamma = 0')).toMatch(/positive/)
  })
})

describe('anisotropicBound', () => {
  test('the least bound meets the norm, which is computed by another method', () => {
    forAll(
      [stableSystems('discrete').filter(({ A }) => A.rows > 0), fc.constantFrom(0, 0.05, 1, Infinity)],
      (system, a) => {
        const bound = pw.anisotropicBound(system, a)
        if (bound.status !== 'solved') throw new Error(bound.reason)
        const norm = pw.anisotropicNorm(system, a).toNumber()
        expect(bound.gamma.toNumber()).toBeGreaterThan(norm)
        expect(bound.gamma.toNumber()).toBeLessThan(norm * 1.001 + 1e-3)
      },
      6,
    )
  })

  test('a slow pole does not defeat it', () => {
    expectClaims(`
      b = anisotropicBound(ss([0.9999 1; 0 0.5], [0; 1], [1 0], 0, 1), 1/5)
      check b.norm < b.gamma < 1.001*b.norm`)
  })

  test('its certificates hold for a loop with a pole next to the edge of the disk', () => {
    expectClaims(`${PAPER}
      F = A + plant.B*[-2.9193 3.4906 -3.8471 2.3996]
      loop = dss(F, Bw, plant.C, Dw, E, 1)
      b = anisotropicBound(loop, 1/5, region = half, gamma = 4.46)
      r = b.system
      check matrixClass(blockDiag(b.L, b.eta*eye(2)) - [r.A r.B]'*b.L*[r.A r.B] - [r.C r.D]'*[r.C r.D]).positiveDefinite
      check (b.eta - 4.46^2)^2 < exp(-2/5)*det(b.eta*eye(2) - r.B'*b.L*r.B - r.D'*r.D)
      check matrixClass(E*b.X*E'/4 - F*b.X*F').positiveDefinite
      check anisotropicBound(loop, 1/5, gamma = 4.45).status == "impossible"
      check anisotropicBound(loop, 1/5, region = disk(0, 0.4996)).status == "impossible"`)
  })

  test('an input in the algebraic equations is refused by the descriptor inequalities only', () => {
    const system = 'sys = dss([0 0; 0 1], [0; 1], [0 1], 0, [1 0; 0 0], 1)\n'
    expect(errorOf(`${system}anisotropicBound(sys, 1/5, method = "descriptor")`)).toMatch(/rank \[E B\]/)
    expectClaims(`${system}check 1 < anisotropicBound(sys, 1/5).gamma < 1.001`)
  })
})
