import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import { Approximate } from '../../algebra/approximate'
import type { Condition } from '../../algebra/conditions'
import { decimal as toDecimal } from '../../algebra/decimal'
import * as functions from '../../algebra/functions'
import { extremum, magnitude } from '../../algebra/order'
import type { Scalar } from '../../algebra/scalar'
import type { Matrix } from '../../linalg/matrix'
import { System } from '../../systems/system'
import { mapScalars, symbolsIn, type Value } from '../../formats/value'
import { type CommonOptions, type Declared, optional, repeated, required } from '../declaration'
import { DOUBLE_READINGS, readApproximate } from '../doubles'
import { define } from '../invoke'
import { type MatrixInput, readLoose, type ScalarInput } from '../loose-input'
import { asMatrix } from '../operators/convert'
import { substituteValue } from '../substitution'
import { anything, choice, count, numeric, positiveCount, symbolName, type Type } from '../types'

const unread: Type<unknown, { raw: unknown }> = {
  description: 'any value',
  read: (raw) => ({ raw }),
  takesRecords: true,
}

type ExactOptions = CommonOptions & { readonly doubles?: (typeof DOUBLE_READINGS)[number] }

type Exact = Declared & {
  (x: `${string}${'<' | '>' | '==' | '!='}${string}`, options?: ExactOptions): Condition | boolean
  (
    x: `[${string}]` | Matrix | readonly (readonly ScalarInput[])[] | readonly (string | number | bigint)[],
    options?: ExactOptions,
  ): Matrix
  (
    x: Exclude<ScalarInput, string | { isNode: true }> | `${number}` | `${number}/${number}`,
    options?: ExactOptions,
  ): Scalar
  (x: ScalarInput | { toArray(): unknown[] }, options?: ExactOptions): Scalar | Matrix
  (x: unknown, options?: ExactOptions): Value
}

/** What a function gives that changes the scalars inside its argument, and keeps its form. */
type Alike<T> = T extends Scalar | number | bigint
  ? Scalar
  : T extends Condition
    ? Condition | boolean
    : T extends string
      ? Scalar | Matrix
      : T extends readonly (readonly unknown[] | string | number)[]
        ? Matrix
        : unknown extends T
          ? Value
          : T

export const exact = define({
  name: 'exact',
  summary:
    'The exact value of text, a JavaScript number, a bigint, a Fraction, nested arrays or a mathjs value. A number that looks ' +
    'rounded is refused unless `doubles` says how to read it: as its "binary" value, its "decimal" text or the "nearest" simple fraction. ' +
    'With `doubles`, approximate values are read in the same way, in models too.',
  example: 'check exact("[1/3 0.25]") == [1/3 1/4]\ncheck exact(decimal(pi, 3), doubles = "decimal") == 3.14',
  parameters: [required('x', unread)],
  options: { doubles: choice(...DOUBLE_READINGS) },
  run([{ raw }], { doubles }) {
    const value = readLoose(raw, doubles)
    return doubles ? mapScalars(value, (x) => (x instanceof Approximate ? readApproximate(x, doubles) : x)) : value
  },
}) as Exact

export const subs = define({
  name: 'subs',
  summary:
    'x with values in place of symbols, all at once; it reaches into matrices, lists, records, conditions and systems. ' +
    'Values that break what x assumed are refused.',
  example: 'symbols k\ncheck subs([k 1/k], k = 2) == [2 1/2]',
  parameters: [required('x', anything)],
  substitutes: true,
  run: ([x], _, { symbolValues, assumptions }) => substituteValue(x, symbolValues, assumptions),
}) as Declared &
  (<T>(x: T, values: Readonly<Record<string, ScalarInput | Condition | CommonOptions['onProgress']>>) => Alike<T>)

export const decimal = define({
  name: 'decimal',
  summary:
    'Every number in x as an approximate value with so many correct significant digits (15 by default). Zeros, expressions with symbols and the E = I of a system stay as they are.',
  example: 'check decimal(sqrt(2), 30) ~~ 1.41421356237309504880',
  parameters: [required('x', anything), optional('digits', positiveCount)],
  run([x, digits = 15]) {
    const near = mapScalars(x, (entry) =>
      entry.symbols().length > 0 || entry.zeroTest() ? entry : toDecimal(entry, digits),
    )
    return x instanceof System && x.E.isIdentity() ? (near as System).with({ E: x.E }) : near
  },
}) as Declared & (<T>(x: T, digits?: number | (CommonOptions & { readonly digits?: number })) => Alike<T>)

