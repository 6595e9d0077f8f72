import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rational, ZERO } from '../../src/algebra/rational'
import { range } from '../../src/core/arrays'
import { linearCostControl } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const threeOf = (rows: number, columns: number) =>
  fc.array(integerMatrices(rows, columns), { minLength: 3, maxLength: 3 })

test('the cost is the least over all corners, also by the linear programme', () => {
  forAll(
    [threeOf(2, 2), threeOf(2, 2), threeOf(2, 1), threeOf(2, 1), integerMatrices(2, 1)],
    (A, B, stateCost, inputCost, x0) => {
      const costs = range(64).map((corner) => {
        let [x, cost] = [x0, ZERO]
        for (const k of range(3)) {
          const u = Matrix.vector(range(2).map((j) => rational((corner >> (2 * k + j)) & 1 ? 2 : -1)))
          cost = cost.add(stateCost[k].transpose().multiply(x).add(inputCost[k].transpose().multiply(u)).get(0, 0))
          x = A[k].multiply(x).add(B[k].multiply(u))
        }
        return cost.toNumber()
      })
      const problem = { A, B, stateCost, inputCost, x0, lower: -1, upper: 2 }
      for (const loose of [{}, { finalUpper: 1e6 }])
        expect(linearCostControl({ ...problem, ...loose }).cost.toNumber()).toBe(Math.min(...costs))
    },
    20,
  )
})

test('ties, bounds by step, symbols, and problems without an optimum', () => {
  expectClaims(`check not linearCostControl(A = 1, B = 1, horizon = 2, stateCost = 1, inputCost = -1, lower = 0, upper = 1).unique
    check linearCostControl(A = {1, 1}, B = 1, inputCost = [-1 1], lower = [1; 2], upper = {3, 4}).u == [3; 2]
    check linearCostControl(A = 1, B = 1, inputCost = -1, lower = 0).status == "impossible"
    check linearCostControl(A = 1, B = 1, lower = 0, upper = 1, finalLower = 2).status == "impossible"
    symbols c
    assume c > 0
    check linearCostControl(A = 1, B = 1, inputCost = -c, lower = 0, upper = 2).cost == -2*c`)
  expect(errorOf('symbols c\nlinearCostControl(A = 1, B = 1, inputCost = c, lower = 0, upper = 2)')).toMatch(/sign/)
  expect(errorOf('linearCostControl(A = {1, 1}, B = {1, 1, 1})')).toMatch(/A is given for 2 steps/)
  expect(errorOf('linearCostControl(B = 1)')).toMatch(/give the matrices/)
})
