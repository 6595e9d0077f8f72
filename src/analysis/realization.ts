/** Realizations of least order (R. E. Kalman, Mathematical description of linear dynamical systems, 1963). */
import { assumeNonzero } from '../algebra/assumptions'
import { ONE, ZERO } from '../algebra/rational'
import { isComplexSymbol } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside, blockDiagonal, stack } from '../linalg/blocks'
import { shiftBlocks } from '../linalg/jordan-chains'
import { Matrix } from '../linalg/matrix'
import { invariantSpan } from '../linalg/subspaces'
import { weierstrassForm } from '../pencil/weierstrass'
import { normalized } from '../systems/sampled-loop'
import { System, type Time } from '../systems/system'
import { rationalTransfer } from '../systems/transfer'

/** The Markov parameters C A^k B. */
interface Triple {
  readonly A: Matrix
  readonly B: Matrix
  readonly C: Matrix
}

function controllablePart({ A, B, C }: Triple): Triple {
  const { reduced, pivots } = invariantSpan(A, B)
  const basis = reduced.transpose()
  return { A: A.selectRows(pivots).multiply(basis), B: B.selectRows(pivots), C: C.multiply(basis) }
}

function transposed({ A, B, C }: Triple): Triple {
  return { A: A.transpose(), B: C.transpose(), C: B.transpose() }
}

function leastTriple(triple: Triple, name: string, recorder?: Recorder): Triple {
  const controllable = controllablePart(triple)
  const least = transposed(controllablePart(transposed(controllable)))
  if (triple.A.rows > 0) {
    recorder?.note(
      `Of the ${triple.A.rows} ${name} variables, ${controllable.A.rows} are controllable, and ${least.A.rows} of those observable.`,
      { ...least },
    )
  }
  return least
}

/** The finite and the infinite part of the Weierstrass form, as triples on J and on N. */
function partsOf(system: System, recorder?: Recorder): [Triple, Triple, number[]] {
  const standard = normalized(system)
  const [m, p] = [system.B.columns, system.C.rows]
  if (standard) return [standard, { A: Matrix.zeros(0), B: Matrix.zeros(0, m), C: Matrix.zeros(p, 0) }, []]
  const { P, Q, J, N, infiniteBlocks } = weierstrassForm(system, recorder)
  const [B, C] = [P.multiply(system.B), system.C.multiply(Q)]
  return [
    { A: J, B: B.sliceRows(0, J.rows), C: C.sliceColumns(0, J.rows) },
    { A: N, B: B.sliceRows(J.rows), C: C.sliceColumns(J.rows) },
    infiniteBlocks,
  ]
}

function assembled(like: System, finite: Triple, infinite: Triple, D: Matrix): System {
  return like.with({
    E: blockDiagonal(Matrix.identity(finite.A.rows), infinite.A),
    A: blockDiagonal(finite.A, Matrix.identity(infinite.A.rows)),
    B: stack(finite.B, infinite.B),
    C: beside(finite.C, infinite.C),
    D,
  })
}

/**
 * Both parts of the Weierstrass form are cut to what is controllable and observable. Infinite blocks of size one are
 * constant gains, and go into D unless it is to be kept. A system that is minimal already is returned as it is.
 */
export function minimalRealization(system: System, keepD: boolean, recorder?: Recorder): System {
  const [dynamic, algebraic] = partsOf(system, recorder)
  const finite = leastTriple(dynamic, 'dynamic', recorder)
  let [infinite, D] = [leastTriple(algebraic, 'algebraic', recorder), system.D]
  if (!keepD && infinite.A.rows > 0) {
    const [, chains, sizes] = partsOf(new System({ ...infinite, E: infinite.A, A: Matrix.identity(infinite.A.rows) }))
    const constant = sizes.filter((size) => size === 1).length
    D = D.subtract(chains.C.sliceColumns(0, constant).multiply(chains.B.sliceRows(0, constant)))
    infinite = {
      A: chains.A.sliceRows(constant).sliceColumns(constant),
      B: chains.B.sliceRows(constant),
      C: chains.C.sliceColumns(constant),
    }
    if (constant > 0) recorder?.note('Infinite blocks of size 1 act as a constant gain, which joins $D$.', { D })
  }
  if (finite.A.rows + infinite.A.rows === system.A.rows) return system
  const least = assembled(system, finite, infinite, D)
  certify(rationalTransfer(least).equals(rationalTransfer(system)), 'the transfer matrix is unchanged')
  recorder?.note('Check: the transfer matrix is unchanged.')
  return least
}

/** A system of least order with the given transfer matrix, from a companion block and a shift block for each column. */
export function realize(G: Matrix, time?: Time, recorder?: Recorder): System {
  const [used, another] = G.symbols().filter(isComplexSymbol)
  if (another) fail('argument', 'the transfer matrix holds both s and z')
  const like = new System({ A: Matrix.zeros(0), time: time ?? (used === 'z' ? 'discrete' : 'continuous') })
  if (used && used !== like.variable)
    fail('argument', `a ${like.time} system has a transfer matrix in ${like.variable}, not in ${used}`)
  const columns = G.transpose()
    .toArray()
    .map((column) => {
      const quotients = column.map((entry) =>
        entry
          .asQuotient()
          .map(
            (part) =>
              part.coefficientsIn(like.variable) ??
              fail('argument', `${entry.toString()} is not a rational function of ${like.variable}`),
          ),
      )
      return realizeColumn(quotients)
    })
  const joined = (part: 0 | 1): Triple => ({
    A: blockDiagonal(...columns.map((column) => column[part].A)),
    B: blockDiagonal(...columns.map((column) => column[part].B)),
    C: beside(Matrix.zeros(G.rows, 0), ...columns.map((column) => column[part].C)),
  })
  const [finite, infinite] = [joined(0), joined(1)]
  recorder?.note('Give the strictly proper part of each column a companion block.', { ...finite })
  recorder?.note('Give its polynomial part a nilpotent block $N$, with $-C (I + s N + \\dots) B$ equal to it.', {
    N: infinite.A,
    B: infinite.B,
    C: infinite.C,
  })
  const system = minimalRealization(assembled(like, finite, infinite, Matrix.zeros(G.rows, G.columns)), false, recorder)
  certify(rationalTransfer(system).equals(G), 'the transfer matrix is the one given')
  return system
}

function realizeColumn(quotients: readonly (readonly Univariate[])[]): [Triple, Triple] {
  const denominator = quotients.reduce<Univariate>(
    (common, [, below]) => U.monic(U.multiply(common, U.divide(below, U.gcd(common, below)).quotient)),
    [ONE],
  )
  const parts = quotients.map(([above, below]) => {
    assumeNonzero(below.at(-1)!)
    return U.divide(U.multiply(above, U.divide(denominator, below).quotient), denominator)
  })
  const [n, length] = [U.degree(denominator), Math.max(0, ...parts.map(({ quotient }) => quotient.length))]
  const last = (size: number): Matrix => Matrix.vector(range(size).map((k) => (k === size - 1 ? ONE : ZERO)))
  return [
    {
      A: shiftBlocks([n]).map((entry, i, j) => (i === n - 1 ? denominator[j].negate() : entry)),
      B: last(n),
      C: Matrix.build(parts.length, n, (i, j) => parts[i].remainder[j] ?? ZERO),
    },
    {
      A: shiftBlocks([length]),
      B: last(length),
      C: Matrix.build(parts.length, length, (i, j) => (parts[i].quotient[length - 1 - j] ?? ZERO).negate()),
    },
  ]
}
