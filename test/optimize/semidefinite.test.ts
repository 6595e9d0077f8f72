import fc from 'fast-check'
import { expect, test } from 'vitest'
import { range } from '../../src/core/arrays'
import { rational, ZERO } from '../../src/algebra/rational'
import { exact } from '../../src/index'
import { isPositiveDefinite } from '../../src/linalg/definiteness'
import { determinant } from '../../src/linalg/determinant'
import { inverse } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { Affine } from '../../src/optimize/affine-matrix'
import { MatrixInequalities } from '../../src/optimize/lmi'
import { solveSemidefinite } from '../../src/optimize/semidefinite'
import { toFloatMatrix } from '../../src/spectrum/eigenvalues'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'

const block = (constant: Matrix, ...terms: Matrix[]) => ({
  constant: toFloatMatrix(constant),
  terms: new Map(terms.map((term, k) => [k, toFloatMatrix(term)])),
})
const read = (text: string) => exact(text) as Matrix
const number = (value: number) => Matrix.vector([rational(value)])

test('a planted complementary pair gives the optimum', () => {
  const n = 4
  const directions = fc.array(integerMatrices(n), { minLength: 1, maxLength: 5 })
  forAll(
    [invertibleMatrices(n), fc.integer({ min: 1, max: n - 1 }), directions, integerMatrices(6, 1)],
    (T, rank, others, y) => {
      const terms = [Matrix.identity(n), ...others.map((M) => M.add(M.transpose()))]
      const [image, kernel] = [T.sliceColumns(0, rank), inverse(T).sliceRows(rank)]
      const [S, X] = [image.multiply(image.transpose()), kernel.transpose().multiply(kernel)]
      const constant = terms.reduce((rest, F, k) => rest.subtract(F.scale(y.get(k, 0))), S)
      const cost = terms.map((F) => F.multiply(X).trace().toNumber())
      const optimum = cost.reduce((sum, c, k) => sum + c * y.get(k, 0).toNumber(), 0)
      const result = solveSemidefinite({ cost, blocks: [block(constant, ...terms)] })
      expect(result.point).toBeDefined()
      expect(Math.abs(result['value'] - optimum)).toBeLessThan(1e-4 * (1 + Math.abs(optimum)))
    },
    30,
  )
})

test('the Lovász number of the pentagon is sqrt(5)', () => {
  const edges = range(5).map((k) =>
    Matrix.build(5, 5, (i, j) => rational(Number([i, j].includes(k) && [i, j].includes((k + 1) % 5)))),
  )
  const blocks = [
    block(
      Matrix.build(5, 5, () => rational(-1)),
      Matrix.identity(5),
      ...edges,
    ),
  ]
  const result = solveSemidefinite({ cost: [1, 0, 0, 0, 0, 0], blocks })
  expect(result.status).toBe('optimal')
  expect(result['value']).toBeCloseTo(Math.sqrt(5), 6)
})

test('infeasible and unbounded programs give no point', () => {
  expect(solveSemidefinite({ cost: [1], blocks: [block(read('[0 1; 1 0]'), read('[1 0; 0 -1]'))] }).status).toBe(
    'infeasible',
  )
  expect(solveSemidefinite({ cost: [-1], blocks: [block(number(1), number(1))] }).status).toBe('unbounded')
  const weakly = block(read('[0 1; 1 0]'), read('[1 0; 0 0]'))
  expect(solveSemidefinite({ cost: [0], blocks: [weakly] }).point).toBeUndefined()
})

test('a Lyapunov matrix is proved exactly when the planted poles are inside the circle', () => {
  forAll(
    [invertibleMatrices(3), fc.constantFrom(5, 9, 10, 11)],
    (T, tenths) => {
      const A = T.multiply(Matrix.diagonal([rational(tenths, 10), rational(-1, 2), ZERO]), inverse(T))
      const lmis = new MatrixInequalities()
      const P = lmis.symmetricUnknown(3)
      lmis.requirePositive(Affine.symmetric([[P], [P.times(A), P]]))
      const found = lmis.prove()?.(P)
      expect(found !== undefined).toBe(tenths < 10)
      if (found) expect(isPositiveDefinite(found.subtract(A.transpose().multiply(found, A)))).toBe(true)
    },
    15,
  )
})

test('exact arithmetic rejects what only holds in floating point', () => {
  const lmis = new MatrixInequalities()
  const huge = Matrix.vector([rational(10n ** 30n)])
  const lostInDoubles = Affine.of(huge.subtract(number(2))).subtract(huge)
  const x = lmis.unknown()
  lmis.requirePositive(lostInDoubles.add(x))
  lmis.requireNegative(x.subtract(number(1)))
  expect(lmis.propose()).toBeDefined()
  expect(lmis.prove()).toBeUndefined()
})

test.each([1, 2, 3, 5])('the root of a determinant of size %i is reached from below', (n) => {
  const M = Matrix.build(n, n, (i, j) => rational(Math.min(i, j) + 2))
  const lmis = new MatrixInequalities()
  const root = lmis.belowDeterminantRoot(Affine.of(M), [Affine.of(number(7))])
  const power = lmis
    .prove(root.negate())(root)
    .get(0, 0)
    .power(n + 1)
  const ratio = power.divide(determinant(M).multiply(rational(7))).toNumber()
  expect(ratio).toBeLessThan(1)
  expect(ratio).toBeGreaterThan(0.9999)
})
