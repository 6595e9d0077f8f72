/**
 * The nerdamer adapter. Values cross as text, and nerdamer computes nothing for us: its zero tests, gcds and inverses
 * cannot be relied on. It works alike with nerdamer and nerdamer-prime, and loads neither.
 */
import { fail } from '../core/errors'
import { type Expression, expressionText } from '../algebra/expression'
import { Scalar } from '../algebra/scalar'
import { Matrix } from '../linalg/matrix'
import { describe, isList, type Value } from '../formats/value'
import { CATALOG } from '../catalog/index'
import { invokeFromJavaScript } from '../catalog/invoke'
import { exact } from '../catalog/functions/scalars'
import { system } from '../catalog/functions/models'
import { asMatrix } from '../catalog/operators/convert'

/** The parts of nerdamer that the adapter uses. */
interface Nerdamer {
  (text: string): unknown
  getCore(): { PARSER: { parse(text: string): unknown; functions: object }; Vector: new (items: never[]) => unknown }
  getVars(): object
  register(functions: readonly object[]): void
}

/** Names that nerdamer would read as constants. As symbols they get one more underscore there. */
const RESERVED = /^(e|E|PI|Infinity|constructor|toString|valueOf)_*$/

const SHARED_FUNCTIONS = ['sqrt', 'exp', 'log', 'sin', 'cos', 'tan', 'atan', 'sinh', 'cosh', 'abs']

function expressionFor(expression: Expression): Expression {
  const each = (parts: readonly Expression[]): Expression[] => parts.map(expressionFor)
  switch (expression.kind) {
    case 'number':
      return expression
    case 'name':
      return RESERVED.test(expression.name) ? { kind: 'name', name: `${expression.name}_` } : expression
    case 'negation':
      return { ...expression, operand: expressionFor(expression.operand) }
    case 'sum':
      return { ...expression, terms: each(expression.terms) }
    case 'product':
      return { ...expression, factors: each(expression.factors) }
    case 'quotient': {
      const [numerator, denominator] = each([expression.numerator, expression.denominator])
      return { ...expression, numerator, denominator }
    }
    case 'power':
      return { ...expression, base: expressionFor(expression.base), exponent: expressionFor(expression.exponent) }
    case 'call':
      return callFor(expression.name, each(expression.args)) ?? noForm(expressionText(expression))
  }
}

function callFor(name: string, args: readonly Expression[]): Expression | undefined {
  if (SHARED_FUNCTIONS.includes(name)) return { kind: 'call', name, args }
  if (name !== 'gamma') return undefined
  // nerdamer reads gamma(x) as a product.
  const minusOne: Expression = { kind: 'negation', operand: { kind: 'number', digits: '1' } }
  return { kind: 'call', name: 'factorial', args: [{ kind: 'sum', terms: [args[0], minusOne] }] }
}

function noForm(what: string): never {
  return fail('unsupported', `nerdamer has no exact form for ${what}`)
}

/** It has no spaces, since nerdamer takes `gamma + 1` for the start of a call. */
function scalarText(value: Scalar): string {
  return expressionText(expressionFor(value.toExpression())).replaceAll(' ', '')
}

function textFor(value: Value): string {
  if (value instanceof Scalar) return value.kind === 'approximate' ? noForm(value.toString()) : scalarText(value)
  if (value instanceof Matrix && value.entries.length > 0) return `matrix(${value.toArray().map(textFor).join(',')})`
  if (isList(value) && value.length > 0) return `[${value.map(textFor).join(',')}]`
  return typeof value === 'number' || typeof value === 'boolean' ? String(Number(value)) : noForm(describe(value))
}

