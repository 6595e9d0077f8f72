/** Strict linear matrix inequalities. Floating point proposes a solution, and exact arithmetic decides whether it is one. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { type Rational, rationalOfDouble, ZERO } from '../algebra/rational'
import { shortRational } from '../algebra/rounding'
import { isPositiveDefinite } from '../linalg/definiteness'
import { Matrix } from '../linalg/matrix'
import { floatAdd, floatCholesky } from '../numeric/dense'
import { floatIdentity, type FloatMatrix, floatZeros } from '../numeric/float-matrix'
import { Affine, type Operand } from './affine-matrix'
import { solveSemidefinite, valueAt } from './semidefinite'

/** Strictness is a margin, and a box keeps the set of optimal points bounded. Both suit data of about unit size. */
const MARGIN = 1e-8
const BOX = 1e4

const MOST_UNKNOWNS = 800

/** The decimal places at which a proposal is rounded, in turn. */
const PLACES = [0, -2, -4, -6, -8, -10, -12, -15]

/** How much of the objective, relative to its size, rounding may give up. */
const ROUNDING_LOSS = 1e-5

export class MatrixInequalities {
  private unknowns = 0
  private readonly constraints: Affine[] = []

  unknown(rows = 1, columns = rows): Affine {
    return this.patterned(rows, columns, (i, j) => i * columns + j)
  }

  symmetricUnknown(size: number): Affine {
    return this.patterned(size, size, (i, j) => triangularPlace(Math.max(i, j), Math.min(i, j)))
  }

  /** `place` numbers the new unknowns from 0, and gives -1 for a zero entry. */
  private patterned(rows: number, columns: number, place: (row: number, column: number) => number): Affine {
    const first = this.unknowns
    const terms = new Map<number, FloatMatrix>()
    for (const at of range(rows * columns)) {
      const k = first + place(Math.floor(at / columns), at % columns)
      if (k < first) continue
      if (k >= MOST_UNKNOWNS) fail('limit', `matrix inequalities are solved in at most ${MOST_UNKNOWNS} unknowns`)
      if (!terms.has(k)) terms.set(k, floatZeros(rows, columns))
      terms.get(k)!.data[at] = 1
    }
    this.unknowns += terms.size
    return new Affine(floatZeros(rows, columns), terms, (point) =>
      Matrix.build(rows, columns, (i, j) => (place(i, j) < 0 ? ZERO : point[first + place(i, j)])),
    )
  }

  /** M > 0, for a symmetric M. */
  requirePositive(M: Affine): void {
    this.constraints.push(M)
  }

  requireNegative(M: Affine): void {
    this.requirePositive(M.negate())
  }

  /**
   * A new unknown that can take any positive value below the root (det M * product of the factors)^(1/k), where k counts the
   * rows of M and the factors. It makes M > 0. The determinant is bounded through a triangular matrix, and the geometric mean
   * through a tree of square roots (Ben-Tal and Nemirovski, Lectures on modern convex optimization, 2001).
   */
  belowDeterminantRoot(M: Affine, factors: readonly Affine[] = []): Affine {
    const T = this.patterned(M.rows, M.rows, (i, j) => (j <= i ? triangularPlace(i, j) : -1))
    this.requirePositive(Affine.symmetric([[M], [T.transpose(), Affine.diagonal(...T.diagonalEntries())]]))
    const root = this.unknown()
    this.requirePositive(root)
    let level = [...T.diagonalEntries(), ...factors]
    while (!Number.isInteger(Math.log2(level.length))) level.push(root)
    while (level.length > 1) {
      level = range(level.length / 2).map((k) => {
        const mean = this.unknown()
        this.requirePositive(Affine.symmetric([[level[2 * k]], [mean, level[2 * k + 1]]]))
        return mean
      })
    }
    this.requirePositive(level[0].subtract(root))
    return root
  }

  /**
   * Values in floating point at a nearly least point of the objective; undefined if none was found. Nothing is proved. If a
   * bound on the number `size` bounds all unknowns, it takes the place of the box, which is quicker.
   */
  propose(objective?: Affine, size?: Affine): ((M: Operand) => FloatMatrix) | undefined {
    const point = this.search(objective, size)
    return point && ((M) => valueAt(Affine.of(M), point))
  }

  /** Exact values at a short rational point where every inequality is proved; undefined only means "not found". */
  prove(objective?: Affine): ((M: Operand) => Matrix) | undefined {
    const proposal = this.search(objective)
    if (!proposal) return undefined
    const cost = (point: readonly number[]): number => (objective ? valueAt(objective, point).data[0] : 0)
    const allowed = cost(proposal) + ROUNDING_LOSS * Math.abs(cost(proposal)) + MARGIN
    for (const place of PLACES) {
      const point = proposal.map((value) => shortRational(rationalOfDouble(value), place))
      const near = point.map((value) => value.toNumber())
      if (cost(near) > allowed || !this.constraints.every((M) => floatCholesky(valueAt(M, near)))) continue
      if (this.holdAt(point)) return (M) => Affine.of(M).at(point)
    }
    return undefined
  }

  private holdAt(point: readonly Rational[]): boolean {
    return this.constraints.map((M) => M.at(point)).every((M) => M.equals(M.transpose()) && isPositiveDefinite(M))
  }

  private search(objective?: Affine, size?: Affine): readonly number[] | undefined {
    const number = (value: number): FloatMatrix => ({ rows: 1, columns: 1, data: Float64Array.of(value) })
    const box = size
      ? [size.times(number(-1 / BOX)).add(number(1))]
      : range(this.unknowns).flatMap((k) =>
          [1, -1].map((sign) => ({ constant: number(1), terms: new Map([[k, number(sign / BOX)]]) })),
        )
    const strict = this.constraints.map(({ constant, terms, rows }) => ({
      constant: floatAdd(constant, floatIdentity(rows), -MARGIN),
      terms,
    }))
    const cost = range(this.unknowns).map((k) => objective?.terms.get(k)?.data[0] ?? 0)
    return solveSemidefinite({ cost, blocks: [...strict, ...box] }, 1e-7).point
  }
}

function triangularPlace(row: number, column: number): number {
  return (row * (row + 1)) / 2 + column
}
