/** How a public function is declared, and the static type that TypeScript callers get from it. */
import type { Recorder } from '../core/steps'
import type { TimeBudget } from '../core/time-budget'
import type { Assumptions } from '../algebra/assumptions'
import type { Condition } from '../algebra/conditions'
import type { Scalar } from '../algebra/scalar'
import type { Matrix } from '../linalg/matrix'
import type { Region } from '../spectrum/region'
import type { Model } from '../systems/model'
import type { ScalarInput } from './loose-input'
import type { Type } from './types'

export type Presence = 'required' | 'optional' | 'repeated'

/** An argument that has a position. It may also be given by name. */
export interface Parameter<
  Name extends string = string,
  Input = never,
  Typed = unknown,
  Given extends Presence = Presence,
> {
  readonly name: Name
  readonly type: Type<Input, Typed>
  readonly presence: Given
}

export function required<const Name extends string, Input, Typed>(
  name: Name,
  type: Type<Input, Typed>,
): Parameter<Name, Input, Typed, 'required'> {
  return { name, type, presence: 'required' }
}

export function optional<const Name extends string, Input, Typed>(
  name: Name,
  type: Type<Input, Typed>,
): Parameter<Name, Input, Typed, 'optional'> {
  return { name, type, presence: 'optional' }
}

/** Any number of arguments, as the last parameter. */
export function repeated<const Name extends string, Input, Typed>(
  name: Name,
  type: Type<Input, Typed>,
): Parameter<Name, Input, Typed, 'repeated'> {
  return { name, type, presence: 'repeated' }
}

export type Options = Readonly<Record<string, Type<never, unknown>>>

type InputOf<T> = T extends Type<infer Input, unknown> ? Input : never
type TypedOf<T> = T extends Type<never, infer Typed> ? Typed : never

type TypedArguments<P extends readonly Parameter[]> = {
  [K in keyof P]: {
    required: TypedOf<P[K]['type']>
    optional: TypedOf<P[K]['type']> | undefined
    repeated: TypedOf<P[K]['type']>[]
  }[P[K]['presence']]
}

export interface CallContext {
  readonly recorder?: Recorder
  /** The values of named arguments that are not declared, if the function takes such. */
  readonly symbolValues: ReadonlyMap<string, Scalar>
  /** What the arguments rest on. The result inherits it, unless the function takes it over. */
  readonly assumptions: Assumptions
}

export interface Declaration<
  P extends readonly Parameter[] = readonly Parameter[],
  O extends Options = Options,
  R = unknown,
  Symbols extends boolean = boolean,
> {
  readonly name: string
  /** What it returns, with the defining equation. */
  readonly summary: string
  /** A worksheet whose checks hold. A test runs it. */
  readonly example: string
  readonly parameters: P
  /** Arguments that are given by name only, and may be left out. */
  readonly options?: O
  /** Any other named argument gives a symbol a value, and the function deals with the assumptions of its arguments. */
  readonly substitutes?: Symbols
  run(args: TypedArguments<P>, options: { readonly [K in keyof O]?: TypedOf<O[K]> }, context: CallContext): R
}

/** The named arguments that every function takes. */
export interface CommonOptions extends TimeBudget {
  /** Facts about the symbols, as in `'k > 0, 0 < alpha < 1'`. */
  readonly assume?: string | Condition
}

type NamedInputs<P extends readonly Parameter[], O, Symbols> = { readonly [K in keyof O]?: InputOf<O[K]> } & {
  readonly [Item in Extract<P[number], { presence: 'optional' }> as Item['name']]?: InputOf<Item['type']>
} & CommonOptions &
  (Symbols extends true ? Readonly<Record<string, ScalarInput | Condition | TimeBudget['onProgress']>> : unknown)

type ArgumentLists<P, Named> = P extends readonly [infer First extends Parameter, ...infer Rest]
  ? First['presence'] extends 'repeated'
    ? InputOf<First['type']>[] | [...InputOf<First['type']>[], Named]
    : | [InputOf<First['type']>, ...ArgumentLists<Rest, Named>]
      | (First['presence'] extends 'optional' ? [Named?] : never)
  : [Named?]

/** A record also says what it assumed of the symbols. */
export type Result<R> = R extends
  Scalar | Matrix | Condition | Region | Model | readonly unknown[] | number | string | boolean | null
  ? R
  : R & {
      /** What the result assumes of the symbols. */
      readonly assumptions: Condition[]
    }

export interface Declared {
  readonly declaration: Declaration
}

export type PublicFunction<P extends readonly Parameter[], O, R, Symbols> = Declared &
  ((...args: ArgumentLists<P, NamedInputs<P, O, Symbols>>) => Result<R>)

/** The call with its argument names, as in `shuffle(E, A?, lags =)`. */
export function signatureOf({ name, parameters, options = {}, substitutes }: Declaration): string {
  const marks = { required: '', optional: '?', repeated: '...' }
  const named = [...Object.keys(options), ...(substitutes ? ['SYMBOL'] : [])].map((option) => `${option} =`)
  return `${name}(${[...parameters.map((parameter) => parameter.name + marks[parameter.presence]), ...named].join(', ')})`
}
