/** The seeded inputs that Pencilwork and its peers share. */
import { ONE, rational, sum, ZERO } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import { blockDiagonal } from '../../src/linalg/blocks'
import { solve } from '../../src/linalg/echelon'
import { shiftBlocks } from '../../src/linalg/jordan-chains'
import { Matrix } from '../../src/linalg/matrix'
import { seededIntegers } from './harness'

export function dense(rows: number, columns: number, seed: number, bound = 99): Matrix {
  const next = seededIntegers(seed, bound)
  return Matrix.build(rows, columns, () => rational(next()))
}

/** Entries of either sign with up to 50 digits. */
export function longEntries(n: number): Matrix {
  const next = seededIntegers(50, 99_999)
  const digits = () => Array.from({ length: 10 }, () => String(Math.abs(next())).padStart(5, '0')).join('')
  return Matrix.build(n, n, () => rational(BigInt(digits()) * (next() < 0 ? -1n : 1n)))
}

/** Entries from -99.9999 to 99.9999. */
export function decimalEntries(n: number): Matrix {
  return dense(n, n, 4, 999_999).scale(rational(1, 10_000))
}

/** E and A with entries up to 99, where the last three rows of E repeat its first three. */
export function rankDeficientPencil(n: number): [Matrix, Matrix] {
  const rows = Array.from({ length: n }, (_, i) => i % (n - 3))
  return [dense(n, n, 1).selectRows(rows), dense(n, n, 2)]
}

/** E = P blockDiag(I, N) Q, A = P blockDiag(J, I) Q and two inputs. N has blocks 1, 2, 3; the rest has entries up to 9. */
export function indexThreeSystem(n: number): [Matrix, Matrix, Matrix] {
  const N = shiftBlocks([1, 2, 3])
  const [P, Q, J] = [dense(n, n, 5, 9), dense(n, n, 6, 9), dense(n - N.rows, n - N.rows, 7, 9)]
  const E = P.multiply(blockDiagonal(Matrix.identity(J.rows), N), Q)
  return [E, P.multiply(blockDiagonal(J, Matrix.identity(N.rows)), Q), dense(n, 2, 8, 9)]
}

/** (E - A)^-1 E for that system: the matrix of index 3 whose Drazin inverse solves it. */
export function indexThreeMatrix(n: number): Matrix {
  const [E, A] = indexThreeSystem(n)
  return solve(E.subtract(A), E)
}

/** Each entry is linear in a, b and c, with coefficients up to 9. */
export function linearInThreeSymbols(n: number): Matrix {
  const next = seededIntegers(3, 9)
  const terms = [ONE, symbol('a'), symbol('b'), symbol('c')]
  return Matrix.build(n, n, () => sum(terms.map((term) => term.multiply(rational(next())))))
}

/**
 * E, A, B and C of a ladder from its source voltage to its last capacitor's. Section k has R_k and L_k in series and
 * C_k across: L_k i_k' = v_(k-1) - R_k i_k - v_k and C_k v_k' = i_k - i_(k+1). The state is i_1, v_1, i_2, v_2, ...
 */
export function rlcLadder(sections: number): Matrix[] {
  const n = 2 * sections
  const part = (letter: string, row: number) => symbol(`${letter}${Math.floor(row / 2) + 1}`)
  const E = Matrix.build(n, n, (i, j) => (i === j ? part(i % 2 === 0 ? 'L' : 'C', i) : ZERO))
  const A = Matrix.build(n, n, (i, j) => {
    if (i === j && i % 2 === 0) return part('R', i).negate()
    return Math.abs(i - j) === 1 ? rational(i - j) : ZERO
  })
  return [E, A, Matrix.identity(n).selectColumns([0]), Matrix.identity(n).selectRows([n - 1])]
}
