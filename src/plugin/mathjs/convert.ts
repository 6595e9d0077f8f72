/** Values on their way in from mathjs, and back out. */
import { fail } from '../../core/errors'
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import { Approximate } from '../../algebra/approximate'
import { decimal } from '../../algebra/decimal'
import { Rational } from '../../algebra/rational'
import { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { describe, isList, isRecord, mapFields } from '../../formats/value'
import { exact } from '../../catalog/functions/scalars'
import { type Callables, type Host, isHostMatrix } from './host'

/** An array inside an array is a row, so an array of rows must become a matrix before it can be an item. */
export function asItem(value: unknown): unknown {
  return isList(value) && value.length > 0 && value.every(isList) ? exact(value) : value
}

/** Host matrices as arrays, which the catalog reads as a row, a column or a list, as each argument needs. */
export function fromHost(value: unknown): unknown {
  if (isHostMatrix(value)) {
    const size = value.size()
    return size.length === 2 && size[0] === 0 ? Matrix.zeros(0, size[1]) : value.valueOf()
  }
  // What holds no host matrix keeps its identity, on which its assumptions hang.
  const holdsMatrix = (part: unknown): boolean =>
    isHostMatrix(part) || ((isList(part) || isRecord(part)) && Object.values(part).some(holdsMatrix))
  if (!holdsMatrix(value)) return value
  return isRecord(value) ? mapFields(value, fromHost) : (value as unknown[]).map((item) => asItem(fromHost(item)))
}

export function hostMatrix(math: Host, M: Matrix, entry: (x: Scalar) => unknown): unknown {
  const data = M.toArray().map((row) => row.map(entry))
  return math.config().matrix === 'Array' ? data : new math.DenseMatrix({ data, size: [M.rows, M.columns] })
}

function hostFraction(math: Host, x: Scalar): unknown {
  return x instanceof Rational
    ? new math.Fraction(x.numerator, x.denominator)
    : fail('argument', `${describe(x)} is not rational, so it is no Fraction`)
}

function hostComplex(math: Host, x: Scalar): unknown {
  return new math.Complex(realPart(x).toNumber(), imaginaryPart(x).toNumber())
}

function hostBigNumber(math: Host, x: Scalar): unknown {
  if (x.symbols().length > 0 || x.isReal() === false) fail('argument', `${describe(x)} is not a real number`)
  const digits = x instanceof Approximate ? x : decimal(x, math.config().precision)
  return new math.BigNumber(digits.toString().replace('≈', ''))
}

/** Rationals become Fractions, and approximate values numbers. A scalar that mathjs cannot hold exactly stays ours. */
export function toHost(math: Host, value: unknown): unknown {
  if (value instanceof Rational) return hostFraction(math, value)
  if (value instanceof Approximate)
    return value.isReal() === false ? hostComplex(math, value) : realPart(value).toNumber()
  if (value instanceof Matrix) return hostMatrix(math, value, (entry) => toHost(math, entry))
  if (isList(value)) return value.map((item) => toHost(math, item))
  return isRecord(value) ? mapFields(value, (field) => toHost(math, field)) : value
}

/** What the host's constructors make of one of our values. */
export function constructors(math: Host): Callables {
  const entrywise =
    (convert: (x: Scalar) => unknown) =>
    (value: unknown): unknown => {
      if (value instanceof Matrix) return hostMatrix(math, value, convert)
      return value instanceof Scalar ? convert(value) : fail('argument', `${describe(value)} is not a number`)
    }
  return {
    fraction: entrywise((x) => hostFraction(math, x)),
    number: entrywise((x) => x.toNumber()),
    bignumber: entrywise((x) => hostBigNumber(math, x)),
    complex: entrywise((x) => hostComplex(math, x)),
    string: (value) => String(value),
    clone: (value) => value,
    matrix(value) {
      if (!(value instanceof Matrix)) fail('argument', `${describe(value)} is not a matrix`)
      const data = value.toArray().map((row) => row.map((entry) => toHost(math, entry)))
      return new math.DenseMatrix({ data, size: [value.rows, value.columns] })
    },
  }
}
