import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { rational, ZERO } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import { positivity } from '../../src/analysis/positivity'
import { simulate } from '../../src/analysis/response/simulate'
import { range } from '../../src/core/arrays'
import { Recorder } from '../../src/core/steps'
import { consistentState, toJSON } from '../../src/index'
import { blockDiagonal, stack } from '../../src/linalg/blocks'
import { inverse } from '../../src/linalg/echelon'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { isNonnegative } from '../../src/linalg/signs'
import { DelaySystem } from '../../src/systems/delay-system'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

/** Mostly nonnegative and sparse, so that both answers are common. */
function leaning(rows: number, columns = rows) {
  const entries = fc.noBias(fc.constantFrom(-1, ...[0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2]))
  const size = { minLength: rows * columns, maxLength: rows * columns }
  return fc.array(entries, size).map((list) =>
    Matrix.of(
      rows,
      columns,
      list.map((entry) => rational(entry)),
    ),
  )
}

/** A Weierstrass form with a triangular J, seen through a sparse change of variables and dense row operations. */
const plants = fc
  .tuple(fc.nat(2), fc.constantFrom([], [1], [1], [1, 1], [2], [1, 2], [3]), fc.integer({ min: 1, max: 2 }))
  .filter(([order, blocks]) => order + blocks.length > 0)
  .chain(([order, blocks, m]) => {
    const N = shiftBlocks(blocks)
    const n = order + N.rows
    const parts = [leaning(order), leaning(n), leaning(n, m), leaning(1, n), invertibleMatrices(n)]
    return fc.tuple(...parts).map(([full, mix, input, C, P]) => {
      const triangle = (M: Matrix, side: number) => M.map((x, i, j) => ((j - i) * side > 0 ? x : rational(+(i === j))))
      const J = full.map((entry, i, j) => (j > i ? ZERO : entry))
      const back = inverse(triangle(mix, -1).multiply(triangle(mix, 1)))
      const E = blockDiagonal(Matrix.identity(order), N).multiply(back)
      const A = blockDiagonal(J, Matrix.identity(N.rows)).multiply(back)
      return { matrices: { E, A, B: stack(input.sliceRows(0, order), input.sliceRows(order).negate()), C }, P }
    })
  })

const KINDS = {
  continuous: {},
  discrete: { time: 'discrete' },
  Caputo: { alpha: rational(1, 2) },
  'fractional difference': { time: 'discrete', alpha: rational(1, 2) },
  'cut memory': { time: 'discrete', alpha: rational(2, 3), memory: 2 },
} as const

function replayed(model, { x0, u, history, inputHistory, signal, component, step, time }) {
  const when = step === null ? { times: [time] } : { steps: step }
  return simulate(model, { x0, u, history, inputHistory, ...when })[signal].get(step ?? 0, component - 1)
}

/** Nonnegative inputs; in continuous time their derivatives are too, but for the highest one, which falls at first. */
function inputFor(system: System, weights: Matrix, index: number): Matrix {
  const m = system.B.columns
  if (system.time === 'discrete') return weights.sliceColumns(0, m)
  const t = symbol('t')
  return Matrix.build(m, 1, (channel) => {
    const [a, b, c] = weights.selectColumns([channel]).entries
    if (system.alpha) return index > 1 ? ZERO : a.multiply(t.subtract(b).power(2))
    if (index < 2) return a.multiply(t.subtract(b).power(2))
    return a.add(b.multiply(t)).add(c.multiply(t.power(2)))
  })
}

