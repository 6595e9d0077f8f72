/** Calling a declared function: the one path that the library, worksheets and plugins all take. */
import { fail, PencilworkError } from '../core/errors'
import { GIVEN, type Recorder } from '../core/steps'
import { type TimeBudget, withTimeBudget } from '../core/time-budget'
import { assumeCondition, type Assumptions, collectAssumptions, inheritAssumptions } from '../algebra/assumptions'
import { type Condition, isSatisfiable } from '../algebra/conditions'
import { currentGiven, withGiven } from '../algebra/conditions/given'
import { type Fields, isList, isRecord, mapFields, type Value } from '../formats/value'
import { nameLatex } from '../render/latex/expression'
import { Model } from '../systems/model'
import { isOwnValue } from './loose-input'
import { type Declaration, type Options, type Parameter, type PublicFunction, signatureOf } from './declaration'
import { attachAssumptions, attachedAssumptions, distinctAssumptions, statedAssumptions } from './premises'
import { didYouMean } from './suggest'
import { exactOrEnclosed } from './transcendental-models'
import { condition, readArgument, type ReadingContext, scalar } from './types'

export interface Invocation extends ReadingContext {
  readonly args: readonly unknown[]
  readonly named: Readonly<Record<string, unknown>>
  /** What the arguments rest on. */
  readonly assumptions: Assumptions
  readonly recorder?: Recorder
}

export interface Outcome {
  readonly value: Value
  readonly assumptions: Assumptions
  /** Those of the assumptions that a user should see. */
  readonly stated: Condition[]
}

export function invoke(declaration: Declaration, invocation: Invocation): Outcome {
  try {
    const { assume = true, ...named } = invocation.named
    const given = readArgument('assume', condition, assume, invocation)
    if (given.truth() !== true) requireConsistent(given)
    return withGiven(given, () =>
      exactOrEnclosed({ ...invocation, named }, (call) => runDeclared(declaration, call, given)),
    )
  } catch (error) {
    throw error instanceof PencilworkError
      ? new PencilworkError(error.code, `${declaration.name}: ${error.message}`)
      : error
  }
}

export function requireConsistent(added: Condition): void {
  if (added.isUndecided()) fail('assumption', `this cannot be assumed: ${added.undecidedReason()}`)
  if (isSatisfiable(currentGiven().and(added)) === false)
    fail('assumption', 'no values of the symbols satisfy all the assumptions')
}

function runDeclared(declaration: Declaration, invocation: Invocation, given: Condition): Outcome {
  const { value, ...noted } = collectAssumptions(() => {
    const { value: bound, ...read } = collectAssumptions(() => {
      inheritAssumptions(invocation.assumptions)
      assumeCondition(given)
      return bind(declaration, invocation)
    })
    if (!declaration.substitutes) inheritAssumptions(read)
    if (invocation.recorder) noteGiven(declaration, bound, invocation.recorder)
    const context = { recorder: invocation.recorder, symbolValues: bound.symbolValues, assumptions: read }
    return declaration.run(bound.args, bound.options, context) as Value
  })
  const assumptions = distinctAssumptions(noted)
  const stated = statedAssumptions(assumptions)
  return { value: isRecord(value) ? { ...value, assumptions: stated } : value, assumptions, stated }
}

/** The first step of every derivation. A model in the place of a matrix is called sys. */
function noteGiven(
  { parameters }: Declaration,
  { args, options, symbolValues }: ReturnType<typeof bind>,
  recorder: Recorder,
): void {
  const isShown = (value: unknown): boolean =>
    isList(value) ? value.length > 0 && value.every(isShown) : isOwnValue(value) || typeof value === 'number'
  const named = [
    ...parameters.map(({ name }, k) => [name, args[k]] as const),
    ...Object.entries(options),
    ...symbolValues,
  ]
  const given = named
    .filter(([, value]) => isShown(value))
    .map(([name, value]) => [nameLatex(value instanceof Model && name.length === 1 ? 'sys' : name), value] as const)
  recorder.note(GIVEN, Object.fromEntries(given))
}

function bind(
  declaration: Declaration,
  invocation: Invocation,
): { args: unknown[]; options: Record<string, unknown>; symbolValues: Map<string, never> } {
  const { parameters, options = {}, substitutes } = declaration
  const named = new Map(Object.entries(invocation.named).filter(([, raw]) => raw !== undefined && raw !== null))
  const usage = `the call is ${signatureOf(declaration)}`
  if (invocation.args.length > parameters.length && parameters.at(-1)?.presence !== 'repeated')
    fail('argument', `too many arguments; ${usage}`)

  const args = parameters.map(({ name, type, presence }, position) => {
    if (presence === 'repeated')
      return invocation.args.slice(position).map((raw) => readArgument(name, type, raw, invocation))
    let raw = invocation.args[position]
    if (!substitutes && named.has(name)) {
      if (raw !== undefined) fail('argument', `${name} is given twice`)
      raw = named.get(name)
      named.delete(name)
    }
    if (raw === undefined && presence === 'required') fail('argument', `${name} is missing; ${usage}`)
    return presence === 'optional' && (raw ?? null) === null ? undefined : readArgument(name, type, raw, invocation)
  })

  const read = mapFields(Object.fromEntries(named), (raw, name) => {
    if (substitutes) return readArgument(name, scalar, raw, invocation)
    if (Object.hasOwn(options, name)) return readArgument(name, options[name], raw, invocation)
    const known = [...parameters.map((parameter) => parameter.name), ...Object.keys(options)]
    return fail('argument', `there is no argument ${name}${didYouMean(name, known) || `; ${usage}`}`)
  })
  return {
    args,
    options: substitutes ? {} : read,
    symbolValues: new Map(substitutes ? (Object.entries(read) as [string, never][]) : []),
  }
}

/** A call from JavaScript: a trailing plain object holds the named arguments, and values carry their own assumptions. */
export function invokeFromJavaScript(
  declaration: Declaration,
  given: readonly unknown[],
  recorder?: Recorder,
): Outcome {
  const last = given.at(-1)
  const place = declaration.parameters.at(given.length - 1)
  const hasNamed = isRecord(last) && !(place?.type.takesRecords && place.presence === 'required')
  const carried = [...attachedAssumptions(given)]
  const { timeout, onProgress, ...named } = hasNamed ? last : ({} as Fields)
  const assumptions = {
    nonzero: carried.flatMap((item) => item.nonzero),
    conditions: carried.flatMap((item) => item.conditions),
  }
  const outcome = withTimeBudget({ timeout, onProgress } as unknown as TimeBudget, () =>
    invoke(declaration, { args: hasNamed ? given.slice(0, -1) : given, named, assumptions, recorder }),
  )
  return { ...outcome, value: attachAssumptions(outcome.value, outcome.assumptions) }
}

/** Declares a public function. The export, the worksheet function, the mathjs function and its help all come from this. */
export function define<
  const P extends readonly Parameter[],
  R,
  O extends Options = Record<never, never>,
  Symbols extends boolean = false,
>(declaration: Declaration<P, O, R, Symbols>): PublicFunction<P, O, R, Symbols> {
  const call = (...args: unknown[]): unknown => invokeFromJavaScript(declaration, args).value
  Object.defineProperty(call, 'name', { value: declaration.name })
  return Object.assign(call, { declaration }) as unknown as PublicFunction<P, O, R, Symbols>
}
