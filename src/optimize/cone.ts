/** Which linear forms are nonnegative on a polyhedral cone, by Farkas' lemma. */
import { withoutAssumptions } from '../algebra/assumptions'
import { Condition, simplify } from '../algebra/conditions'
import { currentGiven } from '../algebra/conditions/given'
import { isProvedNonnegative } from '../algebra/order'
import { ZERO } from '../algebra/rational'
import { range, subsets } from '../core/arrays'
import { certify } from '../core/errors'
import { stack } from '../linalg/blocks'
import { determinant } from '../linalg/determinant'
import { inverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { hasSign, signTest } from '../linalg/signs'
import { completeBasis, splitRows } from '../linalg/subspaces'
import { solveLinearProgram } from './linear-program'

export interface ConeTest {
  readonly when: Condition
  /** If it holds without a case distinction: the H with forms = H L, which is nonnegative but for the places of the faces. */
  readonly weights?: Matrix
  /** If it fails without one: a form, and a point of the cone at which it is negative. */
  readonly breach?: { readonly row: number; readonly point: Matrix }
}

/** With symbols, so many vertices are listed for one form; beyond that it is undecided. */
const MOST_VERTICES = 250

/** The cone of all w with L w >= 0. It works in coordinates of which the first are independent rows of L. */
export class Cone {
  private readonly basis: number[]
  private readonly fromCoordinates: Matrix
  private readonly rows: Matrix
  /** The other rows, but for those that are plainly redundant. */
  private readonly cuts: number[]

  constructor(readonly L: Matrix) {
    const { independent, dependent } = splitRows(L)
    this.basis = independent
    this.fromCoordinates = inverse(completeBasis(L.selectRows(independent).transpose()).transpose())
    this.rows = L.multiply(this.fromCoordinates)
    this.cuts = dependent.filter((i) => !this.rows.selectRows([i]).entries.every(isProvedNonnegative))
  }

  /** Whether each row of `forms` is nonnegative on the cone, or on its face where the row `faces[k]` of L vanishes. */
  test(forms: Matrix, faces?: readonly number[]): ConeTest {
    const inCoordinates = forms.multiply(this.fromCoordinates)
    const tests: ConeTest[] = []
    for (let row = 0; row < forms.rows; row++) {
      const test = this.testForm(inCoordinates.selectRows([row]), faces?.[row])
      if (test.when.truth() === false) return { when: test.when, breach: test.breach && { ...test.breach, row } }
      tests.push(test)
    }
    const when = Condition.all(tests.map((test) => test.when))
    if (tests.some((test) => !test.weights)) return { when }
    const weights = stack(Matrix.zeros(0, this.L.rows), ...tests.map((test) => test.weights!))
    certify(weights.multiply(this.L).subtract(forms).zeroTest() !== false, 'the forms are H L')
    return { when, weights }
  }

  private testForm(form: Matrix, face?: number): ConeTest {
    const rank = this.basis.length
    const isSigned = (j: number): boolean => j < rank && this.basis[j] !== face
    const unseen = signTest(form, '==', (_, j) => j >= rank)
    const plain = signTest(form, '>=', (_, j) => isSigned(j))
    const when = unseen.when.and(plain.when)
    const weights = this.spread(this.basis, form)
    const isOwnFace = face === undefined || this.basis.includes(face)
    if (unseen.entry || (plain.entry && isOwnFace && this.cuts.length === 0)) {
      const { column, value } = unseen.entry ?? plain.entry!
      const axis = this.fromCoordinates.selectColumns([column - 1])
      return { when, breach: { row: 0, point: unseen.entry ? axis.scale(value.negate()) : axis } }
    }
    if (when.truth() === true || (isOwnFace && this.cuts.length === 0)) return { when, weights }

    const cuts = this.rows.selectRows(this.cuts.filter((i) => i !== face))
    if (form.symbols().length + this.rows.symbols().length === 0) return this.byLinearProgram(form, face)
    const edge = this.rows.selectRows(isOwnFace ? [] : [face])
    const signed = range(rank).filter(isSigned)
    const generators = stack(cuts, edge, edge.negate()).selectColumns(signed)
    return { when: unseen.when.and(someVertex(form.selectColumns(signed), generators)) }
  }

  private byLinearProgram(form: Matrix, face?: number): ConeTest {
    const onFace = face === undefined ? [] : [face]
    const result = solveLinearProgram({
      cost: form.transpose(),
      inequalities: { A: this.rows.selectRows(this.cuts).negate(), b: Matrix.zeros(this.cuts.length, 1) },
      equalities: { A: this.rows.selectRows(onFace), b: Matrix.zeros(onFace.length, 1) },
      lower: range(form.columns).map((j) => (j < this.basis.length ? ZERO : null)),
    })
    certify(result.status !== 'infeasible', 'a cone holds the origin')
    if (result.status === 'unbounded')
      return { when: Condition.FALSE, breach: { row: 0, point: this.fromCoordinates.multiply(result.ray) } }
    const { lower, inequalities, equalities } = result.multipliers
    const weights = this.spread(this.basis, lower).add(this.spread(this.cuts, inequalities))
    return { when: Condition.TRUE, weights: weights.subtract(this.spread(onFace, equalities)) }
  }

  /** A row with one entry for each row of L: the given values at the given places. */
  private spread(places: readonly number[], values: Matrix): Matrix {
    const at = new Map(places.map((place, k) => [place, values.entries[k]]))
    return Matrix.build(1, this.L.rows, (_, j) => at.get(j) ?? ZERO)
  }
}

/** The condition under which some row h >= 0 has h R <= c. If there is one, then there is one at a vertex. */
function someVertex(c: Matrix, R: Matrix): Condition {
  const touched = range(R.columns).filter((j) => R.selectColumns([j]).zeroTest() !== true)
  const vertices: Condition[] = []
  for (let size = 0; size <= Math.min(R.rows, touched.length); size++) {
    const columnChoices = subsets(touched.length, size, MOST_VERTICES + 1).map((choice) =>
      choice.map((k) => touched[k]),
    )
    for (const rows of subsets(R.rows, size, MOST_VERTICES + 1)) {
      if (vertices.length + columnChoices.length > MOST_VERTICES)
        return Condition.any([...vertices, Condition.undecided('the constraints have too many cases')])
      for (const columns of columnChoices) vertices.push(withoutAssumptions(() => isVertex(c, R, rows, columns)))
    }
  }
  return simplify(Condition.any(vertices), currentGiven())
}

function isVertex(c: Matrix, R: Matrix, rows: number[], columns: number[]): Condition {
  const block = R.select(rows, columns)
  const minor = determinant(block)
  if (minor.isZero()) return Condition.FALSE
  const h = c.selectColumns(columns).multiply(inverse(block))
  const slack = c.subtract(h.multiply(R.selectRows(rows)))
  return Condition.all([hasSign(minor, '!='), signTest(h, '>=').when, signTest(slack, '>=').when])
}
