/** The chains b, A b, A^2 b, ... of a pair (D. G. Luenberger, Canonical forms for linear multivariable systems, 1967). */
import { complement, range } from '../../core/arrays'
import { ONE, ZERO } from '../../algebra/rational'
import { toScalar, type Univariate } from '../../algebra/univariate'
import { beside, stack } from '../../linalg/blocks'
import { characteristicPolynomial } from '../../linalg/determinant'
import { suitsModularKernels } from '../../linalg/dispatch'
import { echelon, inverse, simplestEchelon, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { rankLowerBound } from '../../linalg/modular'
import { kernelOfEchelon } from '../../linalg/subspaces'

/** Names the column A^depth b of a chain, and the coordinate that lies so many steps from its input. */
export interface Label {
  readonly chain: number
  readonly depth: number
}

/** A square matrix P(s) with a row and a column for each chain. Column j has degree below p_j, but for a monic P_jj. */
export type ChainPolynomials = readonly (readonly Univariate[])[]

export function polynomialMatrix(P: ChainPolynomials): Matrix {
  return Matrix.fromRows(P.map((row) => row.map((entry) => toScalar(entry, 's'))))
}

/** Scans b_1, ..., b_m, A b_1, ... and keeps each column that is independent of those before. Chains are numbered as inputs. */
function scanColumns(A: Matrix, B: Matrix): { kept: Matrix; labels: Label[] } {
  let [kept, labels] = [Matrix.zeros(A.rows, 0), [] as Label[]]
  let [growing, front, depth] = [range(B.columns), B, 0]
  while (growing.length > 0 && kept.columns < A.rows) {
    const levels = Math.ceil((A.rows - kept.columns) / growing.length)
    const blocks = [front]
    while (blocks.length < levels) blocks.push(A.multiply(blocks.at(-1)!))
    const named = [
      ...labels,
      ...range(depth, depth + levels).flatMap((k) => growing.map((chain) => ({ chain, depth: k }))),
    ]
    const columns = beside(kept, ...blocks)
    const pivots = isPlainlyIndependent(columns) ? range(columns.columns) : echelon(columns).pivots
    ;[kept, labels, depth] = [columns.selectColumns(pivots), pivots.map((j) => named[j]), depth + levels]
    const lasting = labels.filter((label) => label.depth === depth - 1).map(({ chain }) => chain)
    front = A.multiply(blocks.at(-1)!.selectColumns(lasting.map((chain) => growing.indexOf(chain))))
    growing = lasting
  }
  return { kept, labels }
}

function isPlainlyIndependent(columns: Matrix): boolean {
  return suitsModularKernels(columns) && rankLowerBound(columns.integers!) === columns.columns
}

export class ControlChains {
  /** The Kronecker invariants in input order; 0 for an input that depends on those before it. */
  readonly invariants: number[]
  /** The inputs that start a chain. */
  readonly inputs: number[]
  readonly lengths: number[]
  /** In scan order. */
  readonly labels: Label[]
  /** The columns that the scan kept: a basis of the controllable subspace. */
  readonly kept: Matrix
  /** The rows that vanish on that subspace. */
  readonly unreached: Matrix
  /** The polynomial of the modes that no feedback moves. */
  readonly fixed: Univariate
  /** Block k holds q_j A^k for each chain j, where q_j is dual to the chain's last column. */
  private readonly ladder: Matrix
  /** Turns a change of the first rows of the companion form into a gain: B_0^-1, with zero rows for dependent inputs. */
  private readonly actuation: Matrix

  constructor(A: Matrix, B: Matrix) {
    const { kept, labels } = scanColumns(A, B)
    this.kept = kept
    this.invariants = range(B.columns).map((input) => labels.filter(({ chain }) => chain === input).length)
    this.inputs = range(B.columns).filter((input) => this.invariants[input] > 0)
    this.lengths = this.inputs.map((input) => this.invariants[input])
    this.labels = labels.map(({ chain, depth }) => ({ chain: this.inputs.indexOf(chain), depth }))

    const whole = { reduced: Matrix.identity(A.rows), pivots: range(A.rows) }
    const span = kept.isSquare() ? whole : simplestEchelon(kept.transpose())
    this.unreached = kernelOfEchelon(span).transpose()
    this.fixed = characteristicPolynomial(this.unreached.multiply(A.selectColumns(complement(span.pivots, A.rows))))

    // The controllable subspace is described by the states at `pivots`, so a gain needs no others.
    const restricted = kept.isSquare() ? A : A.selectRows(span.pivots).multiply(span.reduced.transpose())
    const ends = Matrix.build(labels.length, this.inputs.length, (k, j) =>
      this.labels[k].chain === j && this.labels[k].depth === this.lengths[j] - 1 ? ONE : ZERO,
    )
    const rungs = [solve(kept.selectRows(span.pivots).transpose(), ends).transpose()]
    while (rungs.length <= Math.max(0, ...this.lengths)) rungs.push(rungs.at(-1)!.multiply(restricted))
    this.ladder = kept.isSquare()
      ? stack(...rungs)
      : stack(...rungs).multiply(Matrix.identity(A.rows).selectRows(span.pivots))
    const leading = this.coordinates(this.labels.slice(0, this.inputs.length)).multiply(B.selectColumns(this.inputs))
    this.actuation = Matrix.identity(B.columns).selectColumns(this.inputs).multiply(inverse(leading))
  }

  /** The dimension of the controllable subspace. */
  get order(): number {
    return this.labels.length
  }

  /** The rows q_j A^(p_j - 1 - k) for labels (j, k); by default all, which are the first rows of T^-1. */
  coordinates(labels: readonly Label[] = this.labels): Matrix {
    const count = this.inputs.length
    return this.ladder.selectRows(labels.map(({ chain, depth }) => (this.lengths[chain] - 1 - depth) * count + chain))
  }

  /** The gain with det(sI - A + B K) = fixed * det P. Row i of B_0 K is the sum of q_j P_ij(A), so K is linear in P. */
  gain(P: ChainPolynomials): Matrix {
    const count = this.inputs.length
    const weights = Matrix.build(count, this.ladder.rows, (i, k) => P[i][k % count][Math.floor(k / count)] ?? ZERO)
    return this.actuation.multiply(weights).multiply(this.ladder)
  }

  /** The P of a companion form with these first rows. */
  polynomials(firstRows: Matrix): ChainPolynomials {
    return this.lengths.map((_, i) =>
      this.lengths.map((_, j) => {
        const places = range(this.order).filter((k) => this.labels[k].chain === j)
        return [...places.reverse().map((k) => firstRows.get(i, k).negate()), ...(i === j ? [ONE] : [])]
      }),
    )
  }

  /** The companion form of the controllable part under the gain for P. */
  companionMatrix(P: ChainPolynomials): Matrix {
    return Matrix.build(this.order, this.order, (i, j) => {
      const [row, column] = [this.labels[i], this.labels[j]]
      if (row.depth > 0) return row.chain === column.chain && row.depth === column.depth + 1 ? ONE : ZERO
      return (P[row.chain][column.chain][this.lengths[column.chain] - 1 - column.depth] ?? ZERO).negate()
    })
  }
}
