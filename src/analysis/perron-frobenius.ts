/** The Perron-Frobenius theorem for a regular pair (E. Virnik, Analysis of positive descriptor systems, 2008, Theorem 2.8). */
import { realPart, realRootsOfPolynomial } from '../algebra/algebraic'
import { type Condition, simplify } from '../algebra/conditions'
import { currentGiven } from '../algebra/conditions/given'
import { extremum, isProvedNonnegative, magnitude } from '../algebra/order'
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import { attempt, certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { solveNonsingular } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { classVerdict, onesVector } from '../linalg/matrix-classes'
import { isNonnegative, signTest } from '../linalg/signs'
import { kernel, krylovMatrix } from '../linalg/subspaces'
import { solveLinearProgram } from '../optimize/linear-program'
import type { Pencil } from '../pencil/pencil'
import { spectralSplit } from '../pencil/spectral-split'
import { hasAlgebraicCoefficients } from '../spectrum/any-roots'
import { largestModulus } from '../spectrum/eigenvalues'
import { finitePolynomial } from './characteristic'
import { finiteEigenvalues } from './poles'
import { assumeNonzero } from '../algebra/assumptions'

export interface PerronFrobenius {
  /** Af >= 0, which is sufficient for the radius to be an eigenvalue. */
  readonly condition: boolean | Condition
  /** The older test (E - A)^-1 A >= 0, which gives only some eigenvalue in [0, 1). */
  readonly resolventCondition: boolean | Condition
  /** Whether Af is irreducible; null if undecided. */
  readonly irreducible: boolean | Condition | null
  /** The matrix of the dynamic part, as in `spectralSplit`. */
  readonly Af: Matrix
  /** The largest modulus of a finite eigenvalue; null if that depends on the signs of symbols. */
  readonly radius: Scalar | null
  /** Its multiplicity as an eigenvalue, which may be 0. */
  readonly multiplicity: number | null
  /** A nonnegative eigenvector for the radius whose first nonzero entry is 1. */
  readonly vector: Matrix | null
  /** The real eigenvalue that has no other to its right. */
  readonly dominant: Scalar | null
  /** The grounds, in one sentence. */
  readonly reason: string
}

export function perronFrobenius(pencil: Pencil, recorder?: Recorder): PerronFrobenius {
  const { E, A } = pencil
  const { Af } = spectralSplit(pencil, Matrix.zeros(A.rows, 0))
  recorder?.note('The sufficient condition is $A_f \\ge 0$.', { A_f: Af })
  const plain = (when: Condition): boolean | Condition => when.truth() ?? when
  const nonnegative = (M: Matrix): boolean | Condition => plain(simplify(signTest(M, '>=').when, currentGiven()))
  const resolvent = solveNonsingular(E.subtract(A), A)
  const { when } = classVerdict(Af, 'irreducible')
  const tests = {
    condition: nonnegative(Af),
    resolventCondition: resolvent ? nonnegative(resolvent) : false,
    irreducible: when && plain(when),
    Af,
  }
  const find = (): Spectral => spectralPart(pencil, Af, recorder)
  const found = E.symbols().length + A.symbols().length === 0 ? find() : attempt(['undecided', 'unsupported'], find)
  const reason = 'the radius and its eigenvector depend on the symbols; give them values with subs'
  return { ...tests, ...(found ?? { radius: null, multiplicity: null, vector: null, dominant: null, reason }) }
}

type Spectral = Pick<PerronFrobenius, 'radius' | 'multiplicity' | 'vector' | 'dominant' | 'reason'>

function spectralPart(pencil: Pencil, Af: Matrix, recorder?: Recorder): Spectral {
  const p = finitePolynomial(pencil, 's', recorder)
  if (p.length === 1)
    return { radius: ZERO, multiplicity: 0, vector: null, dominant: null, reason: 'there is no finite eigenvalue' }
  const isPerron = Af.symbols().length === 0 && isNonnegative(Af)
  const takesRealRoot = isPerron && hasAlgebraicCoefficients(p)
  const values = takesRealRoot ? realRootsOfPolynomial(p).slice(-1) : finiteEigenvalues(pencil, 'exact')
  const radius = takesRealRoot
    ? values[0]
    : Af.symbols().length > 0
      ? extremum(values.map(magnitude), 1)
      : largestModulus(values)
  const abscissa = extremum(values.map(realPart), 1)
  const dominant = values.find((value) => value.isReal() && value.equals(abscissa)) ?? null
  let multiplicity = 0
  let q = p
  for (; U.evaluate(q, radius).isZero(); q = U.derivative(q)) multiplicity++
  assumeNonzero(U.evaluate(q, radius))
  recorder?.note(isPerron ? 'So the radius is the largest real root.' : 'Take the radius from all the eigenvalues.', {
    '\\rho': radius,
  })
  const known = { radius, multiplicity, dominant }
  if (multiplicity === 0) return { ...known, vector: null, reason: 'the radius is not an eigenvalue' }

  const shifted = pencil.E.scale(radius).subtract(pencil.A)
  const isSimple = isPerron && multiplicity === 1 && !radius.isZero()
  const find = (): Matrix | null => (isSimple ? residueVector(Af, p, radius) : nonnegativeNullVector(shifted))
  const found = shifted.symbols().length === 0 ? find() : attempt(['undecided', 'unsupported'], find)
  if (found === undefined)
    return { ...known, vector: null, reason: 'the signs of its eigenvectors depend on the symbols' }
  if (!found) return { ...known, vector: null, reason: 'the radius is an eigenvalue with no nonnegative eigenvector' }
  const vector = found.scale(found.entries.find((entry) => !entry.isZero())!.reciprocal())
  certify(shifted.multiply(vector).isZero() && vector.entries.every(isProvedNonnegative), '(rho E - A) v = 0, v >= 0')
  recorder?.note('Check: $(\\rho E - A) v = 0$ and $v \\ge 0$.', { v: vector })
  return { ...known, vector, reason: 'the radius is an eigenvalue with a nonnegative eigenvector' }
}

/** A multiple of the residue of (sI - Af)^-1 1 at a simple positive radius, found without a division. */
function residueVector(Af: Matrix, p: U.Univariate, radius: Scalar): Matrix {
  const { quotient } = U.divide(p, [radius.negate(), ONE])
  return krylovMatrix(Af, Af.multiply(onesVector(Af.rows)), quotient.length).multiply(Matrix.vector(quotient))
}

function nonnegativeNullVector(M: Matrix): Matrix | null {
  const basis = kernel(M)
  const evident = basis
    .transpose()
    .toArray()
    .find((column) => column.every(isProvedNonnegative))
  if (evident) return Matrix.vector(evident)
  const result = solveLinearProgram({
    cost: Matrix.zeros(basis.columns, 1),
    inequalities: { A: basis.negate(), b: Matrix.zeros(basis.rows, 1) },
    equalities: { A: onesVector(basis.rows).transpose().multiply(basis), b: onesVector(1) },
  })
  return result.status === 'infeasible' ? null : basis.multiply(result.point)
}