/** nerdamer's variables are global, and would silently replace our symbols of the same name. */
function requireNoCapture(text: string, host: Nerdamer): string {
  const variables = host.getVars()
  const captured = text.match(/[A-Za-z]\w*\b(?!\()/g)?.find((name) => Object.hasOwn(variables, name))
  return captured ? fail('name', `${captured} has a value in nerdamer, so it cannot be a symbol there`) : text
}

/** A scalar, a matrix or a list as text that nerdamer reads. The symbols `e`, `E` and `PI` become `e_`, `E_` and `PI_`. */
export function toNerdamer(value: unknown): string
/** The same as an expression of the given nerdamer. It fails if a variable set there would replace a symbol. */
export function toNerdamer<Result>(value: unknown, nerdamer: (text: string) => Result): Result
export function toNerdamer(value: unknown, nerdamer?: (text: string) => unknown): unknown {
  const text = textFor(exact(value))
  return typeof nerdamer === 'function' ? nerdamer(requireNoCapture(text, nerdamer as Nerdamer)) : text
}

function nameFrom(name: string): string {
  if (name === 'e' || name === 'E') return 'exp(1)'
  if (name === 'PI') return 'pi'
  if (name === 'Infinity') return 'inf'
  return RESERVED.test(name) ? name.replace(/_$/, '') : name
}

function readNerdamerText(text: string): Value {
  const ours = text
    .replace(/(?<![\w.])[A-Za-z]\w*/g, nameFrom)
    .replace(/\b(factorial|fact)\(/g, 'gamma(1+')
    .replace(/\bmatrix\(\s*\[(.*?)\]\s*\)/g, (_, rows: string) => `[${rows.replace(/\]\s*,\s*\[/g, ';')}]`)
  return exact(ours)
}

interface NerdamerValue {
  readonly symbol?: NerdamerValue
  readonly elements?: readonly (NerdamerValue | readonly NerdamerValue[])[]
  text(option: 'fractions'): string
}

/** A nerdamer expression, matrix or vector, or its text, as an exact value. A vector becomes a list. */
export function fromNerdamer(expression: unknown): Value {
  if (typeof expression === 'string') return readNerdamerText(expression)
  const given = expression as NerdamerValue | null | undefined
  const value = given?.symbol ?? given
  if (value?.elements?.some(isList)) {
    return asMatrix(exact(value.elements.map((row) => (row as readonly NerdamerValue[]).map(fromNerdamer))))
  }
  if (value?.elements) return value.elements.map(fromNerdamer)
  if (typeof value?.text !== 'function') fail('argument', `${describe(expression)} is not a nerdamer expression`)
  return readNerdamerText(value.text('fractions'))
}

/** The functions that take and give matrices, scalars or lists. */
const ON_MATRICES =
  'rank det inv pinv rref nullspace linsolve drazin drazinIndex charpoly eigenvalues expm factor roots isRegular pencilIndex'

/** nerdamer has no models, so these take the matrices of one, and then any further arguments. */
const ON_SYSTEMS = {
  isStable: ['E', 'A'],
  isAdmissible: ['E', 'A'],
  isControllable: ['E', 'A', 'B'],
  isObservable: ['E', 'A', 'C'],
  transfer: ['E', 'A', 'B', 'C', 'D'],
  place: ['E', 'A', 'B'],
}

function call(name: string, args: readonly unknown[]): Value {
  return invokeFromJavaScript(CATALOG.get(name)!, args).value
}

function callOnSystem(name: string, matrices: readonly string[], args: readonly Value[]): Value {
  const named = Object.fromEntries(args.slice(0, matrices.length).map((M, k) => [matrices[k], M]))
  const result = call(name, [system(named), ...args.slice(matrices.length)])
  if (name !== 'place') return result
  const { K, status, reason } = result as { K?: Matrix; status: string; reason: string }
  return K ?? fail('undefined', `place: the design is "${status}" because ${reason}`)
}

/**
 * Adds the main functions to nerdamer's language as `pw_rank`, `pw_det` and so on, and without the prefix where the name
 * is free. Nothing of nerdamer's own is replaced, and registering twice is harmless.
 */
export function register(nerdamer: (text: string) => unknown): void {
  const host = nerdamer as Nerdamer
  if (typeof host?.getCore !== 'function') fail('argument', 'register takes the nerdamer function itself')
  const { PARSER, Vector } = host.getCore()
  const operations = [
    ...ON_MATRICES.split(' ').map((name) => [name, (args: Value[]) => call(name, args)] as const),
    ...Object.entries(ON_SYSTEMS).map(
      ([name, matrices]) => [name, (args: Value[]) => callOnSystem(name, matrices, args)] as const,
    ),
  ]
  for (const [name, operate] of operations) {
    const apply = (...args: unknown[]): unknown => {
      const result = operate(args.map(fromNerdamer))
      // nerdamer has no text for an empty vector.
      return isList(result) && result.length === 0
        ? new Vector([])
        : PARSER.parse(requireNoCapture(textFor(result), host))
    }
    const free = [`pw_${name}`, name].filter((spelling) => !Object.hasOwn(PARSER.functions, spelling))
    host.register(free.map((spelling) => ({ name: spelling, visible: true, numargs: -1, build: () => apply })))
  }
}
