/**
 * The polynomial of the loop is linear in the largest minors of [I K], and those satisfy Plücker's quadratic relations
 * (R. W. Brockett and C. I. Byrnes, Multivariable Nyquist criteria, root loci, and pole placement, 1981).
 */
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import { complement, range, subsets } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { beside, blockDiagonal, fromBlocks, stack } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import { trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { realPointsOnQuadric } from '../../optimize/one-quadric'
import { finiteSolutions, pointAt, realParameters } from '../../optimize/quadrics'
import { isRealNumbers } from '../../spectrum/eigenvalues'
import { rationalized } from '../../spectrum/rounding'
import { coefficientColumns, type Finding, type StaticProblem } from './problem'

/** The minors that solve the linear equations are family * [1; x]. The first is det I. */
export interface MinorFamily {
  readonly inputs: number
  readonly outputs: number
  readonly family: Matrix
}

const MOST_FREE_MINORS = 12

/** Exact gains in a field of higher degree are too long to read or to compute with. */
const MOST_EXACT_DEGREE = 6
const ROUNDED_BITS = 512

export function minorCount(inputs: number, outputs: number): number {
  return range(inputs).reduce((count, k) => (count * (outputs + k + 1)) / (k + 1), 1)
}

/** Takes the minors for independent unknowns. If even then there is no solution, there is no gain, real or complex. */
export function solveForMinors({ A, B, C, target }: StaticProblem, recorder?: Recorder): MinorFamily | Finding {
  const [n, m, r] = [A.rows, B.columns, C.rows]
  const E = blockDiagonal(Matrix.identity(n), Matrix.zeros(m))
  const signals = blockDiagonal(Matrix.identity(m), C).selectColumns([...range(m, m + n), ...range(m)])
  const [open, ...terms] = subsets(m + r, m).map((rows) =>
    pencilDeterminant(E, stack(beside(A, B), signals.selectRows(rows).negate())),
  )
  const [M, wanted] = [coefficientColumns(terms, n), coefficientColumns([U.subtract(target, open)], n)]
  const unknowns = Math.min(m, r) === 1 ? 'entries of the gain' : 'minors $p$ of $[I \\;\\; G]$'
  recorder?.note(`The coefficients of the loop's polynomial are linear in the ${unknowns}: $M p = b$.`, {
    M,
    b: wanted,
  })
  const particular = trySolve(M, wanted)
  if (particular) {
    const free = kernel(M)
    recorder?.note(free.columns === 0 ? 'The solution is unique.' : 'The solutions are $p = p_0 + N x$.', {
      p_0: particular,
      ...(free.columns > 0 && { N: free }),
    })
    return { inputs: m, outputs: r, family: fromBlocks([[Matrix.identity(1, free.columns + 1)], [particular, free]]) }
  }
  const relations = leftKernel(M)
  const witness = relations.selectRows([relations.multiply(wanted).entries.findIndex((entry) => !entry.isZero())])
  recorder?.note('This row has $w M = 0$ but not $w b = 0$, so there is no gain.', { w: witness })
  const reason = `no gain, real or complex, exists: the equations for its ${Math.min(m, r) === 1 ? 'entries' : 'minors'} are linear and inconsistent`
  return { gains: [], extent: 'all', reason, witness }
}

/** Picks the minor on some columns, in the given order, out of the rows of `minors`. */
function minorPicker({ inputs, outputs }: MinorFamily, minors: Matrix): (columns: readonly number[]) => Matrix {
  const place = new Map(subsets(inputs + outputs, inputs).map((columns, k) => [columns.join(), k]))
  return (columns) => {
    const row = place.get(columns.toSorted((a, b) => a - b).join())
    const swaps = columns.flatMap((a, k) => columns.slice(k).filter((b) => b < a)).length
    return row === undefined ? Matrix.zeros(1, minors.columns) : minors.selectRows([row]).scale(rational((-1) ** swaps))
  }
}

/** The entries of K, row by row, as multiples of [1; x]. */
function entryRows(minors: MinorFamily): Matrix {
  const { inputs, outputs, family } = minors
  const minor = minorPicker(minors, family)
  const rows = range(inputs).flatMap((i) => range(outputs).map((j) => minor(range(inputs).with(i, inputs + j))))
  return stack(Matrix.zeros(0, family.columns), ...rows)
}

function gainOf({ inputs, outputs }: MinorFamily, entries: Matrix): Matrix {
  return Matrix.of(inputs, outputs, entries.entries)
}

/** For one input or one output every minor is an entry. The points lie on the moment curve, so they are in general position. */
export function affineGains(minors: MinorFamily): Finding {
  const entries = entryRows(minors)
  const free = entries.columns - 1
  const point = (k: number): Matrix =>
    Matrix.vector([ONE, ...range(1, free + 1).map((power) => rational(k).power(power))])
  const gains = range(2 * free + 1).map((k) => gainOf(minors, entries.multiply(point(k))))
  return { gains, extent: free === 0 ? 'all' : 'generic', reason: 'the equations for the gain are linear' }
}

function pluckerRelations(minors: MinorFamily): Matrix[] {
  const { inputs, outputs, family } = minors
  const minor = minorPicker(minors, family)
  return subsets(inputs + outputs, inputs - 1).flatMap((short) =>
    subsets(inputs + outputs, inputs + 1)
      .filter((long) => complement(short, inputs + outputs).filter((k) => long.includes(k)).length > 2)
      .map((long) => {
        const left = stack(...long.map((k, at) => minor([...short, k]).scale(rational((-1) ** at))))
        const product = left.transpose().multiply(stack(...long.map((_, at) => minor(long.toSpliced(at, 1)))))
        return product.add(product.transpose())
      }),
  )
}

const NONE_IS_REAL = 'every gain with these poles is complex'

/** For two inputs and two outputs there is one relation, whose real points are decided. */
export function gainsOnQuadric(minors: MinorFamily, recorder?: Recorder): Finding | undefined {
  if (minors.inputs !== 2 || minors.outputs !== 2 || minors.family.columns < 3) return undefined
  const [S] = pluckerRelations(minors)
  if (!isRealNumbers(S)) return undefined
  recorder?.note('The last minor must be $\\det G$, which is the quadric $[1 \\; x^T] S [1; x] = 0$.', { S })
  const { points, isComplete } = realPointsOnQuadric(S)
  const gains = points.map((point) => gainOf(minors, entryRows(minors).multiply(point)))
  const reason =
    gains.length > 0 ? 'the gain is a real point of one quadric' : 'the gain must lie on a quadric without real points'
  return { gains, extent: isComplete ? 'all' : 'some', reason }
}

/** All real gains, if elimination shows that the complex ones are finitely many. */
export function gainsByElimination(minors: MinorFamily, recorder?: Recorder): Finding | undefined {
  const free = minors.family.columns - 1
  if (free > MOST_FREE_MINORS || minors.family.rows > 80) return undefined
  const solutions = finiteSolutions(pluckerRelations(minors), free)
  if (!solutions) return undefined
  const { polynomial, curve } = solutions
  if (polynomial.length === 1) {
    recorder?.note('No solution of the linear equations satisfies the quadratic relations among minors.')
    const reason = 'no gain, real or complex, exists: the values that its minors must take are those of no matrix'
    return { gains: [], extent: 'all', reason }
  }
  const parameters = realParameters(polynomial)
  if (!parameters) return undefined
  recorder?.note(
    `The relations among minors leave one gain for each root of this polynomial; ${parameters.length} are real.`,
    {
      '': U.toScalar(polynomial, 's'),
    },
  )
  const entries = entryRows(minors).multiply(curve)
  const isShort = (x: Scalar): boolean => x.kind === 'rational' || U.degree(polynomial) <= MOST_EXACT_DEGREE
  const isExact = parameters.every(isShort)
  const near = (x: Scalar): Scalar => (isExact ? x : rationalized(Matrix.vector([x]), 2 * ROUNDED_BITS).get(0, 0))
  const gains = parameters.map((x) => gainOf(minors, pointAt(entries, near(x))))
  const reason = gains.length > 0 ? 'elimination has found every real gain' : NONE_IS_REAL
  return { gains, extent: 'all', reason, ...(!isExact && { bits: ROUNDED_BITS }) }
}