describe.each(Object.entries(KINDS))('%s', (_, kind) => {
  test('a "no" replays, a "yes" survives simulation, and row operations change neither', () => {
    const seen = { yes: 0, no: 0, runs: 0 }
    const trials = fc.array(
      fc.tuple(integerMatrices(5, 1, { min: -1, max: 3 }), integerMatrices(8, 2, { min: 0, max: 2 })),
      {
        minLength: 5,
        maxLength: 5,
      },
    )
    const check = ({ matrices, P }, starts) => {
      const system = new System({ ...matrices, ...kind })
      const verdict = positivity(system)
      const [E, A, B] = [system.E, system.A, system.B].map((M) => P.multiply(M))
      const mixed = positivity(system.with({ E, A, B }), {}, new Recorder())
      expect([mixed.holds, toJSON(mixed.certificate)]).toEqual([verdict.holds, toJSON(verdict.certificate)])
      if (verdict.holds === null) return expect(system.alpha && system.time).toBe('discrete')
      seen[verdict.holds ? 'yes' : 'no']++
      if (!verdict.holds) return expect(replayed(system, verdict.witness).sign()).toBe(-1)
      const index = (verdict.certificate!.state.columns - A.rows) / B.columns
      for (const [guess, weights] of starts) {
        const u = inputFor(system, weights, index)
        const x0 = consistentState(system, guess.sliceRows(0, A.rows), u)
        if (!isNonnegative(x0)) continue
        const when = system.time === 'discrete' ? { steps: 5 } : { times: [rational(1, 10), rational(1)] }
        const { x, y } = simulate(system, { x0, u, ...when })
        expect([...x.entries, ...y.entries].filter((entry) => entry.sign() === -1).map(String)).toEqual([])
        seen.runs++
      }
    }
    forAll([plants, trials], check, 30)
    expect(Math.min(seen.yes, seen.no, seen.runs)).toBeGreaterThan(0)
  })
})

test('the witness of a system with delays replays', () => {
  const alphas = fc.constantFrom(null, rational(1, 2), rational(3, 2))
  forAll([leaning(2), leaning(2), leaning(2, 1), leaning(2, 1), leaning(1, 2), alphas], (A0, A1, B0, B1, C1, alpha) => {
    const system = new DelaySystem({ A: [A0, A1], B: [B0, B1], C: [Matrix.zeros(1, 2), C1], alpha })
    const { holds, witness } = positivity(system)
    if (holds === false) expect(replayed(system, witness).sign()).toBe(-1)
    if (!holds) return
    const history = [Matrix.identity(2, 1)]
    for (const j of range(2)) {
      const x0 = Matrix.identity(2).selectColumns([j])
      expect(isNonnegative(simulate(system, { x0, history, steps: 8 }).x)).toBe(true)
    }
  })
})

test('the condition on a symbol agrees with the verdict at each value', () => {
  const times = fc.constantFrom('continuous', 'discrete')
  const check = ({ matrices }, time, place) => {
    const { A } = matrices
    const varied = A.map((entry, i, j) => (i * A.rows + j === place % A.entries.length ? symbol('k') : entry))
    const system = new System({ ...matrices, A: varied, time })
    const { when } = positivity(system)
    for (const value of [-2, -1, 0, 1, 2, 3]) {
      const at = new Map([['k', rational(value)]])
      expect(when!.substitute(at).truth()).toBe(positivity(system.substitute(at)).holds)
    }
  }
  forAll([plants, times, fc.nat(24)], check, 20)
})

test('a projector with a negative entry decides nothing by itself', () => {
  expectClaims(`E = [1 -1; 0 0]; A = [-1 1; 0 -1]
    check positivity(system(E = E, A = A))
    sys = system(E = E, A = A, B = [0; 1]); w = positivity(sys).witness
    check w.x0 .>= 0 and simulate(sys, x0 = w.x0, u = w.u, times = {w.time}).x[w.component] < 0`)
})

test('at index 3 a negative entry of K can be harmless, but only if the derivatives are nonnegative', () => {
  expectClaims(`E = [1 0 0 0 0; 0 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 0 0]
    A = [0 0 0 0 0; 0 -1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 1 -1 1 0 -1]
    sys = system(E = E, A = A, B = [1; 1; 0; 0; 0])
    check spectralSplit(sys).K[1] == [0; 1; 0; 0; -1] and positivity(sys)
    check not positivity(sys, derivatives = false)
    check not positivity(system(E = E, A = A - 2*[zeros(4, 5); 0 1 0 0 0], B = sys.B))
    check positivity(system(E = [0 1; 0 0], A = eye(2), B = [-1; 0]), derivatives = false)`)
})

