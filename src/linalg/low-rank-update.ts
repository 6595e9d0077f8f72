import { range } from '../core/arrays'
import { Rational } from '../algebra/rational'
import type { Univariate } from '../algebra/univariate'
import { characteristicPolynomial } from './determinant'
import { Matrix } from './matrix'

/** The first coefficients of a power series. */
type Series = readonly bigint[]

/** The work doubles with each input. */
export const MOST_UPDATE_RANK = 6

/**
 * det(sI - A + B K) for rational matrices, as det(sI - A) det(I + K (sI - A)^-1 B) with the second factor expanded in 1/s.
 * With few inputs this is far quicker than the determinant itself, where the long fractions of K reach every row.
 */
export function updatedCharacteristicPolynomial(A: Matrix, B: Matrix, K: Matrix): Univariate {
  const [n, m] = [A.rows, B.columns]
  // In the variable 1/(a s), where a is the denominator of A, every coefficient is an integer over one denominator.
  const scale = A.integers!.denominator
  const [map, gain] = [A, K].map((matrix) => Matrix.ofIntegers(matrix.integers!))
  const denominator = K.integers!.denominator * B.integers!.denominator
  const entries = range(m * m).map((place) => [place % (m + 1) === 0 ? denominator : 0n])
  for (const moment of markovParameters(map, Matrix.ofIntegers(B.integers!), gain))
    moment.integers!.entries.forEach((entry, place) => entries[place].push(entry * scale))

  const open = Matrix.vector(characteristicPolynomial(map).toReversed()).integers!.entries
  const product = addProduct(
    open.map(() => 0n),
    open,
    seriesDeterminant(entries, m, n + 1),
  )
  return product.map((c, k) => Rational.of(c, product[0] * scale ** BigInt(k))).reverse()
}

/** Powers of A this high usually still fit in doubles. */
const STRIDE = 4

/** K A^k B for k below the order, as (K A^j) (A^(i STRIDE) B), which takes a third of the long products. */
function* markovParameters(A: Matrix, B: Matrix, K: Matrix): Generator<Matrix> {
  const lefts = [K]
  while (lefts.length < STRIDE) lefts.push(lefts.at(-1)!.multiply(A))
  const leap = A.power(STRIDE)
  let right = B
  for (const k of range(A.rows)) {
    if (k > 0 && k % STRIDE === 0) right = leap.multiply(right)
    yield lefts[k % STRIDE].multiply(right)
  }
}

function addProduct(total: bigint[], a: Series, b: Series): bigint[] {
  for (let j = 0; j < a.length; j++)
    for (let k = 0; k < b.length && j + k < total.length; k++) total[j + k] += a[j] * b[k]
  return total
}

/** By Laplace's expansion of the leading rows, with each minor kept under the bit mask of its columns. */
function seriesDeterminant(entries: readonly Series[], size: number, terms: number): Series {
  const minors: Series[] = [[1n]]
  for (const mask of range(1, 2 ** size)) {
    const columns = range(size).filter((j) => mask & (1 << j))
    const row = columns.length - 1
    const total = new Array<bigint>(terms).fill(0n)
    for (const [k, j] of columns.entries()) {
      const entry = entries[row * size + j]
      addProduct(total, (row + k) % 2 === 0 ? entry : entry.map((c) => -c), minors[mask - (1 << j)])
    }
    minors.push(total)
  }
  return minors.at(-1)!
}
