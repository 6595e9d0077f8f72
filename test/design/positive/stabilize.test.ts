import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ONE, rational, ZERO } from '../../../src/algebra/rational'
import { range } from '../../../src/core/arrays'
import { explain, isAdmissible, stabilizeDecentralized, stabilizePositive } from '../../../src/index'
import { Matrix } from '../../../src/linalg/matrix'
import { isNonnegative } from '../../../src/linalg/signs'
import { spectralSplit } from '../../../src/pencil/spectral-split'
import { closedLoop } from '../../../src/systems/closed-loop'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { integerMatrices, invertibleMatrices } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'
import { plantedPlants } from './planted'

/** Judges a gain by the spectral projector and by root counting, which the design does not use. */
function keepsPromise(system: System, K: Matrix) {
  const loop = closedLoop(system, { K })
  if (!isAdmissible(loop)) return false
  const { Pr, Af, Bf, K: terms } = spectralSplit(loop, loop.B)
  const Y = terms[0] ?? Bf.scale(ZERO)
  const shift = system.time === 'continuous' ? rational(10n ** 40n) : (system.alpha ?? ZERO)
  const dynamic = range(Pr.rows).filter((j) => !system.E.selectColumns([j]).isZero())
  const motion = [Af.add(Pr.scale(shift)), Bf].map((M) => M.selectRows(dynamic))
  return [Pr, Y, ...motion, loop.C.multiply(Pr), loop.C.multiply(Y).add(loop.D)].every(isNonnegative)
}

function expectSolved(design, system, pattern?) {
  expect(design.status, design.reason).toBe('solved')
  expect(keepsPromise(system, design.K)).toBe(true)
  if (pattern) expect(design.K.map((x, i, j) => (pattern.get(i, j).isZero() ? x : ZERO)).isZero()).toBe(true)
}

describe('stabilizePositive', () => {
  it('solves every plant that has a solution, in every kind of time', () => {
    forAll([plantedPlants('full')], ({ system }) => expectSolved(stabilizePositive(system), system), 50)
  })

  it('reaches a planted target', () => {
    const reaches = ({ system, K }) => {
      const plant = system.with({ C: undefined, D: undefined })
      expectSolved(stabilizePositive(plant, { target: closedLoop(plant, { K }).A }), plant)
    }
    forAll([plantedPlants('full')], reaches, 15)
  })

  it('keeps the zeros of a pattern, and never calls a planted problem impossible', () => {
    const holds = ({ system, pattern }) => {
      const design = stabilizePositive(system, { pattern })
      if (design.status !== 'not found' || system.E.isIdentity()) expectSolved(design, system, pattern)
    }
    forAll([plantedPlants('random', 2)], holds, 30)
  })

  it('says impossible only where no small gain works, and the same after any row transformation', () => {
    const E = Matrix.diagonal([ONE, ZERO])
    const values = [-3, -1, 0, 1, 3].map((k) => rational(k))
    const gains = values.flatMap((a) => values.map((b) => Matrix.fromRows([[a, b]])))
    const agrees = (A, B, rows) => {
      const system = new System({ E, A, B })
      const design = stabilizePositive(system)
      const mixed = new System({ E: rows.multiply(E), A: rows.multiply(A), B: rows.multiply(B) })
      expect(stabilizePositive(mixed).status).toBe(design.status)
      if (design.status === 'impossible') expect(gains.some((K) => keepsPromise(system, K))).toBe(false)
      else expectSolved(design, system)
    }
    forAll([integerMatrices(2), integerMatrices(2, 1), invertibleMatrices(2)], agrees, 20)
  })

  it('gives the same gain with a derivation', () => {
    const same = ({ system, pattern }) =>
      expect(explain(stabilizePositive, system, { pattern }).value).toEqual(stabilizePositive(system, { pattern }))
    forAll([fc.oneof(plantedPlants('full', 2), plantedPlants('decentralized', 2))], same, 5)
  })

  it('looks at the input path and the output, where a Metzler target does not', () => {
    expectClaims(`
      sys = system(E = diag([1 0]), A = diag([-1 0]), B = [0; -1])
      check stabilizePositive(sys, target = -eye(2)).status == "impossible"
      check stabilizePositive(sys, target = -eye(2)).witness.matrix == "Y"
      check stabilizePositive(sys, target = -eye(2), freeMotion = true).K == [0 -1]
      check stabilizePositive(sys, target = diag([-1 1])).Y == 1
      check stabilizePositive(ss(-1, 1, -1, 0)).status == "impossible"
      check stabilizePositive(ss(-2, 1, -1, 1)).K == -1
      check stabilizePositive(ss(1, -1)).status == "impossible"
      check stabilizePositive(ss(1, -1), freeMotion = true).As < 0`)
  })

  it('proves that a stabilizable or controllable plant may have no positive loop', () => {
    expectClaims(`
      sys = system(E = diag([1 1 0]), A = [-1 -1 0; 0 -1 0; 0 0 0], B = [0; 0; 1])
      check isStable(regularize(sys).closedLoop)
      check stabilizePositive(sys).status == "impossible"
      check stabilizePositive(sys).witness.signs[1, 2] > 0
      check stabilizePositive(ss([1 1; 1 -1], [0; 1])).status == "impossible"
      check stabilizePositive(system(E = [0 1; 0 0], A = eye(2), B = [1; 0])).status == "impossible"`)
  })

  it('needs a nonsingular input path, and not only a feasible one', () => {
    expectClaims(`
      check stabilizePositive(system(E = 0, A = 0, B = 1, C = -1)).status == "impossible"
      check stabilizePositive(system(E = 0, A = 0, B = [1 -1])).status == "impossible"
      check stabilizePositive(system(E = zeros(2), A = zeros(2), B = [1 2; -3 1])).status == "solved"`)
  })

  it('refuses a target out of reach with its residual, and states what a symbolic target needs', () => {
    expectClaims(`
      sys = ss([0 1; 0 0], [0; 1])
      check stabilizePositive(sys, target = -eye(2)).residual == [1 1; 0 0]
      symbols k
      design = stabilizePositive(ss([-1 1; 0 0], [0; 1]), target = [-1 1; k -2])
      check design.K == [-k 2]
      check design.assumptions[1] == (0 <= k < 2)`)
  })

  it('takes dependent columns of E that independent ones generate, and refuses others', () => {
    expectClaims(`
      design = stabilizePositive(system(E = [1 1; 2 2], A = [1 0; 0 1], B = [1 0; 0 1]), freeMotion = true)
      check spectralSplit(design.closedLoop).Pr .>= 0
      check isAdmissible(design.closedLoop)`)
    expect(errorOf('stabilizePositive(system(E = [1 -1; 0 0], A = eye(2), B = eye(2)))')).toContain('dependent')
  })

  it('does not call a pole at 0 impossible under the full memory, where it decays', () => {
    expectClaims('check stabilizePositive(system(A = 0, B = 0, time = "discrete", alpha = 1/2)).status == "not found"')
  })

  it('names what is wrong with its input', () => {
    expect(errorOf('symbols a\nstabilizePositive(ss(a, 1))')).toContain('give a a value')
    expect(errorOf('stabilizePositive(ss(1, 1), pattern = [1 1])')).toContain('pattern is 1 by 2')
    expect(errorOf('stabilizePositive(ss(1, 1), target = eye(2))')).toContain('target is 2 by 2')
    expect(errorOf('stabilizePositive(system(A = 1, B = 1, alpha = 3/2))')).toContain('at most 1')
    expect(errorOf('stabilizeDecentralized(ss(eye(2), [1; 1]), {1, 1}, {1, 1})')).toContain('its own columns')
  })
})

