import { assumeDefined, assumeNonzero, withoutAssumptions } from '../algebra/assumptions'
import { ONE } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { cheapest, range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside, blockDiagonal, kroneckerProduct, stack } from '../linalg/blocks'
import { characteristicPolynomial, determinant, polynomialAt } from '../linalg/determinant'
import { inverse, rank, solve } from '../linalg/echelon'
import { jordanChains, shiftBlocks } from '../linalg/jordan-chains'
import { Matrix, requireSquare } from '../linalg/matrix'
import { krylovMatrix } from '../linalg/subspaces'
import { exactRoots } from './any-roots'
import { exactSpectrum } from './eigenvalues'
import { distinctFactors } from './factorwise'

export interface JordanForm {
  /** The Jordan chains, as columns. */
  T: Matrix
  /** T^-1 M T, with ones above the diagonal. */
  J: Matrix
}

/** M T = T J, with J in Jordan form. The chains of each eigenvalue come from the kernels of the powers of M - λ I. */
export function jordanForm(M: Matrix, recorder?: Recorder): JordanForm {
  requireSquare(M, 'a Jordan form')
  const polynomial = characteristicPolynomial(M)
  const spectrum = exactSpectrum(M)
  recorder?.note('Find the roots of the characteristic polynomial.', { 'p(s)': U.toScalar(polynomial, 's') })
  const parts = spectrum.map(({ root, multiplicity }) => {
    const chains = withoutAssumptions(() =>
      multiplicity === 1 && root.kind !== 'rational'
        ? [simpleEigenvector(M, polynomial, root)]
        : jordanChains(M.subtract(Matrix.identity(M.rows).scale(root))).reverse(),
    )
    const T = beside(...chains)
    const J = shiftBlocks(chains.map((chain) => chain.columns)).add(Matrix.identity(T.columns).scale(root))
    certify(M.multiply(T).equals(T.multiply(J)), 'M T = T J')
    certify(
      withoutAssumptions(() => (T.columns === 1 ? Number(!T.isZero()) : rank(T))) === multiplicity,
      'T is invertible',
    )
    const sizes = chains.map((chain) => chain.columns).join(', ')
    recorder?.note(`This eigenvalue has chains of length ${sizes}.`, { '\\lambda': root, V: T })
    return { T, J }
  })
  const T = beside(Matrix.zeros(M.rows, 0), ...parts.map((part) => part.T))
  if (M.symbols().length > 0) {
    assumeDefined(T.entries)
    assumeNonzero(determinant(T))
  }
  return { T, J: blockDiagonal(...parts.map((part) => part.J)) }
}

/**
 * T^-1 for M T = T J. Left and right chains of different eigenvalues are orthogonal, so each group of rows is found in the field
 * of its own eigenvalue, where an elimination on T would work in the field of them all.
 */
export function inverseOfJordanBasis(M: Matrix, T: Matrix, J: Matrix): Matrix {
  if (T.integers || M.symbols().length > 0) return inverse(T)
  const left = jordanForm(M.transpose()).T.transpose()
  const starts = range(J.rows).filter((k) => k === 0 || J.get(k, k).toString() !== J.get(k - 1, k - 1).toString())
  return stack(
    ...starts.map((start, k) => {
      const rows = left.sliceRows(start, starts[k + 1])
      return solve(rows.multiply(T.sliceColumns(start, starts[k + 1])), rows)
    }),
  )
}

/** A nonzero column of q(M), where q = p / (s - λ). It needs no division in the field of λ. */
function simpleEigenvector(M: Matrix, polynomial: Univariate, root: Scalar): Matrix {
  const cofactor = Matrix.vector(U.divide(polynomial, [root.negate(), ONE]).quotient)
  for (let column = M.rows - 1; ; column--) {
    const vector = krylovMatrix(M, Matrix.identity(M.rows).selectColumns([column])).multiply(cofactor)
    if (column === 0 || !vector.isZero()) return vector
  }
}

/** Equal characteristic polynomials, and equal ranks of the powers of f(M) for each repeated irreducible factor f. */
export function areSimilar(first: Matrix, second: Matrix, recorder?: Recorder): boolean {
  for (const M of [first, second]) requireSquare(M, 'similarity')
  if (first.rows !== second.rows) return false
  const polynomial = characteristicPolynomial(first)
  const other = characteristicPolynomial(second)
  recorder?.note('Similar matrices have the same characteristic polynomial.', {
    p_1: U.toScalar(polynomial, 's'),
    p_2: U.toScalar(other, 's'),
  })
  const mismatch = cheapest(
    U.subtract(polynomial, other).filter((c) => !c.isZero()),
    (c) => c.complexity(),
  )
  if (mismatch) {
    assumeNonzero(mismatch)
    return false
  }
  if (first.equals(second)) return true
  if (first.symbols().length + second.symbols().length > 0) return intertwinersAgree(first, second)
  const repeated = U.gcd(polynomial, U.derivative(polynomial))
  const isRational = repeated.every((c) => c.kind === 'rational')
  const factors = isRational ? distinctFactors(repeated) : exactRoots(repeated).map(({ root }) => [root.negate(), ONE])
  return factors.every((factor) => {
    const [r_1, r_2] = [first, second].map((M) => powerRanks(polynomialAt(factor, M)))
    recorder?.note('For a repeated factor $f$, the powers of $f(M_1)$ and $f(M_2)$ must have the same ranks.', {
      f: U.toScalar(factor, 's'),
      r_1,
      r_2,
    })
    return r_1.join() === r_2.join()
  })
}

/** The ranks of M, M^2, ..., until they stop falling. */
function powerRanks(M: Matrix): number[] {
  const ranks = [rank(M)]
  for (let power = M.multiply(M); ranks.at(-1) !== ranks.at(-2); power = power.multiply(M)) ranks.push(rank(power))
  return ranks
}

/**
 * A and B are similar exactly when A X = X A, A X = X B and B X = X B have equally many solutions (C. I. Byrnes and
 * M. A. Gauger, Decidability criteria for the similarity problem, 1977). These ranks note all that symbols must avoid.
 */
function intertwinersAgree(A: Matrix, B: Matrix): boolean {
  const I = Matrix.identity(A.rows)
  const rankOf = (left: Matrix, right: Matrix): number =>
    rank(kroneckerProduct(left, I).subtract(kroneckerProduct(I, right.transpose())))
  return new Set([rankOf(A, A), rankOf(A, B), rankOf(B, B)]).size === 1
}
