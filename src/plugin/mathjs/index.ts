/** The mathjs plugin: `create(all).import(pencilwork)`. It is built from the catalog, and does not load mathjs itself. */
import { fail } from '../../core/errors'
import { mapFields } from '../../formats/value'
import type { Declaration, Declared } from '../../catalog/declaration'
import { explain } from '../../catalog/explain'
import { fromJSON } from '../../catalog/from-json'
import { declarationNamed, functionHelp } from '../../catalog/help'
import { CATALOG } from '../../catalog/index'
import { toLatex } from '../../catalog/to-latex'
import { extendAccess } from './access'
import { ArgumentReader } from './arguments'
import { callToTex } from './call-latex'
import { fromHost, toHost } from './convert'
import { type Callable, type Callables, factory, type Host, type HostNode, type HostScope } from './host'
import { callable, operation, rowIfFlat } from './operators'
import { extendFunctions } from './signatures'

type ArgumentsReading = (nodes: readonly HostNode[], reader: ArgumentReader) => unknown[]

const readEach: ArgumentsReading = (nodes, reader) => nodes.map((node) => reader.read(node))

/** The function to explain is named, and would otherwise be taken for a symbol. */
const readExplained: ArgumentsReading = ([first, ...rest], reader) => [
  first && 'name' in first && first.type !== 'FunctionNode' ? first.name : first && reader.read(first),
  ...readEach(rest, reader),
]

const asRow = operation('exact', rowIfFlat)

/** `exact([1/2, a])` is a matrix just as `exact([1, 2])` is. */
const readVector: ArgumentsReading = (nodes, reader) =>
  nodes.map((node) => {
    const value = reader.read(node)
    return node.type === 'ArrayNode' &&
      (value as unknown[]).every((item) => typeof item === 'object' && !Array.isArray(item))
      ? asRow(value)
      : value
  })

/** In an expression mathjs passes the unevaluated arguments, its functions and the scope; from JavaScript, values. */
function hosted(math: Host, call: Callable, read = readEach): Callable {
  const either: Callable = (...args) => {
    const [nodes, functions, scope] = args
    return functions === math.expression.mathWithTransform
      ? call(...read(nodes as HostNode[], new ArgumentReader(math, scope as HostScope)))
      : call(...args.map(fromHost))
  }
  return Object.assign(either, { rawArgs: true, toTex: callToTex })
}

function hostedDeclaration(math: Host, declaration: Declaration): Callable & Declared {
  const read = declaration.name === 'exact' ? readVector : readEach
  return Object.assign(hosted(math, callable(declaration), read), { declaration })
}

function explainNamed(subject: unknown, ...args: unknown[]): unknown {
  if (typeof subject !== 'string') return (explain as Callable)(subject, ...args)
  const declaration = declarationNamed(subject)
  return explain(Object.assign(callable(declaration), { declaration }), ...args)
}

function helpOn(name: unknown): string {
  return typeof name === 'string' ? functionHelp(name) : fail('argument', 'help takes a name, as in pw.help("rank")')
}

function install(math: Host): void {
  const free: Callables = {
    ...mapFields(Object.fromEntries(CATALOG), (declaration) => hostedDeclaration(math, declaration)),
    explain: hosted(math, explainNamed, readExplained),
    toLatex: hosted(math, toLatex as Callable),
  }
  const toMathjs: Callable = (value) => toHost(math, value)
  const namespace = Object.freeze({ ...free, toMathjs, help: helpOn })
  extendFunctions(math)
  extendAccess(math)
  const isFree = (name: string): boolean => !(name in math) && !math.Unit?.isValuelessUnit(name)
  math.import(Object.fromEntries(Object.entries(free).filter(([name]) => isFree(name))))
  math.import([factory('pw', () => namespace), factory('Pencilwork', () => ({ fromJSON }), { isClass: true })])
}

/** A name may be imported twice only if it is a typed function, so the whole plugin hangs on one. */
function createToMathjs(math: Host): unknown {
  if ('Pencilwork' in math) return math.toMathjs
  if ('pw' in math) fail('name', 'this mathjs instance already has something called pw')
  install(math)
  return math.typed('toMathjs', { any: (value) => toHost(math, value) })
}

/**
 * The plugin, for `math.import(pencilwork)`. It puts every function under `pw.`, and at top level where the name is free.
 */
// mathjs declares its factories with a type that only its own `factory` can produce.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export const pencilwork: any[] = [factory('toMathjs', createToMathjs)]

type Library = typeof import('../../index')

/** The type of `math.pw`. */
export type Namespace = {
  readonly [Name in keyof Library as Library[Name] extends Declared ? Name : never]: Library[Name]
} & Pick<Library, 'explain' | 'toLatex'> & {
    /** Rationals as the host's Fractions, approximate values as its numbers, and matrices as its matrices. */
    toMathjs(value: unknown): unknown
    /** The description of a function, with an example. */
    help(name: string): string
  }
