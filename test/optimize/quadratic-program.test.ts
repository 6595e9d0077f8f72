import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational, ZERO } from '../../src/algebra/rational'
import { range } from '../../src/core/arrays'
import { blockDiagonal, fromBlocks, stack } from '../../src/linalg/blocks'
import { trySolve } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { solveQuadraticProgram } from '../../src/optimize/quadratic-program'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'

const bound = (min: number, max: number) => fc.option(fc.integer({ min, max }).map((value) => rational(value)))

/** Small entries make dependent rows and degenerate corners common. */
const programs = (blocks: number[], rows: number) => {
  const size = blocks.reduce((a, b) => a + b)
  const each = (arbitrary) => fc.array(arbitrary, { minLength: size, maxLength: size })
  return fc.record({
    weights: fc.tuple(...blocks.map((m) => invertibleMatrices(m).map((M) => M.multiply(M.transpose())))),
    K: integerMatrices(rows, size, { min: -1, max: 2 }),
    b: integerMatrices(rows, 1, { min: -2, max: 4 }),
    lower: each(bound(-1, 1)),
    upper: each(bound(1, 2)),
  })
}

/** The least cost over all ways of holding variables at their bounds. */
function byEnumeration({ weights, K, b, lower, upper }) {
  const [H, size] = [blockDiagonal(...weights), K.columns]
  const costs = range(3 ** size).flatMap((code) => {
    const values = range(size).map((i) => [undefined, lower[i], upper[i]][Math.floor(code / 3 ** i) % 3])
    if (values.includes(null)) return []
    const held = range(size).filter((i) => values[i])
    const all = stack(K, Matrix.identity(size).selectRows(held))
    const system = fromBlocks([
      [H, all.transpose()],
      [all, Matrix.zeros(all.rows)],
    ])
    const right = stack(Matrix.zeros(size, 1), b, Matrix.vector(held.map((i) => values[i])))
    const u = trySolve(system, right)?.sliceRows(0, size)
    const fits = u?.entries.every((x, i) => !(lower[i]?.compare(x) > 0) && !(upper[i]?.compare(x) < 0))
    return fits ? [u.transpose().multiply(H, u).get(0, 0)] : []
  })
  return costs.sort((x, y) => x.compare(y))[0]
}

test('the optimum, or its absence, agrees with an enumeration of the active sets', () => {
  const shapes = fc.oneof(programs([2, 2], 2), programs([1, 3], 1), programs([1, 1, 2], 3))
  forAll(
    [shapes],
    (program) => {
      const result = solveQuadraticProgram(program)
      expect(String(result.status === 'optimal' ? result.value : undefined)).toBe(String(byEnumeration(program)))
    },
    100,
  )
})

test('larger programmes with a planted feasible corner meet the optimality conditions', () => {
  forAll(
    [programs([3, 3, 3, 3], 5), fc.array(fc.boolean(), { minLength: 12, maxLength: 12 })],
    (random, isHigh) => {
      const corner = isHigh.map((high, i) => (high ? random.upper[i] : random.lower[i]) ?? rational(1))
      const program = { ...random, b: random.K.multiply(Matrix.vector(corner)) }
      const { point, multipliers } = solveQuadraticProgram(program)
      expect(program.K.multiply(point).equals(program.b)).toBe(true)
      const gradient = blockDiagonal(...program.weights)
        .multiply(point)
        .subtract(program.K.transpose().multiply(multipliers))
      for (const [i, u] of point.entries.entries()) {
        expect(program.lower[i]?.compare(u) ?? 0).toBeLessThanOrEqual(0)
        expect(program.upper[i]?.compare(u) ?? 0).toBeGreaterThanOrEqual(0)
        const sign = gradient.get(i, 0).sign()
        if (sign !== 0) expect(String(u)).toBe(String((sign > 0 ? program.lower : program.upper)[i]))
      }
    },
    60,
  )
})

test('inconsistent equations are separated whatever the bounds are', () => {
  const [K, b] = [Matrix.vector([rational(1), rational(2)]), Matrix.vector([rational(1), rational(3)])]
  const result = solveQuadraticProgram({ weights: [Matrix.identity(1)], K, b, lower: [ZERO], upper: [null] })
  expect(result.despiteBounds).toBe(true)
  expect(result.separator.transpose().multiply(K).isZero()).toBe(true)
  expect(result.separator.transpose().multiply(b).get(0, 0).sign()).toBe(1)
})
