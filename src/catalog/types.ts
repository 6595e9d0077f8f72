/** The types that arguments are declared with. Each knows what callers may pass and how to read it. */
import { fail } from '../core/errors'
import type { Condition } from '../algebra/conditions'
import { asInteger } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import type { Operation } from '../linalg/elementary'
import { Matrix } from '../linalg/matrix'
import { Region } from '../spectrum/region'
import { System } from '../systems/system'
import { describe, isList, type Value } from '../formats/value'
import { type MatrixInput, readLoose, type ScalarInput } from './loose-input'
import { tryCondition, tryItems, tryMatrix, tryScalar } from './operators/convert'
import { didYouMean } from './suggest'
import { readOperations, type Variables } from './text-input'

export interface ReadingContext {
  /** In a worksheet, its variables; there the arguments are values already. */
  readonly variables?: Variables
}

export interface Type<Input, Typed> {
  /** For help and for messages: "a matrix". */
  readonly description: string
  /** Undefined if the argument is of another type. */
  read(raw: Input, context: ReadingContext): Typed | undefined
  /** Whether a plain object in its place is the argument, and not the named arguments. */
  readonly takesRecords?: boolean
}

function ofValues<Input, Typed>(description: string, convert: (value: Value) => Typed | undefined): Type<Input, Typed> {
  return {
    description,
    read: (raw, { variables }) => convert(variables && typeof raw !== 'string' ? (raw as Value) : readLoose(raw)),
  }
}

export const anything: Type<unknown, Value> = {
  description: 'any value',
  read: (raw, { variables }) => (variables ? (raw as Value) : readLoose(raw)),
  takesRecords: true,
}

/** For a function that must see how its argument was written. */
export const asGiven: Type<unknown, { readonly raw: unknown; readonly value: Value }> = {
  ...anything,
  read: (raw, context) => ({ raw, value: anything.read(raw, context)! }),
}

export const scalar = ofValues<ScalarInput, Scalar>('a number or an expression', tryScalar)

export const matrix = ofValues<MatrixInput, Matrix>('a matrix', tryMatrix)

/** A scalar, a matrix or a list of scalars, kept in the form it has. */
export const numeric = ofValues<MatrixInput, Value>('a number, an expression, a matrix or a list', (value) =>
  typeof value === 'number' ? tryScalar(value) : tryMatrix(value) && value,
)

/** A matrix, of which a flat array or a list is a column. */
export const columns: Type<MatrixInput, Matrix> = {
  description: 'a matrix',
  read(raw, context) {
    const read = matrix.read(raw, context)
    return Array.isArray(raw) && raw.every((item) => !Array.isArray(item)) ? read?.transpose() : read
  },
}

/** A matrix for a function with a floating-point path, where doubles are taken as they are. */
export const floatingMatrix: Type<MatrixInput, Matrix> = {
  description: 'a matrix',
  read: (raw, context) => (context.variables ? matrix.read(raw, context) : tryMatrix(readLoose(raw, 'approximate'))),
}

export const scalars = ofValues<MatrixInput, readonly Scalar[]>('a list or a vector', (value) => {
  const items = tryItems(value)?.map(tryScalar)
  return items?.every((item) => item !== undefined) ? items : undefined
})

function wholeNumber(description: string, least: number): Type<number | Scalar, number> {
  return ofValues(description, (value) => {
    const read = tryScalar(value)
    const integer = read && asInteger(read)
    return integer !== undefined && integer >= least ? integer : undefined
  })
}

export const count = wholeNumber('a whole number, 0 or more', 0)

export const positiveCount = wholeNumber('a whole number, 1 or more', 1)

/** Places counted from 1, as they were given. */
export const indices = ofValues<MatrixInput, number[]>('a list of whole numbers, 1 or more', (value) => {
  const items = tryItems(value)?.map((item) => positiveCount.read(item as Scalar, { variables: () => undefined }))
  return items?.every((item) => item !== undefined) ? items : undefined
})

export const flag: Type<boolean, boolean> = {
  description: 'true or false',
  read: (raw) => (typeof raw === 'boolean' ? raw : undefined),
}

export const text: Type<string, string> = {
  description: 'text',
  read: (raw) => (typeof raw === 'string' ? raw : undefined),
}

export function choice<const Choices extends readonly string[]>(
  ...choices: Choices
): Type<Choices[number], Choices[number]> {
  const description = choices.map((name) => `"${name}"`).join(' or ')
  return {
    description,
    read(raw) {
      if (typeof raw !== 'string' || choices.includes(raw)) return typeof raw === 'string' ? raw : undefined
      return fail('argument', `"${raw}" is not ${description}${didYouMean(raw, choices)}`)
    },
  }
}

export const symbolName = ofValues<string | Scalar, string>('a symbol', (value) => {
  const name = tryScalar(value)?.toString()
  return name !== undefined && tryScalar(value)!.symbols()[0] === name ? name : undefined
})

export const condition = ofValues<string | Condition | boolean | readonly string[], Condition>(
  'a condition',
  (value) =>
    isList(value)
      ? value.reduce<Condition | undefined>(
          (all, item) => tryCondition(item) && all?.and(tryCondition(item)!),
          tryCondition(true),
        )
      : tryCondition(value),
)

export const region = ofValues<Region | string, Region>('a disk or a half-plane', (value) =>
  value instanceof Region ? value : undefined,
)

export const linearSystem: Type<System, System> = {
  description: 'a system',
  read: (raw) => (raw instanceof System ? raw : undefined),
}

export const operations: Type<string, Operation[]> = {
  description: 'operations as text, such as "L[3+1*(-2)], R[2,3]"',
  read: (raw, { variables }) => (typeof raw === 'string' ? readOperations(raw, variables) : undefined),
}

/** The first of two types that fits. */
export function either<InA, A, InB, B>(first: Type<InA, A>, second: Type<InB, B>): Type<InA | InB, A | B> {
  return {
    description: `${first.description} or ${second.description}`,
    read: (raw, context) => first.read(raw as InA, context) ?? second.read(raw as InB, context),
    takesRecords: first.takesRecords,
  }
}

/** A list of one type; a lone item stands for a list of one. */
export function listOf<Input, Typed>(item: Type<Input, Typed>, description: string): Type<readonly Input[], Typed[]> {
  return {
    description,
    read(raw, context) {
      const items = (Array.isArray(raw) ? (raw as Input[]) : [raw as Input]).map((part) => item.read(part, context))
      return items.every((read) => read !== undefined) ? items : undefined
    },
  }
}

export function readArgument<Typed>(
  name: string,
  type: Type<never, Typed>,
  raw: unknown,
  context: ReadingContext,
): Typed {
  const read = type.read(raw as never, context)
  if (read !== undefined) return read
  const hint =
    type.description === linearSystem.description && raw instanceof Matrix ? '; build one with system(A = ...)' : ''
  return fail('argument', `${name} must be ${type.description}, but it is ${describe(raw)}${hint}`)
}
