import { assumeCondition, assumeNonzero } from '../algebra/assumptions'
import { complement, range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { Matrix, requireSquare } from './matrix'
import { entryText, signTest } from './signs'

/** Indices count from 1. */
export interface NonnegativeProjectorForm {
  /** permutation P permutation' = [J, J G, 0; 0, 0, 0; F J, F J G, 0], where J has one positive block for each class. */
  readonly form: Matrix
  /** The rows of the identity in `order`. */
  readonly permutation: Matrix
  /** The indices as they stand in the form. */
  readonly order: number[]
  /** The indices of each positive block. */
  readonly classes: number[][]
  /** The number of classes. */
  readonly rank: number
  /** Both are nonnegative, with U V = P and V U = I. */
  readonly U: Matrix
  /** Has one row for each class, as U has one column. */
  readonly V: Matrix
}

/** The canonical form of P = P^2 >= 0 (E. Virnik, Analysis of positive descriptor systems, 2008, Lemma 2.18). */
export function nonnegativeProjectorForm(P: Matrix, name = 'P', recorder?: Recorder): NonnegativeProjectorForm {
  requireSquare(P, 'a projector')
  if (!P.multiply(P).equals(P)) fail('argument', `${name} is not a projector: its square differs from it`)
  const { when, entry } = signTest(P, '>=')
  if (when.truth() === false)
    fail('argument', `the projector ${name} must be nonnegative${entry ? `, but ${entryText(name, entry)}` : ''}`)
  assumeCondition(when)

  const n = P.rows
  const recurrent = range(n).filter((i) => !P.get(i, i).isZero())
  for (const i of recurrent) assumeNonzero(P.get(i, i))
  const classOf = (i: number): number[] => recurrent.filter((j) => !P.get(i, j).isZero())
  const leaders = recurrent.filter((i) => classOf(i)[0] === i)
  const classes = leaders.map(classOf)
  const transient = complement(recurrent, n)
  const zeroRows = transient.filter((i) => P.selectRows([i]).isZero())
  const order = [...classes.flat(), ...zeroRows, ...transient.filter((i) => !zeroRows.includes(i))]
  const form = P.select(order, order)
  recorder?.note('Put first the classes of indices with a positive diagonal entry, then the zero rows.', {
    '\\Pi P \\Pi^T': form,
  })

  const U = P.selectColumns(leaders)
  const V = Matrix.diagonal(leaders.map((i) => P.get(i, i).reciprocal())).multiply(P.selectRows(leaders))
  if (!U.multiply(V).equals(P) && P.symbols().length > 0)
    fail('undecided', `${name} is nonnegative only for special values of its symbols; give them with subs`)
  certify(U.multiply(V).equals(P) && V.multiply(U).equals(Matrix.identity(leaders.length)), 'U V = P and V U = I')
  recorder?.note('The first index of each class gives a column of $U$ and a row of $V$. Check: $U V = P$, $V U = I$.', {
    U,
    V,
  })
  const shown = (indices: readonly number[]): number[] => indices.map((i) => i + 1)
  const permutation = Matrix.identity(n).selectRows(order)
  return { form, permutation, order: shown(order), classes: classes.map(shown), rank: leaders.length, U, V }
}
