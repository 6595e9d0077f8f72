/** Netlists in the style of SPICE. */
import { parseDecimal, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { isReservedSymbol } from '../algebra/symbols'
import { fail, PencilworkError } from '../core/errors'
import { type Element, type ElementKind, GROUND, nodesOf, type Probe } from '../systems/circuit/network'

/** Gives the value of an expression such as `2*R`. */
export type ExpressionReader = (text: string) => Scalar

/** Directives that ask for an analysis or a display, and leave the circuit as it is. */
const IGNORED =
  /^\.(title|op|ac|dc|tran|tf|pz|noise|four|print|plot|probe|save|meas|measure|options?|ic|nodeset|backanno)(\s|$)/i

const SCALES = new Map(
  Object.entries({
    t: '1e12',
    g: '1e9',
    meg: '1e6',
    k: '1e3',
    m: '1e-3',
    mil: '25.4e-6',
    u: '1e-6',
    µ: '1e-6',
    μ: '1e-6',
    n: '1e-9',
    p: '1e-12',
    f: '1e-15',
  }),
)

const NUMBER = /^([+-]?)((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(meg|mil|[tgkmuµμnpf])?(ohms?|Ω|h|henry|f|farad)?$/iu

export function readNetlist(text: string, readExpression: ExpressionReader): Element[] {
  const elements = new Map<string, Element>()
  for (const { line, number } of statementsOf(text)) {
    if (/^\.end$/i.test(line)) break
    if (IGNORED.test(line)) continue
    const origin = `netlist line ${number} ("${line.length > 60 ? `${line.slice(0, 57)}...` : line}")`
    try {
      const element = { ...readElement(line, readExpression), origin }
      const earlier = elements.get(element.name.toLowerCase())
      if (earlier) fail('argument', `the name ${element.name} is taken by ${earlier.origin}`)
      elements.set(element.name.toLowerCase(), element)
    } catch (error) {
      throw error instanceof PencilworkError ? new PencilworkError(error.code, `${origin}: ${error.message}`) : error
    }
  }
  return elements.size > 0 ? [...elements.values()] : fail('argument', 'the netlist has no element')
}

/** The lines without blanks and comments; one that starts with + continues the one before. */
function statementsOf(text: string): { line: string; number: number }[] {
  const statements: { line: string; number: number }[] = []
  text.split(/;?[ \t]*(?:\r\n?|\n)|;/).forEach((raw, place) => {
    const line = raw.trim()
    if (line === '' || line.startsWith('*')) return
    const previous = statements.at(-1)
    if (previous && line.startsWith('+')) previous.line += ` ${line.slice(1).trim()}`
    else statements.push({ line, number: place + 1 })
  })
  return statements
}

function readElement(line: string, readExpression: ExpressionReader): Omit<Element, 'origin'> {
  const [name, from, to, ...rest] = line.replace(/\s*=\s*/g, '=').match(/(?:\{[^{}]*\}|\S)+/g)!
  if (name.startsWith('.')) fail('unsupported', `the directive ${name} is not supported`)
  if (!/^[RLCVI]/i.test(name))
    fail('syntax', `${name} is no element; a name starts with R, L, C, V or I, and a title or comment with *`)
  const kind = name[0].toUpperCase() as ElementKind
  if (to === undefined || /[=(){},]/.test(from + to)) fail('syntax', `${name} needs two nodes, each a number or a name`)
  const branch = { kind, name, from: nodeNamed(from), to: nodeNamed(to) }

  const allowed = { V: /^rser=/i, L: /^ic=/i, C: /^ic=/i, R: undefined, I: undefined }[kind]
  const [settings, plain] = [true, false].map((wanted) => rest.filter((word) => word.includes('=') === wanted))
  const unknown = settings.find((setting, k) => k > 0 || !allowed?.test(setting))
  if (unknown) fail('unsupported', `the setting ${unknown} is not supported here`)
  if (kind === 'V' || kind === 'I')
    return {
      ...branch,
      value: settings.length > 0 ? readValue(settings[0].slice('rser='.length), readExpression) : ZERO,
    }
  if (plain.length === 0) fail('syntax', `${name} needs two nodes and a value`)
  if (plain.length > 1) fail('syntax', `unexpected ${plain[1]}; a value with spaces stands between braces`)
  return { ...branch, value: readValue(plain[0], readExpression) }
}

function nodeNamed(name: string): string {
  return /^(0+|gnd)$/i.test(name) ? GROUND : name.toLowerCase()
}

function readValue(word: string, readExpression: ExpressionReader): Scalar {
  const text = word.replace(/^\{(.*)\}$/, '$1').trim()
  const number = NUMBER.exec(text)
  if (number) {
    const [, sign, digits, scale, unit] = number
    if (scale === 'F' && !unit)
      fail('syntax', `SPICE reads ${text} as femto; write ${digits} for farads, or ${digits}f for femtofarads`)
    const size = parseDecimal(digits).multiply(parseDecimal(SCALES.get(scale?.toLowerCase()) ?? '1'))
    return sign === '-' ? size.negate() : size
  }
  if (/^[\d.]+[a-z]\w*$/i.test(text))
    fail(
      'syntax',
      `${text} is not a value; the suffixes are f, p, n, u, m, k, meg, g, t and mil, and a product takes *`,
    )
  const value = readExpression(text)
  const reserved = value.symbols().find(isReservedSymbol)
  if (reserved) fail('argument', `${reserved} is reserved and cannot be a value; choose another name`)
  return value.isReal() === false ? fail('argument', `the value ${text} is not real`) : value
}

/** Outputs such as `v(2), v(1,2), v(C1), -i(V1)`. */
export function readProbes(text: string, elements: readonly Element[]): Probe[] {
  const nodes = new Set([GROUND, ...nodesOf(elements)])
  const named = (name: string): Element | undefined =>
    elements.find((element) => element.name.toLowerCase() === name.toLowerCase())
  const words = text.match(/(?:\([^()]*\)|[^\s,;])+/g) ?? fail('argument', 'outputs names no voltage or current')
  return words.map((word) => {
    const [, minus, letter, first, second] =
      /^(-?)([vi])\(\s*([^\s,]+)\s*(?:,\s*([^\s,]+)\s*)?\)$/i.exec(word) ??
      fail('syntax', `the output ${word} is none of v(node), v(node,node), v(element) and i(element)`)
    const probe = { text: word, negated: minus === '-' }
    const element = second === undefined ? named(first) : undefined
    if (letter.toLowerCase() === 'i')
      return {
        ...probe,
        kind: 'current',
        element: element ?? fail('name', `the output ${word} names no element of the netlist`),
      }
    const [from, to] = [first, second ?? GROUND].map(nodeNamed)
    if (element && !nodes.has(from)) return { ...probe, kind: 'voltage', from: element.from, to: element.to }
    const missing = [from, to].find((node) => !nodes.has(node))
    if (missing) fail('name', `the output ${word} names the node ${missing}, which is not in the netlist`)
    return { ...probe, kind: 'voltage', from, to }
  })
}
