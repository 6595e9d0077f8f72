/** A worksheet's expressions as mathematics, the way an author would write them. */
import { childrenOf, type Node, type NodeOf } from '../../syntax/tree'
import { bracketed, callLatex, juxtaposed, nameLatex, numberLatex, RELATIONS } from './expression'
import { arrayLatex, bareLatex } from './values'

const LEVEL = { or: 0, and: 1, not: 2, relation: 3, sum: 4, sign: 5, product: 6, power: 7, atom: 8 } as const

const CONSTANTS: Readonly<Record<string, string | undefined>> = {
  inf: '\\infty',
  true: '\\text{true}',
  false: '\\text{false}',
  null: '\\text{null}',
}

const SIGNS: Readonly<Record<string, string | undefined>> = {
  '+': '+',
  '-': '-',
  '/': '/',
  '\\': '\\backslash',
  '.*': '\\circ',
  './': '\\oslash',
}

/** It is written as a transposed row, to save space. */
function isLongColumn(node: Node): boolean {
  return (
    node.kind === 'matrix' &&
    node.rows.length > 3 &&
    node.rows.length < 8 &&
    node.rows.every((row) => row.length === 1 && !mayBeMatrix(row[0])) &&
    node.span.end - node.span.start < 60
  )
}

function levelOf(node: Node): number {
  if (node.kind === 'comparison' || node.kind === 'agreement' || node.kind === 'range') return LEVEL.relation
  if (node.kind === 'prefix') return node.operator === 'not' ? LEVEL.not : LEVEL.sign
  if (isLongColumn(node) || node.kind === 'transpose' || (node.kind === 'call' && ['inv', 'exp'].includes(node.name)))
    return LEVEL.power
  if (node.kind === 'number') return /[eE]/.test(node.text) || node.imaginary ? LEVEL.product : LEVEL.atom
  if (node.kind !== 'binary') return LEVEL.atom
  if (node.operator === 'and' || node.operator === 'or') return LEVEL[node.operator]
  return '+-'.includes(node.operator) ? LEVEL.sum : node.operator.endsWith('^') ? LEVEL.power : LEVEL.product
}

/** Without values, a capital letter or a bracket is the only sign of a matrix. */
function mayBeMatrix(node: Node): boolean {
  return (
    node.kind === 'matrix' ||
    node.kind === 'field' ||
    (node.kind === 'name' && /^[A-Z]/.test(node.name)) ||
    childrenOf(node).some(mayBeMatrix)
  )
}

export function syntaxLatex(node: Node, level = 0): string {
  if (levelOf(node) < level) return bracketed(syntaxLatex(node))
  const all = (nodes: readonly Node[]): string => nodes.map((part) => syntaxLatex(part)).join(', ')
  switch (node.kind) {
    case 'number':
      return numberLatex(node.text) + (node.imaginary ? ' i' : '')
    case 'string':
      return bareLatex(node.value)
    case 'name':
      return Object.hasOwn(CONSTANTS, node.name) ? CONSTANTS[node.name]! : nameLatex(node.name)
    case 'all':
      return '{:}'
    case 'matrix': {
      const cells = node.rows.map((row) => row.map((entry) => syntaxLatex(entry)))
      if (isLongColumn(node)) return `${arrayLatex([cells.flat()])}^{T}`
      const isRagged = cells.some((row) => row.length !== cells[0].length)
      if (isRagged) return arrayLatex(cells.map((row) => [`\\begin{matrix} ${row.join(' & ')} \\end{matrix}`]))
      return cells.length === 0 ? '[\\,]' : arrayLatex(cells)
    }
    case 'list':
      return /\\frac|\\begin/.test(all(node.items))
        ? `\\left\\{${all(node.items)}\\right\\}`
        : `\\{${all(node.items)}\\}`
    case 'record':
      return `\\{${node.named.map(({ name, value }) => `${nameLatex(name)} = ${syntaxLatex(value)}`).join(', ')}\\}`
    case 'range':
      return childrenOf(node)
        .map((part) => syntaxLatex(part, LEVEL.sum))
        .join('{:}')
    case 'prefix':
      return node.operator === 'not'
        ? `\\text{not } ${syntaxLatex(node.operand, LEVEL.sum)}`
        : node.operator + syntaxLatex(node.operand, LEVEL.product)
    case 'transpose':
      return `${syntaxLatex(node.target, LEVEL.atom)}^{T}`
    case 'field':
      return `${syntaxLatex(node.target, LEVEL.atom)}.${nameLatex(node.name)}`
    case 'index':
      return `${syntaxLatex(node.target, LEVEL.atom)}[${all(node.indices)}]`
    case 'call':
      return callSyntax(node)
    case 'binary':
      return levelOf(node) <= LEVEL.sum ? syntaxPieces(node).join(' ') : productSyntax(node)
    default:
      return syntaxPieces(node).join(' ')
  }
}

