import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { isConsistentWith } from '../linalg/enclosures'
import { Matrix } from '../linalg/matrix'
import type { Pencil } from './pencil'
import { weierstrassForm } from './weierstrass'

/** x = Pr x + sum of K[j] u^(j), where (Pr x)' = Af Pr x + Bf u. None of these depends on a choice of basis. */
export interface SpectralSplit {
  /** The right and left projectors onto the deflating subspaces of the finite eigenvalues. */
  readonly Pr: Matrix
  /** The left projector, with Pl E = E Pr. */
  readonly Pl: Matrix
  /** The coefficient of 1/s in the expansion of (sE - A)^-1 at infinity; Af = F0 A and Bf = F0 B. */
  readonly F0: Matrix
  /** F0 A, the matrix of the dynamic part. */
  readonly Af: Matrix
  /** F0 B, its input matrix. */
  readonly Bf: Matrix
  /** One matrix for each derivative or forward shift of the input, from 0 to index - 1. */
  readonly K: Matrix[]
  /** The nilpotent part: (I - Pr) x obeys N x' = x - K[0] u. */
  readonly N: Matrix
  /** The least q with N^q = 0. */
  readonly index: number
}

/**
 * Splits E x' = A x + B u into its dynamic and its algebraic part, from the Weierstrass form. The results equal the
 * Drazin inverse formulas of E. Virnik, Analysis of positive descriptor systems, 2008.
 */
export function spectralSplit(pencil: Pencil, B: Matrix, recorder?: Recorder): SpectralSplit {
  const { E, A } = pencil
  const { P, Q, J, index } = weierstrassForm(pencil, recorder)
  const F0 = Q.sliceColumns(0, J.rows).multiply(P.sliceRows(0, J.rows))
  const [Pr, Pl, Af, Bf] = [F0.multiply(E), E.multiply(F0), F0.multiply(A), F0.multiply(B)]
  recorder?.note('With the finite rows $P_1$ of $P$, put $F_0 = V P_1$.', {
    F_0: F0,
    'P_r = F_0 E': Pr,
    'P_l = E F_0': Pl,
    'A_f = F_0 A': Af,
    'B_f = F_0 B': Bf,
  })

  const algebraic = Q.sliceColumns(J.rows).multiply(P.sliceRows(J.rows))
  const N = algebraic.multiply(E)
  const K: Matrix[] = []
  while (K.length < index) {
    K.push(K.length === 0 ? algebraic.multiply(B).negate() : N.multiply(K.at(-1)!))
    recorder?.note(`The algebraic part takes the input's term of order ${K.length - 1}.`, {
      [`K_{${K.length - 1}} = -W N^{${K.length - 1}} P_2 B`]: K.at(-1),
    })
  }

  const terms = [...K, Matrix.zeros(B.rows, B.columns)]
  certify(
    isConsistentWith(Pr.multiply(Pr), Pr) && isConsistentWith(A.multiply(Pr), Pl.multiply(A)),
    'Pr^2 = Pr and A Pr = Pl A',
  )
  certify(isConsistentWith(E.multiply(Af), A.multiply(Pr)), 'E Af = A Pr')
  certify(isConsistentWith(E.multiply(Bf), A.multiply(terms[0]).add(B)), 'E Bf = A K_0 + B')
  certify(
    K.every((term, j) => E.multiply(term).equals(A.multiply(terms[j + 1]))),
    'E K_j = A K_(j+1)',
  )
  return { Pr, Pl, F0, Af, Bf, K, N, index }
}