test('signs of the matrices, and changes of variables, say little about positivity', () => {
  expectClaims(`A = [-1 -1 0; 0 -2 0; 0 0 -1]; E = diag([1 1 0]); Q = [1 1 0; 0 1 0; 0 0 1]
    check positivity(system(E = E, A = A)).witness.x0 == [0; 1; 0]
    check positivity(system(E = Q \\ E*Q, A = Q \\ A*Q))
    weak = system(E = [1 1; 0 1], A = eye(2))
    check positivity(weak, weak = true) and not positivity(weak)
    strong = system(E = diag([1 0]), A = [-1 0; -1 1], C = [2 -1])
    check positivity(strong) and not positivity(strong, weak = true)
    check positivity(system(E = diag([1 0]), A = [2 -1; 1 -1], B = [1; 0], time = "discrete", alpha = 1/2))
    check not positivity(system(E = diag([1 0]), A = diag([-1 -1]), B = [0; -1]))
    check not positivity(system(E = diag([1 0]), A = diag([-1 0])))`)
})

test('the reason tells when there are few starts', () => {
  const A = (rows: number[][]) => Matrix.fromRows(rows.map((row) => row.map((entry) => rational(entry))))
  const reason = (E: number[][], rows: number[][]) => positivity(new System({ E: A(E), A: A(rows) })).reason
  // prettier-ignore
  expect(reason([[1, 0], [0, 0]], [[-1, 0], [1, 1]])).toMatch(/no nonnegative start except x = 0/)
  // prettier-ignore
  expect(reason([[1, 0, 0], [0, 1, 0], [0, 0, 0]], [[-1, 0, 0], [0, -1, 0], [0, 1, 1]])).toMatch(/x\[2\], x\[3\] at 0/)
})

test('conditions on symbols, orders above 1, and other models', () => {
  expectClaims(`symbols a, b, k, alpha
    check positivity(ss([-1 a; 1 b], [k; 1])).when == (a >= 0 and k >= 0)
    check positivity(system(E = diag([1 k]), A = [-1 a; 1 -1], B = [1; 1])).when == ((k > 0 and a >= 0) or (k == 0 and a >= -1))
    check positivity(system(A = -1/2, time = "discrete", alpha = alpha), assume = 0 < alpha < 1).when == (alpha >= 1/2)
    check positivity(system(A = [0 1; 1 0], alpha = 3/2)) and not positivity(system(A = -1, alpha = 3/2))
    check mittagLeffler(-4, 3/2) < 0
    check positivity(system(A = 0, time = "discrete", alpha = 3/2))
    check positivity(system(A = -1/2, time = "discrete", alpha = 3/2)).witness.step == 4
    check positivity(delaySystem(A = {a, b}, B = {1, k})).when == (a >= 0 and b >= 0 and k >= 0)
    check positivity(periodicSystem(A = {1, a}, B = {b, 1})).when == (a >= 0 and b >= 0)
    check positivity(periodicSystem(A = {1, -1})).witness.start == 1
    check positivity(ss([1 0; 0 1], [1; 1], [1 0], -1)).witness.entry.matrix == "D"
    check positivity(discretize(ss([-1 1; 0 -2], [0; 1]), 1/2))
    check positivity(system(A = zeros(0, 0)))
    lone = system(E = diag([1 0]), A = [-1 0; 0 -1]); mixed = system(E = [1 -1; 0 0], A = [-1 1; 0 -1])
    check positivity(switchedSystem({lone, ss(-eye(2))}))
    check positivity(switchedSystem({ss(-eye(2)), mixed})).witness.modes == {1, 2}`)
  expect(errorOf('positivity(ss(i))')).toMatch(/real matrices/)
  expect(errorOf('isPositive(system(A = [-1 5; 5 -1], alpha = 3/2))')).toMatch(/undecided/)
})
