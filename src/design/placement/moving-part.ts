/** The system that is left to control when a gain must vanish on some modes: the quotient by their deflating subspace. */
import { complement, range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { decimal } from '../../algebra/decimal'
import { decimalExponent, roundToPlace } from '../../algebra/decimal-text'
import { ONE, type Rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { beside } from '../../linalg/blocks'
import { polynomialAt } from '../../linalg/determinant'
import { inverse, rank, simplestEchelon, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, krylovMatrix, leftKernel } from '../../linalg/subspaces'
import { weierstrassForm } from '../../pencil/weierstrass'
import type { System } from '../../systems/system'
import { fixedModes } from '../../analysis/characteristic'
import { monicFactors } from './chain-polynomials'
import type { DividedFactors } from './spectrum-split'

export interface MovingPart {
  /** Its eigenvalues are the ones that move, the infinite ones among them. */
  readonly system: System
  /** Its state is `coordinates * x`, which vanishes on the kept modes. */
  readonly coordinates: Matrix
  /** Kept poles whose modes could not be set apart from moving ones, and which must therefore be assigned again. */
  readonly carried: Univariate
}

/** Coordinates on the quotient by the columns of V, whose rows at `pivots` are independent. They are the identity at `free`. */
export function quotientCoordinates(
  V: Matrix,
  pivots = simplestEchelon(V.transpose()).pivots,
): { X: Matrix; free: number[] } {
  const [unit, free] = [Matrix.identity(V.rows), complement(pivots, V.rows)]
  const correction = V.selectRows(free).multiply(inverse(V.selectRows(pivots)), unit.selectRows(pivots))
  return { X: unit.selectRows(free).subtract(correction), free }
}

function quotientBy(part: MovingPart, V: Matrix, pivots?: number[]): MovingPart {
  if (V.columns === 0) return part
  const { E, A, B } = part.system
  const { X, free } = quotientCoordinates(V, pivots)
  const Z = E.isIdentity() ? X : leftKernel(E.multiply(V))
  const [left, right] = [E, A].map((matrix) => Z.multiply(matrix.selectColumns(free)))
  const system = part.system.with({ E: left, A: right, B: Z.multiply(B), C: undefined, D: undefined })
  return { ...part, system, coordinates: X.multiply(part.coordinates) }
}

/** A Q = E Q J on the finite eigenvalues. */
function finiteModes(system: System): { Q: Matrix; J: Matrix } {
  if (system.E.isIdentity()) return { Q: system.E, J: system.A }
  const { Q, J } = weierstrassForm(system)
  return { Q: Q.sliceColumns(0, J.rows), J }
}

/** The largest factor of `kept` that has no root in common with the rest of `open`. */
export function separableFactor(open: Univariate, kept: Univariate): Univariate {
  let [separable, shared] = [kept, U.gcd(kept, U.divide(open, kept).quotient)]
  while (shared.length > 1) {
    separable = U.divide(separable, shared).quotient
    shared = U.gcd(separable, shared)
  }
  return separable
}

/**
 * The kept modes span the kernel of kept(J), so no eigenvector is needed and defective eigenvalues do no harm. Where only
 * some copies of an eigenvalue stay, those that no input reaches are set apart first.
 */
export function movingPart(system: System, open: Univariate, kept: Univariate, recorder?: Recorder): MovingPart {
  const separable = separableFactor(open, kept)
  let part: MovingPart = { system, coordinates: Matrix.identity(system.A.rows), carried: [ONE] }
  if (separable.length > 1) {
    const { Q, J } = finiteModes(system)
    const V = Q.multiply(kernel(polynomialAt(separable, J)))
    recorder?.note('The modes of the kept factor $b$ span the columns of $V$.', {
      b: U.toScalar(separable, system.variable),
      V,
    })
    part = quotientBy(part, V)
  }
  for (const factor of monicFactors(U.divide(kept, separable).quotient))
    part = withOneCopyKept(part, factor) ?? { ...part, carried: U.multiply(part.carried, factor) }
  return part
}

function withOneCopyKept(part: MovingPart, factor: Univariate): MovingPart | undefined {
  const { Q, J } = finiteModes(part.system)
  const vectors = kernel(polynomialAt(factor, J))
  const fixed = fixedModes(part.system)
  for (const k of range(vectors.columns)) {
    const V = Q.multiply(krylovMatrix(J, vectors.selectColumns([k]), U.degree(factor)))
    if (rank(V) < V.columns) continue
    const next = quotientBy(part, V)
    if (U.gcd(fixed, factor).length === 1 || fixedModes(next.system).length < fixed.length) return next
  }
  return undefined
}

/** The same for the kept roots of divided factors, with their subspace rounded to so many decimals. */
export function approximateMovingPart(part: MovingPart, divided: DividedFactors, decimals: number): MovingPart {
  const { Q, J } = finiteModes(part.system)
  // Rounding inside the rational subspace of the whole factors leaves all other modes exactly as they are.
  const G = kernel(polynomialAt(divided.polynomial, J))
  const moving = U.fromRoots(divided.moved.map((root) => decimal(root, 2 * decimals))).map((c) =>
    nearRational(c, 2 * decimals),
  )
  const { basis } = dominantColumns(polynomialAt(moving, solve(G, J.multiply(G))), divided.kept.length)
  const V = Q.multiply(
    G,
    basis.map((entry) => roundToPlace(entry as Rational, -decimals)),
  )
  return quotientBy(part, V, dominantColumns(V, V.columns).pivots)
}

/** The real part of a number, to so many significant digits. */
export function nearRational(value: Scalar, digits: number): Rational {
  const centre = value.enclose(4 * digits + 32).re.centre()
  return centre.isZero() ? centre : roundToPlace(centre, decimalExponent(centre) + 1 - digits)
}

/** A basis, with no entry above 1, of the image of the nearest matrix of a known rank, by complete pivoting. */
function dominantColumns(M: Matrix, count: number): { basis: Matrix; pivots: number[] } {
  let [rest, basis] = [M, Matrix.zeros(M.rows, 0)]
  const pivots: number[] = []
  while (pivots.length < count) {
    const sizes = rest.integers!.entries.map((entry) => (entry < 0n ? -entry : entry))
    const largest = sizes.reduce((best, size, k) => (size > sizes[best] ? k : best), 0)
    const [row, column] = [Math.floor(largest / M.columns), largest % M.columns]
    const vector = rest.selectColumns([column]).scale(rest.get(row, column).reciprocal())
    ;[rest, basis] = [rest.subtract(vector.multiply(rest.selectRows([row]))), beside(basis, vector)]
    pivots.push(row)
  }
  return { basis, pivots }
}