describe('stabilizeDecentralized', () => {
  it('gives block diagonal gains for planted plants', () => {
    let missed = 0
    const holds = ({ system, pattern, sizes }) => {
      const design = stabilizeDecentralized(system, sizes, [1, system.B.columns - 1])
      if (design.status === 'not found') missed++
      else expectSolved(design, system, pattern)
    }
    forAll([plantedPlants('decentralized')], holds, 15)
    expect(missed).toBeLessThan(3)
  })

  it('succeeds where the two-step procedure or the joint programme alone fails', () => {
    expectClaims(`
      weak = system(E = diag([1 0]), A = [-1 1; 1 1], B = diag([0 1]), alpha = 1/2)
      check not reducedLoop(weak, diag([0 3/2])).stable
      check stabilizeDecentralized(weak, {1, 1}, {1, 1}).K[2, 2] > 2
      stuck = system(E = diag([1 0]), A = [1 1; 0 1], B = diag([1 0]))
      check stabilizeDecentralized(stuck, {1, 1}, {1, 1}).X == 0
      joint = system(E = diag([1 1 0]), A = [1 0 0; 0 -1 1; 2 0 -1], B = [1 0; 1 0; 0 0])
      check stabilizeDecentralized(joint, stateBlocks = {2, 1}, inputBlocks = {1, 1}).X == [2 0]`)
  })

  it('proves impossibility, and takes any number of blocks', () => {
    expectClaims(`
      check stabilizeDecentralized(ss([0 -1; 0 0], eye(2)), {1, 1}, {1, 1}).status == "impossible"
      check stabilizeDecentralized(system(E = diag([1 0]), A = [1 1; 1 1], B = diag([0 1])), {1, 1}, {1, 1}).status == "impossible"
      check stabilizeDecentralized(system(E = diag([1 0]), A = [0 -1; 1 1], B = eye(2)), {1, 1}, {1, 1}).status == "impossible"
      check matrixClass(stabilizeDecentralized(ss(ones(3), eye(3)), [1 1 1], [1 1 1]).K).diagonal`)
  })
})
