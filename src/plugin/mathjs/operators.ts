/** The operators and functions of mathjs, under its names and with its meanings, in exact arithmetic. */
import { fail } from '../../core/errors'
import { Condition } from '../../algebra/conditions'
import { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import { Model } from '../../systems/model'
import { isList, mapFields, type Value } from '../../formats/value'
import type { ArithmeticOperator, Comparator } from '../../syntax/tree'
import { type Declaration, repeated } from '../../catalog/declaration'
import { CATALOG } from '../../catalog/index'
import { define, invokeFromJavaScript } from '../../catalog/invoke'
import { applyOperator, negate, progression, transposed } from '../../catalog/operators/arithmetic'
import { compareChain } from '../../catalog/operators/comparison'
import { asCondition, asMatrix, truthValue } from '../../catalog/operators/convert'
import { anything } from '../../catalog/types'
import type { Callable, Callables } from './host'

export function callable(declaration: Declaration): Callable {
  return (...args) => invokeFromJavaScript(declaration, args).value
}

function fromCatalog(name: string): Callable {
  return callable(CATALOG.get(name)!)
}

/** It goes the way of every call, so that it reads its operands alike and passes their assumptions on. */
export function operation(name: string, apply: (...operands: Value[]) => Value): Callable {
  const parameters = [repeated('x', anything)] as const
  const declared = define({ name, summary: '', example: '', parameters, run: ([operands]) => apply(...operands) })
  return (...operands) => declared(...operands, {})
}

/** A vector of mathjs is a row, whatever its entries are. */
export function rowIfFlat(value: Value): Value {
  return isList(value) && value.length > 0 && value.every((item) => item instanceof Scalar) ? asMatrix(value) : value
}

function arithmetic(name: string, sign: ArithmeticOperator): Callable {
  return operation(name, (a, b) => applyOperator(sign, rowIfFlat(a), rowIfFlat(b)))
}

const times = arithmetic('multiply', '*')

const matrixTimesVector = operation('multiply', (a, b) => {
  const [left, right] = [rowIfFlat(a), asMatrix(b)]
  return applyOperator('*', left, left instanceof Matrix && left.columns > 1 ? right.transpose() : right)
})

/** To the right of a matrix, a vector of mathjs is a column. */
function multiply(a: unknown, b: unknown): unknown {
  return isList(b) && !b.some((item) => isList(item) || item instanceof Matrix) ? matrixTimesVector(a, b) : times(a, b)
}

export const ARITHMETIC: Callables = {
  add: arithmetic('add', '+'),
  subtract: arithmetic('subtract', '-'),
  multiply,
  divide: arithmetic('divide', '/'),
  dotMultiply: arithmetic('dotMultiply', '.*'),
  dotDivide: arithmetic('dotDivide', './'),
  // The host builds dotPow from the signatures that pow has by then.
  dotPow: arithmetic('dotPow', '.^'),
  pow: arithmetic('pow', '^'),
}

export const UNARY: Callables = {
  unaryMinus: operation('unaryMinus', (x) => negate(rowIfFlat(x))),
  unaryPlus: (x) => x,
  ctranspose: operation('ctranspose', (x) => transposed(x, true)),
}

const RELATIONS: Readonly<Record<string, Comparator>> = {
  equal: '==',
  unequal: '!=',
  smaller: '<',
  smallerEq: '<=',
  larger: '>',
  largerEq: '>=',
}

export function chain(names: readonly string[]): Callable {
  const relations = names.map((name) => RELATIONS[name])
  return operation(names[0], (...operands) => truthValue(compareChain(operands, relations)))
}

/** Inside the arguments of our functions, these give conditions on the symbols. */
export const LOGIC: Callables = {
  ...mapFields(RELATIONS, (_, name) => chain([name])),
  and: operation('and', (a, b) => truthValue(asCondition(a).and(asCondition(b)))),
  or: operation('or', (a, b) => truthValue(asCondition(a).or(asCondition(b)))),
  not: operation('not', (a) => truthValue(asCondition(a).not())),
}

export const steps = operation('range', (from, step, to) => progression(from, step, to))

function areIdentical(a: unknown, b: unknown): boolean {
  const answer = LOGIC.equal(a, b)
  if (answer instanceof Condition && answer.isUndecided()) fail('undecided', answer.undecidedReason()!)
  return answer === true
}

function decided(name: string): Callable {
  return (a, b) => {
    const answer = LOGIC[name](a, b)
    return typeof answer === 'boolean'
      ? answer
      : fail(
          'undecided',
          `${name}: this holds only if ${String(answer)}; for that condition, compare inside exact(...)`,
        )
  }
}

/** mathjs would take any condition for true, so its own comparisons answer with a boolean or fail. */
export const COMPARISONS: Callables = {
  equal: areIdentical,
  deepEqual: areIdentical,
  unequal: (a, b) => !areIdentical(a, b),
  ...Object.fromEntries(['smaller', 'smallerEq', 'larger', 'largerEq'].map((name) => [name, decided(name)])),
  compare: (a, b) => (areIdentical(a, b) ? 0 : decided('larger')(a, b) ? 1 : -1),
}

function extremum(name: string): Callable {
  return (...args) =>
    args.length === 2 && (args[0] instanceof Matrix || isList(args[0]))
      ? fail('unsupported', `${name} along a dimension is not available for exact matrices`)
      : fromCatalog(name)(...args)
}

/** The catalog's functions whose names mathjs also has, as far as they differ from it. */
const ADAPTED: Readonly<Record<string, Callable | null>> = {
  norm: (M, p = 'fro') => fromCatalog('norm')(M, p),
  size: (M) => asMatrix(fromCatalog('size')(M) as Value).entries.map((entry) => entry.toNumber()),
  max: extremum('max'),
  min: extremum('min'),
  isPositive: (x, ...rest) => (x instanceof Model ? fromCatalog('isPositive')(x, ...rest) : COMPARISONS.larger(x, 0)),
  // In mathjs these take differences, and build vectors.
  diff: null,
  zeros: null,
  ones: null,
}

/** The exact counterpart of a function that both libraries have; undefined where their meanings part. */
export function counterpart(name: string): Callable | undefined {
  if (Object.hasOwn(ADAPTED, name)) return ADAPTED[name] ?? undefined
  return CATALOG.has(name) ? fromCatalog(name) : undefined
}
