/** A nonlinear system in the coordinates of the Weierstrass form of its linear part. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { withoutAssumptions } from '../../algebra/assumptions'
import { rational } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import { blockDiagonal } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import { inverse, rank } from '../../linalg/echelon'
import { jordanChains } from '../../linalg/jordan-chains'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { weierstrassForm } from '../../pencil/weierstrass'
import { lagMatrix } from '../../systems/memory'
import { NonlinearSystem } from '../../systems/nonlinear-system'

/**
 * With x = Q [w1; w2] and M v(k) = v(k+1) - sum over j >= 1 of c_j v(k-j), the system is M w1 = A1 w1 + h1 and
 * N M w2 = w2 + h2.
 */
export interface SplitEquations {
  /** A + alpha E. */
  readonly Aa: Matrix
  /** P E Q = blockDiag(I, N) and P Aa Q = blockDiag(A1, I). */
  readonly P: Matrix
  /** x = Q w. */
  readonly Q: Matrix
  /** The matrix of the dynamic part. */
  readonly A1: Matrix
  /** The nilpotent matrix of the algebraic part. */
  readonly N: Matrix
  /** The size of w1. */
  readonly n1: number
  /** The size of w2. */
  readonly n2: number
  /** The least q with N^q = 0. */
  readonly index: number
  /** The sizes of the Jordan blocks of N. */
  readonly infiniteBlocks: number[]
  /** The new variables, and their values Q^-1 x in the states. */
  readonly variables: Matrix
  /** Q^-1 x. */
  readonly w: Matrix
  /** The first n1 rows of P f, in the new variables. */
  readonly h1: Matrix
  /** The other rows of P f. */
  readonly h2: Matrix
}

export interface Transformation {
  readonly P: Matrix
  readonly Q: Matrix
}

/** The split of T. Kaczorek, Fractional descriptor standard and positive discrete-time nonlinear systems. */
export function splitEquations(system: NonlinearSystem, given?: Transformation, recorder?: Recorder): SplitEquations {
  const { E, alpha } = system.linear
  const Aa = lagMatrix(system.linear, 0)
  if (alpha)
    recorder?.note('The first term of the difference joins $A$; below, $A$ stands for this sum.', {
      'A + \\alpha E': Aa,
    })
  const form = weierstrassForm({ E, A: Aa }, given ? undefined : recorder)
  const { P, Q } = given ?? form
  const n1 = form.J.rows
  const { A1, N } = given ? blocksOf(E, Aa, given, n1) : { A1: form.J, N: form.N }
  if (given) recorder?.note('The given $P$ and $Q$ make both products block diagonal.', { A_1: A1, N })

  const variables = Matrix.vector(freshNames(system).map(symbol))
  const x = Q.multiply(variables).entries
  const h = P.multiply(system.f.substitute(new Map(system.states.map((name, j) => [name, x[j]]))))
  const [h1, h2] = [h.sliceRows(0, n1), h.sliceRows(n1)]
  const w = inverse(Q).multiply(system.stateVector())
  recorder?.note('Put $x = Q w$ into $P f$, and part its rows into the dynamic and the algebraic ones.', {
    w,
    h_1: h1,
    h_2: h2,
  })
  const infiniteBlocks = jordanChains(N).map((chain) => chain.columns)
  return { Aa, P, Q, A1, N, n1, n2: N.rows, index: form.index, infiniteBlocks, variables, w, h1, h2 }
}

/** A1 takes all n1 finite eigenvalues, so N is nilpotent. */
function blocksOf(E: Matrix, Aa: Matrix, { P, Q }: Transformation, n1: number): { A1: Matrix; N: Matrix } {
  if (!P.hasShapeOf(E) || !Q.hasShapeOf(E)) fail('shape', `P and Q must be ${E.shapeText()}, like E`)
  const [left, right] = [P.multiply(E, Q), P.multiply(Aa, Q)]
  const [finite, infinite] = [range(n1), range(n1, E.rows)]
  const [A1, N] = [right.select(finite, finite), left.select(infinite, infinite)]
  if (!left.equals(blockDiagonal(Matrix.identity(n1), N)))
    fail('argument', `P*E*Q is not blockDiag(eye(${n1}), N), but ${left.toString()}`)
  if (!right.equals(blockDiagonal(A1, Matrix.identity(N.rows))))
    fail('argument', `P*(A + alpha*E)*Q is not blockDiag(A1, eye(${N.rows})), but ${right.toString()}`)
  return { A1, N }
}

/** w1, w2, ..., or ww1, ww2, ... if one of those is taken. */
function freshNames(system: NonlinearSystem, stem = 'w'): string[] {
  const names = system.states.map((_, j) => `${stem}${j + 1}`)
  const taken = [...system.symbols(), ...system.variables.slice(system.states.length)]
  return names.some((name) => taken.includes(name)) ? freshNames(system, `${stem}w`) : names
}

/**
 * The same system with a regular linear part. If its own is singular, a linear term moves from f to A so that the index
 * is 1; the dynamic part of a state is then E x.
 */
export function withRegularPencil(system: NonlinearSystem, recorder?: Recorder): NonlinearSystem {
  const { E, A, alpha } = system.linear
  if (withoutAssumptions(() => pencilDeterminant(E, A)).length > 0) return system
  const [Z, V] = [leftKernel(E), kernel(E)]
  const moved = range(1, E.rows + 2)
    .map((c) => V.multiply(Z).transpose().scale(rational(c)))
    .find((term) => rank(Z.multiply(A.add(term), V)) === Z.rows)!
  recorder?.note('The linear part is singular. Add $L x$ to it, and take the same from $f$.', { L: moved })
  const { g, states, inputs, counter } = system
  const f = system.f.subtract(moved.multiply(system.stateVector()))
  return new NonlinearSystem({ E, A: A.add(moved), f, g, alpha, states, inputs, counter })
}
