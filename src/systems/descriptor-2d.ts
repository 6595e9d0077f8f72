/** From a standard form H x = C u back to a 2D descriptor system. */
import { withoutAssumptions } from '../algebra/assumptions'
import { ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import { range, subsets } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { coefficientOf, degreesOf, isBivariatePolynomial, monomial, type Powers, supportOf } from '../linalg/bivariate'
import { beside, kroneckerProduct, stack } from '../linalg/blocks'
import { determinant } from '../linalg/determinant'
import { rank, simplestEchelon, tryInverse } from '../linalg/echelon'
import { Matrix, requireSquare } from '../linalg/matrix'
import { leftKernel } from '../linalg/subspaces'
import { multiplierBetween } from './shuffle-2d'
import { System2D } from './system-2d'

const FIRST_ORDER: readonly Powers[] = [
  [1, 1],
  [1, 0],
  [0, 1],
  [0, 0],
]
const MOST_CHOICES = 2000

/** The system with the pencil G, or undefined if G has a term of higher order or B is not constant. */
export function systemOfPencil(G: Matrix, B: Matrix): System2D | undefined {
  const isOfOrder = (M: Matrix, most: number): boolean =>
    M.entries.every(isBivariatePolynomial) && Math.max(...degreesOf(supportOf(M.entries))) <= most
  if (!isOfOrder(G, 1) || !isOfOrder(B, 0)) return undefined
  const [E, A1, A2, A0] = FIRST_ORDER.map((powers, k) =>
    k === 0 ? coefficientOf(G, powers) : coefficientOf(G, powers).negate(),
  )
  return new System2D({ E, A0, A1, A2, B })
}

/** Constant rows w, with w M = 0 exactly when w annihilates the matrix returned. */
function constantEquations(M: Matrix): Matrix {
  const columns = range(M.columns).flatMap((j) => {
    let column = M.selectColumns([j])
    for (const i of range(M.rows)) column = column.scale(column.get(i, 0).asQuotient()[1])
    return supportOf(column.entries).map((powers) => coefficientOf(column, powers))
  })
  return beside(Matrix.zeros(M.rows, 0), ...columns)
}

/**
 * A row g x = b u of the descriptor system has first order in s and in z, g H^-1 has only a monomial denominator, and
 * g H^-1 C = b. These conditions are linear in the coefficients of g and b.
 */
export function descriptorWithSameState(H: Matrix, C: Matrix, recorder?: Recorder): System2D {
  const [n, m] = [H.rows, C.columns]
  const inverse = withoutAssumptions(() => tryInverse(H)) ?? fail('undefined', 'H is singular')
  const volume = determinant(H)
  const support = supportOf([volume])
  const core = volume.divide(monomial([Math.min(...support.map(([k]) => k)), Math.min(...support.map(([, j]) => j))]))
  const shapes = kroneckerProduct(Matrix.vector(FIRST_ORDER.map(monomial)), Matrix.identity(n))
  const cofactors = shapes.multiply(inverse.scale(volume))
  const remainders = ['s', 'z'].map((variable) => {
    const remainder = (entry: Scalar): Scalar =>
      U.toScalar(U.divide(U.fromScalar(entry, variable), U.fromScalar(core, variable)).remainder, variable)
    return stack(
      withoutAssumptions(() => cofactors.map(remainder)),
      Matrix.zeros(m, n),
    )
  })
  const conditions = beside(...remainders, stack(cofactors.multiply(C), Matrix.identity(m).scale(volume.negate())))
  const solutions = simplestEchelon(leftKernel(constantEquations(conditions))).reduced
  const [G, B] = [solutions.sliceColumns(0, 4 * n).multiply(shapes), solutions.sliceColumns(4 * n)]
  recorder?.note(
    'These rows $g x = b u$ span all equations of first order whose $g H^{-1}$ has a monomial denominator.',
    { G, B },
  )
  const advice = 'moreStates = true gives one with a larger state'
  if (withoutAssumptions(() => rank(G)) < n)
    fail('undefined', `no descriptor system has this state: too few equations of first order follow from H; ${advice}`)
  for (const rows of subsets(G.rows, n, MOST_CHOICES)) {
    const system = systemOfPencil(G.selectRows(rows), B.selectRows(rows))!
    const L = multiplierBetween(system, H, C)
    recorder?.note(
      `Rows ${rows.map((row) => row + 1).join(', ')} ${L ? 'give' : 'do not give'} $H = L G$ with a polynomial $L$.`,
      L ? { L } : {},
    )
    if (L) return system
  }
  return fail(
    G.rows === n ? 'undefined' : 'undecided',
    `no descriptor system with this state ${G.rows === n ? 'exists' : 'was found'}; ${advice}`,
  )
}

/** One block of variables for each s^k z^j x and s^k z^j u up to the orders that occur, x first, tied by equations of first order. */
export function descriptorWithMoreStates(H: Matrix, C: Matrix): System2D {
  const blocks = [H, C].flatMap((M, side) => {
    const [derivatives, shifts] = degreesOf(supportOf(M.entries))
    return range(derivatives + 1).flatMap((k) => range(shifts + 1).map((j) => ({ M, side, powers: [k, j] as Powers })))
  })
  const rows = blocks.map(({ M, side, powers: [k, j] }, place) => {
    const [before, step]: Powers[] =
      k > 0
        ? [
            [k - 1, j],
            [1, 0],
          ]
        : [
            [0, j - 1],
            [0, 1],
          ]
    const parts = blocks.map((other, otherPlace) => {
      if (place === 0)
        return other.side === 0 ? coefficientOf(H, other.powers) : coefficientOf(C, other.powers).negate()
      const isBefore = other.side === side && String(other.powers) === String(before)
      const weight = otherPlace === place ? monomial([0, 0]) : isBefore ? monomial(step).negate() : ZERO
      return Matrix.identity(M.columns, other.M.columns).scale(weight)
    })
    return beside(...parts, side === 1 && k + j === 0 ? Matrix.identity(M.columns) : Matrix.zeros(M.columns, C.columns))
  })
  const array = stack(...rows)
  const system = systemOfPencil(array.sliceColumns(0, array.rows), array.sliceColumns(array.rows))
  certify(system !== undefined, 'every equation has first order')
  return system
}

export function requireStandardShape(H: Matrix, C: Matrix): void {
  requireSquare(H, 'a standard form')
  if (C.rows !== H.rows) fail('shape', `H is ${H.shapeText()}, but C is ${C.shapeText()}`)
  const other = [...H.entries, ...C.entries].find((entry) => !isBivariatePolynomial(entry))
  if (other) fail('argument', `${other.toString()} is not a polynomial in s and z`)
}
