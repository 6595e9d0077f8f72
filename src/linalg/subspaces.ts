/** Subspaces, each given by a matrix whose columns (or, for left kernels, rows) are a basis. */
import { complement, range } from '../core/arrays'
import { divideExactly } from '../algebra/polynomial'
import { gcdOfAll } from '../algebra/polynomial-gcd'
import { RationalFunction } from '../algebra/rational-function'
import { clearDenominators } from '../algebra/univariate'
import { beside, stack } from './blocks'
import { suitsModularKernels } from './dispatch'
import { type Echelon, rank, simplestEchelon } from './echelon'
import { onEnclosures } from './enclosures'
import { Matrix } from './matrix'
import { modularKrylovLowerBound } from './modular'

/** The solutions of M x = 0. Each basis vector has a 1 at its own free unknown and 0 at the others. */
export function kernel(matrix: Matrix): Matrix {
  return kernelOfEchelon(simplestEchelon(matrix))
}

export function kernelOfEchelon({ reduced, pivots }: Echelon): Matrix {
  const free = complement(pivots, reduced.columns)
  const order = [...pivots, ...free]
  const basis = stack(reduced.selectColumns(free).negate(), Matrix.identity(free.length))
  return basis.selectRows(range(order.length).sort((i, j) => order[i] - order[j]))
}

/** The solutions of w M = 0, as rows. */
export function leftKernel(matrix: Matrix): Matrix {
  return kernel(matrix.transpose()).transpose()
}

/** Independent columns of the matrix that span its image. */
export function image(matrix: Matrix): Matrix {
  return matrix.selectColumns(simplestEchelon(matrix).pivots)
}

/** The rows that span a row space, and for each other row the combination w M = 0 in which it has the weight 1. */
export interface RowSplit {
  readonly independent: number[]
  readonly dependent: number[]
  readonly relations: Matrix
}

/** For numbers, the independent rows are the first ones that are. */
export function splitRows(matrix: Matrix): RowSplit {
  const form = simplestEchelon(matrix.transpose())
  const relations = kernelOfEchelon(form).transpose()
  return { independent: form.pivots, dependent: complement(form.pivots, matrix.rows), relations }
}

/** Columns of `candidates` that extend the span of `known` to the span of both. */
export function extension(known: Matrix, candidates: Matrix): Matrix {
  return candidates.selectColumns(simplestEchelon(leftKernel(known).multiply(candidates)).pivots)
}

/** An invertible matrix that begins with the given independent columns and goes on with unit vectors. */
export function completeBasis(columns: Matrix): Matrix {
  return beside(columns, Matrix.identity(columns.rows).selectColumns(splitRows(columns).dependent))
}

/** The same columns, each scaled to have no denominator and no common factor. */
export function primitiveColumns(matrix: Matrix): Matrix {
  const columns = matrix
    .transpose()
    .toArray()
    .map((column) => {
      const numerators = clearDenominators(column)?.numerators
      const content = numerators ? gcdOfAll(numerators) : 0n
      return content === 0n ? column : numerators!.map((entry) => RationalFunction.of(divideExactly(entry, content)))
    })
  return Matrix.fromRows(columns, matrix.rows).transpose()
}

/** [B, A B, ..., A^(blocks - 1) B]. */
export function krylovMatrix(A: Matrix, B: Matrix, blocks = A.rows): Matrix {
  const powers = blocks > 0 ? [B] : []
  while (powers.length < blocks) powers.push(A.multiply(powers.at(-1)!))
  return beside(Matrix.zeros(B.rows, 0), ...powers)
}

/** Whether [B, A B, ...] has full rank modulo a prime, or on enclosures of transcendental entries. A no proves nothing. */
export function plainlySpansAll(A: Matrix, B: Matrix): boolean {
  if (suitsModularKernels(A) && B.integers) return modularKrylovLowerBound(A.integers!, B.integers) === A.rows
  return onEnclosures([A, B], (near, inputs) => rank(krylovMatrix(near, inputs))) === A.rows
}

/** The least subspace that holds the columns of B and is mapped into itself by A, as the rows of an echelon form. */
export function invariantSpan(A: Matrix, B: Matrix): Echelon {
  if (plainlySpansAll(A, B)) return { reduced: Matrix.identity(A.rows), pivots: range(A.rows) }
  let [span, latest] = [simplestEchelon(B.transpose()), B]
  while (span.pivots.length < A.rows) {
    latest = A.multiply(latest)
    const wider = simplestEchelon(stack(span.reduced, latest.transpose()))
    if (wider.pivots.length === span.pivots.length) break
    span = wider
  }
  return span
}
