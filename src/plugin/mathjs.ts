/** The mathjs plugin: `create(all).import(pencilwork)`. It is built from the catalog, and does not load mathjs itself. */
import type { Declaration } from '../catalog/declaration'
import { CATALOG } from '../catalog/index'
import { invokeFromJavaScript } from '../catalog/invoke'
import { isOwnValue } from '../catalog/loose-input'
import { toLatex } from '../catalog/to-latex'
import { isRecord, mapFields } from '../formats/value'

type Callable = (...args: unknown[]) => unknown

type Namespace = Readonly<Record<string, Callable>>

/** The parts of a mathjs instance that the plugin uses. */
interface Host {
  readonly [name: string]: unknown
  readonly typed: {
    (name: string, signatures: Readonly<Record<string, Callable>>): Callable
    addType(type: { name: string; test(value: unknown): boolean }): void
    isTypedFunction(value: unknown): boolean
  }
  readonly expression: Readonly<Record<'transform' | 'mathWithTransform', Record<string, Callable | undefined>>>
  readonly Unit?: { isValuelessUnit(name: string): boolean }
  import(functions: Readonly<Record<string, unknown>>): void
}

/** The name under which the host's dispatch knows our scalars, matrices, conditions and models. */
const TYPE = 'PencilworkValue'

function callable(declaration: Declaration): Callable {
  return (...args) => invokeFromJavaScript(declaration, args).value
}

/** The operators that mathjs knows by names which the catalog does not have. */
function hostOperators({ power, multiply, conj, transpose }: Namespace): Namespace {
  return { pow: power, unaryMinus: (x) => multiply(-1, x), ctranspose: (x) => conj(transpose(x)) }
}

/** Gives a host function signatures that hold one of our values, and so are none of its own. */
function extend(math: Host, name: string, call: Callable): void {
  const spread: Callable = (first, second, rest) => call(first, second, ...(rest as unknown[]))
  const { transform, mathWithTransform } = math.expression
  const oneBased = transform[name]
  math.import({
    [name]: math.typed(name, {
      [TYPE]: call,
      [`${TYPE}, any`]: call,
      [`${TYPE}, any, ...any`]: spread,
      [`any, ${TYPE}`]: call,
    }),
  })
  // Importing drops the variant that expressions use, which counts dimensions from 1.
  if (oneBased)
    transform[name] = mathWithTransform[name] = (...args) => (args.some(isOwnValue) ? call(...args) : oneBased(...args))
}

function install(math: Host): Namespace {
  const namespace: Namespace = { ...mapFields(Object.fromEntries(CATALOG), callable), toLatex: toLatex as Callable }
  math.typed.addType({ name: TYPE, test: isOwnValue })
  for (const [name, call] of Object.entries({ ...namespace, ...hostOperators(namespace) })) {
    if (!(name in math)) {
      if (!math.Unit?.isValuelessUnit(name)) math.import({ [name]: call })
    } else if (math.typed.isTypedFunction(math[name] ?? {})) extend(math, name, call)
  }
  return namespace
}

function createNamespace({ math }: { math: Host }): unknown {
  return isRecord(math.pw) ? math.pw : install(math)
}

/** A mathjs factory, put together by hand since importing `factory` would load all of mathjs. */
const namespaceFactory = Object.assign(createNamespace, {
  isFactory: true,
  fn: 'pw',
  dependencies: ['math'],
  meta: { lazy: false },
})

// mathjs declares its factories with a type that only its own `factory` can produce.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export const pencilwork: any[] = [namespaceFactory]
