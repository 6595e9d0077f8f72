import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { beside, blockDiagonal, stack } from '../linalg/blocks'
import { solve } from '../linalg/echelon'
import { jordanChains, shiftBlocks } from '../linalg/jordan-chains'
import { isConsistentWith } from '../linalg/enclosures'
import { Matrix } from '../linalg/matrix'
import { kernel, primitiveColumns } from '../linalg/subspaces'
import { Tableau } from '../linalg/tableau'
import { type Pencil, transposePencil } from './pencil'
import { infiniteSubspace, wongLimit } from './wong'
import { inverseOfJordanBasis, jordanForm } from '../spectrum/jordan'

/** P E Q = blockDiag(I, N) and P A Q = blockDiag(J, I). */
export interface WeierstrassForm {
  /** Invertible; it combines the equations. */
  readonly P: Matrix
  /** Invertible; the old state is Q times the new one. */
  readonly Q: Matrix
  /** Its eigenvalues are the finite eigenvalues of the pencil. */
  readonly J: Matrix
  /** Nilpotent, in Jordan form. */
  readonly N: Matrix
  /** The least q with N^q = 0. */
  readonly index: number
  /** The sizes of the blocks of N, ascending. */
  readonly infiniteBlocks: number[]
}

/**
 * The Weierstrass form of a regular pencil, found without eigenvalues: Q = [V W] holds the two Wong limits and
 * P = [E V, A W]^-1 (Berger, Ilchmann and Trenn, The quasi-Weierstraß form for regular matrix pencils, 2012).
 */
export function weierstrassForm(pencil: Pencil, recorder?: Recorder): WeierstrassForm {
  const form = withoutAssumptions(() => decompose(pencil, recorder))
  certifyWeierstrassForm(pencil, form)
  recorder?.note('Check: $P E Q = \\mathrm{diag}(I, N)$ and $P A Q = \\mathrm{diag}(J, I)$.')
  return form
}

/** The two products force P and Q to be invertible, so the form is right wherever its entries are defined. */
function certifyWeierstrassForm({ E, A }: Pencil, { P, Q, J, N }: WeierstrassForm): void {
  // The finite and the infinite part have numbers of very different lengths, so they are multiplied apart.
  const [left, right] = [
    [P.sliceRows(0, J.rows), P.sliceRows(J.rows)],
    [Q.sliceColumns(0, J.rows), Q.sliceColumns(J.rows)],
  ]
  const transformed = (M: Matrix): Matrix =>
    beside(...right.map((columns) => M.multiply(columns)).map((MQ) => stack(...left.map((rows) => rows.multiply(MQ)))))
  certify(isConsistentWith(transformed(E), blockDiagonal(Matrix.identity(J.rows), N)), 'P E Q = blockDiag(I, N)')
  certify(isConsistentWith(transformed(A), blockDiagonal(J, Matrix.identity(N.rows))), 'P A Q = blockDiag(J, I)')
  for (const matrix of [P, Q, J]) if (!matrix.integers) assumeDefined(matrix.entries)
}

function decompose(pencil: Pencil, recorder?: Recorder): WeierstrassForm {
  const { E, A } = pencil
  const limit = infiniteSubspace(pencil, recorder).basis
  const chains = jordanChains(solve(A.multiply(limit), E.multiply(limit)))
  const infiniteBlocks = chains.map((chain) => chain.columns)
  const W = limit.multiply(beside(Matrix.zeros(limit.columns, 0), ...chains))
  if (W.columns === 0) recorder?.note('$E$ is invertible, so there is no infinite part and $W$ is empty.')
  else
    recorder?.note(
      'The next subspace is no larger. Arrange its basis in chains with $E w_1 = 0$ and $E w_j = A w_{j-1}$.',
      { W },
    )

  const annihilator = wongLimit(transposePencil(pencil)).basis.transpose()
  const V = primitiveColumns(kernel(annihilator.multiply(A)))
  const Q = beside(V, W)
  recorder?.note('The same iteration on the transposed pencil gives rows $Z$; the finite part is $V = \\ker Z A$.', {
    Z: annihilator,
    'Q = [V \\; W]': Q,
  })

  const P = recorder ? reduceOnPaper(pencil, Q, V.columns, recorder) : leftFactor(pencil, V, W, annihilator)
  const J = P.sliceRows(0, V.columns).multiply(A.multiply(V))
  const N = shiftBlocks(infiniteBlocks)
  recorder?.note('The array is now $[P E Q \\mid P A Q \\mid P]$.', { P, J, N })
  return { P, Q, J, N, index: infiniteBlocks.at(-1) ?? 0, infiniteBlocks }
}

/** [E V, A W]^-1, whose last rows are a multiple of Z because Z E V = 0. */
function leftFactor({ E, A }: Pencil, V: Matrix, W: Matrix, Z: Matrix): Matrix {
  const AW = A.multiply(W)
  const finite = solve(beside(E.multiply(V), AW).transpose(), Matrix.identity(V.rows, V.columns))
  return stack(finite.transpose(), solve(Z.multiply(AW), Z))
}

function reduceOnPaper({ E, A }: Pencil, Q: Matrix, finite: number, recorder: Recorder): Matrix {
  const n = Q.rows
  const start = Tableau.of(E.multiply(Q), A.multiply(Q), Matrix.identity(n))
  recorder.note('Reduce the array $[E Q \\mid A Q \\mid I]$ by row operations until $[E V \\; A W]$ is the identity.', {
    '': start,
  })
  return start.reduce([...range(finite), ...range(n + finite, 2 * n)], recorder).matrix.sliceColumns(2 * n)
}

/** The same form with J in Jordan form, which needs the finite eigenvalues. */
export function withJordanBlocks(pencil: Pencil, form: WeierstrassForm, recorder?: Recorder): WeierstrassForm {
  const { T, J } = jordanForm(form.J, recorder)
  const rest = Matrix.identity(form.N.rows)
  const P = blockDiagonal(inverseOfJordanBasis(form.J, T, J), rest).multiply(form.P)
  const refined = { ...form, P, Q: form.Q.multiply(blockDiagonal(T, rest)), J }
  certifyWeierstrassForm(pencil, refined)
  recorder?.note('Change the basis of the finite part by $T$.', { T, P, Q: refined.Q, J })
  return refined
}
