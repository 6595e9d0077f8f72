/** T. Kaczorek, Reduction of descriptor 2D continuous-discrete linear systems to standard systems. */
import { assumeDefined, withoutAssumptions } from '../algebra/assumptions'
import { decide, type Verdict } from '../algebra/verdict'
import { cheapest, range } from '../core/arrays'
import { certify, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import {
  coefficientOf,
  degreesOf,
  isBivariatePolynomial,
  isMonomial,
  monomial,
  type Powers,
  supportOf,
} from '../linalg/bivariate'
import { beside, stack } from '../linalg/blocks'
import { determinant } from '../linalg/determinant'
import { rank, solveNonsingular } from '../linalg/echelon'
import { applyOperations, type Operation, operationText, withMultipliers } from '../linalg/elementary'
import { Matrix } from '../linalg/matrix'
import { notAllZero } from '../linalg/rank-condition'
import { splitRows } from '../linalg/subspaces'
import { compressionOperations, gaussJordanOperations, Tableau } from '../linalg/tableau'
import type { System2D } from './system-2d'

const LEADING: Powers = [1, 1]

/** state x = input u must hold along one edge of the quarter plane. */
export interface BoundaryConstraint {
  /** The edge. */
  readonly at: 't = 0' | 'i = 0'
  /** The coefficient of x. */
  readonly state: Matrix
  /** The coefficient of u. */
  readonly input: Matrix
}

/** The matrix of the given derivative, taken `shift` steps ahead. */
export interface Coefficient {
  /** The order of the derivative in t. */
  readonly derivative: number
  /** The number of steps ahead in i. */
  readonly shift: number
  /** The coefficient itself. */
  readonly matrix: Matrix
}

/** L [G, B] = [H, C], and the coefficient of s z in H is I. With the constraints, H x = C u is equivalent to the system. */
export interface StandardForm2D {
  /** The polynomial matrix in s and z that acts on x. */
  readonly H: Matrix
  /** The one that acts on u. */
  readonly C: Matrix
  /** The product of the operations. */
  readonly L: Matrix
  /** What the boundary values must obey. */
  readonly constraints: BoundaryConstraint[]
  /** The row operations, in the notation of `elementary`. */
  readonly operations: string
  /** The right side of x'(t, i+1) = ..., term by term. */
  readonly stateTerms: Coefficient[]
  /** The terms in u of that right side. */
  readonly inputTerms: Coefficient[]
  /** False proves that no reduction has s z above all its other terms, and so that none can be stepped forward. */
  readonly mayBeExplicit: boolean
}

export function regularity2D(system: System2D, recorder?: Recorder): Verdict<Matrix> {
  return decide(
    [system],
    ([special], steps) => {
      const volume = Matrix.vector([determinant(special.pencil())])
      steps?.note('The system is regular unless $\\det G$ vanishes identically.', {
        G: special.pencil(),
        '\\det G': volume.get(0, 0),
      })
      const coefficients = supportOf(volume.entries).map((powers) => coefficientOf(volume, powers).get(0, 0))
      return { when: notAllZero(coefficients), yes: 'det G is not identically zero', no: 'det G is identically zero' }
    },
    recorder,
  )
}

/** Reduces by the given row operations; or by the paper's loop, and where that is stuck by one shuffle of each row. */
export function shuffle2D(system: System2D, given?: readonly Operation[], recorder?: Recorder): StandardForm2D {
  const G = system.pencil()
  const n = G.rows
  const volume = determinant(G)
  if (volume.isZero()) fail('undefined', 'the system is singular: det G is identically zero')
  const operations = given ?? withoutAssumptions(() => byRankGains(G) ?? rowByRow(G))
  const constraints: BoundaryConstraint[] = []
  let array = beside(G, system.B)
  for (const operation of operations) {
    constraints.push(...constraintsOf(operation, array, n))
    array = withoutAssumptions(() => applyOperations(array, [operation]))
  }
  if (recorder)
    Tableau.of(G, system.B)
      .show('Write the equation as the array $[G \\mid B]$.', recorder)
      .applyEach(operations, recorder)
  const [H, C, L] = [
    array.sliceColumns(0, n),
    array.sliceColumns(n),
    withoutAssumptions(() => withMultipliers(G, operations).left),
  ]
  const leading = coefficientOf(H, LEADING)
  if (given && !leading.isIdentity())
    fail('argument', `after these operations the coefficient of s*z is ${leading.toString()}, not the identity`)
  certify(
    leading.isIdentity() && L.multiply(G).equals(H) && isMonomial(determinant(L)),
    'L G = H with a monomial det L, and H leads with I',
  )
  assumeDefined(L.entries)
  recorder?.note('Check: $L [G \\; B] = [H \\; C]$, and the coefficient of $s z$ in $H$ is the identity.', { L })
  const termsOf = (M: Matrix): Coefficient[] =>
    supportOf(M.entries).map((powers) => ({
      derivative: powers[0],
      shift: powers[1],
      matrix: coefficientOf(M, powers),
    }))
  const support = supportOf([volume])
  return {
    H,
    C,
    L,
    constraints,
    operations: operations.map((operation) => operationText(operation)).join(', '),
    stateTerms: termsOf(leading.scale(monomial(LEADING)).subtract(H)),
    inputTerms: termsOf(C),
    mayBeExplicit: support.map(String).includes(String(degreesOf(support))),
  }
}

/** Multiplying a row by s loses its value at t = 0, and by z its value at i = 0. */
function constraintsOf(operation: Operation, array: Matrix, n: number): BoundaryConstraint[] {
  const isAllowed =
    operation.kind === 'swap' || (operation.kind === 'add' ? isBivariatePolynomial : isMonomial)(operation.factor)
  if (operation.side !== 'L' || !isAllowed) {
    fail(
      'argument',
      `${operationText(operation)} is no step of a reduction, which scales rows by monomials and adds polynomial multiples`,
    )
  }
  if (operation.kind !== 'scale' || operation.target >= n) return []
  const [[derivative, shift]] = supportOf([operation.factor])
  const constraint = (at: BoundaryConstraint['at'], powers: Powers): BoundaryConstraint => {
    const row = array.selectRows([operation.target]).scale(monomial(powers))
    return { at, state: row.sliceColumns(0, n), input: row.sliceColumns(n) }
  }
  return [
    ...range(derivative).map((k) => constraint('t = 0', [k, 0])),
    ...range(shift).map((j) => constraint('i = 0', [0, j])),
  ]
}

/** The operation that moves a row's coefficient of the given monomial to the place of s z. */
function shuffleRow(target: number, [derivative, shift]: Powers): Operation {
  return { side: 'L', kind: 'scale', target, factor: monomial([1 - derivative, 1 - shift]).negate() }
}

const LOWER: readonly Powers[] = [
  [1, 0],
  [0, 1],
  [0, 0],
]

/** Each round shuffles the rows without s z by the choice that raises the rank most. Undefined if none raises it. */
function byRankGains(G: Matrix): Operation[] | undefined {
  const operations: Operation[] = []
  for (;;) {
    const leading = coefficientOf(applyOperations(G, operations), LEADING)
    const split = splitRows(leading)
    const kept = split.independent.length
    if (kept === G.rows) return [...operations, ...gaussJordanOperations(leading)]
    operations.push(...compressionOperations(split))
    const lower = applyOperations(G, operations).sliceRows(kept)
    const reached = (powers: Powers): number =>
      rank(stack(leading.selectRows(split.independent), coefficientOf(lower, powers)))
    const best = cheapest(LOWER, (powers) => -reached(powers))!
    if (reached(best) === kept) return undefined
    operations.push(...range(kept, G.rows).map((row) => shuffleRow(row, best)))
  }
}

/** The determinant is linear in each row, so one of the row's four coefficients keeps it nonzero. */
function rowByRow(G: Matrix): Operation[] {
  let M = G
  const shuffles = range(G.rows).flatMap((row) => {
    const replaced = (powers: Powers): Matrix =>
      stack(M.sliceRows(0, row), coefficientOf(G.selectRows([row]), powers), M.sliceRows(row + 1))
    const powers = [LEADING, ...LOWER].find((candidate) => !determinant(replaced(candidate)).isZero())!
    M = replaced(powers)
    return powers === LEADING ? [] : [shuffleRow(row, powers)]
  })
  return [...shuffles, ...gaussJordanOperations(coefficientOf(applyOperations(G, shuffles), LEADING))]
}

/** The L with L [G, B] = [H, C], if it is polynomial with a monomial determinant. */
export function multiplierBetween(system: System2D, H: Matrix, C: Matrix): Matrix | undefined {
  if (!H.hasShapeOf(system.E) || !C.hasShapeOf(system.B))
    fail('shape', `H and C must be ${system.E.shapeText()} and ${system.B.shapeText()}`)
  const L = withoutAssumptions(() => solveNonsingular(system.pencil().transpose(), H.transpose()))?.transpose()
  if (!L?.entries.every(isBivariatePolynomial) || !isMonomial(determinant(L)) || !L.multiply(system.B).equals(C))
    return undefined
  assumeDefined(L.entries)
  return L
}
