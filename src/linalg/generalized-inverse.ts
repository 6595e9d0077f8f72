import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { suitsModularKernels } from './dispatch'
import { rank, simplestEchelon, solve } from './echelon'
import { isConsistentWith } from './enclosures'
import { Matrix, requireSquare } from './matrix'
import { rankLowerBound } from './modular'
import { image } from './subspaces'

/** The conjugate transpose; symbols are real. */
export function adjoint(matrix: Matrix): Matrix {
  return matrix.integers ? matrix.transpose() : matrix.transpose().map((entry) => entry.conjugate())
}

/** M = F G, where F has independent columns and G independent rows. */
function fullRankFactors(matrix: Matrix): { F: Matrix; G: Matrix } {
  const { reduced, pivots } = simplestEchelon(matrix)
  return { F: matrix.selectColumns(pivots), G: reduced }
}

/**
 * The Moore-Penrose inverse: the X with M X M = M, X M X = X, and M X and X M Hermitian. From M = F G of full rank it is
 * G' (F' M G')^-1 F' (R. Penrose, A generalized inverse for matrices, 1955).
 */
export function pseudoInverse(M: Matrix, recorder?: Recorder): Matrix {
  const X = withoutAssumptions(() => {
    const { F, G } = fullRankFactors(M)
    recorder?.note('Factor $M = F G$ with both factors of full rank.', { F, G })
    return adjoint(G).multiply(solve(adjoint(F).multiply(M, adjoint(G)), adjoint(F)))
  })
  recorder?.note('Then $M^+ = G^T (F^T M G^T)^{-1} F^T$.', { 'M^+': X })
  const [left, right] = [M.multiply(X), X.multiply(M)]
  certify(isConsistentWith(left.multiply(M), M) && isConsistentWith(right.multiply(X), X), 'M X M = M and X M X = X')
  certify(isConsistentWith(adjoint(left), left) && isConsistentWith(adjoint(right), right), 'M X and X M are Hermitian')
  // The four equations define X, so it is right wherever it is defined.
  assumeDefined(X.entries)
  return X
}

/** The least k with rank M^k = rank M^(k+1), and that power of M. */
export function stablePower(M: Matrix, recorder?: Recorder): { index: number; power: Matrix } {
  requireSquare(M, 'the Drazin index')
  let power = Matrix.identity(M.rows)
  const ranks = [M.rows]
  for (let index = 0; ; index++) {
    const next = power.multiply(M)
    ranks.push(rank(next))
    if (ranks[index + 1] === ranks[index]) {
      recorder?.note(`The ranks of $I, M, M^2, \\ldots$ are ${ranks.join(', ')}, so the index is $q = ${index}$.`)
      return { index, power }
    }
    power = next
  }
}

/**
 * The Drazin inverse: the X with M X = X M, X M X = X and M^(q+1) X = M^q for the index q. From M^q = F G of full rank
 * it is F (G M F)^-1 G (M. P. Drazin, Pseudo-inverses in associative rings and semigroups, 1958).
 */
export function drazinInverse(M: Matrix, recorder?: Recorder): Matrix {
  const { index, X } = withoutAssumptions(() => {
    const { index, F, G } = suitsModularKernels(M) && !recorder ? stableSpaces(M) : stableFactors(M, recorder)
    return { index, X: F.multiply(solve(G.multiply(M, F), G)) }
  })
  recorder?.note('Then $M^D = F (G M F)^{-1} G$.', { 'M^D': X })
  const projector = M.multiply(X)
  certify(projector.equals(X.multiply(M)) && X.multiply(projector).equals(X), 'M X = X M and X M X = X')
  // M^q (I - M X) = 0 needs checking on a basis of the image only, which for a large rational matrix is far less work.
  const rest = Matrix.identity(M.rows).subtract(projector)
  const columns = suitsModularKernels(rest) ? image(rest) : rest
  certify(
    range(index)
      .reduce((vectors) => M.multiply(vectors), columns)
      .isZero(),
    'M^(q+1) X = M^q',
  )
  if (!X.integers) assumeDefined(X.entries)
  return X
}

/** The index q, and bases of the column space and the row space of M^q. */
interface StableBases {
  readonly index: number
  readonly F: Matrix
  readonly G: Matrix
}

function stableFactors(M: Matrix, recorder?: Recorder): StableBases {
  const { index, power } = stablePower(M, recorder)
  const { F, G } = fullRankFactors(power)
  recorder?.note('Factor $M^q = F G$ with both factors of full rank.', { F, G })
  return { index, F, G }
}

/** For a rational M, without its powers: echelon bases have far shorter entries. */
function stableSpaces(M: Matrix): StableBases {
  const narrowed = (rows: Matrix, map: Matrix): Matrix => {
    const next = rows.multiply(map)
    // The spaces are nested, so a rank that has not fallen modulo a prime shows that they are equal.
    return rankLowerBound(next.integers!) === rows.rows ? rows : simplestEchelon(next).reduced
  }
  let [G, transposedF] = [Matrix.identity(M.rows), Matrix.identity(M.rows)]
  for (let index = 0; ; index++) {
    const next = narrowed(G, M)
    if (next.rows === G.rows) return { index, F: transposedF.transpose(), G }
    G = next
    transposedF = narrowed(transposedF, M.transpose())
  }
}
