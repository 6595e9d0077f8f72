import { range } from '../core/arrays'
import { Rational } from '../algebra/rational'
import type { Univariate } from '../algebra/univariate'
import { characteristicPolynomial } from './determinant'
import { divisionFreeCharacteristic, type Ring } from './fraction-free'
import { Matrix } from './matrix'
import { krylovMatrix } from './subspaces'

/** Power series with integer coefficients, cut after so many terms. Missing terms are zero. */
function truncatedSeries(terms: number): Ring<readonly bigint[]> {
  return {
    zero: [],
    one: [1n],
    add: (a, b) => range(Math.max(a.length, b.length)).map((k) => (a[k] ?? 0n) + (b[k] ?? 0n)),
    negate: (a) => a.map((c) => -c),
    multiply(a, b) {
      const product = new Array<bigint>(Math.max(0, Math.min(terms, a.length + b.length - 1))).fill(0n)
      for (let j = 0; j < a.length; j++) {
        for (let k = 0; k < b.length && j + k < terms; k++) product[j + k] += a[j] * b[k]
      }
      return product
    },
  }
}

/**
 * det(sI - A + B K) for rational matrices, as det(sI - A) det(I + K (sI - A)^-1 B) with the second factor expanded in 1/s.
 * With few inputs this is far quicker than the determinant itself, where the long fractions of K reach every row.
 */
export function updatedCharacteristicPolynomial(A: Matrix, B: Matrix, K: Matrix): Univariate {
  const [n, m] = [A.rows, B.columns]
  const series = truncatedSeries(n + 1)
  const { entries, denominator } = K.multiply(krylovMatrix(A, B)).integers!
  const negated = range(m).map((i) =>
    range(m).map((j) => [i === j ? -denominator : 0n, ...range(n).map((k) => -entries[(i * n + k) * m + j])]),
  )
  const open = Matrix.vector(characteristicPolynomial(A).toReversed()).integers!
  const product = series.multiply(open.entries, divisionFreeCharacteristic(series, negated).at(-1)!)
  return product.map((c) => Rational.of(c, product[0])).reverse()
}