export const diff = define({
  name: 'diff',
  summary: 'The derivative of x, entry by entry. The symbol may be left out if it is t, or the only one.',
  example: 'check diff(t*exp(-t), t) == (1 - t)*exp(-t)',
  parameters: [required('x', numeric), optional('symbol', symbolName), optional('order', count)],
  run([x, name, order = 1]) {
    const symbols = symbolsIn(x)
    const [variable = 't', another] = name ? [name] : symbols.includes('t') ? ['t'] : symbols
    if (another) fail('argument', `say which symbol to differentiate by: ${symbols.join(' or ')}`)
    enforceLimit('degree', order)
    return mapScalars(x, (entry) => range(order).reduce((result) => result.derivative(variable), entry))
  },
})

type Entrywise = Declared & {
  (x: Exclude<ScalarInput, string>): Scalar
  (x: Matrix | readonly (readonly ScalarInput[])[]): Matrix
  (x: MatrixInput, options?: { readonly assume?: string }): Scalar | Matrix | Scalar[]
}

function entrywise(name: string, meaning: string, example: string, apply: (x: Scalar) => Scalar): Entrywise {
  return define({
    name,
    summary: `${meaning}, of each entry for a matrix or a list.`,
    example,
    parameters: [required('x', numeric)],
    run: ([x]) => mapScalars(x, apply),
  }) as Entrywise
}

export const abs = entrywise('abs', 'The absolute value', 'check abs(3 - 4i) == 5', magnitude)
export const re = entrywise('re', 'The real part', 'check re(3 - 4i) == 3', realPart)
export const im = entrywise('im', 'The imaginary part', 'check im(3 - 4i) == -4', imaginaryPart)
export const conj = entrywise('conj', 'The complex conjugate', 'check conj(3 - 4i) == 3 + 4i', (x) => x.conjugate())
export const sqrt = entrywise('sqrt', 'The principal square root', 'check sqrt(8) == 2*sqrt(2)', functions.squareRoot)
export const exp = entrywise('exp', 'The exponential', 'check exp(t)*exp(-t) == 1', functions.exp)
export const log = entrywise('log', 'The natural logarithm', 'check log(exp(2)) == 2', functions.log)
export const sin = entrywise('sin', 'The sine', 'check sin(pi/6) == 1/2', functions.sin)
export const cos = entrywise('cos', 'The cosine', 'check sin(t)^2 + cos(t)^2 == 1', functions.cos)
export const tan = entrywise('tan', 'The tangent', 'check tan(pi/4) == 1', functions.tan)
export const atan = entrywise('atan', 'The inverse tangent', 'check 4*atan(1) ~~ 3.14159', functions.atan)
export const sinh = entrywise('sinh', 'The hyperbolic sine', 'check 2*sinh(t) == exp(t) - exp(-t)', functions.sinh)
export const cosh = entrywise('cosh', 'The hyperbolic cosine', 'check 2*cosh(t) == exp(t) + exp(-t)', functions.cosh)
export const gamma = entrywise('gamma', "Euler's gamma function", 'check gamma(1/2)^2 == pi', functions.gamma)

function allEntries(values: readonly Value[]): Scalar[] {
  return values.flatMap((value) => asMatrix(value).entries)
}

export const max = define({
  name: 'max',
  summary:
    'The largest of all the real numbers given, in matrices and lists too. With symbols the assumptions must settle it.',
  example: 'check max([1 sqrt(2); 7/5 -3]) == sqrt(2)',
  parameters: [repeated('x', numeric)],
  run: ([values]) => extremum(allEntries(values), 1),
})

export const min = define({
  name: 'min',
  summary:
    'The least of all the real numbers given, in matrices and lists too. With symbols the assumptions must settle it.',
  example: 'assume 0 < a < 1\ncheck min(a, a^2) == a^2',
  parameters: [repeated('x', numeric)],
  run: ([values]) => extremum(allEntries(values), -1),
})
