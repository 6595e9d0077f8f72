/** Real solutions of quadratic equations. The symmetric matrix S stands for [1; x]' S [1; x] = 0. */
import { realRootsOfPolynomial, rootsOfPolynomial } from '../algebra/algebraic'
import { assumeCondition } from '../algebra/assumptions'
import { signCondition } from '../algebra/conditions'
import { draws } from '../algebra/factor/draws'
import { ONE, rational, sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { symbolsOf } from '../algebra/symbols'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { complement, range } from '../core/arrays'
import { beside } from '../linalg/blocks'
import { echelon, trySolve } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { krylovMatrix } from '../linalg/subspaces'

/** The points [1; x] = curve * [1; θ; θ^2; ...] for the roots θ of a polynomial. A constant has none. */
export interface Parametrization {
  readonly polynomial: Univariate
  readonly curve: Matrix
}

const MOST_MONOMIALS = 130
const MOST_MONOMIALS_WITH_SYMBOLS = 6

/** A monomial is the ascending list of its variables, padded in front with the variable 0, which stands for 1. */
type Monomial = readonly number[]

/** All monomials of at most this degree, the highest first and 1 last. */
function monomials(variables: number, degree: number): Monomial[] {
  if (degree === 0) return [[]]
  const longer = monomials(variables, degree - 1).flatMap((rest) =>
    range((rest[0] ?? variables) + 1).map((v) => [v, ...rest]),
  )
  return longer.sort((a, b) => degreeOf(b) - degreeOf(a))
}

function degreeOf(monomial: Monomial): number {
  return monomial.filter((variable) => variable > 0).length
}

function keyOf(monomial: Monomial): string {
  return monomial
    .filter((variable) => variable > 0)
    .sort((a, b) => a - b)
    .join()
}

/**
 * All complex solutions, if elimination shows them to be finitely many; undefined otherwise, or if the work is too large. The
 * equations are multiplied by monomials and row-reduced until every monomial of some degree reduces to lower ones (D. Lazard,
 * Gröbner bases, Gaussian elimination and resolution of systems of algebraic equations, 1983).
 */
export function finiteSolutions(equations: readonly Matrix[], variables: number): Parametrization | undefined {
  const most = equations.every((S) => S.integers) ? MOST_MONOMIALS : MOST_MONOMIALS_WITH_SYMBOLS
  const independent = echelon(multiples(equations, [[]], monomials(variables, 2)))
  const kept = independent.reduced.toArray().map((row) => quadricOf(row, variables))
  for (let degree = 2; ; degree++) {
    const columns = monomials(variables, degree)
    if (columns.length > most) return undefined
    const { reduced, pivots } =
      degree === 2 ? independent : echelon(multiples(kept, monomials(variables, degree - 2), columns))
    if (pivots.includes(columns.length - 1)) return { polynomial: [ONE], curve: Matrix.zeros(variables + 1, 0) }
    const free = complement(pivots, columns.length)
    const closing = range(1, degree + 1).find((d) => free.every((column) => degreeOf(columns[column]) !== d))
    if (closing === undefined) continue
    const basis = free.filter((column) => degreeOf(columns[column]) < closing)
    const place = new Map(columns.map((monomial, k) => [keyOf(monomial), k]))
    const normalForm = (monomial: Monomial): Matrix => {
      const column = place.get(keyOf(monomial))!
      return pivots.includes(column)
        ? reduced
            .select([pivots.indexOf(column)], basis)
            .negate()
            .transpose()
        : Matrix.vector(basis.map((k) => (k === column ? ONE : ZERO)))
    }
    const products = range(variables + 1).map((v) => beside(...basis.map((k) => normalForm([v, ...columns[k]]))))
    const found = alongOneForm(products, kept)
    if (found ?? variables === 0) return found
  }
}

function multiples(equations: readonly Matrix[], factors: readonly Monomial[], columns: readonly Monomial[]): Matrix {
  const place = new Map(columns.map((monomial, k) => [keyOf(monomial), k]))
  const rows = equations.flatMap((S) =>
    factors.map((factor) => {
      const row = new Array<Scalar>(columns.length).fill(ZERO)
      S.entries.forEach((entry, k) => {
        const column = place.get(keyOf([...factor, Math.floor(k / S.rows), k % S.rows]))!
        row[column] = row[column].add(entry)
      })
      return row
    }),
  )
  return Matrix.fromRows(rows, columns.length)
}

function quadricOf(coefficients: readonly Scalar[], variables: number): Matrix {
  const keys = monomials(variables, 2).map(keyOf)
  return Matrix.build(variables + 1, variables + 1, (i, j) =>
    coefficients[keys.indexOf(keyOf([i, j]))].multiply(i === j ? ONE : rational(1, 2)),
  )
}

/** Writes every variable as a polynomial in one linear form θ, from the matrices that multiply by each modulo the equations. */
function alongOneForm(products: readonly Matrix[], equations: readonly Matrix[]): Parametrization | undefined {
  const size = products[0].rows
  const one = Matrix.identity(size).sliceColumns(size - 1)
  const variables = beside(...products.map((product) => product.multiply(one)))
  const draw = draws()
  for (const spread of [1, 3, 50]) {
    const weight = (k: number): Scalar => rational(spread === 1 ? Number(k === 0) : draw(2 * spread + 1) - spread)
    const form = products.slice(1).reduce((total, M, k) => total.add(M.scale(weight(k))), Matrix.zeros(size))
    const { reduced, pivots } = echelon(krylovMatrix(form, one, size + 1))
    const curve = trySolve(krylovMatrix(form, one, pivots.length), variables)?.transpose()
    if (!curve) continue
    const relation = [...reduced.selectColumns([pivots.length]).negate().entries, ONE]
    const polynomial = equations.reduce<Univariate>((p, S) => commonFactor(p, alongCurve(S, curve)), relation)
    return { polynomial, curve }
  }
  return undefined
}

/** The monic gcd. With symbols, Euclid's divisions note what they assume. */
function commonFactor(p: Univariate, q: Univariate): Univariate {
  if (symbolsOf([...p, ...q]).length === 0) return U.gcd(p, q)
  const { remainder } = U.divide(q, p)
  return remainder.length === 0 ? U.monic(p) : commonFactor(remainder, p)
}

function alongCurve(S: Matrix, curve: Matrix): Univariate {
  const W = curve.transpose().multiply(S, curve)
  const antidiagonal = (k: number): Scalar[] =>
    range(W.rows).flatMap((i) => (k >= i && k - i < W.rows ? W.get(i, k - i) : []))
  return U.trimmed(range(2 * W.rows - 1).map((k) => sum(antidiagonal(k))))
}

/** The distinct real roots. With symbols the degree must be at most 2, and the roots are assumed real. */
export function realParameters(p: Univariate): Scalar[] | undefined {
  if (symbolsOf(p).length === 0) return p.length < 2 ? [] : realRootsOfPolynomial(p)
  if (p.length > 3) return undefined
  if (p.length < 3) return rootsOfPolynomial(p)
  const discriminant = p[1].power(2).subtract(p[0].multiply(p[2]).multiply(rational(4)))
  if (discriminant.isZero()) return rootsOfPolynomial(p).slice(0, 1)
  const areReal = signCondition(discriminant, '>')
  if (areReal.truth() !== false) {
    assumeCondition(areReal)
    return rootsOfPolynomial(p)
  }
  assumeCondition(signCondition(discriminant, '<'))
  return []
}

/** The entries of curve * [1; θ; θ^2; ...]. */
export function pointAt(curve: Matrix, parameter: Scalar): Matrix {
  return Matrix.vector(curve.toArray().map((row) => U.evaluate(row, parameter)))
}
