/** Eigenvalues as scalars: exact roots, or floating-point numbers that are marked approximate. */
import type { Recorder } from '../core/steps'
import { factored } from '../algebra/factored'
import { toScalar, type Univariate } from '../algebra/univariate'
import type { RepeatedRoot } from '../algebra/algebraic'
import { Approximate } from '../algebra/approximate'
import { decimal } from '../algebra/decimal'
import { extremum, magnitude } from '../algebra/order'
import { quotientToNumber, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'
import { characteristicPolynomial } from '../linalg/determinant'
import { isApproximate } from '../linalg/enclosures'
import type { Matrix } from '../linalg/matrix'
import type { FloatEigenvalue } from '../numeric/eigenvalues'
import type { FloatMatrix } from '../numeric/float-matrix'
import { allRoots, exactRoots } from './any-roots'

/** The roots with multiplicity, from the irreducible factors. */
export function listedRoots(p: Univariate, variable: string, recorder?: Recorder): Scalar[] {
  recorder?.note('Split the polynomial into irreducible factors, and take the roots of each.', {
    '': factored(toScalar(p, variable)),
  })
  return allRoots(p)
}

/** The distinct exact eigenvalues, with their algebraic multiplicities. */
export function exactSpectrum(M: Matrix): RepeatedRoot[] {
  if (isApproximate(M)) fail('argument', 'this needs exact entries, but some are approximate')
  return exactRoots(characteristicPolynomial(M))
}

/** Whether every entry is a real number, so that the floating-point kernels can take the matrix. */
export function isRealNumbers(M: Matrix): boolean {
  if (M.integers) return true
  return M.symbols().length === 0 && M.entries.every((entry) => entry.isReal())
}

/** The nearest doubles. */
export function toFloatMatrix(M: Matrix): FloatMatrix {
  if (!isRealNumbers(M)) fail('argument', 'the floating-point method needs real numbers, with no symbols')
  const { rows, columns, integers } = M
  const data = integers
    ? Float64Array.from(integers.entries, (entry) => quotientToNumber(entry, integers.denominator))
    : Float64Array.from(M.entries, (entry) => entry.toNumber())
  const lost = data.findIndex(
    (x, k) =>
      !Number.isFinite(x) ||
      (Math.abs(x) < 2 ** -1022 && (integers ? integers.entries[k] !== 0n : M.entries[k].zeroTest() === false)),
  )
  if (lost >= 0)
    fail('limit', `entry (${Math.floor(lost / columns) + 1}, ${(lost % columns) + 1}) is beyond the range of doubles`)
  return { rows, columns, data }
}

export function approximateEigenvalue({ re, im, error }: FloatEigenvalue): Scalar {
  return Approximate.ofDoubles(re, im, error)
}

/** An eigenvalue of a real matrix that stands apart from all others is its own conjugate, and so is known to be real. */
export function approximateSpectrum(values: readonly FloatEigenvalue[]): Scalar[] {
  return values.map((value) => {
    const isApart = (other: FloatEigenvalue): boolean =>
      other === value || Math.hypot(other.re - value.re, other.im) > other.error + value.error
    return value.im === 0 && values.every(isApart)
      ? Approximate.ofDoubles(value.re, undefined, value.error)
      : approximateEigenvalue(value)
  })
}

/** The largest absolute value; 0 for no values. */
export function largestModulus(values: readonly Scalar[], recorder?: Recorder): Scalar {
  recorder?.note('Compare the moduli of the eigenvalues.', { '\\lambda': values })
  if (values.length === 0) return ZERO
  if (values.some((value) => value.symbols().length > 0)) return extremum(values.map(magnitude), 1)
  // An exact modulus is costly, so it is formed only for those values that estimates cannot rule out.
  const estimates = values.map((value) => magnitude(decimal(value, 30)))
  const largest = extremum(estimates, 1)
  const leaders = values.filter((_, k) => largest.subtract(estimates[k]).sign() !== 1)
  const distinct = leaders.filter(
    (value, k) => !leaders.slice(0, k).some((other) => other.conjugate().subtract(value).zeroTest()),
  )
  return extremum(distinct.map(magnitude), 1)
}
