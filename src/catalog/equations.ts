/** Reads written linear equations into their coefficients. */
import { ONE } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { at } from '../formats/data/numbers'
import { parseExpressions } from '../syntax/parse'
import { plainName, withoutInvisibles, withPlainSigns } from '../syntax/pasted'
import { childrenOf, type Node } from '../syntax/tree'
import type { Equation, Term, WrittenModel } from '../systems/equations'
import type { Time } from '../systems/system'
import { Evaluator } from './evaluate'
import { asScalar } from './operators/convert'
import { isTextFunction, textScope, type Variables } from './text-input'

export interface Roles {
  readonly states?: readonly string[]
  readonly inputs?: readonly string[]
  readonly outputs?: readonly string[]
  readonly time?: Time
}

interface Written {
  readonly text: string
  readonly sides: readonly Node[]
}

/** A signal, differentiated or shifted `order` times. `time` is what the notation shows. */
interface Use {
  readonly name: string
  readonly order: number
  readonly time?: Time
  readonly counter?: string
}

const COUNTERS = ['k', 'n', 'i', 't']

/** Turns dx/dt and dots into primes, and puts in the signs of products that are written side by side. */
function plainNotation(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\\dot\s*\{?(\w)\}?(\w*)|(\p{L})\u0307(\w*)/gu, "$1$2$3$4'")
    .replace(/\\ddot\s*\{?(\w)\}?(\w*)|(\p{L})\u0308(\w*)/gu, "$1$2$3$4''")
    .replace(/″/g, "''")
    .replace(/'\(t\)/g, "'")
    .replace(
      /(?<![\p{L}_])d(?:\^?([1-9²³]))? ?(\p{L}[\p{L}\p{N}_]*)(?:\(t\))? ?\/ ?dt(?:\^?\1)?(?![\w^²³])/gu,
      (_, order = '1', name) => `${name as string}${"'".repeat(Number((order as string).normalize('NFKC')))}`,
    )
    .replace(/(\w+) +\(/g, (whole, name: string) => (isTextFunction(name) && name !== 'gamma' ? `${name}(` : whole))
    .replace(/(?<![\p{L}\p{N}_.])(\d+(?:\.\d*)?|\.\d+)(?![eE][+-]?\d)(?=[\p{L}(])/gu, '$1*')
    .replace(/(?<=[\p{L}\p{N})'\]]) +(?=[\p{L}(])|(?<=\))(?=[\p{L}(])/gu, '*')
}

function naming<T>(equation: string, work: () => T): T {
  return at(`in "${equation.length > 60 ? `${equation.slice(0, 57)}...` : equation}"`, work)
}

function parsed(text: string): Written {
  return naming(text, () => {
    const sides = plainNotation(text).split(/==?/)
    if (sides.length !== 2) fail('syntax', 'an equation has one = sign; end each with ; or a new line')
    const nodes = sides.map(parseExpressions)
    if (nodes.some((side) => side.length > 1)) fail('syntax', 'a decimal takes a point, and ; ends an equation')
    return { text, sides: nodes.flat() }
  })
}

/** The 1 of `k + 1`, with the counter; undefined for anything else. */
function shiftOf(node: Node): { counter: string; shift: number } | undefined {
  if (node.kind === 'name') return COUNTERS.includes(node.name) ? { counter: node.name, shift: 0 } : undefined
  if (node.kind !== 'binary' || node.left.kind !== 'name' || node.right.kind !== 'number') return undefined
  if (!COUNTERS.includes(node.left.name) || !/^[+-]\d+$/.test(node.operator + node.right.text)) return undefined
  enforceLimit('dimension', Number(node.right.text))
  return { counter: node.left.name, shift: Number(node.operator + node.right.text) }
}

function useOf(node: Node): Use | undefined {
  if (node.kind === 'name') return { name: node.name, order: 0 }
  if (node.kind === 'transpose') {
    const use = useOf(node.target)
    if (!use || use.time === 'discrete') fail('syntax', 'a prime belongs directly after the name of a signal')
    return { name: use.name, order: use.order + 1, time: 'continuous' }
  }
  const [name, args] =
    node.kind === 'call' && !isTextFunction(node.name)
      ? [node.name, node.args]
      : node.kind === 'index' && node.target.kind === 'name'
        ? [node.target.name, node.indices]
        : []
  if (name === undefined || !args) return undefined
  const { counter, shift } =
    (args.length === 1 ? shiftOf(args[0]) : undefined) ??
    fail('syntax', `a signal is written ${name}(t) or ${name}(k + 1); for a product, write ${name}*(...)`)
  return { name, order: shift, counter, time: counter === 't' && shift === 0 ? undefined : 'discrete' }
}

/** The same tree with each name, derivative and shifted value replaced. Long sums lean left, and are walked without recursion. */
function replaced(node: Node, change: (use: Use, node: Node) => Node): Node {
  const spine: Extract<Node, { kind: 'binary' }>[] = []
  for (; node.kind === 'binary'; node = node.left) spine.push(node)
  const use = useOf(node)
  const inner = (part: Node): Node => replaced(part, change)
  let result: Node
  if (use) result = change(use, node)
  else if (node.kind === 'prefix') result = { ...node, operand: inner(node.operand) }
  else if (node.kind === 'call') result = { ...node, args: node.args.map(inner) }
  else result = childrenOf(node).length === 0 ? node : fail('syntax', 'only scalar equations can be read')
  return spine.reduceRight<Node>((left, link) => ({ ...link, left, right: inner(link.right) }), result)
}

function usesIn({ text, sides }: Written): (Use & { isSignal: boolean })[] {
  const uses: (Use & { isSignal: boolean })[] = []
  naming(text, () =>
    sides.map((side) => replaced(side, (use, node) => (uses.push({ ...use, isSignal: node.kind !== 'name' }), node))),
  )
  return uses
}

/** The terms of left - right in the given signals, and what is left without them. */
function linearForm(
  written: Written,
  signals: ReadonlySet<string>,
  variables?: Variables,
): { terms: Term[]; rest: Scalar } {
  return naming(written.text, () => {
    const slots = new Map<string, Use>()
    const slotted = ({ name, order }: Use, node: Node): Node => {
      if (node.kind === 'name' && !signals.has(name)) return node
      if (!signals.has(name)) fail('argument', `${name} is a signal, but is not among the states, inputs or outputs`)
      slots.set(`${name}(${order})`, { name, order })
      return { kind: 'name', name: `${name}(${order})`, span: node.span }
    }
    const evaluator = new Evaluator(textScope((name) => (slots.has(name) ? symbol(name) : variables?.(name))))
    const [left, right] = written.sides.map((side) => asScalar(evaluator.valueOf(replaced(side, slotted))))
    let rest = left.subtract(right)
    const terms = [...slots].flatMap(([slot, { name, order }]): Term[] => {
      const [constant, coefficient, ...higher] = rest.coefficientsIn(slot) ?? [null]
      if (constant === null || higher.length > 0 || coefficient?.symbols().some((other) => slots.has(other)))
        fail('argument', `this is not linear in ${name}`)
      if (!coefficient) return []
      rest = constant
      return [{ signal: name, order, coefficient }]
    })
    return { terms, rest }
  })
}

/** `R/L i` can only be (R/L) i, but `x/R C` may be x/(R C). */
function requireClearDivisors({ text }: Written, signals: ReadonlySet<string>): void {
  const divisor = /\/ *(?:[\d.]+(?![\d.]|[eE][+-]?\d) *|(?!dt\b)\p{L}[\p{L}\p{N}_]* +)(\p{L}[\p{L}\p{N}_]*)/gu
  for (const [part, factor] of text.matchAll(divisor)) {
    const name = plainName(factor) ?? factor
    if (!signals.has(name) && !signals.has(name.replace(/^d/, '')))
      naming(text, () => fail('syntax', `in ${part} it is unclear where the divisor ends; add brackets`))
  }
}

function stemOf(name: string): string {
  return name.replace(/_?\d+$/, '')
}

/** Numbered names of one stem are put in the order of their numbers. */
function ordered(names: readonly string[]): string[] {
  const stems = names.map(stemOf)
  const number = (name: string): number => Number(/\d*$/.exec(name)![0])
  return names.toSorted((a, b) => stems.indexOf(stemOf(a)) - stems.indexOf(stemOf(b)) || number(a) - number(b))
}

function timeOf(uses: readonly Use[], stated: Time | undefined): Time {
  const times = new Set([stated, ...uses.map(({ time }) => time)].filter((time) => time !== undefined))
  if (times.size > 1)
    fail('argument', 'derivatives and shifts cannot be mixed; a delay in continuous time has no such model')
  return [...times][0] ?? 'continuous'
}

export function readEquations(lines: readonly string[], roles: Roles, variables?: Variables): WrittenModel {
  const texts = withPlainSigns(withoutInvisibles(lines.join('\n')))
    .replace(/[#%].*/g, '')
    .split(/[;\r\n]/)
  const written = texts.flatMap((text) => (text.trim() === '' ? [] : [parsed(text.trim().replace(/[,.]$/, ''))]))
  if (written.length === 0) fail('argument', 'there is no equation')
  const usesByEquation = written.map(usesIn)
  const uses = usesByEquation.flat()
  const names = [...new Set(uses.map(({ name }) => name))]
  const absent = [roles.states, roles.inputs, roles.outputs].flat().find((name) => name && !names.includes(name))
  if (absent) fail('argument', `${absent} does not occur in the equations`)

  const marked = new Set(uses.filter(({ isSignal }) => isSignal).map(({ name }) => name))
  const isFree = (name: string): boolean =>
    !roles.states?.includes(name) && (marked.has(name) || variables?.(name) === undefined)
  const standsAlone = (name: string, k: number): boolean =>
    useOf(written[k].sides[0])?.name === name && useOf(written[k].sides[0])?.order === 0
  const inputs = roles.inputs ?? ordered(names.filter((name) => stemOf(name) === 'u' && isFree(name)))
  const isOutput = (name: string): boolean =>
    stemOf(name) === 'y' && !inputs.includes(name) && (isFree(name) || !!roles.states)
  const outputs = roles.outputs ?? ordered(names.filter(isOutput))
  const clash = inputs.find((name, k) => roles.states?.includes(name) ?? inputs.indexOf(name) < k)
  if (clash) fail('argument', `${clash} is listed twice among the states and inputs`)
  // An output that has one equation `y = ...` and no other use is not a state.
  const defining = new Map(
    outputs.flatMap((name) => {
      const k = written.findIndex((_, place) => standsAlone(name, place))
      const isDefined = k >= 0 && uses.filter((use) => use.name === name).length === 1
      return isDefined && !inputs.includes(name) && !roles.states?.includes(name) ? [[name, k] as const] : []
    }),
  )
  const stems = new Set([...marked].map(stemOf))
  const signals = new Set([
    ...(roles.states ??
      names.filter((name) => marked.has(name) || ((stems.has(stemOf(name)) || name === 'i') && isFree(name)))),
    ...inputs,
    ...outputs,
  ])

  let forms = written.map((equation) => linearForm(equation, signals, variables))
  // A term without any signal shows an algebraic unknown, if one name alone can be it.
  while (!roles.states) {
    const found = forms.flatMap(({ rest }) =>
      rest.symbols().filter((name) => {
        const [, coefficient, ...higher] = rest.coefficientsIn(name) ?? []
        return (
          isFree(name) && name !== 't' && higher.length === 0 && coefficient?.symbols().every((other) => !isFree(other))
        )
      }),
    )
    if (found.length === 0) break
    for (const name of found) signals.add(name)
    forms = written.map((equation) => linearForm(equation, signals, variables))
  }
  forms.forEach(({ rest }, k) => {
    requireClearDivisors(written[k], signals)
    const fix = 'list its variable under states = or inputs ='
    if (!rest.isZero())
      naming(written[k].text, () => fail('argument', `the term ${rest.toString()} holds no signal; ${fix}`))
  })

  const dynamics = forms.filter((_, k) => ![...defining.values()].includes(k)).map(({ terms }): Equation => terms)
  const leading = uses.filter(({ order }) => order > 0).map(({ name }) => name)
  const unknowns = [...new Set([...leading, ...names])].filter(
    (name) => signals.has(name) && !inputs.includes(name) && !defining.has(name),
  )
  if (!roles.states && unknowns.length !== dynamics.length)
    fail(
      'argument',
      `there are ${dynamics.length} equations for the unknowns ${unknowns.join(', ')}; say which are inputs = and states =`,
    )
  const counters = new Set(['t', ...uses.map((use) => use.counter)])
  const counter = forms
    .flatMap(({ terms }) => terms)
    .find(({ coefficient }) => coefficient.symbols().some((name) => counters.has(name)))
  if (counter)
    fail('argument', `the coefficient of ${counter.signal} changes with time, or has the name of the counter`)
  return {
    states: [...new Set([...(roles.states ?? []), ...ordered(unknowns)])],
    inputs,
    dynamics,
    outputs: outputs.map((name): Equation => {
      if (!defining.has(name)) return [{ signal: name, order: 0, coefficient: ONE }]
      const others = forms[defining.get(name)!].terms.filter(({ signal }) => signal !== name)
      return others.map((term) => ({ ...term, coefficient: term.coefficient.negate() }))
    }),
    time: timeOf(uses, roles.time),
  }
}
