/** The matrix chain of the tractability index, as in E. Virnik, Analysis of positive descriptor systems, 2008. */
import { assumeDefined } from '../algebra/assumptions'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside } from '../linalg/blocks'
import { inverse, rank, solve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { completeBasis, extension, kernel } from '../linalg/subspaces'
import type { Pencil } from './pencil'
import { spectralSplit } from './spectral-split'

/** E[i+1] = E[i] - A[i] Q[i] and A[i+1] = A[i] P[i], where Q[i] = I - P[i] projects onto the kernel of E[i]. */
interface Chain {
  /** The last one is invertible. */
  readonly E: Matrix[]
  /** A[i+1] = A[i] P[i]. */
  readonly A: Matrix[]
  /** Q[i] projects onto the kernel of E[i]. */
  readonly Q: Matrix[]
  /** P[i] = I - Q[i]. */
  readonly P: Matrix[]
}

export interface ProjectorChain extends Chain {
  /** The number of steps until E[i] is invertible. */
  readonly index: number
  /** Q[j] Q[i] = 0 for j > i. */
  readonly admissible: boolean
  /** Admissible, and every Q[i] vanishes on the finite deflating subspace. */
  readonly canonical: boolean
  /** For a canonical chain: the product of the P[i], and the last E^-1 A. */
  readonly Pr: Matrix | null
  /** For a canonical chain, the last E^-1 A. */
  readonly Af: Matrix | null
}

/** The updates of a given chain double with each unit of the index. */
const MOST_UPDATED_INDEX = 8

/** The chain that begins with the given projectors. It is made canonical if asked, and otherwise goes on admissibly. */
export function projectorChain(
  pencil: Pencil,
  makeCanonical: boolean,
  given: readonly Matrix[] = [],
  recorder?: Recorder,
): ProjectorChain {
  const n = pencil.A.rows
  const { Pr, Af, index } = spectralSplit(pencil, Matrix.zeros(n, 0))
  if (given.length > index) fail('argument', `the index is ${index}, but ${given.length} projectors are given`)
  const isUpdated = makeCanonical && given.length > 0
  if (isUpdated && index > MOST_UPDATED_INDEX)
    fail('limit', `given projectors are updated only up to the index ${MOST_UPDATED_INDEX}; leave them out`)
  const first = chainFrom(pencil, given, makeCanonical && !isUpdated ? Pr : undefined)
  const chain = isUpdated ? updated(pencil, first, 0, recorder) : first
  chain.Q.forEach((Q, i) => {
    assumeDefined(Q.entries)
    recorder?.note(`$Q_{${i}}$ projects onto $\\ker E_{${i}}$.`, {
      [`Q_{${i}}`]: Q,
      [`E_{${i + 1}} = E_{${i}} - A_{${i}} Q_{${i}}`]: chain.E[i + 1],
      [`A_{${i + 1}} = A_{${i}} (I - Q_{${i}})`]: chain.A[i + 1],
    })
  })
  certify(chain.Q.length === index, 'the chain is as long as the index')
  recorder?.note(`$E_{${index}}$ is invertible, so the index is ${index}.`)

  const admissible = chain.Q.every((Q, j) => chain.Q.slice(0, j).every((earlier) => Q.multiply(earlier).isZero()))
  const canonical = admissible && chain.Q.every((Q) => Q.multiply(Pr).isZero())
  if (isUpdated && !canonical)
    fail('argument', 'these projectors do not lead to a canonical chain; give admissible ones')
  certify(canonical || !makeCanonical, 'the chain is canonical')
  if (!canonical) return { ...chain, index, admissible, canonical, Pr: null, Af: null }
  const product = chain.P.reduce((left, P) => left.multiply(P), Matrix.identity(n))
  certify(product.equals(Pr) && chain.E[index].multiply(Af).equals(chain.A[index]), 'P_0 P_1 ... = Pr and E Af = A')
  recorder?.note(`Check: the product of the $P_i$ is $P_r$, and $E_{${index}}^{-1} A_{${index}} = A_f$.`, {
    P_r: Pr,
    A_f: Af,
  })
  return { ...chain, index, admissible, canonical, Pr, Af }
}

/** After the given ones, each projector vanishes on the earlier kernels and on the columns of `spared`. */
function chainFrom({ E, A }: Pencil, given: readonly Matrix[], spared = Matrix.zeros(A.rows, 0)): Chain {
  const chain: Chain = { E: [E], A: [A], Q: [], P: [] }
  for (let i = 0; ; i++) {
    const nullVectors = kernel(chain.E[i])
    if (nullVectors.columns === 0) return chain
    certify(i < A.rows, 'the chain of a regular pencil ends')
    const Q = given[i] ?? projectorOnto(nullVectors, beside(...chain.Q, spared))
    const fits = Q.hasShapeOf(A) && Q.multiply(nullVectors).equals(nullVectors) && rank(Q) === nullVectors.columns
    if (!fits) fail('argument', `projectors[${i + 1}] is not a projector onto the kernel of E_${i}`)
    const P = Matrix.identity(A.rows).subtract(Q)
    chain.Q.push(Q)
    chain.P.push(P)
    chain.E.push(chain.E[i].subtract(chain.A[i].multiply(Q)))
    chain.A.push(chain.A[i].multiply(P))
  }
}

function projectorOnto(columns: Matrix, along: Matrix): Matrix {
  const T = completeBasis(beside(columns, extension(columns, along)))
  return columns.multiply(inverse(T).sliceRows(0, columns.columns))
}

/** Makes the projectors from Q[k] on canonical; each change calls for the later ones afresh. */
function updated(pencil: Pencil, start: Chain, k: number, recorder?: Recorder): Chain {
  if (k === start.Q.length) return start
  const { E, A, Q } = updated(pencil, start, k + 1, recorder)
  const next = Q[k].multiply(solve(E.at(-1)!, A[k])).negate()
  recorder?.note(`Replace $Q_{${k}}$ by $-Q_{${k}} E_{${Q.length}}^{-1} A_{${k}}$.`, { [`Q_{${k}}`]: next })
  return updated(pencil, chainFrom(pencil, [...Q.slice(0, k), next]), k + 1, recorder)
}