function callSyntax({ name, args, named }: NodeOf<'call'>): string {
  const [only] = args.length === 1 && named.length === 0 ? args : []
  if (only && name === 'inv') return `${syntaxLatex(only, LEVEL.atom)}^{-1}`
  const sizes = args.flatMap((size) => (size.kind === 'number' ? [size.text] : []))
  if (name === 'zeros' && sizes.length === args.length) return `0_{${sizes[0]} \\times ${sizes.at(-1)}}`
  if (only?.kind === 'number' && name === 'eye') return `I_{${only.text}}`
  if (only?.kind === 'matrix' && name === 'diag' && only.rows.length === 1)
    return callLatex(name, only.rows[0].map((entry) => syntaxLatex(entry)).join(', '))
  if (only?.kind === 'matrix' && ['det', 'rank'].includes(name))
    return `${name === 'det' ? '\\det' : '\\operatorname{rank}'} ${syntaxLatex(only)}`
  return callLatex(
    name,
    [
      ...args.map((part) => syntaxLatex(part)),
      ...named.map(({ name, value }) =>
        value.kind === 'name' && value.name === name ? nameLatex(name) : `${nameLatex(name)} = ${syntaxLatex(value)}`,
      ),
    ].join(', '),
  )
}

function productSyntax({ operator, left, right }: NodeOf<'binary'>): string {
  if (operator.endsWith('^'))
    return `${syntaxLatex(left, LEVEL.atom)}^{${operator === '.^' ? '\\circ ' : ''}${syntaxLatex(right)}}`
  if (operator === '/' && !mayBeMatrix(left) && !mayBeMatrix(right)) {
    const isNegative = left.kind === 'prefix' && left.operator === '-'
    return `${isNegative ? '-' : ''}\\frac{${syntaxLatex(isNegative ? left.operand : left)}}{${syntaxLatex(right)}}`
  }
  if (operator === '/' && left.kind === 'matrix' && !mayBeMatrix(right))
    return `\\frac{1}{${syntaxLatex(right)}} ${syntaxLatex(left)}`
  const isSlashed = left.kind === 'binary' && left.operator !== '*' && /^[^{]*(\/|\\backslash)/.test(syntaxLatex(left))
  const [first, second] = [syntaxLatex(left, isSlashed ? LEVEL.power : LEVEL.sign), syntaxLatex(right, LEVEL.power)]
  return operator === '*' ? juxtaposed([first, second]) : `${first} ${SIGNS[operator]} ${second}`
}

/** The expression cut before each outermost connective, relation and sign, where a line may break. */
export function syntaxPieces(node: Node, level = 0): string[] {
  const joined = (first: string[], sign: string, rest: string[]): string[] => [
    ...first,
    ...rest.with(0, `${sign} ${rest[0]}`),
  ]
  const own = levelOf(node)
  if (own < level) return [syntaxLatex(node, level)]
  if (node.kind === 'comparison') {
    const sides = node.operands.map((operand) => syntaxPieces(operand, LEVEL.sum))
    return sides.reduce((written, side, k) =>
      joined(written, RELATIONS[node.relations[k - 1].replace('.', '') as keyof typeof RELATIONS], side),
    )
  }
  if (node.kind === 'agreement') {
    const precision = node.precision
      ? [`\\quad (\\text{${node.precision.kind} } ${syntaxLatex(node.precision.amount)})`]
      : []
    return [
      ...joined(syntaxPieces(node.left, LEVEL.sum), '\\approx', syntaxPieces(node.right, LEVEL.sum)),
      ...precision,
    ]
  }
  if (node.kind !== 'binary' || own > LEVEL.sum) return [syntaxLatex(node)]
  const sign = own === LEVEL.sum ? node.operator : `\\text{ ${node.operator} }`
  return joined(
    syntaxPieces(node.left, own),
    sign,
    syntaxPieces(node.right, own === LEVEL.sum ? LEVEL.product : own + 1),
  )
}
