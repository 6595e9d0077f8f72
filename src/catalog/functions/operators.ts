/** The worksheet's operators, as functions. */
import { fail } from '../../core/errors'
import { imaginaryPart, realPart } from '../../algebra/algebraic'
import type { Condition } from '../../algebra/conditions'
import type { Scalar } from '../../algebra/scalar'
import type { Matrix } from '../../linalg/matrix'
import { mapScalars, type Value } from '../../formats/value'
import type { ArithmeticOperator } from '../../syntax/tree'
import { type Declared, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput, ScalarInput } from '../loose-input'
import { agreement, statedTolerance, type Tolerance } from '../operators/agreement'
import { applyOperator } from '../operators/arithmetic'
import { equality } from '../operators/comparison'
import { truthValue } from '../operators/convert'
import { finestPlace, placeOfValues, type PrintedPlace } from '../printed-place'
import { placeOfText } from '../text-input'
import { anything, asGiven, count, numeric, positiveCount, scalar } from '../types'

type PlainScalar = Exclude<ScalarInput, string>
type PlainMatrix = Matrix | readonly (readonly ScalarInput[])[]

type Operator = Declared & {
  (a: PlainScalar, b: PlainScalar): Scalar
  (a: PlainMatrix, b: MatrixInput): Matrix
  (a: MatrixInput, b: PlainMatrix): Matrix
  (a: MatrixInput, b: MatrixInput): Scalar | Matrix
}

function operator(name: string, sign: ArithmeticOperator, example: string): Operator {
  return define({
    name,
    summary: `a ${sign} b.`,
    example,
    parameters: [required('a', numeric), required('b', numeric)],
    run: ([a, b]) => applyOperator(sign, a, b),
  }) as Operator
}

export const add = operator('add', '+', 'check add(0.1, 0.2) == 0.3')
export const subtract = operator('subtract', '-', 'check subtract([1 2], [1 1]) == [0 1]')
export const multiply = operator('multiply', '*', 'check multiply([1 2], [3; 4]) == 11')
export const divide = operator('divide', '/', 'check divide(s^2 - 1, s - 1) == s + 1')
export const power = operator('power', '^', 'check power([1 1; 0 1], -2) == [1 -2; 0 1]')

export const equal = define({
  name: 'equal',
  summary: 'a == b: true, false, or the condition on the symbols under which they are equal.',
  example: 'symbols k\ncheck equal(k^2, 4) == (k == 2 or k == -2)',
  parameters: [required('a', anything), required('b', anything)],
  run: ([a, b]): boolean | Condition => truthValue(equality(a, b)),
})

export const agrees = define({
  name: 'agrees',
  summary:
    'x ~~ printed: whether the printed numbers are those of x, all rounded or all cut off at the finest decimal place among them. ' +
    'Give them as text to keep trailing zeros.',
  example: 'check agrees([7/6 -1/15], [1.167 -0.067])\ncheck agrees(pi, 3, within = 0.2)',
  parameters: [required('x', anything), required('printed', asGiven)],
  options: { decimals: count, significant: positiveCount, within: scalar },
  run([x, { raw, value }], options) {
    const stated = (['decimals', 'significant', 'within'] as const).filter((kind) => options[kind] !== undefined)
    if (stated.length > 1) fail('argument', `give only one of ${stated.join(' and ')}`)
    const tolerance =
      stated.length > 0
        ? statedTolerance({ kind: stated[0], amount: options[stated[0]]! })
        : impliedTolerance(raw, value)
    const { outcome } = agreement(x, value, tolerance)
    return outcome === 'undecided'
      ? fail('undecided', 'the error of x is too large to tell; give within')
      : outcome !== 'wrong'
  },
})

function impliedTolerance(raw: unknown, value: Value): Tolerance | undefined {
  const items = [raw].flat(2)
  const parts: Scalar[] = []
  mapScalars(value, (entry) => (parts.push(realPart(entry), imaginaryPart(entry)), entry))
  const texts = items.filter((item) => typeof item === 'string')
  const places: PrintedPlace[] = [
    ...texts.map(placeOfText),
    ...(texts.length < items.length ? [placeOfValues(parts)] : []),
  ]
  const place = finestPlace(places)
  if (place === 'unclear')
    fail('argument', 'the precision of the printed side is unclear; give decimals, significant or within')
  return place === 'integers' ? undefined : { unit: place }
}
