/** Output feedback by iteration, where no exact method applies. */
import { imaginaryPart, realPart, rootsWithMultiplicities } from '../../algebra/algebraic'
import { decimal } from '../../algebra/decimal'
import { draws } from '../../algebra/factor/draws'
import { rationalOfDouble } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Recorder } from '../../core/steps'
import { blockDiagonal, kroneckerProduct } from '../../linalg/blocks'
import { pseudoInverse } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import type { Complex } from '../../numeric/complex'
import { type FloatMatrix, floatZeros, largestMagnitude } from '../../numeric/float-matrix'
import {
  alternatingEigenvectors,
  fitPolynomial,
  gainForEigenvectors,
  samplesAround,
} from '../../numeric/output-assignment'
import { toFloatMatrix } from '../../spectrum/eigenvalues'
import { binaryExponent, fromFloatMatrix, rationalized, roundedMatrix, toBits } from '../../spectrum/rounding'
import { changesAlong, coefficientColumns, type Finding, loopPolynomial, type StaticProblem, unitRows } from './problem'

const STARTS = 24
const MOST_NEWTON_STEPS = 12
const MOST_REFINED = 4

/**
 * Gains near true ones. Starts come in turn from the inverse eigenvalue iteration, which needs distinct poles, and at random.
 * Each is polished in doubles and then by exact Newton steps.
 */
export function* iteratedGains(given: StaticProblem, recorder?: Recorder): Generator<Finding> {
  const roots = rootsWithMultiplicities(given.target)
  const bits = 160 + 40 * Math.max(...roots.map(({ multiplicity }) => multiplicity))
  const [A, B, C, coefficients] = [given.A, given.B, given.C, Matrix.vector(given.target)].map((M) =>
    rationalized(M, 2 * bits),
  )
  const problem = { A, B, C, target: coefficients.entries }
  const plant = { A: toFloatMatrix(A), B: toFloatMatrix(B), C: toFloatMatrix(C) }
  const poles = roots.flatMap(({ root, multiplicity }) => {
    const near = decimal(root, 17)
    return new Array<Complex>(multiplicity).fill({
      re: realPart(near).toNumber(),
      im: root.isReal() ? 0 : imaginaryPart(near).toNumber(),
    })
  })
  const draw = draws()
  const random = (): number => draw(2001) / 1000 - 1
  const blocks = roots.length === A.rows ? poles.filter(({ im }) => im >= 0).map(realBlock) : []
  const spaces = blocks.map((L) => ({
    right: allowedVectors(A, B, L),
    left: allowedVectors(A.transpose(), C.transpose(), L.transpose()),
  }))
  const unit = (largestMagnitude(plant.A.data) || 1) / largestMagnitude(plant.B.data) / largestMagnitude(plant.C.data)

  const startFor = (turn: number): FloatMatrix | undefined => {
    if (blocks.length > 0 && turn % 2 === 0) {
      const vectors = alternatingEigenvectors(spaces, A.rows, random)
      return vectors && gainForEigenvectors(plant, vectors, toFloatMatrix(blockDiagonal(...blocks)))
    }
    const start = floatZeros(B.columns, C.rows)
    return { ...start, data: start.data.map(() => random() * unit * 3 ** ((turn % 5) - 2)) }
  }
  for (let turn = 0, refined = 0; turn < STARTS && refined < MOST_REFINED; turn++) {
    const [start, samples] = [startFor(turn), samplesAround(plant, poles, [1.3, 2.1, 3.7][turn % 3])]
    const near = start && samples && fitPolynomial(samples, start, A.rows)
    if (!near) continue
    refined++
    const K = byNewtonSteps(problem, fromFloatMatrix(near), bits)
    if (!K) continue
    const origin =
      blocks.length > 0 && turn % 2 === 0 ? 'Alternating least squares on the eigenvectors gives' : 'Take at random'
    recorder?.note(`${origin} a start, which Newton's method refines on the coefficients.`, { G: roundedMatrix(K, 6) })
    yield { gains: [K], extent: 'some', reason: 'the gain was found by iteration', bits }
  }
}

function realBlock({ re, im }: Complex): Matrix {
  const [a, b] = [re, im].map(rationalOfDouble)
  return im === 0 ? Matrix.vector([a]) : Matrix.of(2, 2, [a, b, b.negate(), a])
}

/** A basis of the U, with columns stacked, for which A U - U L lies in the image of B. */
function allowedVectors(A: Matrix, B: Matrix, L: Matrix): FloatMatrix {
  const X = leftKernel(B)
  const condition = kroneckerProduct(Matrix.identity(L.rows), X.multiply(A)).subtract(
    kroneckerProduct(L.transpose(), X),
  )
  return toFloatMatrix(kernel(condition))
}

/** Least-norm steps with the exact residual and Jacobian; undefined unless they settle to so many bits. */
function byNewtonSteps(problem: StaticProblem, start: Matrix, bits: number): Matrix | undefined {
  const [n, m, r] = [problem.A.rows, start.rows, start.columns]
  const directions = unitRows(m).flatMap((f) => unitRows(r).map((g) => f.transpose().multiply(g)))
  let [K, previous] = [toBits(start, 53), Infinity]
  let inverse: Matrix | undefined
  for (let taken = 0; taken < MOST_NEWTON_STEPS + bits / 16; taken++) {
    const error = coefficientColumns([U.subtract(loopPolynomial(problem, K), problem.target)], n)
    if (error.isZero()) return K
    inverse ??= toBits(pseudoInverse(coefficientColumns(changesAlong(problem, toBits(K, 100), directions), n)), bits)
    const step = Matrix.of(m, r, inverse.multiply(error).entries)
    const size = binaryExponent(step)
    K = toBits(K.subtract(step), bits + 32)
    if (size < binaryExponent(K) - bits) return K
    if (size > previous) return undefined
    if (size > previous - 16) inverse = undefined
    previous = size
  }
  return undefined
}
